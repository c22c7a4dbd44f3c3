//! Checks a function's instructions: their operands' types, their labels and their order.

use cranelift_entity::EntityRef;
use rustc_hash::FxHashSet;

use super::assembly;
use super::types::classed;
use super::violation::{UnitPart, Verdict, Violation, broken, exists, missing, record, wrong_type};
use crate::{
    AssemblyId, BinaryOperator, Body, Callee, Constant, FunctionId, Instruction, Label, Operand,
    Relation, Scalar, Switch, Type, UnaryOperator, Unit, Variable,
};
use base::diagnostics::catalogue::tac as codes;

const I32: Type = Type::Scalar(Scalar::I32);
const I64: Type = Type::Scalar(Scalar::I64);
const PTR: Type = Type::Scalar(Scalar::Ptr);

/// `types` has the types of the function's operands, by [`Operand::coordinates`].
pub fn verify(
    unit: &Unit,
    id: FunctionId,
    body: &Body,
    types: &[Vec<Type>; 4],
    violations: &mut Vec<Violation>,
) {
    let mut verifier = CodeVerifier {
        unit,
        body,
        types,
        placed: vec![false; body.label_count as usize],
    };
    let mut report = |index, verdict| record(violations, UnitPart::Instruction(id, index), verdict);
    for (index, instruction) in body.code.iter().enumerate() {
        if let Instruction::Label(label) = *instruction {
            report(index, verifier.place(label));
        }
    }
    let mut parameters = 0;
    for (index, instruction) in body.code.iter().enumerate() {
        report(index, verifier.instruction(instruction));
        if let Instruction::Asm(id) = *instruction {
            let arguments = &body.code[index - parameters as usize..index];
            report(index, verifier.assembly(id, arguments));
        }
        report(index, count_parameters(instruction, &mut parameters));
    }

    let last = body.code.len() - 1;
    if body.code[last].falls_through() {
        let message = "a function must end in `return`, `goto` or `switch`";
        report(last, broken(codes::FALLS_OFF_THE_END, message));
    }
}

/// Keeps `run` at the number of `param` instructions directly before the next instruction.
#[inline]
fn count_parameters(instruction: &Instruction, run: &mut u32) -> Verdict {
    let before = std::mem::take(run);
    match *instruction {
        Instruction::Param(..) => *run = before + 1,
        Instruction::Call { count, .. } if count != before => {
            let message = format!(
                "this call's count is {count}, but the `param` lines before it make {before}"
            );
            return broken(codes::STRAY_PARAMETER, message);
        }
        Instruction::Call { .. } | Instruction::Asm(_) => {}
        _ if before > 0 => {
            return broken(
                codes::STRAY_PARAMETER,
                "only `param` or `call` may follow a `param`",
            );
        }
        _ => {}
    }
    Ok(())
}

struct CodeVerifier<'a> {
    unit: &'a Unit,
    body: &'a Body,
    types: &'a [Vec<Type>; 4],
    /// Which labels stand in the code.
    placed: Vec<bool>,
}

impl CodeVerifier<'_> {
    fn place(&mut self, label: Label) -> Verdict {
        let Some(placed) = self.placed.get_mut(label.index()) else {
            return missing("a label");
        };
        if std::mem::replace(placed, true) {
            return broken(
                codes::DECLARED_TWICE,
                "this label stands twice in the function",
            );
        }
        Ok(())
    }

    #[inline(always)]
    fn instruction(&self, instruction: &Instruction) -> Verdict {
        match *instruction {
            Instruction::Copy { target, source } => self.result(target, self.operand(source)?),
            Instruction::Convert { target, source } => {
                conversion(self.operand(source)?, self.variable(target)?)
            }
            Instruction::Unary {
                target,
                operator,
                operand,
            } => self.result(target, unary(operator, self.operand(operand)?)?),
            Instruction::Binary {
                target,
                operator,
                left,
                right,
            } => {
                let result = binary(operator, self.operand(left)?, self.operand(right)?)?;
                self.result(target, result)
            }
            Instruction::Compare {
                target,
                relation,
                left,
                right,
            } => {
                comparison(relation, self.operand(left)?, self.operand(right)?)?;
                self.result(target, I32)
            }
            Instruction::Address { target, of } => {
                self.variable(of)?;
                self.result(target, PTR)
            }
            Instruction::FunctionAddress { target, of } => {
                self.function(of)?;
                self.result(target, PTR)
            }
            Instruction::Load {
                target,
                base,
                offset,
                ..
            } => {
                self.variable(target)?;
                self.memory(base, offset)
            }
            Instruction::Store {
                base,
                offset,
                source,
                ..
            } => {
                self.operand(source)?;
                self.memory(base, offset)
            }
            Instruction::Clear(block) => {
                self.expect(block.into(), is_block, "`clear` needs a block")
            }
            Instruction::Allocate { target, size } => {
                self.expect(size, |ty| ty == I64, "`allocate` needs an `i64`")?;
                self.result(target, PTR)
            }
            Instruction::Expire(local) => self.variable(Variable::Local(local)).map(drop),
            Instruction::Label(_) | Instruction::Asm(_) => Ok(()),
            Instruction::Goto(label) => self.jump(label),
            Instruction::If {
                condition, label, ..
            } => {
                self.expect(condition, is_scalar, "a condition must be a scalar")?;
                self.jump(label)
            }
            Instruction::IfCompare {
                relation,
                left,
                right,
                label,
                ..
            } => {
                comparison(relation, self.operand(left)?, self.operand(right)?)?;
                self.jump(label)
            }
            Instruction::Switch { value, table } => match self.body.switches.get(table) {
                Some(table) => self.switch(self.operand(value)?, table),
                None => missing("a table of cases"),
            },
            Instruction::Param(argument, class) => classed(Some(self.operand(argument)?), class),
            Instruction::Call {
                target,
                callee,
                class,
                ..
            } => {
                let result = target.map(|target| self.variable(target)).transpose()?;
                classed(result, class)?;
                match callee {
                    Callee::Direct(id) => self.function(id),
                    Callee::Indirect(pointer) => {
                        self.pointer(pointer.into(), "`call *` needs a `ptr`")
                    }
                }
            }
            Instruction::Return(None) => Ok(()),
            Instruction::Return(Some(value)) => self.returned(self.operand(value)?),
            Instruction::VaStart(_) if !self.body.variadic => broken(
                codes::AGAINST_THE_SIGNATURE,
                "`va_start` is only for a function whose parameters end in `...`",
            ),
            Instruction::VaStart(list) => self.pointer(list, "`va_start` needs a `ptr`"),
            Instruction::VaArg {
                target,
                list,
                class,
            } => {
                classed(Some(self.variable(target)?), class)?;
                self.pointer(list, "`va_arg` needs a `ptr`")
            }
        }
    }

    #[cold]
    fn assembly(&self, id: AssemblyId, arguments: &[Instruction]) -> Verdict {
        let Some(assembly) = self.body.assemblies.get(id) else {
            return missing("an `asm`");
        };
        let operands = arguments.iter().flat_map(|argument| argument.operands());
        let types: Verdict<Vec<_>> = operands.map(|operand| self.operand(operand)).collect();
        assembly::verify(assembly, &types?)
    }

    #[inline(always)]
    fn variable(&self, variable: Variable) -> Verdict<Type> {
        self.operand(variable.into())
    }

    #[inline(always)]
    fn operand(&self, operand: Operand) -> Verdict<Type> {
        let (kind, index) = operand.coordinates();
        match (self.types[kind].get(index), operand) {
            (Some(&ty), _) => Ok(ty),
            (None, Operand::Variable(_)) => missing("a variable"),
            (None, Operand::Constant(_)) => missing("a constant"),
        }
    }

    fn function(&self, id: FunctionId) -> Verdict {
        exists(self.unit.functions.is_valid(id), "a function")
    }

    #[inline(always)]
    fn expect(&self, operand: Operand, suits: impl Fn(Type) -> bool, rule: &str) -> Verdict {
        match self.operand(operand)? {
            ty if suits(ty) => Ok(()),
            ty => wrong_type(format!("{rule}, not `{ty}`")),
        }
    }

    fn pointer(&self, operand: Operand, rule: &str) -> Verdict {
        self.expect(operand, |ty| ty == PTR, rule)
    }

    #[inline(always)]
    fn result(&self, target: Variable, value: Type) -> Verdict {
        match self.variable(target)? {
            target if target == value => Ok(()),
            target => wrong_type(format!(
                "this assigns a value of type `{value}` to a variable of type `{target}`"
            )),
        }
    }

    fn memory(&self, base: Variable, offset: Option<Operand>) -> Verdict {
        let Some(offset) = offset else {
            return self.pointer(base.into(), "`*` needs a `ptr`");
        };
        let indexable = |ty| ty == PTR || is_block(ty);
        self.expect(base.into(), indexable, "`[]` needs a `ptr` or a block")?;
        self.expect(offset, |ty| ty == I64, "an offset must be an `i64`")
    }

    fn jump(&self, label: Label) -> Verdict {
        if self.placed.get(label.index()) == Some(&true) {
            return Ok(());
        }
        broken(
            codes::MISSING_LABEL,
            "this jumps to a label that is not in the function",
        )
    }

    fn switch(&self, value: Type, table: &Switch) -> Verdict {
        let Some(ty) = value.scalar().filter(|_| is_integer(value)) else {
            let message = format!("`switch` needs an integer of 32 bits or more, not `{value}`");
            return wrong_type(message);
        };
        let mut seen = FxHashSet::default();
        seen.reserve(table.cases.len());
        for &(bits, label) in &table.cases {
            let case = Constant { ty, bits };
            if !case.is_in_range() {
                return broken(
                    codes::OUT_OF_RANGE,
                    format!("a case does not fit in `{value}`"),
                );
            }
            if !seen.insert(bits) {
                return broken(
                    codes::REPEATED_CASE,
                    format!("this `switch` has the case {case} twice"),
                );
            }
            self.jump(label)?;
        }
        self.jump(table.default)
    }

    fn returned(&self, value: Type) -> Verdict {
        let message = match self.body.result {
            Some(result) if result == value => return Ok(()),
            Some(result) => {
                format!("this returns `{value}`, but the function's result is `{result}`")
            }
            None => format!("this returns `{value}`, but the function has no result"),
        };
        broken(codes::AGAINST_THE_SIGNATURE, message)
    }
}

fn conversion(from: Type, to: Type) -> Verdict {
    let pointer_and_floating = (from == PTR || to == PTR) && (is_floating(from) || is_floating(to));
    if is_block(from) || is_block(to) || pointer_and_floating {
        return wrong_type(format!("`{from}` cannot be converted to `{to}`"));
    }
    Ok(())
}

fn unary(operator: UnaryOperator, operand: Type) -> Verdict<Type> {
    match operator {
        UnaryOperator::Negate if is_number(operand) => Ok(operand),
        UnaryOperator::Complement if is_integer(operand) => Ok(operand),
        UnaryOperator::Not if is_scalar(operand) => Ok(I32),
        _ => wrong_type(format!("`{}` cannot take `{operand}`", operator.spelling())),
    }
}

#[inline(always)]
fn binary(operator: BinaryOperator, left: Type, right: Type) -> Verdict<Type> {
    use BinaryOperator::*;
    match operator {
        Add | Subtract | Multiply | Divide if left == right && is_number(left) => Ok(left),
        Remainder | And | Or | Xor if left == right && is_integer(left) => Ok(left),
        ShiftLeft | ShiftRight if is_integer(left) && is_integer(right) => Ok(left),
        Add | Subtract if left == PTR && right == I64 => Ok(PTR),
        Subtract if left == PTR && right == PTR => Ok(I64),
        _ => wrong_operands(operator.spelling(), left, right),
    }
}

#[inline(always)]
fn comparison(relation: Relation, left: Type, right: Type) -> Verdict {
    if left == right && is_scalar(left) {
        return Ok(());
    }
    wrong_operands(relation.spelling(), left, right)
}

#[cold]
fn wrong_operands<T>(operator: &str, left: Type, right: Type) -> Verdict<T> {
    wrong_type(format!("`{operator}` cannot take `{left}` and `{right}`"))
}

fn is_scalar(ty: Type) -> bool {
    !is_block(ty)
}

fn is_block(ty: Type) -> bool {
    matches!(ty, Type::Block { .. })
}

fn is_floating(ty: Type) -> bool {
    matches!(ty, Type::Scalar(scalar) if scalar.is_floating())
}

/// Arithmetic is on 32 bits or more, as C's is after the integer promotions.
fn is_integer(ty: Type) -> bool {
    use Scalar::{I32, I64, I128, U32, U64, U128};
    matches!(ty, Type::Scalar(I32 | U32 | I64 | U64 | I128 | U128))
}

pub(super) fn is_number(ty: Type) -> bool {
    is_integer(ty) || is_floating(ty)
}
