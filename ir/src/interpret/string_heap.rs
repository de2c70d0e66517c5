//! Strings for programs that count references. They check the count.

use rustc_hash::FxHashMap;

use super::strings::{Answer, LONGEST, apply};
use super::{Stop, Streams};
use crate::core::string_layout::{self, LENGTH_OFFSET, TEXT_OFFSET};
use crate::core::{Builtin, Type};
use crate::source::Position;

struct Counted {
    text: Vec<u8>,
    references: u64,
    is_literal: bool,
}

/// The long strings of a program in control-flow form. Using a freed one, or ending with one that was
/// not freed, is a fault.
#[derive(Default)]
pub struct StringHeap {
    strings: FxHashMap<i64, Counted>,
    /// Each literal's string, by the address of its block.
    literals: FxHashMap<i64, i64>,
    made: i64,
}

fn no_such_string() -> Stop {
    Stop::Invalid("a string is used after it was freed, or is no string".into())
}

impl StringHeap {
    /// Runs the import with this name, if it is one of the string operations. `load_byte` reads the
    /// program's memory; `file` and `position` say where the call is.
    pub fn call(
        &mut self,
        name: &str,
        args: &[i64],
        load_byte: &dyn Fn(i64) -> Option<u8>,
        streams: &mut Streams,
        (file, position): (&str, Position),
    ) -> Option<Result<Vec<i64>, Stop>> {
        if let (string_layout::LITERAL, &[address]) = (name, args) {
            return Some(
                self.literal(address, load_byte).map(|string| vec![string]).ok_or_else(no_such_string),
            );
        }
        let builtin = Builtin::named(name).filter(|builtin| builtin.params().len() == args.len())?;
        Some(self.run(builtin, args, streams).and_then(|answer| {
            Ok(match answer {
                Answer::Nothing => vec![],
                Answer::Text(text) => vec![self.add(text, false)],
                Answer::Integer(number) => vec![number],
                Answer::Truth(truth) => vec![truth.into()],
                Answer::Parsed(bits) => vec![bits.unwrap_or(0), bits.is_some().into()],
                Answer::Failed(why) => Err(Stop::Error { file: file.into(), position, message: why.into() })?,
            })
        }))
    }

    /// The bytes of those of these words that are long strings.
    pub fn bytes_in(&self, words: &[i64]) -> usize {
        words.iter().filter_map(|word| self.strings.get(word)).map(|string| string.text.len()).sum()
    }

    /// To be called when the program has ended normally.
    pub fn check_all_freed(&self) -> Result<(), Stop> {
        match self.strings.values().filter(|string| string.references > u64::from(string.is_literal)).count()
        {
            0 => Ok(()),
            count => Err(Stop::Invalid(format!("the program ended without freeing {count} of its strings"))),
        }
    }

    fn run(&mut self, builtin: Builtin, args: &[i64], streams: &mut Streams) -> Result<Answer, Stop> {
        let of_kind = |is_string| {
            let typed = args.iter().zip(builtin.params());
            typed.filter(move |(_, ty)| (**ty == Type::String) == is_string).map(|(arg, _)| *arg)
        };
        if builtin == Builtin::Retain
            && let Some(string) = self.strings.get_mut(&args[0])
        {
            string.references += 1;
            return Ok(Answer::Integer(args[0]));
        }
        if builtin == Builtin::Concat
            && let Some(text) = self.append_in_place(args[0], args[1])
        {
            return Ok(Answer::Text(text));
        }
        let texts = of_kind(true).map(|string| self.text(string)).collect::<Option<Vec<_>>>();
        let texts = texts.ok_or_else(no_such_string)?;
        let texts: Vec<&[u8]> = texts.iter().map(|text| &text[..]).collect();
        let answer = apply(builtin, &texts, &of_kind(false).collect::<Vec<_>>(), streams)?;
        if matches!(builtin, Builtin::Release | Builtin::Concat) {
            self.release(args[0])?;
        }
        Ok(answer)
    }

    fn release(&mut self, string: i64) -> Result<(), Stop> {
        match self.strings.get_mut(&string) {
            Some(counted) if counted.references > 1 => counted.references -= 1,
            Some(counted) if counted.is_literal => return Err(no_such_string()),
            _ => drop(self.strings.remove(&string)),
        }
        Ok(())
    }

    /// The joined text, if `left` has no other reference and so can be used up.
    fn append_in_place(&mut self, left: i64, right: i64) -> Option<Vec<u8>> {
        let string = self.strings.get(&left).filter(|string| string.references == 1 && !string.is_literal)?;
        let more =
            self.text(right).filter(|more| left != right && string.text.len() + more.len() <= LONGEST)?.len();
        self.strings.get_mut(&left)?.text.try_reserve(more).ok()?;
        let mut text = self.strings.remove(&left)?.text;
        text.extend_from_slice(&self.text(right)?);
        Some(text)
    }

    fn text(&self, string: i64) -> Option<std::borrow::Cow<'_, [u8]>> {
        let long = || Some(self.strings.get(&string)?.text.as_slice().into());
        string_layout::short_text(string).map(Into::into).or_else(long)
    }

    fn add(&mut self, text: Vec<u8>, is_literal: bool) -> i64 {
        string_layout::short(&text).unwrap_or_else(|| {
            self.made += 1;
            let string = self.made * 2 + 1;
            self.strings.insert(string, Counted { text, references: 1, is_literal });
            string
        })
    }

    fn literal(&mut self, address: i64, load_byte: &dyn Fn(i64) -> Option<u8>) -> Option<i64> {
        if !self.literals.contains_key(&address) {
            let bytes = |offset: i64, count: i64| {
                (0..count).map(|at| load_byte(address.checked_add(offset + at)?)).collect::<Option<Vec<_>>>()
            };
            let length = i64::from_le_bytes(bytes(LENGTH_OFFSET, 8)?.try_into().ok()?);
            let string = self.add(bytes(TEXT_OFFSET, length)?, true);
            self.literals.insert(address, string);
        }
        Some(self.literals[&address])
    }
}
