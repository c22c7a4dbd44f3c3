//! The settings that change how a pattern is read.

/// What `%option` and `(?i:…)` say about the meaning of a pattern.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Flags {
    pub ignore_case: bool,
    pub dot_matches_newline: bool,
    pub ignore_space: bool,
    /// Whether `.` and `[^…]` match whole UTF-8 characters.
    pub unicode: bool,
    /// Whether a count repeats all that stands before it, so that `ab{2}` is `(ab){2}`.
    pub posix_compat: bool,
    /// The same, and a definition is also put in without parentheses.
    pub lex_compat: bool,
    /// Whether flex's meaning wins where ours differs. A pattern then knows only bytes.
    pub as_flex: bool,
}

impl Flags {
    /// To flex, a form feed or a carriage return in a pattern is an ordinary character.
    pub(super) fn is_literal_space(self, byte: Option<u8>) -> bool {
        self.as_flex && matches!(byte, Some(b'\x0c' | b'\r'))
    }
}
