//! With a real editor, and with the library that editors colour by.

use mcc_ir::cheese::{TokenKind, WORDS};
use mcc_ir::monicelli::Kind;
use mcc_passes::front::monicelli::vocabulary;
use serde_json::json;

use crate::support::{Folder, repository};

#[test]
#[ignore = "needs Neovim"]
fn neovim_works_as_the_manual_sets_it_up() {
    let manual = include_str!("../../docs/editors.md");
    let setup = manual.split_once("```lua").unwrap().1.split_once("```").unwrap().0;
    let text = "Lei ha clacsonato # 🧀\r\nvoglio l'età, Necchi\r\n eta` piu uno a posterdati\r\n";
    let folder =
        Folder::with(&[("init.lua", setup), ("x.mc", text), ("drive.lua", include_str!("neovim.lua"))]);
    let run = "PATH=$(dirname $MCC):$PATH HOME=$PWD nvim --headless -n -u init.lua x.mc -c 'luafile drive.lua' -c cquit";
    folder.shell(run).succeeds();
    assert_eq!(
        folder.read("x.mc"),
        "Lei ha clacsonato # 🧀\r\n    voglio l'anno, Necchi\r\n    anno più uno a posterdati\r\n"
    );
}

#[test]
#[ignore = "needs Node.js and `npm --prefix tests/explorer ci`"]
fn the_grammars_know_the_lexers_vocabulary() {
    let mut samples = Vec::new();
    let mut add = |language: &str, text: &str, scope: &str| samples.push(json!([language, text, scope]));
    vocabulary::each_phrase(|kind, words| {
        let scope = match kind {
            Kind::Operator(_) | Kind::Direction(_) => "keyword.operator",
            Kind::Type(_) | Kind::Pointer => "storage.type",
            Kind::Reserved => "invalid",
            _ => "keyword",
        };
        let phrase = vocabulary::join(words);
        for spelling in [
            &phrase,
            &phrase.replace('ù', "u`").replace('à', "a\u{301}").replace('è', "é").replace('\'', "’"),
        ] {
            add("monicelli", spelling, scope);
        }
        // A word that only begins like a phrase is a name.
        if words.iter().all(|word| word.chars().all(char::is_alphabetic)) {
            add("monicelli", &format!("{}x", words.concat()), "variable");
        }
    });
    for (word, kind) in WORDS {
        let scope = match kind {
            TokenKind::Type(_) | TokenKind::Ricotta => "storage.type",
            TokenKind::Fresh | TokenKind::Spoiled => "constant",
            _ => "keyword",
        };
        add("cheese", word, scope);
        add("cheese", &format!("{word}è"), "variable");
    }
    for (text, scope) in [
        ("bitumando voglio", "comment"),
        ("# per", "comment"),
        ("-2.5e3", "constant"),
        ("tarapia", "variable"),
    ] {
        add("monicelli", text, scope);
    }
    for (text, scope) in [
        ("// taste", "comment"),
        (r#""a \" // b""#, "string"),
        ("2.5", "constant"),
        ("<=", "keyword.operator"),
    ] {
        add("cheese", text, scope);
    }
    let script = repository("tests/explorer/grammars.js");
    Folder::new().feed("node", &[script.to_str().unwrap()], json!(samples).to_string()).succeeds();
}
