//! Positions, bad messages, and texts that change.

use serde_json::{Value, json};

use crate::client::{Client, frame};
use crate::features::{ask_at, list};
use crate::support::sources_in;

fn position(line: usize, character: usize) -> Value {
    json!({ "line": line, "character": character })
}

#[test]
fn positions_count_in_the_clients_units() {
    for (encoding, column) in [("utf-16", 30), ("utf-8", 33)] {
        for line_end in ["\n", "\r\n", "\r"] {
            let mut client = Client::counting_in(encoding);
            let text = format!("\u{FEFF}// è{line_end}recipe main() {{ serve(\"è🧀\" + boh); }}{line_end}");
            let range = client.open("x.cl", &text)[0]["range"].take();
            assert_eq!(
                range,
                json!({ "start": position(1, column), "end": position(1, column + 3) }),
                "{encoding}"
            );
            client.write(client.change(1, json!({ "range": range, "text": "\"!\"" })));
            assert_eq!(client.read()["params"]["diagnostics"], json!([]));
        }
    }
}

const METHODS: &str = "hover completion signatureHelp definition references documentHighlight prepareRename rename \
    codeAction inlayHint documentSymbol foldingRange formatting semanticTokens/full";

/// Only a renaming may be refused.
fn ask_everything(client: &mut Client, position: Value) {
    for method in METHODS.split_whitespace() {
        let answer = ask_at(client, method, position.clone(), "nuovo");
        assert!(
            answer["code"].is_null() || answer["code"] == -32803,
            "{method} at {position}: {answer}\n{}",
            client.text
        );
    }
}

#[test]
fn any_position_is_answered() {
    for encoding in ["utf-8", "utf-16"] {
        let mut client = Client::counting_in(encoding);
        client.open("x.mc", "Lei ha clacsonato\r\nvoglio è, Necchi # 🧀\r\n🧀è");
        for (line, character) in
            (0..5).flat_map(|line| (0..26).chain([u32::MAX as usize]).map(move |it| (line, it)))
        {
            ask_everything(&mut client, position(line, character));
        }
        assert_eq!(ask_at(&mut client, "hover", position(1, 8), "")["contents"]["value"], "è, Necchi");
    }
}

#[test]
fn a_half_typed_file_is_answered() {
    let (mut client, mut rng) = (Client::counting_in("utf-8"), fastrand::Rng::with_seed(1));
    let rounds = std::env::var("MCC_DAMAGE_ROUNDS").map_or(1, |rounds| rounds.parse().unwrap());
    let paths = ["examples", "tests/cases/errors", "tests/cases/proposal", "tests/cases/cheese"]
        .map(sources_in)
        .concat();
    for path in paths.iter().cycle().take(2 * rounds * paths.len()) {
        let mut text: Vec<char> =
            String::from_utf8_lossy(&std::fs::read(path).unwrap()).chars().take(4000).collect();
        let start = rng.usize(..=text.len());
        let end = if rng.bool() { text.len() } else { text.len().min(start + rng.usize(..30)) };
        text.drain(start..end);
        client.open(path.file_name().unwrap().to_str().unwrap(), &text.iter().collect::<String>());
        let line = text[..start].iter().filter(|&&it| it == '\n').count();
        ask_everything(&mut client, position(line, rng.usize(..40)));
    }
}

#[test]
fn bad_messages_get_the_protocols_errors() {
    let mut client = Client::start();
    assert_eq!(client.request("shutdown", Value::Null)["error"]["code"], -32002);
    let mut client = Client::counting_in("utf-16");
    for (bytes, code) in [
        (frame("{\"id\": 1,"), -32700),
        (frame("[".repeat(100_000)), -32700),
        (frame("[]"), -32600),
        (frame(r#"{"jsonrpc": "2.0", "id": {}, "method": "shutdown"}"#), -32600),
        ("Content-Length: 99999999999999\r\n\r\n".into(), -32700),
        ("Content-Type: none\r\n\r\n{}".into(), -32700),
    ] {
        client.write(bytes);
        let answer = client.read();
        assert_eq!((&answer["error"]["code"], answer.get("id")), (&json!(code), Some(&Value::Null)));
    }
    client.notify("textDocument/didOpen", json!(7));
    client.notify("boh", json!({}));
    assert_eq!(client.request("boh", json!({}))["error"]["code"], -32601);
    assert_eq!(client.request("textDocument/hover", json!([1]))["error"]["code"], -32602);
    assert_eq!(client.open("x.mc", "Lei ha clacsonato"), json!([]));
    assert_eq!(client.request("shutdown", Value::Null).get("result"), Some(&Value::Null));
    assert_eq!(client.request("boh", json!({}))["error"]["code"], -32600);
    client.notify("exit", Value::Null);
    assert_eq!(client.server.wait().unwrap().code(), Some(0));
}

#[test]
fn the_server_ends_with_its_input() {
    let mut client = Client::counting_in("utf-16");
    client.write("Content-Length: 10\r\n\r\n{");
    assert_eq!(client.server.wait().unwrap().code(), Some(1));
}

#[test]
fn outdated_texts_are_not_checked_and_a_closed_one_has_no_messages() {
    const KEYSTROKES: usize = 200;
    let mut client = Client::counting_in("utf-16");
    client.open("x.mc", &format!("Lei ha clacsonato\n\n{}", "1 a posterdati\n".repeat(20_000)));
    let keystroke = json!({ "range": { "start": position(1, 0), "end": position(1, 0) }, "text": "x" });
    client
        .write((1..=KEYSTROKES).map(|version| client.change(version, keystroke.clone())).collect::<String>());
    let (published, last) = (1..)
        .zip(std::iter::repeat_with(|| client.read()))
        .find(|(_, it)| it["params"]["version"] == KEYSTROKES)
        .unwrap();
    assert!(published < KEYSTROKES / 2 && !list(&last["params"]["diagnostics"]).is_empty(), "{published}");
    client.notify("textDocument/didClose", json!({ "textDocument": { "uri": client.uri } }));
    assert_eq!(client.read()["params"]["diagnostics"], json!([]));
}
