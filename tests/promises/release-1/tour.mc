# Calls, float constants, a jump table, streams, and names that an assembler might misread.
blinda la supercazzola Necchi labs con n Necchi o scherziamo?

blinda la supercazzola Necchi rax con n Necchi o scherziamo?
    vaffanzum n per 10!

blinda la supercazzola Necchi città con n Necchi o scherziamo?
    che cos'è n?
        minore di 2: vaffanzum 1!
    e velocità di esecuzione
    vaffanzum n per brematurata la supercazzola città con n meno 1 o scherziamo?!

Lei ha clacsonato
    voglio n, Necchi
    mi porga n
    ho visto n maggiore di 0!
    n per 1.25 a posterdati
    brematurata la supercazzola città con n più 1 o scherziamo? a posterdati
    voglio lettera, Mascetti come fosse 120
    che cos'è n?
        1: n più 1 a posterdati
        o magari 2: lettera a posterdati
        o magari 3: brematurata la supercazzola labs con n per -3 o scherziamo? a posterdati
        o magari 4: mi porga lettera
        o magari 5: 0.5 a posterdati
        o magari 6: avvertite don ulrico
        o magari 7: vaffanzum 7!
        o magari 8: mi porga n
    e velocità di esecuzione
    lettera a posterdati
    brematurata la supercazzola rax con n o scherziamo? a posterdati
