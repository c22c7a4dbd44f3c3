//! Statements, as labels and jumps.

use super::function::{Code, Exit, Target};
use super::places::Place;
use crate::arena::recurse;
use crate::sema::tree::{
    Block, ExprId, Initial, InitializerId, LocalId, Statement, StatementKind, SwitchId,
};
use crate::sema::types::Size;
use crate::tac::{self, Instruction, Variable};

impl Code<'_, '_> {
    pub(super) fn statements(&mut self, block: Block) {
        recurse(|| {
            for &statement in &self.unit.statements[block.range()] {
                self.statement(statement);
            }
        });
    }

    fn statement(&mut self, Statement { kind, location }: Statement) {
        self.location = location;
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
            StatementKind::Label(label) => self.land_early(label.into()),
            StatementKind::Goto(label) => self.jump(label.into()),
            StatementKind::Break => self.leave(self.break_target),
            StatementKind::Continue => self.leave(self.continue_target),
            StatementKind::Return(value) => {
                let value = value.map(|value| self.value(value));
                self.location = location;
                self.emit(Instruction::Return(value));
            }
        }
    }

    fn scope(&mut self, block: Block) {
        let outer = self.in_scope.len();
        self.statements(block);
        self.expire_from(outer);
        self.in_scope.truncate(outer);
    }

    fn leave(&mut self, exit: Option<Exit>) {
        /// Keeps the code linear in size, however many locals and `break`s a loop has.
        const MOST_EXPIRED: usize = 64;
        let Exit { target, locals } = exit.expect("the checker found a statement to leave");
        self.expire_from(locals.max(self.in_scope.len().saturating_sub(MOST_EXPIRED)));
        self.jump(target);
    }

    /// The locals that something points at expire with their block, so that a run can tell when
    /// such a pointer dangles.
    fn expire_from(&mut self, first: usize) {
        for index in first..self.in_scope.len() {
            let local = self.in_scope[index];
            if self.is_pointed_at[local] && self.is_reachable() {
                self.emit(Instruction::Expire(local));
            }
        }
    }

    fn exit(&self, target: Target) -> Exit {
        let locals = self.in_scope.len();
        Exit { target, locals }
    }

    fn declare(&mut self, local: LocalId, initial: Initial) {
        let (variable, ty) = (self.local(local), self.unit.locals[local].ty);
        if let Variable::Local(id) = variable {
            self.in_scope.push(id);
        }
        match initial {
            Initial::None if self.unit.types.size(ty) == Size::Variable => {
                let size = self.size_of(ty);
                self.emit(Instruction::Allocate {
                    target: variable,
                    size,
                });
            }
            Initial::None => {}
            Initial::Value(value) => {
                let value = self.value(value);
                self.store(Place::of(variable), value);
            }
            Initial::Parts(parts) => self.initialize(variable, parts),
        }
    }

    /// Stores each part, over zeros if the parts leave anything out.
    pub(super) fn initialize(&mut self, variable: Variable, parts: InitializerId) {
        let (unit, ty) = (self.unit, self.type_of(variable));
        let parts = &unit.initializers[parts];
        let whole = parts.iter().filter(|part| part.bits.is_none());
        let covered: u64 = whole
            .filter_map(|part| unit.types.fixed_size(unit[part.value].ty))
            .sum();
        match ty {
            _ if covered == ty.size() => {}
            tac::Type::Block { .. } => self.emit(Instruction::Clear(variable)),
            tac::Type::Scalar(scalar) => {
                let zero = self.integer(tac::Scalar::I32, 0);
                let zero = self.convert(zero, scalar);
                self.store(Place::of(variable), zero);
            }
        }
        for part in parts {
            let value = self.value(part.value);
            self.store(Place::of(variable).member(part.offset, part.bits), value);
        }
    }

    fn if_statement(&mut self, condition: ExprId, then: Block, otherwise: Block) {
        let (skip, end) = (self.new_target(), self.new_target());
        self.branch(condition, false, skip);
        self.statements(then);
        if !otherwise.range().is_empty() {
            self.jump(end);
        }
        self.land(skip);
        self.statements(otherwise);
        self.land(end);
    }

    fn while_loop(&mut self, condition: Option<ExprId>, step: Option<ExprId>, body: Block) {
        let (top, end, location) = (self.new_target(), self.new_target(), self.location);
        let next = if step.is_some() {
            self.new_target()
        } else {
            top
        };
        self.land_early(top);
        if let Some(condition) = condition {
            self.branch(condition, false, end);
        }
        self.loop_body(body, end, next);
        self.location = location;
        if let Some(step) = step {
            self.land(next);
            self.effect(step);
        }
        self.jump(top);
        self.land(end);
    }

    fn do_loop(&mut self, body: Block, condition: ExprId) {
        let (top, next, end) = (self.new_target(), self.new_target(), self.new_target());
        self.land_early(top);
        self.loop_body(body, end, next);
        self.land(next);
        self.branch(condition, true, top);
        self.land(end);
    }

    fn loop_body(&mut self, body: Block, end: Target, next: Target) {
        let outer = (
            self.break_target.replace(self.exit(end)),
            self.continue_target.replace(self.exit(next)),
        );
        self.statements(body);
        (self.break_target, self.continue_target) = outer;
    }

    fn switch(&mut self, value: ExprId, table: SwitchId, body: Block) {
        let (value, end, table) = (
            self.value(value),
            self.new_target(),
            &self.unit.switches[table],
        );
        let is_signed =
            matches!(self.type_of(value), tac::Type::Scalar(ty) if ty.is_signed_integer());
        let extend = |bits: u64| {
            if is_signed {
                bits as i64 as u128
            } else {
                bits.into()
            }
        };
        let cases = table
            .cases
            .iter()
            .map(|&(value, label)| (extend(value), self.label(label.into())))
            .collect();
        let default = self.label(table.default.map_or(end, Target::from));
        let table = self.body.switches.push(tac::Switch { cases, default });
        self.emit(Instruction::Switch { value, table });
        let outer = self.break_target.replace(self.exit(end));
        self.statements(body);
        self.break_target = outer;
        self.land(end);
    }
}
