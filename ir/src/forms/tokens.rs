//! Tokens, of either language: `mcc-tokens`.

use rustc_hash::FxHashMap;
use serde_json::Value;

use super::VERSION;
use super::json::{Json, object};
use super::read::{self, Fields, Read, require};
use crate::cheese::{self, Binary, TokenKind};
use crate::monicelli::{self, Kind, Names, Operator, Scalar};
use crate::source::{Source, Span};

fn monicelli_kinds() -> Vec<(String, Kind)> {
    use Kind::*;
    #[rustfmt::skip]
    let plain = [
        ("name", Name), ("article", Article), ("integer", Integer), ("float", Float), ("pointer", Pointer),
        ("main", Main), ("function", Function), ("call", Call), ("with", With), ("end-of-list", EndOfList),
        ("declare", Declare), ("assign", Assign), ("print", Print), ("read", Read), ("loop", Loop), ("while", While),
        ("branch", Branch), ("next-case", NextCase), ("default-case", DefaultCase), ("end-of-branch", EndOfBranch),
        ("return", Return), ("assert", Assert), ("abort", Abort), ("reserved", Reserved), ("stray", Stray),
        ("left", Direction(self::Operator::ShiftLeft)), ("right", Direction(self::Operator::ShiftRight)),
        (",", Comma), (".", Period), (":", Colon), ("?", Question), ("!", Bang), ("{", OpenBrace), ("}", CloseBrace),
    ];
    let operators = self::Operator::ALL.into_iter().filter(|&it| it != self::Operator::Equal);
    let named = plain.into_iter().chain(operators.map(|it| (it.symbol(), Operator(it))));
    let types = Scalar::ALL.map(|scalar| (format!("{scalar:?}"), Type(scalar)));
    named.map(|(name, kind)| (name.to_string(), kind)).chain(types).collect()
}

fn cheese_kinds() -> Vec<(String, TokenKind)> {
    use TokenKind::{Arrow, Assign, CloseBrace, CloseParen, Comma, Not, OpenBrace, OpenParen, Semicolon};
    #[rustfmt::skip]
    let plain = [
        ("name", TokenKind::Name), ("integer", TokenKind::Integer), ("float", TokenKind::Float),
        ("string", TokenKind::String), ("!", Not), ("=", Assign), ("->", Arrow), (",", Comma), (";", Semicolon),
        ("(", OpenParen), (")", CloseParen), ("{", OpenBrace), ("}", CloseBrace),
    ];
    let operators = Binary::ALL.map(|it| (it.symbol(), TokenKind::Operator(it)));
    plain
        .into_iter()
        .chain(cheese::WORDS)
        .chain(operators)
        .map(|(name, kind)| (name.to_string(), kind))
        .collect()
}

/// Each token is its kind, its span and, for a word that is spelled another way, its standard form.
fn write<'a, K: PartialEq>(
    tokens: impl Iterator<Item = (K, Span, Option<&'a str>)>,
    kinds: &[(String, K)],
    source: &Source,
) -> Json {
    let token = |(kind, span, name): (K, Span, Option<&str>)| {
        let (kind, _) = kinds.iter().find(|(_, known)| *known == kind)?;
        let text = source.slice(span);
        Some(
            object! { "kind": kind, "text": text, "name": name.filter(|&name| name != text), "at": source.position(span.start) },
        )
    };
    object! { "mcc-tokens": VERSION, "tokens": Json::list(tokens.filter_map(token)) }
}

pub fn write_monicelli(tokens: &monicelli::Tokens, source: &Source) -> Json {
    let name = |token: &monicelli::Token| {
        matches!(token.kind, Kind::Name | Kind::Article).then(|| tokens.names[token.name].as_str())
    };
    write(tokens.list.iter().map(|token| (token.kind, token.span, name(token))), &monicelli_kinds(), source)
}

pub fn write_cheese(tokens: &cheese::Tokens, source: &Source) -> Json {
    write(tokens.iter().map(|token| (token.kind, token.span, None)), &cheese_kinds(), source)
}

/// Reads what all tokens have, and leaves the rest to `finish`.
fn read_each<'a, K: Copy, T>(
    value: &'a Value,
    kinds: &[(String, K)],
    source: &Source,
    mut finish: impl FnMut(&mut Fields<'a>, K, Span) -> Read<T>,
) -> Read<Vec<T>> {
    let mut end = 0;
    read::form(value, "mcc-tokens", |form| {
        form.objects("tokens", |token| {
            let (name, kind) =
                token.get("kind", |it| read::one_of(it, kinds.iter().map(|it| (&it.0, it))))?;
            let text = token.get("text", read::string)?;
            let span = read::spelled(text, token.at(source)?, source)?;
            require(std::mem::replace(&mut end, span.end) <= span.start, || {
                "it begins before the token before it has ended".into()
            })?;
            let digits = text.strip_prefix(['+', '-']).unwrap_or(text);
            let fits = match name.as_str() {
                "integer" => !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit()),
                "float" => text.parse::<f64>().is_ok(),
                "string" => text.len() >= 2 && text.starts_with('"') && text.ends_with('"'),
                _ => true,
            };
            require(fits, || format!("{} is no {name}", read::quoted(text)))?;
            finish(token, *kind, span)
        })
    })
}

fn end_of(source: &Source) -> Span {
    Span::new(source.text().len(), source.text().len())
}

pub fn read_monicelli(value: &Value, source: &Source) -> Read<monicelli::Tokens> {
    let (mut names, mut known, mut line) = (Names::new(), FxHashMap::default(), 0);
    let nothing = names.alloc(String::new());
    let mut list = read_each(value, &monicelli_kinds(), source, |token, kind, span| {
        let text = source.slice(span);
        let word = token.optional("name", read::string)?.unwrap_or(text);
        require(kind != Kind::Name || read::is_name(word), || format!("{} is no name", read::quoted(word)))?;
        let word = word.split_whitespace().next().unwrap_or_default();
        let name = *known.entry(word).or_insert_with(|| names.alloc(word.into()));
        let starts_line =
            std::mem::replace(&mut line, source.line_of(span.end - 1)) < source.line_of(span.start);
        Ok(monicelli::Token { kind, starts_line, name, span })
    })?;
    list.push(monicelli::Token { kind: Kind::End, starts_line: true, name: nothing, span: end_of(source) });
    Ok(monicelli::Tokens { list, comments: Vec::new(), names })
}

pub fn read_cheese(value: &Value, source: &Source) -> Read<cheese::Tokens> {
    let mut list = read_each(value, &cheese_kinds(), source, |_, kind, span| {
        let text = source.slice(span);
        require(kind != TokenKind::Name || read::is_name(text), || {
            format!("{} is no name", read::quoted(text))
        })?;
        Ok(cheese::Token { kind, span })
    })?;
    list.push(cheese::Token { kind: TokenKind::End, span: end_of(source) });
    Ok(list)
}
