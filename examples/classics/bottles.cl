// Sings "99 bottles of beer".

recipe bottles(Parmesan count) -> Mozzarella {
    taste count == 1 {
        prepare "1 bottle of beer";
    }
    prepare p_to_m(count) + " bottles of beer";
}

recipe main() {
    Parmesan count = 99;
    curdle {
        serve(bottles(count) + " on the wall, " + bottles(count) + ".\n");
        count = count - 1;
        serve("Take one down, pass it around, " + bottles(count) + " on the wall.\n\n");
        taste count == 0 {
            drain;
        }
    }
}
