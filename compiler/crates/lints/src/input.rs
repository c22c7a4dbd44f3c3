//! Input that can run past the end of the array that takes it.

use crate::call::Call;
use base::diagnostics::Level;
use front::check::Checked;
use front::check::globals::Linkage;
use front::check::report::{Reporter, code};
use front::check::source_text::{edit, quote, start};
use front::check::tree::{ExprId, ExprKind};
use front::check::types::{Length, TypeKind};
use front::lexer::TokenKind;

/// A program's own `gets` may be anything, so only the library's is sure to be unsafe.
#[inline]
pub fn lint_gets(unit: &Checked, reporter: &Reporter, call: &Call) {
    let Call {
        function, callee, ..
    } = *call;
    if let &[buffer] = call.arguments
        && !call.is_defined
        && function.linkage == Linkage::External
        && reporter.symbols.name(function.name) == "gets"
    {
        let is_sure = function.is_implicit || reporter.sources.is_system(function.location);
        let call = match (
            quote(reporter, unit.extent(buffer)),
            array_length(unit, buffer),
        ) {
            (Some(name), Some(_)) => format!("fgets({name}, sizeof {name}, stdin)"),
            _ => "fgets(buffer, size, stdin)".to_owned(),
        };
        let message = format!(
            "`gets` is unsafe, as a long line runs past the end of the array; write `{call}`"
        );
        reporter.report_with(code::GETS, unit.extent(callee), message, |diagnostic| {
            diagnostic
                .only_at(if is_sure { Level::Always } else { Level::All })
                .note("`fgets` keeps the newline at the end of the line")
        });
    }
}

/// A `%s` or `%[` of `scanf` whose width is missing, or too large for `target`. The conversion
/// starts `offset` bytes into `format`.
pub fn lint_scan_width(
    unit: &Checked,
    reporter: &Reporter,
    format: ExprId,
    offset: usize,
    conversion: &str,
    target: ExprId,
) {
    let letters = conversion[1..].trim_start_matches(|character: char| character.is_ascii_digit());
    if !letters.starts_with(['s', '[']) {
        return;
    }
    let digits = &conversion[1..conversion.len() - letters.len()];
    let room = array_length(unit, target).map(|length| length - 1);
    let problem = match (digits.parse::<u64>(), room) {
        (Err(_), _) => {
            "takes input of any length, which can run past the end of the array".to_owned()
        }
        (Ok(width), Some(room)) if width > room => {
            format!(
                "can store {width} characters and a zero, but the array holds {}",
                room + 1
            )
        }
        _ => return,
    };
    let advice = match room {
        Some(room) => format!("write `%{room}{letters}`"),
        None => format!("give it a width, as in `%19{letters}` for 20 bytes"),
    };
    let replacement = room
        .zip(percent_sign(unit, reporter, format, offset))
        .and_then(|(room, at)| edit(at + 1..at + 1 + digits.len() as u32, &room.to_string()));
    let message = format!("`{conversion}` {problem}; {advice}").replace('\n', "\\n");
    reporter.report_with(
        code::SCANF_WIDTH,
        unit.extent(target),
        message,
        |diagnostic| diagnostic.fix_it([replacement]),
    );
}

/// Where the source has the `%` that is `offset` bytes into a format, if that is one short literal.
fn percent_sign(unit: &Checked, reporter: &Reporter, format: ExprId, offset: usize) -> Option<u32> {
    let at = unit.extent(format);
    if at.first != at.last
        || reporter.kind(at.first) != TokenKind::String
        || reporter.is_from_macro(at.first)
    {
        return None;
    }
    let written = quote(reporter, at)?;
    let meant = unit.literal_text(format)?;
    let count = |text: &[u8]| memchr::memchr_iter(b'%', text).count();
    let (index, _) = written.match_indices('%').nth(count(&meant[..offset]))?;
    (count(written.as_bytes()) == count(meant)).then_some(start(reporter, at.first) + index as u32)
}

/// The length of the array that a pointer has just decayed from, if it can hold any text.
fn array_length(unit: &Checked, mut pointer: ExprId) -> Option<u64> {
    while let ExprKind::Convert(inner) = unit[pointer].kind {
        pointer = inner;
    }
    let ExprKind::Address(array) = unit[pointer].kind else {
        return None;
    };
    match unit.types.kind(unit[array].ty) {
        TypeKind::Array(_, Length::Fixed(length @ 2..)) => Some(length),
        _ => None,
    }
}
