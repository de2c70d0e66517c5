//! What the server answers. A `|` in a text is the cursor.

use expect_test::expect;
use serde_json::{Value, json};

use crate::client::Client;
use crate::support::{Folder, repository, sources_in};

const PROGRAM: &str = "blinda la supercazzola Necchi doppio con l'età Necchi, x Sassaroli o scherziamo?
    vaffanzum eta` per due!
Lei ha clacsonato
    voglio la città, Necchi come fosse tre
    stuzzica
        voglio n, Necchi come fosse citta`
        n più la cittá a posterdati
    e brematura anche, se brematurata la supercazzola doppio con città, 1 o scherziamo? minore di 0
";

const RECIPES: &str = "Parmesan total = 0; // 🧀
recipe add(Parmesan n, Milk loud) -> Parmesan {
    taste loud { serve(\"🧀\"); }
    prepare total + n;
}
recipe main() { total = add(1, fresh); }
";

pub fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap_or_else(|| panic!("{value} is no list"))
}

fn open(text: &str) -> Client {
    let mut client = Client::counting_in("utf-16");
    client.open(if text.contains("recipe") { "x.cl" } else { "x.mc" }, text);
    client
}

/// The result, or the error.
pub fn ask_at(client: &mut Client, method: &str, position: Value, name: &str) -> Value {
    let range = json!({ "start": { "line": 0, "character": 0 }, "end": { "line": 9999, "character": 0 } });
    let params = json!({ "textDocument": { "uri": client.uri }, "position": position, "range": range, "newName": name });
    let mut response = client.request(&format!("textDocument/{method}"), params);
    response.get_mut("error").map(Value::take).unwrap_or_else(|| response["result"].take())
}

fn ask_with(text: &str, method: &str, name: &str) -> Value {
    let before = text.split('|').next().unwrap();
    let character = before.rsplit('\n').next().unwrap().encode_utf16().count();
    let position = json!({ "line": before.matches('\n').count(), "character": character });
    ask_at(&mut open(&text.replace('|', "")), method, position, name)
}

fn ask(text: &str, method: &str) -> Value {
    ask_with(text, method, "")
}

/// With the cursor before the first `word`.
fn at(text: &str, word: &str) -> String {
    assert!(text.contains(word));
    text.replacen(word, &format!("|{word}"), 1)
}

fn offset(text: &str, position: &Value) -> usize {
    let [line, character] = ["line", "character"].map(|field| position[field].as_u64().unwrap() as usize);
    let start: usize = text.split_inclusive('\n').take(line).map(str::len).sum();
    start
        + String::from_utf16(&text[start..].encode_utf16().take(character).collect::<Vec<_>>()).unwrap().len()
}

fn edited(text: &str, edits: &Value) -> String {
    let edits = edits["changes"].as_object().map_or(edits, |files| files.values().next().unwrap());
    let (text, mut result) = (text.replace('|', ""), text.replace('|', ""));
    for edit in list(edits).iter().rev() {
        let [start, end] = ["start", "end"].map(|end| offset(&text, &edit["range"][end]));
        result.replace_range(start..end, edit["newText"].as_str().unwrap());
    }
    result
}

#[test]
fn diagnostics_are_the_command_lines() {
    let mut client = Client::counting_in("utf-16");
    for path in ["errors", "warnings", "cheese"]
        .iter()
        .flat_map(|folder| sources_in(&format!("tests/cases/{folder}")))
    {
        let Ok(text) = std::fs::read_to_string(&path) else { continue };
        let printed = Folder::new().mcc(&["-n", "--error-format=json", path.to_str().unwrap()]).stderr;
        let of_command = |line: &str| {
            let message: Value = serde_json::from_str(line).unwrap();
            (
                message["line"].as_u64().unwrap_or(1) - 1,
                message["severity"] == "error",
                message["message"].as_str().unwrap().to_string(),
            )
        };
        let of_server = |it: &Value| {
            let first_line = it["message"].as_str().unwrap().lines().next().unwrap().to_string();
            (it["range"]["start"]["line"].as_u64().unwrap(), it["severity"] == 1, first_line)
        };
        let found: Vec<_> = list(&client.open(path.file_name().unwrap().to_str().unwrap(), &text))
            .iter()
            .map(of_server)
            .collect();
        assert_eq!(found, printed.lines().map(of_command).collect::<Vec<_>>(), "{}", path.display());
    }
}

#[test]
fn a_fix_is_a_quick_fix() {
    let slip = PROGRAM.replace("n più", "n piu");
    let actions = ask(&slip, "codeAction");
    assert_eq!((&actions[0]["title"], &actions[0]["kind"]), (&json!("write `più`"), &json!("quickfix")));
    assert_eq!(edited(&slip, &actions[0]["edit"]), PROGRAM);
}

fn first_completion(line: &str, text: &str) -> String {
    let text = text.replace('@', line);
    let completed = edited(&text, &json!([ask(&text, "completion")["items"][0]["textEdit"]]));
    let (before, after) = text.split_once(line).unwrap();
    completed[before.len()..completed.len() - after.len()].to_string()
}

#[test]
fn completion_is_blind_to_accents_and_closes_what_it_opens() {
    let text = PROGRAM.replace("posterdati\n", "posterdati\n@\n");
    for (typed, completed) in [
        ("n piu|", "n più"),
        ("n a post|", "n a posterdati"),
        ("n poster|", "n a posterdati"),
        ("citta|", "città"),
        ("n come se|", "n come se fosse"),
        ("e velocita d|", "e velocità di esecuzione"),
        ("e brematura anche, |", "e brematura anche, se"),
        ("voglio y, sass|", "voglio y, Sassaroli"),
        ("che cos|", "che cos'è ${1:nome}?\n\t${2:0}:\n\t\t${3}\ne velocità di esecuzione"),
        ("stuz|", "stuzzica\n\t${1}\ne brematura anche, se ${2:condizione}"),
        ("dop|", "brematurata la supercazzola doppio con ${1:età}, ${2:x} o scherziamo?"),
        (
            "prematurata la supercazzora |",
            "prematurata la supercazzora doppio con ${1:età}, ${2:x} o scherziamo?",
        ),
    ] {
        assert_eq!(first_completion(typed, &text), completed);
    }
    let text = RECIPES.replace("prepare", "@\nprepare");
    for (typed, completed) in [
        ("lou|", "loud"),
        ("ad|", "add(${1:n}, ${2:loud})"),
        ("parm|", "Parmesan"),
        ("wei|", "weight(${1:Mozzarella})"),
    ] {
        assert_eq!(first_completion(typed, &text), completed);
    }
}

#[test]
fn only_the_names_in_scope_are_offered() {
    let variables = |text: &str| {
        let items = ask(text, "completion")["items"].take();
        list(&items)
            .iter()
            .filter(|it| it["kind"] == 6)
            .map(|it| it["label"].as_str().unwrap())
            .collect::<Vec<_>>()
            .join(" ")
    };
    assert_eq!(variables(&PROGRAM.replace("posterdati\n", "posterdati\n|\n")), "n città");
    assert_eq!(variables(&format!("{PROGRAM}|")), "città");
    assert_eq!(variables(&at(PROGRAM, "vaffanzum")), "x età");
    assert_eq!(variables(&at(RECIPES, "prepare")), "loud n total");
    assert_eq!(variables(&at(RECIPES, "total = add")), "total");
    assert_eq!(ask(&format!("{PROGRAM}# stuz|"), "completion")["items"], json!([]));
}

#[test]
fn signature_help_follows_a_call_that_is_not_finished() {
    let help = |text: String| {
        let help = ask(&text, "signatureHelp");
        format!("{} {}", help["signatures"][0]["label"], help["activeParameter"])
    };
    let call = "brematurata la supercazzola doppio con";
    assert_eq!(help(format!("{PROGRAM}{call} |")), "\"Necchi doppio con età Necchi, x Sassaroli\" 0");
    assert!(help(format!("{PROGRAM}{call} {call} 1, 2 o scherziamo?, |")).ends_with(" 1"));
    assert_eq!(help(format!("{PROGRAM}{call} 1, 2 o scherziamo? |")), "null null");
    assert_eq!(
        help(format!("{RECIPES}recipe f() {{ add((1 + 2), (|")),
        "\"recipe add(Parmesan n, Milk loud) -> Parmesan\" 1"
    );
}

#[test]
fn hover_explains_names_numbers_and_phrases() {
    let hover = |text, word| ask(&at(text, word), "hover")["contents"]["value"].take();
    assert_eq!(hover(PROGRAM, "citta`"), "citta`, Necchi");
    assert_eq!(hover(PROGRAM, "tre"), "tre\nThe number 3.");
    assert_eq!(hover(PROGRAM, "posterdati"), "a posterdati\nPrints the value before it.");
    assert_eq!(hover(RECIPES, "total +"), "Parmesan total");
    assert_eq!(hover(RECIPES, "serve"), "recipe serve(Mozzarella)\nWrites the string, adding nothing.");
}

#[test]
fn hints_and_hover_say_what_became_of_a_loop() {
    let text = std::fs::read_to_string(repository("examples/mandelbrot.mc")).unwrap();
    let hints = ask(&text, "inlayHint");
    assert!(hints[1]["label"] == "runs in lanes", "{hints}");
    assert!(text[..offset(&text, &hints[0]["position"])].ends_with("stuzzica"));
    let lines: Vec<_> = list(&hints).iter().map(|hint| hint["position"]["line"].clone()).collect();
    assert_eq!(lines, [7, 41], "{hints}");
    let hover = ask(&at(&text, "stuzzica\n        voglio la colonna"), "hover").to_string();
    assert!(hover.contains("does not run in lanes"), "{hover}");
}

#[test]
fn definitions_and_references_cross_spellings_even_in_a_broken_file() {
    for text in [PROGRAM.to_string(), PROGRAM.replace("n più la", "voglio ? più la")] {
        let text = at(&text, "cittá");
        assert_eq!(ask(&text, "definition")["range"]["start"], json!({ "line": 3, "character": 14 }));
        let lines: Vec<_> =
            list(&ask(&text, "references")).iter().map(|it| it["range"]["start"]["line"].clone()).collect();
        assert_eq!(lines, [3, 5, 6, 7]);
    }
    assert_eq!(ask(&at(RECIPES, "add(1"), "definition")["range"]["start"]["line"], 1);
}

#[test]
fn a_renaming_takes_every_spelling_and_keeps_the_meaning() {
    let renamed = edited(PROGRAM, &ask_with(&at(PROGRAM, "cittá"), "rename", "villa"));
    assert_eq!(
        renamed,
        PROGRAM.replace("città", "villa").replace("citta`", "villa").replace("cittá", "villa")
    );
    assert_eq!(
        edited(RECIPES, &ask_with(&at(RECIPES, "add"), "rename", "sum")),
        RECIPES.replace("add", "sum")
    );
    let prototype = format!(
        "blinda la supercazzola f o scherziamo?\n{PROGRAM}blinda la supercazzola f o scherziamo? vaffanzum!"
    );
    assert_eq!(
        edited(&prototype, &ask_with(&at(&prototype, "f o"), "rename", "g")),
        prototype.replace(" f ", " g ")
    );
    for (text, word, name, reason) in [
        (PROGRAM, "città", "n", "is taken"),
        (PROGRAM, "x Sass", "due", "is taken"),
        (PROGRAM, "x Sass", "eta`", "is taken"),
        (PROGRAM, "città", "per", "cannot be a name"),
        (PROGRAM, "città", "due parole", "cannot be a name"),
        (PROGRAM, "città", "bitumata", "cannot be a name"),
        (PROGRAM, "città", "", "cannot be a name"),
        (PROGRAM, "voglio", "x", "only a variable"),
        ("blinda la supercazzola puts o scherziamo?", "puts", "x", "defined elsewhere"),
        (RECIPES, "add", "serve", "is taken"),
        (RECIPES, "add", "Fondue", "is taken"),
        (RECIPES, "total", "n", "is taken"),
        (RECIPES, "main", "x", "starts at"),
    ] {
        let answer = ask_with(&at(text, word), "rename", name);
        assert!(
            answer["message"].as_str().is_some_and(|it| it.contains(reason)),
            "{word} as {name}: {answer}"
        );
    }
}

#[test]
fn symbols_and_folds_follow_the_blocks() {
    let outline = |text| {
        let names =
            |symbols: &Value| list(symbols).iter().map(|it| it["name"].to_string()).collect::<String>();
        let (symbols, folds) = (ask(text, "documentSymbol"), ask(text, "foldingRange"));
        let symbols = list(&symbols).iter().map(|it| format!("{}({}) ", it["name"], names(&it["children"])));
        symbols
            .chain(list(&folds).iter().map(|it| format!("{}-{} ", it["startLine"], it["endLine"])))
            .collect::<String>()
    };
    assert_eq!(outline(PROGRAM), r#""doppio"("età""x") "Lei ha clacsonato"("città""n") 0-1 2-7 4-7 "#);
    assert_eq!(outline(RECIPES), r#""total"() "add"("n""loud") "main"() 1-4 "#);
}

#[test]
fn formatting_keeps_the_files_line_ends() {
    let text = "Lei ha clacsonato 1\r\na posterdati\r\n";
    assert_eq!(edited(text, &ask(text, "formatting")), "Lei ha clacsonato\r\n    1 a posterdati\r\n");
    assert_eq!(ask("Lei ha clacsonato 1 a", "formatting"), Value::Null);
}

#[test]
fn semantic_tokens_stay_on_their_lines() {
    let show = |text: &str| {
        let data: Vec<usize> =
            serde_json::from_value(ask(text, "semanticTokens/full")["data"].take()).unwrap();
        let (mut line, mut start, mut shown) = (0, 0, String::new());
        for token in data.chunks(5) {
            (line, start) = (line + token[0], token[1] + if token[0] == 0 { start } else { 0 });
            let [from, to] =
                [start, start + token[2]].map(|it| offset(text, &json!({ "line": line, "character": it })));
            shown += &format!("{}:{} ", token[3], &text[from..to]);
        }
        shown
    };
    expect!["0:Lei ha clacsonato 0:voglio 8:è 1:Necchi 8:è 2:più 3:due 0:a 5:# 🧀 0:posterdati "]
        .assert_eq(&show("Lei ha clacsonato voglio è, Necchi è più due a # 🧀\n  posterdati"));
    expect![[r#"0:recipe 6:f 1:Milk 7:m 6:serve 4:"🧀" 2:+ 4:"//" 6:f 7:m 5:// end "#]]
        .assert_eq(&show("recipe f(Milk m) { serve(\"🧀\" + \"//\"); f(m); } // end"));
}
