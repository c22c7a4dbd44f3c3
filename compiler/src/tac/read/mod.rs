//! Reads the text of three-address code back into programs, and verifies them.
//!
//! `scan` cuts a unit into statements. `unit` declares every global name before it reads any data
//! or code, so that a name may be used above its declaration. An error costs one statement.

mod function;
mod instruction;
mod literal;
mod scan;
mod statement;
mod unit;

use std::ops::Range;

use super::{Unit, VERSION};
use crate::diagnostics::catalogue::tac as codes;
use crate::diagnostics::{Code, Diagnostic, Diagnostics, Place};
use crate::source::Location;
use scan::{Kind, Scanner, UnitText};
use statement::Statement;

/// Reads and verifies each unit in `text`, which is the file `name` and starts at offset `base` of
/// the source buffer. `None` means that errors were reported.
pub fn read(
    text: &[u8],
    name: &str,
    base: u32,
    diagnostics: &mut Diagnostics,
) -> Option<Vec<Unit>> {
    let mut reporter = Reporter {
        diagnostics,
        base,
        errors: 0,
    };
    let mut scanner = Scanner::new(text, name);
    let mut programs = Vec::new();
    loop {
        let unit = scanner.unit();
        if unit.statements.is_empty() && !unit.is_complete && !programs.is_empty() {
            return programs.into_iter().collect();
        }
        let statements = reporter.check(frame(&unit))?;
        programs.push(unit::read(unit.files.clone(), &statements, &mut reporter));
    }
}

/// Checks that a unit is whole and of our version, and returns the statements inside it.
fn frame<'a>(unit: &'a UnitText) -> Parse<Vec<Statement<'a>>> {
    let mut statements =
        (unit.statements.iter()).map(|range| Statement::new(&unit.tokens[range.clone()]));
    let first = statements.next();
    match first.map(|first| first.tokens()) {
        Some([tac, version]) if tac.is("tac") && version.is(&VERSION.to_string()) => {}
        Some([tac, version, ..]) if tac.is("tac") && version.kind == Kind::Number => {
            let message = format!(
                "unknown version of three-address code: `tac {}`",
                version.text()
            );
            let error = Error::new(codes::UNKNOWN_VERSION, version.range(), message);
            return Err(error.help(format!("this tacc reads `tac {VERSION}`")));
        }
        _ => {
            let range = first.map_or(0..0, |first| first.range());
            let message = format!("three-address code must begin with the line `tac {VERSION}`");
            return Err(Error::new(codes::UNKNOWN_VERSION, range, message));
        }
    }
    let statements: Vec<_> = statements.collect();
    let begins_a_unit = |statement: &&Statement| matches!(statement.tokens(), [tac, version] if tac.is("tac") && version.kind == Kind::Number);
    let cut = match statements.iter().find(begins_a_unit) {
        Some(next_unit) => next_unit.range(),
        None if unit.is_complete => return Ok(statements),
        None => unit.tokens[unit.tokens.len() - 1].range(),
    };
    let error = Error::new(
        codes::CUT_SHORT,
        cut,
        "the unit stops here without its `end tac` line",
    );
    Err(error.help("if tacc wrote this file, it has been cut short: compile the source again"))
}

/// A mistake at some offsets of the text.
struct Error {
    code: &'static Code,
    range: Range<u32>,
    message: String,
    help: Option<String>,
}

type Parse<T = ()> = Result<T, Error>;

impl Error {
    fn new(code: &'static Code, range: Range<u32>, message: impl Into<String>) -> Self {
        Self {
            code,
            range,
            message: message.into(),
            help: None,
        }
    }

    fn help(self, help: impl Into<String>) -> Self {
        Self {
            help: self.help.or_else(|| Some(help.into())),
            ..self
        }
    }
}

struct Reporter<'a> {
    diagnostics: &'a mut Diagnostics,
    base: u32,
    errors: usize,
}

impl Reporter<'_> {
    fn report(&mut self, error: Error) {
        let place = Place::Bytes {
            base: Location::at(self.base + error.range.start),
            offset: 0,
            length: error.range.end - error.range.start,
        };
        let diagnostic = Diagnostic::new(error.code, place, error.message);
        self.diagnostics
            .report(error.help.iter().fold(diagnostic, Diagnostic::help));
        self.errors += 1;
    }

    /// The value, or nothing once the error has been reported.
    fn check<T>(&mut self, result: Parse<T>) -> Option<T> {
        result.map_err(|error| self.report(error)).ok()
    }
}
