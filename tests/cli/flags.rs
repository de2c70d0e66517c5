//! What each flag and command does.

use crate::support::{Folder, LEVELS, MCC, Status};
use crate::{ANSWER, TOUR, answer, fixtures};

#[test]
fn outputs_get_their_default_names_in_the_current_folder() {
    let folder = Folder::with(&[("source/x.mc", ANSWER)]);
    for flag in ["-O", "-c", "-S", "-+", "--emit=c", "--emit=header", "--emit=llvm"] {
        folder.mcc(&[flag, "source/x.mc"]).succeeds();
    }
    assert_eq!(folder.names(), ["a.out", "source", "x.c", "x.cpp", "x.h", "x.ll", "x.mc.o", "x.s"]);
    assert_eq!(folder.run("./a.out", &[]).succeeds(), "42\n");
    assert_eq!(
        folder.mcc(&["--only-compile", "source/x.mc", "--output", "-"]).stdout,
        folder.bytes("x.mc.o")
    );
}

#[test]
fn levels_have_their_defaults_and_aliases() {
    let passes = |flags: &[&str]| answer().mcc(&[&["--list-passes"], flags].concat()).succeeds();
    let [none, cheap, all] = LEVELS.map(|level| passes(&[level]));
    assert!(none.lines().count() < cheap.lines().count() && cheap.lines().count() < all.lines().count());
    for flags in [&[][..], &["-O"], &["-O3"], &["-Os"], &["-g", "-O2"], &["-O0", "-O2"]] {
        assert_eq!(passes(flags), all, "{flags:?}");
    }
    let debugging = passes(&["-g"]);
    let (added, rest): (Vec<_>, Vec<_>) =
        debugging.lines().partition(|line| line.starts_with("pin-variables "));
    assert_eq!((added.len(), rest), (1, none.lines().collect()));
    assert!(passes(&["--lang=cheese"]).contains("\ninfer-results "));
    assert!(passes(&["x.ir"]).contains("\nread-ir "));
}

#[test]
fn a_wrong_command_line_exits_with_2() {
    let folder = answer();
    for (flags, piece) in [
        ("--antani", "--antani"),
        ("-O7", "7"),
        ("-c -S", "cannot be used with"),
        ("--necchi-bits=16", "64, 32"),
        ("--target=aarch64-linux", "`x86_64-macos`"),
        ("--cpu=skylak", "did you mean `skylake`?"),
        ("-f +avx2,-bmi3", "`bmi3`"),
        ("--dump-ir=constfold", "`const-fold`"),
        ("--dump-ir=const-fold -O0", "does not run"),
        ("--dump-ir=lex:2", "runs once"),
        ("--dump-cfg=parse", "no graph form"),
        ("--dump-ir=encode --ir-format=json", "no JSON form"),
        ("--passes=regalloc", "`regalloc`"),
        ("--skip-pass=ssa", "cannot be skipped"),
        ("-c y.c", "`y.c`"),
        ("-c x.mc", "both be written"),
        ("- -", "only once"),
        ("-no-pie", "use `--no-pic`"),
        ("-shared", "`cc -shared`"),
        ("-pthread", "put it in `CC`"),
        ("-march=native", "use `--cpu=`"),
        ("-O0 run", "`run` must come first"),
        ("runn", "did you mean `run`?"),
    ] {
        let arguments: Vec<_> = flags.split(' ').chain(["x.mc"]).collect();
        folder.mcc(&arguments).exits(2, &[piece]);
    }
    folder.mcc(&["-c"]).exits(2, &["no input files"]);
    folder.mcc(&[]).exits(2, &["Usage"]);
    assert_eq!(folder.names(), ["x.mc"]);
}

#[test]
fn every_listed_pass_can_be_dumped_and_nothing_is_built() {
    let folder = answer();
    let listed = folder.mcc(&["--list-passes"]).succeeds();
    let listed: Vec<_> = listed.lines().map(|line| line.split(' ').next().unwrap()).collect();
    let dumps = folder.mcc(&["--dump-ir=all", "x.mc"]).succeeds();
    let headings = dumps.lines().filter_map(|line| line.strip_prefix("# after ")?.split(':').next());
    assert_eq!(headings.collect::<Vec<_>>(), listed);
    assert_eq!(folder.names(), ["x.mc"]);

    folder.mcc(&["--dump-ir=lex,ssa", "x.mc", "-o", "x"]).succeeds();
    assert_eq!(folder.run("./x", &[]).succeeds(), "42\n");
}

#[test]
fn one_run_of_a_repeated_pass_can_be_picked() {
    let dump =
        |which: &str| answer().mcc(&["--passes=dce,const-fold,dce", "--dump-ir", which, "x.mc"]).succeeds();
    assert_ne!(dump("dce:1"), dump("dce:2"));
    assert!(dump("dce").starts_with(&format!(
        "# after dce\n{}\n# after dce:2\n{}\n",
        dump("dce:1"),
        dump("dce:2")
    )));
}

#[test]
fn dumps_go_through_a_pipe_as_text_and_as_json() {
    for (format, start) in [("text", "mcc-ir "), ("json", "{")] {
        let folder = answer();
        let dump = folder.mcc(&["--dump-ir=ssa", "--ir-format", format, "x.mc"]).succeeds();
        assert!(dump.starts_with(start), "{dump}");
        let ran = folder.feed(MCC, &["run", "--interpret", "--count", "--lang=ir", "--passes=", "-"], dump);
        assert_eq!(ran.succeeds(), "42\n");
        ran.exits(0, &["mul ", "total "]);
    }
    assert!(answer().mcc(&["--dump-cfg=ssa", "x.mc"]).succeeds().starts_with("digraph"));
}

#[test]
fn the_reference_flags_print_and_go_on_to_build() {
    for (flag, pass) in [("-t", "lex"), ("--print-ast", "parse"), ("-s", "const-fold:1")] {
        let folder = answer();
        let dump = folder.mcc(&["--passes=const-fold", "--dump-ir", pass, "x.mc"]).succeeds();
        assert_eq!(folder.mcc(&["--passes=const-fold", flag, "-n", "x.mc"]).succeeds(), dump);
        assert_eq!(folder.names(), ["x.mc"]);
        assert_eq!(folder.mcc(&["--passes=const-fold", flag, "x.mc"]).succeeds(), dump);
        assert_eq!(folder.names(), ["a.out", "x.mc"]);
    }
}

#[test]
fn times_and_remarks_go_to_standard_error() {
    let folder = fixtures(&["tour.mc"]);
    folder.mcc(&["-c", "--time-passes", "tour.mc"]).exits(0, &["regalloc ", "total ", " ms"]);
    folder.mcc(&["-c", "--remarks", "tour.mc"]).exits(0, &["tour.mc:31:", ": remark: ", "[inline]"]);
    assert_eq!(folder.mcc(&["-c", "tour.mc"]).stderr, "");
}

#[test]
fn run_passes_on_the_streams_and_the_status_and_leaves_nothing() {
    let folder = fixtures(&["tour.mc"]);
    for run in [&["run", "tour.mc"][..], &["run", "--interpret", "tour.mc"]] {
        let feed =
            |input| crate::support::run(folder.command(MCC, run).env("TMPDIR", folder.path("")), input);
        assert_eq!(feed("3").succeeds(), TOUR);
        assert_eq!(feed("7").status, Status::Exit(7));
        let failed = feed("0");
        assert_eq!(failed.status, Status::ABORT);
        assert!(failed.stderr.starts_with("tour.mc:16:"), "{}", failed.stderr);
    }
    assert_eq!(folder.names(), ["tour.mc"]);
}

#[test]
fn standard_input_is_monicelli_unless_told_otherwise() {
    let folder = Folder::with(&[("x.txt", "recipe Fondue() { serve(\"brie\"); }")]);
    assert_eq!(folder.feed(MCC, &["run", "-"], ANSWER).succeeds(), "42\n");
    assert_eq!(folder.mcc(&["run", "--lang=cheese", "x.txt"]).succeeds(), "brie");
    folder.feed(MCC, &["-n", "-"], "Lei ha clacsonato boh a posterdati").exits(1, &["<stdin>:1:19"]);
}

#[test]
fn slice_end_overrides_the_entry_name() {
    let folder = Folder::with(&[("x.cl", "recipe Fondue() { serve(slice(\"brie\", 0, 2)); }")]);
    assert_eq!(folder.mcc(&["run", "x.cl"]).succeeds(), "bri");
    assert_eq!(folder.mcc(&["run", "--slice-end=exclusive", "x.cl"]).succeeds(), "br");
}

#[test]
fn processor_features_reach_the_code() {
    let source = "blinda la supercazzola Necchi f con x Necchi, n Necchi o scherziamo?
        vaffanzum x con scappellamento a sinistra per n!";
    let has_shlx = |flags: &[&str]| {
        Folder::new()
            .feed(MCC, &[flags, &["-S", "-o", "-", "-"]].concat(), source)
            .succeeds()
            .contains("shlx")
    };
    assert!(has_shlx(&["--cpu=x86-64-v3"]) && has_shlx(&["-f", "+bmi2"]));
    assert!(!has_shlx(&[]) && !has_shlx(&["-m", "haswell", "-f", "-bmi2"]));
}

#[test]
fn fmt_rewrites_checks_and_filters() {
    let (messy, broken) = ("Lei ha clacsonato 1 a posterdati 2 a posterdati", "Lei ha clacsonato stuzzica");
    let folder = Folder::with(&[("x.mc", messy), ("broken.mc", broken)]);
    let tidy = folder.feed(MCC, &["fmt", "-"], messy).succeeds();
    assert_eq!(tidy.lines().count(), 3);

    let checked = folder.mcc(&["fmt", "--check", "x.mc"]);
    assert_eq!(checked.status, Status::Exit(1));
    assert!(checked.text().contains(&format!("\n-{messy}\n")), "{}", checked.text());
    assert_eq!(folder.read("x.mc"), messy);

    folder.shell("chmod 640 x.mc && ln -s x.mc link.mc").succeeds();
    folder.mcc(&["fmt", "broken.mc", "missing.mc", "link.mc"]).exits(1, &["broken.mc:1:19", "`missing.mc`"]);
    assert_eq!((folder.read("x.mc"), folder.read("broken.mc")), (tidy, broken.to_string()));
    assert!(folder.shell("ls -l x.mc").succeeds().starts_with("-rw-r-----"));
    assert_eq!(folder.mcc(&["fmt", "--check", "x.mc"]).succeeds(), "");
}

#[test]
fn help_manual_and_completions_describe_the_flags() {
    let folder = Folder::new();
    assert!(folder.mcc(&["--help"]).succeeds().contains("Examples:\n  mcc run "));
    assert_eq!(folder.mcc(&["-v"]).succeeds(), concat!("mcc ", env!("CARGO_PKG_VERSION"), "\n"));
    let manual = folder.mcc(&["man"]).succeeds();
    for piece in [".TH mcc 1", r"\-\-dump\-ir", r"\-\-interpret", r"\-\-check", ".SH EXAMPLES"] {
        assert!(manual.contains(piece), "{piece}");
    }
    for shell in ["bash", "zsh", "fish"] {
        assert!(folder.mcc(&["completions", shell]).succeeds().contains("necchi-bits"), "{shell}");
    }
}
