//! Writes instructions.

use cranelift_entity::EntityRef;

use super::Printer;
use crate::tac::spelling::{suffix, write_decimal, write_number};
use crate::tac::{
    Body, Callee, Instruction, Label, Operand, Scalar, Switch, UnaryOperator, Variable,
};

impl Printer<'_> {
    pub(super) fn code(&mut self, body: &Body) {
        for (line, run) in body.runs_by_line() {
            self.page.set_source(line);
            for instruction in run {
                if !matches!(instruction, Instruction::Label(_)) {
                    self.page.put("    ");
                }
                self.instruction(body, instruction);
                self.page.end_line();
            }
        }
    }

    #[inline(always)]
    pub(super) fn instruction(&mut self, body: &Body, instruction: &Instruction) {
        match *instruction {
            Instruction::Copy { target, source } => {
                self.assign(target);
                self.operand(source);
            }
            Instruction::Convert { target, source } => {
                self.assign(target);
                self.page.put("(");
                self.ty(self.program.variable_type(body, target));
                self.page.put(") ");
                self.operand(source);
            }
            Instruction::Unary {
                target,
                operator,
                operand,
            } => {
                self.assign(target);
                self.page.put(operator.spelling());
                if operator == UnaryOperator::Negate {
                    self.page.put(" ");
                }
                self.operand(operand);
            }
            Instruction::Binary {
                target,
                operator,
                left,
                right,
            } => {
                self.assign(target);
                self.infix(left, operator.spelling(), right);
            }
            Instruction::Compare {
                target,
                relation,
                left,
                right,
            } => {
                self.assign(target);
                self.infix(left, relation.spelling(), right);
            }
            Instruction::Address { target, of } => {
                self.assign(target);
                self.page.put("&");
                self.operand(of);
            }
            Instruction::FunctionAddress { target, of } => {
                self.assign(target);
                self.page.put("&");
                self.function_name(of);
            }
            Instruction::Load {
                target,
                base,
                offset,
            } => {
                self.assign(target);
                self.memory(base, offset);
            }
            Instruction::Store {
                base,
                offset,
                source,
            } => {
                self.memory(base, offset);
                self.page.put(" = ");
                self.operand(source);
            }
            Instruction::Clear(block) => {
                self.page.put("clear ");
                self.operand(block);
            }
            Instruction::Allocate { target, size } => {
                self.assign(target);
                self.page.put("allocate ");
                self.operand(size);
            }
            Instruction::Expire(local) => {
                self.page.put("expire ");
                self.local_name(local);
            }
            Instruction::Label(label) => {
                self.label(label);
                self.page.put(":");
            }
            Instruction::Goto(label) => {
                self.page.put("goto ");
                self.label(label);
            }
            Instruction::If {
                sense,
                condition,
                label,
            } => {
                self.if_word(sense);
                self.operand(condition);
                self.page.put(" goto ");
                self.label(label);
            }
            Instruction::IfCompare {
                sense,
                relation,
                left,
                right,
                label,
            } => {
                self.if_word(sense);
                self.infix(left, relation.spelling(), right);
                self.page.put(" goto ");
                self.label(label);
            }
            Instruction::Switch { value, table } => self.switch(body, value, &body.switches[table]),
            Instruction::Param(argument) => {
                self.page.put("param ");
                self.operand(argument);
            }
            Instruction::Call {
                target,
                callee,
                count,
            } => self.call(target, callee, count),
            Instruction::Return(result) => {
                self.page.put("return");
                if let Some(result) = result {
                    self.page.put(" ");
                    self.operand(result);
                }
            }
            Instruction::VaStart(list) => {
                self.page.put("va_start ");
                self.operand(list);
            }
            Instruction::VaArg { target, list } => {
                self.assign(target);
                self.page.put("va_arg ");
                self.operand(list);
            }
        }
    }

    #[inline(always)]
    fn assign(&mut self, target: Variable) {
        self.operand(target);
        self.page.put(" = ");
    }

    fn infix(&mut self, left: Operand, operator: &str, right: Operand) {
        self.operand(left);
        let operator = operator.as_bytes();
        let spaced = [b' ', operator[0], *operator.get(1).unwrap_or(&b' '), b' '];
        self.page.put_start_of(&spaced, operator.len() + 2);
        self.operand(right);
    }

    fn memory(&mut self, base: Variable, offset: Option<Operand>) {
        let Some(offset) = offset else {
            self.page.put("*");
            return self.operand(base);
        };
        self.operand(base);
        self.page.put("[");
        self.operand(offset);
        // An offset is always an `i64`, so a constant needs no suffix to say so.
        let is_constant = matches!(offset, Operand::Constant(_));
        let text = &mut self.page.text;
        text.truncate(text.len() - usize::from(is_constant) * suffix(Scalar::I64).len());
        self.page.put("]");
    }

    fn if_word(&mut self, sense: bool) {
        self.page.put("if");
        if !sense {
            self.page.put("False");
        }
        self.page.put(" ");
    }

    fn switch(&mut self, body: &Body, value: Operand, table: &Switch) {
        self.page.put("switch ");
        self.operand(value);
        self.page.put(" { ");
        for (case, label) in self.program.cases(body, value, table) {
            write_number(case, "", &mut self.page.text);
            self.page.put(": ");
            self.label(label);
            self.page.put_comma();
        }
        self.page.put("default: ");
        self.label(table.default);
        self.page.put(" }");
    }

    fn call(&mut self, target: Option<Variable>, callee: Callee, count: u32) {
        if let Some(target) = target {
            self.assign(target);
        }
        self.page.put("call ");
        match callee {
            Callee::Direct(id) => self.function_name(id),
            Callee::Indirect(pointer) => {
                self.page.put("*");
                self.operand(pointer);
            }
        }
        self.page.put(", ");
        write_decimal(count.into(), &mut self.page.text);
    }

    fn label(&mut self, label: Label) {
        self.labels.copy(label.index(), &mut self.page.text);
    }
}
