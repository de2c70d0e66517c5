//! The one function that a page may be about. It then has all of the page's room.

use std::ops::RangeInclusive;

use mcc_ir::source::Source;
use mcc_passes::options::Language;

use crate::editor::{Class, Document};
use crate::error::{Stop, did_you_mean};

#[derive(Clone)]
pub struct Focus {
    /// What it is called in the source, and from the control-flow graph on.
    names: [String; 2],
    pub lines: RangeInclusive<u32>,
}

impl Focus {
    /// The entry may always be called `main`.
    pub fn find(name: &str, source: &Source, language: Language) -> Result<Focus, Stop> {
        if language == Language::Ir {
            let is_defined = source.text().contains(&format!("@{name}("))
                || source.text().contains(&format!("\"{name}\""));
            let focus = Focus { names: [name.into(), name.into()], lines: 0..=u32::MAX };
            return is_defined.then_some(focus).ok_or_else(|| unknown(name, []));
        }
        let document = Document::new(&source.name, language, source.text());
        let functions =
            || document.outline.symbols.iter().filter(|it| it.class == Class::Function && !it.is_foreign);
        let found =
            functions().find(|it| it.name == name).or(functions().find(|it| it.is_entry && name == "main"));
        let found = found.ok_or_else(|| unknown(name, functions().map(|it| it.name.as_str())))?;
        Ok(Focus {
            names: [found.name.clone(), if found.is_entry { "main".into() } else { found.name.clone() }],
            lines: source.line_of(found.extent.start)..=source.line_of(found.extent.end),
        })
    }

    /// What passes split off from it counts too: `f.1` and `round.f.2` belong to `f`.
    pub fn covers(&self, function: &str) -> bool {
        let has_part = |name: &String| function == name || function.split('.').any(|part| part == name);
        !function.starts_with("mcc.") && self.names.iter().any(has_part)
    }
}

fn unknown<'a>(name: &str, known: impl IntoIterator<Item = &'a str>) -> Stop {
    Stop::Usage(format!(
        "the program has no function called `{}`{}",
        name.escape_debug(),
        did_you_mean(name, known)
    ))
}
