// Reads a name and greets it.

recipe main() {
    serve("Ciao " + eat() + "!\n");
}
