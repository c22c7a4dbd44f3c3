//! The tracked variables, and the effect of each read and store on them.
//!
//! A read in a loop may seem uninitialized only because the walk has not yet met the store that an
//! earlier iteration makes. So a later store in the loop cancels the warning, unless the store can
//! be reached only through such a read:
//!
//! ```text
//! for (…) { if (i > 0) use(last); last = a[i]; }      cancelled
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

/// A counter that orders the events of the walk: stores, and the starts of regions and loops.
type Time = u32;

struct Variable {
    local: LocalId,
    is_scalar: bool,
    /// How many loops enclose its declaration. Each iteration of those has a new variable.
    loops_outside: usize,
    last_store: Option<Time>,
    /// The constant that every store so far has given it.
    only_value: Option<u64>,
    /// Its first uninitialized read, with the start of the outermost loop whose later stores can
    /// cancel that.
    finding: Option<(Finding, Option<Time>)>,
    /// The depth and start of the region in which it was read uninitialized. The rest of that
    /// region is reached only through the read.
    after_read: Option<(usize, Time)>,
}

pub struct Variables {
    pub paths: Paths,
    /// The variables that have been stored into since the walk last emptied this.
    pub stored: Set,
    /// The start of each open region: a stretch of code that is entered only at its top, and may be
    /// skipped.
    regions: Vec<Time>,
    loops: Vec<Time>,
    clock: Time,
    /// The tracked variables in scope. A variable's index here is its bit in a [`Set`].
    tracked: Vec<Variable>,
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
            tracked: Vec::new(),
            indices: SecondaryMap::new(),
            findings: Vec::new(),
        }
    }

    pub fn declare(&mut self, local: LocalId, is_scalar: bool) {
        let index = self.tracked.len();
        if index < Set::BITS as usize {
            self.indices[local] = Some(index as u8);
            self.paths.forget(1 << index);
            self.paths.uninitialized |= 1 << index;
            self.tracked.push(Variable {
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
        self.tracked.len()
    }

    /// Ends the scope of all but the first `count`.
    pub fn keep(&mut self, count: usize) {
        for variable in self.tracked.drain(count..) {
            self.indices[variable.local] = None;
            self.findings
                .extend(variable.finding.map(|(finding, _)| finding));
        }
    }

    pub fn read(&mut self, local: LocalId, read: ExprId, update: Option<BinaryOperator>) {
        let Some(index) = self.indices[local].filter(|_| self.paths.is_reached) else {
            return;
        };
        let variable = &mut self.tracked[usize::from(index)];
        let outermost_loop = self.loops.get(variable.loops_outside).copied();
        let certainty = match [self.paths.uninitialized, self.paths.maybe_uninitialized]
            .map(|set| set >> index & 1 == 1)
        {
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
        let variable = &mut self.tracked[usize::from(index)];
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
        let is_flag = |variable: &Variable| Set::from(variable.only_value.is_some());
        let flags = self.tracked.iter().enumerate();
        flags
            .map(|(index, variable)| is_flag(variable) << index)
            .sum::<Set>()
            & self.stored
    }

    /// For a variable whose address is taken: from here on, it may be stored into through a
    /// pointer.
    pub fn stop_tracking(&mut self, local: LocalId) {
        self.store(local, None);
        self.indices[local] = None;
    }

    /// For a point, such as a label, that control may reach from anywhere.
    pub fn stop_tracking_all(&mut self) {
        for index in 0..self.tracked.len() {
            self.tracked[index].after_read = None;
            self.stop_tracking(self.tracked[index].local);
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
