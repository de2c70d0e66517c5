# Sums the last digits of each number raised to itself.
# input: 7000

blinda la supercazzola Necchi resto con x Necchi, y Necchi o scherziamo?
    vaffanzum x meno x diviso y per y!

Lei ha clacsonato
    voglio n, Necchi
    voglio total, Necchi
    voglio k, Necchi
    voglio p, Necchi
    voglio j, Necchi
    mi porga n
    total come fosse 0
    k come fosse 1
    che cos'è k?
        minore di n più 1:
            stuzzica
                p come fosse 1
                j come fosse 0
                che cos'è j?
                    minore di k:
                        stuzzica
                            p come fosse brematurata la supercazzola resto con p per k, 10000000000 o scherziamo?
                            j come fosse j più 1
                        e brematura anche, se j minore di k
                e velocità di esecuzione
                total come fosse brematurata la supercazzola resto con total più p, 10000000000 o scherziamo?
                k come fosse k più 1
            e brematura anche, se k minore di n più 1
    e velocità di esecuzione
    total a posterdati
