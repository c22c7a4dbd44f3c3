//! The text that `-E` writes. Read again, it gives the same tokens on the same lines.

use super::main_loop::Preprocessed;
use super::pragma::Pragma;
use super::quoting::quoted;
use crate::lexer::{Flags, Token, TokenKind, scan_one};
use crate::symbols::SymbolTable;
use base::source::{FileId, Location, NameId, Sources};

/// The most blank lines that are written out. A longer gap gets a line marker.
const LONGEST_GAP: u32 = 8;

/// The flags of a line marker.
const ENTERING: &str = " 1";
const RETURNING: &str = " 2";
const SYSTEM_HEADER: &str = " 3";

pub(super) fn print(
    main: FileId,
    unit: &Preprocessed,
    sources: &Sources,
    symbols: &SymbolTable,
) -> Vec<u8> {
    let (name, line) = sources.line(start_of(main, sources));
    let mut printer = TextWriter {
        out: Vec::with_capacity(unit.tokens.len() * 4),
        open_files: vec![main],
        name,
        line,
        previous: None,
        joined: Vec::new(),
        sources,
        symbols,
    };
    printer.marker(name, line, "");
    let mut pragmas = unit.pragmas.iter().peekable();
    for (position, &token) in unit.tokens.iter().enumerate() {
        while let Some(pragma) = pragmas.next_if(|pragma| pragma.position <= position) {
            printer.pragma(pragma);
        }
        if token.kind != TokenKind::End {
            printer.token(token);
        }
    }
    printer.end_line();
    printer.out
}

struct TextWriter<'a> {
    out: Vec<u8>,
    /// The chain of includes that the line markers so far describe.
    open_files: Vec<FileId>,
    /// The file name and line number that the line markers so far give the current line.
    name: NameId,
    line: u32,
    /// The last token on the current line.
    previous: Option<Token>,
    joined: Vec<u8>,
    sources: &'a Sources,
    symbols: &'a SymbolTable,
}

impl TextWriter<'_> {
    fn token(&mut self, token: Token) {
        self.move_to(token.location);
        let spaces = match self.previous {
            Some(_) if token.flags.contains(Flags::AFTER_SPACE) => 1,
            Some(previous) => usize::from(self.would_fuse(previous, token)),
            None => (self.sources.position(token.location).column as usize - 1).min(80),
        };
        self.out.extend(std::iter::repeat_n(b' ', spaces));
        let text = token.spelling(self.sources, self.symbols);
        self.out.extend_from_slice(text);
        self.previous = Some(token);
    }

    fn pragma(&mut self, pragma: &Pragma) {
        self.end_line();
        self.move_to(pragma.location);
        self.out.extend_from_slice(b"#pragma ");
        self.out.extend_from_slice(&pragma.text);
        self.new_line();
    }

    /// Writes line ends or a line marker, so that the output is at the line of `location`.
    fn move_to(&mut self, location: Location) {
        let offset = self.sources.expansions.written_at(location);
        if !self.sources.range(self.current_file()).contains(&offset) {
            self.change_file(self.sources.file_of(location));
        }
        self.move_within_file(location);
    }

    fn move_within_file(&mut self, location: Location) {
        let (name, line) = self.sources.line(location);
        match line.checked_sub(self.line) {
            Some(gap @ ..=LONGEST_GAP) if name == self.name => {
                (0..gap).for_each(|_| self.new_line())
            }
            _ => self.marker(name, line, ""),
        }
    }

    /// Leaves and enters files one by one, since gcc checks that the markers nest.
    fn change_file(&mut self, file: FileId) {
        let sources = self.sources;
        let chain = sources.include_stack(file);
        let shared = chain
            .iter()
            .zip(&self.open_files)
            .take_while(|(a, b)| a == b)
            .count();
        while let Some(directive) = sources.included_at(self.current_file())
            && self.open_files.len() > shared
        {
            self.open_files.pop();
            let (name, line) = sources.line(directive);
            self.marker(name, line.saturating_add(1), RETURNING);
        }
        for &entered in &chain[shared..] {
            if let Some(directive) = sources.included_at(entered) {
                self.move_within_file(directive);
                self.open_files.push(entered);
                let (name, line) = sources.line(start_of(entered, sources));
                self.marker(name, line, ENTERING);
            }
        }
    }

    fn marker(&mut self, name: NameId, line: u32, flag: &str) {
        self.end_line();
        let is_system = self
            .sources
            .is_system(start_of(self.current_file(), self.sources));
        self.out.extend_from_slice(format!("# {line} ").as_bytes());
        self.out.extend(quoted(self.sources.file_name(name)));
        self.out.extend_from_slice(flag.as_bytes());
        if is_system {
            self.out.extend_from_slice(SYSTEM_HEADER.as_bytes());
        }
        self.out.push(b'\n');
        (self.name, self.line) = (name, line);
    }

    fn end_line(&mut self) {
        if self.previous.is_some() {
            self.new_line();
        }
    }

    fn new_line(&mut self) {
        self.out.push(b'\n');
        self.line = self.line.saturating_add(1);
        self.previous = None;
    }

    /// Whether two tokens would be read as something else with no space between them.
    fn would_fuse(&mut self, left: Token, right: Token) -> bool {
        let text = |token: Token| token.spelling(self.sources, self.symbols);
        let offset = |token: Token| self.sources.expansions.spelled_at(token.location) as usize;
        if offset(left) + text(left).len() == offset(right) {
            return false;
        }
        // These need a third character to become `...`, `%:%:` or a trigraph.
        if let (b".", [b'.', ..]) | (b"%:", [b'%', ..]) | (b"?", _) = (text(left), text(right)) {
            return true;
        }
        self.joined.clear();
        self.joined.extend_from_slice(text(left));
        self.joined.extend_from_slice(text(right));
        scan_one(&self.joined).is_none_or(|(_, length)| length != text(left).len())
    }

    fn current_file(&self) -> FileId {
        self.open_files[self.open_files.len() - 1]
    }
}

fn start_of(file: FileId, sources: &Sources) -> Location {
    Location::at(sources.range(file).start)
}
