# Follows projectiles through the air, step by step.
# input: 3000

blinda la supercazzola Sassaroli sqrt con x Sassaroli o scherziamo?

blinda la supercazzola Sassaroli sin con x Sassaroli o scherziamo?

blinda la supercazzola Sassaroli cos con x Sassaroli o scherziamo?

blinda la supercazzola Sassaroli reach con angle Sassaroli o scherziamo?
    voglio x, Sassaroli
    voglio y, Sassaroli
    voglio vx, Sassaroli
    voglio vy, Sassaroli
    voglio speed, Sassaroli
    voglio t6, Sassaroli
    x come fosse 0.0
    y come fosse 0.0
    vx come fosse 50.0 per brematurata la supercazzola cos con angle o scherziamo?
    vy come fosse 50.0 per brematurata la supercazzola sin con angle o scherziamo?
    che cos'è y?
        maggiore o uguale a 0.0:
            stuzzica
                speed come fosse brematurata la supercazzola sqrt con vx per vx più vy per vy o scherziamo?
                vx come fosse vx meno 0.002 per speed per vx per 0.002
                t6 come fosse 9.81 più 0.002 per speed per vy
                vy come fosse vy meno t6 per 0.002
                x come fosse x più vx per 0.002
                y come fosse y più vy per 0.002
            e brematura anche, se y maggiore o uguale a 0.0
    e velocità di esecuzione
    vaffanzum x!

Lei ha clacsonato
    voglio n, Necchi
    voglio best, Sassaroli
    voglio k, Necchi
    voglio r, Sassaroli
    mi porga n
    best come fosse 0.0
    k come fosse 1
    che cos'è k?
        minore di n:
            stuzzica
                r come fosse brematurata la supercazzola reach con 1.5 per k diviso n o scherziamo?
                che cos'è r?
                    maggiore di best:
                        best come fosse r
                e velocità di esecuzione
                k come fosse k più 1
            e brematura anche, se k minore di n
    e velocità di esecuzione
    best a posterdati
