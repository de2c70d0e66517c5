blinda la supercazzola Necchi cubo con x Necchi o scherziamo?

Lei ha clacsonato
    voglio x, Necchi
    mi porga x
    brematurata la supercazzola cubo con x o scherziamo? a posterdati
