//! A program means the same whatever C library it meets, and whatever it shares with one.

use crate::support::Folder;

const OWN_ROUND: &str =
    "blinda la supercazzola Sassaroli round con x Sassaroli o scherziamo? vaffanzum x più 1!
    Lei ha clacsonato brematurata la supercazzola round con 2.5 o scherziamo? a posterdati";

#[test]
#[ignore = "needs clang-19"]
fn an_own_function_is_not_the_librarys() {
    // With a prototype of another name, the program's functions are exported.
    for more in ["", "blinda la supercazzola altrove o scherziamo?"] {
        let folder = Folder::with(&[("x.mc", &format!("{OWN_ROUND}\n{more}"))]);
        for (emit, file) in [("llvm", "x.ll"), ("c", "x.c"), ("c++", "x.cpp")] {
            let run = format!("$MCC -O0 --emit={emit} x.mc && clang-19 -O2 {file} -o x && ./x");
            assert_eq!(folder.shell(&run).succeeds(), "3.500000\n", "{emit} {more}");
            assert_eq!(
                folder.shell("nm x").succeeds().contains(" T round\n"),
                !more.is_empty(),
                "{emit} {more}"
            );
        }
    }
}

#[test]
fn a_listing_with_its_own_strlen_links_statically() {
    let text = "blinda la supercazzola Necchi strlen con n Necchi o scherziamo? vaffanzum 7!
        Lei ha clacsonato brematurata la supercazzola strlen con 0 o scherziamo? a posterdati 1e300 maggiore di 1 a posterdati";
    let folder = Folder::with(&[("x.mc", text)]);
    assert_eq!(folder.shell("$MCC -S x.mc && cc -static x.s -o x && ./x").succeeds(), "7\n1\n");
}

#[test]
#[ignore = "needs clang-19"]
fn a_prototype_keeps_its_own_type_in_llvm() {
    let text = "blinda la supercazzola Necchi putchar con c Necchi o scherziamo?
        Lei ha clacsonato voglio c, Mascetti come fosse 66
        brematurata la supercazzola putchar con 65 o scherziamo? c a posterdati";
    let folder = Folder::with(&[("x.mc", text)]);
    assert_eq!(folder.shell("$MCC --emit=llvm x.mc && clang-19 -O2 x.ll -o x && ./x").succeeds(), "AB");
    let llvm = folder.read("x.ll");
    assert!(
        llvm.contains("declare i32 @putchar(i32)") && llvm.contains(r#"declare i64 @"\01putchar"(i64)"#),
        "{llvm}"
    );
}

#[test]
#[ignore = "needs locales"]
fn floats_have_a_point_in_any_locale() {
    let setup = "#include <locale.h>\n#include <stdlib.h>
        __attribute__((constructor)) static void italian(void) { if (!setlocale(LC_ALL, \"it\")) abort(); }";
    let monicelli =
        "Lei ha clacsonato voglio x, Sassaroli mi porga x, x a posterdati, x per 1e15 a posterdati";
    let cheese = "recipe main() { Gorgonzola g = 0.0; Milk m = fresh; g, m = m_to_g(\"2.5\"); serve(g_to_m(g + 1.0)); }";
    let folder = Folder::with(&[("setup.c", setup), ("x.mc", monicelli), ("x.cl", cheese)]);
    folder.shell("localedef -i it_IT -f ISO-8859-1 ./it").succeeds();
    let run = |file| folder.shell(&format!("echo 1.5e0 | LOCPATH=$PWD $MCC run {file} setup.c")).succeeds();
    assert_eq!(run("x.mc"), "1.500000\n1500000000000000.000000\n");
    assert_eq!(run("x.cl"), "3.5");
}

#[test]
#[cfg(target_env = "gnu")]
fn nothing_but_text_goes_into_the_streams_buffer() {
    let host = "#include <stdio.h>\n#include <string.h>
        static char buffer[4096];
        void stampa(long);
        static void __attribute__((noinline)) soil(void) { volatile char junk[512]; for (int i = 0; i < 512; i++) junk[i] = '#'; }
        int main(void) {
            setvbuf(stdout, buffer, _IOFBF, sizeof buffer);
            for (int i = 0; i < 2; i++) soil(), stampa(7);
            return memchr(buffer, '#', sizeof buffer) != NULL;
        }";
    let text = "blinda la supercazzola stampa con n Necchi o scherziamo? n a posterdati";
    let folder = Folder::with(&[("host.c", host), ("x.mc", text)]);
    assert_eq!(folder.mcc(&["run", "x.mc", "host.c"]).succeeds(), "7\n7\n");
}

/// Each way to build `x` of `x.mc` with musl.
const WITH_MUSL: [&str; 2] = ["CC=musl-gcc $MCC x.mc -o x", "$MCC --emit=c x.mc && musl-gcc x.c -o x"];

#[test]
#[ignore = "needs musl-tools"]
fn musl_reads_floats_as_glibc_does() {
    let text = "Lei ha clacsonato voglio x, Sassaroli voglio y, Perozzi voglio c, Mascetti
        stuzzica mi porga x, mi porga y, x a posterdati, y a posterdati, c come fosse 0, mi porga c, c a posterdati
        e brematura anche, se c";
    let folder = Folder::with(&[("x.mc", text)]);
    let pieces = [
        "1e+", "0x", "0x.", "0x1.8p1", "nan(1)", "infin", "-INF", "infinity", "1.e", ".", "-.5E-1", "na", "+",
    ];
    let input: String = pieces.iter().map(|piece| format!("{piece};{piece} {piece}\n7 ")).collect::<String>()
        + &"9".repeat(200);
    let expected = folder.feed(crate::support::MCC, &["run", "--interpret", "x.mc"], &input);
    for build in WITH_MUSL {
        folder.shell(build).succeeds();
        assert_eq!(folder.feed("./x", &[], &input), expected, "{build}");
    }
}

#[test]
#[ignore = "needs musl-tools and python3"]
fn musl_shows_a_prompt_before_it_reads() {
    let text = "Lei ha clacsonato voglio c, Mascetti come fosse 63, c a posterdati, mi porga c";
    let folder = Folder::with(&[("x.mc", text)]);
    let on_terminal = "import os, pty\npid, terminal = pty.fork()\nif pid == 0: os.execl('./x', 'x')\nprint(os.read(terminal, 1))";
    for build in WITH_MUSL {
        folder.shell(build).succeeds();
        assert_eq!(folder.run("python3", &["-c", on_terminal]).succeeds(), "b'?'\n", "{build}");
    }
}
