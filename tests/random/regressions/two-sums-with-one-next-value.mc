Lei ha clacsonato
  voglio n, Necchi
  mi porga n
  voglio x, Necchi come se fosse 1
  voglio y, Necchi
  voglio k, Necchi
  stuzzica
    x come fosse x più y più 100 diviso n
    y come fosse x
    k come fosse k più 1
  e brematura anche, se k minore di n
  y a posterdati
  x come fosse 1
  y come fosse 0
  stuzzica
    voglio inutile, Necchi come se fosse 1000 diviso k
    x come fosse x più y
    y come fosse x
    k come fosse k meno 1
  e brematura anche, se k maggiore di 0
  y a posterdati
