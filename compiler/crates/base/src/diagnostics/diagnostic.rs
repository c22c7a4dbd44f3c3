//! One error or warning: its code, its words and the places that it points at.

use std::ops::Range;

use super::catalogue::{Class, Code};
use super::warning_set::Level;
use crate::source::{Location, Sources, Span};

/// One error or warning.
#[derive(Clone, Debug)]
pub struct Diagnostic {
    pub code: &'static Code,
    pub message: String,
    /// Where the mistake is. Its text may be empty.
    pub primary: Label,
    /// Other places that explain it, such as an earlier declaration.
    pub secondary: Vec<Label>,
    /// Closing lines, each beginning `help: ` or `note: `.
    pub notes: Vec<String>,
    /// The fix-it: edits that together correct the mistake.
    pub replacements: Vec<Replacement>,
    /// The flag that this case of the warning needs, besides that of the warning itself.
    pub level: Level,
    /// Whether the flags and pragmas make it an error. `None` until it is reported.
    pub is_error: Option<bool>,
}

/// Text to put in place of some bytes of the source, or between two.
#[derive(Clone, Debug)]
pub struct Replacement {
    pub range: Range<u32>,
    pub text: String,
}

/// A place in the source, and what to say under it.
#[derive(Clone, Debug)]
pub struct Label {
    pub place: Place,
    pub text: String,
}

/// What a label points at.
#[derive(Clone, Debug)]
pub enum Place {
    Tokens(Span),
    /// The gap just after a token, where something is missing.
    After(Location),
    /// `length` bytes, starting `offset` bytes past a location.
    Bytes {
        base: Location,
        offset: u32,
        length: u32,
    },
    /// A whole line, which is all that three-address code remembers.
    Line {
        file: String,
        number: u32,
    },
    Nowhere,
}

impl From<Span> for Place {
    fn from(span: Span) -> Self {
        Self::Tokens(span)
    }
}

impl From<Location> for Place {
    fn from(token: Location) -> Self {
        Self::Tokens(token.into())
    }
}

impl Diagnostic {
    pub fn new(code: &'static Code, place: impl Into<Place>, message: impl Into<String>) -> Self {
        Self {
            code,
            message: message.into(),
            primary: Label {
                place: place.into(),
                text: String::new(),
            },
            secondary: Vec::new(),
            notes: Vec::new(),
            replacements: Vec::new(),
            level: Level::Always,
            is_error: None,
        }
    }

    /// Whether this is a mere warning about a system header, which the user cannot fix.
    pub fn is_silenced(&self, sources: &Sources) -> bool {
        let (Place::Tokens(Span { first: at, .. })
        | Place::After(at)
        | Place::Bytes { base: at, .. }) = self.primary.place
        else {
            return false;
        };
        match self.code.class {
            Class::Error => false,
            // A system header's macros may use extensions wherever they are expanded. Other warnings,
            // as for `int n = NULL`, are about the user's own code.
            Class::Strict if sources.is_system(at) => true,
            _ => sources.is_used_in_system(at),
        }
    }

    /// Sets the text under the primary place.
    pub fn caption(mut self, text: impl Into<String>) -> Self {
        self.primary.text = text.into();
        self
    }

    pub fn label(mut self, place: impl Into<Place>, text: impl Into<String>) -> Self {
        self.secondary.push(Label {
            place: place.into(),
            text: text.into(),
        });
        self
    }

    /// Ends the message with the word that was probably meant, so that every format shows it.
    pub fn did_you_mean(mut self, meant: Option<&str>) -> Self {
        self.message
            .extend(meant.map(|meant| format!("; did you mean `{meant}`?")));
        self
    }

    /// Says which standard header declares the name that the message is about.
    pub fn needs_header(mut self, header: &str) -> Self {
        self.message += &format!("; it comes from `<{header}>`");
        self.help(format!("add `#include <{header}>` at the top of the file"))
    }

    /// Adds advice on how to fix the mistake.
    pub fn help(mut self, text: impl AsRef<str>) -> Self {
        self.notes.push(format!("help: {}", text.as_ref()));
        self
    }

    pub fn help_if_any(self, text: Option<impl AsRef<str>>) -> Self {
        text.into_iter().fold(self, Self::help)
    }

    /// Points at the declaration of what the message is about, if it has one.
    pub fn declared_at(self, place: Option<impl Into<Place>>) -> Self {
        match place {
            Some(place) => self.label(place, "declared here"),
            None => self,
        }
    }

    /// Adds a fix-it: all of these edits, or none if one of them cannot be made.
    pub fn fix_it(mut self, edits: impl IntoIterator<Item = Option<Replacement>>) -> Self {
        self.replacements = edits.into_iter().collect::<Option<_>>().unwrap_or_default();
        self
    }

    /// Shows this case of a warning only at `level`, because good code may have it too.
    pub fn only_at(mut self, level: Level) -> Self {
        self.level = level;
        self
    }

    /// Adds a fact that explains the mistake.
    pub fn note(mut self, text: impl AsRef<str>) -> Self {
        self.notes.push(format!("note: {}", text.as_ref()));
        self
    }
}
