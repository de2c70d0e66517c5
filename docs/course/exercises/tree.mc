Lei ha clacsonato
    voglio a, Necchi
    voglio b, Necchi
    mi porga a
    mi porga b
    a più b a posterdati
