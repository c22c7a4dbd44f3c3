//! The wording of a pattern's mistakes, from what stands at the parser's cursor.

use super::PatternParser;
use crate::error::Problem;
use scan::first_character;

impl PatternParser<'_, '_> {
    pub(super) fn here(&self, message: impl Into<String>) -> Problem {
        Problem::at(self.cursor.position, message)
    }

    pub(super) fn warn(&mut self, warning: Problem) {
        self.environment.warnings.push(warning);
    }

    pub(super) fn missing_operand(&self) -> Problem {
        let help = match self.cursor.peek() {
            Some(b'/') => "write `\\/` to match a slash",
            Some(b'$') => "write `\\$` to match a dollar sign",
            _ if self.environment.from_command_line => "write `ε` or `\"\"` for the empty string",
            _ if self.cursor.at_blank() => "a blank ends the pattern; write `\" \"` to match one",
            _ => "put an operator in quotes to match it, and write `\"\"` for the empty string",
        };
        self.here("expected a regular expression").help(help)
    }

    pub(super) fn unclosed(&self, start: usize) -> Problem {
        if self.cursor.sees("/") {
            return self.unexpected();
        }
        let problem = Problem::at(start, "this `(` is never closed");
        problem.help(if self.cursor.at_blank() {
            "add `)`; a blank ends the pattern, so write `\" \"` to match one"
        } else {
            "add `)`, or write `\\(` to match a parenthesis"
        })
    }

    pub(super) fn unexpected(&self) -> Problem {
        match self.cursor.peek() {
            Some(b')') => self
                .here("this `)` closes nothing")
                .help("write `\\)` to match a parenthesis"),
            Some(b'/') => self
                .here("trailing context may come only once, outside parentheses and definitions")
                .help("write `\\/` to match a slash"),
            _ => self
                .here("a definition cannot hold a bare blank")
                .help("write `\" \"` to match one"),
        }
    }

    /// To flex, `é+` is one byte and then a repeated one.
    pub(super) fn warn_if_last_byte_repeats(&mut self) {
        let start = self.cursor.position;
        let mut after = self.cursor;
        let length = first_character(after.rest()).map_or(1, char::len_utf8);
        after.position += length;
        if self.flags.as_flex && length > 1 && after.at_repetition() {
            let message = "as in flex, the operator takes only the last byte of this character";
            let help = "put it in parentheses, or add `%option unicode`";
            self.warn(after.problem_since(start, message).help(help));
        }
    }
}
