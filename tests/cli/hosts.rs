//! With a C compiler for another processor, programs are built through C.

use crate::answer;
use crate::support::{Case, Folder, MCC, check_all_cases, run};

const CC: &str = "aarch64-linux-gnu-gcc -static";

fn build(folder: &Folder, arguments: &[&str]) -> crate::support::Outcome {
    run(folder.command(MCC, arguments).env("CC", CC), "")
}

#[test]
#[ignore = "needs gcc-aarch64-linux-gnu and qemu-user"]
fn every_case_runs_on_arm() {
    let check = |case: &Case| {
        let folder = Folder::new();
        build(&folder, &case.arguments(&["-o", "x"])).succeeds();
        case.check_outcome(&folder.feed("qemu-aarch64", &["x"], &case.stdin))
    };
    for cases in ["tests/cases/run", "tests/cases/cheese"] {
        check_all_cases(cases, |case| if case.is_error() { Ok(()) } else { check(case) });
    }
}

#[test]
#[ignore = "needs gcc-aarch64-linux-gnu and qemu-user"]
fn files_link_and_faults_are_reported_as_at_home() {
    let folder = answer();
    let main = "blinda la supercazzola Sassaroli round con x Sassaroli o scherziamo?
        Lei ha clacsonato brematurata la supercazzola round con 2.5 o scherziamo? a posterdati vaffanzum! 1 a posterdati";
    folder.write("main.mc", main);
    folder.write(
        "own.mc",
        "blinda la supercazzola Sassaroli round con x Sassaroli o scherziamo? vaffanzum x più 1!",
    );
    let built = build(&folder, &["main.mc", "own.mc", "-o", "x"]);
    assert_eq!(built.stderr.matches("warning:").count(), 1, "{}", built.stderr);
    assert_eq!(folder.run("qemu-aarch64", &["x"]).succeeds(), "3.500000\n");
    folder.shell("qemu-aarch64 x >/dev/full").exits(1, &["cannot write the output"]);

    folder.write("main.mc", main.replace("round", "assente"));
    build(&folder, &["main.mc"]).exits(1, &["main.mc:1:", "`assente`"]);
    build(&folder, &["run", "x.mc"]).exits(1, &["for another processor"]);
    build(&folder, &["--replace-pass=dce=cat", "x.mc"]).exits(1, &["without the replaced passes"]);
    folder.shell("$MCC --dump-ir=ssa x.mc >x.ir").succeeds();
    build(&folder, &["x.ir"]).exits(1, &["only for x86-64", "--interpret"]);
}
