//! The `__atomic_` and `__sync_` builtins. Each becomes a read or a write of an `_Atomic` lvalue,
//! or a compare-and-exchange. Every one is sequentially consistent, which any
//! weaker order allows.

use super::integers::operator;
use crate::check::tree::{ExprId, ExprKind};
use crate::check::types::{Qualifiers, Type};
use crate::check::typing::atomics::{
    SEQUENTIALLY_CONSISTENT, atomic_update, compare_exchange, retry,
};
use crate::check::typing::rewrite::Rewrite;
use crate::dialect::builtins::{Arithmetic, AtomicOperation};

/// What an argument after the first must be.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum AtomicOperand {
    Value,
    /// A pointer to a value.
    Pointer,
}

/// The arguments between the object's address and the memory orders.
pub const fn operands(operation: AtomicOperation) -> &'static [AtomicOperand] {
    use AtomicOperand::{Pointer, Value};
    use AtomicOperation::*;
    match operation {
        Load | TestAndSet | Clear | Release | Fence | IsLockFree => &[],
        Store | Exchange | FetchThen(_) | ThenFetch(_) => &[Value],
        LoadIndirect | StoreIndirect => &[Pointer],
        ExchangeIndirect | CompareExchangeIndirect => &[Pointer, Pointer],
        CompareExchange => &[Pointer, Value],
        CompareAndSwap | CompareAndSwapValue => &[Value, Value],
    }
}

/// `address` points to an object of type `ty`, and each of `operands` is a value or an lvalue of
/// that type. Gives the result, if there is one.
pub fn rewrite(
    rewrite: &mut Rewrite,
    operation: AtomicOperation,
    address: ExprId,
    ty: Type,
    operands: &[ExprId],
) -> Option<ExprId> {
    use AtomicOperation::*;
    let object = rewrite.node(
        ExprKind::Dereference(address),
        ty.with_qualifiers(Qualifiers::ATOMIC),
    );
    match (operation, operands) {
        (Load, _) => return Some(rewrite.node(ExprKind::Convert(object), ty)),
        (LoadIndirect, &[result]) => rewrite.assign(result, object),
        (Store | StoreIndirect, &[value]) => rewrite.assign(object, value),
        (Exchange, &[value]) => return Some(retry(rewrite, object, |_, _| value)),
        (ExchangeIndirect, &[value, result]) => {
            let old = retry(rewrite, object, |_, _| value);
            rewrite.assign(result, old);
        }
        (CompareExchange | CompareExchangeIndirect, &[expected, desired]) => {
            return Some(compare_exchange(rewrite, object, expected, desired));
        }
        (CompareAndSwap | CompareAndSwapValue, &[expected, desired]) => {
            let seen = rewrite.variable(expected);
            let succeeds = compare_exchange(rewrite, object, seen, desired);
            if operation == CompareAndSwap {
                return Some(succeeds);
            }
            rewrite.run(succeeds);
            return Some(seen);
        }
        (FetchThen(arithmetic) | ThenFetch(arithmetic), &[value]) => {
            return Some(fetch(
                rewrite,
                object,
                arithmetic,
                value,
                matches!(operation, FetchThen(_)),
            ));
        }
        (TestAndSet, _) => {
            let one = rewrite.int(1);
            let old = retry(rewrite, object, |_, _| one);
            return Some(rewrite.cast(old, Type::BOOL));
        }
        _ => {
            let zero = rewrite.int(0);
            rewrite.assign(object, zero);
        }
    }
    None
}

pub fn fence(rewrite: &mut Rewrite) {
    let order = rewrite.int(SEQUENTIALLY_CONSISTENT);
    let call = rewrite.call("atomic_thread_fence", Type::VOID, &[order]);
    rewrite.run(call);
}

/// An atomic `object op= value` that yields the old or the new value. A pointer moves by bytes.
fn fetch(
    rewrite: &mut Rewrite,
    object: ExprId,
    arithmetic: Arithmetic,
    value: ExprId,
    yields_old_value: bool,
) -> ExprId {
    let ty = rewrite.unit.ty(object);
    let operator = operator(arithmetic);
    let is_pointer = rewrite.unit.types.is_pointer(ty);
    if matches!(arithmetic, Arithmetic::Add | Arithmetic::Subtract)
        || (arithmetic != Arithmetic::Nand && !is_pointer)
    {
        let (within, value) = match is_pointer {
            true => (rewrite.unit.types.pointer_to(Type::CHAR), value),
            false => (
                rewrite.unit.types.promoted(ty),
                rewrite.cast(value, rewrite.unit.types.promoted(ty)),
            ),
        };
        return atomic_update(rewrite, object, operator, value, within, yields_old_value);
    }
    let compute = |rewrite: &mut Rewrite, old| {
        let old = if is_pointer {
            rewrite.cast(old, Type::SIZE)
        } else {
            old
        };
        let mut new = rewrite.binary(old, operator, value);
        if arithmetic == Arithmetic::Nand {
            new = rewrite.node(ExprKind::Complement(new), rewrite.unit.ty(new));
        }
        rewrite.cast(new, ty)
    };
    let old = retry(rewrite, object, compute);
    if yields_old_value {
        old
    } else {
        compute(rewrite, old)
    }
}
