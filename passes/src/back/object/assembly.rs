//! The listing of `-S`. It is made by decoding the bytes that an object would hold, so the two
//! cannot disagree. The syntax is AT&T's, in which no name can be mistaken for a register.
//!
//! ```text
//!                           ## x.mc:4: e brematura anche, se n maggiore di 0
//! 48 85 ff 7f f8     =>     test %rdi, %rdi
//!                           jg .L0_1
//! ```

use std::collections::BTreeSet;
use std::fmt::Write;

use iced_x86::{GasFormatter, Mnemonic};
use mcc_ir::cfg::{Global, GlobalId, Linkage};
use mcc_ir::listing::commas;
use mcc_ir::object::{Code, Decoded, Function, Reference, Target, disassemble, use_plain_numbers};
use mcc_ir::source::{Position, Source};
use mcc_ir::table::index;

use super::symbols::{DATA_ALIGNMENT, Names, SHADOW_STACK, Storage};
use super::unwind::{self, Change};
use crate::shared::options::{self, Options};

/// How much of a source line a comment quotes, in characters.
const LONGEST_QUOTE: usize = 120;

/// `sources` are the files whose lines may be quoted.
pub fn write(code: &Code, options: &Options, sources: &[&Source]) -> String {
    let source_called = |name: &String| sources.iter().copied().find(|source| source.name == *name);
    let mut writer = Writer {
        code,
        names: Names::new(code, options.target),
        sources: code.files.iter().map(source_called).collect(),
        is_mach_o: options.target == options::Target::MacOs,
        debug: options.debug_directory.is_some(),
        formatter: GasFormatter::new(),
        constants: BTreeSet::new(),
        text: String::new(),
    };
    use_plain_numbers(&mut writer.formatter);
    writer.module();
    writer.text
}

struct Writer<'a> {
    code: &'a Code,
    names: Names<'a>,
    /// One for each of the code's files.
    sources: Vec<Option<&'a Source>>,
    is_mach_o: bool,
    debug: bool,
    formatter: GasFormatter,
    /// Their bits, and the number of copies.
    constants: BTreeSet<(u64, u64)>,
    text: String,
}

/// Adds one indented line.
macro_rules! put {
    ($writer:expr, $($format:tt)*) => {{
        let line = format!($($format)*);
        writeln!($writer.text, "\t{line}").expect("writing to a string cannot fail")
    }};
}

impl Writer<'_> {
    fn module(&mut self) {
        let code = self.code;
        if self.is_mach_o {
            put!(self, ".build_version macos, 11, 0");
        }
        if self.debug {
            for (name, number) in code.files.iter().zip(1..) {
                put!(self, ".file {number} {}", string_literal(name.bytes()));
            }
        }
        for (number, function) in code.definitions() {
            self.function(number, function);
        }
        for global in code.globals.values().filter(|global| global.linkage != Linkage::Import) {
            self.global(global);
        }
        for (bits, copies) in std::mem::take(&mut self.constants) {
            self.start_data(Storage::Constant, &self.constant_label(bits, copies), 8 * copies);
            (0..copies).for_each(|_| put!(self, ".quad {bits:#x}"));
        }
        self.text.push('\n');
        if self.is_mach_o {
            put!(self, ".subsections_via_symbols");
        } else {
            put!(self, ".section .note.gnu.property, \"a\", @note");
            put!(self, ".balign 8");
            put!(self, ".long 4, 16, 5");
            put!(self, ".asciz \"GNU\"");
            put!(self, ".long 0xc0000002, 4, {SHADOW_STACK}, 0");
            put!(self, ".section .note.GNU-stack, \"\", @progbits");
        }
    }

    fn label(&mut self, label: &str) {
        self.text.extend([label, ":\n"]);
    }

    /// A label that the assembler keeps out of the symbol table.
    fn local(&self, name: String) -> String {
        format!("{}L{name}", if self.is_mach_o { "" } else { "." })
    }

    /// A label for nameless data. Apple's linker must see it, to tell that data from what precedes it.
    fn literal(&self, name: String) -> String {
        if self.is_mach_o { format!("l{name}") } else { self.local(name) }
    }

    fn symbol(&self, name: &str, linkage: Linkage) -> String {
        let symbol = self.names.symbol(name, linkage);
        let is_plain = symbol.starts_with(|first: char| first.is_ascii_alphabetic() || first == '_')
            && symbol.chars().all(|character| character.is_ascii_alphanumeric() || "_.$".contains(character));
        if is_plain { symbol } else { format!("\"{symbol}\"") }
    }

    fn function(&mut self, number: usize, function: &Function) {
        let symbol = self.symbol(&function.name, function.linkage);
        self.text.push('\n');
        put!(self, ".text");
        put!(self, ".balign {}", function.alignment);
        if function.linkage == Linkage::Export {
            put!(self, ".globl {symbol}");
        }
        if !self.is_mach_o {
            put!(self, ".type {symbol}, @function");
        }
        self.label(&symbol);
        put!(self, ".cfi_startproc");
        if self.is_mach_o {
            // A no-op that keeps the assembler from making a compact entry, which allows only one epilogue.
            put!(self, ".cfi_escape 0");
        }
        let labels = Labels::of(number, function);
        self.body(function, &labels);
        put!(self, ".cfi_endproc");
        if !self.is_mach_o {
            put!(self, ".size {symbol}, . - {symbol}");
        }
        for (table, entries) in function.jump_tables.iter().enumerate() {
            self.start_data(Storage::Constant, &self.literal(format!("T{number}_{table}")), DATA_ALIGNMENT);
            for &entry in entries {
                put!(self, ".long {} - {}", self.local(labels.at(entry)), self.local(labels.at(0)));
            }
        }
    }

    fn body(&mut self, function: &Function, labels: &Labels) {
        let mut changes = unwind::changes(function).into_iter().peekable();
        let mut label_offsets = labels.offsets.iter().peekable();
        let mut last_line = (0, 0);
        let mut is_padded = false;
        for decoded in disassemble(function) {
            while let Some((_, change)) = changes.next_if(|&(offset, _)| offset <= decoded.offset) {
                match change {
                    Change::FrameSize(size) => put!(self, ".cfi_def_cfa_offset {size}"),
                    Change::Saved(register, place) => put!(self, ".cfi_offset {}, {place}", register.0),
                    Change::Restored(register) => put!(self, ".cfi_restore {}", register.0),
                }
            }
            if decoded.instruction.mnemonic() == Mnemonic::Nop {
                is_padded = true;
                continue;
            }
            if std::mem::take(&mut is_padded) {
                put!(self, ".balign {}", 1 << (decoded.offset | function.alignment).trailing_zeros());
            }
            while let Some(&offset) = label_offsets.next_if(|&&offset| offset <= decoded.offset) {
                self.label(&self.local(labels.at(offset)));
            }
            let position = function.position_at(decoded.offset);
            if position.line != 0 && last_line != (position.file, position.line) {
                last_line = (position.file, position.line);
                self.source_line(position);
            }
            self.instruction(&decoded, labels);
        }
        // A jump that is never taken may lead past the last instruction.
        for &offset in label_offsets {
            self.label(&self.local(labels.at(offset)));
        }
    }

    fn source_line(&mut self, position: Position) {
        let Position { file, line, column } = position;
        let Some(name) = self.code.files.get(file as usize) else { return };
        let text = self.sources[file as usize].and_then(|source| Some(source.slice(source.line_span(line)?)));
        let quote: String = text.unwrap_or_default().chars().take(LONGEST_QUOTE).collect();
        // After a single `#`, an assembler would take some texts for directives.
        let comment = format!("## {name}:{line}: {}", quote.trim()).replace(char::is_control, " ");
        put!(self, "{}", comment.trim_end());
        if self.debug {
            put!(self, ".loc {} {line} {column}", file + 1);
        }
    }

    fn instruction(&mut self, decoded: &Decoded, labels: &Labels) {
        let place = decoded.reference.map(|reference| match reference {
            Reference::Offset(offset) => self.local(labels.at(offset)),
            Reference::Relocated(target, 0) => self.target(target, labels.function),
            Reference::Relocated(target, addend) => {
                format!("{}{addend:+}", self.target(target, labels.function))
            }
        });
        let text = decoded.text(&mut self.formatter, place.as_deref(), |place| format!("{place}(%rip)"));
        put!(self, "{text}");
    }

    fn target(&mut self, target: Target, function: usize) -> String {
        let global = |id: GlobalId| self.symbol(&self.code.globals[id].name, self.code.globals[id].linkage);
        match target {
            Target::Function(callee) => {
                let callee = &self.code.functions[index(callee)];
                let suffix = if callee.linkage == Linkage::Import && !self.is_mach_o { "@PLT" } else { "" };
                self.symbol(&callee.name, callee.linkage) + suffix
            }
            Target::Global(id) => global(id),
            Target::GotEntry(id) => global(id) + "@GOTPCREL",
            Target::JumpTable(table) => self.literal(format!("T{function}_{table}")),
            Target::Constant(bits) | Target::Vector(bits) => {
                let copies = if matches!(target, Target::Vector(_)) { 4 } else { 1 };
                self.constants.insert((bits, copies));
                self.constant_label(bits, copies)
            }
        }
    }

    fn constant_label(&self, bits: u64, copies: u64) -> String {
        self.literal(format!("{}{bits:x}", if copies == 1 { 'C' } else { 'V' }))
    }

    fn start_data(&mut self, storage: Storage, label: &str, alignment: u64) {
        let section = match storage {
            Storage::Constant if self.is_mach_o => ".const",
            Storage::Constant => ".section .rodata",
            Storage::Zeroed if !self.is_mach_o => ".bss",
            Storage::Zeroed | Storage::Data => ".data",
        };
        self.text.push('\n');
        put!(self, "{section}");
        put!(self, ".balign {alignment}");
        self.label(label);
    }

    fn global(&mut self, global: &Global) {
        let (symbol, storage) = (self.symbol(&global.name, global.linkage), Storage::of(global));
        let size = global.element_type.bytes() as usize;
        self.start_data(storage, &symbol, DATA_ALIGNMENT);
        match (storage, size) {
            (Storage::Zeroed, _) => put!(self, ".zero {}", global.bytes()),
            (_, 1) => global.elements.chunks(64).for_each(|bytes| {
                put!(self, ".ascii {}", string_literal(bytes.iter().map(|&byte| byte as u8)));
            }),
            _ => global.elements.chunks(8).for_each(|elements| {
                put!(self, "{} {}", if size == 4 { ".long" } else { ".quad" }, commas(elements));
            }),
        }
        if !self.is_mach_o {
            put!(self, ".type {symbol}, @object");
            put!(self, ".size {symbol}, . - {symbol}");
        }
    }
}

/// The places in one function that need a label.
struct Labels {
    function: usize,
    /// In rising order.
    offsets: Vec<u32>,
}

impl Labels {
    fn of(number: usize, function: &Function) -> Labels {
        let mut offsets = BTreeSet::new();
        for decoded in disassemble(function) {
            if let Some(Reference::Offset(offset)) = decoded.reference {
                offsets.insert(offset);
            }
        }
        // A table's entries count from the start.
        offsets.extend(function.jump_tables.iter().flat_map(|table| table.iter().chain([&0])));
        Labels { function: number, offsets: offsets.into_iter().collect() }
    }

    fn at(&self, offset: u32) -> String {
        format!("{}_{}", self.function, self.offsets.partition_point(|&other| other < offset))
    }
}

fn string_literal(bytes: impl Iterator<Item = u8>) -> String {
    let escape = |byte: u8| match byte {
        b'\n' => "\\n".to_string(),
        b'"' | b'\\' => format!("\\{}", byte as char),
        b' '..=b'~' => (byte as char).to_string(),
        _ => format!("\\{byte:03o}"),
    };
    format!("\"{}\"", bytes.map(escape).collect::<String>())
}
