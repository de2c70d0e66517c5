//! `mcc explore`: what the page holds, and in `browser.js`, what it does.

#[path = "../support/mod.rs"]
mod support;

use std::fmt::Write;

use serde_json::Value;
use support::{Folder, repository, sources_in};

const PAGE_LIMIT: usize = 12 << 20;

fn sample() -> String {
    std::fs::read_to_string(repository("tests/explorer/sample.mc")).unwrap()
}

fn model(page: &str) -> Value {
    let (_, rest) = page.split_once(r#"type="application/json">"#).unwrap();
    serde_json::from_str(rest.split_once("</script>").unwrap().0).unwrap()
}

fn explore(folder: &Folder, file: &str) -> Value {
    model(&folder.mcc(&["explore", file, "-o", "-"]).succeeds())
}

fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

fn number(value: &Value) -> usize {
    value.as_u64().unwrap() as usize
}

fn sections<'a>(model: &'a Value, step: &'a Value) -> impl Iterator<Item = &'a Value> {
    list(&step["sections"]).iter().map(|section| &model["sections"][number(section)])
}

#[test]
fn every_pass_is_shown_as_it_is_dumped() {
    let cheese = "recipe main() { serve(p_to_m(6 * 7)); }";
    let ir = "mcc-ir 1\nexport function @main() -> i32 {\nb0:\n  print i64 42\n  return 0\n}";
    let folder = Folder::with(&[("x.mc", &sample()), ("x.cl", cheese), ("x.ir", ir)]);
    for file in ["x.mc", "x.cl", "x.ir"] {
        let (model, dumps) = (explore(&folder, file), folder.mcc(&["--dump-ir=all", file]).succeeds());
        let dumps: Vec<_> = dumps.split("# after ").skip(1).map(|it| it.split_once('\n').unwrap()).collect();
        assert_eq!(list(&model["steps"]).len(), dumps.len());
        let mut previous = "";
        for (step, (pass, dump)) in list(&model["steps"]).iter().zip(dumps) {
            assert_eq!(step["id"], pass);
            assert_eq!(step["changed"], dump != previous, "{file}, {pass}");
            let lines = sections(&model, step).flat_map(|section| list(&section["lines"]));
            let shown = lines.map(|line| line[0].as_str().unwrap());
            assert_eq!(sorted(shown), sorted(dump.lines()), "{file}, {pass}");
            previous = dump;
        }
    }
}

/// The page gathers what is outside functions in one place.
fn sorted<'a>(lines: impl Iterator<Item = &'a str>) -> Vec<&'a str> {
    let mut lines: Vec<_> = lines.filter(|line| !line.is_empty()).collect();
    lines.sort_unstable();
    lines
}

#[test]
fn boxes_do_not_overlap_and_arrows_join_them() {
    let mut arrows = 0;
    for file in ["examples/calculator.mc", "examples/queens.mc", "examples/bench/machine.mc"] {
        let model = explore(&Folder::new(), repository(file).to_str().unwrap());
        for graph in list(&model["sections"]).iter().map(|it| &it["graph"]).filter(|it| !it.is_null()) {
            let boxes: Vec<[i64; 4]> = serde_json::from_value(graph["flow"]["boxes"].clone()).unwrap();
            assert_eq!(boxes.len(), list(&graph["blocks"]).len());
            for (n, a) in boxes.iter().enumerate() {
                let is_apart =
                    |b: &[i64; 4]| (0..2).any(|i| a[i] + a[i + 2] <= b[i] || b[i] + b[i + 2] <= a[i]);
                assert!(boxes[..n].iter().all(is_apart), "{file}: {boxes:?}");
            }
            let routes = list(&graph["flow"]["routes"]);
            assert_eq!(routes.len(), list(&graph["edges"]).len());
            for (edge, route) in list(&graph["edges"]).iter().zip(routes) {
                let points: Vec<[i64; 2]> = serde_json::from_value(route["points"].clone()).unwrap();
                for (end, point) in [("from", points[0]), ("to", points[points.len() - 1])] {
                    let block = boxes[number(&edge[end])];
                    let touches = (0..2).all(|i| (-2..=block[i + 2] + 2).contains(&(point[i] - block[i])));
                    assert!(touches, "{file}: {point:?} is not on {block:?}");
                }
                arrows += 1;
            }
        }
    }
    assert!(arrows > 1000, "{arrows}");
}

#[test]
fn the_chart_follows_values_through_a_call() {
    let ir = "mcc-ir 1
        import function @g(i64) -> i64
        export function @f(i64, i64) -> i64 {
        b0(%a: i64, %b: i64):
          %c = call @g(%b)
          %d = sub i64 %c, %a
          return %d
        }";
    let model = explore(&Folder::with(&[("x.ir", ir)]), "x.ir");
    let step = list(&model["steps"]).iter().find(|step| step["id"] == "regalloc").unwrap();
    let lines = list(&sections(&model, step).next().unwrap()["lines"]);
    let call = lines.iter().position(|line| line[0].as_str().unwrap().contains("call @g")).unwrap();
    assert_eq!(lines[call][1], 5, "an IR file's instructions point to its own lines");

    let held_at = |half_line: usize| {
        let bars = list(&step["charts"][0]["places"]).iter().flat_map(|place| {
            let covers = move |bar: &&Value| (number(&bar["from"])..number(&bar["to"])).contains(&half_line);
            list(&place["bars"])
                .iter()
                .filter(covers)
                .map(move |bar| format!("{} {}", place["name"], bar["value"]))
        });
        bars.collect::<Vec<_>>().join(", ").replace('"', "")
    };
    assert_eq!(held_at(2 * call), "rbx %a, rdi %b");
    assert_eq!(held_at(2 * call + 1), "rax %c, rbx %a");
}

#[test]
fn a_large_program_gives_a_bounded_page_that_counts_what_it_lacks() {
    let mut source = String::new();
    for n in 0..300 {
        writeln!(source, "blinda la supercazzola f{n} o scherziamo? {n} a posterdati").unwrap();
    }
    source += "Lei ha clacsonato voglio x, Necchi\n";
    for n in 0..3000 {
        let padding = "<".repeat(60);
        writeln!(source, "mi porga x ho visto x maggiore di {n}! # {padding}").unwrap();
    }
    let page = Folder::with(&[("x.mc", &source)]).mcc(&["explore", "x.mc", "-o", "-"]).succeeds();
    assert!(page.len() < PAGE_LIMIT, "{}", page.len());

    let model = model(&page);
    assert!(number(&model["source"]["omitted"]) > 0);
    assert_eq!(list(&model["source"]["lines"]).len() + number(&model["source"]["omitted"]), 3301);
    let step = list(&model["steps"]).iter().find(|step| step["id"] == "build-cfg").unwrap();
    let functions: Vec<_> = sections(&model, step).filter(|section| section["name"] != "").collect();
    assert_eq!(functions.len() + number(&step["omittedFunctions"]), 301);
    let main = functions.iter().find(|section| section["name"] == "main").unwrap();
    assert!(number(&main["omitted"]) > 0);
    assert_eq!(list(&main["graph"]["blocks"]).len() + number(&main["graph"]["omittedBlocks"]), 6001);
}

#[test]
fn no_example_is_cut_short() {
    for path in sources_in("examples") {
        let page = explore(&Folder::new(), path.to_str().unwrap()).to_string();
        // Inlining gives some a function that is too large to draw.
        let draws_all = !path.ends_with("hanoi.mc") && !path.ends_with("tape.cl");
        let counts = page.split("\"omitted").skip(1).map(|rest| rest.split([',', '}']).next().unwrap());
        assert_eq!(
            counts
                .filter(|count| !count.ends_with(":0") && (draws_all || !count.starts_with("Blocks")))
                .collect::<Vec<_>>(),
            [""; 0],
            "{}",
            path.display()
        );
    }
}

#[test]
fn one_function_of_a_large_program_is_shown_whole() {
    let function = |n| format!("blinda la supercazzola f{n} o scherziamo?\n{n} a posterdati\n");
    let folder = Folder::with(&[("x.mc", &(0..3000).map(function).collect::<String>())]);
    let model = model(&folder.mcc(&["explore", "--function=f2999", "x.mc", "-o", "-"]).succeeds());
    assert_eq!(list(&model["source"]["lines"]).len(), 2);
    for step in list(&model["steps"]) {
        let shown = serde_json::to_string(&sections(&model, step).collect::<Vec<_>>()).unwrap();
        assert!(
            shown.contains("2999") && !shown.contains("f2998") && step["omittedFunctions"] == 0,
            "{}",
            step["id"]
        );
    }
    folder.mcc(&["explore", "--function=g", "x.mc"]).exits(2, &["no function called `g`"]);
}

#[test]
fn a_chart_of_too_many_slots_and_blocks_is_left_out() {
    let each = |line: fn(usize) -> String| (0..800).map(line).collect::<String>();
    let reads = each(|n| format!("voglio v{n}, Necchi mi porga v{n}\n"));
    let tests = each(|n| format!("ho visto v{n}!\n"));
    let folder = Folder::with(&[("x.mc", &format!("Lei ha clacsonato\n{reads}{tests}"))]);
    let model = model(&folder.mcc(&["explore", "-O0", "x.mc", "-o", "-"]).succeeds());
    let mut charts = list(&model["steps"]).iter().flat_map(|step| list(&step["charts"]));
    let main = charts.find(|chart| chart["name"] == "main").unwrap();
    assert!(list(&main["places"]).is_empty() && number(&main["omitted"]) > 700);
}

#[test]
fn the_page_is_named_after_the_source_and_is_the_same_every_time() {
    let folder = Folder::with(&[("in/x.mc", &sample())]);
    folder.mcc(&["explore", "in/x.mc"]).succeeds();
    assert!(folder.read("x.html") == folder.mcc(&["explore", "in/x.mc", "-o", "-"]).succeeds());
}

#[test]
fn options_choose_the_passes() {
    let folder = Folder::with(&[("x.mc", &sample())]);
    for option in ["-O0", "--passes=", "--skip-pass=peephole"] {
        let model = model(&folder.mcc(&["explore", option, "x.mc", "-o", "-"]).succeeds());
        let shown = list(&model["steps"]).iter().map(|step| step["id"].as_str().unwrap());
        let listed = folder.mcc(&[option, "--list-passes"]).succeeds();
        let name = |line: &str| line.split([' ', ':']).next().unwrap().to_string();
        assert_eq!(shown.map(name).collect::<Vec<_>>(), listed.lines().map(name).collect::<Vec<_>>());
    }
}

#[test]
fn a_mistake_writes_nothing() {
    let folder = Folder::with(&[("x.mc", &sample()), ("bad.mc", "Lei ha clacsonato y a posterdati")]);
    folder.mcc(&["explore", "bad.mc"]).exits(1, &["bad.mc:1:19"]);
    folder.mcc(&["explore", "x.mc", "bad.mc"]).exits(2, &["takes one file"]);
    assert_ne!(folder.mcc(&["explore", "x.mc", "-o", "x.mc"]).status, support::Status::Exit(0));
    assert_eq!(folder.names(), ["bad.mc", "x.mc"]);
    assert_eq!(folder.read("x.mc"), sample());
}

#[test]
#[ignore = "needs Chromium, Node.js and `npm --prefix tests/explorer ci`"]
fn works_in_a_browser() {
    Folder::new().run("node", &[repository("tests/explorer/browser.js").to_str().unwrap()]).succeeds();
}

#[test]
#[ignore = "needs the same, and `src/playground/build.sh`"]
fn the_playground_works_in_a_browser() {
    Folder::new().run("node", &[repository("tests/explorer/playground.js").to_str().unwrap()]).succeeds();
}
