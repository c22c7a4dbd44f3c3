//! The list of passes, and a choice among them.

use std::str::FromStr;

use super::edits::Edits;
use super::{
    coalesce, combine, constants, copies, dead, fold, induction, invariants, jumps, postpone,
    returns, subexpressions, unreachable,
};
use crate::flow::Procedure;

/// One round of `-O`. The loop passes come last, when the others have cleared their way.
#[rustfmt::skip]
const ALL: [Pass; 13] = [
    Pass { name: "coalesce", run: coalesce::run },
    Pass { name: "constants", run: constants::run },
    Pass { name: "fold", run: fold::run },
    Pass { name: "jumps", run: jumps::run },
    Pass { name: "returns", run: returns::run },
    Pass { name: "unreachable", run: unreachable::run },
    Pass { name: "subexpressions", run: subexpressions::run },
    Pass { name: "copies", run: copies::run },
    Pass { name: "combine", run: combine::run },
    Pass { name: "dead", run: dead::run },
    Pass { name: "postpone", run: postpone::run },
    Pass { name: "invariants", run: invariants::run },
    Pass { name: "induction", run: induction::run },
];

#[derive(Clone, Copy, Debug)]
pub(super) struct Pass {
    pub name: &'static str,
    pub run: fn(&Procedure, &mut Edits),
}

/// Which passes the optimizer runs. Parsing a list such as `"fold,dead"` gives just those, once
/// each and in that order.
#[derive(Clone, Debug)]
pub struct Passes {
    pub(super) list: Vec<Pass>,
    pub(super) repeats: bool,
}

impl Passes {
    /// `-O`: all of them, again and again until little changes.
    pub fn all() -> Self {
        Self {
            list: ALL.into(),
            repeats: true,
        }
    }
}

/// A name that is not a pass's. The message lists those that are.
#[derive(Debug, thiserror::Error)]
#[error("no pass is named `{0}`; the passes are {names}", names = ALL.map(|pass| pass.name).join(", "))]
pub struct UnknownPass(String);

impl FromStr for Passes {
    type Err = UnknownPass;

    fn from_str(names: &str) -> Result<Self, UnknownPass> {
        let find = |name: &str| {
            let pass = ALL.into_iter().find(|pass| pass.name == name);
            pass.ok_or_else(|| UnknownPass(name.into()))
        };
        Ok(Self {
            list: names.split(',').map(find).collect::<Result<_, _>>()?,
            repeats: false,
        })
    }
}
