//! From text to a string literal that holds it, and back.

use crate::lexer::TokenKind::{self, LeftParen, RightParen};

/// The operand of `_Pragma` and of `#pragma push_macro`.
pub(super) const STRING_IN_PARENTHESES: [TokenKind; 3] = [LeftParen, TokenKind::String, RightParen];

/// A string literal with the given value.
pub(super) fn quoted(value: &str) -> Vec<u8> {
    let mut text = vec![b'"'];
    escape(value.as_bytes(), &mut text);
    text.push(b'"');
    text
}

/// Appends text as it must be written between double quotes.
pub(super) fn escape(text: &[u8], out: &mut Vec<u8>) {
    for &byte in text {
        match byte {
            b'"' | b'\\' => out.extend_from_slice(&[b'\\', byte]),
            b'\n' => out.extend_from_slice(b"\\n"),
            b'\r' => out.extend_from_slice(b"\\r"),
            _ => out.push(byte),
        }
    }
}

/// The text between a string's quotes, with `\"` and `\\` undone.
pub(super) fn destringize(string: &[u8]) -> Vec<u8> {
    let inside = string[..string.len() - 1].iter().copied();
    let mut bytes = inside.skip_while(|&byte| byte != b'"').skip(1).peekable();
    let mut text = Vec::new();
    while let Some(byte) = bytes.next() {
        let escaped = bytes.next_if(|&next| byte == b'\\' && matches!(next, b'"' | b'\\'));
        text.push(escaped.unwrap_or(byte));
    }
    text
}
