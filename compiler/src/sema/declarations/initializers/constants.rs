//! Turns the parts of a static initializer into data.

use crate::arena::recurse;
use crate::sema::checked::Checked;
use crate::sema::constants::{initial_constant, integer_constant};
use crate::sema::globals::{Base, Constant, Datum, Definition, Part};
use crate::sema::report::{Reporter, code};
use crate::sema::tree::{ExprId, ExprKind};

/// Adds the constants that one part of a static initializer stands for, unless it is not constant.
pub fn add_constant(
    unit: &Checked,
    reporter: &Reporter,
    Part {
        offset,
        bits,
        value,
    }: Part<ExprId>,
    data: &mut Vec<Part<Datum>>,
) -> bool {
    let ty = unit.ty(value);
    let mut add_inner = |part: &Part<ExprId>| {
        recurse(|| {
            add_constant(
                unit,
                reporter,
                Part {
                    offset: offset.saturating_add(part.offset),
                    ..*part
                },
                data,
            )
        })
    };
    let value = match unit[value].kind {
        ExprKind::String(id) => Datum::String(id),
        ExprKind::Pair(real, imaginary) => {
            let size = unit.types.align(ty).into();
            return [(0, real), (size, imaginary)]
                .map(|(offset, value)| Part {
                    offset,
                    bits: None,
                    value,
                })
                .iter()
                .all(add_inner);
        }
        // Like gcc, take a compound literal for the braces that it holds.
        ExprKind::Literal(_, id) if bits.is_none() => {
            reporter.report_extension(unit.extent(value), "a compound literal as a constant");
            return unit.tree.initializers[id].parts.iter().all(&mut add_inner);
        }
        ExprKind::Object(id)
            if bits.is_none()
                && (unit.globals.objects[id].name.is_none()
                    || unit.globals.objects[id].is_constexpr) =>
        {
            let object = &unit.globals.objects[id];
            let Definition::Initialized(parts) = &object.definition else {
                return false;
            };
            if !object.is_constexpr {
                reporter.report_extension(unit.extent(value), "a compound literal as a constant");
            }
            data.extend(parts.iter().map(|&part| Part {
                offset: offset.saturating_add(part.offset),
                ..part
            }));
            return true;
        }
        _ => match initial_constant(unit, value) {
            Some(Constant::Address(..)) if bits.is_some() => return false,
            Some(Constant::Address(Base::Function(_), offset)) if offset != 0 => return false,
            Some(constant) => Datum::Scalar(ty, constant),
            None => return false,
        },
    };
    data.push(Part {
        offset,
        bits,
        value,
    });
    true
}

/// C23 6.7.2: the conversion of a `constexpr` object's value must not change it.
pub fn check_exact(unit: &Checked, reporter: &Reporter, value: ExprId) {
    if let ExprKind::Convert(written) = unit[value].kind
        && unit.extent(written) == unit.extent(value)
        && let (Some(before), Some(after)) = (
            integer_constant(unit, written),
            integer_constant(unit, value),
        )
        && before != after
    {
        let message = format!(
            "a `constexpr` object must hold its value exactly, and {before} does not fit `{}`",
            reporter.spell(unit, unit.ty(value))
        );
        reporter.report(code::BAD_INITIALIZER, unit.extent(value), message);
    }
}
