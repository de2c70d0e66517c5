//! The sections, symbols and relocations of an object file.

use mcc_ir::cfg::{BEFORE_MAIN, Global, Linkage};
use mcc_ir::object::{Code, Function, Relocation, Target};
use mcc_ir::table::index;
use object::write::{self, Mangling, Object, SectionId, StandardSection, Symbol, SymbolId, SymbolSection};
use object::{
    Architecture, BinaryFormat, Endianness, RelocationEncoding, RelocationFlags, RelocationKind,
    SectionFlags, SectionKind, SymbolFlags, SymbolKind, SymbolScope, elf, macho,
};
use rustc_hash::FxHashMap;

use super::symbols::{DATA_ALIGNMENT, Names, SHADOW_STACK, Storage};
use crate::shared::options;

pub(super) type Written<T = ()> = Result<T, Box<dyn std::error::Error>>;

/// An object file in the making.
pub(super) struct File<'a> {
    pub code: &'a Code,
    pub object: Object<'static>,
    pub text: SectionId,
    /// The symbol of each function and global that is defined here.
    functions: Vec<Option<SymbolId>>,
    pub globals: Vec<Option<SymbolId>>,
    names: Names<'a>,
    /// An import gets its symbol when it is first used, so that an unused prototype needs no definition.
    /// The exported functions are here from the start, since an import of the same name means them.
    imports: FxHashMap<String, SymbolId>,
    /// By their bits, and the number of copies.
    constants: FxHashMap<(u64, usize), Address>,
}

/// A symbol, and a distance from it.
type Address = (SymbolId, i64);

impl<'a> File<'a> {
    pub fn new(code: &'a Code, target: options::Target) -> File<'a> {
        let format = if target == options::Target::MacOs { BinaryFormat::MachO } else { BinaryFormat::Elf };
        let mut object = Object::new(format, Architecture::X86_64, Endianness::Little);
        object.set_mangling(Mangling::None);
        let text = object.section_id(StandardSection::Text);
        if format == BinaryFormat::MachO {
            let mut version = write::MachOBuildVersion::default();
            version.platform = macho::PLATFORM_MACOS;
            version.minos = macho::Version::new(11, 0, 0);
            object.set_macho_build_version(version);
            object.set_subsections_via_symbols();
        } else {
            // Without this empty section the linker makes the stack executable.
            object.add_section(Vec::new(), b".note.GNU-stack".to_vec(), SectionKind::Other);
            object.add_elf_gnu_property_u32(elf::GNU_PROPERTY_X86_FEATURE_1_AND, SHADOW_STACK);
            if let Some(name) = code.files.first() {
                object.add_file_symbol(name.replace('\0', "").into_bytes());
            }
        }
        File {
            code,
            object,
            text,
            functions: vec![None; code.functions.len()],
            globals: Vec::new(),
            names: Names::new(code, target),
            imports: FxHashMap::default(),
            constants: FxHashMap::default(),
        }
    }

    pub fn is_mach_o(&self) -> bool {
        self.object.format() == BinaryFormat::MachO
    }

    /// Where a function is in the text section.
    pub fn start_of(&self, function: usize) -> u64 {
        self.object.symbol(self.functions[function].expect("the function is defined")).value
    }

    pub fn add_functions(&mut self) {
        const TRAP: u8 = 0xCC;
        let mut text = Vec::with_capacity(self.code.functions.iter().map(|f| f.bytes.len() + 16).sum());
        let mut greatest_alignment = 16;
        for (number, function) in self.code.definitions() {
            let alignment = function.alignment as usize;
            greatest_alignment = alignment.max(greatest_alignment);
            text.resize(text.len().next_multiple_of(alignment), TRAP);
            let name = self.names.symbol(&function.name, function.linkage);
            let symbol = add_symbol(&mut self.object, name.clone(), SymbolKind::Text, function.linkage);
            if function.linkage == Linkage::Export {
                self.imports.insert(name, symbol);
            }
            self.object.set_symbol_data(symbol, self.text, text.len() as u64, function.bytes.len() as u64);
            self.functions[number] = Some(symbol);
            text.extend_from_slice(&function.bytes);
        }
        self.object.set_section_data(self.text, text, greatest_alignment as u64);
    }

    /// Lists [`BEFORE_MAIN`] among the program's initializers, if it is defined here.
    pub fn add_initializer(&mut self) -> Written {
        let Some((number, _)) = self.code.definitions().find(|(_, function)| function.name == BEFORE_MAIN)
        else {
            return Ok(());
        };
        let (segment, name, flags) = match self.is_mach_o() {
            true => (
                "__DATA",
                "__mod_init_func",
                SectionFlags::MachO { flags: macho::S_MOD_INIT_FUNC_POINTERS.into(), reserved2: 0 },
            ),
            false => (
                "",
                ".init_array",
                SectionFlags::Elf { sh_type: elf::SHT_INIT_ARRAY, sh_flags: elf::SHF_ALLOC | elf::SHF_WRITE },
            ),
        };
        let section = self.object.add_section(segment.into(), name.into(), SectionKind::Data);
        self.object.section_mut(section).flags = flags;
        self.object.set_section_data(section, vec![0; 8], 8);
        let symbol = self.functions[number].expect("the function is defined");
        let flags = table_relocation(RelocationKind::Absolute, 8);
        Ok(self.object.add_relocation(section, write::Relocation { offset: 0, symbol, addend: 0, flags })?)
    }

    pub fn add_global(&mut self, global: &Global) -> Option<SymbolId> {
        if global.linkage == Linkage::Import {
            return None;
        }
        let name = self.names.symbol(&global.name, global.linkage);
        let symbol = add_symbol(&mut self.object, name, SymbolKind::Data, global.linkage);
        let (bytes, storage) = (global.listed_bytes(), Storage::of(global));
        let section = self.object.section_id(match storage {
            Storage::Constant => StandardSection::ReadOnlyData,
            Storage::Data => StandardSection::Data,
            Storage::Zeroed => StandardSection::UninitializedData,
        });
        match storage {
            Storage::Zeroed => {
                self.object.add_symbol_bss(symbol, section, global.bytes() as u64, DATA_ALIGNMENT)
            }
            _ => self.object.add_symbol_data(symbol, section, &bytes, DATA_ALIGNMENT),
        };
        Some(symbol)
    }

    /// Adds read-only bytes that have no name in the program.
    fn add_literal(&mut self, bytes: &[u8], alignment: u64) -> Address {
        let section = self.object.section_id(StandardSection::ReadOnlyData);
        let offset = self.object.append_section_data(section, bytes, alignment);
        if !self.is_mach_o() {
            return (self.object.section_symbol(section), offset as i64);
        }
        // Apple's linker splits a section at its symbols, and drops those that begin with `l`.
        let name = format!("l_literal.{offset}");
        let symbol = add_symbol(&mut self.object, name, SymbolKind::Data, Linkage::Internal);
        self.object.set_symbol_data(symbol, section, offset, bytes.len() as u64);
        (symbol, 0)
    }

    fn constant(&mut self, bits: u64, copies: usize) -> Address {
        if let Some(&known) = self.constants.get(&(bits, copies)) {
            return known;
        }
        let address = self.add_literal(&bits.to_le_bytes().repeat(copies), 8 * copies as u64);
        self.constants.insert((bits, copies), address);
        address
    }

    fn import(&mut self, name: &str) -> SymbolId {
        let entry = self.imports.entry(self.names.symbol(name, Linkage::Import));
        *entry.or_insert_with_key(|name| {
            add_symbol(&mut self.object, name.clone(), SymbolKind::Unknown, Linkage::Import)
        })
    }

    pub fn add_relocations(&mut self, start: u64, function: &Function) -> Written {
        let table_bytes =
            |table: &Vec<u32>| table.iter().flat_map(|entry| entry.to_le_bytes()).collect::<Vec<_>>();
        let tables: Vec<_> = function
            .jump_tables
            .iter()
            .map(|table| self.add_literal(&table_bytes(table), DATA_ALIGNMENT))
            .collect();
        let code = self.code;
        for relocation in &function.relocations {
            let offset = start + u64::from(relocation.offset);
            let (symbol, distance) = match relocation.target {
                Target::Function(callee) => match self.functions[index(callee)] {
                    Some(_) if !self.is_mach_o() => {
                        self.resolve_call(offset, index(callee), relocation.addend)?;
                        continue;
                    }
                    Some(symbol) => (symbol, 0),
                    None => (self.import(&code.functions[index(callee)].name), 0),
                },
                Target::Global(global) | Target::GotEntry(global) => (
                    self.globals[index(global)].unwrap_or_else(|| self.import(&code.globals[global].name)),
                    0,
                ),
                Target::Constant(bits) => self.constant(bits, 1),
                Target::Vector(bits) => self.constant(bits, 4),
                Target::JumpTable(number) => tables[number as usize],
            };
            let (flags, addend) =
                if self.is_mach_o() { mach_o_kind(relocation) } else { elf_kind(relocation) };
            let relocation = write::Relocation { offset, symbol, addend: distance + addend, flags };
            self.object.add_relocation(self.text, relocation)?;
        }
        Ok(())
    }

    /// A call within the file never goes through the dynamic linker, even in a shared library: the
    /// caller may rely on what it knows of this very callee.
    fn resolve_call(&mut self, offset: u64, callee: usize, addend: i32) -> Written {
        let distance = i32::try_from(self.start_of(callee) as i64 + i64::from(addend) - offset as i64)?;
        let text = self.object.section_mut(self.text).data_mut();
        text[offset as usize..][..4].copy_from_slice(&distance.to_le_bytes());
        Ok(())
    }
}

fn add_symbol(object: &mut Object, name: String, kind: SymbolKind, linkage: Linkage) -> SymbolId {
    object.add_symbol(Symbol {
        name: name.into_bytes(),
        value: 0,
        size: 0,
        kind,
        scope: if linkage == Linkage::Internal { SymbolScope::Compilation } else { SymbolScope::Dynamic },
        weak: false,
        section: SymbolSection::Undefined,
        flags: SymbolFlags::None,
    })
}

fn elf_kind(relocation: &Relocation) -> (RelocationFlags, i64) {
    let r_type = match relocation.target {
        Target::Function(_) => elf::R_X86_64_PLT32,
        Target::GotEntry(_) => elf::R_X86_64_REX_GOTPCRELX,
        _ => elf::R_X86_64_PC32,
    };
    (RelocationFlags::Elf { r_type }, relocation.addend.into())
}

fn mach_o_kind(relocation: &Relocation) -> (RelocationFlags, i64) {
    // Mach-O has a kind for each size of immediate that may follow the four bytes.
    let (r_type, immediate) = match (relocation.target, relocation.addend) {
        (Target::Function(_), _) => (macho::X86_64_RELOC_BRANCH, 0),
        (Target::GotEntry(_), _) => (macho::X86_64_RELOC_GOT_LOAD, 0),
        (_, -5) => (macho::X86_64_RELOC_SIGNED_1, 1),
        (_, -6) => (macho::X86_64_RELOC_SIGNED_2, 2),
        (_, -8) => (macho::X86_64_RELOC_SIGNED_4, 4),
        _ => (macho::X86_64_RELOC_SIGNED, 0),
    };
    // The `object` crate adds the immediate's size to the stored addend, and so does the linker.
    (RelocationFlags::MachO { r_type, r_pcrel: true, r_length: 2 }, i64::from(relocation.addend) - immediate)
}

/// A relocation in one of the tables that describe the code.
pub(super) fn table_relocation(kind: RelocationKind, bytes: u8) -> RelocationFlags {
    RelocationFlags::Generic { kind, encoding: RelocationEncoding::Generic, size: bytes * 8 }
}
