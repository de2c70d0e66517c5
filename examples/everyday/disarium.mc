# Prints the numbers that are the sum of their digits, each raised to its place.
# input: 12000000

blinda la supercazzola Necchi resto con x Necchi, y Necchi o scherziamo?
    vaffanzum x meno x diviso y per y!

blinda la supercazzola Necchi power con b Necchi, e Necchi o scherziamo?
    voglio r, Necchi
    voglio j, Necchi
    r come fosse 1
    j come fosse 0
    che cos'è j?
        minore di e:
            stuzzica
                r come fosse r per b
                j come fosse j più 1
            e brematura anche, se j minore di e
    e velocità di esecuzione
    vaffanzum r!

Lei ha clacsonato
    voglio n, Necchi
    voglio k, Necchi
    voglio length, Necchi
    voglio x, Necchi
    voglio s, Necchi
    mi porga n
    k come fosse 0
    che cos'è k?
        minore di n:
            stuzzica
                length come fosse 1
                x come fosse k diviso 10
                che cos'è x?
                    maggiore di 0:
                        stuzzica
                            length come fosse length più 1
                            x come fosse x diviso 10
                        e brematura anche, se x maggiore di 0
                e velocità di esecuzione
                s come fosse 0
                x come fosse k
                che cos'è length?
                    maggiore di 0:
                        stuzzica
                            s come fosse s più brematurata la supercazzola power con brematurata la supercazzola resto con x, 10 o scherziamo?, length o scherziamo?
                            x come fosse x diviso 10
                            length come fosse length meno 1
                        e brematura anche, se length maggiore di 0
                e velocità di esecuzione
                che cos'è s?
                    k:
                        k a posterdati
                e velocità di esecuzione
                k come fosse k più 1
            e brematura anche, se k minore di n
    e velocità di esecuzione
