//! The texts that the client has open.

use std::cell::OnceCell;
use std::collections::{BTreeMap, BTreeSet};

use lsp_types::{DidChangeTextDocumentParams, DidCloseTextDocumentParams, DidOpenTextDocumentParams, Uri};
use mcc_passes::options::Language;
use serde_json::{Value, from_value};

use super::encoding::Encoding;
use crate::editor::Document;

pub struct File {
    /// As the client has it, line ends and all.
    pub text: String,
    pub version: i32,
    language: Language,
    document: OnceCell<Document>,
}

impl File {
    pub fn document(&self) -> &Document {
        self.document.get_or_init(|| Document::new("", self.language, &self.text))
    }
}

/// By the text of their addresses.
#[derive(Default)]
pub struct Files {
    open: BTreeMap<String, File>,
    /// Those whose diagnostics are out of date.
    changed: BTreeSet<String>,
}

impl Files {
    pub fn get(&self, uri: &Uri) -> Option<&File> {
        self.open.get(uri.as_str())
    }

    pub fn take_changed(&mut self) -> Vec<Uri> {
        std::mem::take(&mut self.changed).iter().filter_map(|uri| uri.parse().ok()).collect()
    }

    /// Follows a notification, if it is about a text.
    pub fn note(&mut self, method: &str, params: Value, encoding: Encoding) -> serde_json::Result<()> {
        let uri = match method {
            "textDocument/didOpen" => {
                let item = from_value::<DidOpenTextDocumentParams>(params)?.text_document;
                let is_cheese = item.language_id.starts_with("cheese")
                    || item.language_id != "monicelli" && item.uri.as_str().to_lowercase().ends_with(".cl");
                let language = if is_cheese { Language::Cheese } else { Language::Monicelli };
                let file =
                    File { text: item.text, version: item.version, language, document: OnceCell::new() };
                self.open.insert(item.uri.to_string(), file);
                item.uri
            }
            "textDocument/didChange" => {
                let DidChangeTextDocumentParams { text_document, content_changes } = from_value(params)?;
                let Some(file) = self.open.get_mut(text_document.uri.as_str()) else { return Ok(()) };
                for change in content_changes {
                    let ends =
                        change.range.map(|it| [it.start, it.end].map(|end| encoding.offset(&file.text, end)));
                    let [start, end] = ends.unwrap_or([0, file.text.len()]);
                    file.text.replace_range(start.min(end)..start.max(end), &change.text);
                }
                (file.version, file.document) = (text_document.version, OnceCell::new());
                text_document.uri
            }
            "textDocument/didClose" => {
                let uri = from_value::<DidCloseTextDocumentParams>(params)?.text_document.uri;
                self.open.remove(uri.as_str());
                uri
            }
            _ => return Ok(()),
        };
        self.changed.insert(uri.to_string());
        Ok(())
    }
}
