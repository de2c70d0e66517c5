//! What the page is told about a compilation. `page/model.js` has the same types for the scripts.

use serde::Serialize;

/// Some text, and the source line that it came from, or 0.
pub type Line = (String, u32);

/// So many lines before a pass stand beside so many after it.
pub type Hunk = (usize, usize);

#[derive(Serialize)]
pub struct Page {
    pub file: String,
    pub level: String,
    pub source: Text,
    pub steps: Vec<Step>,
    pub sections: Vec<Section>,
}

/// One run of a pass, and the program after it.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Step {
    /// As `--dump-ir` names it: `gvn`, then `gvn:2`.
    pub id: String,
    pub purpose: String,
    pub stage: &'static str,
    pub language: Language,
    pub size: usize,
    pub unit: &'static str,
    pub changed: bool,
    /// Indices into [`Page::sections`].
    pub sections: Vec<usize>,
    pub omitted_functions: usize,
    /// How each section lines up with its namesake in the step before, if that is in the same language.
    pub hunks: Option<Vec<Vec<Hunk>>>,
    pub remarks: Vec<Line>,
    pub omitted_remarks: usize,
    pub charts: Vec<Chart>,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Language {
    Text,
    Tokens,
    Syntax,
    Core,
    Ir,
    Machine,
    Bytes,
    Object,
}

/// One function of a listing, or with no name, all that is outside functions.
#[derive(Clone, Default, PartialEq, Eq, Hash, Serialize)]
pub struct Text {
    pub name: String,
    pub lines: Vec<Line>,
    /// How many more lines there were.
    pub omitted: usize,
}

#[derive(Serialize)]
pub struct Section {
    #[serde(flatten)]
    pub text: Text,
    pub graph: Option<Graph>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Graph {
    pub blocks: Vec<Block>,
    pub edges: Vec<Edge>,
    pub omitted_blocks: usize,
    pub omitted_edges: usize,
    /// It has a box for each block and a route for each edge.
    pub flow: Picture,
    /// It has a box for each block, and a route to each that has a dominator.
    pub tree: Picture,
}

#[derive(Serialize)]
pub struct Block {
    pub name: String,
    /// Where its label is among the section's lines, and how many lines it has with that.
    pub row: usize,
    pub rows: usize,
    /// How many of them its box has room for.
    pub shown: usize,
    /// How many loops it is in, and whether one starts here.
    pub depth: u32,
    pub header: bool,
    pub dominator: Option<usize>,
}

#[derive(Serialize)]
pub struct Edge {
    pub from: usize,
    pub to: usize,
    pub label: String,
    /// Whether it closes a loop.
    pub back: bool,
}

/// Measured in pixels.
#[derive(Serialize)]
pub struct Picture {
    pub width: i32,
    pub height: i32,
    /// The left, top, width and height of each.
    pub boxes: Vec<[i32; 4]>,
    pub routes: Vec<Route>,
}

#[derive(Serialize)]
pub struct Route {
    pub points: Vec<[i32; 2]>,
    /// The middle of its label, if it has one.
    pub label: Option<[i32; 2]>,
}

/// What each register and spill slot holds, line by line, in the section of this name.
#[derive(Serialize)]
pub struct Chart {
    pub name: String,
    pub places: Vec<Place>,
    pub omitted: usize,
}

#[derive(Serialize)]
pub struct Place {
    pub name: String,
    pub spill: bool,
    pub bars: Vec<Bar>,
}

/// A stay of one value in one place. It is measured in half lines: line `n` has its middle at `2n + 1`.
#[derive(Serialize)]
pub struct Bar {
    pub value: String,
    pub from: usize,
    pub to: usize,
}
