//! The outline of a cheese-lang program, and what its words mean.

use mcc_ir::cheese::name_at;
use mcc_ir::cheese::{
    Block, Call, Callee, Expr, Library, OperandKind, Recipe, StatementKind, Syntax, Token, TokenKind, Type,
    Use, VariableId,
};
use mcc_ir::listing::commas;
use mcc_ir::source::{Source, Span};
use mcc_ir::table::index;

use super::outline::{Class, Outline, Piece, Role, Symbol};

pub const SNIPPETS: [(TokenKind, &str); 3] = [
    (TokenKind::Recipe, "recipe ${1:name}(${2}) {\n\t${3}\n}"),
    (TokenKind::Taste, "taste ${1:condition} {\n\t${2}\n}"),
    (TokenKind::Curdle, "curdle {\n\ttaste ${1:done} { drain; }\n\t${2}\n}"),
];

pub fn meaning(kind: TokenKind) -> &'static str {
    match kind {
        TokenKind::Type(Type::Parmesan) => "An integer of 64 bits.",
        TokenKind::Type(Type::Gorgonzola) => "A float of 64 bits.",
        TokenKind::Type(Type::Mozzarella) => "A string.",
        TokenKind::Type(Type::Milk) => "Fresh or spoiled: true or false.",
        TokenKind::Ricotta => "No value.",
        TokenKind::Recipe => "Begins a function.",
        TokenKind::Taste => "Runs the block if the condition is fresh.",
        TokenKind::Curdle => "Runs the block again and again, until a drain.",
        TokenKind::Drain => "Leaves the innermost loop.",
        TokenKind::Prepare => "Leaves the recipe, perhaps with values.",
        TokenKind::Fresh => "True.",
        TokenKind::Spoiled => "False.",
        TokenKind::Operator(_) => "No operator has priority: each takes all that stands to its right.",
        _ => "",
    }
}

fn library_meaning(name: &str) -> &'static str {
    match name {
        "serve" => "Writes the string, adding nothing.",
        "eat" => "Reads a line, without its end.",
        "weight" => "The string's length in bytes.",
        "slice" => "The bytes from a start, counting from 0, to an end.",
        "m_to_p" | "m_to_g" => "The number in the string, and whether it is one.",
        _ => "Converts the value.",
    }
}

pub fn class(kind: TokenKind) -> Class {
    match kind {
        TokenKind::Name => Class::Variable,
        TokenKind::Integer | TokenKind::Float => Class::Number,
        TokenKind::String => Class::String,
        TokenKind::Type(_) | TokenKind::Ricotta => Class::Type,
        TokenKind::Operator(_) | TokenKind::Not | TokenKind::Assign | TokenKind::Arrow => Class::Operator,
        _ if meaning(kind).is_empty() => Class::Punctuation,
        _ => Class::Keyword,
    }
}

fn piece(&Token { kind, span }: &Token) -> Piece {
    use TokenKind::*;
    let role = match kind {
        Name | Integer | Float | String | Fresh | Spoiled | Operator(_) | Not | Invalid => Role::Term,
        OpenParen => Role::Open,
        CloseParen => Role::Close,
        Comma => Role::Comma,
        CloseBrace | Recipe => Role::EndOfScope,
        _ => Role::Other,
    };
    Piece { span, class: class(kind), role, meaning: meaning(kind), symbol: None }
}

/// The lexer drops them, so they are all that stands between tokens.
fn comments(source: &Source, pieces: &[Piece]) -> Vec<Span> {
    let (mut comments, mut start) = (Vec::new(), 0);
    let end = Span::new(source.text().len(), source.text().len());
    for next in pieces.iter().map(|piece| piece.span).chain([end]) {
        for line in source.text()[start..next.start as usize].split_inclusive('\n') {
            if let Some(place) = line.find(['/', '#']) {
                comments.push(Span::new(start + place, start + line.trim_end_matches('\n').len()));
            }
            start += line.len();
        }
        start = next.end as usize;
    }
    comments
}

fn type_name(ty: Option<Type>) -> String {
    ty.map_or("?".into(), |ty| ty.to_string())
}

/// The symbols are the variables, then the recipes, then the library's.
pub fn outline(source: &Source, tokens: &[Token], syntax: &Syntax) -> Outline {
    let pieces: Vec<Piece> = tokens.iter().filter(|token| token.kind != TokenKind::End).map(piece).collect();
    let mut outline = Outline { comments: comments(source, &pieces), pieces, ..Outline::default() };
    let everywhere = Span::new(0, source.text().len());
    let mut classes = vec![Class::Variable; syntax.variables.len()];
    for &id in syntax.recipes.values().flat_map(|recipe| &recipe.params) {
        classes[index(id)] = Class::Parameter;
    }
    for (variable, class) in syntax.variables.values().zip(classes) {
        let name = name_at(source, variable.name).into();
        outline.add_symbol(Symbol::new(name, class, variable.name, everywhere, type_name(variable.ty)));
    }
    for (id, recipe) in syntax.recipes.iter() {
        let keyword = outline.pieces[outline.place_of(recipe.name.start).saturating_sub(1)].span;
        let symbol = heading(recipe, syntax, source, keyword.to(recipe.name).to(recipe.body.end));
        outline.blocks.push(symbol.extent);
        outline.add_symbol(Symbol { is_entry: syntax.entry == Some(id), ..symbol });
    }
    for Library { name, params, results, .. } in Library::ALL {
        let params = params.iter().map(|ty| (ty.to_string(), ty.to_string())).collect();
        let symbol = Symbol::new(name.to_string(), Class::Function, everywhere, everywhere, commas(*results));
        outline.add_symbol(Symbol {
            declared: None,
            params,
            meaning: library_meaning(name),
            is_foreign: true,
            ..symbol
        });
    }
    let mut walk = Walk { outline: &mut outline, syntax };
    syntax.globals.iter().for_each(|(_, value)| walk.expr(value));
    for recipe in syntax.recipes.values() {
        recipe.params.iter().for_each(|&param| walk.declare(param, &recipe.body));
        walk.block(&recipe.body);
    }
    outline
}

fn heading(recipe: &Recipe, syntax: &Syntax, source: &Source, extent: Span) -> Symbol {
    let param = |&id: &VariableId| {
        let (name, ty) = (source.slice(syntax.variables[id].name), syntax.variables[id].ty);
        (name.into(), format!("{} {name}", type_name(ty)))
    };
    let results = commas(recipe.results.iter().flatten().map(|&ty| type_name(ty)));
    let symbol =
        Symbol::new(name_at(source, recipe.name).into(), Class::Function, recipe.name, extent, results);
    Symbol { params: recipe.params.iter().map(param).collect(), ..symbol }
}

struct Walk<'a> {
    outline: &'a mut Outline,
    syntax: &'a Syntax,
}

impl Walk<'_> {
    fn declare(&mut self, id: VariableId, block: &Block) {
        self.outline.symbols[index(id)].extent =
            Span { start: self.syntax.variables[id].name.end, end: block.end.start };
    }

    fn block(&mut self, block: &Block) {
        for statement in &block.statements {
            match &statement.kind {
                StatementKind::Declare(id, value) => {
                    self.declare(*id, block);
                    self.expr(value);
                }
                StatementKind::Assign(targets, value) => {
                    targets.iter().for_each(|target| self.variable(target));
                    self.expr(value);
                }
                StatementKind::Call(call) => self.call(call),
                StatementKind::Block(body) => self.inner_block(statement.span, body),
                StatementKind::Taste(condition, body) => {
                    self.expr(condition);
                    self.inner_block(statement.span, body);
                }
                StatementKind::Curdle(body) => {
                    self.outline.loops.push(statement.span.to(body.end));
                    self.inner_block(statement.span, body);
                }
                StatementKind::Prepare(values) => values.iter().for_each(|value| self.expr(value)),
                StatementKind::Drain | StatementKind::Invalid => {}
            }
        }
    }

    fn inner_block(&mut self, statement: Span, body: &Block) {
        self.outline.blocks.push(statement.to(body.end));
        self.block(body);
    }

    fn variable(&mut self, used: &Use) {
        if let Some(id) = used.variable {
            self.outline.mention(used.name, index(id));
        }
    }

    fn call(&mut self, call: &Call) {
        let number = call.callee.and_then(|callee| match callee {
            Callee::Recipe(id) => Some(index(id)),
            Callee::Library(recipe) => {
                Some(self.syntax.recipes.len() + Library::ALL.iter().position(|it| it.name == recipe.name)?)
            }
        });
        if let Some(number) = number {
            self.outline.mention(call.name, self.syntax.variables.len() + number);
        }
        call.args.iter().for_each(|arg| self.expr(arg));
    }

    fn expr(&mut self, expr: &Expr) {
        for operand in expr.operands() {
            match &operand.kind {
                OperandKind::Variable(used) => self.variable(used),
                OperandKind::Call(call) => self.call(call),
                OperandKind::Group(inner) => self.expr(inner),
                _ => {}
            }
        }
    }
}
