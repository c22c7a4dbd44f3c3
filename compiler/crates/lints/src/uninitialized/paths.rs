//! What is known at one point of a function, and how that combines where paths meet.

/// One bit for each variable that is being followed.
pub type Set = u128;

#[derive(Clone, Copy)]
pub struct Paths {
    pub is_reached: bool,
    /// No path to here has stored into these.
    pub unset: Set,
    /// Some branch has left these unset, and no test since then can have turned that path away.
    pub sometimes_unset: Set,
}

impl Paths {
    pub const NONE: Self = Self {
        is_reached: false,
        unset: 0,
        sometimes_unset: 0,
    };
    /// Control may come from anywhere.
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
                unset: self.unset & other.unset,
                sometimes_unset: self.sometimes_unset
                    | other.sometimes_unset
                    | (self.unset ^ other.unset),
            },
        }
    }

    /// Past a test, as in `if (found) x = 1; … if (found) use(x);`, the unset path may be gone.
    pub fn tested(self) -> Self {
        Self {
            sometimes_unset: 0,
            ..self
        }
    }

    pub fn forget(&mut self, variables: Set) {
        self.unset &= !variables;
        self.sometimes_unset &= !variables;
    }
}
