//! Lets another program stand in for a pass: writes the pass's input as JSON, and checks and takes in the answer.

mod behaviour;
mod graphs;

use mcc_ir::forms::{self, cheese, machine, monicelli, tokens};
use mcc_ir::{cfg, x86};

use super::compilation::Compilation;
use super::pass::{Pass, Stage};
use super::program::Program;
use crate::shared::options::Level;

/// Besides those that optimize.
const REPLACEABLE: [&str; 11] = [
    "lex",
    "parse",
    "desugar-articles",
    "desugar-branches",
    "resolve",
    "infer-results",
    "typecheck",
    "build-cfg",
    "ssa",
    "select",
    "regalloc",
];

/// Why an answer is not taken.
pub enum Refusal {
    /// It says that the program has errors; they are in [`Compilation::diagnostics`].
    Rejected,
    /// The place and the rule.
    Wrong(String),
}

impl From<String> for Refusal {
    fn from(rule: String) -> Refusal {
        Refusal::Wrong(rule)
    }
}

impl From<forms::Fault> for Refusal {
    fn from(fault: forms::Fault) -> Refusal {
        Refusal::Wrong(fault.to_string())
    }
}

impl Pass {
    /// If not, which passes can be.
    pub fn can_be_replaced(&self) -> Result<(), String> {
        if self.level > Level::O0 || REPLACEABLE.contains(&self.name) {
            return Ok(());
        }
        let others = REPLACEABLE.join("`, `");
        Err(format!("`{}` cannot be replaced; any pass that optimizes can, and so can `{others}`", self.name))
    }

    fn monicelli_form(&self) -> monicelli::Form {
        match self.name {
            "parse" => monicelli::Form::Parsed,
            "desugar-articles" => monicelli::Form::WithoutArticles,
            "desugar-branches" => monicelli::Form::WithoutBranches,
            _ => monicelli::Form::Resolved,
        }
    }

    fn cheese_form(&self) -> cheese::Form {
        match self.name {
            "parse" => cheese::Form::Parsed,
            "resolve" => cheese::Form::Resolved,
            _ => cheese::Form::WithResults,
        }
    }
}

impl Compilation {
    /// The program, which has no errors, as `last` has left it.
    pub fn json(&self, last: &Pass) -> Result<String, String> {
        let source = &self.source;
        let json = match &self.program {
            Program::Bytes(_) | Program::Text => forms::write_text(source),
            Program::MonicelliTokens(list) => tokens::write_monicelli(list, source),
            Program::CheeseTokens(list) => tokens::write_cheese(list, source),
            Program::MonicelliSyntax(syntax) => monicelli::write(syntax, source),
            Program::CheeseSyntax(syntax) => cheese::write(syntax, last.cheese_form(), source),
            Program::Core(program) => forms::core::write(program),
            Program::Cfg(module) => return Ok(mcc_ir::text::print_json(module)),
            Program::Machine(module) => machine::write(module),
            Program::Code(_) | Program::Object(..) => return Err("it is bytes by now".into()),
        };
        json.print()
    }

    /// Goes on with `answer` in place of what `pass` would make. Needs `--verify` for all the passes before.
    pub fn replace(&mut self, pass: &'static Pass, answer: String) -> Result<(), Refusal> {
        let program = match pass.stage {
            Stage::Monicelli | Stage::Cheese => self.read_tree(pass, &answer)?,
            Stage::Machine => Program::Machine(self.read_machine(pass, &answer)?),
            Stage::Core => {
                let Program::Cfg(own) = self.own_result(pass)? else { unreachable!("it is `build-cfg`") };
                Program::Cfg(graphs::read(answer, &own, false)?)
            }
            _ => {
                let Program::Cfg(before) = &self.program else { unreachable!("the pass takes graphs") };
                Program::Cfg(graphs::read(answer, before, true)?)
            }
        };
        let before = self.put(program);
        self.verify(pass)?;
        Ok(behaviour::compare(&before, &self.program)?)
    }

    fn read_tree(&mut self, pass: &'static Pass, answer: &str) -> Result<Program, Refusal> {
        let (value, source) = (&forms::parse(answer)?, &self.source);
        if let Some(errors) = forms::read_errors(value, source)? {
            self.diagnostics.extend(errors);
            return Err(Refusal::Rejected);
        }
        Ok(match (pass.name, pass.stage == Stage::Cheese) {
            ("lex", false) => Program::MonicelliTokens(tokens::read_monicelli(value, source)?),
            ("lex", true) => Program::CheeseTokens(tokens::read_cheese(value, source)?),
            ("typecheck", _) => {
                let program = forms::core::read(value, source)?;
                let has_entry = |own| matches!(own, Program::Core(own) if own.entry.is_some());
                if program.entry.is_none() && self.own_result(pass).is_ok_and(has_entry) {
                    return Err(Refusal::Wrong(
                        "the source has an entry, but no function has `\"entry\": true`".into(),
                    ));
                }
                Program::Core(program)
            }
            (_, false) => Program::MonicelliSyntax(monicelli::read(value, pass.monicelli_form(), source)?),
            (_, true) => Program::CheeseSyntax(cheese::read(value, pass.cheese_form(), source)?),
        })
    }

    /// The answer may leave run-time support and functions in lanes to mcc's own pass.
    fn read_machine(&self, pass: &'static Pass, answer: &str) -> Result<x86::Module, Refusal> {
        let Program::Machine(mut module) = self.own_result(pass)? else {
            unreachable!("it makes machine code")
        };
        // `select` has no machine code before it.
        let before = if let Program::Machine(before) = &self.program { before } else { &module };
        let given = machine::read(&forms::parse(answer)?, before, module.form)?;
        let is_optional =
            |it: &x86::Function| it.linkage == cfg::Linkage::Import || it.in_lanes || it.name.contains('.');
        let mut is_settled: Vec<bool> = module.functions.iter().map(is_optional).collect();
        for (number, function) in given {
            (module.functions[number], is_settled[number]) = (function, true);
        }
        match is_settled.iter().position(|&is_settled| !is_settled) {
            Some(number) => {
                Err(format!("the function `@{}` is missing", module.functions[number].name).into())
            }
            None => Ok(module),
        }
    }

    fn own_result(&self, pass: &'static Pass) -> Result<Program, String> {
        let mut copy = self.clone();
        copy.run(pass).map_err(|failure| format!("mcc's own pass fails here: {failure:?}"))?;
        Ok(copy.program)
    }
}
