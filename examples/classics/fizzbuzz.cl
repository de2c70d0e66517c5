// Counts to 100, but says Fizz for a multiple of three and Buzz for one of five.

recipe main() {
    Parmesan n = 1;
    curdle {
        Mozzarella word = "";
        taste (n % 3) == 0 {
            word = "Fizz";
        }
        taste (n % 5) == 0 {
            word = word + "Buzz";
        }
        taste word == "" {
            word = p_to_m(n);
        }
        serve(word + "\n");
        taste n == 100 {
            drain;
        }
        n = n + 1;
    }
}
