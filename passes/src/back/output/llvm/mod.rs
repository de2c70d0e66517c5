//! Writes a module as textual LLVM IR, for LLVM 15 and later.
//!
//! The module has its run-time support already, so it calls nothing but the C library. What is left to
//! translate is small: block parameters become `phi`s, and what LLVM leaves undefined gets a guard.
//!
//! ```text
//! b1(%i: i64):                  b1:
//!   %j = shl i64 1, %i    =>      %i = phi i64 [ 0, %b0 ], [ %j, %b1 ]
//!   jump b1(%j)                   %t = and i64 %i, 63
//!                                 %j = shl i64 1, %t
//!                                 br label %b1
//! ```

mod blocks;
mod instructions;
mod names;

use std::collections::BTreeSet;

use mcc_ir::cfg::{self, Function, FunctionId, Global, Linkage, Module, Type};
use mcc_ir::listing::commas;

use crate::shared::c_library::is_library_name;
use crate::shared::options::{Options, Target};
use names::{escape, symbol};

/// The module must be in [`cfg::Form::Lowered`], as it is after the `Runtime` stage, but may have variables.
pub fn write(module: &Module, options: &Options) -> String {
    let triple = match options.target {
        Target::LinuxGnu | Target::LinuxPortable => "x86_64-pc-linux-gnu",
        Target::MacOs => "x86_64-apple-macosx",
    };
    let source = escape(module.files.first().map_or("", String::as_str).bytes());
    let mut text = format!("source_filename = \"{source}\"\ntarget triple = \"{triple}\"\n\n");
    // A program and its run-time support may both import one C function, which is declared once.
    let mut declared: BTreeSet<String> =
        module.definitions().map(|(_, function)| symbol(&function.name, function.linkage)).collect();
    for global in
        module.globals.values().filter(|global| declared.insert(symbol(&global.name, global.linkage)))
    {
        text += &define_global(global);
    }
    let mut intrinsics = BTreeSet::new();
    for (_, function) in module.definitions() {
        text += &blocks::define(module, options, function, &mut intrinsics);
    }
    text.push('\n');
    for function in module.functions.values() {
        let name = function_symbol(function, module, options);
        if declared.insert(name.clone()) {
            let (result, params) = (result_type(function), parameter_list(function, true));
            text += &format!("declare {result} {name}({params}){}\n", attributes(function));
        }
    }
    text.extend(intrinsics.into_iter().map(|declaration: String| format!("declare {declaration}\n")));
    text
}

/// A prototype may give a C function another type than run-time support does. It then gets a name of its own,
/// which LLVM takes for the same symbol.
fn function_symbol(function: &Function, module: &Module, options: &Options) -> String {
    let Function { name, linkage, .. } = function;
    let differs = |other: FunctionId| {
        let other = &module.functions[other];
        (&other.params, &other.results) != (&function.params, &function.results)
    };
    if *linkage == Linkage::Import
        && is_library_name(name)
        && module.function_named(&format!("c.{name}")).is_some_and(differs)
    {
        let underscore = if options.target == Target::MacOs { "_" } else { "" };
        return symbol(&format!("\u{1}{underscore}{name}"), *linkage);
    }
    symbol(name, *linkage)
}

/// The program's own `round` is not the one that LLVM knows, be it in this file or another.
fn attributes(function: &Function) -> &'static str {
    if function.linkage != Linkage::Internal && is_library_name(&function.name) { " nobuiltin" } else { "" }
}

fn define_global(global: &Global) -> String {
    let name = symbol(&global.name, global.linkage);
    if global.linkage == Linkage::Import {
        return format!("{name} = external global i64\n");
    }
    let ty = if global.element_type == Type::Bool { Type::I8 } else { global.element_type };
    let elements = match global.elements.as_slice() {
        elements if elements.iter().all(|&bits| bits == 0) => "zeroinitializer".to_string(),
        elements if ty == Type::I8 => format!("c\"{}\"", escape(elements.iter().map(|&byte| byte as u8))),
        elements => format!(
            "[{}]",
            commas(elements.iter().map(|&it| format!("{} {}", type_name(ty), constant(ty, it))))
        ),
    };
    let kind = if global.mutable { "global" } else { "constant" };
    format!("{name} = internal {kind} [{} x {}] {elements}, align 8\n", global.length(), type_name(ty))
}

fn type_name(ty: Type) -> &'static str {
    match ty {
        Type::Bool => "i1",
        Type::F32 => "float",
        Type::F64 => "double",
        _ => ty.name(),
    }
}

/// Several results travel as one structure.
fn result_type(function: &Function) -> String {
    match function.results.as_slice() {
        [] => "void".to_string(),
        &[only] => type_name(only).to_string(),
        several => format!("{{ {} }}", commas(several.iter().map(|&ty| type_name(ty)))),
    }
}

/// C expects whoever hands over a narrow value to widen it.
fn extension(ty: Type) -> &'static str {
    match ty {
        Type::Bool => " zeroext",
        Type::I8 => " signext",
        _ => "",
    }
}

/// How many parameters come before the `...`, if this is one of the C library's variadic functions.
fn fixed_parameter_count(function: &Function) -> Option<usize> {
    let count = match cfg::symbol(&function.name) {
        "printf" | "scanf" | "__isoc99_scanf" => 1,
        "fprintf" | "dprintf" | "sprintf" | "fscanf" | "sscanf" => 2,
        "snprintf" => 3,
        _ => return None,
    };
    (function.linkage == Linkage::Import).then_some(count.min(function.params.len()))
}

fn parameter_list(function: &Function, with_attributes: bool) -> String {
    let fixed = fixed_parameter_count(function);
    let params = function.params[..fixed.unwrap_or(function.params.len())].iter();
    let params =
        params.map(|&ty| format!("{}{}", type_name(ty), if with_attributes { extension(ty) } else { "" }));
    commas(params.chain(fixed.map(|_| "...".to_string())))
}

/// LLVM writes a float of either type as the `double` with the same value.
fn constant(ty: Type, bits: i64) -> String {
    if !ty.is_float() {
        return mcc_ir::text::constant_text(ty, bits);
    }
    let number = ty.decode_float(bits);
    let decimal = format!("{number:?}");
    if number.is_finite() && !decimal.contains('e') {
        decimal
    } else {
        format!("0x{:016X}", number.to_bits())
    }
}
