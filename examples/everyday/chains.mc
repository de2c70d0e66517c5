# Counts the numbers that get to 89 by adding up the squares of their digits again and again.
# input: 3000000

blinda la supercazzola Necchi step con n Necchi o scherziamo?
    voglio s, Necchi
    voglio d, Necchi
    s come fosse 0
    che cos'è n?
        maggiore di 0:
            stuzzica
                d come fosse n meno n diviso 10 per 10
                s come fosse s più d per d
                n come fosse n diviso 10
            e brematura anche, se n maggiore di 0
    e velocità di esecuzione
    vaffanzum s!

Lei ha clacsonato
    voglio n, Necchi
    voglio count, Necchi
    voglio k, Necchi
    voglio x, Necchi
    voglio t4, Necchi
    voglio t5, Necchi
    voglio t6, Necchi
    voglio t7, Necchi
    mi porga n
    count come fosse 0
    k come fosse 1
    che cos'è k?
        minore di n:
            stuzzica
                x come fosse k
                che cos'è x?
                    1:
                    o tarapia tapioco:
                        che cos'è x?
                            89:
                            o tarapia tapioco:
                                stuzzica
                                    x come fosse brematurata la supercazzola step con x o scherziamo?
                                    t5 come fosse 0
                                    che cos'è x?
                                        1:
                                        o tarapia tapioco:
                                            t5 come fosse 1
                                    e velocità di esecuzione
                                    t4 come fosse t5
                                    t7 come fosse 0
                                    che cos'è x?
                                        89:
                                        o tarapia tapioco:
                                            t7 come fosse 1
                                    e velocità di esecuzione
                                    t6 come fosse t7
                                e brematura anche, se t4 per t6
                        e velocità di esecuzione
                e velocità di esecuzione
                che cos'è x?
                    89:
                        count come fosse count più 1
                e velocità di esecuzione
                k come fosse k più 1
            e brematura anche, se k minore di n
    e velocità di esecuzione
    count a posterdati
