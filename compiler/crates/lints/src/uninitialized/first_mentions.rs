//! A quick filter for the flow analysis: is some scalar local mentioned, in the order of the
//! source, before it has been initialized, assigned to or had its address taken? Few functions
//! have one, and without `-Wall` only those are analysed.

use cranelift_entity::{EntityRef, SecondaryMap};

use front::check::Checked;
use front::check::tree::{ExprId, ExprKind, Initial, LocalId, StatementKind};

pub struct FirstMentions {
    /// For each local, the index of the first node at which it has a value.
    has_value_from: SecondaryMap<LocalId, usize>,
    pub is_read_first: bool,
}

impl FirstMentions {
    pub fn new(unit: &Checked) -> Self {
        let mut has_value_from = SecondaryMap::new();
        has_value_from.resize(unit.tree.locals.len());
        for statement in &unit.tree.statements {
            if let StatementKind::Declare(local, initial) = statement.kind
                && unit.types.is_scalar(unit.tree.locals[local].ty)
            {
                has_value_from[local] = match initial {
                    Initial::None => usize::MAX,
                    Initial::Value(value) => value.index() + 1,
                    Initial::Parts(_) => 0,
                };
            }
        }
        Self {
            has_value_from,
            is_read_first: false,
        }
    }

    #[inline]
    pub fn read(&mut self, unit: &Checked, name: ExprId) {
        if let ExprKind::Local(local) = unit[name].kind {
            self.is_read_first |= name.index() < self.has_value_from[local];
        }
    }

    #[inline]
    pub fn store(&mut self, unit: &Checked, name: ExprId) {
        if let ExprKind::Local(local) = unit[name].kind {
            self.has_value_from[local] = 0;
        }
    }
}
