//! Damages what a pass would print in its place. Whatever mcc then accepts, it must be able to compile.

use mcc_passes::options::{Language, Level, Options};
use mcc_passes::pipeline::{Compilation, Failure, Pass, Stage, plan, with_deep_stack};
use rayon::prelude::*;
use serde_json::{Value, json};

const ANSWERS_FOR_EACH_PASS: u64 = 100;
const MONICELLI: &str = "
    blinda la supercazzola Sassaroli sqrt con x Sassaroli o scherziamo?
    blinda la supercazzola Sassaroli f con il n Necchi, x Perozzi o scherziamo?
        che cos'è n? 0: vaffanzum 1! o magari minore di 5: voglio c, Mascetti come fosse n, c a posterdati
        o tarapia tapioco: ho visto n maggiore di x! e velocità di esecuzione
        vaffanzum x diviso n più brematurata la supercazzola sqrt con 2.5 o scherziamo?!
    Lei ha clacsonato voglio n, Necchi mi porga n
        stuzzica brematurata la supercazzola f con 9 diviso n, 3 o scherziamo? a posterdati
        n come fosse n con scappellamento a destra per uno e brematura anche, se n maggiore di 0";
const CHEESE: &str = r#"
    Parmesan total = -2;
    recipe both(Mozzarella text, Gorgonzola x) { prepare text + "!", !((x * 2.0 - 1.0) < 3.0); }
    recipe Fondue() {
        Mozzarella s = "a"; Milk m = fresh;
        curdle { s, m = both(s, 1.5); total = total * 3 + weight(s); taste m || total < 0 { drain; } }
        { serve(p_to_m(total)); }
    }"#;
const IR: &str = "mcc-ir 1
    data @table: i32 = [5, 6, 7, 8]
    export function @main() -> i32 {
      slot &room: 16
    entry:
      %n = read i64 1
      store i64 &room, %n
      switch i64 %n, default a, 1: b, 2: c, 3: d, 4: b, 5: c, 6: d
    a:
      %at = add i64 @table, 4
      %x = load i32 %at
      return %x
    b:
      return 1
    c:
      return 2
    d:
      return 3
    }";

fn parts<'a>(value: &'a Value, path: String, all: &mut Vec<(String, &'a Value)>) {
    match value {
        Value::Array(items) => {
            items.iter().enumerate().for_each(|(n, it)| parts(it, format!("{path}/{n}"), all))
        }
        Value::Object(fields) => fields.iter().for_each(|(key, it)| parts(it, format!("{path}/{key}"), all)),
        _ => {}
    }
    all.push((path, value));
}

/// Most changes put a part where its like has stood, since only those get past the reader.
fn damaged(whole: &Value, random: &mut fastrand::Rng) -> Value {
    let mut all = Vec::new();
    parts(whole, String::new(), &mut all);
    let (path, _) = &all[random.usize(..all.len())];
    let key = |path: &str| path.rsplit('/').find(|step| step.parse::<u32>().is_err()).map(String::from);
    let alike = all.iter().filter(|(other, _)| key(other) == key(path)).map(|&(_, part)| part);
    let odd = [
        json!(null),
        json!(-1),
        json!(300),
        json!(i64::MIN),
        json!(""),
        json!("rsp"),
        json!([]),
        json!({"spill": 1}),
    ];
    let other = match random.u8(..8) {
        0 => &odd[random.usize(..odd.len())],
        1 => all[random.usize(..all.len())].1,
        _ => random.choice(alike.collect::<Vec<_>>()).unwrap(),
    };
    let mut result = whole.clone();
    match (result.pointer_mut(path).unwrap(), random.u8(..3)) {
        (Value::Array(items), 0) if !items.is_empty() => drop(items.remove(random.usize(..items.len()))),
        (Value::Array(items), 1) if !items.is_empty() => {
            items.insert(random.usize(..=items.len()), items[random.usize(..items.len())].clone())
        }
        (part, _) => *part = other.clone(),
    }
    result
}

/// How many damaged answers were accepted.
fn try_pass(before: &Compilation, passes: &[&'static Pass]) -> usize {
    let (pass, mut own) = (passes[0], before.clone());
    own.run(pass).unwrap();
    let mut whole: Value = serde_json::from_str(&own.json(pass).unwrap()).unwrap();
    if pass.stage == Stage::Machine {
        whole["functions"].as_array_mut().unwrap().retain(|it| !it["name"].as_str().unwrap().contains('.'));
    }
    assert!(before.clone().replace(pass, whole.to_string()).is_ok(), "{} {whole}", pass.name);
    let is_accepted = |&seed: &u64| {
        let (answer, mut compilation) =
            (damaged(&whole, &mut fastrand::Rng::with_seed(seed)), before.clone());
        if compilation.replace(pass, answer.to_string()).is_err() {
            return false;
        }
        let rest = passes[1..].iter().try_for_each(|pass| compilation.run(pass));
        assert!(!matches!(rest, Err(Failure::Bug { .. })), "{} {seed}: {rest:?}\n{answer}", pass.name);
        true
    };
    (0..ANSWERS_FOR_EACH_PASS).filter(is_accepted).count()
}

#[test]
fn no_answer_that_is_accepted_makes_a_later_pass_fail() {
    let options = Options { level: Level::O1, verify: true, ..Options::default() };
    let programs = [(Language::Monicelli, MONICELLI), (Language::Cheese, CHEESE), (Language::Ir, IR)];
    programs.into_par_iter().for_each(|(language, text)| {
        with_deep_stack(|| {
            let passes = plan(language, &options).unwrap();
            let (mut compilation, mut accepted) = (Compilation::new("x", text.into(), options.clone()), 0);
            for (place, pass) in passes.iter().enumerate() {
                let is_like_others = pass.stage == Stage::Optimize && pass.name != "gvn";
                let is_slow = language == Language::Cheese && pass.stage > Stage::Core;
                if pass.can_be_replaced().is_ok() && !is_like_others && !is_slow {
                    accepted += try_pass(&compilation, &passes[place..]);
                }
                compilation.run(pass).unwrap();
            }
            assert!(accepted > 20, "{accepted}");
        })
    });
}
