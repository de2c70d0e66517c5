# Counts the ways to climb a staircase, by plain recursion.
# input: 35

blinda la supercazzola Necchi climb con n Necchi o scherziamo?
    che cos'è n?
        minore di 0:
            vaffanzum 0!
    e velocità di esecuzione
    che cos'è n?
        0:
            vaffanzum 1!
    e velocità di esecuzione
    vaffanzum brematurata la supercazzola climb con n meno 1 o scherziamo? più brematurata la supercazzola climb con n meno 2 o scherziamo? più brematurata la supercazzola climb con n meno 3 o scherziamo?!

Lei ha clacsonato
    voglio n, Necchi
    mi porga n
    brematurata la supercazzola climb con n meno 3 o scherziamo? a posterdati
