# Reads a name and greets it. Monicelli has no strings: a Mascetti is a byte, and prints as a character.

blinda la supercazzola dire con la lettera Mascetti o scherziamo?
    la lettera a posterdati

Lei ha clacsonato
    brematurata la supercazzola dire con 67 o scherziamo? # C
    brematurata la supercazzola dire con 105 o scherziamo? # i
    brematurata la supercazzola dire con 97 o scherziamo? # a
    brematurata la supercazzola dire con 111 o scherziamo? # o
    voglio la lettera, Mascetti come fosse 32
    stuzzica
        la lettera a posterdati
        la lettera come fosse 10 # It stays so at the end of input.
        mi porga la lettera
    e brematura anche, se la lettera meno 10
    brematurata la supercazzola dire con 33 o scherziamo? # !
    la lettera a posterdati
