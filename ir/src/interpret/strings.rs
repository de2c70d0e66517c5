//! What the string builtins do; and, for programs that count references, strings that check the count.

use rustc_hash::FxHashMap;

use super::{Stop, Streams};
use crate::core::string_layout::{self, LENGTH_OFFSET, TEXT_OFFSET};
use crate::core::{Builtin, END_OF_INPUT, OUT_OF_MEMORY, SLICE_OUT_OF_RANGE, Type};
use crate::source::Position;

/// A string longer than this is "out of memory", which spares the machine from finding that out.
const LONGEST: usize = 1 << 31;

/// What a builtin gives.
pub(super) enum Answer {
    Nothing,
    Text(Vec<u8>),
    Integer(i64),
    Truth(bool),
    /// The bits of a number, if the text was one.
    Parsed(Option<i64>),
    Failed(&'static str),
}

/// Runs a builtin on its string arguments and the bits of its other ones.
pub(super) fn apply(
    builtin: Builtin,
    texts: &[&[u8]],
    numbers: &[i64],
    streams: &mut Streams,
) -> Result<Answer, Stop> {
    let slice = || texts[0].get(usize::try_from(numbers[0]).ok()?..usize::try_from(numbers[1]).ok()?);
    let out_of_range = Answer::Failed(SLICE_OUT_OF_RANGE);
    Ok(match builtin {
        Builtin::Write => streams.write(texts[0]).map(|()| Answer::Nothing)?,
        Builtin::Report => streams.report(texts[0]).map(|()| Answer::Nothing)?,
        Builtin::ReadLine => {
            streams.flush()?;
            streams.read_line().map_or(Answer::Failed(END_OF_INPUT), Answer::Text)
        }
        Builtin::Length => Answer::Integer(texts[0].len() as i64),
        Builtin::Slice => slice().map_or(out_of_range, |part| joined(&[part])),
        Builtin::SliceEqual => slice().map_or(out_of_range, |part| Answer::Truth(part == texts[1])),
        Builtin::Mismatches => {
            let rest =
                slice().filter(|part| part.len() == texts[1].len()).map(|_| &texts[0][numbers[0] as usize..]);
            let places =
                rest.into_iter().flat_map(|rest| (0..=rest.len() - texts[1].len()).map(|n| &rest[n..]));
            let unequal = places.take(numbers[2] as usize).take_while(|rest| !rest.starts_with(texts[1]));
            Answer::Integer(unequal.count() as i64)
        }
        Builtin::Head => Answer::Integer(string_layout::head(texts[0])),
        Builtin::Peek => match usize::try_from(numbers[0]).ok().and_then(|start| texts[0].get(start..)) {
            Some(rest) => Answer::Integer(string_layout::head(rest) & numbers[1]),
            None => return Err(Stop::Invalid("`string.peek` starts outside its string".into())),
        },
        Builtin::FromInteger => Answer::Text(numbers[0].to_string().into_bytes()),
        Builtin::FromFloat => Answer::Text(float_text(f64::from_bits(numbers[0] as u64)).into_bytes()),
        Builtin::ToInteger => Answer::Parsed(parse(texts[0])),
        Builtin::ToFloat => Answer::Parsed(parse_float(texts[0]).map(|number| number.to_bits() as i64)),
        Builtin::Concat => joined(texts),
        Builtin::Equal => Answer::Truth(texts[0] == texts[1]),
        Builtin::Retain => joined(texts),
        Builtin::Release => Answer::Nothing,
    })
}

/// Only a word can stand for what is not finite, and `nan` has no sign.
fn parse_float(text: &[u8]) -> Option<f64> {
    parse(text).filter(|number: &f64| match number.is_nan() {
        true => text.len() == 3,
        false => number.is_finite() || !text.iter().any(u8::is_ascii_digit),
    })
}

fn joined(parts: &[&[u8]]) -> Answer {
    let (mut text, length) = (Vec::new(), parts.iter().map(|part| part.len()).sum());
    if length > LONGEST || text.try_reserve_exact(length).is_err() {
        return Answer::Failed(OUT_OF_MEMORY);
    }
    parts.iter().for_each(|part| text.extend_from_slice(part));
    Answer::Text(text)
}

fn parse<T: std::str::FromStr>(text: &[u8]) -> Option<T> {
    std::str::from_utf8(text).ok()?.parse().ok()
}

fn float_text(number: f64) -> String {
    let shortest = format!("{number:e}");
    let Some((digits, _)) = shortest.split_once('e') else {
        return if number.is_nan() {
            "NaN"
        } else if number > 0.0 {
            "+Inf"
        } else {
            "-Inf"
        }
        .into();
    };
    // Where two texts of that length are equally near, Rust's shortest is not always the even one.
    let nearest = format!("{number:.*e}", digits.bytes().filter(u8::is_ascii_digit).count() - 1);
    let text = if nearest.parse() == Ok(number) { &nearest } else { &shortest };
    let (digits, exponent) = text.split_once('e').expect("it was written with an exponent");
    match exponent.parse().expect("an exponent is a number") {
        -4..6 => number.to_string(),
        exponent => format!("{digits}e{exponent:+03}"),
    }
}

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
        if let (Builtin::Retain, Some(string)) =
            (builtin, args.first().and_then(|first| self.strings.get_mut(first)))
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
        if let Some(string) = args.first().and_then(|first| self.strings.get_mut(first)) {
            match builtin {
                Builtin::Release | Builtin::Concat if string.references > 1 => string.references -= 1,
                Builtin::Release | Builtin::Concat if string.is_literal => return Err(no_such_string()),
                Builtin::Release | Builtin::Concat => drop(self.strings.remove(&args[0])),
                _ => {}
            }
        }
        Ok(answer)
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
