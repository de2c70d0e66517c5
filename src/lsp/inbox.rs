//! Reads messages ahead of the server, so that it can tell what is outdated.
//!
//! `lsp-server`'s own reader stops at the first malformed message, and believes any length, so the frames are read here.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::io::{self, BufRead, Read};
use std::sync::mpsc::{Receiver, channel};

use lsp_server::{ErrorCode, Message, RequestId};
use serde_json::{Value, json};

/// Room for the largest source, with every character escaped.
const LONGEST_MESSAGE: u64 = 512 << 20;
const LONGEST_HEADER: u64 = 4096;

pub enum Mail {
    Message(Message),
    Malformed(ErrorCode, String),
}

pub struct Inbox {
    arriving: Receiver<Mail>,
    waiting: RefCell<VecDeque<Mail>>,
}

impl Inbox {
    pub fn start() -> Inbox {
        let (sender, arriving) = channel();
        std::thread::spawn(move || {
            let mut input = io::stdin().lock();
            std::iter::from_fn(|| read(&mut input)).try_for_each(|mail| sender.send(mail).ok())
        });
        Inbox { arriving, waiting: RefCell::default() }
    }

    /// `None` at the end of input.
    pub fn next(&mut self) -> Option<Mail> {
        self.waiting.get_mut().pop_front().or_else(|| self.arriving.recv().ok())
    }

    pub fn has_change(&self) -> bool {
        self.has_notice("textDocument/didChange", |_| true)
    }

    pub fn is_cancelled(&self, id: &RequestId) -> bool {
        self.has_notice("$/cancelRequest", |params| params["id"] == json!(id))
    }

    fn has_notice(&self, method: &str, fits: impl Fn(&Value) -> bool) -> bool {
        let mut waiting = self.waiting.borrow_mut();
        waiting.extend(self.arriving.try_iter());
        waiting.iter().any(|mail| match mail {
            Mail::Message(Message::Notification(notice)) => notice.method == method && fits(&notice.params),
            _ => false,
        })
    }
}

fn read(input: &mut impl BufRead) -> Option<Mail> {
    let mut length = None;
    loop {
        let mut line = Vec::new();
        input.take(LONGEST_HEADER).read_until(b'\n', &mut line).ok().filter(|&count| count > 0)?;
        if line.trim_ascii().is_empty() {
            break;
        }
        // After a frame with no length, its text stands before the next header.
        if let Some((_, value)) = String::from_utf8_lossy(&line).to_lowercase().rsplit_once("content-length:")
        {
            length = value.trim().parse().ok().filter(|&length| length <= LONGEST_MESSAGE);
        }
    }
    let Some(length) = length else {
        return Some(Mail::Malformed(
            ErrorCode::ParseError,
            "the message has no usable Content-Length".into(),
        ));
    };
    let mut body = Vec::new();
    input.take(length).read_to_end(&mut body).ok().filter(|&count| count as u64 == length)?;
    let value: Value = match serde_json::from_slice(&body) {
        Ok(value) => value,
        Err(error) => return Some(Mail::Malformed(ErrorCode::ParseError, error.to_string())),
    };
    let (is_object, has_id) = (value.is_object(), value.get("id").is_some());
    Some(match serde_json::from_value(value) {
        Ok(message) if is_object && has_id != matches!(message, Message::Notification(_)) => {
            Mail::Message(message)
        }
        _ => {
            Mail::Malformed(ErrorCode::InvalidRequest, "this is no request, response or notification".into())
        }
    })
}
