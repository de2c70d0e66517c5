//! Writes a core program as C99 or C++, for people to read and for any machine to build.
//!
//! ```text
//! loop {                                 do {
//!   print n / 2                    =>        printf("%" PRId64 "\n", n / 2);
//!   n = n - 1                                n = wrap_sub(n, 1);
//! } while n > 0                          } while (n > 0);
//! ```
//!
//! Where C leaves something open that core does not, the plain form is kept if it is certain to mean
//! the same. Otherwise overflow goes through a helper, and the order of evaluation through a temporary.

mod arithmetic;
mod control;
mod expression;
mod fragment;
mod function;
mod helpers;
mod names;
mod pragmas;
mod statement;

use std::path::Path;

use mcc_ir::core::{CallEffects, Callee, FunctionId, Program, Type, for_each_statement};
use mcc_ir::diagnostic::Diagnostic;
use mcc_ir::listing::commas;
use mcc_ir::table::Table;
use mcc_ir::{cfg, core};

use self::fragment::quoted;
use self::function::Writer;
use self::names::Names;
use crate::front::core::count_references;
use crate::shared::c_library::is_library_name;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    C,
    Cpp,
}

/// A file that means what the program does. The program must be as its front end made it.
pub fn source(program: &Program, dialect: Dialect) -> Result<String, Diagnostic> {
    // C has no destructors, so it must be told when to free a string.
    let mut counted;
    let mut program = program;
    if dialect == Dialect::C && program.uses_strings() {
        counted = program.clone();
        count_references::count(&mut counted);
        program = &counted;
    }
    let unit = Unit::new(program, dialect, false);
    let mut names = unit.names.clone();
    let mut paragraphs = vec![unit.result_structs(), unit.globals()];
    let (mut prototypes, mut definitions) = (String::new(), Vec::new());
    for (id, function) in program.functions.iter() {
        let mut writer = Writer::new(&unit, id, &mut names);
        if unit.has_stand_in(id) {
            prototypes += &format!("{};\n", writer.head());
        } else if program.entry != Some(id) {
            prototypes += &unit.prototype(id, &writer.head());
        }
        definitions.extend(function.body.as_ref().map(|body| writer.definition(body)));
        if unit.has_stand_in(id) {
            let (head, body) = writer.stand_in();
            definitions.push(format!("{}{head} {{ {body} }}\n", unit.prototype(id, &head)));
        }
        writer.finish();
    }
    paragraphs.push(prototypes);
    paragraphs.extend(definitions);
    let code = join(paragraphs);
    let support = helpers::support(&code, &program.file, dialect);
    unit.check_symbols(&support)?;
    Ok(join(vec![unit.banner("Translated"), support, pragmas::needed_by(program), code]))
}

/// The declarations of the functions that C and C++ may call.
pub fn header(program: &Program) -> Result<String, Diagnostic> {
    let unit = Unit::new(program, Dialect::C, true);
    let mut names = unit.names.clone();
    let mut prototypes = String::new();
    for (id, function) in program.functions.iter() {
        if function.public && function.body.is_some() && program.entry != Some(id) {
            let writer = Writer::new(&unit, id, &mut names);
            prototypes += &unit.prototype(id, &writer.head());
            writer.finish();
        }
    }
    let stem = Path::new(&program.file).file_name().unwrap_or_default().to_string_lossy();
    let guard = format!("MCC_{}_H", names::ascii(&stem).to_uppercase());
    Ok(join(vec![
        unit.banner("Declarations written"),
        format!("#ifndef {guard}\n#define {guard}\n"),
        "#include <stdbool.h>\n#include <stdint.h>\n".into(),
        helpers::symbol_macro(&prototypes),
        "#ifdef __cplusplus\nextern \"C\" {\n#endif\n".into(),
        prototypes,
        "#ifdef __cplusplus\n}\n#endif\n".into(),
        "#endif\n".into(),
    ]))
}

fn join(mut paragraphs: Vec<String>) -> String {
    paragraphs.retain(|paragraph| !paragraph.is_empty());
    paragraphs.join("\n")
}

/// What all the functions of a file share.
struct Unit<'a> {
    program: &'a Program,
    dialect: Dialect,
    effects: CallEffects,
    /// The names at file scope.
    names: Names,
    functions: Table<core::Function, String>,
    /// For each function with several results, the name of their struct.
    structs: Table<core::Function, String>,
    globals: Table<core::Variable, String>,
    /// Whether code in other files may call the public functions.
    is_open: bool,
    is_header: bool,
}

impl<'a> Unit<'a> {
    fn new(program: &'a Program, dialect: Dialect, is_header: bool) -> Unit<'a> {
        let mut names = Names::new(dialect);
        let is_foreign =
            |function: &core::Function| function.body.is_none() && !names.is_reserved_in_file(&function.name);
        let is_open = is_header || program.entry.is_none() || program.functions.values().any(is_foreign);
        let mut functions = Table::new(&program.functions, String::new());
        // A name that can stay as it is comes first, so that no renamed one takes it.
        for (id, function) in program.functions.iter() {
            if program.entry == Some(id) {
                functions[id] = "main".into();
            } else if (is_header || function.name.is_ascii()) && names.claim_in_file(&function.name) {
                functions[id] = function.name.clone();
            }
        }
        let mut structs = Table::new(&program.functions, String::new());
        for (id, function) in program.functions.iter() {
            if functions[id].is_empty() {
                functions[id] = names.fresh_in_file(&function.name);
            }
            if function.results.len() > 1 {
                structs[id] = names.fresh_in_file(&format!("{}_results", function.name));
            }
        }
        let mut globals = Table::new(&program.globals, String::new());
        program.globals.iter().for_each(|(id, global)| globals[id] = names.fresh_in_file(&global.name));
        Unit {
            program,
            dialect,
            effects: CallEffects::new(program),
            names,
            functions,
            structs,
            globals,
            is_open,
            is_header,
        }
    }

    fn banner(&self, what: &str) -> String {
        format!("// {what} by mcc from {}.\n", quoted(&self.program.file))
    }

    fn type_name(&self, ty: Type) -> &'static str {
        match ty {
            Type::String if self.dialect == Dialect::C => "String",
            Type::String => "std::string",
            Type::Pointer(target) => scalar_name(target),
            _ => scalar_name(ty.lowered()),
        }
    }

    fn declaration(&self, ty: Type, name: &str) -> String {
        format!("{} {}{name}", self.type_name(ty), if matches!(ty, Type::Pointer(_)) { "*" } else { "" })
    }

    fn result_structs(&self) -> String {
        let several = self.program.functions.iter().filter(|(_, function)| function.results.len() > 1);
        let define = |(id, function): (FunctionId, &core::Function)| {
            let field = |(number, &ty)| self.declaration(ty, &format!("r{number}; "));
            let fields: String = (1..).zip(&function.results).map(field).collect();
            match self.dialect {
                Dialect::C => format!("typedef struct {{ {fields}}} {};\n", self.structs[id]),
                Dialect::Cpp => format!("struct {} {{ {fields}}};\n", self.structs[id]),
            }
        };
        several.map(define).collect()
    }

    fn globals(&self) -> String {
        let define = |(id, global): (_, &core::Variable)| {
            format!("static {};\n", self.declaration(global.ty, &self.globals[id]))
        };
        self.program.globals.iter().map(define).collect()
    }

    /// Whether the linker must know the function by the name that it has in the source.
    fn is_symbol(&self, id: FunctionId) -> bool {
        let function = &self.program.functions[id];
        let is_exported = function.public && self.is_open;
        function.body.is_none() || is_exported && self.program.entry != Some(id)
    }

    /// A compiler takes a call to the symbol `round` for the C library's, and may work it out by itself. So such a
    /// function is static, and another that only calls it has the symbol.
    fn has_stand_in(&self, id: FunctionId) -> bool {
        let function = &self.program.functions[id];
        !self.is_header && self.is_symbol(id) && function.body.is_some() && is_library_name(&function.name)
    }

    fn is_static(&self, id: FunctionId) -> bool {
        self.has_stand_in(id) || !self.is_symbol(id) && self.program.entry != Some(id)
    }

    fn prototype(&self, id: FunctionId, head: &str) -> String {
        let name = &self.program.functions[id].name;
        if !self.is_symbol(id) {
            return format!("{head};\n");
        }
        let linkage = if self.dialect == Dialect::Cpp { "extern \"C\" " } else { "" };
        let label = if *name == self.functions[id] {
            String::new()
        } else {
            format!(" LINKER_NAME({})", quoted(name))
        };
        format!("{linkage}{head}{label};\n")
    }

    /// The static functions that no other calls. A C compiler would warn of them.
    fn unused_functions(&self) -> Vec<&str> {
        let mut is_used = Table::new(&self.program.functions, false);
        for (caller, function) in self.program.functions.iter() {
            for_each_statement(function.statements(), &mut |statement| {
                statement.for_each_call(&mut |call| match call.callee {
                    Callee::Function(callee) if callee != caller => is_used[callee] = true,
                    _ => {}
                });
            });
        }
        let unused = self.program.functions.iter().filter(|&(id, _)| self.is_static(id) && !is_used[id]);
        unused.map(|(id, _)| self.functions[id].as_str()).collect()
    }

    /// An exported function would take the place of one of the same name in the C library.
    fn check_symbols(&self, support: &str) -> Result<(), Diagnostic> {
        let needed = helpers::library_symbols(support);
        for (id, function) in self.program.functions.iter().filter(|(_, function)| function.body.is_some()) {
            let name = function.name.as_str();
            if self.is_symbol(id) && self.names.is_reserved_in_file(name) && needed.contains(name) {
                let message = format!(
                    "`{name}` would be exported, and clash with the `{name}` that the translation needs"
                );
                return Err(Diagnostic::error(function.span, message).note("give the function another name"));
            }
        }
        Ok(())
    }

    fn parameter_list(&self, params: Vec<String>) -> String {
        if params.is_empty() && self.dialect == Dialect::C { "void".into() } else { commas(params) }
    }
}

fn scalar_name(ty: cfg::Type) -> &'static str {
    match ty {
        cfg::Type::Bool => "bool",
        cfg::Type::I8 => "signed char",
        cfg::Type::I32 => "int32_t",
        cfg::Type::I64 => "int64_t",
        cfg::Type::F32 => "float",
        cfg::Type::F64 => "double",
        cfg::Type::Void => "void",
        _ => unreachable!("core has no vectors"),
    }
}
