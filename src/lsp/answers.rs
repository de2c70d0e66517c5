//! The answer to each request about a text, in the protocol's words.

use lsp_server::ErrorCode;
use lsp_types::*;
use mcc_ir::diagnostic;
use mcc_ir::source::Span;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use super::files::{File, Files};
use super::places::{Encoding, Places};
use crate::editor::{Class, Document};

pub type Refusal = (ErrorCode, String);

/// In the order of [`Class`].
const TOKEN_TYPES: [&str; 9] =
    ["keyword", "type", "operator", "number", "string", "comment", "function", "parameter", "variable"];

/// What the client can do.
pub struct Client {
    pub encoding: Encoding,
    takes_snippets: bool,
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
                "semanticTokensProvider": { "legend": { "tokenTypes": TOKEN_TYPES, "tokenModifiers": [] }, "full": true },
            },
        })
    }
}

pub fn read<T: DeserializeOwned>(params: Value) -> Result<T, Refusal> {
    serde_json::from_value(params).map_err(|error| (ErrorCode::InvalidParams, error.to_string()))
}

/// A file that has been closed has none.
pub fn diagnostics(uri: Uri, file: Option<&File>, client: &Client) -> PublishDiagnosticsParams {
    let asked = file.map(|file| Asked::new(uri.clone(), file, client, Value::Null, &|| true));
    let all = asked.iter().flat_map(|asked| asked.document.diagnostics.iter().map(|it| asked.diagnostic(it)));
    PublishDiagnosticsParams { diagnostics: all.collect(), version: file.map(|file| file.version), uri }
}

/// `is_current` tells whether the text is still the latest.
pub fn answer(
    method: &str,
    params: Value,
    files: &Files,
    client: &Client,
    is_current: &dyn Fn() -> bool,
) -> Result<Value, Refusal> {
    let answer: fn(&Asked) -> Result<Value, Refusal> =
        match method.strip_prefix("textDocument/").unwrap_or_default() {
            "codeAction" => |asked| asked.quick_fixes(),
            "completion" => |asked| asked.completions(),
            "signatureHelp" => |asked| asked.signature(),
            "hover" => |asked| asked.hover(),
            "inlayHint" => |asked| asked.hints(),
            "definition" => |asked| asked.definition(),
            "references" => |asked| asked.references(),
            "documentHighlight" => {
                |asked| Ok(asked.mentions()?.map(|it| json!({ "range": asked.places.range(it) })).collect())
            }
            "prepareRename" => |asked| {
                Ok(json!(asked.places.range(asked.document.renamable(asked.cursor()?).map_err(failed)?.1)))
            },
            "rename" => |asked| asked.rename(),
            "documentSymbol" => |asked| Ok(asked.symbols()),
            "foldingRange" => |asked| Ok(asked.folds()),
            "formatting" => |asked| Ok(asked.formatting()),
            "semanticTokens/full" => |asked| Ok(asked.tokens()),
            _ => return Err((ErrorCode::MethodNotFound, format!("there is no method called `{method}`"))),
        };
    let TextDocumentIdentifier { uri } = read(params["textDocument"].clone())?;
    files
        .get(&uri)
        .map_or(Ok(Value::Null), |file| answer(&Asked::new(uri.clone(), file, client, params, is_current)))
}

fn failed(reason: String) -> Refusal {
    (ErrorCode::RequestFailed, reason)
}

/// One request.
struct Asked<'a> {
    uri: Uri,
    file: &'a File,
    document: &'a Document,
    places: Places<'a>,
    client: &'a Client,
    params: Value,
    is_current: &'a dyn Fn() -> bool,
}

impl<'a> Asked<'a> {
    fn new(
        uri: Uri,
        file: &'a File,
        client: &'a Client,
        params: Value,
        is_current: &'a dyn Fn() -> bool,
    ) -> Asked<'a> {
        let document = file.document();
        Asked {
            uri,
            file,
            document,
            places: Places::new(&document.source, client.encoding),
            client,
            params,
            is_current,
        }
    }

    fn cursor(&self) -> Result<u32, Refusal> {
        Ok(self.places.offset(read(self.params["position"].clone())?))
    }

    fn selection(&self) -> Result<std::ops::RangeInclusive<u32>, Refusal> {
        let Range { start, end } = read(self.params["range"].clone())?;
        Ok(self.places.offset(start)..=self.places.offset(end))
    }

    fn location(&self, span: Span) -> Location {
        Location::new(self.uri.clone(), self.places.range(span))
    }

    /// It keeps to the file's own line ends.
    fn edit(&self, span: Span, text: &str) -> TextEdit {
        let has_crlf = text.contains('\n') && self.file.text.contains("\r\n");
        TextEdit::new(
            self.places.range(span),
            if has_crlf { text.replace('\n', "\r\n") } else { text.into() },
        )
    }

    fn changes(&self, edits: impl Iterator<Item = TextEdit>) -> Value {
        json!({ "changes": { self.uri.as_str(): edits.collect::<Vec<_>>() } })
    }

    fn diagnostic(&self, found: &diagnostic::Diagnostic) -> Diagnostic {
        let related = found.related.iter().map(|label| DiagnosticRelatedInformation {
            location: self.location(label.span),
            message: label.text.clone(),
        });
        Diagnostic {
            range: self.places.range(found.primary.as_ref().map_or(Span::default(), |label| label.span)),
            severity: Some(if found.is_error() {
                DiagnosticSeverity::ERROR
            } else {
                DiagnosticSeverity::WARNING
            }),
            source: Some("mcc".into()),
            message: crate::messages::with_notes(found),
            related_information: Some(related.collect()).filter(|_| !found.related.is_empty()),
            ..Diagnostic::default()
        }
    }

    fn quick_fixes(&self) -> Result<Value, Refusal> {
        let selection = self.selection()?;
        let lines = [*selection.start(), *selection.end()].map(|offset| self.document.source.line_of(offset));
        let action = |found: &diagnostic::Diagnostic| {
            let (fix, span) = (found.fix.as_ref()?, found.primary.as_ref()?.span);
            let [first, last] = [span.start, span.end].map(|offset| self.document.source.line_of(offset));
            let edit = || self.changes(fix.edits.iter().map(|(span, text)| self.edit(*span, text)));
            (first <= lines[1] && lines[0] <= last).then(|| {
                json!({
                    "title": fix.message, "kind": "quickfix", "isPreferred": true,
                    "diagnostics": [self.diagnostic(found)], "edit": edit(),
                })
            })
        };
        Ok(self.document.diagnostics.iter().filter_map(action).collect())
    }

    fn completions(&self) -> Result<Value, Refusal> {
        let items = self.document.completions(self.cursor()?).into_iter().enumerate().map(|(rank, it)| {
            let snippet = it.snippet.as_ref().filter(|_| self.client.takes_snippets);
            CompletionItem {
                kind: Some(match it.class {
                    Class::Function => CompletionItemKind::FUNCTION,
                    Class::Variable | Class::Parameter => CompletionItemKind::VARIABLE,
                    _ => CompletionItemKind::KEYWORD,
                }),
                sort_text: Some(format!("{rank:06}")),
                // The client's own filter would not take `piu` for `più`.
                filter_text: Some(format!("{}{}", self.document.source.slice(it.replaces), it.label)),
                insert_text_format: snippet.map(|_| InsertTextFormat::SNIPPET),
                text_edit: Some(self.edit(it.replaces, snippet.unwrap_or(&it.label)).into()),
                ..CompletionItem::new_simple(it.label, it.detail)
            }
        });
        Ok(json!(CompletionList { is_incomplete: true, items: items.collect() }))
    }

    fn signature(&self) -> Result<Value, Refusal> {
        let help = self.document.open_call(self.cursor()?).map(|(function, argument)| {
            let (label, params) = self.document.signature(function);
            let ends = |it: &std::ops::Range<usize>| [it.start, it.end].map(|end| self.client.encoding.length(&label[..end]));
            let parameters: Value = params.iter().map(|it| json!({ "label": ends(it) })).collect();
            json!({ "signatures": [{ "label": label, "parameters": parameters }], "activeSignature": 0, "activeParameter": argument })
        });
        Ok(json!(help))
    }

    /// It is plain text, so that nothing of the user's is taken for markup.
    fn hover(&self) -> Result<Value, Refusal> {
        Ok(json!(self.document.hover(self.cursor()?).map(|hover| {
            let value = [vec![hover.code], hover.sentences].concat().join("\n");
            json!({ "contents": MarkupContent { kind: MarkupKind::PlainText, value }, "range": self.places.range(hover.span) })
        })))
    }

    fn hints(&self) -> Result<Value, Refusal> {
        let selection = self.selection()?;
        let hints = self
            .document
            .loop_hints(self.is_current)
            .ok_or((ErrorCode::ContentModified, "the text has changed".into()))?;
        let hints = hints.into_iter().filter(|(offset, _)| selection.contains(offset));
        Ok(hints.map(|(offset, label)| json!({ "position": self.places.position(offset), "label": label, "paddingLeft": true })).collect())
    }

    fn symbol(&self) -> Result<Option<usize>, Refusal> {
        Ok(self.document.outline.piece_at(self.cursor()?).and_then(|piece| piece.symbol))
    }

    fn declaration(&self) -> Result<Option<Span>, Refusal> {
        Ok(self.symbol()?.and_then(|symbol| self.document.outline.symbols[symbol].declared))
    }

    fn mentions(&self) -> Result<impl Iterator<Item = Span>, Refusal> {
        Ok(self.symbol()?.into_iter().flat_map(|symbol| self.document.outline.mentions(symbol)))
    }

    fn definition(&self) -> Result<Value, Refusal> {
        Ok(json!(self.declaration()?.map(|span| self.location(span))))
    }

    fn references(&self) -> Result<Value, Refusal> {
        let unwanted = self.declaration()?.filter(|_| self.params["context"]["includeDeclaration"] == false);
        Ok(self
            .mentions()?
            .filter(|&span| Some(span) != unwanted)
            .map(|span| json!(self.location(span)))
            .collect())
    }

    fn rename(&self) -> Result<Value, Refusal> {
        let name: String = read(self.params["newName"].clone())?;
        let places = self.document.rename(self.cursor()?, &name).map_err(failed)?;
        Ok(self.changes(places.into_iter().map(|span| self.edit(span, &name))))
    }

    /// Each function has its variables as children.
    fn symbols(&self) -> Value {
        let symbols = self.document.outline.symbols.iter().filter(|it| !it.name.is_empty());
        let mut symbols: Vec<_> = symbols.filter_map(|it| Some((it.declared?, it))).collect();
        symbols.sort_by_key(|&(declared, _)| declared);
        let (mut all, mut function_end) = (Vec::<Value>::new(), 0);
        for (declared, symbol) in symbols {
            let is_function = symbol.class == Class::Function;
            let (kind, extent) = if is_function {
                (SymbolKind::FUNCTION, symbol.extent)
            } else {
                (SymbolKind::VARIABLE, declared)
            };
            let entry = json!({
                "name": symbol.name, "detail": symbol.ty, "kind": kind, "children": [],
                "range": self.places.range(extent), "selectionRange": self.places.range(declared),
            });
            match all.last_mut().and_then(|last| last["children"].as_array_mut()) {
                Some(children) if !is_function && declared.end <= function_end => children.push(entry),
                _ => all.push(entry),
            }
            if is_function {
                function_end = extent.end;
            }
        }
        all.into()
    }

    fn folds(&self) -> Value {
        let lines =
            |span: &Span| [span.start, span.end].map(|offset| self.document.source.line_of(offset) - 1);
        let folds = self.document.outline.blocks.iter().map(lines).filter(|[first, last]| first < last);
        folds.map(|[first, last]| json!({ "startLine": first, "endLine": last })).collect()
    }

    fn formatting(&self) -> Value {
        let text = self.document.source.text();
        let edits =
            |new: String| Vec::from_iter((new != text).then(|| self.edit(Span::new(0, text.len()), &new)));
        json!(self.document.formatted().map(edits))
    }

    fn tokens(&self) -> Value {
        let (mut data, mut last) = (Vec::new(), Position::default());
        for (span, class) in self.document.highlights() {
            let Range { start, end } = self.places.range(span);
            let step = start.character - if start.line == last.line { last.character } else { 0 };
            data.extend([start.line - last.line, step, end.character - start.character, class as u32, 0]);
            last = start;
        }
        json!({ "data": data })
    }
}
