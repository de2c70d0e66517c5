//! Interprets a program before and after a replaced pass, which finds most slips that no verifier can.

use mcc_ir::interpret::{self, Outcome, Stop, Transcript};

use crate::pipeline::Program;

const INPUTS: [&str; 2] = ["", "7 3 12 5 2 9 4 1"];
const FUEL: u64 = 100_000;
/// A statement of core is many instructions, and a pass may add more.
const FUEL_AFTER: u64 = 30 * FUEL;

pub fn compare(before: &Program, after: &Program) -> Result<(), String> {
    for input in INPUTS {
        let Some(before) = run(before, input, FUEL).filter(|before| ending(&before.outcome).is_some()) else {
            continue;
        };
        let Some(after) = run(after, input, FUEL_AFTER) else { continue };
        let given = if input.is_empty() { "given no input".to_string() } else { format!("given `{input}`") };
        let same = before.output.iter().zip(&after.output).take_while(|(a, b)| a == b).count();
        let (expected, found) = (ending(&before.outcome).unwrap_or_default(), ending(&after.outcome));
        if let Err(Stop::Invalid(what)) = after.outcome {
            return Err(format!("{given}, the program now goes wrong: {what}"));
        }
        if same < after.output.len() || found.is_some() && same < before.output.len() {
            let start =
                before.output[..same].iter().rposition(|&byte| byte == b'\n').map_or(0, |end| end + 1);
            let number = before.output[..start].iter().filter(|&&byte| byte == b'\n').count() + 1;
            let [was, is] =
                [before, after].map(|run| line(&run.output[start.max(same.saturating_sub(20))..]));
            return Err(format!(
                "{given}, line {number} of what the program prints was {was}, and is now {is}"
            ));
        }
        if let Some(found) = found.filter(|found| *found != expected) {
            return Err(format!("{given}, the program ended with {expected}, and now ends with {found}"));
        }
    }
    Ok(())
}

fn run(program: &Program, input: &str, fuel: u64) -> Option<Transcript> {
    Some(match program {
        Program::Core(program) => {
            interpret::capture(input.as_bytes(), |io| interpret::core::run(program, io, fuel))
        }
        Program::Cfg(module) => {
            interpret::capture(input.as_bytes(), |io| interpret::ssa::run(module, io, fuel))
        }
        _ => return None,
    })
}

/// `None` if the interpreter gave up.
fn ending(outcome: &Outcome) -> Option<String> {
    match outcome {
        Ok(status) => Some(format!("status {status}")),
        Err(Stop::Error { message, .. }) => Some(format!("the error `{message}`")),
        Err(_) => None,
    }
}

fn line(rest: &[u8]) -> String {
    let line: Vec<u8> = rest.iter().copied().take_while(|&byte| byte != b'\n').take(60).collect();
    if rest.is_empty() { "nothing".into() } else { format!("`{}`", String::from_utf8_lossy(&line)) }
}
