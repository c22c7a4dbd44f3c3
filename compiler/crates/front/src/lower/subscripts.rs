//! Describes subscripts for a checked run: which array is indexed, and whether that needs a check.
//!
//! A run already checks every access against the bounds of its whole object. That misses
//! `grid[0][5]` in an `int grid[3][3]`, so an index into a row or a member array gets a check of
//! its own.

use compact_str::{CompactString, format_compact};

use crate::check::Checked;
use crate::check::tree::{ExprId, ExprKind};
use crate::check::types::{Length, TagKind, TypeKind};
use crate::parser::operators::BinaryOperator::Add;
use crate::symbols::SymbolTable;
use tac::Subscript;

/// The length that an index into `array` must stay below, if it takes a check of its own.
pub fn checked_length(unit: &Checked, array: ExprId) -> Option<Length> {
    let TypeKind::Array(element, length) = unit.types.kind(unit[array].ty) else {
        return None;
    };
    let is_checked = match unit[array].kind {
        _ if matches!(length, Length::Unknown | Length::Fixed(0)) => false,
        ExprKind::Member(..) => !is_trailing(unit, array),
        ExprKind::Dereference(_) => true,
        // A whole object has its bounds checked anyway. But a report can work the index out from
        // the address only if it knows the size of an element.
        _ => unit.types.fixed_size(element).is_none(),
    };
    is_checked.then_some(length)
}

/// The array that a pointer has decayed from.
pub fn decayed(unit: &Checked, pointer: ExprId) -> Option<ExprId> {
    match unit[pointer].kind {
        ExprKind::Address(array)
            if unit.types.is_array(unit[array].ty)
                && unit.types.pointee(unit[pointer].ty) != Some(unit[array].ty) =>
        {
            Some(array)
        }
        _ => None,
    }
}

/// The first subscript of an lvalue: the `[i]` of `a[i].b[j]`.
pub fn first(unit: &Checked, symbols: &SymbolTable, mut lvalue: ExprId) -> Option<Subscript> {
    let (mut indexed, mut offset) = (None, 0_u64);
    loop {
        if let ExprKind::Member(object, member) = unit[lvalue].kind {
            offset = offset.wrapping_add(unit.types.members[member].offset);
            lvalue = object;
        } else if let Some(start) = subscripted(unit, lvalue) {
            let array = decayed(unit, start);
            (indexed, offset) = (array.or(Some(start)), 0);
            let Some(array) = array else { break };
            lvalue = array;
        } else {
            break;
        }
    }
    Some(describe(unit, symbols, indexed?, offset))
}

/// Describes a subscript of `indexed`, which is an array or a pointer.
pub fn describe(unit: &Checked, symbols: &SymbolTable, indexed: ExprId, offset: u64) -> Subscript {
    let (stride, is_pointer) = match unit.types.kind(unit[indexed].ty) {
        TypeKind::Array(element, _) => (unit.types.fixed_size(element), false),
        TypeKind::Pointer(element) => (unit.types.fixed_size(element), true),
        _ => (None, true),
    };
    let whole = subscripted(unit, indexed).map(|pointer| decayed(unit, pointer).unwrap_or(pointer));
    let name = match (name(unit, symbols, indexed), whole) {
        (Some(name), _) => format_compact!("`{name}`"),
        (None, Some(whole)) if let Some(name) = name(unit, symbols, whole) => {
            format_compact!("this row of `{name}`")
        }
        (None, Some(_)) => CompactString::const_new("this row"),
        (None, None) if is_pointer => CompactString::const_new("the pointer"),
        (None, None) => CompactString::const_new("the array"),
    };
    Subscript {
        name,
        is_pointer,
        stride: stride.unwrap_or(0),
        offset,
    }
}

/// The pointer `p` of `p[i]`, or of `*(p + i + j)`.
fn subscripted(unit: &Checked, lvalue: ExprId) -> Option<ExprId> {
    let ExprKind::Dereference(sum) = unit[lvalue].kind else {
        return None;
    };
    let start = |&sum: &ExprId| match unit[sum].kind {
        ExprKind::Offset(Add, start, _) => Some(start),
        _ => None,
    };
    std::iter::successors(start(&sum), start).last()
}

fn name<'s>(unit: &Checked, symbols: &'s SymbolTable, expr: ExprId) -> Option<&'s str> {
    let symbol = match unit[expr].kind {
        ExprKind::Local(id) => unit.tree.locals[id].name,
        ExprKind::Object(id) => unit.globals.objects[id].name,
        ExprKind::Member(_, id) => unit.types.members[id].name.map(|name| name.symbol),
        _ => None,
    };
    symbol.map(|symbol| symbols.name(symbol))
}

/// Whether a member is the last of a struct that is behind a pointer or in a union. Programs often
/// allocate more elements than such an array declares (the "struct hack").
fn is_trailing(unit: &Checked, mut lvalue: ExprId) -> bool {
    let mut is_in_union = false;
    while let ExprKind::Member(object, member) = unit[lvalue].kind {
        let position = unit.types.members[member].position as usize;
        match unit.types.record(unit[object].ty) {
            Some(tag) if tag.kind == TagKind::Union => is_in_union = true,
            Some(tag) if position + 1 < tag.members.len() => return false,
            _ => {}
        }
        lvalue = object;
    }
    let array = subscripted(unit, lvalue).and_then(|pointer| decayed(unit, pointer));
    array.is_none() && (is_in_union || matches!(unit[lvalue].kind, ExprKind::Dereference(_)))
}
