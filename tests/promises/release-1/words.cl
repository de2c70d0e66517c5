Parmesan calls = 0;

recipe split(Mozzarella text, Parmesan at) -> Mozzarella, Mozzarella {
    calls = calls + 1;
    prepare slice(text, 0, at), slice(text, at, weight(text));
}

recipe main() {
    Mozzarella line = eat() + " wheels of gorgonzola";
    Mozzarella rest = "";
    line, rest = split(line, 1);
    Gorgonzola g = 0.0;
    Milk ok = spoiled;
    g, ok = m_to_g(line);
    serve(g_to_m(g / 4.0) + rest + " " + p_to_m(calls) + "\n");
}
