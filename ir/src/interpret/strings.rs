//! What the string builtins do, for both interpreters.

use super::{Stop, Streams};
use crate::core::{Builtin, END_OF_INPUT, OUT_OF_MEMORY, SLICE_OUT_OF_RANGE, string_layout};

/// A string longer than this is "out of memory", which spares the machine from finding that out.
pub(super) const LONGEST: usize = 1 << 31;

/// Strings cost fuel by their length, or a short run could fill the memory.
pub(super) fn burn(fuel: &mut u64, bytes: usize) -> Result<(), Stop> {
    *fuel = fuel.checked_sub(bytes as u64 / 64).ok_or(Stop::OutOfFuel)?;
    Ok(())
}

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
        Builtin::Concat | Builtin::Retain => joined(texts),
        Builtin::Equal => Answer::Truth(texts[0] == texts[1]),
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
        let infinity = if number > 0.0 { "+Inf" } else { "-Inf" };
        return if number.is_nan() { "NaN" } else { infinity }.into();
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
