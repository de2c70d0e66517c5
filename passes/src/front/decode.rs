//! Turns the bytes of a file, however an editor saved them, into text whose lines end in `\n`.
//!
//! ```text
//! FF FE 70 00 69 00 F9 00 0D 00 0A 00     UTF-16, with its mark
//! 70 69 F9 0D                             Windows-1252               =>    "più\n"
//! 70 69 C3 B9 0A                          UTF-8
//! ```
//!
//! Nothing else changes, since other languages have string literals: accents, apostrophes and
//! no-break spaces are left to each lexer.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use mcc_ir::diagnostic::Diagnostic;

/// The size of the largest file that mcc compiles, in bytes.
pub const SOURCE_LIMIT: usize = 64 << 20;

/// How many bytes at the start of a file decide what kind of file it is.
const SAMPLE: usize = 4096;

/// What DOS editors put at the end of a file.
const END_OF_FILE_MARK: char = '\u{1A}';

pub fn run(bytes: Vec<u8>) -> Result<String, Diagnostic> {
    if bytes.len() > SOURCE_LIMIT {
        let message = format!("the file is larger than the limit of {} MiB", SOURCE_LIMIT >> 20);
        return Err(Diagnostic::file_error(message));
    }
    let mut text = decode(bytes)?;
    if is_binary(&text) {
        return Err(Diagnostic::file_error("this is a binary file, not source text"));
    }
    if text.ends_with(END_OF_FILE_MARK) {
        text.pop();
    }
    if text.contains('\r') {
        text = text.replace("\r\n", "\n").replace('\r', "\n");
    }
    Ok(text)
}

fn decode(mut bytes: Vec<u8>) -> Result<String, Diagnostic> {
    if bytes.starts_with(b"\xFF\xFE\0\0") || bytes.starts_with(b"\0\0\xFE\xFF") {
        return Err(Diagnostic::file_error("the file is in UTF-32").note("save it as UTF-8"));
    }
    let (encoding, mark) = Encoding::for_bom(&bytes).unwrap_or_else(|| (unmarked_encoding(&bytes), 0));
    bytes.drain(..mark);
    if encoding == UTF_8 {
        return Ok(String::from_utf8(bytes)
            .unwrap_or_else(|error| WINDOWS_1252.decode_without_bom_handling(error.as_bytes()).0.into()));
    }
    match encoding.decode_without_bom_handling_and_without_replacement(&bytes) {
        Some(text) => Ok(text.into()),
        None => Err(Diagnostic::file_error("this is a binary file, or UTF-16 text that has been damaged")),
    }
}

/// In UTF-16 each ASCII character has a zero byte beside it, always on the same side.
fn unmarked_encoding(bytes: &[u8]) -> &'static Encoding {
    let sample = &bytes[..bytes.len().min(SAMPLE)];
    let zeros = |side: usize| sample.iter().skip(side).step_by(2).filter(|&&byte| byte == 0).count();
    let (before, after) = (zeros(0), zeros(1));
    if before.max(after) * 32 <= sample.len() {
        UTF_8
    } else if after > before {
        UTF_16LE
    } else {
        UTF_16BE
    }
}

/// Text has no zero character, and few other control characters.
fn is_binary(text: &str) -> bool {
    let sample = &text.as_bytes()[..text.len().min(SAMPLE)];
    let controls = sample.iter().filter(|&&byte| byte < b' ' && !byte.is_ascii_whitespace()).count();
    text.contains('\0') || controls > 4 + sample.len() / 16
}

#[cfg(test)]
mod tests {
    use super::*;

    const TEXT: &str = "1 più l’età\u{A0}\n\"€\"\n";

    fn utf16(text: &str, order: fn(u16) -> [u8; 2]) -> Vec<u8> {
        text.encode_utf16().flat_map(order).collect()
    }

    #[test]
    fn every_encoding_and_line_end_gives_the_same_text() {
        for line_end in ["\n", "\r\n", "\r"] {
            let plain = TEXT.replace('\n', line_end);
            let marked = format!("\u{FEFF}{plain}");
            let mut files = vec![WINDOWS_1252.encode(&plain).0.to_vec(), format!("{plain}\u{1A}").into()];
            for text in [&plain, &marked] {
                files.extend([
                    text.clone().into(),
                    utf16(text, u16::to_le_bytes),
                    utf16(text, u16::to_be_bytes),
                ]);
            }
            for file in files {
                assert_eq!(run(file.clone()).as_deref(), Ok(TEXT), "{file:?}");
            }
        }
    }

    #[test]
    fn what_is_not_text_is_refused() {
        let refusal = |bytes: &[u8]| run(bytes.to_vec()).unwrap_err().message;
        assert!(refusal(b"\x7FELF\x02\x01\x01\0\0\0\0\0\0\0\0\0").contains("binary"));
        assert!(refusal(&[1, 2, 3, 4, 5].repeat(9)).contains("binary"));
        assert!(refusal(b"\xFF\xFEa\0b").contains("damaged"));
        assert!(refusal(b"\xFF\xFE\0\0a\0\0\0").contains("UTF-32"));
        assert!(refusal(&vec![b' '; SOURCE_LIMIT + 1]).contains("64 MiB"));
    }
}
