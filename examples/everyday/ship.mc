# Draws the Burning Ship fractal.
# input: 1000 100

blinda la supercazzola Sassaroli fabs con x Sassaroli o scherziamo?

Lei ha clacsonato
    voglio size, Necchi
    voglio limit, Necchi
    voglio row, Necchi
    voglio column, Necchi
    voglio cx, Sassaroli
    voglio cy, Sassaroli
    voglio x, Sassaroli
    voglio y, Sassaroli
    voglio k, Necchi
    voglio t9, Sassaroli
    voglio t, Sassaroli
    voglio t11, Necchi
    voglio t12, Necchi
    voglio t13, Mascetti
    voglio t14, Necchi
    voglio t15, Mascetti
    mi porga size
    mi porga limit
    row come fosse 0
    che cos'è row?
        minore di size:
            stuzzica
                column come fosse 0
                che cos'è column?
                    minore di size:
                        stuzzica
                            cx come fosse 3.5 per column diviso size meno 2.2
                            cy come fosse 2.5 per row diviso size meno 1.8
                            x come fosse 0.0
                            y come fosse 0.0
                            k come fosse 0
                            che cos'è k?
                                minore di limit:
                                    t9 come fosse x per x più y per y
                                    che cos'è t9?
                                        minore di 4.0:
                                            stuzzica
                                                t come fosse x per x meno y per y più cx
                                                y come fosse brematurata la supercazzola fabs con 2.0 per x per y o scherziamo? più cy
                                                x come fosse t
                                                k come fosse k più 1
                                                t11 come fosse k minore di limit
                                                t12 come fosse x per x più y per y minore di 4.0
                                            e brematura anche, se t11 per t12
                                    e velocità di esecuzione
                            e velocità di esecuzione
                            t14 come fosse k meno k diviso 64 per 64
                            t13 come fosse 32 più t14
                            t13 a posterdati
                            column come fosse column più 1
                        e brematura anche, se column minore di size
                e velocità di esecuzione
                t15 come fosse 10
                t15 a posterdati
                row come fosse row più 1
            e brematura anche, se row minore di size
    e velocità di esecuzione
