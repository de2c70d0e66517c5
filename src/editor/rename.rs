//! Renames a variable or a function, unless the program would then mean something else.

use mcc_ir::source::Span;

use super::{Class, Document};

impl Document {
    /// The symbol at the cursor and its name there, or why it cannot be renamed.
    pub fn renamable(&self, offset: u32) -> Result<(usize, Span), String> {
        let named = self.outline.piece_at(offset).and_then(|piece| Some((piece.symbol?, piece.span)));
        let (number, span) = named.ok_or("only a variable or a function can be renamed")?;
        let symbol = &self.outline.symbols[number];
        if symbol.is_entry {
            return Err(format!("the program starts at `{}`, so that must keep its name", symbol.name));
        }
        if symbol.is_foreign {
            return Err(format!("`{}` is defined elsewhere, so it must keep its name", symbol.name));
        }
        Ok((number, span))
    }

    /// The places that are to get the new name. The result is read again, to see that all else stays as it is.
    pub fn rename(&self, offset: u32, name: &str) -> Result<Vec<Span>, String> {
        let places: Vec<Span> = self.outline.mentions(self.renamable(offset)?.0).collect();
        let (mut text, mut done) = (String::new(), 0);
        for place in &places {
            text.extend([&self.source.text()[done..place.start as usize], name]);
            done = place.end as usize;
        }
        let renamed = Document::new(&self.source.name, self.language, &(text + &self.source.text()[done..]));
        let is_word = |class| matches!(class, Class::Variable | Class::Parameter | Class::Function);
        let new_name = renamed.outline.pieces.get(self.outline.place_of(places[0].start));
        if !new_name.is_some_and(|piece| is_word(piece.class) && renamed.source.slice(piece.span) == name) {
            return Err(format!("`{}` cannot be a name here", name.escape_debug()));
        }
        if renamed.meaning() != self.meaning() {
            return Err(format!("the name `{name}` is taken: the program would mean something else"));
        }
        Ok(places)
    }

    /// All that a renaming must keep: what each token is or stands for, where the program starts, and its errors.
    fn meaning(&self) -> impl PartialEq + use<> {
        let pieces: Vec<_> = self.outline.pieces.iter().map(|it| (it.class, it.meaning, it.symbol)).collect();
        let entry = self.outline.symbols.iter().position(|symbol| symbol.is_entry);
        (pieces, entry, self.diagnostics.iter().filter(|it| it.is_error()).count())
    }
}
