//! The answer to each request about a text, in the protocol's words.

use lsp_server::ErrorCode;
use lsp_types::*;
use mcc_ir::diagnostic;
use mcc_ir::source::Span;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use super::client::Client;
use super::diagnostics;
use super::files::Files;
use super::places::Places;
use crate::editor::{Class, Document};

pub type Refusal = (ErrorCode, String);

pub fn read<T: DeserializeOwned>(params: Value) -> Result<T, Refusal> {
    serde_json::from_value(params).map_err(|error| (ErrorCode::InvalidParams, error.to_string()))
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
            "documentHighlight" => |asked| asked.highlights(),
            "prepareRename" => |asked| asked.renamable(),
            "rename" => |asked| asked.rename(),
            "documentSymbol" => |asked| Ok(asked.symbols()),
            "foldingRange" => |asked| Ok(asked.folds()),
            "formatting" => |asked| Ok(asked.formatting()),
            "semanticTokens/full" => |asked| Ok(asked.tokens()),
            _ => return Err((ErrorCode::MethodNotFound, format!("there is no method called `{method}`"))),
        };
    let TextDocumentIdentifier { uri } = read(params["textDocument"].clone())?;
    let Some(file) = files.get(&uri) else { return Ok(Value::Null) };
    let places = Places::new(&uri, file, client.encoding);
    answer(&Asked { document: file.document(), places, client, params, is_current })
}

fn failed(reason: String) -> Refusal {
    (ErrorCode::RequestFailed, reason)
}

/// One request.
struct Asked<'a> {
    document: &'a Document,
    places: Places<'a>,
    client: &'a Client,
    params: Value,
    is_current: &'a dyn Fn() -> bool,
}

impl Asked<'_> {
    fn cursor(&self) -> Result<u32, Refusal> {
        Ok(self.places.offset(read(self.params["position"].clone())?))
    }

    fn selection(&self) -> Result<std::ops::RangeInclusive<u32>, Refusal> {
        let Range { start, end } = read(self.params["range"].clone())?;
        Ok(self.places.offset(start)..=self.places.offset(end))
    }

    fn quick_fixes(&self) -> Result<Value, Refusal> {
        let selection = self.selection()?;
        let lines = [*selection.start(), *selection.end()].map(|offset| self.document.source.line_of(offset));
        let action = |found: &diagnostic::Diagnostic| {
            let (fix, span) = (found.fix.as_ref()?, found.span()?);
            let [first, last] = [span.start, span.end].map(|offset| self.document.source.line_of(offset));
            let edit = || self.places.changes(fix.edits.iter().map(|(span, text)| (*span, text)));
            (first <= lines[1] && lines[0] <= last).then(|| {
                json!({
                    "title": fix.message, "kind": "quickfix", "isPreferred": true,
                    "diagnostics": [diagnostics::translate(found, &self.places)], "edit": edit(),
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
                text_edit: Some(self.places.edit(it.replaces, snippet.unwrap_or(&it.label)).into()),
                ..CompletionItem::new_simple(it.label, it.detail)
            }
        });
        Ok(json!(CompletionList { is_incomplete: true, items: items.collect() }))
    }

    fn signature(&self) -> Result<Value, Refusal> {
        let Some((function, argument)) = self.document.open_call(self.cursor()?) else {
            return Ok(Value::Null);
        };
        let (label, params) = self.document.signature(function);
        let column = |offset: usize| self.client.encoding.length(&label[..offset]);
        let parameters: Value =
            params.iter().map(|it| json!({ "label": [column(it.start), column(it.end)] })).collect();
        let signature = json!({ "label": label, "parameters": parameters });
        Ok(json!({ "signatures": [signature], "activeSignature": 0, "activeParameter": argument }))
    }

    /// It is plain text, so that nothing of the user's is taken for markup.
    fn hover(&self) -> Result<Value, Refusal> {
        let Some(hover) = self.document.hover(self.cursor()?) else { return Ok(Value::Null) };
        let value = [vec![hover.code], hover.sentences].concat().join("\n");
        let contents = MarkupContent { kind: MarkupKind::PlainText, value };
        Ok(json!({ "contents": contents, "range": self.places.range(hover.span) }))
    }

    fn hints(&self) -> Result<Value, Refusal> {
        let selection = self.selection()?;
        let hints = self
            .document
            .loop_hints(self.is_current)
            .ok_or((ErrorCode::ContentModified, "the text has changed".into()))?;
        let hint = |(offset, label): (u32, String)| {
            let position = self.places.position(offset);
            json!({ "position": position, "label": label, "paddingLeft": true })
        };
        Ok(hints.into_iter().filter(|(offset, _)| selection.contains(offset)).map(hint).collect())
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
        Ok(json!(self.declaration()?.map(|span| self.places.location(span))))
    }

    fn references(&self) -> Result<Value, Refusal> {
        let unwanted = self.declaration()?.filter(|_| self.params["context"]["includeDeclaration"] == false);
        Ok(self
            .mentions()?
            .filter(|&span| Some(span) != unwanted)
            .map(|span| json!(self.places.location(span)))
            .collect())
    }

    fn highlights(&self) -> Result<Value, Refusal> {
        Ok(self.mentions()?.map(|span| json!({ "range": self.places.range(span) })).collect())
    }

    fn renamable(&self) -> Result<Value, Refusal> {
        let (_, name) = self.document.renamable(self.cursor()?).map_err(failed)?;
        Ok(json!(self.places.range(name)))
    }

    fn rename(&self) -> Result<Value, Refusal> {
        let name: String = read(self.params["newName"].clone())?;
        let places = self.document.rename(self.cursor()?, &name).map_err(failed)?;
        Ok(self.places.changes(places.into_iter().map(|span| (span, &name))))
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
        let edits = |new: String| {
            Vec::from_iter((new != text).then(|| self.places.edit(Span::new(0, text.len()), &new)))
        };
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
