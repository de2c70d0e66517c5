# Plays the Monty Hall game, staying and switching.
# input: 15000000 2024

blinda la supercazzola Necchi resto con x Necchi, y Necchi o scherziamo?
    vaffanzum x meno x diviso y per y!

Lei ha clacsonato
    voglio n, Necchi
    voglio seed, Necchi
    voglio stay, Necchi
    voglio change, Necchi
    voglio k, Necchi
    voglio car, Necchi
    voglio pick, Necchi
    mi porga n
    mi porga seed
    stay come fosse 0
    change come fosse 0
    k come fosse 0
    che cos'è k?
        minore di n:
            stuzzica
                seed come fosse brematurata la supercazzola resto con seed per 214013 più 2531011, 2147483648 o scherziamo?
                car come fosse brematurata la supercazzola resto con seed diviso 65536, 3 o scherziamo?
                seed come fosse brematurata la supercazzola resto con seed per 214013 più 2531011, 2147483648 o scherziamo?
                pick come fosse brematurata la supercazzola resto con seed diviso 65536, 3 o scherziamo?
                che cos'è car?
                    pick:
                        stay come fosse stay più 1
                    o tarapia tapioco:
                        change come fosse change più 1
                e velocità di esecuzione
                k come fosse k più 1
            e brematura anche, se k minore di n
    e velocità di esecuzione
    stay a posterdati
    change a posterdati
