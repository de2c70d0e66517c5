//! The least of a client.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

use serde_json::{Value, json};

pub struct Client {
    pub server: Child,
    output: BufReader<ChildStdout>,
    pub uri: String,
    /// As it was opened.
    pub text: String,
}

pub fn frame(body: impl ToString) -> String {
    let body = body.to_string();
    format!("Content-Length: {}\r\n\r\n{body}", body.len())
}

impl Client {
    pub fn start() -> Client {
        let mut command = Command::new(env!("CARGO_BIN_EXE_mcc"));
        let mut server = command.arg("lsp").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        Client {
            output: BufReader::new(server.stdout.take().unwrap()),
            server,
            uri: String::new(),
            text: String::new(),
        }
    }

    pub fn counting_in(encoding: &str) -> Client {
        let mut client = Client::start();
        let snippets = json!({ "completion": { "completionItem": { "snippetSupport": true } } });
        let capabilities =
            json!({ "general": { "positionEncodings": [encoding] }, "textDocument": snippets });
        let welcome = client.request("initialize", json!({ "capabilities": capabilities }));
        assert_eq!(welcome["result"]["capabilities"]["positionEncoding"], encoding);
        client
    }

    pub fn write(&mut self, bytes: impl AsRef<[u8]>) {
        self.server.stdin.as_mut().unwrap().write_all(bytes.as_ref()).unwrap();
    }

    pub fn read(&mut self) -> Value {
        let mut header = String::new();
        while !header.ends_with("\r\n\r\n") {
            assert!(self.output.read_line(&mut header).unwrap() > 0, "the server has ended");
        }
        let mut body = vec![0; header.trim().trim_start_matches("Content-Length: ").parse().unwrap()];
        self.output.read_exact(&mut body).unwrap();
        serde_json::from_slice(&body).unwrap()
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.write(frame(json!({ "jsonrpc": "2.0", "method": method, "params": params })));
    }

    /// Gives the whole response.
    pub fn request(&mut self, method: &str, params: Value) -> Value {
        self.write(frame(json!({ "jsonrpc": "2.0", "id": 1, "method": method, "params": params })));
        std::iter::repeat_with(|| self.read()).find(|message| message["id"] == 1).unwrap()
    }

    /// Gives the diagnostics.
    pub fn open(&mut self, name: &str, text: &str) -> Value {
        (self.uri, self.text) = (format!("file:///{name}"), text.into());
        let item = json!({ "uri": self.uri, "languageId": "", "version": 0, "text": text });
        self.notify("textDocument/didOpen", json!({ "textDocument": item }));
        self.read()["params"]["diagnostics"].take()
    }

    pub fn change(&self, version: usize, change: Value) -> String {
        let params =
            json!({ "textDocument": { "uri": self.uri, "version": version }, "contentChanges": [change] });
        frame(json!({ "jsonrpc": "2.0", "method": "textDocument/didChange", "params": params }))
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        let _ = self.server.kill();
        let _ = self.server.wait();
    }
}
