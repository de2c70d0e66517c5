//! `mcc lsp`: the language server. It translates between the protocol and [`crate::editor`].
//!
//! One thread reads messages, and another answers them in order. A text is checked only once no newer one is waiting.

mod answers;
mod client;
mod diagnostics;
mod encoding;
mod files;
mod inbox;
mod places;

use std::io::{self, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};

use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use lsp_types::InitializeParams;
use serde_json::{Value, json};

use self::answers::Refusal;
use self::client::Client;
use self::files::Files;
use self::inbox::{Inbox, Mail};

/// Serves one client, on standard input and output. Gives the exit status.
pub fn serve() -> u8 {
    let mut server =
        Server { inbox: Inbox::start(), files: Files::default(), client: None, is_shut_down: false };
    // If the client cannot be written to, it has gone.
    let _ = server.run();
    u8::from(!server.is_shut_down)
}

struct Server {
    inbox: Inbox,
    files: Files,
    /// `None` until it has introduced itself.
    client: Option<Client>,
    is_shut_down: bool,
}

fn send(message: impl Into<Message>) -> io::Result<()> {
    message.into().write(&mut io::stdout().lock())
}

/// Answers a message whose `id` is not known.
fn refuse(code: ErrorCode, reason: &str) -> io::Result<()> {
    let text = json!({ "jsonrpc": "2.0", "id": null, "error": { "code": code as i32, "message": reason } })
        .to_string();
    let mut output = io::stdout().lock();
    write!(output, "Content-Length: {}\r\n\r\n{text}", text.len())?;
    output.flush()
}

impl Server {
    fn run(&mut self) -> io::Result<()> {
        while let Some(mail) = self.inbox.next() {
            match mail {
                Mail::Malformed(code, reason) => refuse(code, &reason)?,
                Mail::Message(Message::Request(request)) => self.answer(request)?,
                Mail::Message(Message::Notification(notice)) if notice.method == "exit" => break,
                Mail::Message(Message::Notification(notice)) => self.note(notice)?,
                Mail::Message(Message::Response(_)) => {}
            }
            if !self.inbox.has_change() {
                self.publish()?;
            }
        }
        Ok(())
    }

    fn note(&mut self, Notification { method, params }: Notification) -> io::Result<()> {
        let Some(client) = &self.client else { return Ok(()) };
        match self.files.note(&method, params, client.encoding) {
            Ok(()) => Ok(()),
            Err(error) => {
                let params = json!({ "type": 1, "message": format!("{method} was ignored: {error}") });
                send(Notification::new("window/logMessage".into(), params))
            }
        }
    }

    fn publish(&mut self) -> io::Result<()> {
        let Some(client) = &self.client else { return Ok(()) };
        for uri in self.files.take_changed() {
            let check = || diagnostics::all_of(uri.clone(), self.files.get(&uri), client.encoding);
            if let Ok(params) = catch_unwind(AssertUnwindSafe(check)) {
                send(Notification::new("textDocument/publishDiagnostics".into(), params))?;
            }
        }
        Ok(())
    }

    fn answer(&mut self, Request { id, method, params }: Request) -> io::Result<()> {
        let result = match self.inbox.is_cancelled(&id) {
            true => Err((ErrorCode::RequestCanceled, "the request was cancelled".into())),
            false => catch_unwind(AssertUnwindSafe(|| self.result(&method, params))).unwrap_or_else(|_| {
                Err((ErrorCode::InternalError, "this is a bug in mcc; please report it".into()))
            }),
        };
        send(match result {
            Ok(result) => Response::new_ok(id, result),
            Err((code, message)) => Response::new_err(id, code as i32, message),
        })
    }

    fn result(&mut self, method: &str, params: Value) -> Result<Value, Refusal> {
        match (method, &self.client) {
            _ if self.is_shut_down => {
                Err((ErrorCode::InvalidRequest, "the server has been shut down".into()))
            }
            ("initialize", None) => {
                let params: InitializeParams = answers::read(params)?;
                Ok(self.client.insert(Client::new(&params.capabilities)).welcome())
            }
            ("initialize", Some(_)) => {
                Err((ErrorCode::InvalidRequest, "the server is initialized already".into()))
            }
            (_, None) => {
                Err((ErrorCode::ServerNotInitialized, "the first request must be `initialize`".into()))
            }
            ("shutdown", _) => {
                self.is_shut_down = true;
                Ok(Value::Null)
            }
            (_, Some(client)) => {
                answers::answer(method, params, &self.files, client, &|| !self.inbox.has_change())
            }
        }
    }
}
