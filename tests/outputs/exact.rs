//! A translation has the output, the status and the run-time errors of the native program.

use rayon::prelude::*;

use crate::compilers::{CC, Compiler, GXX, OTHERS};
use crate::support::{Case, Folder, check_all_cases};

const FOLDERS: [&str; 3] = ["tests/cases/run", "tests/cases/proposal", "tests/cases/cheese"];

/// Each case goes to one of the compilers, since they are slow.
fn check_cases(compilers: &[Compiler]) {
    let check = |case: &Case| {
        let compiler = &compilers[case.stdout.len() % compilers.len()];
        let folder = Folder::new();
        compiler.build(&folder, &case.arguments(&[]))?;
        let ran = folder.feed("./x", &[], &case.stdin);
        case.check_outcome(&ran).map_err(|fault| format!("{}: {fault}", compiler.command))
    };
    for folder in FOLDERS {
        check_all_cases(
            folder,
            |case| if case.is_error() || case.needs_guard() { Ok(()) } else { check(case) },
        );
    }
}

#[test]
fn cases_pass_as_c() {
    check_cases(&[CC]);
}

#[test]
#[ignore = "needs g++, clang-19 and tcc"]
fn cases_pass_with_other_compilers() {
    check_cases(&OTHERS);
}

/// Programs of which a C compiler would have something to say, if they were translated word for word.
const AWKWARD: [(&str, &str); 5] = [
    (
        "std.cl",
        r#"recipe move(Mozzarella s) { prepare "moved " + s; } recipe data(Mozzarella s) { prepare s + s; }
        recipe size(Mozzarella s) { prepare 7; } recipe swap(Mozzarella a, Mozzarella b) { serve(b + a); }
        recipe main() { Mozzarella s = eat(); Mozzarella t = move(s); swap(s, t); serve(data(s) + p_to_m(size(t))); }"#,
    ),
    // If each round copied `out`, this would not end.
    (
        "append.cl",
        r#"Mozzarella out = ""; Mozzarella last = "";
        recipe next() { last = p_to_m(weight(out) % 7); prepare last; }
        recipe main() { curdle { out = out + next(); taste weight(out) == 5000000 { prepare last; } } }"#,
    ),
    (
        "idle.cl",
        r#"Parmesan unread = 1;
        recipe unused(Parmesan ignored) { Mozzarella s = "set"; s = "but never read"; }
        recipe ping() { pong(); } recipe pong() { taste unread == 0 { ping(); } }
        recipe endless(Parmesan n) -> Parmesan { prepare endless(n + 1); }
        recipe either(Milk m) { taste m { prepare either(m); } taste fresh { either(!m); } }
        recipe spin() -> Milk { curdle {} }
        recipe main() {
            Parmesan n = 1; Milk m = n == n; n = n; weight("dropped"); p_to_g(n); m_to_p("1");
            taste (n > 3) && n < 2 { spin(); endless(0); }
            taste (m ^ m) || !m == fresh { serve("no"); }
            taste "a" != "b" { serve("a" + "b" + p_to_m(n / 0)); }
        }"#,
    ),
    (
        "order.cl",
        r#"Mozzarella log = "a long string"; Parmesan count = 0;
        recipe next() { count = count + 1; log = log + p_to_m(count); prepare count; }
        recipe three(Parmesan a, Mozzarella s, Parmesan b) { prepare p_to_m(a) + s + p_to_m(b), next(); }
        recipe main() {
            log, count = three(next(), log, count + next() * count);
            log = log + slice(log, next() - 4, next()) + log;
            taste spoiled && next() > 0 { nothing(); }
            serve(log + eat() + eat() + p_to_m(count));
        }
        recipe nothing() {}"#,
    ),
    ("a \"quoted\" \\ ??/ %s è\n*/.mc", "Lei ha clacsonato ho visto 1 minore di 0!"),
];

#[test]
fn awkward_programs_as_c() {
    AWKWARD.iter().for_each(|(name, text)| CC.agrees(name, text, "one\ntwo\n"));
}

#[test]
#[ignore = "needs g++, clang-19 and tcc"]
fn awkward_programs_with_other_compilers() {
    for (name, text) in AWKWARD {
        OTHERS.par_iter().for_each(|compiler| compiler.agrees(name, text, "one\ntwo\n"));
    }
}

#[test]
#[ignore = "needs g++"]
fn running_out_of_memory_is_a_run_time_error() {
    let text = "recipe main() { serve(\"before\"); Mozzarella s = \"x\"; curdle { s = s + s; } }";
    for compiler in [CC, GXX] {
        let folder = Folder::with(&[("x.cl", text)]);
        compiler.build(&folder, &["x.cl"]).unwrap();
        let ran = folder.shell("ulimit -v 100000 && exec ./x");
        assert_eq!((ran.status, ran.text().as_str()), (crate::support::Status::ABORT, "before"));
        assert!(
            ran.stderr.starts_with("x.cl:") && ran.stderr.ends_with(" out of memory\n"),
            "{}",
            ran.stderr
        );
    }
}
