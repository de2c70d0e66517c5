//! The Italian numbers below a million.

#[rustfmt::skip]
const BELOW_TWENTY: [&str; 20] = [
    "zero", "uno", "due", "tre", "quattro", "cinque", "sei", "sette", "otto", "nove", "dieci", "undici",
    "dodici", "tredici", "quattordici", "quindici", "sedici", "diciassette", "diciotto", "diciannove",
];
const TENS: [&str; 8] =
    ["venti", "trenta", "quaranta", "cinquanta", "sessanta", "settanta", "ottanta", "novanta"];

/// The number that a word in its standard spelling stands for.
pub fn value(word: &str) -> Option<i64> {
    let (thousands, rest) = match (word.strip_prefix("mille"), word.split_once("mila")) {
        (Some(rest), _) => (1, rest),
        // `uno` may lose its vowel: `ventunmila`.
        (_, Some((count, rest))) if count.is_ascii() => {
            let count = if count.ends_with("un") {
                below_thousand(&format!("{count}o"))
            } else {
                below_thousand(count)
            };
            (count.filter(|&count| count > 1)?, rest)
        }
        _ if word == "zero" => return Some(0),
        // `tre` takes an accent only at the end of a longer number.
        _ if word == "trè" => return None,
        _ => return below_thousand(word),
    };
    Some(thousands * 1000 + if rest.is_empty() { 0 } else { below_thousand(rest)? })
}

fn below_thousand(word: &str) -> Option<i64> {
    let Some((hundreds, rest)) = word.split_once("cent") else { return below_hundred(word) };
    let hundreds = match hundreds {
        "" => 1,
        _ => below_hundred(hundreds).filter(|count| (2..10).contains(count) && hundreds.is_ascii())?,
    };
    // `cento` may share its last letter with `otto` and `ottanta`, and may drop it before `uno`.
    let rest = match rest {
        "o" => 0,
        _ if rest.starts_with("ott") || rest == "uno" => below_hundred(rest)?,
        _ => below_hundred(rest.strip_prefix('o')?)?,
    };
    Some(hundreds * 100 + rest)
}

fn below_twenty(word: &str) -> Option<i64> {
    let word = if word == "trè" { "tre" } else { word };
    (1..20).find(|&number| BELOW_TWENTY[number as usize] == word)
}

fn below_hundred(word: &str) -> Option<i64> {
    below_twenty(word).or_else(|| {
        TENS.iter().zip((20..).step_by(10)).find_map(|(name, tens)| {
            // The last vowel goes before another: `ventuno`, `trentotto`.
            let (stem, vowel) = name.split_at(name.len() - 1);
            let units = match word.strip_prefix(stem)? {
                "uno" => 1,
                "otto" => 8,
                rest if rest == vowel => 0,
                rest => below_twenty(rest.strip_prefix(vowel)?).filter(|units| matches!(units, 2..=7 | 9))?,
            };
            Some(tens + units)
        })
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Spells a number by the school rule: join the parts, and drop a vowel that meets another.
    fn spell(number: usize) -> String {
        let (head, rest) = match number {
            0..20 => return BELOW_TWENTY[number].to_string(),
            20..100 => (TENS[number / 10 - 2].to_string(), number % 10),
            100..200 => ("cento".to_string(), number % 100),
            200..1000 => (format!("{}cento", BELOW_TWENTY[number / 100]), number % 100),
            1000..2000 => ("mille".to_string(), number % 1000),
            _ => (format!("{}mila", spell(number / 1000).replace('è', "e")), number % 1000),
        };
        let tail = if rest == 0 { String::new() } else { spell(rest) };
        let elides = number < 1000 && tail.starts_with('o') || number < 100 && rest == 1;
        format!("{}{}", &head[..head.len() - usize::from(elides)], if rest == 3 { "trè" } else { &tail })
    }

    #[test]
    fn every_number_is_known() {
        for number in (0..3000).chain((3000..1_000_000).step_by(997)) {
            assert_eq!(value(&spell(number)), Some(number as i64), "{}", spell(number));
        }
        for (word, number) in [("ventunmila", 21_000), ("ventitre", 23), ("centootto", 108), ("centuno", 101)]
        {
            assert_eq!(value(word), Some(number));
        }
    }

    #[test]
    fn other_words_are_not_numbers() {
        for word in [
            "cent",
            "centro",
            "unocento",
            "ventidieci",
            "centozero",
            "vento",
            "trè",
            "unomila",
            "mila",
            "duemille",
            "millemila",
            "milano",
            "Due",
        ] {
            assert_eq!(value(word), None, "{word}");
        }
    }
}
