# Looks for triangles whose sides and area are whole numbers.
# input: 900

blinda la supercazzola Sassaroli sqrt con x Sassaroli o scherziamo?

Lei ha clacsonato
    voglio n, Necchi
    voglio count, Necchi
    voglio a, Necchi
    voglio b, Necchi
    voglio c, Necchi
    voglio s, Necchi
    voglio t6, Necchi
    voglio t7, Necchi
    voglio t8, Necchi
    voglio t9, Necchi
    voglio t10, Necchi
    voglio r, Necchi
    voglio t12, Necchi
    voglio t13, Sassaroli
    voglio t14, Necchi
    mi porga n
    count come fosse 0
    a come fosse 1
    che cos'è a?
        minore di n:
            stuzzica
                b come fosse 1
                che cos'è b?
                    minore di a più 1:
                        stuzzica
                            c come fosse a meno b più 1
                            che cos'è c?
                                minore di b più 1:
                                    stuzzica
                                        t6 come fosse a più b più c
                                        t7 come fosse b più c meno a
                                        t8 come fosse a più c meno b
                                        t9 come fosse a più b meno c
                                        s come fosse t6 per t7 per t8 per t9
                                        t10 come fosse s meno s diviso 16 per 16
                                        che cos'è t10?
                                            0:
                                                t13 come fosse s diviso 16
                                                t12 come fosse brematurata la supercazzola sqrt con t13 o scherziamo?
                                                r come fosse t12
                                                t14 come fosse r per r per 16
                                                che cos'è t14?
                                                    s:
                                                        count come fosse count più 1
                                                e velocità di esecuzione
                                        e velocità di esecuzione
                                        c come fosse c più 1
                                    e brematura anche, se c minore di b più 1
                            e velocità di esecuzione
                            b come fosse b più 1
                        e brematura anche, se b minore di a più 1
                e velocità di esecuzione
                a come fosse a più 1
            e brematura anche, se a minore di n
    e velocità di esecuzione
    count a posterdati
