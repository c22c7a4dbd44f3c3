//! `#include` and `__has_include` (C11 6.10.2): reading a header's name, finding it, and not
//! opening it again where that would change nothing.

use std::path::{Path, PathBuf};

use cranelift_entity::{PrimaryMap, entity_impl};
use rustc_hash::{FxHashMap, FxHashSet};

use super::directive::Line;
use super::{Outcome, Preprocessor, missing};
use crate::diagnostics::catalogue::preprocess as codes;
use crate::diagnostics::{Diagnostic, Place};
use crate::headers;
use crate::lexer::{Token, TokenKind};
use crate::source::{FileId, Problem, SourceError, Sources, Span};
use crate::symbols::Symbol;

const DEPTH_LIMIT: usize = 200;

/// How many bytes one unit may read by including files that it has read before.
const REPEAT_LIMIT: usize = 32 << 20;

/// What even an empty inclusion counts as against [`REPEAT_LIMIT`].
const SMALLEST_INCLUSION: usize = 128;

/// A file that has been found, however often it is included.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct HeaderId(u32);
entity_impl!(HeaderId, "header");

struct Header {
    /// Its first reading.
    file: FileId,
    /// `None` if it is bundled.
    path: Option<PathBuf>,
    was_entered: bool,
    /// What `#pragma once` knows it by under any name. Worked out when first needed.
    real_path: Option<PathBuf>,
    /// The macro that, once defined, makes the whole file a skipped group.
    guard: Option<Symbol>,
}

#[derive(Default)]
pub(super) struct Headers {
    all: PrimaryMap<HeaderId, Header>,
    /// Every path that has been tried, and what was there.
    on_disk: FxHashMap<PathBuf, Option<HeaderId>>,
    bundled: FxHashMap<String, HeaderId>,
    /// The real paths of the files that have said `#pragma once`.
    once: FxHashSet<PathBuf>,
    repeated_bytes: usize,
}

/// The operand of `#include`.
pub(super) struct HeaderName {
    /// Without its delimiters.
    pub text: String,
    pub is_quoted: bool,
    pub place: Place,
}

impl Preprocessor<'_> {
    pub(super) fn include(&mut self, line: Line) -> Outcome {
        let operands = self.expand_line(line.operands)?;
        let Some((name, rest)) = self.header_name(line.name, &operands) else {
            self.diagnostics.doubt_every_name();
            return Ok(());
        };
        self.expect_no_more(line, rest);
        let id = match self.find_header(&name) {
            Ok(Some(id)) => id,
            Ok(None) => {
                self.report(missing::not_found(&name, self.folder()));
                self.diagnostics.doubt_every_name();
                return Ok(());
            }
            Err(error) => {
                let error = Diagnostic::new(codes::HEADER_NOT_FOUND, name.place, error.to_string());
                return self.stop(error);
            }
        };
        let guard = self.headers.all[id].guard;
        if guard.is_some_and(|it| self.macros.lookup(it).is_some()) || self.headers.is_once(id) {
            return Ok(());
        }
        let file = self.open(id, name.place)?;
        self.sources.set_included_at(file, line.hash.location);
        self.enter_file(file, Some(id));
        Ok(())
    }

    /// Reads the first token after `#include`. `<…>` is one token there, whatever it holds, and
    /// goes on as a string.
    pub(super) fn lex_header_name(&mut self) -> Option<Token> {
        let token = self.next_on_line()?;
        let start = self.sources.spelled_at(token.location);
        let text = &self.sources.text()[start as usize..];
        if text[0] == b'<'
            && let Some(end) = memchr::memchr2(b'>', b'\n', text).filter(|&end| text[end] == b'>')
        {
            let length = end as u32 + 1;
            self.resume_at(start + length);
            return Some(Token::new(
                TokenKind::String,
                token.flags,
                token.location,
                length,
            ));
        }
        Some(token)
    }

    /// `__has_include ( HEADER-NAME )`, or `None` once an error has been reported.
    pub(super) fn has_include_operator(&mut self, operator: Token) -> Outcome<Option<bool>> {
        let Some(open) = self.take_if(|kind| kind == TokenKind::LeftParen)? else {
            self.expected_next("`(`", operator);
            return Ok(None);
        };
        // The words of a name that is written out are not macros.
        let mut operands = Vec::from_iter(self.take_if(|kind| kind == TokenKind::Less)?);
        let is_written_out = !operands.is_empty();
        loop {
            let token = match is_written_out {
                true => self.next_unexpanded()?,
                false => self.next_expanded()?,
            };
            match token.kind {
                TokenKind::RightParen => break,
                TokenKind::End => {
                    self.stacks.pending.push(token);
                    self.expected_next("`)`", *operands.last().unwrap_or(&open));
                    return Ok(None);
                }
                _ => operands.push(token),
            }
        }
        let Some((name, rest)) = self.header_name(open, &operands) else {
            return Ok(None);
        };
        if !rest.is_empty() {
            self.expected("`)`", open, rest);
            return Ok(None);
        }
        Ok(Some(!matches!(self.find_header(&name), Ok(None))))
    }

    /// The header name that `tokens` begin with, and the tokens after it.
    fn header_name<'t>(
        &mut self,
        previous: Token,
        tokens: &'t [Token],
    ) -> Option<(HeaderName, &'t [Token])> {
        let count = match tokens.first().map(|token| token.kind) {
            Some(TokenKind::String) => 1,
            Some(TokenKind::Less) => {
                let Some(last) = tokens.iter().position(|it| it.kind == TokenKind::Greater) else {
                    self.expected("`>`", tokens[tokens.len() - 1], &[]);
                    return None;
                };
                last + 1
            }
            _ => 0,
        };
        let mut text = Vec::new();
        self.spell_all(&tokens[..count], &mut text);
        let [opening @ (b'"' | b'<'), inside @ .., _] = &text[..] else {
            self.expected(
                "a header name, as `<stdio.h>` or `\"mine.h\"`",
                previous,
                tokens,
            );
            return None;
        };
        let name = HeaderName {
            text: String::from_utf8_lossy(inside).into_owned(),
            is_quoted: *opening == b'"',
            place: match tokens[..count] {
                // Read again as an ordinary token, `<stdio.h>` would be only its `<`.
                [only] => Place::Bytes {
                    base: only.location,
                    offset: 0,
                    length: text.len() as u32,
                },
                _ => Span::new(tokens[0].location, tokens[count - 1].location).into(),
            },
        };
        Some((name, &tokens[count..]))
    }

    /// Looks beside the including file if the name is quoted, then in the `-I` folders, then
    /// among the bundled headers.
    fn find_header(&mut self, name: &HeaderName) -> Result<Option<HeaderId>, SourceError> {
        let written = Path::new(&name.text);
        let beside = self
            .folder()
            .filter(|_| name.is_quoted || written.is_absolute());
        let beside = beside.map(|folder| folder.join(written));
        let folders = self.options.include_folders.iter();
        for path in beside.into_iter().chain(folders.map(|it| it.join(written))) {
            if let Some(id) = self.headers.on_disk(path, self.sources)? {
                return Ok(Some(id));
            }
        }
        self.headers.bundled(&name.text, self.sources)
    }

    /// The folder of the current file, unless it is bundled.
    fn folder(&self) -> Option<&Path> {
        self.headers.all[self.input.header?].path.as_ref()?.parent()
    }

    /// The text for one more reading of a header.
    fn open(&mut self, id: HeaderId, name: Place) -> Outcome<FileId> {
        if self.includers.len() >= DEPTH_LIMIT {
            let message = format!("includes nest deeper than the limit of {DEPTH_LIMIT}");
            let help = "headers that include each other need `#pragma once` or an `#ifndef` guard";
            return self.stop(Diagnostic::new(codes::LIMIT, name, message).help(help));
        }
        let header = &mut self.headers.all[id];
        let (file, is_repeat) = (
            header.file,
            std::mem::replace(&mut header.was_entered, true),
        );
        let size = if is_repeat {
            self.sources.range(file).len()
        } else {
            0
        };
        self.headers.repeated_bytes += size.max(SMALLEST_INCLUSION);
        if self.headers.repeated_bytes > REPEAT_LIMIT {
            let limit = REPEAT_LIMIT >> 20;
            let message = format!("repeated includes have passed the limit of {limit} MiB");
            return self.stop(Diagnostic::new(codes::LIMIT, name, message));
        }
        if !is_repeat {
            return Ok(file);
        }
        self.sources
            .add_again(file)
            .or_else(|_| self.out_of_room(name))
    }
}

impl Headers {
    pub fn add_main(&mut self, file: FileId, sources: &Sources) -> HeaderId {
        let id = self.add(file, Some(sources.path(file).to_owned()));
        self.all[id].was_entered = true;
        id
    }

    pub fn set_guard(&mut self, id: HeaderId, guard: Symbol) {
        self.all[id].guard = Some(guard);
    }

    pub fn set_once(&mut self, id: HeaderId) {
        self.once.extend(self.all[id].real_path().cloned());
    }

    fn is_once(&mut self, id: HeaderId) -> bool {
        !self.once.is_empty()
            && self.all[id]
                .real_path()
                .is_some_and(|it| self.once.contains(it))
    }

    fn on_disk(
        &mut self,
        path: PathBuf,
        sources: &mut Sources,
    ) -> Result<Option<HeaderId>, SourceError> {
        if let Some(&known) = self.on_disk.get(&path) {
            return Ok(known);
        }
        let found = match sources.load(&path) {
            Ok(file) => Some(self.add(file, Some(path.clone()))),
            Err(error) if matches!(error.problem, Problem::Missing | Problem::Directory) => None,
            Err(error) => return Err(error),
        };
        self.on_disk.insert(path, found);
        Ok(found)
    }

    fn bundled(
        &mut self,
        name: &str,
        sources: &mut Sources,
    ) -> Result<Option<HeaderId>, SourceError> {
        if let Some(&known) = self.bundled.get(name) {
            return Ok(Some(known));
        }
        let Some(text) = headers::bundled(name) else {
            return Ok(None);
        };
        let id = self.add(sources.add_bundled(&format!("<{name}>"), text)?, None);
        self.bundled.insert(name.to_owned(), id);
        Ok(Some(id))
    }

    fn add(&mut self, file: FileId, path: Option<PathBuf>) -> HeaderId {
        self.all.push(Header {
            file,
            path,
            was_entered: false,
            real_path: None,
            guard: None,
        })
    }
}

impl Header {
    fn real_path(&mut self) -> Option<&PathBuf> {
        let path = self.path.as_ref()?;
        let resolve = || path.canonicalize().unwrap_or_else(|_| path.clone());
        Some(self.real_path.get_or_insert_with(resolve))
    }
}
