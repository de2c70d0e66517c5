# Sings "99 bottles of beer".

# Prints up to six characters, packed three decimal digits each: 070105122122 is "Fizz".
blinda la supercazzola dire con le lettere Necchi o scherziamo?
    che cos'è le lettere?
        maggiore di 0:
            brematurata la supercazzola dire con le lettere diviso mille o scherziamo?
            voglio l'ultima, Mascetti come fosse le lettere meno le lettere diviso mille per mille
            l'ultima a posterdati
    e velocità di esecuzione

# Prints "99 bottles of beer", with no line end.
blinda la supercazzola contare con le bottiglie Necchi o scherziamo?
    voglio le decine, Necchi come fosse le bottiglie diviso dieci
    che cos'è le decine?
        maggiore di 0:
            brematurata la supercazzola dire con 48 più le decine o scherziamo?
    e velocità di esecuzione
    brematurata la supercazzola dire con 48 più le bottiglie meno le decine per dieci o scherziamo?
    brematurata la supercazzola dire con 032098111116116108 o scherziamo? # " bottl"
    brematurata la supercazzola dire con 101 o scherziamo? # "e"
    che cos'è le bottiglie?
        uno:
        o tarapia tapioco:
            brematurata la supercazzola dire con 115 o scherziamo? # "s"
    e velocità di esecuzione
    brematurata la supercazzola dire con 032111102032098101 o scherziamo? # " of be"
    brematurata la supercazzola dire con 101114 o scherziamo? # "er"

blinda la supercazzola muro o scherziamo?
    brematurata la supercazzola dire con 032111110032116104 o scherziamo? # " on th"
    brematurata la supercazzola dire con 101032119097108108 o scherziamo? # "e wall"

Lei ha clacsonato
    voglio le bottiglie, Necchi come fosse novantanove
    stuzzica
        brematurata la supercazzola contare con le bottiglie o scherziamo?
        brematurata la supercazzola muro o scherziamo?
        brematurata la supercazzola dire con 044032 o scherziamo? # ", "
        brematurata la supercazzola contare con le bottiglie o scherziamo?
        brematurata la supercazzola dire con 046010084097107101 o scherziamo? # ".\nTake"
        brematurata la supercazzola dire con 032111110101032100 o scherziamo? # " one d"
        brematurata la supercazzola dire con 111119110044032112 o scherziamo? # "own, p"
        brematurata la supercazzola dire con 097115115032105116 o scherziamo? # "ass it"
        brematurata la supercazzola dire con 032097114111117110 o scherziamo? # " aroun"
        brematurata la supercazzola dire con 100044032 o scherziamo? # "d, "
        le bottiglie come fosse le bottiglie meno uno
        brematurata la supercazzola contare con le bottiglie o scherziamo?
        brematurata la supercazzola muro o scherziamo?
        brematurata la supercazzola dire con 046010010 o scherziamo? # ".\n\n"
    e brematura anche, se le bottiglie
