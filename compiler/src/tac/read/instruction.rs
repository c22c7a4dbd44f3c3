//! Reads one instruction. Whether its types agree is for the verifier to say.

use super::function::{FunctionReader, Named};
use super::statement::Statement;
use super::{Parse, codes};
use crate::tac::spelling::digits_after;
use crate::tac::{
    BinaryOperator, Callee, Constant, Instruction, Operand, Relation, Scalar, Switch, Type,
    UnaryOperator, Variable,
};

impl<'a> FunctionReader<'a, '_> {
    pub fn instruction(&mut self, mut statement: Statement<'a>) -> Parse<Instruction> {
        let rest = &mut statement;
        let instruction = if digits_after('L', rest.peek_text()).is_some() {
            let label = self.label(rest)?;
            rest.expect(":")?;
            Instruction::Label(label)
        } else if rest.eat("goto") {
            Instruction::Goto(self.label(rest)?)
        } else if rest.eat("if") {
            self.conditional_jump(true, rest)?
        } else if rest.eat("ifFalse") {
            self.conditional_jump(false, rest)?
        } else if rest.eat("switch") {
            self.switch(rest)?
        } else if rest.eat("param") {
            Instruction::Param(self.operand(rest)?)
        } else if rest.eat("call") {
            self.call(None, rest)?
        } else if rest.eat("return") {
            Instruction::Return(
                (!rest.is_finished())
                    .then(|| self.operand(rest))
                    .transpose()?,
            )
        } else if rest.eat("clear") {
            Instruction::Clear(self.variable(rest)?)
        } else if rest.eat("expire") {
            match self.variable(rest)? {
                Variable::Local(local) => Instruction::Expire(local),
                _ => return Err(rest.error(codes::WRONG_TYPE, "`expire` needs a local")),
            }
        } else if rest.eat("va_start") {
            Instruction::VaStart(self.operand(rest)?)
        } else if matches!(
            rest.tokens().get(1).map(|second| second.text()),
            Some("=" | "[")
        ) || rest.peek_text() == "*"
        {
            self.assignment(rest)?
        } else {
            return Err(rest.expected("an instruction or a declaration"));
        };
        statement.finish().map_err(|error| {
            match BinaryOperator::from_spelling(statement.peek_text()) {
                Some(_) => error.help("an instruction has one operator at most: use a temporary"),
                None => error,
            }
        })?;
        Ok(instruction)
    }

    /// `x = …`, `*p = y` or `x[offset] = y`
    fn assignment(&mut self, rest: &mut Statement<'a>) -> Parse<Instruction> {
        let indirect = rest.eat("*");
        let base = self.variable(rest)?;
        let offset = if indirect { None } else { self.offset(rest)? };
        rest.expect("=")?;
        if !indirect && offset.is_none() {
            return self.right_side(base, rest);
        }
        let source = self.operand(rest)?;
        Ok(Instruction::Store {
            base,
            offset,
            source,
        })
    }

    fn right_side(&mut self, target: Variable, rest: &mut Statement<'a>) -> Parse<Instruction> {
        Ok(if rest.eat("(") {
            self.conversion(target, rest)?
        } else if let Some(operator) = rest.take(UnaryOperator::from_spelling) {
            let operand = self.operand(rest)?;
            Instruction::Unary {
                target,
                operator,
                operand,
            }
        } else if rest.eat("&") {
            match self.named(rest)? {
                Named::Variable(of) => Instruction::Address { target, of },
                Named::Function(of) => Instruction::FunctionAddress { target, of },
            }
        } else if rest.eat("*") {
            let (base, offset) = (self.variable(rest)?, None);
            Instruction::Load {
                target,
                base,
                offset,
            }
        } else if rest.eat("call") {
            self.call(Some(target), rest)?
        } else if rest.eat("allocate") {
            let size = self.operand(rest)?;
            Instruction::Allocate { target, size }
        } else if rest.eat("va_arg") {
            let list = self.operand(rest)?;
            Instruction::VaArg { target, list }
        } else {
            self.after_operand(target, rest)?
        })
    }

    /// `y`, `y[offset]`, `y op z` or `y relation z`
    fn after_operand(&mut self, target: Variable, rest: &mut Statement<'a>) -> Parse<Instruction> {
        let left = self.operand(rest)?;
        Ok(
            if let Some(operator) = rest.take(BinaryOperator::from_spelling) {
                let right = self.operand(rest)?;
                Instruction::Binary {
                    target,
                    operator,
                    left,
                    right,
                }
            } else if let Some(relation) = rest.take(Relation::from_spelling) {
                let right = self.operand(rest)?;
                Instruction::Compare {
                    target,
                    relation,
                    left,
                    right,
                }
            } else if let Operand::Variable(base) = left
                && let offset @ Some(_) = self.offset(rest)?
            {
                Instruction::Load {
                    target,
                    base,
                    offset,
                }
            } else {
                Instruction::Copy {
                    target,
                    source: left,
                }
            },
        )
    }

    /// `TYPE) y`. The instruction has no type but its target's, so the two are compared here.
    fn conversion(&mut self, target: Variable, rest: &mut Statement<'a>) -> Parse<Instruction> {
        let written = rest.ty()?;
        let declared = self.unit.program.variable_type(&self.body, target);
        if written != declared {
            let message =
                format!("this converts to `{written}` for a variable of type `{declared}`");
            return Err(rest.error(codes::WRONG_TYPE, message));
        }
        rest.expect(")")?;
        let source = self.operand(rest)?;
        Ok(Instruction::Convert { target, source })
    }

    /// `x goto L` or `x relation y goto L`
    fn conditional_jump(&mut self, sense: bool, rest: &mut Statement<'a>) -> Parse<Instruction> {
        let left = self.operand(rest)?;
        let comparison = match rest.take(Relation::from_spelling) {
            Some(relation) => Some((relation, self.operand(rest)?)),
            None => None,
        };
        rest.expect("goto")?;
        let label = self.label(rest)?;
        Ok(match comparison {
            Some((relation, right)) => Instruction::IfCompare {
                sense,
                relation,
                left,
                right,
                label,
            },
            None => Instruction::If {
                sense,
                condition: left,
                label,
            },
        })
    }

    /// `x { NUMBER: L, … default: L }`
    fn switch(&mut self, rest: &mut Statement<'a>) -> Parse<Instruction> {
        let value = self.operand(rest)?;
        let ty = match self.unit.program.operand_type(&self.body, value) {
            Type::Scalar(ty) => ty,
            // The verifier will refuse it.
            Type::Block { .. } => Scalar::I64,
        };
        rest.expect("{")?;
        let mut cases = Vec::new();
        while !rest.eat("default") {
            if !rest.at_number() {
                return Err(rest.expected("a number or `default`"));
            }
            let case = rest.number(ty)?;
            rest.expect(":")?;
            cases.push((case.bits, self.label(rest)?));
            if !rest.eat(",") {
                return Err(rest.expected("`,` and then a number or `default`"));
            }
        }
        rest.expect(":")?;
        let default = self.label(rest)?;
        rest.expect("}")?;
        let table = self.body.switches.push(Switch { cases, default });
        Ok(Instruction::Switch { value, table })
    }

    /// `f, COUNT` or `*p, COUNT`
    fn call(&mut self, target: Option<Variable>, rest: &mut Statement<'a>) -> Parse<Instruction> {
        let callee = if rest.eat("*") {
            Callee::Indirect(self.variable(rest)?)
        } else if let Named::Function(id) = self.named(rest)? {
            Callee::Direct(id)
        } else {
            let error = rest.error(codes::WRONG_TYPE, "this is a variable, not a function");
            return Err(error.help("to call through a pointer, write `call *p, n`"));
        };
        rest.expect(",")?;
        let count = rest.count()?;
        Ok(Instruction::Call {
            target,
            callee,
            count,
        })
    }

    /// `[NUMBER]` or `[x]`, if one comes next.
    fn offset(&mut self, rest: &mut Statement<'a>) -> Parse<Option<Operand>> {
        if !rest.eat("[") {
            return Ok(None);
        }
        let offset = if rest.at_number() {
            self.constant(rest.number(Scalar::I64)?)
        } else {
            self.variable(rest)?.into()
        };
        rest.expect("]")?;
        Ok(Some(offset))
    }

    fn operand(&mut self, rest: &mut Statement<'a>) -> Parse<Operand> {
        if rest.eat("null") {
            Ok(self.constant(Constant {
                ty: Scalar::Ptr,
                bits: 0,
            }))
        } else if rest.at_number() {
            Ok(self.constant(rest.literal()?))
        } else if rest.at_name() || digits_after('t', rest.peek_text()).is_some() {
            Ok(self.variable(rest)?.into())
        } else {
            Err(rest.expected("a variable or a constant"))
        }
    }

    fn variable(&self, rest: &mut Statement<'a>) -> Parse<Variable> {
        match self.named(rest)? {
            Named::Variable(variable) => Ok(variable),
            Named::Function(_) => {
                let error = rest.error(codes::WRONG_TYPE, "this is a function, not a variable");
                Err(error.help("to use it as a value, take its address first: `t1 = &f`"))
            }
        }
    }
}
