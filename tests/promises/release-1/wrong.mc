Lei ha clacsonato
voglio età, Necchi
voglio età, Necchi
eta a posterdati
