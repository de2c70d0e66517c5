# Counts the boxes whose shortest way from corner to corner, over the walls, has a whole length.
# input: 700

blinda la supercazzola Sassaroli sqrt con x Sassaroli o scherziamo?

Lei ha clacsonato
    voglio m, Necchi
    voglio count, Necchi
    voglio a, Necchi
    voglio b, Necchi
    voglio c, Necchi
    voglio s, Necchi
    voglio t6, Necchi
    voglio t7, Necchi
    voglio r, Necchi
    voglio t9, Necchi
    voglio t10, Necchi
    mi porga m
    count come fosse 0
    a come fosse 1
    che cos'è a?
        minore di m più 1:
            stuzzica
                b come fosse 1
                che cos'è b?
                    minore di a più 1:
                        stuzzica
                            c come fosse 1
                            che cos'è c?
                                minore di b più 1:
                                    stuzzica
                                        t6 come fosse b più c
                                        t7 come fosse b più c
                                        s come fosse a per a più t6 per t7
                                        t9 come fosse brematurata la supercazzola sqrt con 1.0 per s o scherziamo?
                                        r come fosse t9
                                        t10 come fosse r per r
                                        che cos'è t10?
                                            s:
                                                count come fosse count più 1
                                        e velocità di esecuzione
                                        c come fosse c più 1
                                    e brematura anche, se c minore di b più 1
                            e velocità di esecuzione
                            b come fosse b più 1
                        e brematura anche, se b minore di a più 1
                e velocità di esecuzione
                a come fosse a più 1
            e brematura anche, se a minore di m più 1
    e velocità di esecuzione
    count a posterdati
