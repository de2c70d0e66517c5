//! Calls between Monicelli and C or C++, and the kinds of file that an object can go into.

use crate::support::{Folder, LEVELS, repository};
use crate::{TOUR, fixtures};

const C_HALF: &str = "convention.c dirty.c registers.s";

fn convention() -> Folder {
    let folder = fixtures(&["convention.mc", "convention.c", "dirty.c", "registers.s"]);
    folder.mcc(&["--emit=header", "convention.mc"]).succeeds();
    folder
}

#[track_caller]
fn check_convention(folder: &Folder, build: &str) {
    assert_eq!(folder.shell(build).stderr, "", "{build}");
    assert_eq!(folder.feed("./a.out", &[], "<12>").succeeds(), "< 12\n>\n", "{build}");
}

fn calls_go_both_ways(compiler: &str) {
    let folder = convention();
    folder.shell(&format!("{compiler} -O2 -c {C_HALF}")).succeeds();
    for level in LEVELS.into_iter().chain(["-g"]) {
        check_convention(&folder, &format!("CC={compiler} $MCC {level} convention.mc *.o"));
    }
}

#[test]
fn calls_go_both_ways_with_cc() {
    calls_go_both_ways("cc");
}

#[test]
#[ignore = "needs clang-19"]
fn calls_go_both_ways_with_clang() {
    calls_go_both_ways("clang-19");
}

#[test]
#[ignore = "needs musl-gcc"]
fn calls_go_both_ways_with_musl() {
    calls_go_both_ways("musl-gcc");
    let folder = fixtures(&["tour.mc"]);
    let build =
        "$MCC --target=x86_64-linux-musl -c tour.mc && musl-gcc -static tour.mc.o && echo 3 | ./a.out";
    assert_eq!(folder.shell(build).succeeds(), TOUR);
    folder.shell("CC=musl-gcc $MCC -c tour.mc -o same.o && cmp same.o tour.mc.o").succeeds();
}

#[test]
fn a_narrow_necchi_ignores_the_upper_half() {
    let source = "blinda la supercazzola Necchi give o scherziamo?
        blinda la supercazzola Sassaroli add con n Necchi o scherziamo?
        vaffanzum n più 0.5 più brematurata la supercazzola give o scherziamo?!";
    let caller = "double add(long); long give(void) { return 0x1234FFFFFFFE; }
        int main(void) { return add(0x567800000007) == 5.5 ? 0 : 1; }";
    let folder = Folder::with(&[("x.mc", source), ("y.c", caller)]);
    for level in LEVELS {
        folder.mcc(&["run", level, "--necchi-bits=32", "x.mc", "y.c"]).succeeds();
    }
}

#[test]
fn an_object_goes_into_every_kind_of_output() {
    let folder = convention();
    folder.shell(&format!("$MCC -c convention.mc -o x.obj && cc -c {C_HALF}")).succeeds();
    let shared = "cc -shared -Wl,-z,text x.obj -o libx.so && cc *.o -L. -lx -Wl,-rpath,\"$PWD\"";
    for build in ["cc -pie x.obj *.o", "cc -no-pie x.obj *.o", "cc -static x.obj *.o", shared] {
        check_convention(&folder, build);
    }
    check_convention(&folder, "$MCC --no-pic convention.mc *.o");
    assert!(folder.run("readelf", &["-h", "a.out"]).succeeds().contains("EXEC"));
}

#[test]
fn the_stack_is_not_executable_and_symbols_have_sizes() {
    let folder = fixtures(&["tour.mc"]);
    folder.shell("$MCC -c tour.mc && cc tour.mc.o").succeeds();
    assert!(folder.shell("readelf -lW a.out | grep GNU_STACK").succeeds().contains(" RW "));
    // With a size, `nm` prints four columns.
    let symbols = folder.shell("nm -S --defined-only --extern-only tour.mc.o | cut -d' ' -f3,4").succeeds();
    assert_eq!(symbols, "T città\nT main\nT rax\n");
}

#[test]
#[ignore = "needs c++"]
fn an_exception_unwinds_through_monicelli_and_restores_the_registers() {
    let source = r#"#include <cstdio>
        #include "convention.h"
        extern "C" int64_t c_clobber(int64_t n) { if (n == 18) throw n; return n; }
        int main(int n, char **) {
            volatile long seed = n;
            long a = seed + 1, b = seed + 2, c = seed + 3, d = seed + 4, e = seed + 5;
            try { busy(10); } catch (int64_t thrown) { std::printf("%ld %ld %ld %ld %ld %ld", thrown, a, b, c, d, e); }
        }"#;
    let folder = convention();
    let monicelli = folder.read("convention.mc");
    folder.write("busy.mc", &monicelli[monicelli.find("# Keeps more").unwrap()..]);
    folder.write("main.cpp", source);
    for level in LEVELS {
        assert_eq!(folder.mcc(&["run", level, "busy.mc", "main.cpp"]).succeeds(), "18 2 3 4 5 6");
    }
}

#[test]
#[ignore = "needs c++ and make"]
fn the_picture_example_draws_its_picture() {
    let folder = Folder::new();
    folder.run("cp", &["-R", repository("examples/picture/.").to_str().unwrap(), "."]).succeeds();
    folder.shell("make clean && make -j4 MCC=\"$MCC\"").succeeds();
    let picture = folder.read("tree.svg");
    assert!(picture.starts_with("<svg ") && picture.ends_with("</svg>\n"));
    assert!(picture.contains(r#"<line x1="400.0" y1="600.0" x2="400.0" y2="470.0""#), "the trunk");
    assert_eq!((picture.matches("<line ").count(), picture.matches("<circle ").count()), (1023, 512));
}

#[test]
fn objects_allow_a_shadow_stack_and_claim_no_more() {
    let folder = crate::answer();
    for build in ["$MCC -c x.mc -o x.o", "$MCC -S x.mc && cc -c x.s"] {
        let notes = folder.shell(&format!("{build} && readelf -n x.o")).succeeds();
        assert!(notes.contains("x86 feature: SHSTK\n"), "{build}: {notes}");
    }
}
