// A truth machine: given 0 it prints 0 once, and given 1 it prints 1 for ever.

recipe main() {
    taste eat() == "1" {
        curdle {
            serve("1\n");
        }
    }
    serve("0\n");
}
