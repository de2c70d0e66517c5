# Finds the periods of the continued fractions of square roots.
# input: 120000

blinda la supercazzola Sassaroli sqrt con x Sassaroli o scherziamo?

blinda la supercazzola Necchi period con n Necchi o scherziamo?
    voglio first, Necchi
    voglio t2, Necchi
    voglio t3, Sassaroli
    voglio t4, Necchi
    voglio m, Necchi
    voglio d, Necchi
    voglio a, Necchi
    voglio length, Necchi
    voglio t9, Necchi
    voglio t10, Necchi
    t3 come fosse n
    t2 come fosse brematurata la supercazzola sqrt con t3 o scherziamo?
    first come fosse t2
    t4 come fosse first per first
    che cos'è t4?
        n:
            vaffanzum 0!
    e velocità di esecuzione
    m come fosse 0
    d come fosse 1
    a come fosse first
    length come fosse 0
    che cos'è a?
        2 per first:
        o tarapia tapioco:
            stuzzica
                m come fosse d per a meno m
                t9 come fosse n meno m per m
                d come fosse t9 diviso d
                t10 come fosse first più m
                a come fosse t10 diviso d
                length come fosse length più 1
            e brematura anche, se a meno 2 per first
    e velocità di esecuzione
    vaffanzum length!

Lei ha clacsonato
    voglio n, Necchi
    voglio odd, Necchi
    voglio k, Necchi
    voglio t3, Necchi
    voglio t4, Necchi
    mi porga n
    odd come fosse 0
    k come fosse 2
    che cos'è k?
        minore di n:
            stuzzica
                t3 come fosse brematurata la supercazzola period con k o scherziamo?
                t4 come fosse t3 meno t3 diviso 2 per 2
                odd come fosse odd più t4
                k come fosse k più 1
            e brematura anche, se k minore di n
    e velocità di esecuzione
    odd a posterdati
