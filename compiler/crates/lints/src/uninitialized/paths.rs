//! What is known at one point of a function, and how that combines where paths meet.

/// One bit for each tracked variable.
pub type Set = u128;

#[derive(Clone, Copy)]
pub struct Paths {
    pub is_reached: bool,
    /// No path to here has stored into these.
    pub uninitialized: Set,
    /// These are uninitialized on some path, and no later condition can have excluded that path.
    pub maybe_uninitialized: Set,
}

impl Paths {
    pub const NONE: Self = Self {
        is_reached: false,
        uninitialized: 0,
        maybe_uninitialized: 0,
    };
    /// A point that control may reach from anywhere, so that nothing is known.
    pub const UNKNOWN: Self = Self {
        is_reached: true,
        ..Self::NONE
    };

    pub fn meet(self, other: Self) -> Self {
        match (self.is_reached, other.is_reached) {
            (false, _) => other,
            (_, false) => self,
            _ => Self {
                is_reached: true,
                uninitialized: self.uninitialized & other.uninitialized,
                maybe_uninitialized: self.maybe_uninitialized
                    | other.maybe_uninitialized
                    | (self.uninitialized ^ other.uninitialized),
            },
        }
    }

    /// The state after a condition, which may exclude the uninitialized path, as in `if (found) x =
    /// 1; … if (found) use(x);`.
    pub fn tested(self) -> Self {
        Self {
            maybe_uninitialized: 0,
            ..self
        }
    }

    pub fn forget(&mut self, variables: Set) {
        self.uninitialized &= !variables;
        self.maybe_uninitialized &= !variables;
    }
}
