//! The labels, loops and `switch` that a jump can go to from the current point of a function.

use std::collections::BTreeMap;
use std::ops::Range;

use cranelift_entity::EntityRef;
use rustc_hash::FxHashMap;

use crate::check::tree::{CleanupsId, ExprId, LabelId, Switch};
use crate::check::types::Type;
use crate::parser::ast::{Name, TokenId};
use crate::symbols::Symbol;

#[derive(Default)]
pub struct JumpTargets {
    pub label_count: usize,
    pub labels: Vec<NamedLabel>,
    /// Which of `labels` each name means.
    by_name: FxHashMap<Symbol, usize>,
    /// The names that `__label__` has redeclared, each with the label it hides and the depth of its
    /// block.
    hidden: Vec<(Symbol, Option<usize>, u32)>,
    pub uses: Vec<LabelUse>,
    /// How many cleanups are still in scope after a `break`, and after a `continue`. `None` where
    /// that jump is not allowed.
    pub breaks: Option<usize>,
    pub continues: Option<usize>,
    pub switch: Option<OpenSwitch>,
    /// Where every computed `goto` goes first, and the temporary that holds its address.
    pub dispatch: Option<(LabelId, ExprId)>,
    /// Each scope that no jump may enter from outside, with the indices of the `uses` inside it.
    pub barriers: Vec<(Barrier, Range<usize>)>,
    /// The barriers in scope, each with the depth of its block.
    open_barriers: Vec<(usize, u32)>,
    /// The call for each variable in scope that has a `cleanup`, and the depth of its block.
    pub cleanups: Vec<(ExprId, u32)>,
}

pub struct NamedLabel {
    pub id: LabelId,
    pub definition: Option<LabelDefinition>,
    pub has_address: bool,
}

#[derive(Clone, Copy)]
pub struct LabelDefinition {
    pub name: Name,
    /// The innermost barrier there.
    pub barrier: Option<usize>,
    /// How many cleanups are in scope there.
    pub cleanups: usize,
    /// It is not inside an operand that is never evaluated.
    pub is_lowered: bool,
}

/// A `goto name` or an `&&name`.
pub struct LabelUse {
    pub name: Name,
    pub label: usize,
    pub is_jump: bool,
    /// Every cleanup in scope at the `goto`, innermost first, until the label is known.
    pub cleanups: Option<CleanupsId>,
}

pub struct OpenSwitch {
    pub ty: Type,
    pub table: Switch,
    /// The `case` ranges so far: maps the first value of each to its last value and its token.
    pub seen: BTreeMap<i128, (i128, TokenId)>,
    pub default_at: Option<TokenId>,
    pub barrier: Option<usize>,
}

/// The start of a scope that no jump may enter from outside.
#[derive(Clone, Copy)]
pub enum Barrier {
    /// 6.8.6.1p1: a name of variably modified type.
    VariablyModified(Name),
    Cleanup(Name),
    StatementExpression(TokenId),
}

impl JumpTargets {
    pub fn add_barrier(&mut self, barrier: Barrier, depth: u32) {
        self.open_barriers.push((self.barriers.len(), depth));
        self.barriers.push((barrier, self.uses.len()..usize::MAX));
    }

    /// The innermost barrier in scope.
    pub fn barrier(&self) -> Option<usize> {
        self.open_barriers.last().map(|&(barrier, _)| barrier)
    }

    #[inline]
    pub fn leave_scope(&mut self, depth: u32) {
        while let Some((barrier, _)) = self.open_barriers.pop_if(|&mut (_, block)| block >= depth) {
            self.barriers[barrier].1.end = self.uses.len();
        }
        while let Some((name, outer, _)) = self.hidden.pop_if(|&mut (.., block)| block >= depth) {
            self.by_name.remove(&name);
            self.by_name.extend(outer.map(|outer| (name, outer)));
        }
    }

    /// How many cleanups are in scope after an exit from the statement that is about to be checked.
    pub fn exit(&self) -> Option<usize> {
        Some(self.cleanups.len())
    }

    /// The calls that a jump makes if it leaves only `kept` cleanups in scope.
    pub fn cleanups_down_to(&self, kept: usize) -> Vec<ExprId> {
        self.cleanups[kept..]
            .iter()
            .rev()
            .map(|&(call, _)| call)
            .collect()
    }

    pub fn new_label(&mut self) -> LabelId {
        self.label_count += 1;
        LabelId::new(self.label_count - 1)
    }

    /// The index in `labels` of the one that a name means here.
    pub fn named_label(&mut self, name: Symbol) -> usize {
        if !self.by_name.contains_key(&name) {
            let id = self.new_label();
            self.by_name.insert(name, self.labels.len());
            self.labels.push(NamedLabel {
                id,
                definition: None,
                has_address: false,
            });
        }
        self.by_name[&name]
    }

    /// `__label__ name;` makes the name mean a new label until the block ends.
    pub fn declare_local_label(&mut self, name: Symbol, depth: u32) {
        self.hidden.push((name, self.by_name.remove(&name), depth));
    }
}
