//! Bytes into text, however the user's editor saved them.

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// Text with `\n` for each line end, and no byte-order mark.
pub fn decode(bytes: &[u8]) -> String {
    let text = match utf16(bytes) {
        Some(encoding) => encoding.decode_with_bom_removal(bytes).0.into_owned(),
        // Line by line, so that one stray byte does not turn every `∧` of a file into `âˆ§`.
        None => bytes.split_inclusive(|&byte| byte == b'\n').map(decode_line).collect(),
    };
    let text =
        if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text };
    // Old DOS editors end a file with Ctrl-Z.
    let trimmed = text.trim_start_matches('\u{FEFF}').trim_end_matches('\u{1A}');
    if trimmed.len() == text.len() { text } else { trimmed.to_owned() }
}

/// UTF-8 if it is valid as that, and else Windows-1252.
pub(super) fn decode_line(bytes: &[u8]) -> std::borrow::Cow<'_, str> {
    str::from_utf8(bytes)
        .map_or_else(|_| WINDOWS_1252.decode_without_bom_handling(bytes).0, Into::into)
}

/// The kind of UTF-16 that a file starts in, by its mark or by the zero bytes of its ASCII.
pub fn utf16(start: &[u8]) -> Option<&'static Encoding> {
    let zeros =
        |parity| start.iter().take(256).skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    match start {
        [0xFF, 0xFE, ..] => Some(UTF_16LE),
        [0xFE, 0xFF, ..] => Some(UTF_16BE),
        _ if 4 * zeros(0).max(zeros(1)) <= start.len().min(256) => None,
        _ => Some(if zeros(1) > zeros(0) { UTF_16LE } else { UTF_16BE }),
    }
}

/// Agrees with `dash` in the grammar.
pub fn is_dash(c: char) -> bool {
    matches!(c, '-' | '−' | '‐'..='―')
}

/// Agrees with `space` in the grammar, and includes line ends.
pub fn is_space(c: char) -> bool {
    c.is_whitespace()
        || matches!(c, '\u{200B}'..='\u{200D}' | '\u{2060}' | '\u{FEFF}' | '\u{FE0E}' | '\u{FE0F}')
}
