//! A module as it is written down, with no name looked up and no type checked.
//!
//! These structures are also the schema of the JSON form.

use std::borrow::Cow;
use std::fmt;

use serde::{Deserialize, Serialize};

use crate::diagnostic::Diagnostic;
use crate::source::{Source, Span};

/// A name with its sigil, a keyword or a constant.
#[derive(Clone, Debug, Default)]
pub struct Word<'a> {
    pub text: Cow<'a, str>,
    /// The slice of the source that it was read from; empty if it was not read.
    pub origin: &'a str,
}

impl<'a> Word<'a> {
    pub fn new(text: impl Into<Cow<'a, str>>) -> Word<'a> {
        Word { text: text.into(), origin: "" }
    }

    pub fn span(&self, source: &Source) -> Span {
        let start = self.origin.as_ptr().addr().wrapping_sub(source.text().as_ptr().addr());
        if start > source.text().len() {
            Span::default()
        } else {
            Span::new(start, start + self.origin.len())
        }
    }

    pub fn error(&self, source: &Source, message: impl Into<String>) -> Diagnostic {
        Diagnostic::error(self.span(source), message)
    }
}

impl fmt::Display for Word<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.text)
    }
}

#[derive(Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields, bound(deserialize = "'de: 'a"))]
pub struct Module<'a> {
    #[serde(rename = "mcc-ir")]
    pub version: Word<'a>,
    #[serde(default)]
    pub sources: Vec<String>,
    #[serde(default)]
    pub globals: Vec<Global<'a>>,
    pub functions: Vec<Function<'a>>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Linkage {
    #[default]
    Internal,
    Export,
    Import,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, bound(deserialize = "'de: 'a"))]
pub struct Global<'a> {
    pub name: Word<'a>,
    #[serde(default)]
    pub linkage: Linkage,
    #[serde(default)]
    pub mutable: bool,
    #[serde(rename = "type", skip_serializing_if = "Option::is_none")]
    pub ty: Option<Word<'a>>,
    #[serde(default)]
    pub elements: Vec<Word<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub zeros: Option<u32>,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields, bound(deserialize = "'de: 'a"))]
pub struct Function<'a> {
    pub name: Word<'a>,
    #[serde(default)]
    pub linkage: Linkage,
    #[serde(default)]
    pub inline: bool,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub lanes: bool,
    #[serde(default)]
    pub params: Vec<Word<'a>>,
    #[serde(default)]
    pub results: Vec<Word<'a>>,
    #[serde(default)]
    pub variables: Vec<Typed<'a>>,
    #[serde(default)]
    pub slots: Vec<Slot<'a>>,
    #[serde(default)]
    pub blocks: Vec<Block<'a>>,
    #[serde(skip)]
    pub source_line: u32,
}

/// A variable, or a parameter of a block.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, bound(deserialize = "'de: 'a"))]
pub struct Typed<'a> {
    pub name: Word<'a>,
    #[serde(rename = "type")]
    pub ty: Word<'a>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, bound(deserialize = "'de: 'a"))]
pub struct Slot<'a> {
    pub name: Word<'a>,
    pub bytes: u32,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, bound(deserialize = "'de: 'a"))]
pub struct Block<'a> {
    pub label: Word<'a>,
    #[serde(default)]
    pub cold: bool,
    #[serde(default)]
    pub params: Vec<Typed<'a>>,
    #[serde(default)]
    pub instructions: Vec<Instruction<'a>>,
    pub exit: Instruction<'a>,
}

/// An instruction or an exit: `dest = op type args to type, edges "message" at line:column`.
#[derive(Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields, bound(deserialize = "'de: 'a"))]
pub struct Instruction<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub dest: Option<Word<'a>>,
    pub op: Word<'a>,
    #[serde(rename = "type", skip_serializing_if = "Option::is_none")]
    pub ty: Option<Word<'a>>,
    /// A call's first argument is its callee.
    #[serde(default)]
    pub args: Vec<Word<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub to: Option<Word<'a>>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub edges: Vec<Edge<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub message: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub at: Option<At>,
    #[serde(skip)]
    pub source_line: u32,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, bound(deserialize = "'de: 'a"))]
pub struct Edge<'a> {
    /// The ranges that make a switch take this edge, both ends included.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub cases: Vec<(i64, i64)>,
    pub target: Word<'a>,
    #[serde(default)]
    pub args: Vec<Word<'a>>,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct At {
    pub line: u32,
    pub column: u32,
    #[serde(default)]
    pub file: u32,
}
