//! Programs with loops in lanes, on processors that have AVX2 and on ones that do not.

use crate::support::{Case, Folder, repository};

fn case() -> Case {
    Case::load(&repository("tests/cases/run/lanes.mc"))
}

fn listing(flags: &[&str]) -> String {
    let folder = Folder::new();
    folder.mcc(&case().arguments(&[flags, &["-S", "-o", "x.s"]].concat())).succeeds();
    folder.read("x.s")
}

#[test]
fn the_flags_settle_whether_there_are_lanes() {
    let has = |flags| [listing(flags).contains("%ymm"), listing(flags).contains("cpuid")];
    assert_eq!(has(&[]), [true, true]);
    assert_eq!(has(&["--cpu=haswell"]), [true, false]);
    assert_eq!(has(&["--cpu-features=+avx2"]), [true, false]);
    for flag in [&["--cpu=sandybridge"], &["--cpu-features=-avx2"], &["--skip-pass=outline-rounds"], &["-O1"]]
    {
        assert_eq!(has(flag), [false, false], "{flag:?}");
    }
}

#[test]
fn any_one_of_the_passes_can_be_skipped() {
    for pass in ["outline-rounds", "exact-floats", "mask-branches", "widen"] {
        let (case, folder) = (case(), Folder::new());
        folder.mcc(&case.arguments(&["--verify", "--skip-pass", pass, "-o", "x"])).succeeds();
        case.check_outcome(&folder.feed("./x", &[], &case.stdin)).unwrap();
    }
}

#[test]
#[ignore = "needs qemu-user"]
fn the_default_build_uses_avx2_just_where_there_is_some() {
    let (case, folder) = (case(), Folder::new());
    folder.mcc(&case.arguments(&["-o", "x"])).succeeds();
    for (processor, has_avx2) in
        [("Nehalem", false), ("SandyBridge", false), ("Haswell,-xsave", false), ("Haswell", true)]
    {
        let arguments = ["-cpu", processor, "-d", "in_asm", "-D", "log", "./x"];
        assert_eq!(
            folder.feed("qemu-x86_64", &arguments, &case.stdin).succeeds(),
            case.stdout,
            "{processor}"
        );
        assert_eq!(folder.read("log").contains("IN: batch.main"), has_avx2, "{processor}");
    }
}

#[test]
#[ignore = "needs gdb, and a processor with AVX2"]
fn a_backtrace_leads_out_of_a_batch() {
    let (case, folder) = (case(), Folder::with(&[("input", "300")]));
    folder.mcc(&case.arguments(&["-o", "x"])).succeeds();
    let gdb = "gdb -batch -ex 'rbreak ^batch' -ex 'run <input' -ex continue -ex 'stepi 60' -ex backtrace x";
    let frames: Vec<_> =
        folder.shell(gdb).succeeds().lines().filter(|line| line.starts_with('#')).map(String::from).collect();
    assert!(
        matches!(&frames[..], [top, caller] if top.contains("batch") && caller.contains(" main ")),
        "{frames:?}"
    );
}
