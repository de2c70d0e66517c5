//! The outline of a Monicelli program, and what its phrases mean.

use mcc_ir::monicelli::{
    Block, Call, Expr, Function, Kind, Mention, Operand, Operator, Scalar, StatementKind, Syntax, Token,
    Tokens,
};
use mcc_ir::source::{Source, Span};
use mcc_ir::table::index;

use super::outline::{Class, Outline, Piece, Role, Symbol};

/// Each finishes what its first phrase begins.
pub const SNIPPETS: [(Kind, &str); 9] = [
    (Kind::Loop, "stuzzica\n\t${1}\ne brematura anche, se ${2:condizione}"),
    (Kind::Branch, "che cos'è ${1:nome}?\n\t${2:0}:\n\t\t${3}\ne velocità di esecuzione"),
    (Kind::Call, "brematurata la supercazzola ${1:nome} con ${2:valore} o scherziamo?"),
    (
        Kind::Function,
        "blinda la supercazzola ${1:Necchi} ${2:nome} con ${3:antani} ${4:Necchi} o scherziamo?\n\t${5}",
    ),
    (Kind::Declare, "voglio ${1:antani}, ${2:Necchi} come fosse ${3:0}"),
    (Kind::Return, "vaffanzum ${1:valore}!"),
    (Kind::Assert, "ho visto ${1:condizione}!"),
    (Kind::Operator(Operator::ShiftLeft), "con scappellamento a sinistra per ${1:1}"),
    (Kind::Operator(Operator::ShiftRight), "con scappellamento a destra per ${1:1}"),
];

pub fn meaning(kind: Kind) -> &'static str {
    match kind {
        Kind::Main => "The program starts here.",
        Kind::Function => "Begins a function. Its type, its name and its parameters follow.",
        Kind::Call => "Calls a function.",
        Kind::With => "Begins a list of parameters or arguments.",
        Kind::EndOfList => "Ends a call, or a function's heading.",
        Kind::Declare => "Declares a variable. It is zero unless it is given a value.",
        Kind::Assign => "Gives the variable a value.",
        Kind::Print => "Prints the value before it.",
        Kind::Read => "Reads a value into a variable. At the end of input the variable stays as it is.",
        Kind::Loop => "Begins a loop, which runs at least once.",
        Kind::While => "Ends a loop, which runs again while this condition holds.",
        Kind::Branch => "Runs the first case that holds for this variable.",
        Kind::NextCase => "Begins another case.",
        Kind::DefaultCase => "Begins the case that runs if no other holds.",
        Kind::EndOfBranch => "Ends the cases of a branch.",
        Kind::Return => "Leaves the function, perhaps with a value.",
        Kind::Assert => "Stops the program with an error unless the condition holds.",
        Kind::Abort => "Stops the program with an error.",
        Kind::Article => "An article, which means nothing.",
        Kind::Pointer => "A pointer to the type that follows, for handles from C.",
        Kind::Reserved => "A reserved phrase, with no meaning.",
        Kind::Type(Scalar::Necchi) => "An integer of 64 bits.",
        Kind::Type(Scalar::Mascetti) => "A byte, which prints as a character.",
        Kind::Type(Scalar::Melandri) => "False or true: 0 or 1.",
        Kind::Type(Scalar::Perozzi) => "A float of 32 bits.",
        Kind::Type(Scalar::Sassaroli) => "A float of 64 bits.",
        Kind::Operator(operator) | Kind::Direction(operator) => match operator {
            Operator::Times => "Times.",
            Operator::Divide => "Divided by. Integers round toward zero.",
            Operator::Plus => "Plus.",
            Operator::Minus => "Minus.",
            Operator::ShiftLeft => "Shifted left by so many bits.",
            Operator::ShiftRight => "Shifted right by so many bits, keeping the sign.",
            Operator::Less => "Is less than.",
            Operator::Greater => "Is greater than.",
            Operator::LessOrEqual => "Is at most.",
            Operator::GreaterOrEqual => "Is at least.",
            Operator::Equal => "Equals.",
        },
        _ => "",
    }
}

pub fn class(kind: Kind) -> Class {
    match kind {
        Kind::Name => Class::Variable,
        Kind::Integer | Kind::Float => Class::Number,
        Kind::Operator(_) | Kind::Direction(_) => Class::Operator,
        Kind::Type(_) | Kind::Pointer => Class::Type,
        _ if meaning(kind).is_empty() => Class::Punctuation,
        _ => Class::Keyword,
    }
}

fn piece(&Token { kind, span, .. }: &Token) -> Piece {
    use Kind::*;
    let role = match kind {
        Name | Article | Integer | Float | Operator(_) | Direction(_) | With => Role::Term,
        Call => Role::Open,
        EndOfList => Role::Close,
        // It belongs to the `o scherziamo` before it.
        Question => Role::Term,
        Comma => Role::Comma,
        Main | Function | While | NextCase | DefaultCase | EndOfBranch | CloseBrace => Role::EndOfScope,
        _ => Role::Other,
    };
    Piece { span, class: class(kind), role, meaning: meaning(kind), symbol: None }
}

pub fn outline(source: &Source, tokens: &Tokens, syntax: &Syntax) -> Outline {
    let pieces = tokens.list.iter().filter(|token| token.kind != Kind::End).map(piece).collect();
    let mut outline = Outline { pieces, comments: tokens.comments.clone(), ..Outline::default() };
    // Functions come first, so that a symbol has its function's number. Only the chosen declaration of each has its name.
    for function in syntax.functions.values() {
        let symbol = heading(function, syntax, source, tokens, outline.place_of(function.span.start));
        outline.blocks.push(symbol.extent);
        outline.add_symbol(symbol);
    }
    for function in syntax.functions.values() {
        let first_variable = outline.symbols.len();
        for (id, variable) in function.variables.iter() {
            let class = if index(id) < function.params.len() { Class::Parameter } else { Class::Variable };
            let extent = Span { start: variable.span.end, end: variable.scope_end };
            let name = syntax.names[variable.name].clone();
            outline.add_symbol(Symbol::new(name, class, variable.span, extent, variable.ty.to_string()));
        }
        let mut walk = Walk { outline: &mut outline, first_variable };
        function.body.iter().for_each(|body| walk.block(body));
        let is_chosen = |other: &Function| other.name == function.name && !other.is_redundant;
        if function.is_redundant
            && let Some(chosen) = syntax.functions.values().position(is_chosen)
        {
            outline.mention(function.span, chosen);
        }
    }
    outline
}

/// `place` is that of its name among the tokens.
fn heading(function: &Function, syntax: &Syntax, source: &Source, tokens: &Tokens, place: usize) -> Symbol {
    let opening = tokens.list[..=place]
        .iter()
        .rev()
        .take(4)
        .find(|token| matches!(token.kind, Kind::Function | Kind::Main));
    let start = opening.map_or(function.span.start, |token| token.span.start);
    let extent =
        Span { start, end: function.body.as_ref().map_or(0, |body| body.end).max(function.span.end) };
    let name = function.name.map_or("Lei ha clacsonato", |name| &syntax.names[name]);
    let result = function.result.map_or_else(String::new, |ty| ty.to_string());
    let param = |(mention, ty): &(Mention, _)| {
        (source.slice(mention.span).into(), format!("{} {ty}", source.slice(mention.span)))
    };
    let name = if function.is_redundant { "" } else { name };
    let symbol = Symbol::new(name.into(), Class::Function, function.span, extent, result);
    Symbol {
        params: function.params.iter().map(param).collect(),
        is_entry: function.name.is_none(),
        is_foreign: function.body.is_none(),
        ..symbol
    }
}

struct Walk<'a> {
    outline: &'a mut Outline,
    /// The symbol of the function's first variable.
    first_variable: usize,
}

impl Walk<'_> {
    fn block(&mut self, block: &Block) {
        for statement in &block.statements {
            match &statement.kind {
                StatementKind::Declare(_, _, value) | StatementKind::Return(value) => {
                    value.iter().for_each(|value| self.expr(value))
                }
                StatementKind::Assign(mention, value) => {
                    self.variable(mention);
                    self.expr(value);
                }
                StatementKind::Print(value) | StatementKind::Assert(value, _) => self.expr(value),
                StatementKind::Read(mention) => self.variable(mention),
                StatementKind::Loop(body, condition) => {
                    self.outline.loops.push(statement.span);
                    self.outline.blocks.push(statement.span);
                    self.block(body);
                    self.expr(condition);
                }
                StatementKind::Branch(branch) => {
                    self.outline.blocks.push(statement.span);
                    for case in &branch.cases {
                        self.outline.blocks.push(Span { end: case.body.end.max(case.span.end), ..case.span });
                        self.expr(&case.expr);
                        self.block(&case.body);
                    }
                    branch.default.iter().for_each(|body| self.block(body));
                }
                StatementKind::Call(call) => self.call(call),
                StatementKind::Abort => {}
            }
        }
    }

    fn variable(&mut self, mention: &Mention) {
        if let Some(id) = mention.variable {
            self.outline.mention(mention.span, self.first_variable + index(id));
        }
    }

    fn call(&mut self, call: &Call) {
        if let Some(id) = call.callee {
            self.outline.mention(call.name_span, index(id));
        }
        call.args.iter().for_each(|arg| self.expr(arg));
    }

    fn expr(&mut self, expr: &Expr) {
        match &expr.first {
            Operand::Variable(mention) => self.variable(mention),
            Operand::Call(call) => self.call(call),
            &Operand::Integer(value, span) => {
                let place = self.outline.place_of(span.start);
                if let Some(word) = self.outline.pieces.get_mut(place)
                    && word.span == span
                    && word.class == Class::Variable
                {
                    word.class = Class::Number;
                    self.outline.numbers.push((span, value));
                }
            }
            Operand::Float(..) | Operand::Mistake(_) => {}
        }
        expr.steps.iter().for_each(|step| self.expr(&step.right));
    }
}
