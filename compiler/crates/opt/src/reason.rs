//! Why a pass makes a change. Blocks are those of the code as the pass found it.

use smallvec::SmallVec;

use tac::{Constant, Label, Operand, Variable};

/// All the reasons for one change, such as one for each operand that it replaces.
#[derive(Default)]
pub struct Reasons(SmallVec<[Reason; 1]>);

impl Reasons {
    /// Adds a reason, unless it is there already.
    pub fn add(&mut self, reason: Reason) {
        if !self.0.contains(&reason) {
            self.0.push(reason);
        }
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn iter(&self) -> impl Iterator<Item = Reason> {
        self.0.iter().copied()
    }
}

impl From<Reason> for Reasons {
    fn from(reason: Reason) -> Self {
        Self([reason].into())
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Reason {
    /// This temporary was computed only to be copied.
    Coalesced(Variable),
    /// The instruction now does the work of the one that computes this variable.
    Combined(Variable),
    Folded,
    Identity(&'static str),
    /// The variable is known to have the value.
    Constant(Variable, Constant),
    /// The variable is a copy of the operand.
    Equals(Variable, Operand),
    /// A conditional jump goes one way only.
    Decided,
    /// The target's value is already in `holder`.
    Computed {
        target: Variable,
        holder: Operand,
        block: usize,
    },
    /// The variable's step now comes after the use of its old value.
    Postponed(Variable),
    Dead(Variable),
    NothingPointsAt(Variable),
    Unreachable(usize),
    UnusedLabel,
    JumpToJump(Label),
    JumpToReturn(Label),
    /// This block returns the same value.
    SameReturn(usize),
    JumpToNext,
    JumpOverJump,
    /// The value is the same all through the loop with this header.
    Invariant(usize),
    /// A jump into the loop with this header now goes to its preheader.
    Preheader(usize),
    /// The first value of a multiple of this induction variable.
    Multiple(Variable),
    /// `reduced` is kept in step with `basic`.
    Follows {
        reduced: Variable,
        basic: Variable,
    },
    /// The induction variable has no use left.
    Eliminated(Variable),
    /// A call's result must still be read, so that a run faults if the function returns none.
    ResultWanted(Variable),
    /// The first temporary takes the name of the second.
    Renamed(Variable, Variable),
}

impl Reason {
    /// Whether the new instruction does just what the old one did, with other names at most.
    pub const fn keeps_operation(self) -> bool {
        matches!(
            self,
            Self::Coalesced(_)
                | Self::Constant(..)
                | Self::Equals(..)
                | Self::Identity(_)
                | Self::Postponed(_)
                | Self::JumpToJump(_)
                | Self::JumpOverJump
        )
    }
}
