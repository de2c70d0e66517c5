//! The compiler's errors and warnings, in the protocol's words.

use lsp_types::{
    Diagnostic, DiagnosticRelatedInformation, DiagnosticSeverity, PublishDiagnosticsParams, Uri,
};

use super::encoding::Encoding;
use super::files::File;
use super::places::Places;
use crate::messages::with_notes;

/// A file that has been closed has none.
pub fn all_of(uri: Uri, file: Option<&File>, encoding: Encoding) -> PublishDiagnosticsParams {
    let diagnostics = file.map_or_else(Vec::new, |file| {
        let places = Places::new(&uri, file, encoding);
        file.document().diagnostics.iter().map(|found| translate(found, &places)).collect()
    });
    PublishDiagnosticsParams { uri, diagnostics, version: file.map(|file| file.version) }
}

pub fn translate(found: &mcc_ir::diagnostic::Diagnostic, places: &Places) -> Diagnostic {
    let related = found.related.iter().map(|label| DiagnosticRelatedInformation {
        location: places.location(label.span),
        message: label.text.clone(),
    });
    Diagnostic {
        range: places.range(found.span().unwrap_or_default()),
        severity: Some(if found.is_error() {
            DiagnosticSeverity::ERROR
        } else {
            DiagnosticSeverity::WARNING
        }),
        source: Some("mcc".into()),
        message: with_notes(found),
        related_information: (!found.related.is_empty()).then(|| related.collect()),
        ..Diagnostic::default()
    }
}
