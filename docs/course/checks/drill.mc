# Every form of the course's Monicelli. Each paragraph stands alone, and each N becomes a number from 2 to 40.

blinda la supercazzora Necchi fatto con lo n Necchi o scherziamo? che cos'è n? minore di due: vaffanzum uno!
e velocità di esecuzione vaffanzum n per prematurata la supercazzora fatto con n meno 1 o scherziamo?!

blinda la supercazzola Sassaroli vuota con i x Perozzi, le y Melandri o scherziamo? x più y a posterdati

Lei ha clacsonato

brematurata la supercazzola fatto con N o scherziamo? a posterdati

brematurata la supercazzola vuota con N, N o scherziamo? a posterdati

brematurata la supercazzola dopo con N, N.5, N, N o scherziamo? a posterdati

brematurata la supercazzola gira con N, 4 o scherziamo? a posterdati

N meno N meno N a posterdati, 999 diviso 3 diviso 2 per N a posterdati

N più N per N con scappellamento a destra per 1 più 1 maggiore di N a posterdati

1 con scappellamento a sinistra per 3 con scappellamento a destra per 65 a posterdati

+N a posterdati, 0N a posterdati, -.N a posterdati, N. a posterdati, Ne2 a posterdati, N.5E-1 a posterdati

zero più uno più tredici più ventuno più ventitré più trentotto più novantanove più cento più mille a posterdati

voglio una sette, Necchi, come fosse sette più N . dei sette a posterdati

voglio un'ora, Necchi come se fosse N, delle ora minore dell'ora a posterdati

N minore dello N a posterdati, N maggiore degli N a posterdati, N minore uguale allo N a posterdati

7 minore o uguale alla 7 a posterdati, 7 maggiore o uguale ai 7 a posterdati, N maggiore uguale di N a posterdati

voglio perno, Necchi come fosse N, voglio conto, Necchi come fosse N, perno per conto a
    posterdati # Line breaks mean nothing.

voglio ombra, Necchi come fosse N
stuzzica voglio ombra, Sassaroli come fosse ombra diviso 3.0, ombra a posterdati
e prematura anche, se ombra minore di 0, ombra a posterdati

voglio p, Necchi come fosse N, voglio q, Necchi come fosse 50, voglio volte, Necchi come fosse 3
stuzzica voglio t, Necchi, t a posterdati, t come fosse p, p come fosse q, q come fosse t
volte come fosse volte meno 1 e brematura anche, se volte, p meno q a posterdati

voglio caso, Necchi come fosse N
che cos'è caso? 99: 1 a posterdati o magari meno caso: 2 a posterdati o magari più 1 3 a posterdati
o magari caso: 4 a posterdati o tarapia tapioco 5 a posterdati e velocità di esecuzione

voglio niente, Sassaroli come fosse 0.0 diviso 0, voglio vero, Melandri come fosse niente, vero a posterdati
che cos'è niente? niente: 1 a posterdati o magari minore di N: 2 a posterdati
o magari maggiore o uguale a N: 3 a posterdati e velocità di esecuzione

voglio ambito, Necchi come fosse N
che cos'è ambito? 0: voglio ambito, Perozzi o tarapia tapioco: voglio ambito, Mascetti come fosse 65, ambito a posterdati
e velocità di esecuzione

voglio poco, Melandri come fosse 0.0N, poco a posterdati

voglio molto, Sassaroli come fosse 1099511627840.5 più N, voglio segno, Mascetti come fosse molto, segno a posterdati

voglio alto, Mascetti come fosse 100 più N diviso 2, voglio basso, Mascetti come fosse 256 più N
basso minore di alto a posterdati, alto più alto minore di alto a posterdati
alto più alto minore di basso a posterdati, alto per alto per alto maggiore di basso a posterdati
che cos'è basso? basso più alto per alto meno alto per alto: 1 a posterdati e velocità di esecuzione

voglio fisso, Necchi come fosse N più N, voglio peso, Sassaroli come fosse N.5 più N, voglio giri, Necchi
stuzzica che cos'è giri? 1: fisso per giri a posterdati, peso per giri a posterdati e velocità di esecuzione
voglio u, Necchi come fosse giri per N, voglio v, Necchi come fosse u più N, voglio w, Necchi come fosse v per u
u per v più v per w più w per u a posterdati, u più v più w a posterdati
giri come fosse giri più 1 e brematura anche, se giri minore di 3

blinda la supercazzola Necchi gira con fisso Necchi, giri Necchi o scherziamo?
voglio somma, Necchi stuzzica che cos'è giri? 2: somma come fosse somma più fisso e velocità di esecuzione
somma come fosse somma per 3 più giri per giri, giri come fosse giri meno 1 e brematura anche, se giri, vaffanzum somma!

blinda la supercazzola Perozzi dopo con a1 Necchi, a2 Sassaroli, a3 Mascetti, a4 Perozzi o scherziamo?
vaffanzum a1 meno a2 diviso a3 meno a4!
