//! Errors and warnings as values. Every phase adds to one list, which is shown at the end.

pub mod catalogue;
mod explain;
pub mod render;
pub mod suggest;

use std::collections::{HashMap, HashSet};

use crate::source::{Location, Span};
pub use catalogue::{Class, Code};
pub use explain::explain;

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

    /// Adds advice on how to mend the mistake.
    pub fn help(mut self, text: impl AsRef<str>) -> Self {
        self.notes.push(format!("help: {}", text.as_ref()));
        self
    }

    /// Adds a fact that explains the mistake.
    pub fn note(mut self, text: impl AsRef<str>) -> Self {
        self.notes.push(format!("note: {}", text.as_ref()));
        self
    }
}

/// Which diagnostics count, and as what.
#[derive(Clone, Copy, Debug, Default)]
pub struct Policy {
    pub hide_warnings: bool,
    pub warnings_are_errors: bool,
    pub pedantic_errors: bool,
    /// How many errors to show; `None` shows all.
    pub error_limit: Option<usize>,
}

impl Policy {
    pub fn is_error(self, code: &Code) -> bool {
        let promoted = self.warnings_are_errors && !self.hide_warnings;
        match code.class {
            Class::Error => true,
            Class::Pedantic => self.pedantic_errors || promoted,
            Class::Strict => self.pedantic_errors,
            Class::Warning => promoted,
        }
    }
}

/// How many warnings are kept. A macro can multiply one mistake by millions.
const WARNING_LIMIT: usize = 10_000;

/// The diagnostics of one run.
#[derive(Debug, Default)]
pub struct Diagnostics {
    policy: Policy,
    list: Vec<Diagnostic>,
    errors_by_code: HashMap<&'static str, usize>,
    warnings: usize,
    /// Names that a line with an error may have been meant to declare or define.
    doubtful_names: HashSet<String>,
    lacks_header: bool,
}

impl Diagnostics {
    pub fn new(policy: Policy) -> Self {
        Self {
            policy,
            ..Self::default()
        }
    }

    pub fn policy(&self) -> Policy {
        self.policy
    }

    #[cold]
    pub fn report(&mut self, diagnostic: Diagnostic) {
        if !self.wants(diagnostic.code) {
            return;
        }
        if self.policy.is_error(diagnostic.code) {
            *self.errors_by_code.entry(diagnostic.code.id).or_default() += 1;
        } else {
            self.warnings += 1;
            if self.warnings > WARNING_LIMIT {
                return;
            }
        }
        self.list.push(diagnostic);
    }

    /// Whether a diagnostic with this code could still be shown, and so is worth wording.
    pub fn wants(&self, code: &Code) -> bool {
        use catalogue::preprocess::{BAD_CONDITION, ERROR_DIRECTIVE};
        // These may only be about macros that the missing header would have defined.
        if self.lacks_header && [BAD_CONDITION.id, ERROR_DIRECTIVE.id].contains(&code.id) {
            return false;
        }
        if self.policy.is_error(code) {
            // A later phase may find an earlier mistake, so the list is cut only once sorted.
            // Capping each code keeps it small until then.
            let count = self.errors_by_code.get(code.id).copied().unwrap_or(0);
            return self.policy.error_limit.is_none_or(|limit| count <= limit);
        }
        !self.policy.hide_warnings && code.class != Class::Strict && self.warnings <= WARNING_LIMIT
    }

    /// Notes a name that a line with an error may have been meant to declare or define.
    pub fn doubt(&mut self, name: &str) {
        self.doubtful_names.insert(name.to_owned());
    }

    /// Notes that an error has cost us a header, which may have declared anything.
    pub fn doubt_every_name(&mut self) {
        self.lacks_header = true;
    }

    pub fn lacks_header(&self) -> bool {
        self.lacks_header
    }

    /// Whether an earlier error would explain why a name is unknown.
    pub fn is_doubtful(&self, name: &str) -> bool {
        self.lacks_header || self.doubtful_names.contains(name)
    }

    pub fn has_errors(&self) -> bool {
        !self.errors_by_code.is_empty()
    }

    /// The codes so far, in the order that they were reported.
    #[cfg(test)]
    pub fn ids(&self) -> String {
        let ids: Vec<_> = self.list.iter().map(|it| it.code.id).collect();
        ids.join(" ")
    }
}
