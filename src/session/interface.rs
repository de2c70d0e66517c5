//! What the files of a program offer and ask of each other, and the messages for when that goes wrong.

use std::collections::{BTreeSet, HashMap, HashSet};

use mcc_ir::cfg::{self, Linkage};
use mcc_ir::core::{self, Type};
use mcc_ir::diagnostic::{Diagnostic, Label};
use mcc_ir::listing::commas;
use mcc_ir::source::{Source, Span};
use mcc_passes::middle::link::DISPLACED_MAIN;
use mcc_passes::options::Language;

use super::Pipeline;
use crate::messages::Message;

#[derive(Default)]
pub struct Interface {
    declarations: Vec<Declaration>,
    languages: Vec<Language>,
}

/// A function that is exported or imported.
struct Declaration {
    name: String,
    file: usize,
    /// IR keeps no spans.
    span: Option<Span>,
    is_definition: bool,
    is_entry: bool,
    params: Vec<Type>,
    results: Vec<Type>,
}

impl Interface {
    pub(super) fn of(files: &[Pipeline]) -> Interface {
        let mut declarations = Vec::new();
        for (number, file) in files.iter().enumerate() {
            declarations.extend(file.core().into_iter().flat_map(|program| in_program(number, program)));
            declarations.extend(file.module().into_iter().flat_map(|module| in_module(number, module)));
        }
        Interface { declarations, languages: files.iter().map(|file| file.language).collect() }
    }

    fn entry(&self) -> Option<&Declaration> {
        self.declarations.iter().find(|declaration| declaration.is_entry)
    }

    pub fn has_entry(&self) -> bool {
        self.entry().is_some()
    }

    /// A function called `main` gives way to the entry, also when that is in another file.
    pub(super) fn make_way_for_entry(&self, file: usize, module: &mut cfg::Module) {
        let is_elsewhere = self.entry().is_some_and(|entry| entry.file != file);
        if let Some(main) = module.function_named("main").filter(|_| is_elsewhere) {
            module.functions[main].name = DISPLACED_MAIN.to_string();
        }
    }

    /// Names that two files define, and prototypes that do not match the function's other declarations.
    pub(super) fn disagreements<'s>(&self, sources: &[&'s Source]) -> Vec<Message<'s>> {
        let mut known: HashMap<(&str, bool), &Declaration> = HashMap::new();
        let mut errors = Vec::new();
        let definitions = self.declarations.iter().filter(|declaration| declaration.is_definition);
        let prototypes = self.declarations.iter().filter(|declaration| !declaration.is_definition);
        for this in definitions.chain(prototypes) {
            let (name, other) = (&this.name, *known.entry((&this.name, this.is_entry)).or_insert(this));
            if other.file == this.file {
                continue;
            }
            let (error, there) = if this.is_entry {
                let error = error_at(this.span, "the program has two places to start".into());
                (error.label("the second"), "the first".into())
            } else if this.is_definition {
                let error = error_at(this.span, format!("`{name}` is defined in two files"));
                (error.label("defined again here"), "first defined here".into())
            } else if !self.agree(this, other) {
                let error = error_at(this.span, format!("the signatures of `{name}` do not agree"));
                let [here, there] = [this, other].map(|it| format!("here it {}", self.signature(it)));
                (error.label(here), there)
            } else {
                continue;
            };
            let source = sources[other.file];
            errors.push(match other.span {
                Some(span) => Message {
                    elsewhere: Some((source, Label { span, text: there })),
                    ..Message::new(error, sources[this.file])
                },
                None => Message::new(error.note(format!("{}: {there}", source.name)), sources[this.file]),
            });
        }
        errors
    }

    fn agree(&self, a: &Declaration, b: &Declaration) -> bool {
        // The IR does not tell pointers from integers.
        let has_ir = [a, b].iter().any(|declaration| self.languages[declaration.file] == Language::Ir);
        let same = |a: &[Type], b: &[Type]| {
            a == b || has_ir && a.iter().map(|ty| ty.lowered()).eq(b.iter().map(|ty| ty.lowered()))
        };
        same(&a.params, &b.params) && same(&a.results, &b.results)
    }

    fn signature(&self, declaration: &Declaration) -> String {
        let language = self.languages[declaration.file];
        let list = |types: &[Type]| match types {
            [] => "nothing".to_string(),
            _ => commas(types.iter().map(|&ty| format!("`{}`", type_name(ty, language)))),
        };
        format!("takes {} and returns {}", list(&declaration.params), list(&declaration.results))
    }

    pub(super) fn clash<'s>(&self, name: &str, sources: &[&'s Source]) -> Message<'s> {
        let (symbol, rival) = match name {
            DISPLACED_MAIN => ("main", "the symbol at which the program starts".to_string()),
            _ => (name, format!("the C library's `{name}`, which the generated code needs")),
        };
        let is_it = |declaration: &&Declaration| {
            declaration.is_definition && !declaration.is_entry && declaration.name == symbol
        };
        let declaration = self.declarations.iter().find(is_it);
        let message = format!("the function `{symbol}` clashes with {rival}");
        let why =
            "an object, and a program that is linked with C, export their functions under their own names";
        let error = error_at(declaration.and_then(|declaration| declaration.span), message)
            .label("give it another name")
            .note(why);
        Message::new(error, sources[declaration.map_or(0, |declaration| declaration.file)])
    }

    pub(super) fn undefined<'s>(
        &self,
        symbols: &BTreeSet<String>,
        sources: &[&'s Source],
    ) -> Vec<Message<'s>> {
        let mut missing: HashSet<&str> = symbols.iter().map(String::as_str).collect();
        let mut errors = Vec::new();
        if missing.remove("main") {
            errors.extend(sources.first().map(|source| self.no_entry(source)));
        }
        if missing.remove(DISPLACED_MAIN) {
            missing.insert("main");
        }
        for prototype in self.declarations.iter().filter(|declaration| !declaration.is_definition) {
            if missing.remove(prototype.name.as_str()) {
                let error =
                    error_at(prototype.span, format!("the function `{}` is never defined", prototype.name))
                        .label("this has no body, so it is only a prototype")
                        .note("give it a body, or name the source, object or library (`-l`) that defines it");
                errors.push(Message::new(error, sources[prototype.file]));
            }
        }
        errors
    }

    pub fn no_entry<'s>(&self, source: &'s Source) -> Message<'s> {
        let lack = if self.languages.contains(&Language::Monicelli) {
            "there is no `Lei ha clacsonato`"
        } else if self.languages.contains(&Language::Cheese) {
            "no recipe is called `Fondue` or `main`"
        } else {
            "no function `main` is exported"
        };
        let error = Diagnostic::file_error(format!("the program has no place to start: {lack}"));
        Message::new(error.note("`-c` compiles a file that is only a part of a program"), source)
    }
}

fn error_at(span: Option<Span>, message: String) -> Diagnostic {
    match span {
        Some(span) => Diagnostic::error(span, message),
        None => Diagnostic::file_error(message),
    }
}

fn in_program(file: usize, program: &core::Program) -> impl Iterator<Item = Declaration> {
    let is_visible = |(id, function): &(_, &core::Function)| {
        function.public || function.body.is_none() || program.entry == Some(*id)
    };
    program.functions.iter().filter(is_visible).map(move |(id, function)| Declaration {
        name: function.name.clone(),
        file,
        span: Some(function.span),
        is_definition: function.body.is_some(),
        is_entry: program.entry == Some(id),
        params: function.params.iter().map(|&param| function.locals[param].ty).collect(),
        results: function.results.clone(),
    })
}

fn in_module(file: usize, module: &cfg::Module) -> impl Iterator<Item = Declaration> {
    let visible = module.functions.values().filter(|function| function.linkage != Linkage::Internal);
    visible.map(move |function| Declaration {
        name: if function.name == DISPLACED_MAIN { "main".to_string() } else { function.name.clone() },
        file,
        span: None,
        is_definition: function.linkage == Linkage::Export,
        is_entry: function.linkage == Linkage::Export && function.name == "main",
        params: function.params.iter().copied().map(raised).collect(),
        results: function.results.iter().copied().map(raised).collect(),
    })
}

fn raised(ty: cfg::Type) -> Type {
    let plain = [Type::Bool, Type::I8, Type::I32, Type::F32, Type::F64];
    plain.into_iter().find(|plain| plain.lowered() == ty).unwrap_or(Type::I64)
}

fn type_name(ty: Type, language: Language) -> String {
    let name = match (language, ty) {
        (Language::Ir, _) => ty.lowered().name(),
        (_, Type::Pointer(target)) => return format!("conte {}", type_name(raised(target), language)),
        (_, Type::String) => "Mozzarella",
        (Language::Cheese, Type::Bool) => "Milk",
        (Language::Cheese, Type::F32 | Type::F64) => "Gorgonzola",
        (Language::Cheese, _) => "Parmesan",
        (_, Type::Bool) => "Melandri",
        (_, Type::I8) => "Mascetti",
        (_, Type::I32 | Type::I64) => "Necchi",
        (_, Type::F32) => "Perozzi",
        (_, Type::F64) => "Sassaroli",
    };
    name.to_string()
}
