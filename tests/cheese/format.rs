//! The beautifier: what it writes, and the four things that it promises.

use expect_test::expect;
use fastrand::Rng;
use mcc_ir::diagnostic::Diagnostic;
use mcc_ir::source::Source;
use mcc_passes::pipeline::Program;

use crate::front::{behaviour, errors, up_to};
use crate::generate_cheese::cheese;
use crate::support::Folder;

pub fn formatted(text: &str) -> Result<String, Vec<Diagnostic>> {
    mcc_passes::front::cheese::format::format(&Source::new("test.cl", text.to_string()))
}

pub fn words(text: &str) -> Vec<&str> {
    let Program::CheeseTokens(tokens) = up_to("lex", text).program else { panic!("no tokens in:\n{text}") };
    tokens.iter().map(|token| &text[token.span.range()]).collect()
}

/// Checks that formatting keeps the words and the comments, and is then done.
pub fn check_promises(text: &str) -> String {
    let once = formatted(text).unwrap_or_else(|errors| panic!("{errors:?} in:\n{text}"));
    let letters = |text: &str| text.split_whitespace().collect::<String>();
    assert_eq!(words(&once), words(text));
    assert_eq!(letters(&once), letters(text));
    assert_eq!(formatted(&once).unwrap(), once, "from:\n{text}");
    once
}

#[test]
fn generated_programs_keep_their_words_comments_and_behaviour() {
    let gaps = ["\n", "\n\n\n", "\t", " // a { b\n", "\n// c\n", "\n\n  //\n// d\n\n"];
    for seed in 0..60 {
        let (sample, mut rng) = (cheese(seed), Rng::with_seed(seed));
        let mut gap = || if rng.u32(..12) == 0 { rng.choice(gaps).unwrap() } else { " " };
        let text: String = words(&sample.source).into_iter().flat_map(|word| [gap(), word]).collect();
        assert_eq!(behaviour(&check_promises(&text), &sample.input), behaviour(&text, &sample.input));
    }
}

#[test]
fn generated_programs_come_out_one_way_and_within_the_width() {
    for seed in 0..60 {
        let text = cheese(seed).source;
        let laid_out = check_promises(&text);
        assert_eq!(formatted(&words(&text).join(" ")).unwrap(), laid_out);
        assert_eq!(laid_out.lines().find(|line| line.chars().count() > 100), None);
    }
}

#[test]
fn a_file_that_does_not_parse_is_left_alone() {
    for (seed, damage) in (0..).zip(["recipe f() {", "}", "Parmesan n = ;", "Milk m = \"open;"]) {
        let text = cheese(seed).source + damage;
        let folder = Folder::with(&[("broken.cl", &text)]);
        folder.mcc(&["fmt", "broken.cl"]).exits(1, &[&errors(&text)[0].message]);
        assert_eq!(folder.read("broken.cl"), text);
    }
}

#[test]
fn layout() {
    let long = ["a_long_name"; 10].join("+");
    let text = format!(
        "\n// top\nParmesan a=-1- -2;Milk b=!(a<3);// globals\n// about f\nrecipe f(Parmesan n,Milk m)->Milk,Milk{{\n\n\
         taste n<2{{prepare m,!m}};{{}}curdle{{// why\nn=n// half way\n+1;\n\n\n\nserve({long});drain\n// last\n}}}}\
         recipe main(){{}}// end"
    );
    expect![[r#"
        // top
        Parmesan a = -1 - -2;
        Milk b = !(a < 3); // globals
        // about f
        recipe f(Parmesan n, Milk m) -> Milk, Milk {
            taste n < 2 {
                prepare m, !m
            };
            {}
            curdle { // why
                n = n // half way
                    + 1;

                serve(a_long_name + a_long_name + a_long_name + a_long_name + a_long_name + a_long_name
                    + a_long_name + a_long_name + a_long_name + a_long_name);
                drain
                // last
            }
        }

        recipe main() {} // end
    "#]]
    .assert_eq(&check_promises(&text));
}
