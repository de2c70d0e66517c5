//! Supplies the routines of run-time support that the program imports, and those that they use in
//! turn. They become internal functions, so an object needs the C library and nothing else.
//!
//! ```text
//! import function @mcc.fail(i64)      =>      function @mcc.fail(i64) { … }
//!                                             import function @c.abort()
//! ```

use std::sync::OnceLock;

use mcc_ir::cfg::{Function, FunctionId, Global, GlobalId, Linkage, Module, Op};
use mcc_ir::diagnostic::Diagnostic;
use mcc_ir::source::{Position, Source};
use mcc_ir::table::{Table, ids};

use crate::shared::analysis::callees;
use crate::shared::edit::{map_callees, promote_variables};
use crate::shared::options::{Avx2, Options, Target};

/// One file of routines. It is parsed only if one of them is needed.
struct Library {
    text: &'static str,
    module: OnceLock<Module>,
}

const fn library(text: &'static str) -> Library {
    Library { text, module: OnceLock::new() }
}

static GLIBC_STREAMS: Library = library(include_str!("streams_glibc.ir"));
static PORTABLE_STREAMS: Library = library(include_str!("streams_portable.ir"));
static AVX2_ASKED: Library = library(include_str!("avx2_asked.ir"));
static AVX2_ASSUMED: Library = library(include_str!("avx2_assumed.ir"));
static LINUX_SIGNALS: Library = library(include_str!("signals_linux.ir"));
static MACOS_SIGNALS: Library = library(include_str!("signals_macos.ir"));
static COMMON: [Library; 9] = [
    library(include_str!("print.ir")),
    library(include_str!("read.ir")),
    library(include_str!("scan.ir")),
    library(include_str!("locale.ir")),
    library(include_str!("fail.ir")),
    library(include_str!("lanes.ir")),
    library(include_str!("strings.ir")),
    library(include_str!("string_io.ir")),
    library(include_str!("string_numbers.ir")),
];

impl Library {
    fn defines(&self, name: &str) -> bool {
        let heading = format!("function @{name}(");
        self.text.match_indices(&heading).any(|(offset, _)| !self.text[..offset].ends_with("import "))
    }

    fn module(&self) -> &Module {
        self.module.get_or_init(|| {
            let source = Source::new("runtime", self.text.to_string());
            mcc_ir::text::parse(&source)
                .unwrap_or_else(|error| panic!("run-time support is valid IR: {error:?}"))
        })
    }
}

pub fn run(module: &mut Module, options: &Options) -> Result<(), Diagnostic> {
    let avx2 = if options.features.avx2 == Avx2::Present { &AVX2_ASSUMED } else { &AVX2_ASKED };
    let streams = if options.target == Target::LinuxGnu { &GLIBC_STREAMS } else { &PORTABLE_STREAMS };
    let signals = if options.target == Target::MacOs { &MACOS_SIGNALS } else { &LINUX_SIGNALS };
    module.globals.values_mut().for_each(|global| rename_stream(global, options.target));
    let mut pending: Vec<FunctionId> = ids(&module.functions).rev().collect();
    while let Some(import) = pending.pop() {
        let Function { name, linkage, .. } = &module.functions[import];
        if *linkage != Linkage::Import || !name.contains('.') || name.starts_with("c.") {
            continue;
        }
        let Some(library) =
            [streams, avx2, signals].into_iter().chain(&COMMON).find(|library| library.defines(name))
        else {
            continue;
        };
        let library = library.module();
        let routine = &library.functions[library.function_named(name).expect("its heading is in the text")];
        declare(module, routine)?;
        let mut routine = routine.clone();
        let mut declared = Table::new(&library.functions, import);
        for callee in callees(&routine) {
            declared[callee] = declare(module, &library.functions[callee])?;
            pending.push(declared[callee]);
        }
        map_callees(&mut routine, |callee| declared[callee]);
        let mut globals = Table::new(&library.globals, None);
        for value in routine.values.values() {
            if let Op::GlobalAddress(global) = value.op {
                globals[global] = Some(copy_global(module, &library.globals[global], options.target));
            }
        }
        routine.map_globals(|global| globals[global]);
        promote_variables(&mut routine);
        forget_positions(&mut routine);
        module.functions[import] = routine;
    }
    Ok(())
}

/// The program's own entry for a function of the library.
fn declare(module: &mut Module, function: &Function) -> Result<FunctionId, Diagnostic> {
    let Function { name, params, results, .. } = function;
    let Some(known) = module.function_named(name) else {
        let import = Function::new(name.clone(), Linkage::Import, params.clone(), results.clone());
        return Ok(module.functions.alloc(import));
    };
    if module.functions[known].params != *params || module.functions[known].results != *results {
        let message = format!("`@{name}` belongs to run-time support, which gives it another type");
        return Err(Diagnostic::file_error(message));
    }
    Ok(known)
}

fn copy_global(module: &mut Module, global: &Global, target: Target) -> GlobalId {
    let mut global = global.clone();
    rename_stream(&mut global, target);
    let known = module.globals.iter().find(|(_, known)| known.name == global.name).map(|(id, _)| id);
    known.unwrap_or_else(|| module.globals.alloc(global))
}

fn rename_stream(global: &mut Global, target: Target) {
    if let (Target::MacOs, Some(stream @ ("stdin" | "stdout" | "stderr"))) =
        (target, global.name.strip_prefix("c."))
    {
        global.name = format!("c.__{stream}p");
    }
}

/// Its lines are not lines of the program's files.
fn forget_positions(routine: &mut Function) {
    routine.position = Position::NONE;
    routine.values.values_mut().for_each(|value| value.position = Position::NONE);
    routine.blocks.values_mut().for_each(|block| block.position = Position::NONE);
}
