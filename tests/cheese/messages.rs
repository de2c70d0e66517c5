//! What mcc says about mistakes.

use expect_test::expect_file;

use crate::front::{diagnostics, errors, fixed};
use crate::support::{Case, Folder, sources_in};

/// What `mcc` prints when it builds this file.
fn printed(name: &str, text: &str) -> String {
    Folder::with(&[(name, text)]).mcc(&["-O0", name]).stderr
}

#[test]
fn every_error_case_has_its_snapshot() {
    for path in sources_in("tests/cases/cheese").into_iter().filter(|path| Case::load(path).is_error()) {
        let name = path.file_name().unwrap().to_str().unwrap();
        let snapshot = format!("messages/{}", name.replace(".cl", ".txt"));
        expect_file![snapshot].assert_eq(&printed(name, &std::fs::read_to_string(&path).unwrap()));
    }
}

fn program(statements: &str) -> String {
    format!(
        "recipe pair(Parmesan a) {{ prepare a, fresh; }}
recipe main() {{
Parmesan n = 1; Gorgonzola x = 0.5; Mozzarella name = \"\"; Milk ok = fresh;
{statements}
}}\n"
    )
}

/// The text before a slip, the slip, its correction, and the text after it.
#[rustfmt::skip]
const SLIPS: &[[&str; 4]] = &[
    ["", "if", "taste", " n > 0 { n = 0; }"],
    ["", "if", "taste", " (n > 0) { n = 0; }"],
    ["", "Taste", "taste", " ok { n = 0; }"],
    ["", "tatse", "taste", " ok { n = 0; }"],
    ["taste n > 0 { x = 1.0; } ", "else", "taste !(n > 0)", " { x = 2.0; }"],
    ["", "while n < 9 {", "curdle { taste !(n < 9) { drain; }", " n = n + 1; }"],
    ["", "while (ok) {", "curdle { taste !(ok) { drain; }", " ok = spoiled; }"],
    ["", "while true {", "curdle {", " drain; }"],
    ["", "curdle ok {", "curdle { taste !ok { drain; }", " ok = spoiled; }"],
    ["", "loop", "curdle", " { drain; }"],
    ["curdle { ", "break", "drain", "; }"],
    ["", "return", "prepare", " n;"],
    ["", "return", "prepare", "(n);"],
    ["", "return", "prepare", ";"],
    ["ok = ", "true", "fresh", ";"],
    ["taste ok == ", "False", "spoiled", " {}"],
    ["", "int", "Parmesan", " m = 2; n = m;"],
    ["", "mozzarella", "Mozzarella", " m = name; name = m;"],
    ["", "Mozarella", "Mozzarella", " m = name;"],
    ["Mozzarella m", "", " = \"\"", "; serve(m);"],
    ["", "print", "serve", "(name);"],
    ["n = ", "len", "weight", "(name);"],
    ["serve(", "nmae", "name", ");"],
    ["n, ok = ", "piar", "pair", "(1);"],
    ["serve(", "n", "p_to_m(n)", ");"],
    ["serve(name + ", "x", "g_to_m(x)", ");"],
    ["serve(", "n", "p_to_m(n)", " + name);"],
    ["serve(name + ", "n", "p_to_m(n)", " + \"\\n\");"],
    ["x = x * ", "2", "2.0", ";"],
    ["x = ", "n", "p_to_g(n)", ";"],
    ["x = x + ", "n", "p_to_g(n)", " * x;"],
    ["n = ", "x", "g_to_p(x)", ";"],
    ["taste ", "n", "n != 0", " {}"],
    ["taste ", "n % 2", "(n % 2) != 0", " {}"],
    ["n = 2", "", ";", "\nx = 1.0;"],
    ["serve(name)", "", ";", " serve(name);"],
    ["Parmesan m = 2", "", ";", "\ntaste m > n {}"],
    ["n = 2;", ";", "", ""],
    ["serve(p_to_m(n)", "", ")", ";"],
    ["taste ", "n + 1", "(n + 1)", " < 5 {}"],
    ["taste ", "n % 2", "(n % 2)", " == 0 {}"],
    ["taste ", "n > 0 && n < 9", "(n > 0) && (n < 9)", " {}"],
    ["taste ", "-n", "(-n)", " < 5 {}"],
    ["taste ", "name + \"s\"", "(name + \"s\")", " == name {}"],
    ["taste n ", "=", "==", " 1 {}"],
    ["taste ok ", "and", "&&", " ok {}"],
    ["taste ok ", "|", "||", " ok {}"],
    ["n ", "+=", "= n +", " 2;"],
    ["n", "++", " = n + 1", ";"],
    ["x = ", ".5", "0.5", ";"],
    ["x = ", "1e3", "1000.0", ";"],
    ["serve(", "'a'", "\"a\"", ");"],
    ["serve(", "“a”", "\"a\"", ");"],
    ["serve(\"open", "", "\"", ");"],
    ["serve(\"C:", "", "\\", "\\data\");"],
    ["", "#", "//", " a comment"],
    ["}\n", "fn", "recipe", " other() {"],
    ["}\nrecipe other()", "", " ->", " Parmesan { prepare 1;"],
    ["}\nrecipe other() -> ", "void", "Ricotta", " {"],
];

#[test]
fn a_usual_slip_gets_one_error_and_the_right_fix() {
    let mut faults = String::new();
    for [before, slip, correction, after] in SLIPS {
        let [text, meant] = [slip, correction].map(|middle| program(&format!("{before}{middle}{after}")));
        assert_eq!(errors(&meant), [], "{meant}");
        let errors = errors(&text);
        if errors.len() != 1 || fixed(&text, &errors[0]) != Some(meant) {
            faults += &format!("{slip}:\n{}", printed("slip.cl", &text));
        }
    }
    assert!(faults.is_empty(), "{faults}");
}

#[test]
fn a_mistake_with_no_fix_gets_one_error() {
    let mut faults = String::new();
    for (text, piece) in [
        ("for (Parmesan i = 0; i < 9; i = i + 1) { n = i; }", "no `for`"),
        ("curdle { continue; }", "no `continue`"),
        ("taste ok {} else if n > 1 { n = 2; }", "no `else`"),
        ("/* a\ncomment */", "`/* */`"),
        ("Parmesan n = 2;", "declared twice"),
        ("{ Parmesan inner = 2; } n = inner;", "no variable called `inner`"),
        ("Parmesan a, Milk b = pair(1);", "one variable"),
        ("Parmesan drain = 1;", "keyword"),
        ("Ricotta r = 1;", "nothing"),
        ("let m = 1; n = m;", "not a type"),
        ("n = pair(1);", "gives 2 values"),
        ("n = serve(name);", "gives no value"),
        ("x, ok = pair(1);", "`x` is a `Gorgonzola`"),
        ("n, ok = 1, fresh;", "one expression"),
        ("n, ok = pair();", "takes 1 argument"),
        ("n = name;", "found a `Mozzarella`"),
        ("x = x % x;", "`%` does not take"),
        ("ok = name < name;", "`<` does not take"),
        ("name = -name;", "`-` does not take"),
        ("name = eat;", "no variable called `eat`"),
        ("n = 9223372036854775808;", "too large"),
        ("n = name[0];", "no indexing"),
        ("n = n @ 2;", "means nothing"),
        ("taste ok { prepare 1; } prepare name;", "expected a `Mozzarella`"),
        ("recipe inner() {}", "do not nest"),
        ("taste ok {", "never closed"),
        ("}", "closes nothing"),
        ("}\nrecipe pair() {", "defined twice"),
        ("}\nrecipe Fondue(Parmesan n) {", "no parameters"),
        ("}\nrecipe f(n) {", "needs a type"),
        ("}\nrecipe f(Milk m) { taste m { prepare 1; }", "no value"),
        ("}\nrecipe f(Milk m) -> Milk, Milk { prepare m;", "gives 1 value"),
        ("}\nrecipe f() { prepare f() + f();", "cannot be inferred"),
        ("}\nParmesan a = b; Parmesan b = 1;\nrecipe f() {", "no variable called `b`"),
    ] {
        let text = program(text);
        if !matches!(errors(&text).as_slice(), [error] if error.message.contains(piece)) {
            faults += &format!("{piece}:\n{}", printed("mistake.cl", &text));
        }
    }
    assert!(faults.is_empty(), "{faults}");
}

/// The warning is there just when putting in the usual parentheses changes the value.
#[test]
fn grouping_gets_a_warning_where_it_changes_the_value() {
    let program = |ty: &str, expr: &str| {
        format!("recipe f({ty} a, {ty} b, {ty} c) -> {ty} {{ prepare {expr}; }} recipe main() {{}}")
    };
    for (ty, quiet, doubtful) in [
        (
            "Parmesan",
            "a+b+c a+b-c a+b*c a-b/c a*b*c -a*b -a/b a*-b (a-b)-c a-(b-c)",
            "a-b-c a-b+c a*b+c a*b/c a/b*c a*b%c -a+b a+-b-c",
        ),
        ("Gorgonzola", "a*b/c a+b+c", "a/b/c a/b*c a*b-c"),
        ("Milk", "a||b&&c a&&b&&c a&&!b !a==b a^b^c a&&b==c", "a&&b||c !a&&b a==b&&c"),
        ("Mozzarella", "a+b+c", ""),
    ] {
        for expr in quiet.split_whitespace() {
            assert_eq!(diagnostics(program(ty, expr)), [], "{expr}");
        }
        for text in doubtful.split_whitespace().map(|expr| program(ty, expr)) {
            let [warning] = &diagnostics(&text)[..] else { panic!("{text}") };
            assert_eq!(diagnostics(fixed(&text, warning).unwrap()), [], "{text}");
        }
    }
}
