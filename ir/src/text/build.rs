//! The plain form to a verified module: first all globals and signatures, then each body.

use super::build_body::{Spans, build_body};
use super::plain::{self, Word};
use super::scope::{Names, Result, Scope, Symbol};
use crate::cfg::{Form, Function, Global, Linkage, Module, Type};
use crate::diagnostic::Diagnostic;
use crate::source::Source;
use crate::table::{id, index};

impl Scope<'_> {
    fn types(&self, words: &[Word]) -> Result<Vec<Type>> {
        words.iter().map(|word| self.ty(word)).collect()
    }

    fn global(&self, name: &str, global: &plain::Global) -> Result<Global> {
        let element_type = match (&global.ty, global.linkage) {
            (_, plain::Linkage::Export) => {
                return Err(global.name.error(self.source, "only functions can be exported"));
            }
            (Some(ty), _) => self.ty(ty)?,
            (None, plain::Linkage::Import) => Type::I64,
            (None, _) => return Err(global.name.error(self.source, format!("`@{name}` needs a type"))),
        };
        Ok(Global {
            name: name.to_string(),
            linkage: linkage(global.linkage),
            mutable: global.mutable,
            element_type,
            elements: global
                .elements
                .iter()
                .map(|word| self.constant(word, element_type))
                .collect::<Result<_>>()?,
            zeros: global.zeros.unwrap_or(0),
            debug: None,
        })
    }

    fn signature(&self, name: &str, plain: &plain::Function) -> Result<Function> {
        let (params, results) = (self.types(&plain.params)?, self.types(&plain.results)?);
        let mut function = Function::new(name.to_string(), linkage(plain.linkage), params, results);
        (function.always_inline, function.in_lanes) = (plain.inline, plain.lanes);
        function.position = self.position(&plain.name);
        Ok(function)
    }
}

fn linkage(linkage: plain::Linkage) -> Linkage {
    match linkage {
        plain::Linkage::Internal => Linkage::Internal,
        plain::Linkage::Export => Linkage::Export,
        plain::Linkage::Import => Linkage::Import,
    }
}

pub fn check_version(plain: &plain::Module, source: &Source) -> Result<()> {
    let (found, known) = (&plain.version, super::VERSION);
    if found.text.parse() == Ok(known) {
        return Ok(());
    }
    Err(found
        .error(source, format!("this is version `{found}` of the IR format, but mcc reads version {known}")))
}

pub fn module(plain: &plain::Module, source: &Source) -> Result<Module> {
    check_version(plain, source)?;
    let mut scope = Scope { source, symbols: Names::new(source), own_file: plain.sources.len() as u32 };
    let mut module = Module { files: plain.sources.clone(), ..Module::default() };
    module.files.push(source.name.clone());
    for (place, global) in plain.globals.iter().enumerate() {
        let name = scope.symbols.define(&global.name, "@", Symbol::Global(id(place)))?;
        module.globals.alloc(scope.global(name, global)?);
    }
    for (place, function) in plain.functions.iter().enumerate() {
        let name = scope.symbols.define(&function.name, "@", Symbol::Function(id(place)))?;
        module.functions.alloc(scope.signature(name, function)?);
    }
    let mut spans: Vec<Spans> = Vec::new();
    for (place, plain) in plain.functions.iter().enumerate() {
        let (function, its_spans) = build_body(&scope, &module, id(place), plain)?;
        module.functions[id(place)] = function;
        spans.push(its_spans);
    }
    if let Err(fault) = module.check(Form::Variables) {
        return Err(match fault.function {
            Some(function) => {
                Diagnostic::error(spans[index(function)].of(fault.block, fault.value), fault.message)
            }
            None => Diagnostic::file_error(fault.message),
        });
    }
    Ok(module)
}
