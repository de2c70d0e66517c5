//! A gain must not hang on one spelling. Each kernel here is written in several ordinary ways, and the
//! instructions that each way runs are counted. They are in cheese-lang for its brevity.

use mcc_passes::options::Language::Cheese;
use mcc_passes::options::Level::{O1, O2};

use crate::Work;

const MAIN: &str =
    "recipe main() { Parmesan n = 0; Milk ok = fresh; n, ok = m_to_p(eat()); serve(p_to_m(f(n))); }";

/// Runs each spelling of `recipe f(Parmesan n)` at `-O1` and `-O2`, and asks `gains` about the two.
fn each_gains(spellings: &[impl AsRef<str>], n: u32, gains: impl Fn(&Work, &Work) -> bool) {
    for spelling in spellings.iter().map(AsRef::as_ref) {
        let source = format!("{spelling}\n{MAIN}");
        let [plain, optimized] = [O1, O2].map(|level| Work::of(Cheese, &source, level, &format!("{n}\n")));
        assert_eq!(plain.output, optimized.output, "{spelling}");
        assert!(
            gains(&plain, &optimized),
            "{:?} instead of {:?} for\n{spelling}",
            optimized.counts,
            plain.counts
        );
    }
}

/// `f` as a loop over `k`, from 1 to `n`, that gives `s`.
fn counting(body: &str) -> String {
    format!(
        "recipe f(Parmesan n) -> Parmesan {{ Parmesan s = 0; Parmesan k = 1; curdle {{ taste k > n {{ prepare s }} {body} k = k + 1; }} }}"
    )
}

#[test]
fn overlapping_calls_are_made_once() {
    let spellings = [
        "recipe f(Parmesan n) -> Parmesan { taste n < 2 { prepare n } prepare f(n - 1) + f(n - 2) }",
        // A helper, a guarded call, a step parameter, a loop around the calls, and two that call each other.
        "recipe less(Parmesan n, Parmesan d) -> Parmesan { prepare f(n - d) }
         recipe f(Parmesan n) -> Parmesan { taste n < 2 { prepare n } prepare less(n, 1) + less(n, 2) }",
        "recipe f(Parmesan n) -> Parmesan {
           taste n < 1 { prepare 1 } Parmesan s = f(n - 1); taste n > 1 { s = s + f(n - 2) } prepare s }",
        "recipe g(Parmesan n, Parmesan d) -> Parmesan { taste n < 2 { prepare n } prepare g(n - d, d) + g((n - d) - d, d) }
         recipe f(Parmesan n) -> Parmesan { prepare g(n, n / 27) }",
        "recipe f(Parmesan n) -> Parmesan { taste n < 2 { prepare n } Parmesan s = 0; Parmesan d = 1;
           curdle { s = s + f(n - d); d = d + 1; taste d > 2 { prepare s } } }",
        "recipe g(Parmesan n) -> Parmesan { taste n < 2 { prepare 1 } prepare f(n - 1) - g(n - 2) }
         recipe f(Parmesan n) -> Parmesan { taste n < 2 { prepare n } prepare g(n - 1) + f(n - 2) }",
    ];
    each_gains(&spellings, 27, |plain, optimized| optimized.total() * 200 < plain.total());
}

#[test]
fn a_table_that_never_hits_is_given_up() {
    let spelling = "recipe g(Parmesan n, Parmesan h) -> Parmesan {
          taste n < 2 { prepare h } prepare g(n / 2, (h * 31) + 1) + g(n - (n / 2), (h * 17) + n) }
        recipe f(Parmesan n) -> Parmesan { prepare g(n, 1) }";
    // Only a look-up stores, and there are about a million calls.
    each_gains(&[spelling], 500_000, |_, optimized| (1..400_000).contains(&optimized.count(&["store"])));
}

#[test]
fn a_search_for_divisors_divides_with_floats() {
    let bodies = [
        "taste (n % k) == 0 { s = s + 1 }",
        // The quotient is used too, the remainders are summed, and the test is spelt otherwise.
        "taste (n % k) == 0 { s = s + (n / k) }",
        "s = s + (n % k);",
        "taste ((n / k) * k) < n { s = s + 1 }",
        "taste ((n + k) % k) == 0 { s = s + k }",
    ];
    let changing = "recipe f(Parmesan n) -> Parmesan { Parmesan d = 2;
        curdle { taste d >= n { prepare n } taste (n % d) == 0 { n = n / d; d = d - 1 } d = d + 1; } }";
    let spellings: Vec<_> = bodies.map(counting).into_iter().chain([changing.into()]).collect();
    let divisions = |work: &Work| work.count(&["sdiv", "srem", "udiv", "urem"]);
    each_gains(&spellings, 2 * 4999, |plain, optimized| divisions(optimized) * 100 < divisions(plain));
}

#[test]
fn scattered_keys_are_hashed() {
    let keys = |last: &str| {
        let cases: String =
            (0..300).map(|n| format!("taste x == {} {{ prepare {n} }}\n", n * n * 7 + 11)).collect();
        format!(
            "recipe g(Parmesan x) -> Parmesan {{ {cases} {last} prepare -1 }} {}",
            counting("s = s + g(k * 97);")
        )
    };
    let spellings =
        ["", "taste x > 900000 { prepare 7 }", "taste x < 0 { prepare 1 } taste x >= 800000 { prepare 2 }"]
            .map(keys);
    each_gains(&spellings, 10_000, |plain, optimized| {
        optimized.count(&["branch"]) * 2 < plain.count(&["branch"])
    });
}

#[test]
fn a_loop_over_digits_needs_no_wide_products() {
    let digits = |start: &str, test: &str| {
        counting(&format!("Parmesan m = k * 1001; curdle {{ {start} s = s + (m % 10); m = m / 10; {test} }}"))
    };
    let spellings = [
        digits("", "taste m <= 0 { drain }"),
        digits("", "taste m == 0 { drain }"),
        digits("taste m == 0 { drain }", ""),
        digits("taste m < 10 { drain }", ""),
    ];
    each_gains(&spellings, 1000, |plain, optimized| {
        plain.count(&["mulhi", "umulhi"]) > 4000 && optimized.count(&["mulhi", "umulhi"]) == 0
    });
}

#[test]
fn polynomial_sums_take_no_time() {
    let downward = "recipe f(Parmesan n) -> Parmesan { Parmesan s = 0;
        curdle { s = s + (n * n); n = n - 3; taste n < 1 { prepare s } } }";
    let with_helper = format!(
        "recipe cube(Parmesan x) -> Parmesan {{ prepare (x * x) * x }} {}",
        counting("s = s + cube(k);")
    );
    let recursive =
        "recipe f(Parmesan n) -> Parmesan { taste n == 0 { prepare 0 } prepare (n * n) + f(n - 1) }";
    let spellings = [
        counting("s = s + (k * k);"),
        counting("s = ((n - k) * (k + 2)) + s;"),
        counting("taste ((3 * k) + 1) == n { s = k }"),
        downward.into(),
        with_helper,
        recursive.into(),
    ];
    each_gains(&spellings, 100_000, |_, optimized| optimized.total() < 200);
}

#[test]
fn sums_are_exact_over_more_rounds_than_could_be_run() {
    for n in [(1 << 32) + 1, 10_000_000_019, (1i128 << 41) - 2] {
        let triangle = n * (n + 1) / 2;
        let sums = [
            ("k", triangle),
            ("k * k", triangle * (2 * n + 1) / 3),
            ("(k * k) * k", triangle.wrapping_mul(triangle)),
        ];
        for (term, sum) in sums {
            let source = format!("{}\n{MAIN}", counting(&format!("s = s + ({term});")));
            let output = Work::of(Cheese, &source, O2, &format!("{n}\n")).output;
            assert_eq!(String::from_utf8(output).unwrap().trim(), (sum as i64).to_string(), "{term} to {n}");
        }
    }
}

#[test]
fn a_search_for_a_word_is_left_to_the_library() {
    let search = |helper: &str, test: &str| {
        format!(
            r#"{helper} recipe f(Parmesan n) -> Parmesan {{
              Mozzarella text = "mozzarella " + p_to_m(n); Mozzarella word = "stracchino"; Parmesan s = 0; Parmesan at = 0;
              curdle {{ text = text + text; taste weight(text) > n {{ drain }} }}
              text = (text + word) + text;
              curdle {{ taste (at + weight(word)) > weight(text) {{ prepare s }} {test} {{ s = s + at }} at = at + 1; }} }}"#
        )
    };
    let part = "slice(text, at, at + weight(word))";
    let spellings = [
        search("", &format!("taste {part} == word")),
        search("", &format!("taste word == {part}")),
        search("", &format!("Mozzarella part = {part}; taste part == word")),
        search("", "taste slice(text, at, at + 10) == word"),
        search(
            &format!(
                "recipe is_at(Mozzarella text, Mozzarella word, Parmesan at) -> Milk {{ prepare {part} == word }}"
            ),
            "taste is_at(text, word, at)",
        ),
    ];
    each_gains(&spellings, 10_000, |_, optimized| optimized.total() < 1000);
}
