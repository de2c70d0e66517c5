# A truth machine: given 0 it prints 0 once, and given 1 it prints 1 for ever.

Lei ha clacsonato
    voglio la verità, Melandri
    mi porga la verità
    stuzzica
        la verità a posterdati
    e brematura anche, se la verità
