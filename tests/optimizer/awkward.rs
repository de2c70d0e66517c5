//! Programs that mislead a careless estimate of size or time.

use mcc_passes::options::Language::Cheese;
use mcc_passes::options::Level::{O0, O2};

use crate::Work;
use crate::support::{Folder, MCC};

const READ_N: &str = "Parmesan n = 0; Milk ok = fresh; n, ok = m_to_p(eat());";

fn joined(count: usize, separator: &str, part: impl Fn(usize) -> String) -> String {
    (0..count).map(part).collect::<Vec<_>>().join(separator)
}

fn assert_stays_small(source: &str) {
    let folder = Folder::with(&[("x.cl", source)]);
    let [plain, optimized] = ["-O1", "-O2"].map(|level| {
        folder.mcc(&[level, "x.cl", "-o", "x"]).succeeds();
        folder.bytes("x").len()
    });
    assert!(optimized <= 3 * plain, "{optimized} bytes at -O2, and {plain} at -O1");
}

#[test]
fn cases_count_as_code() {
    let cases = joined(2000, "\n", |k| format!("taste x == {} {{ prepare 1 }}", k * k * 3 + 7));
    let calls = joined(200, "\n", |k| format!("serve(p_to_m(member(n + {k})));"));
    let in_loop =
        "Parmesan k = 0; curdle { serve(p_to_m(member(n * k))); k = k + 1; taste k == 30 { drain } }";
    assert_stays_small(&format!(
        "recipe member(Parmesan x) -> Parmesan {{ {cases} prepare 0 }} recipe main() {{ {READ_N} {calls} {in_loop} }}"
    ));
}

#[test]
fn arguments_count_as_code() {
    let (params, sum) =
        (joined(300, ", ", |k| format!("Parmesan p{k}")), joined(300, " + ", |k| format!("p{k}")));
    let (args, calls) =
        (joined(300, ", ", |_| "x".into()), joined(300, "\n", |k| format!("serve(p_to_m(one(n + {k})));")));
    assert_stays_small(&format!(
        "recipe all({params}) -> Parmesan {{ prepare {sum} }} recipe one(Parmesan x) -> Parmesan {{ prepare all({args}) }}
        recipe main() {{ {READ_N} {calls} }}"
    ));
}

#[test]
fn equal_tables_are_shared() {
    let table = |name| {
        format!(
            "recipe {name}(Parmesan x) -> Parmesan {{ {} prepare 0 }}",
            joined(20, " ", |k| format!("taste x == {k} {{ prepare {} }}", k * k % 7))
        )
    };
    let folder = Folder::with(&[("x.cl", &(table("f") + &table("g")))]);
    let dump = folder.mcc(&["-c", "--dump-ir=switch-to-table", "x.cl"]).succeeds();
    assert_eq!((dump.matches("data @table").count(), dump.matches("load").count()), (1, 2), "{dump}");
}

#[test]
fn a_large_frame_stays_out_of_a_recursion() {
    let (reads, product) = (
        joined(60, " ", |k| format!("voglio v{k}, Necchi mi porga v{k}")),
        joined(60, " per ", |k| format!("v{}", 59 - k)),
    );
    let source = format!(
        "blinda la supercazzola Necchi foglia o scherziamo? {reads} vaffanzum {product}!
        blinda la supercazzola Necchi ramo con n Necchi o scherziamo?
        che cos'è n? 0: vaffanzum brematurata la supercazzola foglia o scherziamo?! e velocità di esecuzione
        vaffanzum brematurata la supercazzola ramo con n meno 1 o scherziamo? diviso 3 più n!
        Lei ha clacsonato voglio n, Necchi mi porga n brematurata la supercazzola ramo con n o scherziamo? a posterdati"
    );
    let folder = Folder::with(&[("x.mc", &source)]);
    assert_eq!(folder.shell("$MCC x.mc -o x && ulimit -s 8192 && echo 100000 | ./x").succeeds(), "149999\n");
}

#[test]
fn slots_do_not_add_up() {
    for keyword in ["", "inline "] {
        let calls = joined(40, "\n", |_| "call @big(%k)".into());
        let source = format!(
            "mcc-ir 1\n{keyword}function @big(i64) {{\nslot &room: 1000000\nb0(%x: i64):\nstore i64 &room, %x\nreturn\n}}
            export function @main() -> i32 {{\nb0:\njump b1\nb1:\n%k = read i64 0\n{calls}\n%more = ne i64 %k, 0
            branch %more, b1, b2\nb2:\nprint i64 7\nreturn 0\n}}\n"
        );
        assert_eq!(
            Folder::with(&[("x.ir", &source)]).feed(MCC, &["run", "--verify", "x.ir"], "1 0").succeeds(),
            "7\n"
        );
    }
}

#[test]
fn nothing_is_hoisted_from_rare_cases() {
    let cases =
        joined(200, " ", |k| format!("taste t == {k} {{ prepare (n * {}) / {} }}", 1001 + 2 * k, k + 3));
    let source = format!(
        "recipe pick(Parmesan t, Parmesan n) -> Parmesan {{ {cases} prepare 0 }}
        recipe main() {{ {READ_N} Parmesan s = 0; Parmesan k = 0;
          curdle {{ s = s + pick(k + n, n); k = k + 1; taste k >= n {{ drain }} }} serve(p_to_m(s)); }}"
    );
    let [plain, optimized] = [O0, O2].map(|level| Work::of(Cheese, &source, level, "2\n"));
    assert_eq!(plain.output, optimized.output);
    assert!(optimized.total() < 2 * plain.total(), "{:?}", optimized.counts);
}

#[test]
fn a_recursion_that_is_remembered_may_still_be_as_deep_as_a_loop() {
    let source = "recipe f(Parmesan n, Parmesan m) -> Parmesan { taste n == 0 { prepare m } taste m == 0 { prepare 1 } prepare f(n - 1, f(1, 0)) }
        recipe main() { READ serve(p_to_m(f(n, 1))); }"
        .replace("READ", READ_N);
    assert_eq!(Folder::with(&[("x.cl", &source)]).feed(MCC, &["run", "x.cl"], "5000000\n").succeeds(), "1");
}
