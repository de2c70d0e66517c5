//! IR text to the plain form. All instructions have one shape, so this knows little of any of them.

use std::str::FromStr;

use super::lex::{Kind, Lexer, Token, unquote};
use super::plain::{At, Block, Edge, Function, Global, Instruction, Linkage, Module, Slot, Typed, Word};
use super::words::parse_type;
use crate::diagnostic::Diagnostic;
use crate::source::Source;

type Result<T> = std::result::Result<T, Diagnostic>;

pub const EXITS: [&str; 6] = ["jump", "branch", "switch", "return", "fail", "unreachable"];

pub fn module(source: &Source) -> Result<Module<'_>> {
    let mut lexer = Lexer { rest: source.text() };
    Reader { source, token: lexer.next_token(), lexer }.module()
}

struct Reader<'a> {
    source: &'a Source,
    token: Token<'a>,
    lexer: Lexer<'a>,
}

impl<'a> Reader<'a> {
    fn module(&mut self) -> Result<Module<'a>> {
        self.skip_line_ends();
        if !self.eat("mcc-ir") {
            return Err(self.expected(&format!("`mcc-ir {}`, the first line of IR text", super::VERSION)));
        }
        let mut module = Module { version: self.word("the version of the format")?, ..Module::default() };
        super::build::check_version(&module, self.source)?;
        loop {
            self.line_end()?;
            if self.token.kind == Kind::End {
                return Ok(module);
            }
            if self.eat("source") {
                module.sources.push(self.text()?);
                continue;
            }
            let linkage = match () {
                _ if self.eat("import") => Linkage::Import,
                _ if self.eat("export") => Linkage::Export,
                _ => Linkage::Internal,
            };
            match self.token.text {
                "data" | "global" => module.globals.push(self.global(linkage)?),
                "inline" | "lanes" | "function" => module.functions.push(self.function(linkage)?),
                _ => return Err(self.expected("`function`, `data` or `global`")),
            }
        }
    }

    fn global(&mut self, linkage: Linkage) -> Result<Global<'a>> {
        let mutable = self.advance().text == "global";
        let mut global = Global {
            name: self.word("a name")?,
            linkage,
            mutable,
            ty: None,
            elements: Vec::new(),
            zeros: None,
        };
        if linkage == Linkage::Import {
            return Ok(global);
        }
        self.expect(":")?;
        let ty = self.word("a type")?;
        self.expect("=")?;
        if self.token.kind == Kind::String && ty.text == "i8" {
            let origin = self.token.text;
            let element = |byte: u8| Word { text: byte.to_string().into(), origin };
            global.elements = self.bytes()?.into_iter().map(element).collect();
        } else if self.eat("zeros") {
            global.zeros = Some(self.number("a number of elements")?);
        } else {
            self.expect("[")?;
            global.elements = self.list("]", |reader| reader.word("a constant"))?;
        }
        Ok(Global { ty: Some(ty), ..global })
    }

    fn function(&mut self, linkage: Linkage) -> Result<Function<'a>> {
        let (inline, lanes) = (self.eat("inline"), self.eat("lanes"));
        self.expect("function")?;
        let mut function =
            Function { name: self.word("a name")?, linkage, inline, lanes, ..Function::default() };
        self.expect("(")?;
        function.params = self.list(")", |reader| reader.word("a type"))?;
        while self.eat(if function.results.is_empty() { "->" } else { "," }) {
            function.results.push(self.word("a type")?);
        }
        if linkage == Linkage::Import {
            return Ok(function);
        }
        self.expect("{")?;
        self.line_end()?;
        while !self.eat("}") {
            if !self.at_label() && self.eat("var") {
                function.variables.push(self.typed()?);
            } else if !self.at_label() && self.eat("slot") {
                let name = self.word("a name")?;
                self.expect(":")?;
                function.slots.push(Slot { name, bytes: self.number("a size in bytes")? });
            } else {
                function.blocks.push(self.block()?);
            }
            self.line_end()?;
        }
        Ok(function)
    }

    fn typed(&mut self) -> Result<Typed<'a>> {
        let name = self.word("a name")?;
        self.expect(":")?;
        Ok(Typed { name, ty: self.word("a type")? })
    }

    fn at_label(&self) -> bool {
        self.token.kind == Kind::Word && matches!(self.second().text, ":" | "(")
    }

    fn block(&mut self) -> Result<Block<'a>> {
        let cold = !self.at_label() && self.eat("cold");
        if !self.at_label() {
            return Err(self.expected("a block's label or `}`"));
        }
        let label = self.word("a label")?;
        let params = if self.eat("(") { self.list(")", Self::typed)? } else { Vec::new() };
        self.expect(":")?;
        let mut instructions = Vec::new();
        loop {
            self.skip_line_ends();
            if matches!(self.token.text, "}" | "cold" | "")
                || !self.token.text.starts_with('%') && self.at_label()
            {
                let advice = format!("a block ends with one of `{}`", EXITS.join("`, `"));
                return Err(label.error(self.source, format!("block `{label}` has no exit")).note(advice));
            }
            let instruction = self.instruction()?;
            if EXITS.contains(&&*instruction.op.text) {
                return Ok(Block { label, cold, params, instructions, exit: instruction });
            }
            instructions.push(instruction);
            self.line_end()?;
        }
    }

    fn instruction(&mut self) -> Result<Instruction<'a>> {
        let mut it = Instruction { op: self.word("an instruction")?, ..Instruction::default() };
        if self.eat("=") {
            it.dest = Some(std::mem::replace(&mut it.op, self.word("an operation")?));
        }
        if it.op.text != "jump" && parse_type(self.token.text).is_some() {
            it.ty = Some(self.word("a type")?);
        }
        match &*it.op.text {
            "jump" => it.edges.push(self.edge(Vec::new())?),
            "branch" => {
                it.args.push(self.word("a condition")?);
                while self.comma() {
                    it.edges.push(self.edge(Vec::new())?);
                }
            }
            "switch" => {
                it.args.push(self.word("an operand")?);
                self.comma();
                self.expect("default")?;
                it.edges.push(self.edge(Vec::new())?);
                while self.comma() {
                    let cases = self.cases()?;
                    it.edges.push(self.edge(cases)?);
                }
            }
            "fail" => it.message = Some(self.text()?),
            "call" => {
                it.args.push(self.word("a function")?);
                self.expect("(")?;
                it.args.append(&mut self.list(")", |reader| reader.word("an argument"))?);
            }
            _ => {
                let mut more = self.token.kind == Kind::Word && self.token.text != "at";
                while more {
                    it.args.push(self.word("an operand")?);
                    more = self.comma();
                }
            }
        }
        if self.eat("to") {
            it.to = Some(self.word("a type")?);
        }
        if self.eat("at") {
            let line = self.number("a line number")?;
            self.expect(":")?;
            let column = self.number("a column")?;
            let file = if self.eat("in") { self.number("the number of a source file")? } else { 0 };
            it.at = Some(At { line, column, file });
        }
        Ok(it)
    }

    /// `1 | 5..6:`
    fn cases(&mut self) -> Result<Vec<(i64, i64)>> {
        let mut cases = Vec::new();
        while cases.is_empty() || self.eat("|") {
            let (low, high) = self.token.text.split_once("..").unwrap_or((self.token.text, self.token.text));
            let range = low.parse().ok().zip(high.parse().ok());
            cases.push(range.ok_or_else(|| self.expected("an integer, or a range such as `4..9`"))?);
            self.advance();
        }
        self.expect(":")?;
        Ok(cases)
    }

    fn edge(&mut self, cases: Vec<(i64, i64)>) -> Result<Edge<'a>> {
        let target = self.word("a block's label")?;
        let args =
            if self.eat("(") { self.list(")", |reader| reader.word("an argument"))? } else { Vec::new() };
        Ok(Edge { cases, target, args })
    }

    /// Items with commas between them, up to and including `close`.
    fn list<T>(&mut self, close: &str, item: impl Fn(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let mut items = Vec::new();
        self.skip_line_ends();
        while !self.eat(close) {
            items.push(item(self)?);
            self.skip_line_ends();
            if !self.comma() && self.token.text != close {
                return Err(self.expected(&format!("`,` or `{close}`")));
            }
        }
        Ok(items)
    }

    fn bytes(&mut self) -> Result<Vec<u8>> {
        if self.token.kind != Kind::String {
            return Err(self.expected("text in quotes"));
        }
        let token = self.advance();
        unquote(&token.text).map_err(|message| token.error(self.source, message))
    }

    fn text(&mut self) -> Result<String> {
        let token = self.current();
        String::from_utf8(self.bytes()?).map_err(|_| token.error(self.source, "this text is not UTF-8"))
    }

    fn number<T: FromStr>(&mut self, what: &str) -> Result<T> {
        let number = self.token.text.parse().map_err(|_| self.expected(what))?;
        self.advance();
        Ok(number)
    }

    fn word(&mut self, what: &str) -> Result<Word<'a>> {
        if self.token.kind == Kind::Word { Ok(self.advance()) } else { Err(self.expected(what)) }
    }

    /// A line may break after any comma.
    fn comma(&mut self) -> bool {
        let found = self.eat(",");
        if found {
            self.skip_line_ends();
        }
        found
    }

    fn line_end(&mut self) -> Result<()> {
        if !matches!(self.token.kind, Kind::LineEnd | Kind::End) {
            return Err(self.expected("the end of the line"));
        }
        self.skip_line_ends();
        Ok(())
    }

    fn skip_line_ends(&mut self) {
        while self.token.kind == Kind::LineEnd {
            self.advance();
        }
    }

    fn expect(&mut self, text: &str) -> Result<()> {
        if self.eat(text) { Ok(()) } else { Err(self.expected(&format!("`{text}`"))) }
    }

    fn eat(&mut self, text: &str) -> bool {
        let found = self.token.text == text;
        if found {
            self.advance();
        }
        found
    }

    fn current(&self) -> Word<'a> {
        Word { text: self.token.text.into(), origin: self.token.text }
    }

    fn second(&self) -> Token<'a> {
        self.lexer.clone().next_token()
    }

    fn advance(&mut self) -> Word<'a> {
        let word = self.current();
        self.token = self.lexer.next_token();
        word
    }

    fn expected(&self, what: &str) -> Diagnostic {
        let found = match self.token.kind {
            Kind::End => "the end of the file".to_string(),
            Kind::LineEnd => "the end of the line".to_string(),
            Kind::String => "text in quotes".to_string(),
            Kind::Word | Kind::Symbol => format!("`{}`", self.token.text.escape_debug()),
        };
        self.current().error(self.source, format!("expected {what}, but found {found}"))
    }
}
