# Works out the date of Easter for year after year.
# input: 12000000

blinda la supercazzola Necchi easter con y Necchi o scherziamo?
    voglio a, Necchi
    voglio b, Necchi
    voglio c, Necchi
    voglio h, Necchi
    voglio t5, Necchi
    voglio t6, Necchi
    voglio t7, Necchi
    voglio l, Necchi
    voglio t9, Necchi
    voglio t10, Necchi
    voglio t11, Necchi
    voglio t12, Necchi
    voglio m, Necchi
    voglio t14, Necchi
    a come fosse y meno y diviso 19 per 19
    b come fosse y diviso 100
    c come fosse y meno y diviso 100 per 100
    t7 come fosse b più 8
    t6 come fosse b meno t7 diviso 25 più 1
    t5 come fosse 19 per a più b meno b diviso 4 meno t6 diviso 3 più 15
    h come fosse t5 meno t5 diviso 30 per 30
    t10 come fosse b meno b diviso 4 per 4
    t11 come fosse c diviso 4
    t12 come fosse c meno c diviso 4 per 4
    t9 come fosse 32 più 2 per t10 più 2 per t11 meno h meno t12
    l come fosse t9 meno t9 diviso 7 per 7
    t14 come fosse a più 11 per h più 22 per l
    m come fosse t14 diviso 451
    vaffanzum h più l meno 7 per m più 114!

Lei ha clacsonato
    voglio n, Necchi
    voglio march, Necchi
    voglio y, Necchi
    voglio t3, Necchi
    mi porga n
    march come fosse 0
    y come fosse 1583
    che cos'è y?
        minore di n:
            stuzzica
                t3 come fosse brematurata la supercazzola easter con y o scherziamo? diviso 31
                che cos'è t3?
                    3:
                        march come fosse march più 1
                e velocità di esecuzione
                y come fosse y più 1
            e brematura anche, se y minore di n
    e velocità di esecuzione
    march a posterdati
