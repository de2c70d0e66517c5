# Follows a pendulum in small steps, and counts its swings.
# input: 6000000

blinda la supercazzola Sassaroli sin con x Sassaroli o scherziamo?

Lei ha clacsonato
    voglio steps, Necchi
    voglio angle, Sassaroli
    voglio speed, Sassaroli
    voglio swings, Necchi
    voglio k, Necchi
    voglio after, Sassaroli
    voglio t6, Sassaroli
    mi porga steps
    angle come fosse 1.2
    speed come fosse 0.0
    swings come fosse 0
    k come fosse 0
    che cos'è k?
        minore di steps:
            stuzzica
                speed come fosse speed meno 0.001 per 9.81 per brematurata la supercazzola sin con angle o scherziamo?
                after come fosse angle più 0.001 per speed
                t6 come fosse after per angle
                che cos'è t6?
                    minore di 0.0:
                        swings come fosse swings più 1
                e velocità di esecuzione
                angle come fosse after
                k come fosse k più 1
            e brematura anche, se k minore di steps
    e velocità di esecuzione
    swings a posterdati
    angle a posterdati
