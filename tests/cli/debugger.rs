//! `-g`, under the real gdb.

use crate::fixtures;
use crate::support::{Folder, LEVELS};

/// Builds `scopes.mc`, which reads 2, and gives what gdb prints for these commands.
fn debug(flags: &str, commands: &[&str]) -> String {
    let folder = fixtures(&["scopes.mc"]);
    folder.write("input", "2");
    folder.shell(&format!("$MCC -g {flags} scopes.mc")).succeeds();
    gdb(&folder, commands)
}

fn gdb(folder: &Folder, commands: &[&str]) -> String {
    let mut arguments =
        vec!["-nx", "-batch", "-iex", "set debuginfod enabled off", "-ex", "set args <input >output"];
    arguments.extend(commands.iter().flat_map(|command| ["-ex", command]).chain(["a.out"]));
    let ran = crate::support::run(folder.command("gdb", &arguments).env("LC_ALL", "C.UTF-8"), "");
    ran.text() + &ran.stderr
}

/// What `print` printed.
fn values(transcript: &str) -> Vec<&str> {
    transcript.lines().filter_map(|line| Some(line.strip_prefix('$')?.split_once(" = ")?.1)).collect()
}

#[test]
#[ignore = "needs gdb"]
fn variables_of_every_type_print_by_name_and_shadow() {
    let mut commands = vec!["break scopes.mc:18", "break scopes.mc:20", "break scopes.mc:22", "run"];
    commands.extend(["print x", "print lettera", "print verità", "print metà"]);
    commands.extend(["continue", "print x", "continue", "print x"]);
    let transcript = debug("", &commands);
    assert_eq!(values(&transcript), ["2", "65 'A'", "true", "0.5", "2.25", "2"], "{transcript}");
}

#[test]
#[ignore = "needs gdb"]
fn stepping_goes_by_statement_and_over_the_run_time_support() {
    let transcript = debug("", &[&["break main", "run"][..], &["step"; 12]].concat());
    let lines: Vec<u32> =
        transcript.lines().filter_map(|line| line.split_once('\t')?.0.parse().ok()).collect();
    assert_eq!(lines, [12, 13, 14, 15, 16, 18, 19, 20, 21, 22, 3, 7, 3], "{transcript}");
    assert!(transcript.contains("scendi (n=2, peso=1.5) at scopes.mc:3"), "{transcript}");
}

#[test]
#[ignore = "needs gdb"]
fn breakpoints_and_backtraces_work_at_every_level() {
    for level in LEVELS {
        let transcript = debug(
            &format!("{level} --skip-pass=inline,unfold-recursion"),
            &["break scopes.mc:4", "run", "backtrace"],
        );
        let frames: Vec<_> = transcript.lines().filter(|line| line.starts_with('#')).collect();
        let places: Vec<_> = frames.iter().filter_map(|frame| frame.rsplit(' ').next()).collect();
        assert_eq!(
            places,
            ["scopes.mc:4", "scopes.mc:7", "scopes.mc:7", "scopes.mc:22"],
            "{level}: {transcript}"
        );
        assert!(level != "-O0" || frames[1].contains("scendi (n=1, peso=3)"), "{transcript}");

        // Only one of the optimizer's copies of this line runs.
        let transcript = debug(level, &["break scopes.mc:4", "run"]);
        assert!(transcript.contains("\n4\t"), "{level}: {transcript}");

        let transcript = debug(level, &["break scopes.mc:8", "run", "backtrace"]);
        assert!(
            transcript.contains("\n8\t") && transcript.contains("main () at scopes.mc:"),
            "{level}: {transcript}"
        );
    }
}

#[test]
#[ignore = "needs gdb"]
fn a_run_time_error_has_a_backtrace_to_its_file() {
    let folder = Folder::with(&[
        (
            "a.mc",
            "blinda la supercazzola f con n Necchi o scherziamo?\nLei ha clacsonato\nbrematurata la supercazzola f con 0 o scherziamo?",
        ),
        ("c.mc", "blinda la supercazzola f con n Necchi o scherziamo?\n\n1 diviso n a posterdati"),
        ("input", ""),
    ]);
    folder.mcc(&["-g", "a.mc", "c.mc"]).succeeds();
    let transcript = gdb(&folder, &["run", "backtrace"]);
    assert!(
        transcript.contains("f (n=0) at c.mc:3\n") && transcript.contains("main () at a.mc:3\n"),
        "{transcript}"
    );
}

#[test]
#[ignore = "needs gdb"]
fn cheese_globals_print() {
    let source = "Parmesan total = 7;\nrecipe Fondue() {\n  Gorgonzola g = 1.5;\n  total = total + 1;\n}";
    let folder = Folder::with(&[("x.cl", source), ("input", "")]);
    folder.mcc(&["-g", "x.cl"]).succeeds();
    let transcript = gdb(&folder, &["break x.cl:4", "run", "print total", "print g"]);
    assert_eq!(values(&transcript), ["7", "1.5"], "{transcript}");
}

#[test]
#[ignore = "needs llvm-19"]
fn the_dwarf_verifies() {
    let folder = fixtures(&["scopes.mc"]);
    for flags in ["-O0", "-O2", "-c --target=x86_64-macos"] {
        folder.shell(&format!("$MCC -g {flags} scopes.mc -o x && llvm-dwarfdump-19 --verify x")).succeeds();
        assert!(folder.run("llvm-dwarfdump-19", &["x"]).succeeds().contains("(\"main\")"));
    }
}

#[test]
#[ignore = "needs gdb"]
fn strings_show_their_text_and_finish_shows_the_result() {
    let text = "Mozzarella kept = \"\";
        recipe half(Mozzarella brief, Mozzarella lengthy) -> Gorgonzola {
            prepare 2.5;
        }
        recipe main() { kept = \"a global string\"; half(\"brie\", kept + \"!\"); }";
    let folder = Folder::with(&[("x.cl", text), ("input", "")]);
    folder.mcc(&["-g", "x.cl"]).succeeds();
    let transcript =
        gdb(&folder, &["break half", "run", "print brief", "print lengthy", "print kept", "finish"]);
    assert_eq!(
        values(&transcript),
        ["\"brie\"", "\"a global string!\"", "\"a global string\""],
        "{transcript}"
    );
    assert!(transcript.contains("Value returned is $4 = 2.5"), "{transcript}");
}
