# Counts the numbers that are the product of two primes.
# input: 800000

Lei ha clacsonato
    voglio n, Necchi
    voglio count, Necchi
    voglio k, Necchi
    voglio x, Necchi
    voglio factors, Necchi
    voglio d, Necchi
    voglio t6, Necchi
    voglio t7, Necchi
    voglio t8, Necchi
    voglio t9, Necchi
    mi porga n
    count come fosse 0
    k come fosse 2
    che cos'è k?
        minore di n:
            stuzzica
                x come fosse k
                factors come fosse 0
                d come fosse 2
                t6 come fosse d per d
                che cos'è t6?
                    minore o uguale a x:
                        che cos'è factors?
                            minore di 2:
                                stuzzica
                                    t7 come fosse x meno x diviso d per d
                                    che cos'è t7?
                                        0:
                                            x come fosse x diviso d
                                            factors come fosse factors più 1
                                        o tarapia tapioco:
                                            d come fosse d più 1
                                    e velocità di esecuzione
                                    t8 come fosse d per d minore o uguale a x
                                    t9 come fosse factors minore di 2
                                e brematura anche, se t8 per t9
                        e velocità di esecuzione
                e velocità di esecuzione
                che cos'è factors?
                    1:
                        count come fosse count più 1
                e velocità di esecuzione
                k come fosse k più 1
            e brematura anche, se k minore di n
    e velocità di esecuzione
    count a posterdati
