//! Locals that are read before they have been given a value (6.3.2.1p2).
//!
//! One forward pass over a function's tree keeps two sets: the variables that are uninitialized on
//! every path to the current point, and those that are on only some.
//!
//! ```text
//! int a, b;         every path: a b
//! if (c) a = 1;     every path: b      some path: a
//! use(a, b);        `b` is uninitialized, and `a` may be
//! ```
//!
//! A loop is walked once, as its first iteration. Where that is not enough, as after a label or once
//! a variable's address is taken, the variable is no longer tracked, and gets no warning.

mod first_mentions;
mod paths;
mod variables;
mod walk;

use base::diagnostics::Level;
pub use first_mentions::FirstMentions;
use front::check::Checked;
use front::check::report::{Reporter, code};
use front::check::source_text::edit;
use front::check::tree::Block;
use front::parser::operators::BinaryOperator;
use front::tac::assembly::is_output;
use variables::{Certainty, Finding};

/// Without `-Wall`, the pass runs only if some variable `is_read_first`: see [`FirstMentions`].
pub fn lint_uninitialized(unit: &Checked, reporter: &Reporter, body: Block, is_read_first: bool) {
    // The tree does not show the store that an output of `asm` makes.
    let mut operands = (unit.tree.assemblies.values()).flat_map(|assembly| &assembly.operands);
    if operands.any(|operand| is_output(&operand.constraint)) {
        return;
    }
    let level = if is_read_first {
        Level::Always
    } else {
        Level::All
    };
    if reporter.may_show(code::UNINITIALIZED, level)
        || reporter.may_show(code::MAYBE_UNINITIALIZED, Level::Always)
    {
        for finding in walk::find_uninitialized_reads(unit, body) {
            report(unit, reporter, finding);
        }
    }
}

#[cold]
fn report(unit: &Checked, reporter: &Reporter, finding: Finding) {
    let local = &unit.tree.locals[finding.local];
    let name = local
        .name
        .map_or("", |symbol| reporter.symbols.name(symbol));
    let start = match finding.update {
        _ if !unit.types.is_arithmetic(local.ty) => None,
        Some(BinaryOperator::Add | BinaryOperator::Subtract | BinaryOperator::BitOr) => Some(0),
        Some(BinaryOperator::Multiply) => Some(1),
        _ => None,
    };
    let advice = match start {
        Some(start) => format!("declare it with `= {start}`"),
        None if unit.types.is_pointer(local.ty) => {
            "first point it at an object, or at memory from `malloc`".to_owned()
        }
        None if unit.types.is_scalar(local.ty) => "give it one where it is declared".to_owned(),
        None => "to start it at zero, declare it with `= {0}`".to_owned(),
    };
    let (code, level, problem) = match finding.certainty {
        Certainty::FirstMention if unit.types.is_scalar(local.ty) => {
            (code::UNINITIALIZED, Level::Always, "has no value yet")
        }
        Certainty::FirstMention | Certainty::EveryPath => {
            (code::UNINITIALIZED, Level::All, "has no value yet")
        }
        Certainty::SomePath => (
            code::MAYBE_UNINITIALIZED,
            Level::Always,
            "has no value on one of the paths that lead here",
        ),
    };
    let end = reporter.sources.expansions.written_at(local.location) + name.len() as u32;
    let rest = reporter.sources.text_from(end);
    let is_plain =
        !local.location.is_from_macro() && matches!(rest.trim_ascii_start(), [b';' | b',', ..]);
    let replacement = start
        .filter(|_| is_plain)
        .and_then(|start| edit(end..end, &format!(" = {start}")));
    let message = format!("`{name}` is read, but {problem}; {advice}");
    reporter.report_with(code, unit.extent(finding.read), message, |diagnostic| {
        diagnostic
            .only_at(level)
            .label(local.location, "declared here")
            .fix_it([replacement])
    });
}
