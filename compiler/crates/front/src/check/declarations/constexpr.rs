//! What `constexpr` asks of an object's type and of its initializer (C23 6.7.2).

use rustc_hash::FxHashSet;

use super::initializers::constants::add_constant;
use super::initializers::parts::Subobject;
use crate::check::checked::Checked;
use crate::check::constants::rules::{check_integer_operands, exact_value};
use crate::check::constants::{constant, convert_constant, initial_constant};
use crate::check::globals::{Constant, Datum, Part};
use crate::check::report::{Reporter, code};
use crate::check::tree::ExprId;
use crate::check::types::{Qualifiers, Type, Types, truncate};
use crate::parser::ast::Extent;

/// Neither the object nor any part of it may be atomic, `volatile`, `restrict` or variably modified.
pub fn check_constexpr_type(unit: &Checked, reporter: &Reporter, ty: Type, at: Extent) {
    let types = &unit.types;
    let mut pending = vec![ty];
    let mut seen = FxHashSet::default();
    while let Some(part) = pending.pop() {
        if !(part.qualifiers() - Qualifiers::CONST).is_empty() || types.is_variably_modified(part) {
            let verb = if part == ty { "be" } else { "hold" };
            let spelled = reporter.spell(unit, part);
            let message = format!("a `constexpr` object cannot {verb} a `{spelled}`");
            return reporter.report(code::BAD_STORAGE_CLASS, at, message);
        }
        let element = types.innermost_element(part);
        if let Some(record) = types.record(element).filter(|_| seen.insert(element)) {
            pending.extend(record.members.iter().map(|&id| types.members[id].ty));
        }
    }
}

/// Checks a value as it is `written`, and as it has been `converted` to initialize `target`.
/// One that is not constant at all is left to the caller.
pub fn check_constexpr_value(
    unit: &Checked,
    reporter: &Reporter,
    target: Subobject,
    written: ExprId,
    converted: ExprId,
) {
    let types = &unit.types;
    let from = unit.ty(written);
    let to = unit.ty(converted);
    if !types.is_arithmetic(to) && !types.is_pointer(to) {
        return;
    }
    let message = if (types.is_integer(to) && !types.is_integer(from))
        || (types.is_complex(from) && !types.is_complex(to))
    {
        let [from, to] = [from, to].map(|ty| reporter.spell(unit, ty));
        format!("a `constexpr` object of type `{to}` cannot take a `{from}` without a cast")
    } else if constant(unit, written).is_none() && initial_constant(unit, written).is_some() {
        "a `constexpr` object cannot take its value from a `const` variable or an array".to_owned()
    } else if exact_value(unit, written).is_err() {
        "a `constexpr` object's value cannot overflow its type".to_owned()
    } else if types.is_pointer(to) {
        if constant(unit, converted).is_none_or(|address| !address.is_true()) {
            return;
        }
        "a `constexpr` pointer must be null".to_owned()
    } else if keeps_value(unit, reporter, target, written, converted) {
        if types.is_integer(to) && constant(unit, written).is_some() {
            check_integer_operands(unit, reporter, written);
        }
        return;
    } else {
        let holder = match target.bits {
            Some(bits) => format!("a bit-field of width {}", bits.width),
            None => format!("`{}`", reporter.spell(unit, to)),
        };
        format!("a `constexpr` object must hold its value exactly, and this does not fit {holder}")
    };
    reporter.report(code::BAD_INITIALIZER, unit.extent(written), message);
}

/// A string may initialize a `constexpr` array of the other signedness only if it is all ASCII.
pub fn check_constexpr_string(
    unit: &Checked,
    reporter: &Reporter,
    bytes: &[u8],
    [character, element]: [Type; 2],
    at: Extent,
) {
    if unit.types.is_signed(character) != unit.types.is_signed(element) && !bytes.is_ascii() {
        let message = format!(
            "a `constexpr` object must hold its value exactly, and a `{}` of this string does not fit `{}`",
            reporter.spell(unit, character),
            reporter.spell(unit, element.unqualified())
        );
        reporter.report(code::BAD_INITIALIZER, at, message);
    }
}

fn keeps_value(
    unit: &Checked,
    reporter: &Reporter,
    target: Subobject,
    written: ExprId,
    converted: ExprId,
) -> bool {
    // A complex number has two parts.
    let [before, after] = [written, converted].map(|value| {
        let mut parts = Vec::new();
        add_constant(unit, reporter, Part::at(0, value), &mut parts);
        parts
    });
    let types = &unit.types;
    before.iter().zip(&after).all(|(before, after)| {
        match (before.value, after.value, target.bits) {
            (Datum::Scalar(from, x), Datum::Scalar(to, Constant::Integer(y)), Some(bits)) => {
                let kept = truncate(y, bits.width.into(), types.is_signed(to));
                are_equal(types, (from, x), (to, Constant::Integer(kept)))
            }
            (Datum::Scalar(from, x), Datum::Scalar(to, y), _) => {
                are_equal(types, (from, x), (to, y))
            }
            _ => true,
        }
    })
}

/// Whether two constants are the same number, or both NaN.
fn are_equal(types: &Types, (from, x): (Type, Constant), (to, y): (Type, Constant)) -> bool {
    let widened = |value, ty| convert_constant(types, value, ty, Type::LONG_DOUBLE);
    match (widened(x, from), widened(y, to)) {
        (Some(Constant::Float80(a)), Some(Constant::Float80(b))) => {
            // Converting back finds the bits of an `__int128` that `long double` lacks.
            (a.is_nan() && b.is_nan())
                || (a == b && convert_constant(types, y, to, from) == Some(x))
        }
        _ => true,
    }
}
