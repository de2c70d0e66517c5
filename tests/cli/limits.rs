//! Below the limits everything compiles; past them mcc refuses.

use mcc_ir::core::NESTING_LIMIT;
use mcc_passes::front::decode::SOURCE_LIMIT;

use crate::support::{Folder, MCC};
use crate::{ANSWER, answer};

#[test]
fn what_is_no_source_is_refused() {
    let folder = answer();
    folder.mcc(&["."]).exits(1, &["directory"]);
    folder.mcc(&["missing.mc"]).exits(1, &["cannot read `missing.mc`: No such file"]);
    folder.mcc(&["x.mc", "missing.o"]).exits(1, &["cannot read `missing.o`"]);
    folder.shell("$MCC -c x.mc -o binary.mc && $MCC binary.mc").exits(1, &["binary"]);
    folder.shell("yes bituma | $MCC -").exits(1, &["64 MiB"]);
    assert_eq!(folder.names(), ["binary.mc", "x.mc"]);
}

#[test]
fn the_size_limit_is_exact() {
    let mut source = format!("{ANSWER}#");
    source += &" ".repeat(SOURCE_LIMIT - source.len());
    let folder = Folder::new();
    assert_eq!(folder.feed(MCC, &["run", "-"], &source).succeeds(), "42\n");
    folder.feed(MCC, &["run", "-"], source + " ").exits(1, &["64 MiB"]);
}

#[test]
fn deep_nesting_compiles_in_limited_memory() {
    let nested = |depth: usize| {
        let (open, close) = ("stuzzica\n".repeat(depth), "e brematura anche, se n\n".repeat(depth));
        format!("Lei ha clacsonato voglio n, Necchi mi porga n\n{open}7 a posterdati\n{close}")
    };
    let folder =
        Folder::with(&[("deep.mc", &nested(NESTING_LIMIT - 1)), ("deeper.mc", &nested(2 * NESTING_LIMIT))]);
    for flag in ["-g", "-O2"] {
        assert_eq!(folder.shell(&format!("ulimit -v 4000000; $MCC run {flag} deep.mc")).succeeds(), "7\n");
    }
    folder.mcc(&["deeper.mc"]).exits(1, &["deeper.mc:1000", "nest"]);
}

#[test]
fn a_frame_may_be_larger_than_the_guard_page() {
    const VARIABLES: usize = 3000;
    let declarations: String =
        (0..VARIABLES).map(|n| format!("voglio v{n}, Necchi mi porga v{n}\n")).collect();
    let prints: String = (0..VARIABLES).map(|n| format!("v{n} a posterdati\n")).collect();
    let numbers: String = (0..VARIABLES).map(|n| format!("{n}\n")).collect();
    let folder = Folder::with(&[("x.mc", &format!("Lei ha clacsonato\n{declarations}{prints}"))]);
    for flag in ["-g", "-O2"] {
        assert_eq!(folder.feed(MCC, &["run", flag, "x.mc"], &numbers).succeeds(), numbers);
    }
}

#[test]
fn an_array_of_variables_does_not_grow_with_its_square() {
    const CELLS: usize = 600;
    let each = |text: &dyn Fn(usize) -> String| (0..CELLS).map(text).collect::<Vec<_>>();
    let ty = |n: usize| ["Necchi", "Sassaroli", "Melandri", "Mascetti", "Perozzi"][n % 5];
    let source = format!(
        "Lei ha clacsonato voglio x, Necchi voglio somma, Necchi\n{}
        stuzzica mi porga x che cos'è x? {} e velocità di esecuzione e brematura anche, se x\n{} somma a posterdati",
        each(&|n| format!("voglio v{n}, {}\n", ty(n))).concat(),
        each(&|n| format!("{n}: v{n} come fosse v{n} più 1\n")).join("o magari "),
        each(&|n| format!("somma come fosse somma più v{n} per {n} per 1.0\n")).concat(),
    );
    let folder = Folder::with(&[("x.mc", &source)]);
    // A Melandri, as 597 is, counts only once.
    let (input, sum) = ("3 595 595 596 597 597 598 599 0", 3 + 2 * 595 + 596 + 597 + 598 + 599);
    for flag in ["-O0", "-O2", "--interpret"] {
        assert_eq!(
            folder.feed(MCC, &["run", "--verify", flag, "x.mc"], input).succeeds(),
            format!("{sum}\n")
        );
    }
    let values = folder.mcc(&["--dump-ir=ssa", "x.mc"]).succeeds().matches('%').count();
    assert!(values < CELLS * CELLS / 8, "{values}");
}

#[test]
fn a_small_program_compiles_in_little_address_space() {
    for kilobytes in [256_000, 800_000, 1_200_000] {
        answer().shell(&format!("ulimit -v {kilobytes}; $MCC -c x.mc")).exits(0, &[]);
    }
}

#[test]
fn a_source_that_cannot_fit_is_an_error() {
    let folder = Folder::new();
    // The second is past the estimate's notice, and runs out on the way.
    for (statements, piece) in [(2_000_000, "too large for the memory"), (350_000, "memory allocation")] {
        folder.write("x.mc", format!("Lei ha clacsonato\n{}", "1 a posterdati\n".repeat(statements)));
        folder.shell("ulimit -v 350000; $MCC -c x.mc").exits(1, &[piece]);
    }
    assert_eq!(folder.names(), ["x.mc"]);
}

#[test]
fn many_exits_do_not_cut_every_live_range() {
    const COUNT: usize = 600;
    let each = |text: fn(usize) -> String| (0..COUNT).map(text).collect::<String>();
    let source = format!(
        "Lei ha clacsonato voglio n, Necchi mi porga n\n{}{}",
        each(|n| format!("voglio v{n}, Necchi come fosse n più {n}\n")),
        each(|n| format!(
            "mi porga n che cos'è n? {n}: v{n} a posterdati vaffanzum! e velocità di esecuzione\n"
        )),
    );
    let folder = Folder::with(&[("x.mc", &source)]);
    assert_eq!(folder.feed(MCC, &["run", "--verify", "x.mc"], "500").succeeds(), "1000\n");
    // The exits come after the path, so no value dies and comes to life again along it.
    let listing = folder.mcc(&["-O0", "--dump-ir=order-blocks", "x.mc"]).succeeds();
    let main = listing.split("function").find(|text| text.contains("@main")).unwrap();
    assert!(main[..main.find("  ret").unwrap()].matches("call @mcc.read_integer").count() > COUNT - 20);
}
