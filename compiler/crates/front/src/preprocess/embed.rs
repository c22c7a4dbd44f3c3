//! `#embed` (C23 6.10.4): a file's bytes as a list of numbers.

use std::io::{self, Read};
use std::path::{Path, PathBuf};

use super::context::{OrStop, TokenContext};
use super::header_name::HeaderName;
use crate::dialect::attributes::bare;
use crate::lexer::{Flags, Token, TokenKind};
use base::diagnostics::Diagnostic;
use base::diagnostics::catalogue::preprocess as codes;
use base::host::Host;

/// Each byte becomes two tokens, and a unit may have only so many.
const MAX_BYTES: u64 = 4 << 20;

/// What may follow the file's name.
#[derive(Default)]
pub(super) struct EmbedParameters<'a> {
    pub limit: Option<&'a [Token]>,
    prefix: Option<&'a [Token]>,
    suffix: Option<&'a [Token]>,
    if_empty: Option<&'a [Token]>,
}

impl<'a> EmbedParameters<'a> {
    /// `Err` holds the index of the first token that is no parameter, or repeats one.
    pub fn read(tokens: &'a [Token], cx: &TokenContext) -> Result<Self, usize> {
        let mut parameters = Self::default();
        let mut at = 0;
        while let Some(&name) = tokens.get(at) {
            let inside = parenthesized(&tokens[at + 1..]).ok_or(at)?;
            let slot = match bare(&cx.shown(name)) {
                "limit" => &mut parameters.limit,
                "prefix" => &mut parameters.prefix,
                "suffix" => &mut parameters.suffix,
                "if_empty" => &mut parameters.if_empty,
                _ => return Err(at),
            };
            if slot.replace(inside).is_some() {
                return Err(at);
            }
            at += inside.len() + 3;
        }
        Ok(parameters)
    }
}

/// What replaces the directive that starts with `hash`.
pub(super) fn tokens(
    path: Option<PathBuf>,
    name: &HeaderName,
    limit: Option<u64>,
    parameters: &EmbedParameters,
    hash: Token,
    cx: &mut TokenContext,
) -> OrStop<Vec<Token>> {
    let outcome = match path.map(|path| read(&*cx.sources.host, &path, limit)) {
        None => Err((codes::HEADER_NOT_FOUND, "cannot be found".into())),
        Some(Err(error)) => Err((codes::HEADER_NOT_FOUND, format!("cannot be read: {error}"))),
        Some(Ok(bytes)) if bytes.len() as u64 > MAX_BYTES => {
            let problem = format!("is past `#embed`'s limit of {} MiB", MAX_BYTES >> 20);
            Err((codes::LIMIT, problem))
        }
        Some(Ok(bytes)) => Ok(bytes),
    };
    let bytes = outcome.or_else(|(code, problem)| {
        let message = format!("`{}` {problem}", name.text);
        cx.stop(Diagnostic::new(code, name.place.clone(), message))
    })?;
    if bytes.is_empty() {
        return Ok(parameters.if_empty.unwrap_or_default().to_vec());
    }
    cx.charge(2 * bytes.len(), hash.location)?;
    let anchor = Token::new(hash.kind, Flags::empty(), hash.location, 1);
    let mut make = |kind, text: &str| cx.make_token(kind, text.as_bytes(), anchor, hash.location);
    let comma = make(TokenKind::Comma, ",")?;
    let mut tokens = parameters.prefix.unwrap_or_default().to_vec();
    // Equal bytes share one token.
    let mut numbers = [None; 256];
    for byte in bytes {
        let number = match numbers[usize::from(byte)] {
            Some(known) => known,
            None => make(TokenKind::Number, &byte.to_string())?,
        };
        numbers[usize::from(byte)] = Some(number);
        tokens.extend([number, comma]);
    }
    tokens.pop();
    tokens.extend(parameters.suffix.unwrap_or_default());
    Ok(tokens)
}

/// Reads at most `limit` bytes. It stops one byte past [`MAX_BYTES`], which shows a file to be too big.
pub(super) fn read(host: &dyn Host, path: &Path, limit: Option<u64>) -> io::Result<Vec<u8>> {
    let (file, _) = host.open(path)?;
    let mut bytes = Vec::new();
    file.take(limit.unwrap_or(u64::MAX).min(MAX_BYTES + 1))
        .read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// What stands between the `(` that `tokens` begin with and its `)`.
pub(super) fn parenthesized(tokens: &[Token]) -> Option<&[Token]> {
    let mut depth = 0;
    let close = tokens.iter().position(|token| {
        depth += i32::from(token.kind == TokenKind::LeftParen)
            - i32::from(token.kind == TokenKind::RightParen);
        depth <= 0
    })?;
    tokens.get(1..close)
}
