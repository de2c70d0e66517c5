//! Writes JSON for people to read: fields in the order given, and whatever fits on a line on one line.

use super::DEPTH_LIMIT;
use crate::source::Position;

const WIDTH: usize = 110;
/// Deeper parts stand at this level too, or a long sum would take room by the square.
const DEEPEST_INDENT: usize = 30;

pub struct Json {
    shape: Shape,
    /// On one line.
    length: usize,
    depth: usize,
}

enum Shape {
    Atom(String),
    /// Its brackets, and each part with what stands before it: a key, or nothing.
    Parts([char; 2], Vec<(String, Json)>),
}

/// A field whose value is `None` is left out.
macro_rules! object {
    ($($key:literal: $value:expr),* $(,)?) => {
        $crate::forms::Json::object(vec![$(($key, $crate::forms::Json::from($value))),*])
    };
}
pub(super) use object;

impl Json {
    fn atom(text: String) -> Json {
        Json { length: text.len(), shape: Shape::Atom(text), depth: 0 }
    }

    fn parts(brackets: [char; 2], mut parts: Vec<(String, Json)>) -> Json {
        let length = parts.iter().map(|(key, part)| key.len() + part.length + 2).sum::<usize>().max(2);
        let depth = 1 + parts.iter().map(|(_, part)| part.depth).max().unwrap_or(0);
        // It will not be printed, and dropping it later would recurse without bound.
        if depth > DEPTH_LIMIT {
            parts.clear();
        }
        Json { shape: Shape::Parts(brackets, parts), length, depth }
    }

    pub(super) fn object(fields: Vec<(&str, Json)>) -> Json {
        let present = fields.into_iter().filter(|(_, value)| value.length > 0);
        Json::parts(['{', '}'], present.map(|(key, value)| (format!("\"{key}\": "), value)).collect())
    }

    pub(super) fn list<T: Into<Json>>(items: impl IntoIterator<Item = T>) -> Json {
        Json::parts(['[', ']'], items.into_iter().map(|item| (String::new(), item.into())).collect())
    }

    /// A list, or nothing in place of an empty one.
    pub(super) fn any<T: Into<Json>>(items: impl IntoIterator<Item = T>) -> Option<Json> {
        Some(Json::list(items)).filter(|list| list.length > 2)
    }

    /// The text, or why there is none.
    pub fn print(&self) -> Result<String, String> {
        if self.depth > DEPTH_LIMIT {
            return Err(format!("as JSON it would nest more than {DEPTH_LIMIT} deep"));
        }
        let mut text = String::new();
        self.write(&mut text, 0, 0);
        Ok(text + "\n")
    }

    fn write(&self, text: &mut String, level: usize, column: usize) {
        let ([open, close], parts) = match &self.shape {
            Shape::Atom(atom) => return text.push_str(atom),
            Shape::Parts(brackets, parts) => (*brackets, parts),
        };
        let is_broken = column + self.length > WIDTH && self.depth > 1;
        let new_line = |text: &mut String, level: usize| {
            text.push('\n');
            text.extend(std::iter::repeat_n("  ", level.min(DEEPEST_INDENT)));
        };
        text.push(open);
        for (number, (key, part)) in parts.iter().enumerate() {
            if number > 0 {
                text.push_str(if is_broken { "," } else { ", " });
            }
            if is_broken {
                new_line(text, level + 1);
            }
            text.push_str(key);
            part.write(
                text,
                level + 1,
                if is_broken { 2 * (level + 1).min(DEEPEST_INDENT) + key.len() } else { 0 },
            );
        }
        if is_broken {
            new_line(text, level);
        }
        text.push(close);
    }
}

macro_rules! atoms {
    ($($ty:ty),*) => {$(
        impl From<$ty> for Json {
            fn from(value: $ty) -> Json {
                Json::atom(serde_json::to_string(&value).expect("it is no map"))
            }
        }
    )*};
}
atoms!(bool, u8, i32, u32, usize, f32, &str, String, &String);

/// Beyond 53 bits, some languages would round a number on its way through.
impl From<i64> for Json {
    fn from(value: i64) -> Json {
        if value.unsigned_abs() < 1 << 53 { Json::atom(value.to_string()) } else { value.to_string().into() }
    }
}

/// JSON has no infinity.
impl From<f64> for Json {
    fn from(value: f64) -> Json {
        if value.is_finite() {
            Json::atom(format!("{value:?}"))
        } else {
            value.to_string().to_lowercase().into()
        }
    }
}

impl<T: Into<Json>> From<Option<T>> for Json {
    fn from(value: Option<T>) -> Json {
        value.map_or(Json::atom(String::new()), T::into)
    }
}

impl From<Position> for Json {
    fn from(position: Position) -> Json {
        (position.line > 0).then(|| Json::list([position.line, position.column])).into()
    }
}
