//! Lowers statements to labels and jumps.

use super::builder::Target;
use super::function::{Exit, FunctionLowering};
use super::lvalue::Lvalue;
use super::record::Step;
use crate::check::tree::{
    Block, ExprId, Initial, Initializer, InitializerId, LocalId, Statement, StatementKind, SwitchId,
};
use crate::check::types::Size;
use base::arena::recurse;
use tac::{Instruction, Operand, Relation, Role, Variable};

impl FunctionLowering<'_> {
    pub(super) fn statements(&mut self, block: Block) {
        recurse(|| {
            for &statement in &self.unit.tree.statements[block.range()] {
                self.statement(statement);
            }
        });
    }

    fn statement(&mut self, Statement { kind, location }: Statement) {
        self.builder.location = location;
        self.record(Step::BeginStatement);
        match kind {
            StatementKind::Expression(expr) => self.effect(expr),
            StatementKind::Declare(local, initial) => self.declare(local, initial),
            StatementKind::Block(block) => self.scope(block),
            StatementKind::If {
                condition,
                then,
                otherwise,
            } => self.if_statement(condition, then, otherwise),
            StatementKind::While {
                condition,
                step,
                body,
            } => self.while_loop(condition, step, body),
            StatementKind::Do { body, condition } => self.do_loop(body, condition),
            StatementKind::Switch { value, table, body } => self.switch(value, table, body),
            StatementKind::Label(label) => self.builder.place_backward_label(label.into()),
            StatementKind::Goto(label) => {
                self.builder.jump(label.into());
                self.record(Step::Goto);
            }
            StatementKind::Cleanups(calls) => self.unit.tree.cleanups[calls]
                .iter()
                .for_each(|&call| self.effect(call)),
            StatementKind::Asm(id) => self.assembly(id),
            StatementKind::Break => self.leave(self.break_target),
            StatementKind::Continue => self.leave(self.continue_target),
            StatementKind::Return(result) => {
                let value = result.map(|result| self.value(result));
                self.builder.location = location;
                self.builder.emit(Instruction::Return(value));
                if let Some(result) = result {
                    self.record(Step::Operation(result, Role::None));
                }
            }
        }
        self.record(Step::EndStatement);
    }

    /// `{ int x; … }`, where the address of `x` is taken:
    ///
    /// ```text
    /// …
    /// expire x
    /// ```
    fn scope(&mut self, block: Block) {
        let outer = self.in_scope.len();
        self.record(Step::BeginBlock);
        self.statements(block);
        self.expire_from(outer);
        self.record(Step::EndBlock);
        self.in_scope.truncate(outer);
    }

    /// `break` or `continue`, out of the scope of such an `x`:
    ///
    /// ```text
    /// expire x
    /// goto L1
    /// ```
    fn leave(&mut self, exit: Option<Exit>) {
        /// Keeps the code linear in size, however many locals and `break`s a loop has.
        const MOST_EXPIRED: usize = 64;
        let Exit { target, locals } = exit.expect("the checker found a statement to leave");
        self.expire_from(locals.max(self.in_scope.len().saturating_sub(MOST_EXPIRED)));
        self.builder.jump(target);
    }

    /// Emits `expire` for each local from `first` on whose address has been taken, so that a run
    /// can tell when a pointer to it dangles.
    fn expire_from(&mut self, first: usize) {
        for index in first..self.in_scope.len() {
            let local = self.in_scope[index];
            if self.builder.is_addressed[local] && self.builder.is_reachable() {
                self.builder.emit(Instruction::Expire(local));
            }
        }
    }

    fn exit(&self, target: Target) -> Exit {
        let locals = self.in_scope.len();
        Exit { target, locals }
    }

    /// `int x = e;`, and `int a[n];`:
    ///
    /// ```text
    /// x = e
    ///
    /// t1 = n * 4
    /// a = allocate t1
    /// ```
    fn declare(&mut self, local: LocalId, initial: Initial) {
        let variable = self.local(local);
        let ty = self.unit.tree.locals[local].ty;
        if let Variable::Local(id) = variable {
            self.in_scope.push(id);
            self.record(Step::Declaration {
                local: id,
                lacks_initializer: matches!(initial, Initial::None),
            });
        }
        match initial {
            Initial::None if self.unit.types.size(ty) == Size::Variable => {
                let size = self.size_of(ty);
                self.builder.emit(Instruction::Allocate {
                    target: variable,
                    size,
                });
            }
            Initial::None => {}
            Initial::Value(value) => {
                let value = self.value(value);
                self.builder.store(Lvalue::of(variable), value);
            }
            Initial::Parts(parts) => self.initialize(variable, parts),
        }
    }

    /// Stores each value of an initializer, after clearing the variable if they do not fill it.
    ///
    /// `int a[3] = {x, y};`:
    ///
    /// ```text
    /// clear a
    /// a[0] = x
    /// a[4] = y
    /// ```
    pub(super) fn initialize(&mut self, variable: Variable, parts: InitializerId) {
        let unit = self.unit;
        let ty = self.builder.type_of(variable);
        let Initializer { setup, parts } = &unit.tree.initializers[parts];
        setup.iter().for_each(|&step| self.effect(step));
        let whole = parts.iter().filter(|part| part.bits.is_none());
        let covered: u64 = whole
            .filter_map(|part| unit.types.fixed_size(unit[part.value].ty))
            .sum();
        match ty {
            _ if covered == ty.size() => {}
            tac::Type::Block { .. } => self.builder.emit(Instruction::Clear(variable)),
            tac::Type::Scalar(scalar) => {
                let zero = self.builder.integer(tac::Scalar::I32, 0);
                let zero = self.builder.convert(zero, scalar);
                self.builder.store(Lvalue::of(variable), zero);
            }
        }
        for part in parts {
            let value = self.value(part.value);
            self.builder
                .store(Lvalue::of(variable).member(part.offset, part.bits), value);
        }
    }

    /// `if (condition) then else otherwise`:
    ///
    /// ```text
    ///     ifFalse condition goto L1
    ///     then
    ///     goto L2
    /// L1: otherwise
    /// L2:
    /// ```
    fn if_statement(&mut self, condition: ExprId, then: Block, otherwise: Block) {
        let (skip, end) = (self.builder.new_target(), self.builder.new_target());
        self.branch(condition, false, skip);
        self.statements(then);
        if !otherwise.range().is_empty() {
            self.builder.jump(end);
        }
        self.builder.place_label(skip);
        self.statements(otherwise);
        self.builder.place_label(end);
    }

    /// `while (condition) body`, or `for (; condition; step) body`:
    ///
    /// ```text
    /// L1: ifFalse condition goto L3
    ///     body
    /// L2: step
    ///     goto L1
    /// L3:
    /// ```
    fn while_loop(&mut self, condition: Option<ExprId>, step: Option<ExprId>, body: Block) {
        let top = self.builder.new_target();
        let end = self.builder.new_target();
        let location = self.builder.location;
        let next = if step.is_some() {
            self.builder.new_target()
        } else {
            top
        };
        self.builder.place_backward_label(top);
        if let Some(condition) = condition {
            self.branch(condition, false, end);
        }
        self.loop_body(body, end, next);
        self.builder.location = location;
        if let Some(step) = step {
            self.builder.place_label(next);
            self.effect(step);
        }
        self.builder.jump(top);
        self.builder.place_label(end);
    }

    /// `do body while (condition);`:
    ///
    /// ```text
    /// L1: body
    /// L2: if condition goto L1
    /// L3:
    /// ```
    fn do_loop(&mut self, body: Block, condition: ExprId) {
        let top = self.builder.new_target();
        let next = self.builder.new_target();
        let end = self.builder.new_target();
        self.builder.place_backward_label(top);
        self.loop_body(body, end, next);
        self.builder.place_label(next);
        self.branch(condition, true, top);
        self.builder.place_label(end);
    }

    fn loop_body(&mut self, body: Block, end: Target, next: Target) {
        let outer = (
            self.break_target.replace(self.exit(end)),
            self.continue_target.replace(self.exit(next)),
        );
        self.statements(body);
        (self.break_target, self.continue_target) = outer;
    }

    /// `switch (value) { case 1: a; default: b; }`:
    ///
    /// ```text
    ///     switch value
    ///         case 1 goto L1
    ///         default goto L2
    /// L1: a
    /// L2: b
    /// L3:
    /// ```
    fn switch(&mut self, selector: ExprId, table: SwitchId, body: Block) {
        let value = self.value(selector);
        let end = self.builder.new_target();
        let table = &self.unit.tree.switches[table];
        for &(first, last, label) in &table.ranges {
            self.jump_if_within(value, first, last, label.into());
        }
        let cases = table
            .cases
            .iter()
            .map(|&(value, label)| (value, self.builder.label(label.into())))
            .collect();
        let default = self.builder.label(table.default.map_or(end, Target::from));
        let table = self
            .builder
            .body
            .switches
            .push(tac::Switch { cases, default });
        self.builder.emit(Instruction::Switch { value, table });
        self.record(Step::Operation(selector, Role::None));
        let outer = self.break_target.replace(self.exit(end));
        self.statements(body);
        self.break_target = outer;
        self.builder.place_label(end);
    }

    /// `case first ... last:` is tested before the `switch`:
    ///
    /// ```text
    ///     if value < first goto L1
    ///     if value <= last goto target
    /// L1:
    /// ```
    fn jump_if_within(&mut self, value: Operand, first: u128, last: u128, target: Target) {
        let builder = &mut self.builder;
        let sense = true;
        let (tac::Type::Scalar(ty), past) = (builder.type_of(value), builder.new_target()) else {
            unreachable!("the checker allows only an integer here")
        };
        for (relation, bound, target) in [
            (Relation::Less, first, past),
            (Relation::LessEqual, last, target),
        ] {
            let right = builder.integer(ty, bound);
            let label = builder.label(target);
            builder.emit(Instruction::IfCompare {
                sense,
                relation,
                left: value,
                right,
                label,
            });
        }
        builder.place_label(past);
    }
}
