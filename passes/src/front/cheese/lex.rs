//! Splits the text into words and symbols, and drops white space and comments.
//!
//! ```text
//! n=n+1; // next    =>    name `n`, symbol `=`, name `n`, symbol `+`, integer `1`, symbol `;`
//! ```

use mcc_ir::cheese::{Binary, Token, TokenKind, Tokens, WORDS, continues_name};
use mcc_ir::diagnostic::Diagnostic;
use mcc_ir::source::Span;

use crate::shared::Front;

pub fn run(front: &mut Front) -> Tokens {
    let text = front.source.text();
    let mut lexer = Lexer { text, start: 0, end: 0, front };
    let mut tokens = Vec::with_capacity(text.len() / 4);
    loop {
        lexer.skip_while(is_space);
        lexer.start = lexer.end;
        let Some(first) = lexer.next() else { break };
        if let Some(kind) = lexer.token(first) {
            tokens.push(Token { kind, span: lexer.span() });
        }
    }
    let end = tokens.last().map_or(0, |last: &Token| last.span.end);
    tokens.push(Token { kind: TokenKind::End, span: Span { start: end, end } });
    tokens
}

/// The character that a backslash and this one stand for.
pub(super) fn escaped(letter: char) -> Option<char> {
    match letter {
        '\\' | '"' => Some(letter),
        'n' => Some('\n'),
        't' => Some('\t'),
        'r' => Some('\r'),
        _ => None,
    }
}

pub(super) fn is_space(c: char) -> bool {
    c.is_whitespace() || c == '\u{FEFF}'
}

struct Lexer<'a, 'f> {
    text: &'a str,
    /// The token so far.
    start: usize,
    end: usize,
    front: &'a mut Front<'f>,
}

impl<'a> Lexer<'a, '_> {
    fn span(&self) -> Span {
        Span::new(self.start, self.end)
    }

    fn taken(&self) -> &'a str {
        &self.text[self.start..self.end]
    }

    fn rest(&self) -> &'a str {
        &self.text[self.end..]
    }

    fn next(&mut self) -> Option<char> {
        self.rest().chars().next().inspect(|c| self.end += c.len_utf8())
    }

    fn eat(&mut self, wanted: char) -> bool {
        self.rest().starts_with(wanted) && self.next().is_some()
    }

    fn skip_while(&mut self, wanted: impl Fn(char) -> bool) {
        self.end += self.rest().find(|c| !wanted(c)).unwrap_or(self.rest().len());
    }

    fn report(&mut self, diagnostic: impl FnOnce(Span, &str) -> Diagnostic) {
        let (span, text) = (self.span(), self.taken());
        super::report(self.front, || diagnostic(span, text));
    }

    /// The rest of the token that starts with `first`; none if that is a comment.
    fn token(&mut self, first: char) -> Option<TokenKind> {
        use TokenKind::*;
        Some(match first {
            '(' => OpenParen,
            ')' => CloseParen,
            '{' => OpenBrace,
            '}' => CloseBrace,
            ',' => Comma,
            ';' => Semicolon,
            '/' if self.eat('/') => return self.comment(),
            '/' if self.eat('*') => return self.block_comment(),
            '-' if self.eat('>') => Arrow,
            '=' if self.eat('=') => Operator(Binary::Equal),
            '!' if self.eat('=') => Operator(Binary::NotEqual),
            '<' if self.eat('=') => Operator(Binary::LessOrEqual),
            '>' if self.eat('=') => Operator(Binary::GreaterOrEqual),
            '=' => Assign,
            '!' => Not,
            '<' => Operator(Binary::Less),
            '>' => Operator(Binary::Greater),
            '+' => Operator(Binary::Add),
            '-' => Operator(Binary::Subtract),
            '*' => Operator(Binary::Multiply),
            '/' => Operator(Binary::Divide),
            '%' => Operator(Binary::Remainder),
            '^' => Operator(Binary::Xor),
            '&' => self.doubled(first, Binary::And),
            '|' => self.doubled(first, Binary::Or),
            '"' => self.string(),
            '0'..='9' => self.number(first),
            '.' if self.rest().starts_with(|c: char| c.is_ascii_digit()) => self.number(first),
            _ if first.is_alphabetic() || first == '_' => self.word(first),
            '#' if self.start == 0 && self.eat('!') => return self.comment(),
            '#' => {
                self.report(|span, _| {
                    Diagnostic::error(span, "`#` does not start a comment").fix("write `//`", span, "//")
                });
                return self.comment();
            }
            '[' => self.brackets(),
            _ => self.stray(first),
        })
    }

    fn comment(&mut self) -> Option<TokenKind> {
        self.skip_while(|c| c != '\n');
        None
    }

    fn block_comment(&mut self) -> Option<TokenKind> {
        self.report(|span, _| {
            Diagnostic::error(span, "cheese-lang has no `/* */` comments")
                .note("a comment starts with `//`, and ends with its line")
        });
        self.end += self.rest().find("*/").map_or(self.rest().len(), |length| length + 2);
        None
    }

    fn doubled(&mut self, symbol: char, operator: Binary) -> TokenKind {
        if !self.eat(symbol) {
            self.report(|span, text| {
                let meant = operator.symbol();
                let error = Diagnostic::error(span, format!("`{text}` is not an operator"));
                error.fix(format!("write `{meant}`"), span, meant)
            });
        }
        TokenKind::Operator(operator)
    }

    fn word(&mut self, first: char) -> TokenKind {
        self.skip_while(continues_name);
        if first == '_' {
            self.report(|span, text| {
                Diagnostic::error(span, format!("`{text}` is not a name: a name starts with a letter"))
            });
        }
        WORDS.iter().find(|(word, _)| *word == self.taken()).map_or(TokenKind::Name, |&(_, kind)| kind)
    }

    fn number(&mut self, first: char) -> TokenKind {
        self.skip_while(|c| c.is_ascii_digit());
        let is_float = self.eat('.');
        self.skip_while(|c| c.is_ascii_digit());
        if first != '.' && !self.rest().starts_with(|c| continues_name(c) || c == '.') {
            return if is_float { TokenKind::Float } else { TokenKind::Integer };
        }
        self.skip_while(|c| continues_name(c) || c == '.');
        if self.taken().ends_with(['e', 'E']) && (self.eat('-') || self.eat('+')) {
            self.skip_while(|c| c.is_ascii_digit());
        }
        self.report(|span, text| {
            let error = Diagnostic::error(span, format!("`{text}` is not a number"))
                .note("a number is digits, and for a Gorgonzola then a point and more digits");
            match text.parse::<f64>() {
                Ok(value) if value.is_finite() => {
                    let point = if value.fract() == 0.0 { ".0" } else { "" };
                    error.fix("write it out", span, format!("{value}{point}"))
                }
                _ => error,
            }
        });
        TokenKind::Invalid
    }

    fn string(&mut self) -> TokenKind {
        loop {
            self.skip_while(|c| !matches!(c, '"' | '\\' | '\n'));
            let backslash = self.end;
            if self.eat('"') {
                return TokenKind::String;
            } else if !self.eat('\\') {
                break;
            } else if !self.rest().starts_with('\n')
                && let Some(letter) = self.next().filter(|&letter| escaped(letter).is_none())
            {
                let span = Span::new(backslash, self.end);
                self.report(|_, _| {
                    Diagnostic::error(span, format!("`\\{}` is not an escape", letter.escape_debug()))
                        .note(r#"the escapes are `\\`, `\"`, `\n`, `\t` and `\r`"#)
                        .fix("for a backslash, write two", Span::new(backslash, backslash), "\\")
                });
            }
        }
        // What closes the statement was hardly meant as text, and the parser needs it.
        self.end = self.start + self.taken().trim_end_matches([')', ';', '{', '}', ' ', '\t']).len();
        self.report(|span, _| {
            Diagnostic::error(span, "this string is never closed")
                .label("a string ends on the line where it starts")
                .fix("add the closing quote", span.after(), "\"")
        });
        TokenKind::Invalid
    }

    fn brackets(&mut self) -> TokenKind {
        self.skip_while(|c| !matches!(c, ']' | ';' | '{' | '}' | '\n'));
        self.eat(']');
        self.report(|span, _| {
            Diagnostic::error(span, "cheese-lang has no arrays and no indexing")
                .note("`slice(text, start, end)` takes a part of a string")
        });
        TokenKind::Invalid
    }

    fn stray(&mut self, first: char) -> TokenKind {
        const QUOTES: [char; 6] = ['\'', '`', '‘', '’', '“', '”'];
        if QUOTES.contains(&first) {
            self.skip_while(|c| !QUOTES.contains(&c) && c != '\n');
            if QUOTES.iter().any(|&quote| self.eat(quote)) {
                self.report(|span, text| {
                    let error = Diagnostic::error(span, "a string stands in plain double quotes");
                    error.fix("write `\"`", span, format!("\"{}\"", text.trim_matches(QUOTES)))
                });
                return TokenKind::Invalid;
            }
            self.end = self.start + first.len_utf8();
        }
        self.skip_while(|c| c == first);
        self.report(|span, _| {
            Diagnostic::error(span, format!("`{}` means nothing in cheese-lang", first.escape_debug()))
        });
        TokenKind::Invalid
    }
}
