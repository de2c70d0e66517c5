# Counts to 100, but says Fizz for a multiple of three and Buzz for one of five.

# Prints up to six characters, packed three decimal digits each: 070105122122 is "Fizz".
blinda la supercazzola dire con le lettere Necchi o scherziamo?
    che cos'è le lettere?
        maggiore di 0:
            brematurata la supercazzola dire con le lettere diviso mille o scherziamo?
            voglio l'ultima, Mascetti come fosse le lettere meno le lettere diviso mille per mille
            l'ultima a posterdati
    e velocità di esecuzione

Lei ha clacsonato
    voglio il numero, Necchi come fosse uno
    stuzzica
        voglio il terzo, Melandri come fosse il numero meno il numero diviso tre per tre
            minore di uno
        voglio il quinto, Melandri come fosse il numero meno il numero diviso cinque per cinque
            minore di uno
        voglio il caso, Necchi come fosse il terzo più due per il quinto
        che cos'è il caso?
            zero:
                il numero a posterdati
            o magari uno:
                brematurata la supercazzola dire con 070105122122010 o scherziamo? # "Fizz\n"
            o magari due:
                brematurata la supercazzola dire con 066117122122010 o scherziamo? # "Buzz\n"
            o tarapia tapioco:
                brematurata la supercazzola dire con 070105122122066117 o scherziamo? # "FizzBu"
                brematurata la supercazzola dire con 122122010 o scherziamo? # "zz\n"
        e velocità di esecuzione
        il numero come fosse il numero più uno
    e brematura anche, se il numero minore o uguale a cento
