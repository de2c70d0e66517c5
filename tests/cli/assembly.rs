//! `-S`: a listing that `cc` assembles into the same program.

use crate::support::{Folder, LEVELS, check_all_cases};
use crate::{ANSWER, TOUR, fixtures};

#[test]
fn every_case_behaves_the_same_through_assembly() {
    for cases in ["tests/cases/run", "tests/cases/cheese"] {
        check_all_cases(cases, |case| {
            if case.is_error() || case.needs_guard() {
                return Ok(());
            }
            let folder = Folder::new();
            folder.mcc(&case.arguments(&["-S", "-o", "x.s"])).succeeds();
            assert_eq!(folder.run("cc", &["x.s", "-lm"]).stderr, "", "{}", case.path);
            case.check_outcome(&folder.feed("./a.out", &[], &case.stdin))
        });
    }
}

#[test]
fn the_listing_has_labels_source_lines_and_unwind_directives() {
    let folder = fixtures(&["tour.mc"]);
    for flag in LEVELS.into_iter().chain(["-g"]) {
        folder.shell(&format!("$MCC -S {flag} tour.mc && cc tour.s")).succeeds();
        assert_eq!(folder.feed("./a.out", &[], "3").succeeds(), TOUR);
        for piece in [
            "\nrax:\n",
            "\n\"città\":\n",
            "## tour.mc:17: n per 1.25 a posterdati\n",
            ".cfi_def_cfa_offset",
            "\n.L",
        ] {
            assert!(folder.read("tour.s").contains(piece), "{flag}: {piece}");
        }
    }
}

#[test]
fn source_text_and_file_names_stay_comments() {
    let name = "1 \"\n.error \\.mc";
    let folder = Folder::with(&[(name, &ANSWER.replace('\n', " # /* ; .error \\\n"))]);
    folder.mcc(&["-S", "-g", name, "-o", "x.s"]).succeeds();
    assert_eq!(folder.shell("cc x.s && ./a.out").succeeds(), "42\n");
}

#[test]
#[ignore = "needs clang-19"]
fn clang_assembles_it_too() {
    let folder = fixtures(&["tour.mc"]);
    assert_eq!(
        folder.shell("$MCC -S -g -O2 tour.mc && clang-19 tour.s && echo 3 | ./a.out").succeeds(),
        TOUR
    );
}
