//! Times `mcc lsp` from a keystroke to its diagnostics, beside `mcc -n` on the same text.

use std::path::Path;
use std::process::Command;
use std::time::Instant;

use serde_json::json;

use crate::client::Client;
use crate::shapes::{Language, SHAPES};
use crate::{MCC, Result, print_heading, print_row};

/// It is typed a letter at a time, so the text mostly has an error.
const STATEMENT: &str = "voglio nuovo, Necchi come fosse 1 per 2";

pub fn report(folder: &Path) -> Result<()> {
    println!("## From a keystroke to its diagnostics\n");
    print_heading(&["Program", "Median", "Worst", "mcc -n", "Median / mcc -n"]);
    let usual = include_str!("../../examples/bench/trigrams.mc").to_string();
    for (name, text) in
        [("trigrams.mc", usual), ("table", SHAPES[0].program(SHAPES[0].usual_size, Language::Monicelli))]
    {
        let mut client = Client::counting_in("utf-16");
        client.open("x.mc", &format!("{text}\n"));
        let type_letter = |(character, letter): (usize, char)| {
            let place = json!({ "line": text.lines().count(), "character": character });
            let change = client
                .change(character + 1, json!({ "range": { "start": place, "end": place }, "text": letter }));
            let start = Instant::now();
            client.write(change);
            client.read();
            start.elapsed().as_secs_f64()
        };
        let mut times: Vec<f64> = STATEMENT.char_indices().map(type_letter).collect();
        times.sort_by(f64::total_cmp);
        std::fs::write(folder.join("x.mc"), &text)?;
        let mut check = f64::INFINITY;
        for _ in 0..5 {
            let start = Instant::now();
            Command::new(MCC).arg("-n").arg(folder.join("x.mc")).output()?;
            check = check.min(start.elapsed().as_secs_f64());
        }
        let median = times[times.len() / 2];
        let figures =
            [median, times[times.len() - 1], check].map(|seconds| format!("{:.1} ms", seconds * 1000.0));
        print_row(&[&[name.to_string()], &figures[..], &[format!("{:.1}×", median / check)]].concat());
    }
    println!();
    Ok(())
}
