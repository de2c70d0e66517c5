//! Which loops run in lanes, and what `--remarks` says of the others.

use crate::support::{Folder, MCC};

/// `f` is called with a number that the compiler cannot know.
fn folder_with(f: &str) -> Folder {
    let main =
        "recipe main() { Parmesan n = 0; Milk ok = fresh; n, ok = m_to_p(eat()); serve(p_to_m(f(n))); }";
    Folder::with(&[("x.cl", &format!("{f}\n{main}"))])
}

fn remarks(folder: &Folder, file: &str, flags: &[&str]) -> Vec<String> {
    let outcome =
        folder.mcc(&[flags, &["-n", "--verify", "--remarks", "--error-format=short", file]].concat());
    let own = outcome
        .stderr
        .lines()
        .filter_map(|line| line.strip_suffix(" [outline-rounds]")?.split_once("this loop "));
    own.map(|(_, remark)| remark.to_string()).collect()
}

/// `f` as a loop over `k`, from 1 to `n`, that gives `s`.
fn counting(body: &str) -> String {
    format!(
        "recipe f(Parmesan n) -> Parmesan {{ Parmesan s = 0; Parmesan k = 1; curdle {{ taste k > n {{ prepare s }} {body} k = k + 1; }} }}"
    )
}

const DIGITS: &str = "Parmesan d = 0; Parmesan x = k; curdle { d = d + (x - ((x / 10) * 10)); x = x / 10; taste x == 0 { drain } }";

#[test]
fn a_sum_of_digits_runs_in_lanes_however_it_is_used() {
    let recursive = "recipe digits(Parmesan x) -> Parmesan { taste x < 10 { prepare x } prepare (x - ((x / 10) * 10)) + digits(x / 10) }";
    let spellings = [
        counting(&format!("{DIGITS} s = s + d;")),
        counting(&format!("{DIGITS} taste d > s {{ s = d }}")),
        counting(&format!("{DIGITS} s = (s * 31) + d;")),
        counting(&format!("{DIGITS} taste d == 30 {{ prepare k }}")),
        counting(&format!("{DIGITS} serve(p_to_m(d));")),
        format!("{recursive} {}", counting("s = s + digits(k);")),
        format!(
            "recipe f(Parmesan n) -> Parmesan {{ Parmesan s = 0; Parmesan k = n; curdle {{ {DIGITS} s = s - d; k = k - 3; taste k < 1 {{ prepare s }} }} }}"
        ),
    ];
    for spelling in spellings {
        let folder = folder_with(&spelling);
        assert_eq!(
            remarks(&folder, "x.cl", &[]).iter().filter(|it| *it == "runs in lanes").count(),
            1,
            "{spelling}"
        );
        let [plain, optimized] =
            ["-O0", "-O2"].map(|level| folder.feed(MCC, &["run", level, "x.cl"], "5000\n").succeeds());
        assert_eq!(plain, optimized, "{spelling}");
    }
}

#[test]
fn each_loop_that_does_not_is_told_why() {
    let cases = [
        (counting("s = (s * 31) + (n / k);"), "each round needs a result of the last"),
        (counting("serve(p_to_m(n / k));"), "each round prints, reads or calls"),
        (
            counting("s = s + ((k * 3000000000000000000) / n);"),
            "it needs an operation that lanes do not have",
        ),
        (counting("taste n > 1 { s = s + f(n - k) }"), "its function is recursive"),
        (
            "recipe f(Parmesan n) -> Parmesan { curdle { n = n / 3; taste n < 9 { prepare n } } }".into(),
            "it has no counter",
        ),
    ];
    for (f, reason) in cases {
        let found = remarks(&folder_with(&f), "x.cl", &[]);
        assert!(found.contains(&format!("does not run in lanes: {reason}")), "{found:?} for {f}");
    }
    let folder = folder_with(&counting("s = s + (n / k);"));
    assert_eq!(remarks(&folder, "x.cl", &[]), ["runs in lanes"]);
    assert_eq!(
        remarks(&folder, "x.cl", &["--cpu=nehalem"]),
        ["does not run in lanes: the processor has no AVX2"]
    );
}

#[test]
fn many_loops_share_one_budget() {
    let function =
        |n| counting(&format!("{DIGITS} s = s + (d * {n});")).replace("recipe f(", &format!("recipe f{n}("));
    let size = |count: usize, flags: &[&str]| {
        let folder = Folder::with(&[("x.cl", &(1..=count).map(function).collect::<String>())]);
        folder.mcc(&[flags, &["-c", "x.cl", "-o", "x.o"]].concat()).succeeds();
        folder.bytes("x.o").len()
    };
    let [few, many] = [40, 400].map(|count| size(count, &[]) - size(count, &["--skip-pass=outline-rounds"]));
    assert!(many < few + few / 10 && many < 150_000, "they add {few} bytes to 40 loops, and {many} to 400");
}

/// More rounds than one call of a batch skips, and inner loops that outlast its fuel.
#[test]
fn long_runs_give_the_same_results() {
    let inner = |length: &str| {
        format!(
            "Parmesan x = k; Parmesan j = 0; curdle {{ x = (x / 2) + (j / 3); j = j + 1; taste j > {length} {{ drain }} }} s = s + x;"
        )
    };
    let cases = [
        (inner("k"), "3000"),
        (inner("3000000"), "9"),
        ("s = s + (k / 3);".into(), "5000000"),
        ("s = s + (60000 - (k / 7));".into(), "500000"),
    ];
    for (body, n) in cases {
        let folder = folder_with(&counting(&body));
        assert!(remarks(&folder, "x.cl", &[]).contains(&"runs in lanes".into()), "{body}");
        let [plain, optimized] = ["-O1", "-O2"]
            .map(|level| folder.feed(MCC, &["run", level, "x.cl"], format!("{n}\n")).succeeds());
        assert_eq!(plain, optimized, "{body}");
    }
}
