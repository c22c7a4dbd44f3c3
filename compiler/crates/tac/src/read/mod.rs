//! Reads the text of three-address code back into units, and verifies them.
//!
//! `scan` cuts a unit into statements. `unit` declares every global name before it reads any data
//! or code, so that a name may be used above its declaration. After an error, reading goes on
//! at the next statement.

mod error;
mod function;
mod globals;
mod instruction;
mod literal;
mod migrate;
mod scan;
mod scope;
mod statement;
mod traits;
mod unit;

use super::{LATEST_VERSION, Unit};
use base::diagnostics::Diagnostics;
use base::diagnostics::catalogue::tac as codes;
use error::{ErrorSink, ReadError, ReadResult};
use scan::{TacScanner, TacToken, TacTokenKind, UnitText};
use statement::TacStatement;

/// Reads and verifies each unit in `text`, which is the file `name` and starts at offset `base` of
/// the source text. `None` means that errors were reported.
pub fn read(
    text: &[u8],
    name: &str,
    base: u32,
    diagnostics: &mut Diagnostics,
) -> Option<Vec<Unit>> {
    let mut reporter = ErrorSink {
        diagnostics,
        base,
        errors: 0,
    };
    let mut scanner = TacScanner::new(text, name);
    let mut units = Vec::new();
    loop {
        let text = scanner.unit();
        if text.statements.is_empty() && !text.is_complete && !units.is_empty() {
            return units.into_iter().collect();
        }
        let (version, statements) = reporter.check(statements_of(&text))?;
        let unit = unit::read(text.files.clone(), &statements, &mut reporter);
        units.push(unit.and_then(|unit| reporter.check(within_version(unit, version, &text))));
    }
}

/// Checks that a unit is whole and of a version that we know, and returns that and the statements
/// inside it.
fn statements_of<'a>(unit: &'a UnitText) -> ReadResult<(u32, Vec<TacStatement<'a>>)> {
    let mut statements =
        (unit.statements.iter()).map(|range| TacStatement::new(&unit.tokens[range.clone()]));
    let first = statements.next();
    let known =
        |token: &TacToken| (1..=LATEST_VERSION).find(|version| token.is(&version.to_string()));
    let version = match first.map(|first| first.tokens()) {
        Some([tac, version])
            if tac.is("tac")
                && let Some(version) = known(version) =>
        {
            version
        }
        Some([tac, version, ..]) if tac.is("tac") && version.kind == TacTokenKind::Number => {
            let message = format!(
                "unknown version of three-address code: `tac {}`",
                version.text()
            );
            let error = ReadError::new(codes::UNKNOWN_VERSION, version.range(), message);
            return Err(error.help(format!("this tacc reads up to `tac {LATEST_VERSION}`")));
        }
        _ => {
            let range = first.map_or(0..0, |first| first.range());
            let message = "three-address code must begin with its version, such as `tac 1`";
            return Err(ReadError::new(codes::UNKNOWN_VERSION, range, message));
        }
    };
    let statements: Vec<_> = statements.collect();
    let begins_a_unit = |statement: &&TacStatement| matches!(statement.tokens(), [tac, version] if tac.is("tac") && version.kind == TacTokenKind::Number);
    let cut = match statements.iter().find(begins_a_unit) {
        Some(next_unit) => next_unit.range(),
        None if unit.is_complete => return Ok((version, statements)),
        None => unit.tokens[unit.tokens.len() - 1].range(),
    };
    let error = ReadError::new(
        codes::CUT_SHORT,
        cut,
        "the unit stops here without its `end tac` line",
    );
    Err(error.help("if tacc wrote this file, it has been cut short: compile the source again"))
}

/// Checks that a unit uses nothing newer than the `version` on its first line, which older readers
/// must be able to trust.
fn within_version(mut unit: Unit, version: u32, text: &UnitText) -> ReadResult<Unit> {
    let needed = unit.version();
    if needed > version && !(needed == 2 && migrate::uses_f64x(&text.tokens)) {
        let what = if needed == 2 {
            "a type or a trait"
        } else {
            "a qualifier, class, trait or instruction"
        };
        let message = format!("this unit has {what} that `tac {version}` lacks");
        let error = ReadError::new(codes::UNKNOWN_VERSION, text.tokens[1].range(), message);
        return Err(error.help(format!("begin it with `tac {needed}`")));
    }
    unit.knows_access = version >= 3;
    Ok(unit)
}
