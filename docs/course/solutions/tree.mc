Lei ha clacsonato
    voglio a, Necchi
    voglio b, Necchi
    mi porga a
    mi porga b
    a più b per 2 con scappellamento a destra per 1 minore di a meno b meno 1 a posterdati
