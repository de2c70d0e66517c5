# Four loops that run in lanes: a count that outgrows narrow ones, a sum of floats, bytes in order, and a maximum.
# stdin: "300"
# stdout: "51\n3138259.329516\nTSSSSRRRRRRRRRRRRRRRRRRRRRSSS\n127\n"

blinda la supercazzola Sassaroli sin con x Sassaroli o scherziamo?

blinda la supercazzola Necchi digits con n Necchi o scherziamo?
    voglio s, Necchi
    voglio t2, Necchi
    s come fosse 0
    che cos'è n?
        maggiore di 0:
            stuzzica
                t2 come fosse n meno n diviso 10 per 10
                s come fosse s più t2
                n come fosse n diviso 10
            e brematura anche, se n maggiore di 0
    e velocità di esecuzione
    vaffanzum s!

Lei ha clacsonato
    voglio n, Necchi
    voglio count, Necchi
    voglio k, Necchi
    voglio t3, Necchi
    voglio t4, Necchi
    voglio total, Sassaroli
    voglio sign, Sassaroli
    voglio t7, Necchi
    voglio x, Sassaroli
    voglio steps, Necchi
    voglio t10, Mascetti
    voglio t11, Mascetti
    voglio best, Necchi
    voglio m, Necchi
    voglio t14, Necchi
    mi porga n
    count come fosse 0
    k come fosse 4194000
    che cos'è k?
        minore di 4194000 più 2 per n:
            stuzzica
                t4 come fosse brematurata la supercazzola digits con k o scherziamo?
                t3 come fosse k meno k diviso t4 per t4
                che cos'è t3?
                    0:
                        count come fosse count più 1
                e velocità di esecuzione
                k come fosse k più 1
            e brematura anche, se k minore di 4194000 più 2 per n
    e velocità di esecuzione
    count a posterdati
    total come fosse 0.0
    sign come fosse 1.0
    k come fosse 0
    che cos'è k?
        minore di n:
            stuzzica
                t7 come fosse 2 per k più 1
                total come fosse total più sign diviso t7
                sign come fosse 0.0 meno sign
                k come fosse k più 1
            e brematura anche, se k minore di n
    e velocità di esecuzione
    total per 4000000.0 a posterdati
    k come fosse 1
    che cos'è k?
        minore di n diviso 10:
            stuzzica
                x come fosse brematurata la supercazzola sin con 0.1 per k o scherziamo?
                steps come fosse 0
                che cos'è x?
                    minore di 1000.0:
                        stuzzica
                            x come fosse x per 1.5 più 0.25
                            steps come fosse steps più 1
                        e brematura anche, se x minore di 1000.0
                e velocità di esecuzione
                t10 come fosse 65 più steps
                t10 a posterdati
                k come fosse k più 1
            e brematura anche, se k minore di n diviso 10
    e velocità di esecuzione
    t11 come fosse 10
    t11 a posterdati
    best come fosse 0
    k come fosse 1
    che cos'è k?
        minore di n:
            stuzzica
                m come fosse k
                steps come fosse 0
                che cos'è m?
                    1:
                    o tarapia tapioco:
                        stuzzica
                            t14 come fosse m meno m diviso 2 per 2
                            che cos'è t14?
                                0:
                                    m come fosse m diviso 2
                                o tarapia tapioco:
                                    m come fosse 3 per m più 1
                            e velocità di esecuzione
                            steps come fosse steps più 1
                        e brematura anche, se m meno 1
                e velocità di esecuzione
                che cos'è steps?
                    maggiore di best:
                        best come fosse steps
                e velocità di esecuzione
                k come fosse k più 1
            e brematura anche, se k minore di n
    e velocità di esecuzione
    best a posterdati
