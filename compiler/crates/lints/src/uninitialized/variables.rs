//! The variables that are being followed, and what each read and store says of them.
//!
//! A read in a loop may find a variable unset only because the walk has yet to come to the store
//! of an earlier round. So a later store in that loop clears the read, unless control cannot get to
//! the store but through such a read:
//!
//! ```text
//! for (…) { if (i > 0) use(last); last = a[i]; }      cleared
//! for (…) { if (a[i] > most) most = a[i]; }           reported
//! ```

use cranelift_entity::SecondaryMap;

use super::paths::{Paths, Set};
use front::check::tree::{ExprId, LocalId};
use front::parser::operators::BinaryOperator;

#[derive(Clone, Copy)]
pub struct Finding {
    pub local: LocalId,
    pub read: ExprId,
    /// The `+` of `total += i`.
    pub update: Option<BinaryOperator>,
    pub certainty: Certainty,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Certainty {
    /// No store is even written before the read.
    FirstMention,
    EveryPath,
    SomePath,
}

/// The tick of the walk's clock at which something began or happened.
type Time = u32;

struct Variable {
    local: LocalId,
    is_scalar: bool,
    /// How many loops are around its declaration. Each round of those has a new variable.
    loops_outside: usize,
    last_store: Option<Time>,
    /// The constant that every store so far has given it.
    only_value: Option<u64>,
    /// With the outermost loop whose later stores can clear it.
    finding: Option<(Finding, Option<Time>)>,
    /// The region, by its depth and its start, whose rest follows a read that found it unset.
    after_read: Option<(usize, Time)>,
}

pub struct Variables {
    pub paths: Paths,
    /// The variables that have been stored into since the walk last emptied this.
    pub stored: Set,
    /// Each open stretch of code that is entered only at its top, and may be skipped.
    regions: Vec<Time>,
    loops: Vec<Time>,
    clock: Time,
    /// Those in scope. A variable's index here is its bit in a [`Set`].
    followed: Vec<Variable>,
    indices: SecondaryMap<LocalId, Option<u8>>,
    pub findings: Vec<Finding>,
}

impl Variables {
    pub fn new() -> Self {
        Self {
            paths: Paths::UNKNOWN,
            stored: 0,
            regions: vec![0],
            loops: Vec::new(),
            clock: 0,
            followed: Vec::new(),
            indices: SecondaryMap::new(),
            findings: Vec::new(),
        }
    }

    pub fn declare(&mut self, local: LocalId, is_scalar: bool) {
        let index = self.followed.len();
        if index < Set::BITS as usize {
            self.indices[local] = Some(index as u8);
            self.paths.forget(1 << index);
            self.paths.unset |= 1 << index;
            self.followed.push(Variable {
                local,
                is_scalar,
                loops_outside: self.loops.len(),
                last_store: None,
                only_value: None,
                finding: None,
                after_read: None,
            });
        }
    }

    pub fn count(&self) -> usize {
        self.followed.len()
    }

    /// Ends the scope of all but the first `count`.
    pub fn keep(&mut self, count: usize) {
        for variable in self.followed.drain(count..) {
            self.indices[variable.local] = None;
            self.findings.extend(variable.finding.map(|it| it.0));
        }
    }

    pub fn read(&mut self, local: LocalId, read: ExprId, update: Option<BinaryOperator>) {
        let Some(index) = self.indices[local].filter(|_| self.paths.is_reached) else {
            return;
        };
        let variable = &mut self.followed[usize::from(index)];
        let outermost_loop = self.loops.get(variable.loops_outside).copied();
        let certainty =
            match [self.paths.unset, self.paths.sometimes_unset].map(|it| it >> index & 1 == 1) {
                _ if outermost_loop.is_some() && variable.last_store > outermost_loop => return,
                [true, _] if variable.last_store.is_none() => Certainty::FirstMention,
                [true, _] => Certainty::EveryPath,
                [_, true] if variable.is_scalar => Certainty::SomePath,
                _ => return,
            };
        let finding = Finding {
            local,
            read,
            update,
            certainty,
        };
        variable.finding.get_or_insert((finding, outermost_loop));
        if certainty != Certainty::SomePath && !is_open(&self.regions, variable.after_read) {
            variable.after_read = self.regions.iter().copied().enumerate().next_back();
        }
    }

    pub fn store(&mut self, local: LocalId, constant: Option<u64>) {
        let Some(index) = self.indices[local] else {
            return;
        };
        let now = self.tick();
        let variable = &mut self.followed[usize::from(index)];
        if is_open(&self.regions, variable.after_read) {
            return;
        }
        let is_first = variable.last_store.replace(now).is_none();
        variable.only_value = constant.filter(|_| is_first || constant == variable.only_value);
        self.paths.forget(1 << index);
        self.stored |= 1 << index;
        if let Some((finding, Some(start))) = variable.finding
            && finding.certainty != Certainty::SomePath
            && self.loops.get(variable.loops_outside) == Some(&start)
        {
            (variable.finding, self.indices[local]) = (None, None);
        }
    }

    /// Those of [`Self::stored`] that have only ever been given one constant.
    pub fn stored_flags(&self) -> Set {
        let is_flag = |it: &Variable| Set::from(it.only_value.is_some());
        let flags = self.followed.iter().enumerate();
        flags.map(|(index, it)| is_flag(it) << index).sum::<Set>() & self.stored
    }

    /// From here on, it may be stored into through a pointer.
    pub fn let_go(&mut self, local: LocalId) {
        self.store(local, None);
        self.indices[local] = None;
    }

    /// At a point that control may come to from anywhere.
    pub fn let_all_go(&mut self) {
        for index in 0..self.followed.len() {
            self.followed[index].after_read = None;
            self.let_go(self.followed[index].local);
        }
        self.paths = Paths::UNKNOWN;
    }

    pub fn depth(&self) -> usize {
        self.regions.len()
    }

    pub fn enter_region(&mut self) {
        let now = self.tick();
        self.regions.push(now);
    }

    pub fn leave_region(&mut self) {
        self.regions.pop();
    }

    pub fn enter_loop(&mut self) {
        let now = self.tick();
        self.loops.push(now);
    }

    pub fn leave_loop(&mut self) {
        self.loops.pop();
    }

    fn tick(&mut self) -> Time {
        self.clock += 1;
        self.clock
    }
}

fn is_open(regions: &[Time], region: Option<(usize, Time)>) -> bool {
    region.is_some_and(|(depth, start)| regions.get(depth) == Some(&start))
}
