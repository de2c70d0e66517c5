//! Packs the encoded functions and the data into an object file: ELF, or Mach-O for macOS.
//!
//! Where an instruction needs an address that only the linker knows, the file has a relocation.
//!
//! ```text
//! main:  e8 00 00 00 00   call putchar    =>    .text       e8 00 00 00 00
//!                                               .symtab     main = .text+0, putchar undefined
//!                                               .rela.text  at 1: R_X86_64_PLT32 putchar-4
//! ```

use mcc_ir::diagnostic::Diagnostic;
use mcc_ir::object::Code;

use super::file::{File, Written};
use super::{debug_info, unwind};
use crate::shared::options::Options;

pub fn run(code: &Code, options: &Options) -> Result<Vec<u8>, Diagnostic> {
    write_file(code, options)
        .map_err(|error| Diagnostic::file_error(format!("the program does not fit an object file: {error}")))
}

fn write_file(code: &Code, options: &Options) -> Written<Vec<u8>> {
    let mut file = File::new(code, options.target);
    file.add_functions();
    unwind::add_table(&mut file)?;
    file.add_initializer()?;
    file.globals = code.globals.values().map(|global| file.add_global(global)).collect();
    for (number, function) in code.definitions() {
        file.add_relocations(file.start_of(number), function)?;
    }
    if let Some(directory) = &options.debug_directory {
        debug_info::add_sections(&mut file, directory, options.level)?;
    }
    let mut bytes = file.object.write()?;
    if file.is_mach_o() && options.debug_directory.is_some() {
        debug_info::add_section_addresses(&mut bytes)?;
    }
    Ok(bytes)
}
