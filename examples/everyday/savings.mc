# Works out, for each monthly deposit, how long it takes to save a fortune.
# input: 400000

Lei ha clacsonato
    voglio n, Necchi
    voglio longest, Necchi
    voglio total, Necchi
    voglio deposit, Necchi
    voglio balance, Sassaroli
    voglio months, Necchi
    mi porga n
    longest come fosse 0
    total come fosse 0
    deposit come fosse 100
    che cos'è deposit?
        minore di n:
            stuzzica
                balance come fosse 0.0
                months come fosse 0
                che cos'è balance?
                    minore di 10000000.0:
                        stuzzica
                            balance come fosse balance per 1.003 più deposit diviso 10.0
                            months come fosse months più 1
                        e brematura anche, se balance minore di 10000000.0
                e velocità di esecuzione
                total come fosse total più months
                che cos'è months?
                    maggiore di longest:
                        longest come fosse months
                e velocità di esecuzione
                deposit come fosse deposit più 1
            e brematura anche, se deposit minore di n
    e velocità di esecuzione
    longest a posterdati
    total a posterdati
