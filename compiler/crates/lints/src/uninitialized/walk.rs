//! Takes the statements and expressions of a function in the order in which they run.

use std::mem::replace;

use rustc_hash::FxHashSet;

use super::paths::Paths;
use super::variables::{Finding, Variables};
use crate::operation::unconverted;
use crate::statements::never_returns;
use base::arena::recurse;
use front::check::Checked;
use front::check::constants::initial_constant;
use front::check::tree::{
    Block, ExprId, ExprKind, Initial, InitializerId, LabelId, LocalId, StatementKind, Switch,
};
use front::check::types::Qualifiers;
use front::parser::operators::BinaryOperator::{Comma, LogicalAnd, LogicalOr};

pub fn find_uninitialized_reads(unit: &Checked, body: Block) -> Vec<Finding> {
    let mut walk = Walk {
        unit,
        variables: Variables::new(),
        breaks: Paths::NONE,
        continues: Paths::NONE,
        switch: None,
        jumps: 0,
    };
    walk.block(body);
    walk.variables.findings
}

struct Walk<'a> {
    unit: &'a Checked,
    variables: Variables,
    /// The paths that have taken a `break`, and a `continue`, of the innermost statement for those.
    breaks: Paths,
    continues: Paths,
    switch: Option<OpenSwitch>,
    /// How many jumps have been walked.
    jumps: usize,
}

struct OpenSwitch {
    entry: Paths,
    /// The depth of the region that is its body.
    depth: usize,
    cases: FxHashSet<LabelId>,
}

impl Walk<'_> {
    fn block(&mut self, block: Block) {
        let outer = self.variables.count();
        for statement in &self.unit.tree.statements[block.range()] {
            recurse(|| self.statement(statement.kind));
        }
        self.variables.keep(outer);
    }

    fn statement(&mut self, kind: StatementKind) {
        match kind {
            StatementKind::Expression(expr) => self.effects(expr),
            StatementKind::Declare(local, initial) => self.declaration(local, initial),
            StatementKind::Block(block) => self.block(block),
            StatementKind::If {
                condition,
                then,
                otherwise,
            } => self.choice(
                condition,
                |walk| walk.block(then),
                |walk| walk.block(otherwise),
            ),
            StatementKind::While {
                condition,
                step,
                body,
            } => self.any_loop(|walk| {
                let [stays, leaves] = condition
                    .map_or([walk.variables.paths, Paths::NONE], |condition| {
                        walk.test(condition)
                    });
                let end = walk.region(stays, |walk| walk.block(body));
                walk.region(end.meet(walk.continues), |walk| {
                    step.into_iter().for_each(|step| walk.effects(step))
                });
                leaves
            }),
            StatementKind::Do { body, condition } => self.any_loop(|walk| {
                let end = walk.region(walk.variables.paths, |walk| walk.block(body));
                walk.region(end.meet(walk.continues), |walk| {
                    walk.variables.paths = walk.test(condition)[1]
                })
            }),
            StatementKind::Switch { value, table, body } => {
                self.value(value);
                self.branching(|walk| walk.switch(value, &walk.unit.tree.switches[table], body));
            }
            StatementKind::Label(label) => self.label(label),
            StatementKind::Break => self.breaks = self.jump().meet(self.breaks),
            StatementKind::Continue => self.continues = self.jump().meet(self.continues),
            StatementKind::Goto(_) => _ = self.jump(),
            StatementKind::Return(value) => {
                value.into_iter().for_each(|value| self.value(value));
                self.jump();
            }
            StatementKind::Asm(id) => {
                for operand in &self.unit.tree.assemblies[id].operands {
                    self.value(operand.value);
                }
            }
            StatementKind::Cleanups(_) => {}
        }
    }

    fn declaration(&mut self, local: LocalId, initial: Initial) {
        let declared = &self.unit.tree.locals[local];
        let outer = self.variables.count();
        // `longjmp` may come back to a `volatile` variable that has been set since.
        let is_tracked =
            declared.name.is_some() && !declared.ty.qualifiers().contains(Qualifiers::VOLATILE);
        if is_tracked && !matches!(initial, Initial::Parts(_)) {
            self.variables
                .declare(local, self.unit.types.is_scalar(declared.ty));
        }
        match initial {
            Initial::None => return,
            // `int x = x;` is an idiom that asks for no warning.
            Initial::Value(value) if self.is_local(value, local) => {}
            Initial::Value(value) => self.value(value),
            Initial::Parts(parts) => self.initializer(parts),
        }
        self.variables.keep(outer);
    }

    fn initializer(&mut self, id: InitializerId) {
        let initializer = &self.unit.tree.initializers[id];
        let parts = initializer.parts.iter().map(|part| part.value);
        (initializer.setup.iter().copied().chain(parts)).for_each(|value| self.value(value));
    }

    /// An `if` or a `?:`.
    fn choice(
        &mut self,
        test: ExprId,
        then: impl FnOnce(&mut Self),
        otherwise: impl FnOnce(&mut Self),
    ) {
        self.branching(|walk| {
            let [holds, fails] = walk.test(test);
            walk.region(holds, then).meet(walk.region(fails, otherwise))
        });
    }

    /// Walks a loop. `first_round` walks one iteration, and returns the paths that leave by the
    /// condition.
    fn any_loop(&mut self, first_round: impl FnOnce(&mut Self) -> Paths) {
        let outer =
            [&mut self.breaks, &mut self.continues].map(|paths| replace(paths, Paths::NONE));
        self.variables.enter_loop();
        self.branching(|walk| {
            let mut after = first_round(walk).meet(walk.breaks);
            // A variable stored in a loop counts as initialized after it. The exception is a flag
            // that only ever gets one value, as in `if (a[i] == key) found = 1;`, which needs
            // another to start with.
            let flags =
                (after.uninitialized | after.maybe_uninitialized) & walk.variables.stored_flags();
            after.forget(walk.variables.stored);
            after.maybe_uninitialized |= flags;
            after
        });
        self.variables.leave_loop();
        [self.breaks, self.continues] = outer;
    }

    fn switch(&mut self, value: ExprId, table: &Switch, body: Block) -> Paths {
        // With a constant value, most of the cases are dead.
        if initial_constant(self.unit, value).is_some() {
            self.variables.stop_tracking_all();
        }
        let labels = (table.cases.iter().map(|&(_, label)| label))
            .chain(table.ranges.iter().map(|&(.., label)| label));
        let entry = self.variables.paths.tested();
        let open = OpenSwitch {
            entry,
            depth: self.variables.depth() + 1,
            cases: labels.chain(table.default).collect(),
        };
        let outer = (
            self.switch.replace(open),
            replace(&mut self.breaks, Paths::NONE),
        );
        let after = self
            .region(Paths::NONE, |walk| walk.block(body))
            .meet(self.breaks);
        (self.switch, self.breaks) = outer;
        // A `switch` with no `default` is trusted to list every value.
        if after.is_reached || table.default.is_some() {
            after
        } else {
            entry
        }
    }

    fn label(&mut self, label: LabelId) {
        let variables = &mut self.variables;
        match &self.switch {
            Some(open) if open.depth == variables.depth() && open.cases.contains(&label) => {
                variables.paths = variables.paths.meet(open.entry);
                variables.leave_region();
                variables.enter_region();
            }
            _ => variables.stop_tracking_all(),
        }
    }

    /// Ends the paths that have come here, and gives them.
    fn jump(&mut self) -> Paths {
        self.jumps += 1;
        replace(&mut self.variables.paths, Paths::NONE)
    }

    /// Walks code whose paths split and join again. If none of them jumps away, a variable that was
    /// maybe uninitialized before it, and is not stored into, still is.
    fn branching(&mut self, walk: impl FnOnce(&mut Self) -> Paths) {
        let before = self.variables.paths;
        let jumps = self.jumps;
        let stored_before = replace(&mut self.variables.stored, 0);
        self.variables.paths = walk(self);
        if self.jumps == jumps {
            self.variables.paths.maybe_uninitialized |=
                before.maybe_uninitialized & !self.variables.stored;
        }
        self.variables.stored |= stored_before;
    }

    /// Walks code that only some paths take, and gives the paths at its end.
    fn region(&mut self, entry: Paths, walk: impl FnOnce(&mut Self)) -> Paths {
        self.variables.paths = entry;
        self.variables.enter_region();
        walk(self);
        self.variables.leave_region();
        self.variables.paths
    }

    /// The paths on which a condition holds, and those on which it fails.
    fn test(&mut self, condition: ExprId) -> [Paths; 2] {
        match self.unit[condition].kind {
            ExprKind::Not(operand) => {
                let [holds, fails] = recurse(|| self.test(operand));
                [fails, holds]
            }
            ExprKind::Binary(operator @ (LogicalAnd | LogicalOr), left, right) => {
                let settles = usize::from(operator == LogicalAnd);
                let (first, mut both) = (recurse(|| self.test(left)), [Paths::NONE; 2]);
                self.region(first[1 - settles], |walk| {
                    both = recurse(|| walk.test(right))
                });
                both[settles] = both[settles].meet(first[settles]).tested();
                both
            }
            _ => {
                self.value(condition);
                let paths = self.variables.paths.tested();
                match initial_constant(self.unit, condition).map(|value| value.is_true()) {
                    Some(true) => [paths, Paths::NONE],
                    Some(false) => [Paths::NONE, paths],
                    None => [paths; 2],
                }
            }
        }
    }

    /// An expression whose value is dropped. `(void)x` reads nothing.
    fn effects(&mut self, expr: ExprId) {
        self.object(expr);
    }

    fn value(&mut self, expr: ExprId) {
        recurse(|| self.operation(expr));
    }

    fn operation(&mut self, expr: ExprId) {
        use ExprKind::*;
        let unit = self.unit;
        match unit[expr].kind {
            Local(_) | Member(..) | Dereference(_) => {
                // A whole struct may be copied while it is uninitialized.
                if let Some(local) = self
                    .object(expr)
                    .filter(|_| unit.types.is_scalar(unit.ty(expr)))
                {
                    self.variables.read(local, expr, None);
                }
            }
            Address(object) => {
                if let Some(local) = self.object(object) {
                    self.variables.stop_tracking(local);
                }
            }
            Assign(target, value) => {
                if !matches!(unit[target].kind, Local(local) if self.is_local(value, local)) {
                    self.value(value);
                }
                let constant = match unit[unconverted(unit, value)].kind {
                    ExprKind::Integer(bits) => Some(bits),
                    _ => None,
                };
                self.object(target)
                    .into_iter()
                    .for_each(|local| self.variables.store(local, constant));
            }
            Update {
                operator,
                target,
                value,
                ..
            } => {
                self.value(value);
                if let Some(local) = self.object(target) {
                    self.variables.read(local, target, Some(operator));
                    self.variables.store(local, None);
                }
            }
            Convert(operand) if unit[expr].ty.is_void() => self.effects(operand),
            Convert(operand) | Negate(operand) | Complement(operand) | Not(operand)
            | VaStart(operand) | VaArg(operand) => self.value(operand),
            Binary(LogicalAnd | LogicalOr, ..) => self.choice(expr, |_| {}, |_| {}),
            Binary(Comma, first, second) => {
                self.effects(first);
                self.value(second);
            }
            Binary(_, left, right)
            | Offset(_, left, right)
            | Difference(left, right)
            | Pair(left, right) => {
                self.value(left);
                self.value(right);
            }
            Conditional(test, then, otherwise) => {
                self.choice(test, |walk| walk.value(then), |walk| walk.value(otherwise))
            }
            Call(callee, arguments) => {
                self.value(callee);
                (arguments.as_slice(&unit.tree.arguments).iter())
                    .for_each(|&argument| self.value(argument));
                if never_returns(unit, expr) {
                    self.jump();
                }
            }
            Literal(_, parts) => self.initializer(parts),
            Statements(block) => self.block(block),
            Integer(_) | Floating(_) | Float80(..) | String(_) | Object(_) | Function(_)
            | SizeOf(_) => {}
            Invalid => self.variables.stop_tracking_all(),
        }
    }

    /// Walks an lvalue without reading it. Returns the local that it is, or is a member or element
    /// of.
    fn object(&mut self, mut expr: ExprId) -> Option<LocalId> {
        let unit = self.unit;
        loop {
            expr = unit.whole_object(expr);
            let mut pointer = match unit[expr].kind {
                ExprKind::Local(local) => return Some(local),
                ExprKind::Dereference(pointer) => pointer,
                _ => break,
            };
            if let ExprKind::Offset(_, base, index) = unit[pointer].kind {
                self.value(index);
                pointer = base;
            }
            let ExprKind::Address(array) = unit[pointer].kind else {
                expr = pointer;
                break;
            };
            expr = array;
        }
        self.value(expr);
        None
    }

    fn is_local(&self, expr: ExprId, local: LocalId) -> bool {
        matches!(self.unit[expr].kind, ExprKind::Local(named) if named == local)
    }
}
