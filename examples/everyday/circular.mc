# Counts the primes that stay prime when their digits are rotated.
# input: 1200000

blinda la supercazzola Necchi resto con x Necchi, y Necchi o scherziamo?
    vaffanzum x meno x diviso y per y!

blinda la supercazzola Necchi prime con n Necchi o scherziamo?
    voglio d, Necchi
    voglio t2, Necchi
    voglio t3, Necchi
    che cos'è n?
        minore di 2:
            vaffanzum 0!
    e velocità di esecuzione
    d come fosse 2
    t2 come fosse d per d
    che cos'è t2?
        minore o uguale a n:
            stuzzica
                t3 come fosse brematurata la supercazzola resto con n, d o scherziamo?
                che cos'è t3?
                    0:
                        vaffanzum 0!
                e velocità di esecuzione
                d come fosse d più 1
            e brematura anche, se d per d minore o uguale a n
    e velocità di esecuzione
    vaffanzum 1!

Lei ha clacsonato
    voglio n, Necchi
    voglio count, Necchi
    voglio k, Necchi
    voglio top, Necchi
    voglio size, Necchi
    voglio t5, Necchi
    voglio t, Necchi
    voglio good, Necchi
    voglio r, Necchi
    voglio t9, Necchi
    voglio t10, Necchi
    voglio t11, Necchi
    mi porga n
    count come fosse 0
    k come fosse 2
    che cos'è k?
        minore di n:
            stuzzica
                top come fosse 1
                size come fosse 1
                t5 come fosse top per 10
                che cos'è t5?
                    minore o uguale a k:
                        stuzzica
                            top come fosse top per 10
                            size come fosse size più 1
                        e brematura anche, se top per 10 minore o uguale a k
                e velocità di esecuzione
                t come fosse k
                good come fosse 1
                r come fosse 0
                che cos'è r?
                    minore di size:
                        che cos'è good?
                            1:
                                stuzzica
                                    good come fosse brematurata la supercazzola prime con t o scherziamo?
                                    t come fosse brematurata la supercazzola resto con t, 10 o scherziamo? per top più t diviso 10
                                    r come fosse r più 1
                                    t9 come fosse r minore di size
                                    t11 come fosse 0
                                    che cos'è good?
                                        1:
                                            t11 come fosse 1
                                    e velocità di esecuzione
                                    t10 come fosse t11
                                e brematura anche, se t9 per t10
                        e velocità di esecuzione
                e velocità di esecuzione
                count come fosse count più good
                k come fosse k più 1
            e brematura anche, se k minore di n
    e velocità di esecuzione
    count a posterdati
