# Counts the numbers whose digits neither only rise nor only fall.
# input: 12000000

blinda la supercazzola Necchi bouncy con n Necchi o scherziamo?
    voglio up, Necchi
    voglio down, Necchi
    voglio last, Necchi
    voglio d, Necchi
    up come fosse 0
    down come fosse 0
    last come fosse n meno n diviso 10 per 10
    n come fosse n diviso 10
    che cos'è n?
        maggiore di 0:
            stuzzica
                d come fosse n meno n diviso 10 per 10
                che cos'è d?
                    minore di last:
                        up come fosse 1
                    o magari maggiore di last:
                        down come fosse 1
                e velocità di esecuzione
                last come fosse d
                n come fosse n diviso 10
            e brematura anche, se n maggiore di 0
    e velocità di esecuzione
    vaffanzum up per down!

Lei ha clacsonato
    voglio n, Necchi
    voglio count, Necchi
    voglio k, Necchi
    mi porga n
    count come fosse 0
    k come fosse 1
    che cos'è k?
        minore di n:
            stuzzica
                count come fosse count più brematurata la supercazzola bouncy con k o scherziamo?
                k come fosse k più 1
            e brematura anche, se k minore di n
    e velocità di esecuzione
    count a posterdati
