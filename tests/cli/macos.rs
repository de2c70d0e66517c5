//! Mach-O objects, linked by `ld64.lld` and run through `fixtures/loader.c`.

use crate::support::{Case, Folder, LEVELS, MCC, Outcome, check_all_cases, sources_in};
use crate::{TOUR, answer, fixtures};

const TARGET: &str = "--target=x86_64-apple-macosx11.0";

/// The tools of a pretended Mac.
struct Mac(Folder);

impl Mac {
    fn new() -> Mac {
        let folder = fixtures(&["loader.c", "libSystem.tbd"]);
        folder.shell("cc loader.c -o loader -Wl,--no-as-needed -lm -ldl").succeeds();
        Mac(folder)
    }

    /// Links the folder's `x.o` into `x`.
    fn link(&self, folder: &Folder) {
        let system = self.0.path("libSystem.tbd");
        let flags =
            "-arch x86_64 -platform_version macos 11.0 11.0 -no_fixup_chains -fatal_warnings x.o -o x";
        folder.run("ld64.lld-19", &flags.split(' ').chain(system.to_str()).collect::<Vec<_>>()).succeeds();
    }

    fn run(&self, folder: &Folder, stdin: &str) -> Outcome {
        self.link(folder);
        folder.feed(self.0.path("loader").to_str().unwrap(), &["x"], stdin)
    }

    fn check(&self, case: &Case) -> Result<(), String> {
        let folder = Folder::new();
        folder.mcc(&case.arguments(&[TARGET, "-c", "-o", "x.o"])).succeeds();
        case.check_outcome(&self.run(&folder, &case.stdin))
    }
}

#[test]
#[ignore = "needs lld-19"]
fn every_example_runs_as_on_linux() {
    let (mac, folder) = (Mac::new(), Folder::new());
    for example in sources_in("examples") {
        let (example, input) = (example.to_str().unwrap(), "7\n12 + 30\nantani\n");
        let input = if example.ends_with("tape.cl") { "++++++++[>+++++++++<-]>.\n" } else { input };
        folder.mcc(&[TARGET, "-c", example, "-o", "x.o"]).succeeds();
        let on_linux = folder.feed(MCC, &["run", example], input);
        assert!(!on_linux.stdout.is_empty(), "{example}: {}", on_linux.stderr);
        assert_eq!(mac.run(&folder, input), on_linux, "{example}");
    }
}

#[test]
#[ignore = "needs lld-19"]
fn every_case_links_and_runs() {
    let mac = Mac::new();
    for cases in ["tests/cases/run", "tests/cases/cheese"] {
        // That case exports a `main` of its own, which no object may.
        let is_object =
            |case: &Case| !case.is_error() && !case.needs_guard() && !case.path.ends_with("libc-names.mc");
        check_all_cases(cases, |case| if is_object(case) { mac.check(case) } else { Ok(()) });
    }
}

#[test]
#[ignore = "needs lld-19, llvm-19 and clang-19"]
fn objects_and_listings_have_what_apples_tools_expect() {
    let (mac, folder) = (Mac::new(), fixtures(&["tour.mc"]));
    folder.shell(&format!("$MCC {TARGET} -S tour.mc && clang-19 {TARGET} -c tour.s -o x.o")).succeeds();
    assert_eq!(mac.run(&folder, "3").succeeds(), TOUR);
    for level in LEVELS {
        folder.mcc(&[TARGET, level, "-g", "-c", "tour.mc", "-o", "x.o"]).succeeds();
        assert_eq!(mac.run(&folder, "3").succeeds(), TOUR);
    }
    let object = folder.shell("llvm-objdump-19 --macho --private-headers --syms --reloc x.o").succeeds();
    for piece in ["LC_BUILD_VERSION", "minos 11.0", " _main\n", " ___stdoutp\n", "BRANCH", "SIGNED", "GOT_LD"]
    {
        assert!(object.contains(piece), "no {piece} in {object}");
    }
    // The linked unwind table and the collected DWARF both find `main` where it is.
    let main = &folder.shell("llvm-nm-19 x | grep ' _main$'").succeeds()[..16];
    let frames = folder.shell("llvm-dwarfdump-19 --eh-frame x").succeeds();
    assert!(frames.contains(&format!("pc={}...", main.trim_start_matches('0'))), "{main}: {frames}");
    let rules = frames.split("FDE").next().unwrap();
    assert_eq!(
        rules.matches("DW_CFA_offset: RIP -8").count(),
        2,
        "Apple's linker is not told to keep the table: {rules}"
    );
    let lookup = format!("dsymutil-19 x && llvm-dwarfdump-19 --lookup=0x{main} x.dSYM");
    assert!(folder.shell(&lookup).succeeds().contains("file 'tour.mc', line 13"));
}

#[test]
fn linking_for_a_mac_takes_its_compiler() {
    let folder = answer();
    folder.mcc(&[TARGET, "x.mc"]).exits(1, &["`-c`", "`CC`"]);
    folder.write("cc.sh", "echo \"$@\" >\"$2\"");
    folder.shell(&format!("CC='sh cc.sh' $MCC {TARGET} x.mc")).succeeds();
    assert!(folder.read("a.out").contains(" -arch x86_64 "));
}

#[test]
#[ignore = "needs lld-19 and lldb-19"]
fn lldb_finds_each_global() {
    let (mac, folder) = (
        Mac::new(),
        Folder::with(&[("x.cl", "Parmesan one = 1; Parmesan two = 2; recipe main() { one = two; }")]),
    );
    folder.mcc(&[TARGET, "-g", "-c", "x.cl", "-o", "x.o"]).succeeds();
    mac.link(&folder);
    for name in ["one", "two"] {
        let address = &folder.shell(&format!("llvm-nm-19 x | grep ' _.*{name}$'")).succeeds()[..16];
        let found = folder.shell(&format!("lldb-19 -b x -o 'target variable -L {name}'")).succeeds();
        assert!(found.contains(&format!("0x{address}: (")), "{name} is at {address}: {found}");
    }
}

#[test]
#[ignore = "needs lld-19 and llvm-19"]
fn a_whole_program_starts_with_its_guard() {
    let (mac, folder) = (Mac::new(), answer());
    let system = mac.0.path("libSystem.tbd");
    let link = format!(
        "ld64.lld-19 -platform_version macos 11.0 11.0 -no_fixup_chains -fatal_warnings {}",
        system.display()
    );
    folder.write("cc.sh", format!("{link} $1 $2 $3 $4 $5 $6"));
    folder.shell(&format!("CC='sh cc.sh' $MCC {TARGET} x.mc")).succeeds();
    let initializers = folder.shell("llvm-objdump-19 --macho --section=__mod_init_func a.out").succeeds();
    assert!(initializers.contains("_mcc.before_main"), "{initializers}");
}
