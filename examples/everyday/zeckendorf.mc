# Counts the terms when each number is written as a sum of Fibonacci numbers.
# input: 3000000

Lei ha clacsonato
    voglio n, Necchi
    voglio total, Necchi
    voglio k, Necchi
    voglio a, Necchi
    voglio b, Necchi
    voglio c, Necchi
    voglio x, Necchi
    mi porga n
    total come fosse 0
    k come fosse 1
    che cos'è k?
        minore di n:
            stuzzica
                a come fosse 1
                b come fosse 2
                che cos'è b?
                    minore o uguale a k:
                        stuzzica
                            c come fosse a più b
                            a come fosse b
                            b come fosse c
                        e brematura anche, se b minore o uguale a k
                e velocità di esecuzione
                x come fosse k
                che cos'è x?
                    maggiore di 0:
                        stuzzica
                            che cos'è a?
                                minore o uguale a x:
                                    x come fosse x meno a
                                    total come fosse total più 1
                            e velocità di esecuzione
                            c come fosse b meno a
                            b come fosse a
                            a come fosse c
                        e brematura anche, se x maggiore di 0
                e velocità di esecuzione
                k come fosse k più 1
            e brematura anche, se k minore di n
    e velocità di esecuzione
    total a posterdati
