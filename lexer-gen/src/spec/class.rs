//! Classes of characters: `.`, `[a-z]`, `[:alpha:]` and `\p{…}`.
//!
//! A class is a set of bytes, as in lex, until something in it lies beyond ASCII. Then it is a
//! set of Unicode characters, and is compiled to their UTF-8 sequences.

use regex_syntax::hir::{self, ClassUnicode, ClassUnicodeRange, HirKind};
use regex_syntax::utf8::Utf8Sequences;

use super::character::Character;
use super::cursor::Cursor;
use super::flags::Flags;
use super::regex::{ByteSet, Node};
use crate::error::Problem;

#[derive(Clone)]
pub(super) struct Class {
    bytes: ByteSet,
    /// The members beyond ASCII, in a Unicode class.
    characters: Option<ClassUnicode>,
}

impl Class {
    pub fn of(character: Character, flags: Flags) -> Self {
        Self::range(character, character).fold_case(flags)
    }

    pub fn dot(flags: Flags) -> Self {
        let excluded = if flags.dot_matches_newline {
            ByteSet::default()
        } else {
            ByteSet::of(b'\n')
        };
        Self::of_bytes(excluded).negate(flags)
    }

    /// `bracket (("{-}" | "{+}") bracket)*`
    pub fn read(
        cursor: &mut Cursor,
        flags: Flags,
        warnings: &mut Vec<Problem>,
    ) -> Result<Self, Problem> {
        let start = cursor.position;
        let mut is_negated = cursor.sees("[^");
        let mut class = Self::read_bracket(cursor, flags, warnings)?;
        while cursor.sees("{-}[") || cursor.sees("{+}[") {
            let subtract = cursor.sees("{-}");
            cursor.position += "{-}".len();
            let has_negation = std::mem::take(&mut is_negated) || cursor.sees("[^");
            let other = Self::read_bracket(cursor, flags, warnings)?;
            if flags.as_flex && has_negation && !subtract {
                let message = "a `^` counts in this union of classes, though flex drops it";
                let help = "join the classes with `|`, to mean the same in both";
                warnings.push(cursor.problem_since(start, message).help(help));
            }
            class = if subtract {
                class.subtract(other)
            } else {
                class.union(other)
            };
        }
        let span = cursor.since(start);
        let mut pieces = cursor.text_since(start).utf8_chunks();
        if flags.as_flex && pieces.any(|piece| !piece.valid().is_ascii()) {
            let message = "as in flex, this class is a set of bytes, and matches one at a time";
            let help = "add `%option unicode` to match whole characters";
            warnings.push(Problem::new(span, message).help(help));
        }
        Ok(class)
    }

    /// `"[" "^"? member+ "]"`, where the first member may be `]`.
    fn read_bracket(
        cursor: &mut Cursor,
        flags: Flags,
        warnings: &mut Vec<Problem>,
    ) -> Result<Self, Problem> {
        let start = cursor.position;
        cursor.advance();
        let negated = cursor.eat("^");
        let mut class = Self::of_bytes(ByteSet::default());
        loop {
            if cursor.at_line_end() {
                return Err(Problem::at(start, "this `[` is never closed")
                    .help("add `]`, or write `\\[` to match a bracket"));
            }
            class = class.union(Self::read_member(cursor, flags, warnings)?);
            if cursor.eat("]") {
                break;
            }
        }
        if class.characters.is_some() && class.bytes.iter().any(|byte| !byte.is_ascii()) {
            let message = "this class mixes Unicode characters with bytes above `\\x7f`";
            return Err(cursor
                .problem_since(start, message)
                .help("write a code point as `\\u{e9}`"));
        }
        Ok(if negated { class.negate(flags) } else { class })
    }

    /// `"[:" name ":]" | property | character ("-" character)?`
    fn read_member(
        cursor: &mut Cursor,
        flags: Flags,
        warnings: &mut Vec<Problem>,
    ) -> Result<Self, Problem> {
        if let Some(class) = Self::read_posix(cursor, flags, warnings)? {
            return Ok(class);
        }
        if let Some(class) = Self::read_property(cursor, flags)? {
            return Ok(class);
        }
        let start = cursor.position;
        let low = Character::read(cursor, flags, warnings)?;
        if !matches!(cursor.rest(), [b'-', next, ..] if !b"]\n".contains(next)) {
            return Ok(Self::of(low, flags));
        }
        cursor.advance();
        let high = Character::read(cursor, flags, warnings)?;
        if low.code() > high.code() {
            return Err(cursor
                .problem_since(start, "this range runs backwards")
                .help("swap its ends, or put `-` last in the class to match a hyphen"));
        }
        let written = Self::range(low, high);
        let folded = written.clone().fold_case(flags);
        // flex adds the other case only to a range between two letters of one case.
        let ends = [low.code(), high.code()];
        if folded.bytes == written.bytes
            || ends.iter().all(char::is_ascii_lowercase)
            || ends.iter().all(char::is_ascii_uppercase)
        {
            return Ok(folded);
        }
        let (class, message) = match flags.as_flex {
            true => (written, "as in flex, this range does not ignore case"),
            false => (
                folded,
                "this range ignores case, though in flex it does not",
            ),
        };
        let help = "give the letters a range of their own, such as `a-z`";
        warnings.push(cursor.problem_since(start, message).help(help));
        Ok(class)
    }

    /// `[:alpha:]` or `[:^alpha:]`, if one is next.
    fn read_posix(
        cursor: &mut Cursor,
        flags: Flags,
        warnings: &mut Vec<Problem>,
    ) -> Result<Option<Self>, Problem> {
        let mut ahead = *cursor;
        if !ahead.eat("[:") {
            return Ok(None);
        }
        let negated = ahead.eat("^");
        let name = ahead.take_name();
        if !ahead.eat(":]") {
            return Ok(None);
        }
        let span = ahead.since(cursor.position);
        let lower_case = name.to_ascii_lowercase();
        let is_member: fn(&u8) -> bool = match lower_case.as_str() {
            "alnum" => u8::is_ascii_alphanumeric,
            "alpha" => u8::is_ascii_alphabetic,
            "blank" => |byte| b" \t".contains(byte),
            "cntrl" => u8::is_ascii_control,
            "digit" => u8::is_ascii_digit,
            "graph" => u8::is_ascii_graphic,
            "lower" => u8::is_ascii_lowercase,
            "print" => |byte| (b' '..=b'~').contains(byte),
            "punct" => u8::is_ascii_punctuation,
            "space" => |byte| b" \t\n\x0b\x0c\r".contains(byte),
            "upper" => u8::is_ascii_uppercase,
            "xdigit" => u8::is_ascii_hexdigit,
            _ => {
                let message = format!("there is no class `[:{name}:]`");
                return Err(Problem::new(span, message).help(
                    "the classes are alnum, alpha, blank, cntrl, digit, graph, lower, print, \
                     punct, space, upper and xdigit",
                ));
            }
        };
        *cursor = ahead;
        if negated && flags.ignore_case && ["lower", "upper"].contains(&&*lower_case) {
            let message = "where case is ignored, flex leaves this class empty";
            let help = "write `[:^alpha:]` for anything but a letter";
            warnings.push(Problem::new(span, message).help(help));
            if flags.as_flex {
                return Ok(Some(Self::of_bytes(ByteSet::default())));
            }
        }
        let class = Self::of_bytes((0..=u8::MAX).filter(is_member).collect()).fold_case(flags);
        Ok(Some(if negated { class.negate(flags) } else { class }))
    }

    /// `\p{Greek}` or its complement `\P{Greek}`, if one is next.
    pub fn read_property(cursor: &mut Cursor, flags: Flags) -> Result<Option<Self>, Problem> {
        let start = cursor.position;
        let negated = cursor.sees("\\P");
        if flags.as_flex || !cursor.eat("\\p{") && !cursor.eat("\\P{") {
            return Ok(None);
        }
        let rest = cursor.rest();
        let length = cursor.take_while(|byte| !b"}\n".contains(&byte)).len();
        let name = String::from_utf8_lossy(&rest[..length]);
        let characters =
            match regex_syntax::parse(&format!("\\p{{{name}}}")).map(hir::Hir::into_kind) {
                Ok(HirKind::Class(hir::Class::Unicode(class))) => Some(class),
                Ok(HirKind::Literal(hir::Literal(bytes))) => {
                    scan::first_character(&bytes).map(|only| code_points(only, only))
                }
                _ => None,
            };
        let (true, Some(characters)) = (cursor.eat("}"), characters) else {
            return Err(cursor
                .problem_since(start, "this is not a Unicode property")
                .help("some are `\\p{L}`, `\\p{Greek}` and `\\p{XID_Start}`"));
        };
        let class = Self::of_characters(characters).fold_case(flags);
        Ok(Some(if negated { class.negate(flags) } else { class }))
    }

    /// Appends a syntax tree that matches one member.
    pub fn compile(&self, nodes: &mut Vec<Node>) {
        let ranges = self.characters.iter().flat_map(ClassUnicode::iter);
        let mut sequences = ranges
            .flat_map(|range| Utf8Sequences::new(range.start(), range.end()))
            .peekable();
        let start = nodes.len();
        if !self.bytes.is_empty() || sequences.peek().is_none() {
            nodes.push(Node::Bytes(self.bytes));
        }
        for sequence in sequences {
            let is_first = nodes.len() == start;
            for (index, bytes) in sequence.as_slice().iter().enumerate() {
                nodes.push(Node::Bytes(ByteSet::range(bytes.start..=bytes.end)));
                nodes.extend((index > 0).then_some(Node::Concatenation));
            }
            nodes.extend((!is_first).then_some(Node::Union));
        }
    }

    fn of_bytes(bytes: ByteSet) -> Self {
        Self {
            bytes,
            characters: None,
        }
    }

    fn of_characters(mut characters: ClassUnicode) -> Self {
        let ascii = characters
            .iter()
            .flat_map(|range| range.start()..=range.end().min('\x7f'));
        let bytes = ascii.map(|character| character as u8).collect();
        characters.intersect(&beyond_ascii());
        Self {
            bytes,
            characters: Some(characters),
        }
    }

    fn range(low: Character, high: Character) -> Self {
        match (low, high) {
            (Character::Byte(low), Character::Byte(high)) => {
                Self::of_bytes(ByteSet::range(low..=high))
            }
            _ => Self::of_characters(code_points(low.code(), high.code())),
        }
    }

    fn union(mut self, other: Self) -> Self {
        self.bytes = self.bytes.union(other.bytes);
        if let Some(characters) = other.characters {
            self.characters
                .get_or_insert_with(ClassUnicode::empty)
                .union(&characters);
        }
        self
    }

    fn subtract(mut self, other: Self) -> Self {
        // Taking characters from `[^a]` shows that it was meant as a class of characters.
        if other.characters.is_some() && (0x80..=u8::MAX).all(|byte| self.bytes.contains(byte)) {
            self.bytes = self.bytes.iter().filter(u8::is_ascii).collect();
            self.characters = Some(beyond_ascii());
        }
        self.bytes = self.bytes.without(other.bytes);
        if let (Some(characters), Some(others)) = (&mut self.characters, &other.characters) {
            characters.difference(others);
        }
        self
    }

    fn negate(self, flags: Flags) -> Self {
        let names_high_bytes = self.bytes.iter().any(|byte| !byte.is_ascii());
        let everything = if self.characters.is_some() || (flags.unicode && !names_high_bytes) {
            Self {
                bytes: ByteSet::range(0..=0x7f),
                characters: Some(beyond_ascii()),
            }
        } else {
            Self::of_bytes(ByteSet::default().complement())
        };
        everything.subtract(self)
    }

    fn fold_case(mut self, flags: Flags) -> Self {
        if flags.ignore_case {
            let letters = self.bytes.iter().filter(u8::is_ascii_alphabetic);
            self.bytes = self
                .bytes
                .union(letters.map(|letter| letter ^ 0x20).collect());
            if let Some(characters) = &mut self.characters {
                characters.case_fold_simple();
                characters.intersect(&beyond_ascii());
            }
        }
        self
    }
}

fn beyond_ascii() -> ClassUnicode {
    code_points('\u{80}', char::MAX)
}

fn code_points(first: char, last: char) -> ClassUnicode {
    ClassUnicode::new([ClassUnicodeRange::new(first, last)])
}
