//! Reads a replaced pass's control-flow graphs, and puts back what IR text does not hold.

use mcc_ir::cfg::{Function, Linkage, Module};
use mcc_ir::source::{Position, Source};
use rustc_hash::FxHashMap;

/// `known` is the same program. With `keeps_labels`, a value with one of its labels is the same value.
pub fn read(answer: String, known: &Module, keeps_labels: bool) -> Result<Module, String> {
    let source = Source::new("", answer);
    let mut module = mcc_ir::text::parse_json_about(&source, &known.files).map_err(|error| {
        let Some(label) = error.primary else { return error.message };
        let Position { line, column, .. } = source.position(label.span.start);
        format!(
            "at line {line}, column {column}, {}: {}",
            excerpt(&source, label.span.start as usize),
            error.message
        )
    })?;
    module.files.pop();
    let nowhere = module.files.len() as u32;
    let functions: FxHashMap<_, _> =
        known.functions.values().map(|function| (&function.name, function)).collect();
    for function in module.functions.values_mut() {
        let earlier = functions.get(&function.name).copied();
        function.position = earlier.map_or(Position::NONE, |earlier| earlier.position);
        restore(function, earlier.filter(|_| keeps_labels), nowhere);
    }
    let globals: FxHashMap<_, _> =
        known.globals.values().map(|global| (&global.name, &global.debug)).collect();
    for global in module.globals.values_mut() {
        global.debug = globals.get(&global.name).and_then(|&debug| debug.clone());
    }
    check_exports(&module, known).map(|()| module)
}

/// Few people can find a column of JSON that is all on one line.
fn excerpt(source: &Source, offset: usize) -> String {
    let text = source.text();
    let part =
        &text[text.floor_char_boundary(offset.saturating_sub(30))..text.floor_char_boundary(offset + 50)];
    format!("near `{}`", part.split_whitespace().collect::<Vec<_>>().join(" "))
}

/// What has no position of its own, and no earlier self, takes that of the instruction before it.
fn restore(function: &mut Function, earlier: Option<&Function>, nowhere: u32) {
    let values = earlier.iter().flat_map(|earlier| earlier.values.values());
    let labelled = values.filter(|value| value.label != Default::default());
    let positions: FxHashMap<_, _> = labelled.map(|value| (&value.label, value.position)).collect();
    for value in function.values.values_mut().filter(|value| value.position.file == nowhere) {
        value.position = positions.get(&value.label).copied().unwrap_or(Position::NONE);
    }
    let mut last = function.position;
    for block in function.blocks.values_mut() {
        for &inst in &block.insts {
            let position = &mut function.values[inst].position;
            last = if position.line == 0 { last } else { *position };
            *position = last;
        }
        if block.position.file == nowhere {
            block.position = last;
        }
    }
    let slots = earlier.iter().flat_map(|earlier| earlier.slots.values());
    let described: FxHashMap<_, _> = slots.map(|slot| (&slot.label, &slot.debug)).collect();
    for slot in function.slots.values_mut() {
        slot.debug = described.get(&slot.label).and_then(|&debug| debug.clone());
    }
}

fn check_exports(module: &Module, known: &Module) -> Result<(), String> {
    let is_export = |function: &&Function| function.linkage == Linkage::Export;
    let exports: FxHashMap<_, _> =
        module.functions.values().filter(is_export).map(|it| (&it.name, it)).collect();
    for Function { name, params, results, .. } in known.functions.values().filter(is_export) {
        if exports.get(name).is_none_or(|found| (&found.params, &found.results) != (params, results)) {
            return Err(format!(
                "`@{name}` must be there, with the linkage `export` and the types that it had"
            ));
        }
    }
    Ok(())
}
