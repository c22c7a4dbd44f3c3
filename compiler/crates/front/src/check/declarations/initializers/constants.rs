//! Turns the parts of a static initializer into data.

use crate::check::checked::Checked;
use crate::check::constants::stored::{bit_range, filled_by, stored_parts};
use crate::check::constants::{constant_place, initial_constant};
use crate::check::globals::{Base, Constant, Datum, Definition, Part};
use crate::check::report::Reporter;
use crate::check::tree::{ExprId, ExprKind};
use base::arena::recurse;

/// Evaluates one part of a static initializer into `data`. Returns false if it is not constant.
pub fn add_constant(
    unit: &Checked,
    reporter: &Reporter,
    part: Part<ExprId>,
    data: &mut Vec<Part<Datum>>,
) -> bool {
    let Part {
        offset,
        bits,
        value,
    } = part;
    let ty = unit.ty(value);
    let mut add_inner =
        |inner: &Part<ExprId>| recurse(|| add_constant(unit, reporter, inner.within(offset), data));
    let value = match unit[value].kind {
        ExprKind::String(id) => Datum::String(id),
        ExprKind::Pair(real, imaginary) => {
            let size = unit.types.align(ty).into();
            return add_inner(&Part::at(0, real)) && add_inner(&Part::at(size, imaginary));
        }
        // As in gcc, a compound literal counts as its own initializer.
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
            data.extend(parts.iter().map(|part| part.within(offset)));
            return true;
        }
        ExprKind::Member(..) | ExprKind::Dereference(_) if !unit.types.is_scalar(ty) => {
            return add_subobject(unit, value, offset, data).is_some();
        }
        _ => match initial_constant(unit, value) {
            Some(Constant::Address(Base::Object(id), _))
                if unit.globals.objects[id].is_automatic =>
            {
                return false;
            }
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

/// Copies a struct, a union or a complex number from within a `constexpr` object.
fn add_subobject(
    unit: &Checked,
    value: ExprId,
    offset: u64,
    data: &mut Vec<Part<Datum>>,
) -> Option<()> {
    let (id, start) = constant_place(unit, value)?;
    let size = unit.types.fixed_size(unit.ty(value))?;
    let parts = stored_parts(unit, id, bit_range(start, None, size))
        .filter(|_| unit.globals.objects[id].is_constexpr)?;
    for &part in parts {
        // A part lies outside the subobject only if it belongs to another member of a union.
        let within = part.offset.checked_sub(start)?;
        if filled_by(unit, &part).end > bit_range(start, None, size).end {
            return None;
        }
        data.push(Part {
            offset: offset.saturating_add(within),
            ..part
        });
    }
    Some(())
}
