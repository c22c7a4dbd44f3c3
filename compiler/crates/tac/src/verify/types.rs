//! Checks a type, and the class that a value of it is passed in.

use super::violation::{Verdict, broken, wrong_type};
use crate::{BlockClass, Type};
use base::diagnostics::catalogue::tac as codes;

#[inline]
pub fn well_formed(ty: Type) -> Verdict {
    match ty {
        Type::Block { align, .. } if !align.is_power_of_two() => broken(
            codes::OUT_OF_RANGE,
            format!("the alignment of `{ty}` is not a power of two"),
        ),
        Type::Block { size, .. } if i64::try_from(size).is_err() => broken(
            codes::OUT_OF_RANGE,
            format!("`{ty}` is too large for an `i64` offset"),
        ),
        _ => Ok(()),
    }
}

/// Checks the class of a value that is passed. A call that drops its result has no type here.
#[inline]
pub fn classed(ty: Option<Type>, class: Option<BlockClass>) -> Verdict {
    match (ty, class) {
        (_, None) => Ok(()),
        (Some(ty), Some(class)) if class.suits(ty) => Ok(()),
        (_, Some(class)) => {
            let value = ty.map_or("a dropped result".to_owned(), |ty| format!("`{ty}`"));
            let words = class.words().join(", ");
            wrong_type(format!("{value} cannot be passed `in({words})`"))
        }
    }
}
