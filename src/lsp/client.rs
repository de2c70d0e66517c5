//! What the client can do, and what it is told that the server can.

use lsp_types::{ClientCapabilities, PositionEncodingKind, TextDocumentSyncKind};
use serde_json::{Value, json};

use super::encoding::Encoding;

/// In the order of [`crate::editor::Class`].
const TOKEN_TYPES: [&str; 9] =
    ["keyword", "type", "operator", "number", "string", "comment", "function", "parameter", "variable"];

pub struct Client {
    pub encoding: Encoding,
    pub takes_snippets: bool,
}

impl Client {
    pub fn new(capabilities: &ClientCapabilities) -> Client {
        let encodings = capabilities.general.as_ref().and_then(|it| it.position_encodings.as_ref());
        let has_utf8 = encodings.is_some_and(|all| all.contains(&PositionEncodingKind::UTF8));
        let items = || capabilities.text_document.as_ref()?.completion.as_ref()?.completion_item.as_ref();
        Client {
            encoding: if has_utf8 { Encoding::Utf8 } else { Encoding::Utf16 },
            takes_snippets: items().is_some_and(|items| items.snippet_support == Some(true)),
        }
    }

    pub fn welcome(&self) -> Value {
        let legend = json!({ "tokenTypes": TOKEN_TYPES, "tokenModifiers": [] });
        json!({
            "serverInfo": { "name": "mcc", "version": env!("CARGO_PKG_VERSION") },
            "capabilities": {
                "positionEncoding": if self.encoding == Encoding::Utf8 { "utf-8" } else { "utf-16" },
                "textDocumentSync": { "openClose": true, "change": TextDocumentSyncKind::INCREMENTAL },
                "codeActionProvider": { "codeActionKinds": ["quickfix"] },
                "completionProvider": {},
                "signatureHelpProvider": { "triggerCharacters": ["(", ",", " "] },
                "hoverProvider": true,
                "inlayHintProvider": true,
                "definitionProvider": true,
                "referencesProvider": true,
                "documentHighlightProvider": true,
                "renameProvider": { "prepareProvider": true },
                "documentSymbolProvider": true,
                "foldingRangeProvider": true,
                "documentFormattingProvider": true,
                "semanticTokensProvider": { "legend": legend, "full": true },
            },
        })
    }
}
