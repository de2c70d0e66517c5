//! `--replace-pass`, with shell commands for passes.

use rayon::prelude::*;
use serde_json::Value;

use crate::support::{Folder, MCC, Outcome, repository};
use crate::{ANSWER, answer};

const STAGES: [&str; 13] = [
    "lex",
    "parse",
    "desugar-articles",
    "desugar-branches",
    "resolve",
    "infer-results",
    "typecheck",
    "build-cfg",
    "ssa",
    "select",
    "regalloc",
    "layout",
    "peephole",
];

const INPUT: &str = "19\n75 and more\n\n";

fn dump(folder: &Folder, pass: &str, arguments: &[&str]) -> String {
    folder.mcc(&[&[&*format!("--dump-ir={pass}"), "--ir-format=json"], arguments].concat()).succeeds()
}

/// Builds `x.mc` with a pass that prints mcc's own answer, after this change.
fn with_change(source: &str, pass: &str, from: &str, to: &str) -> Outcome {
    let folder = Folder::with(&[("x.mc", source)]);
    let own = serde_json::from_str::<Value>(&dump(&folder, pass, &["-O0", "x.mc"])).unwrap().to_string();
    assert!(own.contains(from), "no {from} in {own}");
    folder.write("answer", own.replacen(from, to, 1));
    folder.mcc(&["run", "-O0", &format!("--replace-pass={pass}=cat answer"), "x.mc"])
}

#[test]
fn every_dump_can_stand_in_for_its_pass() {
    ["roman.mc", "mandelbrot.mc", "wrap.cl"].into_par_iter().for_each(|name| {
        let (folder, path) = (Folder::new(), repository("examples").join(name));
        let path = path.to_str().unwrap();
        let expected = folder.feed(MCC, &["run", path], INPUT).succeeds();
        let listed = folder.mcc(&["--list-passes", path]).succeeds();
        for pass in STAGES.into_iter().filter(|pass| listed.contains(&format!("\n{pass} "))) {
            folder.write("answer", dump(&folder, pass, &[path]));
            let replace = format!("--replace-pass={pass}=cat answer");
            assert_eq!(
                folder.feed(MCC, &["run", &replace, path], INPUT).succeeds(),
                expected,
                "{name}, {pass}"
            );
        }
    });
}

#[test]
fn a_command_reads_the_dump_of_the_pass_before() {
    let folder = answer();
    let listed = folder.mcc(&["--list-passes", "-O0"]).succeeds();
    let passes: Vec<_> = listed.lines().map(|line| line.split(' ').next().unwrap()).collect();
    for pair in passes.windows(2).filter(|pair| STAGES.contains(&pair[1])) {
        folder
            .mcc(&["-O0", &format!("--replace-pass={}=cat >input", pair[1]), "x.mc"])
            .exits(1, &["printed nothing"]);
        assert_eq!(folder.read("input"), dump(&folder, pair[0], &["-O0", "x.mc"]), "{pair:?}");
    }
}

#[test]
fn every_optimizing_pass_can_be_replaced_in_each_of_its_runs() {
    let folder = answer();
    let names = |level| -> Vec<String> {
        let listed = folder.mcc(&["--list-passes", level]).succeeds();
        listed.lines().map(|line| line.split(' ').next().unwrap().into()).collect()
    };
    let (needed, mut optional) = (names("-O0"), names("-O2"));
    optional.retain(|name| !needed.contains(name));
    let flags: String =
        optional.iter().map(|name| format!(" '--replace-pass={name}=echo {name} >>log; cat'")).collect();
    assert_eq!(folder.shell(&format!("$MCC run x.mc{flags}")).succeeds(), "42\n");
    assert_eq!(folder.read("log").lines().collect::<Vec<_>>(), optional);

    folder.mcc(&["--replace-pass=dce:2=echo >>once; cat", "x.mc"]).succeeds();
    assert_eq!(folder.read("once"), "\n");
}

#[test]
fn a_command_that_misbehaves_is_an_error() {
    let folder = answer();
    for (command, what) in [
        (
            "echo why >&2; exit 3",
            "why\nerror: `echo why >&2; exit 3`, which replaces `parse`, failed with status 3",
        ),
        ("kill -SEGV $$", "was killed by signal 11"),
        ("./absent", "could not be started"),
        ("sleep 100 & sleep 100", "did not finish in 1 s"),
        ("exec >&-; sleep 100", "did not finish in 1 s"),
        ("yes", "printed more than 16 MiB"),
        ("true", "printed nothing"),
        ("printf '\\377'", "not UTF-8"),
        ("echo hello", "it is not JSON"),
        ("cat", "with `\"mcc-syntax\": 1`"),
        (r#"echo '{"mcc-syntax": 2}'"#, "expected version 1 of `mcc-syntax`, found `2`"),
        ("yes [ | head -n 20000", "nests more than 10000 deep"),
        ("printf '\\033[2J' >&2; false", "\\u{1b}[2J"),
    ] {
        let patience = if what.contains("finish") { "--replace-timeout=1" } else { "--replace-timeout=60" };
        folder.mcc(&[patience, &format!("--replace-pass=parse={command}"), "x.mc"]).exits(1, &[what]);
    }
    assert_eq!(folder.names(), ["x.mc"]);
}

#[test]
fn a_signal_ends_the_command_too() {
    let folder = answer();
    let script = "$MCC '--replace-pass=lex=echo $$ >pid; kill $PPID; exec sleep 100' x.mc; echo $?; kill -0 $(cat pid)";
    let ran = folder.shell(script);
    assert_eq!(ran.text(), "143\n");
    ran.exits(1, &[]);
    let ignoring = folder.shell("trap '' CHLD; exec $MCC run --replace-pass=dce=cat x.mc");
    assert_eq!(ignoring.succeeds(), "42\n");
}

#[test]
fn a_wrong_answer_is_shown_with_its_place_and_its_rule() {
    let shadow = "Lei ha clacsonato voglio il n, Necchi mi porga n
        stuzzica voglio n, Necchi come fosse n meno 1, n a posterdati e brematura anche, se 0
        che cos'è n? 1: n a posterdati e velocità di esecuzione";
    for (pass, from, to, said) in [
        ("lex", "[1,19]", "[1,20]", "at `tokens[1]`: `voglio` is not at 1:20, where the file has `oglio`"),
        (
            "parse",
            r#""op":"-""#,
            r#""op":"%""#,
            "at `functions[0].body[2].body[0].value.op`: expected one of `*`",
        ),
        ("parse", r#""kind":"read""#, r#""kind":"read","tagret":1"#, "there is no field `tagret` here"),
        ("desugar-articles", r#""name":"n""#, r#""name":"n","article":"il""#, "no name has an article"),
        ("desugar-branches", r#""kind":"if""#, r#""kind":"branch""#, "every `branch` is an `if`"),
        ("resolve", r#""variable":1}}"#, r#""variable":0}}"#, "the innermost `n` is variable 1, not 0"),
        (
            "typecheck",
            r#""type":"i64","value":1"#,
            r#""type":"i8","value":1"#,
            "line 2: expected (i64), found (i8)",
        ),
        (
            "build-cfg",
            r#""op":"sub""#,
            r#""op":"add""#,
            "line 1 of what the program prints was `-1`, and is now `1`",
        ),
        ("build-cfg", r#""export""#, r#""internal""#, "`@main` must be there"),
        ("ssa", r#""op":"sub""#, r#""op":"subtract""#, "`subtract`"),
        ("select", r#""op":"cmp""#, r#""op":"add""#, "wrong number of operands"),
        ("select", r#"[{"int":0}]"#, "[0]", "must read registers of the classes [Integer]"),
        ("select", r#""name":"@main""#, r#""name":"@mcc.read_integer""#, "given already"),
        ("regalloc", r#""args":["rdi"]"#, r#""args":["rsi"]"#, "not in its fixed register, `rdi`"),
        ("regalloc", r#""args":[0]"#, r#""args":[1]"#, "`rdi` does not hold `%(0)`"),
        ("typecheck", r#""entry":true"#, r#""entry":false"#, "the source has an entry"),
    ] {
        with_change(shadow, pass, from, to)
            .exits(1, &[&format!("`cat answer`, which replaces `{pass}`"), said]);
    }
    with_change(ANSWER, "lex", r#""kind":",""#, r#""kind":"!""#)
        .exits(1, &["what `cat answer` has printed for `lex`"]);
    assert_eq!(with_change(ANSWER, "parse", r#""op":"*""#, r#""op":"+""#).succeeds(), "13\n");
}

#[test]
fn a_replaced_pass_can_reject_the_program() {
    let folder = answer();
    folder.write("answer", r#"{"mcc-errors": 1, "errors": [{"message": "no such luck", "at": [3, 3]}]}"#);
    let ran = folder.mcc(&["--error-format=short", "--replace-pass=typecheck=cat answer", "x.mc"]);
    ran.exits(1, &[]);
    assert_eq!(ran.stderr, "x.mc:3:3: error: no such luck\n");

    folder.write("x.mc", "Lei ha clacsonato 1 più a posterdati");
    folder.mcc(&["--replace-pass=resolve=echo >ran", "x.mc"]).exits(1, &["x.mc:1:"]);
    folder.mcc(&["--dump-ir=parse", "--ir-format=json", "x.mc"]).exits(1, &["x.mc:1:"]);
    assert_eq!(folder.names(), ["answer", "x.mc"]);

    folder.write("y.mc", "Lei ha clacsonato 9007199254740993 a posterdati");
    assert!(dump(&folder, "parse", &["y.mc"]).contains(r#""value": "9007199254740993""#));
    folder
        .mcc(&["--replace-pass=resolve=false", "x.mc", "y.mc"])
        .exits(1, &["replaces `resolve` for `y.mc`"]);
}

#[test]
fn what_cannot_be_replaced_is_said() {
    let folder = answer();
    for (request, said) in [
        ("lex", "a pass and a command"),
        ("lexx=cat", "did you mean `lex`?"),
        ("encode=cat", "`encode` cannot be replaced"),
        ("all=cat", "cannot be replaced"),
        ("gvn=cat", "does not run with these options"),
    ] {
        folder.mcc(&["-O0", "--replace-pass", request, "x.mc"]).exits(2, &[said]);
    }
    folder
        .mcc(&["run", "--interpret", "--replace-pass=select=false", "x.mc"])
        .exits(0, &["`select` was not replaced"]);
    folder.write("x.mc", format!("Lei ha clacsonato 1{} a posterdati", " più 1".repeat(100_000)));
    folder.mcc(&["--replace-pass=resolve=cat", "x.mc"]).exits(1, &["more than 10000 deep"]);
}

#[test]
fn the_check_of_a_pass_does_not_run_a_program_without_end() {
    let doubling = r#"recipe main() { Mozzarella s = "abcdefghij"; curdle { s = s + s; } }"#;
    Folder::with(&[("x.cl", doubling)])
        .shell("ulimit -v 1500000; $MCC -c --replace-pass=dce=cat x.cl")
        .succeeds();
}

#[test]
fn positions_and_the_explorer_outlive_a_replaced_pass() {
    let folder = answer();
    let page = folder.mcc(&["explore", "-o", "-", "--replace-pass=gvn=cat # </script>", "x.mc"]).succeeds();
    assert!(page.contains("computed before, done by cat # ") && !page.contains("cat # </script>"));
    folder.write("x.mc", "Lei ha clacsonato voglio n, Necchi mi porga n\n1 diviso n a posterdati");
    assert!(
        folder.mcc(&["run", "--replace-pass=dce=cat", "x.mc"]).stderr.contains("x.mc:2:3: division by zero")
    );
}

#[test]
fn a_break_in_a_default_case_leaves_the_loop_in_c_too() {
    let source = "Lei ha clacsonato voglio n, Necchi stuzzica n come fosse n più 1, n a posterdati
        che cos'è n? 1: o magari 2: o tarapia tapioco: avvertite don ulrico e velocità di esecuzione
        e brematura anche, se n minore di 9";
    let folder = Folder::with(&[("x.mc", source)]);
    let core = dump(&folder, "typecheck", &["x.mc"]);
    folder.write(
        "answer",
        core.replace(r#", "message": "aborted: avvertite don ulrico""#, "").replace("\"fail\"", "\"break\""),
    );
    let script = "$MCC --emit=c --replace-pass=typecheck='cat answer' x.mc && cc x.c && ./a.out";
    assert_eq!(folder.shell(script).succeeds(), "1\n2\n3\n");
}
