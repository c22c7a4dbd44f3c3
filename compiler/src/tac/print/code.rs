//! Writes instructions.

use cranelift_entity::EntityRef;

use super::Printer;
use crate::tac::spelling::{suffix, write_decimal, write_number};
use crate::tac::{Body, Callee, Instruction, Label, Operand, Switch, UnaryOperator, Variable};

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
                self.operand(body, source);
            }
            Instruction::Convert { target, source } => {
                self.assign(target);
                self.page.put("(");
                self.ty(self.program.variable_type(body, target));
                self.page.put(") ");
                self.operand(body, source);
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
                self.operand(body, operand);
            }
            Instruction::Binary {
                target,
                operator,
                left,
                right,
            } => {
                self.assign(target);
                self.infix(body, left, operator.spelling(), right);
            }
            Instruction::Compare {
                target,
                relation,
                left,
                right,
            } => {
                self.assign(target);
                self.infix(body, left, relation.spelling(), right);
            }
            Instruction::Address { target, of } => {
                self.assign(target);
                self.page.put("&");
                self.variable(of);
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
                self.memory(body, base, offset);
            }
            Instruction::Store {
                base,
                offset,
                source,
            } => {
                self.memory(body, base, offset);
                self.page.put(" = ");
                self.operand(body, source);
            }
            Instruction::Clear(block) => {
                self.page.put("clear ");
                self.variable(block);
            }
            Instruction::Allocate { target, size } => {
                self.assign(target);
                self.page.put("allocate ");
                self.operand(body, size);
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
                self.operand(body, condition);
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
                self.infix(body, left, relation.spelling(), right);
                self.page.put(" goto ");
                self.label(label);
            }
            Instruction::Switch { value, table } => self.switch(body, value, &body.switches[table]),
            Instruction::Param(argument) => {
                self.page.put("param ");
                self.operand(body, argument);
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
                    self.operand(body, result);
                }
            }
            Instruction::VaStart(list) => {
                self.page.put("va_start ");
                self.operand(body, list);
            }
            Instruction::VaArg { target, list } => {
                self.assign(target);
                self.page.put("va_arg ");
                self.operand(body, list);
            }
        }
    }

    fn assign(&mut self, target: Variable) {
        self.variable(target);
        self.page.put(" = ");
    }

    fn infix(&mut self, body: &Body, left: Operand, operator: &str, right: Operand) {
        self.operand(body, left);
        self.page.put(" ");
        self.page.text.extend(operator.bytes());
        self.page.put(" ");
        self.operand(body, right);
    }

    fn memory(&mut self, body: &Body, base: Variable, offset: Option<Operand>) {
        let Some(offset) = offset else {
            self.page.put("*");
            return self.variable(base);
        };
        self.variable(base);
        self.page.put("[");
        match offset {
            Operand::Variable(variable) => self.variable(variable),
            Operand::Constant(id) => write_number(body.constants[id], "", &mut self.page.text),
        }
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
        self.operand(body, value);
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
                self.variable(pointer);
            }
        }
        self.page.put(", ");
        write_decimal(count.into(), &mut self.page.text);
    }

    fn operand(&mut self, body: &Body, operand: Operand) {
        match operand {
            Operand::Variable(variable) => self.variable(variable),
            Operand::Constant(id) => match body.constants[id] {
                constant if constant.is_null() => self.page.put("null"),
                constant => write_number(constant, suffix(constant.ty), &mut self.page.text),
            },
        }
    }

    #[inline(always)]
    fn variable(&mut self, variable: Variable) {
        match variable {
            Variable::Temporary(id) => self.temporary(id),
            Variable::Local(id) => self.local_name(id),
            Variable::Object(id) => self.object_name(id),
        }
    }

    fn label(&mut self, label: Label) {
        self.page.put_numbered(b'L', label.index());
    }
}
