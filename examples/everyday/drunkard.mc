# Finds how far a random walk on a grid gets, on average.
# input: 20000 1000

blinda la supercazzola Sassaroli sqrt con x Sassaroli o scherziamo?

Lei ha clacsonato
    voglio walks, Necchi
    voglio steps, Necchi
    voglio seed, Necchi
    voglio total, Sassaroli
    voglio w, Necchi
    voglio x, Necchi
    voglio y, Necchi
    voglio s, Necchi
    voglio t8, Necchi
    voglio way, Necchi
    voglio t10, Necchi
    voglio t11, Necchi
    mi porga walks
    mi porga steps
    seed come fosse 7
    total come fosse 0.0
    w come fosse 0
    che cos'è w?
        minore di walks:
            stuzzica
                x come fosse 0
                y come fosse 0
                s come fosse 0
                che cos'è s?
                    minore di steps:
                        stuzzica
                            t8 come fosse seed per 1103515245 più 12345
                            seed come fosse t8 meno t8 diviso 2147483648 per 2147483648
                            t10 come fosse seed diviso 65536
                            way come fosse t10 meno t10 diviso 4 per 4
                            che cos'è way?
                                0:
                                    x come fosse x più 1
                                o magari 1:
                                    x come fosse x meno 1
                                o magari 2:
                                    y come fosse y più 1
                                o tarapia tapioco:
                                    y come fosse y meno 1
                            e velocità di esecuzione
                            s come fosse s più 1
                        e brematura anche, se s minore di steps
                e velocità di esecuzione
                t11 come fosse x per x più y per y
                total come fosse total più brematurata la supercazzola sqrt con 1.0 per t11 o scherziamo?
                w come fosse w più 1
            e brematura anche, se w minore di walks
    e velocità di esecuzione
    total diviso walks a posterdati
