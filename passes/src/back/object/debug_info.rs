//! DWARF for `-g`: which source line each instruction came from, and where the variables are.
//!
//! ```text
//! .debug_line    main+0: x.mc:1    main+4: x.mc:2    main+13: x.mc:3
//! .debug_info    function main { variable n: int64_t, 16 bytes below the frame address }
//! ```

use gimli::write::{
    Address, AttributeValue, DwarfUnit, Expression, FileId, LineProgram, LineString, Range, RangeList,
    RelocationTarget, Sections, UnitEntryId, Writer,
};
use gimli::{DwAt, Encoding, Format, LineEncoding};
use mcc_ir::cfg::{DebugVariable, Linkage};
use mcc_ir::object::Function;
use mcc_ir::source::Position;
use object::write::{Relocation, StandardSegment, Symbol, SymbolId};
use object::{Object as _, ObjectSection, RelocationKind, SectionKind};
use rustc_hash::{FxHashMap, FxHashSet};

use super::debug_types::{Types, add};
use super::file::{File, Written, table_relocation};
use super::gimli_section::Section;
use super::scopes::scopes;
use crate::shared::options::Level;

const ENCODING: Encoding = Encoding { format: Format::Dwarf32, version: 4, address_size: 8 };

/// gdb believes where the line table ends a prologue only if this starts with `clang `. Otherwise `step`
/// stops before the parameters are in their places. rustc does the same.
const PRODUCER: &str = concat!("clang compatible (mcc ", env!("CARGO_PKG_VERSION"), ")");

pub fn add_sections(file: &mut File, directory: &str, level: Level) -> Written {
    let code = file.code;
    let mut unit = Unit::new(&code.files, directory, Types::new(!file.is_mach_o()));
    let mut ranges = Vec::new();
    let text = file.object.section_symbol(file.text);
    // Run-time support has no source, so it is left out, and a debugger steps over it.
    for (number, function) in code.definitions().filter(|(_, function)| function.position.line != 0) {
        let symbol = unit.refer_to(text, file.start_of(number));
        let repeats = unit.add_lines(function, symbol);
        let entry = unit.add_function(function, symbol);
        if level > Level::O0 {
            repeats.iter().for_each(|code| unit.add_copy(entry, range(symbol, code)));
        }
        ranges.push(range(symbol, &(0..function.bytes.len() as u32)));
    }
    let root = unit.dwarf.unit.root();
    unit.set_ranges(root, ranges);
    for (global, symbol) in code.globals.values().zip(&file.globals) {
        if let (Some(variable), Some(symbol)) = (&global.debug, symbol) {
            let mut location = Expression::new();
            // lldb reads a Mach-O object without relocating it, so this must not rest on the global's symbol.
            let Symbol { section, value, .. } = *file.object.symbol(*symbol);
            let section = file.object.section_symbol(section.id().expect("the global is defined"));
            location.op_addr(address(unit.refer_to(section, value), 0));
            unit.add_variable(root, variable, location);
        }
    }
    let mut sections = Sections::new(Section::default());
    unit.dwarf.write(&mut sections)?;
    copy_sections(file, sections, &unit.symbols)
}

struct Unit {
    dwarf: DwarfUnit,
    files: Vec<FileId>,
    types: Types,
    /// gimli's symbols are indices into this list of the object's symbols, and distances from them.
    symbols: Vec<(SymbolId, u64)>,
}

fn address(symbol: usize, offset: u32) -> Address {
    Address::Symbol { symbol, addend: offset.into() }
}

fn range(symbol: usize, code: &std::ops::Range<u32>) -> Range {
    Range::StartLength { begin: address(symbol, code.start), length: code.len() as u64 }
}

/// DWARF's strings end at a NUL, and an empty one ends a list.
fn c_string(text: &str) -> Vec<u8> {
    if text.is_empty() { b"?".to_vec() } else { text.replace('\0', "?").into_bytes() }
}

fn string(text: &str) -> AttributeValue {
    AttributeValue::String(c_string(text))
}

impl Unit {
    fn new(file_names: &[String], directory: &str, types: Types) -> Unit {
        let name = file_names.first().map_or("", String::as_str);
        let line_string = |text| LineString::String(c_string(text));
        let mut lines = LineProgram::new(
            ENCODING,
            LineEncoding::default(),
            line_string(directory),
            None,
            line_string(name),
            None,
        );
        let here = lines.default_directory();
        let files = file_names.iter().map(|name| lines.add_file(line_string(name), here, None)).collect();
        let mut dwarf = DwarfUnit::new(ENCODING);
        dwarf.unit.line_program = lines;
        let root = dwarf.unit.root();
        let root = dwarf.unit.get_mut(root);
        root.set(gimli::DW_AT_producer, string(PRODUCER));
        // This picks the syntax of the debugger's expressions.
        root.set(gimli::DW_AT_language, AttributeValue::Language(gimli::DW_LANG_C99));
        root.set(gimli::DW_AT_name, string(name));
        root.set(gimli::DW_AT_comp_dir, string(directory));
        root.set(gimli::DW_AT_low_pc, AttributeValue::Address(Address::Constant(0)));
        Unit { dwarf, files, types, symbols: Vec::new() }
    }

    fn refer_to(&mut self, symbol: SymbolId, distance: u64) -> usize {
        self.symbols.push((symbol, distance));
        self.symbols.len() - 1
    }

    /// Gives the stretches of code that return to a line which has had code before.
    fn add_lines(&mut self, function: &Function, symbol: usize) -> Vec<std::ops::Range<u32>> {
        let (body, end) = (function.prologue_end, function.bytes.len() as u32);
        // The prologue belongs to the heading. A breakpoint on the function goes to the row after it.
        let known = || function.positions.iter().copied().filter(|(_, position)| position.line != 0);
        let first =
            known().take_while(|&(offset, _)| offset <= body).last().map_or(function.position, |row| row.1);
        let rest = known().filter(|&(offset, _)| body < offset && offset < end);
        let lines = &mut self.dwarf.unit.line_program;
        lines.begin_sequence(Some(address(symbol, 0)));
        let (mut last_line, mut seen) = (None, FxHashSet::default());
        let mut repeats: Vec<std::ops::Range<u32>> = Vec::new();
        for (number, (offset, position)) in
            [(0, function.position), (body, first)].into_iter().chain(rest).enumerate()
        {
            let Some(&file) = self.files.get(position.file as usize) else { continue };
            let row = lines.row();
            row.address_offset = offset.into();
            (row.file, row.line, row.column) = (file, position.line.into(), position.column.into());
            row.prologue_end = number == 1;
            row.is_statement =
                last_line.replace((file, position.line)) != Some((file, position.line)) || number == 1;
            if row.is_statement {
                if let Some(last) = repeats.last_mut() {
                    last.end = last.end.min(offset);
                }
                if !seen.insert((file, position.line)) && number > 1 {
                    repeats.push(offset..end);
                }
            }
            lines.generate_row();
        }
        lines.end_sequence(end.into());
        repeats
    }

    /// gdb sets a line's breakpoint just once in each scope, and would miss the copies that inlining and
    /// unrolling make. So each gets a scope, with a label in it, since an empty scope is ignored.
    fn add_copy(&mut self, function: UnitEntryId, code: Range) {
        let scope = add(&mut self.dwarf.unit, function, gimli::DW_TAG_lexical_block, Vec::new());
        self.set_ranges(scope, vec![code]);
        add(&mut self.dwarf.unit, scope, gimli::DW_TAG_label, vec![(gimli::DW_AT_name, string("copy"))]);
    }

    fn declaration(&self, name: &str, position: Position) -> Vec<(DwAt, AttributeValue)> {
        vec![
            (gimli::DW_AT_name, string(name)),
            (
                gimli::DW_AT_decl_file,
                AttributeValue::FileIndex(self.files.get(position.file as usize).copied()),
            ),
            (gimli::DW_AT_decl_line, AttributeValue::Udata(position.line.into())),
        ]
    }

    fn set_ranges(&mut self, entry: UnitEntryId, ranges: Vec<Range>) {
        let ranges = self.dwarf.unit.ranges.add(RangeList(ranges));
        self.dwarf.unit.get_mut(entry).set(gimli::DW_AT_ranges, AttributeValue::RangeListRef(ranges));
    }

    fn add_function(&mut self, function: &Function, symbol: usize) -> UnitEntryId {
        let mut frame_base = Expression::new();
        frame_base.op(gimli::DW_OP_call_frame_cfa);
        let mut attributes = self.declaration(&function.name, function.position);
        attributes.extend([
            (gimli::DW_AT_external, AttributeValue::Flag(function.linkage == Linkage::Export)),
            (gimli::DW_AT_prototyped, AttributeValue::Flag(true)),
            (gimli::DW_AT_low_pc, AttributeValue::Address(address(symbol, 0))),
            (gimli::DW_AT_high_pc, AttributeValue::Udata(function.bytes.len() as u64)),
            (gimli::DW_AT_frame_base, AttributeValue::Exprloc(frame_base)),
        ]);
        if let Some(result) = function.result {
            attributes.push((gimli::DW_AT_type, self.types.scalar(result, &mut self.dwarf.unit)));
        }
        let root = self.dwarf.unit.root();
        let mut entries = vec![add(&mut self.dwarf.unit, root, gimli::DW_TAG_subprogram, attributes)];
        for (number, scope) in scopes(function).iter().enumerate() {
            if number > 0 {
                let parent = entries[scope.parent];
                entries.push(add(&mut self.dwarf.unit, parent, gimli::DW_TAG_lexical_block, Vec::new()));
                self.set_ranges(entries[number], scope.code.iter().map(|code| range(symbol, code)).collect());
            }
            for (variable, offset) in scope.variables.iter().map(|&variable| &function.variables[variable]) {
                let mut location = Expression::new();
                location.op_fbreg((*offset).into());
                self.add_variable(entries[number], variable, location);
            }
        }
        entries[0]
    }

    fn add_variable(&mut self, parent: UnitEntryId, variable: &DebugVariable, location: Expression) {
        let mut attributes = self.declaration(&variable.name, variable.declared);
        attributes.push((gimli::DW_AT_type, self.types.of(variable.ty, &mut self.dwarf.unit)));
        attributes.push((gimli::DW_AT_location, AttributeValue::Exprloc(location)));
        let tag = if variable.is_parameter { gimli::DW_TAG_formal_parameter } else { gimli::DW_TAG_variable };
        add(&mut self.dwarf.unit, parent, tag, attributes);
    }
}

/// Moves what gimli wrote into the object.
fn copy_sections(file: &mut File, mut sections: Sections<Section>, symbols: &[(SymbolId, u64)]) -> Written {
    let is_mach_o = file.is_mach_o();
    let object = &mut file.object;
    let mut ids = FxHashMap::default();
    sections.for_each(|id, section| -> Written {
        if section.len() > 0 {
            let name = if is_mach_o { id.name().replace('.', "__") } else { id.name().to_string() };
            let segment = object.segment_name(StandardSegment::Debug).to_vec();
            ids.insert(id, object.add_section(segment, name.into_bytes(), SectionKind::Debug));
        }
        Ok(())
    })?;
    sections.for_each_mut(|id, section| {
        let Some(&id) = ids.get(&id) else { return Ok(()) };
        object.set_section_data(id, section.bytes.take(), 1);
        for relocation in &section.relocations {
            let (symbol, distance) = match relocation.target {
                RelocationTarget::Symbol(number) => symbols[number],
                // Apple's linker leaves DWARF in the objects, so offsets between its sections are final.
                RelocationTarget::Section(_) if is_mach_o => {
                    let place = &mut object.section_mut(id).data_mut()[relocation.offset..][..4];
                    place.copy_from_slice(&u32::try_from(relocation.addend)?.to_le_bytes());
                    continue;
                }
                RelocationTarget::Section(target) => (object.section_symbol(ids[&target]), 0),
            };
            let flags = table_relocation(RelocationKind::Absolute, relocation.size);
            let (offset, addend) = (relocation.offset as u64, relocation.addend + distance as i64);
            object.add_relocation(id, Relocation { offset, symbol, addend, flags })?;
        }
        Ok(())
    })
}

/// Mach-O stores an address whole, but a section has none until the file is written. So that is added afterwards.
pub fn add_section_addresses(bytes: &mut [u8]) -> Written {
    let file = object::File::parse(&*bytes)?;
    let Some(info) = file.section_by_name("__debug_info") else { return Ok(()) };
    let (start, _) = info.file_range().ok_or("the section is empty")?;
    let mut additions = Vec::new();
    for (offset, relocation) in info.relocations() {
        if let object::RelocationTarget::Section(section) = relocation.target() {
            additions.push(((start + offset) as usize, file.section_by_index(section)?.address()));
        }
    }
    for (place, address) in additions {
        let word = &mut bytes[place..][..8];
        word.copy_from_slice(&(u64::from_le_bytes((*word).try_into()?) + address).to_le_bytes());
    }
    Ok(())
}
