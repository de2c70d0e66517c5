//! Any name may be used for anything. The names tried are all that this machine's headers mention.

use std::collections::BTreeSet;

use rayon::prelude::*;

use crate::compilers::{CC, Compiler, OTHERS};
use crate::support::Folder;

/// It needs every header, and most of the helpers.
const USES_EVERYTHING: &str = r#"
    Parmesan p = 0; Gorgonzola g = 1{ZEROS}.0; Milk m = fresh;
    p, m = m_to_p(slice(eat(), 0, 1)); g, m = m_to_g(g_to_m(g));
    taste m && "a" != p_to_m(p / p) { serve(p_to_m(((g_to_p(g) % p) * p) - p + weight(""))); }"#;

const NOT_NAMES: &str =
    "recipe taste curdle drain prepare fresh spoiled main serve eat weight slice p g m uses_everything";
const ODD_NAMES: &str = "città citta cittu300 x x_2 x_ class class_ tmp tmp_2 results text value r1 end_1 語 asm typeof \
    restrict co_await linux unix i386 fork index y0 j1 gamma printf puts putchar";

fn check(compiler: &Compiler) {
    let helper =
        format!("recipe uses_everything() {{ {} }}\n", USES_EVERYTHING.replace("{ZEROS}", &"0".repeat(400)));
    let folder = Folder::with(&[("x.cl", &format!("{helper} recipe main() {{ uses_everything(); }}"))]);
    compiler.quick().build(&folder, &["x.cl"]).unwrap();
    let seen = folder.shell(&format!("{} -E -dD {}", compiler.command, compiler.file())).succeeds();
    let words = seen.split(|c: char| !c.is_ascii_alphanumeric() && c != '_');
    let mut names: BTreeSet<_> = words.filter(|word| word.starts_with(char::is_alphabetic)).collect();
    names.extend(ODD_NAMES.split_whitespace());
    names.retain(|name| !NOT_NAMES.split(' ').any(|word| word == *name));
    assert!(names.contains("EOF") && names.contains("fwrite"));

    let each = |line: fn(&str) -> String| names.iter().map(|name| line(name)).collect::<String>();
    let recipes = each(|name| format!("recipe {name}(Parmesan {name}) {{ prepare {name} / 2; }}\n"));
    let calls = each(|name| format!("{name}(1);\n"));
    let text = format!("{helper}{recipes}recipe main() {{ {calls} uses_everything(); }}");
    folder.write("x.cl", text);
    compiler.quick().build(&folder, &["x.cl"]).unwrap_or_else(|fault| panic!("{fault}"));
    assert_eq!(folder.feed("./x", &[], "7\n").succeeds(), "-14");
}

#[test]
fn two_libraries_may_each_have_a_private_recipe_of_one_name() {
    let folder = Folder::with(&[("main.c", "void f1(void), f2(void); int main(void) { f1(); f2(); }")]);
    for n in [1, 2] {
        let private = "recipe say(Mozzarella s) { serve(s); } recipe idle(Mozzarella s) { serve(s); }";
        folder.write(&format!("{n}.cl"), format!("{private} recipe f{n}() {{ say(\"{n}\"); }}"));
    }
    assert_eq!(
        folder.shell("$MCC --emit=c 1.cl 2.cl && cc -Wall -Werror 1.c 2.c main.c && ./a.out").succeeds(),
        "12"
    );
}

#[test]
fn as_c() {
    check(&CC);
}

#[test]
#[ignore = "needs g++, clang-19 and tcc"]
fn with_other_compilers() {
    OTHERS.par_iter().for_each(check);
}
