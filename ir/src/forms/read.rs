//! Takes JSON apart, and says where it breaks which rule.

use std::fmt;

use serde::Deserialize;
use serde_json::{Map, Value};

use super::{DEPTH_LIMIT, VERSION};
use crate::cheese::continues_name;
use crate::source::{Source, Span};

/// A broken rule, and the way to it.
#[derive(Debug)]
pub struct Fault {
    rule: String,
    /// The innermost step first.
    path: Vec<String>,
}

pub(super) type Read<T> = Result<T, Fault>;

impl<T: Into<String>> From<T> for Fault {
    fn from(rule: T) -> Fault {
        Fault { rule: rule.into(), path: Vec::new() }
    }
}

impl Fault {
    fn under(mut self, step: String) -> Fault {
        self.path.push(step);
        self
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        const MOST_STEPS: usize = 16;
        let path: String = self.path.iter().take(MOST_STEPS).rev().map(String::as_str).collect();
        match self.path.len() {
            0 => f.write_str(&self.rule),
            1..=MOST_STEPS => write!(f, "at `{}`: {}", &path[1..], self.rule),
            _ => write!(f, "at `…{path}`: {}", self.rule),
        }
    }
}

pub(super) fn require(holds: bool, rule: impl FnOnce() -> String) -> Read<()> {
    if holds { Ok(()) } else { Err(rule().into()) }
}

pub fn parse(text: &str) -> Read<Value> {
    require(depth_of(text) <= DEPTH_LIMIT, || format!("it nests more than {DEPTH_LIMIT} deep"))?;
    let mut reader = serde_json::Deserializer::from_str(text);
    reader.disable_recursion_limit();
    let value = Value::deserialize(&mut reader).and_then(|value| reader.end().map(|()| value));
    value.map_err(|error| format!("it is not JSON: {error}").into())
}

fn depth_of(text: &str) -> usize {
    let (mut depth, mut deepest, mut in_string) = (0usize, 0, false);
    let mut bytes = text.bytes();
    while let Some(byte) = bytes.next() {
        match (byte, in_string) {
            (b'"', _) => in_string = !in_string,
            (b'\\', true) => drop(bytes.next()),
            (b'[' | b'{', false) => depth += 1,
            (b']' | b'}', false) => depth = depth.saturating_sub(1),
            _ => {}
        }
        deepest = deepest.max(depth);
    }
    deepest
}

/// An object's fields. One that nobody asks for is an error, so that a slip in a key does not pass.
pub(super) struct Fields<'a> {
    map: &'a Map<String, Value>,
    asked: Vec<&'static str>,
}

pub(super) fn object<'a, T>(value: &'a Value, read: impl FnOnce(&mut Fields<'a>) -> Read<T>) -> Read<T> {
    let map = value.as_object().ok_or_else(|| expected("an object", value))?;
    let mut fields = Fields { map, asked: Vec::new() };
    let result = read(&mut fields)?;
    match map.keys().find(|key| !fields.asked.contains(&key.as_str())) {
        Some(key) => Err(format!("there is no field {} here", quoted(key)).into()),
        None => Ok(result),
    }
}

/// The outermost object, which begins with the form's name and version.
pub(super) fn form<'a, T>(
    value: &'a Value,
    name: &'static str,
    read: impl FnOnce(&mut Fields<'a>) -> Read<T>,
) -> Read<T> {
    object(value, |fields| match fields.optional(name, Ok)? {
        None => Err(format!("this pass must print an object with `\"{name}\": {VERSION}`").into()),
        Some(version) if *version == VERSION => read(fields),
        Some(version) => Err(expected(&format!("version {VERSION} of `{name}`"), version)),
    })
}

impl<'a> Fields<'a> {
    /// `null` is as good as no field.
    pub fn optional<T>(
        &mut self,
        key: &'static str,
        read: impl FnOnce(&'a Value) -> Read<T>,
    ) -> Read<Option<T>> {
        self.asked.push(key);
        let value = self.map.get(key).filter(|value| !value.is_null());
        value.map(read).transpose().map_err(|fault| fault.under(format!(".{key}")))
    }

    pub fn get<T>(&mut self, key: &'static str, read: impl FnOnce(&'a Value) -> Read<T>) -> Read<T> {
        self.optional(key, read)?.ok_or_else(|| format!("the field `{key}` is missing").into())
    }

    /// A list that is left out is empty.
    pub fn list<T>(&mut self, key: &'static str, read: impl FnMut(&'a Value) -> Read<T>) -> Read<Vec<T>> {
        Ok(self.optional(key, |value| list(value, read))?.unwrap_or_default())
    }

    pub fn objects<T>(
        &mut self,
        key: &'static str,
        mut read: impl FnMut(&mut Fields<'a>) -> Read<T>,
    ) -> Read<Vec<T>> {
        self.list(key, |value| object(value, &mut read))
    }

    pub fn flag(&mut self, key: &'static str) -> Read<bool> {
        Ok(self.optional(key, boolean)?.unwrap_or(false))
    }

    /// Allows fields that only inform.
    pub fn ignore(&mut self, keys: &[&'static str]) {
        self.asked.extend(keys);
    }

    pub fn at(&mut self, source: &Source) -> Read<Span> {
        self.get("at", |value| place(value, source))
    }

    /// For a part that may leave its place to what is around it.
    pub fn at_or(&mut self, source: &Source, around: Span) -> Read<Span> {
        Ok(self.optional("at", |value| place(value, source))?.unwrap_or(around))
    }
}

pub(super) fn list<'a, T>(value: &'a Value, mut read: impl FnMut(&'a Value) -> Read<T>) -> Read<Vec<T>> {
    let items = value.as_array().ok_or_else(|| expected("a list", value))?.iter().enumerate();
    items.map(|(n, item)| read(item).map_err(|fault| fault.under(format!("[{n}]")))).collect()
}

/// The beginning of a text that came from outside.
pub(super) fn quoted(text: &str) -> String {
    const LONGEST: usize = 40;
    let start: String = text.chars().take(LONGEST).collect();
    format!("`{start}{}`", if start.len() < text.len() { "…" } else { "" })
}

pub(super) fn expected(what: &str, found: &Value) -> Fault {
    let found = match found {
        Value::Array(_) => "a list".into(),
        Value::Object(_) => "an object".into(),
        _ => quoted(&found.to_string()),
    };
    format!("expected {what}, found {found}").into()
}

pub(super) fn string(value: &Value) -> Read<&str> {
    value.as_str().ok_or_else(|| expected("a string", value))
}

pub(super) fn boolean(value: &Value) -> Read<bool> {
    value.as_bool().ok_or_else(|| expected("`true` or `false`", value))
}

/// It may be in a string, for languages whose numbers cannot hold 64 bits.
pub(super) fn integer<T: TryFrom<i64>>(value: &Value) -> Read<T> {
    let number = value.as_i64().or_else(|| value.as_str()?.parse().ok());
    let what = || format!("an integer that fits `{}`", std::any::type_name::<T>());
    number.and_then(|number| number.try_into().ok()).ok_or_else(|| expected(&what(), value))
}

pub(super) fn float(value: &Value) -> Read<f64> {
    value.as_f64().or_else(|| value.as_str()?.parse().ok()).ok_or_else(|| expected("a number", value))
}

/// The one of `choices` that is called so.
pub(super) fn one_of<T, N: AsRef<str>>(value: &Value, choices: impl IntoIterator<Item = (N, T)>) -> Read<T> {
    let (word, mut names) = (string(value)?, Vec::new());
    for (name, choice) in choices {
        if name.as_ref() == word {
            return Ok(choice);
        }
        names.push(format!("`{}`", name.as_ref()));
    }
    Err(expected(&format!("one of {}", names.join(", ")), value))
}

/// The `kind` of a part of a tree.
pub(super) fn kind(fields: &mut Fields, kinds: &[&'static str]) -> Read<&'static str> {
    fields.get("kind", |value| one_of(value, kinds.iter().map(|&kind| (kind, kind))))
}

/// Later passes put names into labels, symbols and C.
pub(super) fn name(value: &Value) -> Read<&str> {
    Some(string(value)?).filter(|word| is_name(word)).ok_or_else(|| expected("a name", value))
}

pub(super) fn is_name(word: &str) -> bool {
    word.starts_with(|first: char| !first.is_ascii_digit()) && word.chars().all(continues_name)
}

/// The word at `[line, column]`, or else the one character there.
pub(super) fn place(value: &Value, source: &Source) -> Read<Span> {
    let [line, column] = list(value, integer::<u32>)?[..] else {
        return Err(expected("`[line, column]`", value));
    };
    let start =
        source.offset(line, column).ok_or_else(|| format!("the file has no place {line}:{column}"))?;
    // A long word is cut short, or many parts at one place would each cost its length.
    let word: usize = source.text()[start..]
        .chars()
        .take(80)
        .take_while(|&it| continues_name(it))
        .map(char::len_utf8)
        .sum();
    Ok(Span::new(start, source.text().ceil_char_boundary(start + word.max(1))))
}

/// The span of `text`, which must stand at `at`.
pub(super) fn spelled(text: &str, at: Span, source: &Source) -> Read<Span> {
    let (start, position) = (at.start as usize, source.position(at.start));
    require(!text.is_empty() && source.text()[start..].starts_with(text), || {
        let (line, column, found) = (position.line, position.column, quoted(source.slice(at)));
        format!("{} is not at {line}:{column}, where the file has {found}", quoted(text))
    })?;
    Ok(Span::new(start, start + text.len()))
}
