# Counts the odd numbers for which the powers of 2 give every remainder but 0.
# input: 12000

blinda la supercazzola Necchi resto con x Necchi, y Necchi o scherziamo?
    vaffanzum x meno x diviso y per y!

Lei ha clacsonato
    voglio n, Necchi
    voglio count, Necchi
    voglio m, Necchi
    voglio x, Necchi
    voglio order, Necchi
    mi porga n
    count come fosse 0
    m come fosse 3
    che cos'è m?
        minore di 2 per n:
            stuzzica
                x come fosse 2
                order come fosse 1
                che cos'è x?
                    1:
                    o tarapia tapioco:
                        stuzzica
                            x come fosse brematurata la supercazzola resto con x per 2, m o scherziamo?
                            order come fosse order più 1
                        e brematura anche, se x meno 1
                e velocità di esecuzione
                che cos'è order?
                    m meno 1:
                        count come fosse count più 1
                e velocità di esecuzione
                m come fosse m più 2
            e brematura anche, se m minore di 2 per n
    e velocità di esecuzione
    count a posterdati
