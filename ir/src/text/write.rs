//! The plain form to IR text.

use super::lex::quote;
use super::plain::{At, Block, Edge, Function, Global, Instruction, Linkage, Module, Word};
use crate::listing::{Listing, commas};

const ELEMENTS_PER_LINE: usize = 16;
/// A switch with more edges than this is printed one case a line.
const EDGES_PER_LINE: usize = 5;

pub fn module(module: &Module) -> Listing {
    let mut listing = Listing::default();
    listing.line(0, 0, format_args!("mcc-ir {}", module.version));
    for source in &module.sources {
        listing.line(0, 0, format_args!("source {}", quote(source)));
    }
    if !module.globals.is_empty() {
        listing.blank();
    }
    module.globals.iter().for_each(|it| global(&mut listing, it));
    let mut follows_declaration = !module.globals.is_empty();
    for it in &module.functions {
        if !(follows_declaration && it.linkage == Linkage::Import) {
            listing.blank();
        }
        follows_declaration = it.linkage == Linkage::Import;
        function(&mut listing, it);
    }
    listing
}

fn linkage(linkage: Linkage) -> &'static str {
    match linkage {
        Linkage::Internal => "",
        Linkage::Export => "export ",
        Linkage::Import => "import ",
    }
}

fn global(listing: &mut Listing, global: &Global) {
    let keyword = if global.mutable { "global" } else { "data" };
    let head = format!("{}{keyword} {}", linkage(global.linkage), global.name);
    let Some(ty) = &global.ty else { return listing.line(0, 0, head) };
    if let Some(count) = global.zeros {
        listing.line(0, 0, format_args!("{head}: {ty} = zeros {count}"));
    } else if let Some(text) = as_text(&global.elements).filter(|_| ty.text == "i8") {
        listing.line(0, 0, format_args!("{head}: {ty} = {}", quote(&text)));
    } else if global.elements.len() <= ELEMENTS_PER_LINE {
        listing.line(0, 0, format_args!("{head}: {ty} = [{}]", commas(&global.elements)));
    } else {
        listing.line(0, 0, format_args!("{head}: {ty} = ["));
        for row in global.elements.chunks(ELEMENTS_PER_LINE) {
            listing.line(1, 0, format_args!("{},", commas(row)));
        }
        listing.line(0, 0, "]");
    }
}

/// The bytes as a string, if most of them are letters and the like.
fn as_text(elements: &[Word]) -> Option<String> {
    let bytes = elements.iter().map(|element| Some(element.text.parse::<i8>().ok()? as u8));
    let text = String::from_utf8(bytes.collect::<Option<_>>()?).ok()?;
    let legible = text.chars().filter(|&character| !character.is_control() || character == '\n').count();
    (legible > 0 && legible * 2 >= text.chars().count()).then_some(text)
}

fn function(listing: &mut Listing, function: &Function) {
    let inline = if function.inline { "inline " } else { "" };
    let lanes = if function.lanes { "lanes " } else { "" };
    let mut head = format!("{}{inline}{lanes}function {}", linkage(function.linkage), function.name);
    head += &format!("({})", commas(&function.params));
    if !function.results.is_empty() {
        head += &format!(" -> {}", commas(&function.results));
    }
    if function.linkage == Linkage::Import {
        return listing.line(0, function.source_line, head);
    }
    listing.line(0, function.source_line, head + " {");
    for variable in &function.variables {
        listing.line(1, 0, format_args!("var {}: {}", variable.name, variable.ty));
    }
    for slot in &function.slots {
        listing.line(1, 0, format_args!("slot {}: {}", slot.name, slot.bytes));
    }
    function.blocks.iter().for_each(|it| block(listing, it));
    listing.line(0, 0, "}");
}

pub fn block(listing: &mut Listing, block: &Block) {
    let cold = if block.cold { "cold " } else { "" };
    let params = parenthesized(commas(block.params.iter().map(|it| format!("{}: {}", it.name, it.ty))));
    listing.line(0, 0, format_args!("{cold}{}{params}:", block.label));
    block.instructions.iter().chain([&block.exit]).for_each(|it| instruction(listing, it));
}

fn parenthesized(list: String) -> String {
    if list.is_empty() { list } else { format!("({list})") }
}

fn instruction(listing: &mut Listing, it: &Instruction) {
    let mut line = it.dest.as_ref().map_or(String::new(), |dest| format!("{dest} = ")) + &it.op.text;
    if let Some(ty) = &it.ty {
        line += &format!(" {ty}");
    }
    match it.args.as_slice() {
        [] => {}
        [callee, args @ ..] if it.op.text == "call" => line += &format!(" {callee}({})", commas(args)),
        args => line += &format!(" {}", commas(args)),
    }
    if let Some(ty) = &it.to {
        line += &format!(" to {ty}");
    }
    let mut depth = 1;
    for (place, next) in it.edges.iter().enumerate() {
        line += if it.args.is_empty() { "" } else { "," };
        if place > 0 && it.edges.len() > EDGES_PER_LINE {
            listing.line(std::mem::replace(&mut depth, 2), it.source_line, std::mem::take(&mut line));
        } else {
            line += if place == 0 && it.op.text == "switch" { " default " } else { " " };
        }
        line += &edge(next);
    }
    if let Some(message) = &it.message {
        line += &format!(" {}", quote(message));
    }
    match it.at {
        None => {}
        Some(At { line: number, column, file: 0 }) => line += &format!(" at {number}:{column}"),
        Some(At { line: number, column, file }) => line += &format!(" at {number}:{column} in {file}"),
    }
    listing.line(depth, it.source_line, line);
}

fn edge(edge: &Edge) -> String {
    let range =
        |&(low, high): &(i64, i64)| if low == high { low.to_string() } else { format!("{low}..{high}") };
    let cases = edge.cases.iter().map(range).collect::<Vec<_>>().join(" | ");
    let colon = if cases.is_empty() { "" } else { ": " };
    format!("{cases}{colon}{}{}", edge.target, parenthesized(commas(&edge.args)))
}
