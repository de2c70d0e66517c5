# Counts the numbers that have no prime factor but 2, 3 and 5.
# input: 20000000

blinda la supercazzola Necchi strip con n Necchi, p Necchi o scherziamo?
    voglio t2, Necchi
    voglio t3, Necchi
    voglio t4, Necchi
    t2 come fosse n meno n diviso p per p
    che cos'è t2?
        0:
            stuzzica
                n come fosse n diviso p
                t3 come fosse 0
                t4 come fosse n meno n diviso p per p
                che cos'è t4?
                    0:
                        t3 come fosse 1
                e velocità di esecuzione
            e brematura anche, se t3
    e velocità di esecuzione
    vaffanzum n!

Lei ha clacsonato
    voglio n, Necchi
    voglio count, Necchi
    voglio k, Necchi
    voglio t3, Necchi
    mi porga n
    count come fosse 0
    k come fosse 1
    che cos'è k?
        minore di n:
            stuzzica
                t3 come fosse brematurata la supercazzola strip con brematurata la supercazzola strip con brematurata la supercazzola strip con k, 2 o scherziamo?, 3 o scherziamo?, 5 o scherziamo?
                che cos'è t3?
                    1:
                        count come fosse count più 1
                e velocità di esecuzione
                k come fosse k più 1
            e brematura anche, se k minore di n
    e velocità di esecuzione
    count a posterdati
