//! `mi porga` promises to behave as `scanf`. Here the interpreter and the native program are held against
//! the real one, on awkward input.

use fastrand::Rng;
use mcc_passes::options::{Language, Level, Options, Target};
use mcc_passes::pipeline::with_deep_stack;

use crate::behaviour::Behaviour;
use crate::compare::{Method, Trial};
use crate::configurations::at_level;
use crate::native::{Executable, Unit, entry_name};

/// A type, whether Necchi is narrow, and the C that reads one into `x` and prints it.
const READERS: [(&str, bool, &str); 5] = [
    ("Necchi", false, r#"long x = 1; for (;;) { scanf("%ld", &x); printf("%ld\n", x);"#),
    ("Necchi", true, r#"long x = 1; for (;;) { scanf("%ld", &x); printf("%d\n", (int)x);"#),
    ("Melandri", false, r#"long x = 1; for (;;) { scanf("%ld", &x); printf("%d\n", x != 0);"#),
    ("Sassaroli", false, r#"double x = 1; for (;;) { scanf("%lf", &x); printf("%f\n", x * 0x1p80);"#),
    ("Perozzi", false, r#"float x = 1; for (;;) { scanf("%f", &x); printf("%f\n", x * 0x1p80);"#),
];

/// Reads a value and then a byte, which shows where the read stopped, until the input ends. A float is scaled
/// up, so that its last bit shows.
fn in_monicelli(ty: &str) -> String {
    let scale = if matches!(ty, "Sassaroli" | "Perozzi") { "per 1208925819614629174706176.0" } else { "" };
    format!(
        "Lei ha clacsonato
           voglio x, {ty} come se fosse 1
           voglio byte, Mascetti
           stuzzica
             mi porga x, x {scale} a posterdati
             byte come fosse 0, mi porga byte, byte a posterdati
           e brematura anche, se byte"
    )
}

fn in_c(reader: &str) -> Unit {
    let rest = r#"char byte = 0; scanf("%c", &byte); putchar(byte); if (!byte) return 0; }"#;
    let source = format!("#include <stdio.h>\nint {}(void) {{ {reader} {rest} }}\n", entry_name(0));
    Unit { extension: "c", bytes: source.into_bytes() }
}

fn inputs() -> Vec<Vec<u8>> {
    #[rustfmt::skip]
    const PIECES: &[&str] = &[
        " ", " ", " ", "\n", "\t", "\r", "\x0b", "\x0c", "-", "+", ".", ",", "0", "1", "7", "00", "12345678", "e", "E-", "e+3",
        "x", "0x", "1p4", "f", "inf", "INFINITY", "ini", "nan", "è", "/", ":", "2147483648", "4294967296",
        "9223372036854775807", "9223372036854775808", "18446744073709551616", "0.0000005", "1e400", "16777217",
    ];
    let mut rng = Rng::with_seed(3);
    let mut input =
        |pieces: usize| (0..pieces).flat_map(|_| PIECES[rng.usize(..PIECES.len())].bytes()).collect();
    // The long ones make numbers straddle the ends of the stream's buffer.
    let mut inputs: Vec<Vec<u8>> = (0..160).map(|n| input(if n < 8 { 6000 } else { n % 8 })).collect();
    // Plain decimals, on both sides of what floats hold exactly.
    let decimal = |_| {
        let near = [1 << 24, 1 << 53, rng.u64(..) >> rng.u32(..64)][rng.usize(..3)];
        let mut text = format!("{:01$}", near.wrapping_add(rng.u64(..5)).wrapping_sub(2), rng.usize(..26));
        text.insert(rng.usize(1..=text.len()), '.');
        format!("{}{} ", ["", "-"][rng.usize(..2)], text.trim_end_matches('.'))
    };
    inputs.push((0..4000).map(decimal).collect::<String>().into_bytes());
    inputs
}

#[test]
fn reading_agrees_with_scanf() {
    let inputs = inputs();
    for (ty, narrow_necchi, reader) in READERS {
        let trial = |level, target| Trial {
            language: Language::Monicelli,
            source: in_monicelli(ty),
            input: Vec::new(),
            options: Options { narrow_necchi, target, ..at_level(level) },
        };
        let trials = [
            trial(Level::O0, Target::LinuxGnu),
            trial(Level::O2, Target::LinuxGnu),
            trial(Level::O2, Target::LinuxPortable),
        ];
        with_deep_stack(|| {
            let mut units = vec![in_c(reader)];
            units.extend(
                trials
                    .iter()
                    .zip(1..)
                    .map(|(trial, number)| trial.compile(Method::THOROUGH, number).unwrap().1),
            );
            let executable = Executable::build("cc", &units).unwrap();
            let run_unit = |unit| executable.run(inputs.iter().map(|input| (unit, &input[..])));
            let core = trials[0].run_until("build-cfg").0.program;
            let interpreted =
                inputs.iter().map(|input| Behaviour::interpret(&core, input, u64::MAX).unwrap());
            let expected = run_unit(0);
            for (way, found) in (1..units.len()).map(run_unit).chain([interpreted.collect()]).enumerate() {
                for ((input, expected), found) in inputs.iter().zip(&expected).zip(&found) {
                    let input = input[..input.len().min(200)].escape_ascii();
                    assert_eq!(
                        expected.difference(found),
                        None,
                        "reading a {ty} from \"{input}\" in way {way}"
                    );
                }
            }
        });
    }
}
