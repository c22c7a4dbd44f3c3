//! Builds the plain expressions that an extension is rewritten into.

use cranelift_entity::EntityList;

use super::common_type::usual_arithmetic_conversions;
use crate::check::checked::{Checked, Origin};
use crate::check::constants::constant;
use crate::check::globals::Constant;
use crate::check::tree::{ExprId, ExprKind};
use crate::check::types::{Signature, Type};
use crate::parser::operators::BinaryOperator;

/// Builds a comma expression, `(step, step, result)`. For example, `a ?: b` becomes `(t = a, t ? t
/// : b)`. The operands must have been checked, as nothing here reports an error.
pub struct Rewrite<'a> {
    pub unit: &'a mut Checked,
    pub origin: Origin,
    steps: Vec<ExprId>,
}

impl<'a> Rewrite<'a> {
    pub fn new(unit: &'a mut Checked, origin: Origin) -> Self {
        Self {
            unit,
            origin,
            steps: Vec::new(),
        }
    }

    pub fn finish(self, result: ExprId) -> ExprId {
        self.steps.into_iter().rfold(result, |rest, step| {
            self.unit.comma(step, rest, self.origin)
        })
    }

    /// Like [`Self::finish`], for an expression of type `void`.
    pub fn finish_void(mut self) -> ExprId {
        let last = self.steps.pop().unwrap_or_else(|| self.int(0));
        let nothing = self.node(ExprKind::Convert(last), Type::VOID);
        self.finish(nothing)
    }

    /// Evaluates an expression for its effects, if it can have any.
    pub fn run(&mut self, step: ExprId) {
        if constant(self.unit, step).is_none() {
            self.steps.push(step);
        }
    }

    pub fn run_all(&mut self, steps: &[ExprId]) {
        steps.iter().for_each(|&step| self.run(step));
    }

    /// Evaluates an expression now, and gives one that can be read any number of times.
    /// A constant stays a constant.
    pub fn save(&mut self, value: ExprId) -> ExprId {
        let known =
            constant(self.unit, value).and_then(|known| self.literal(known, self.unit.ty(value)));
        known.unwrap_or_else(|| self.variable(value))
    }

    /// A new temporary that starts with a value.
    pub fn variable(&mut self, value: ExprId) -> ExprId {
        let variable = self.temporary(self.unit.ty(value));
        self.assign(variable, value);
        variable
    }

    pub fn temporary(&mut self, ty: Type) -> ExprId {
        let local = self.unit.unnamed_local(ty, self.origin.location);
        self.node(ExprKind::Local(local), ty)
    }

    /// Like [`Self::save`], for an lvalue: its address is computed once, and the result can then be
    /// read and written.
    pub fn pin(&mut self, lvalue: ExprId) -> ExprId {
        match self.unit[lvalue].kind {
            ExprKind::Local(_) | ExprKind::Object(_) => lvalue,
            ExprKind::Member(object, member) if self.unit.bit_field(lvalue).is_some() => {
                let object = self.pin(object);
                self.node(ExprKind::Member(object, member), self.unit[lvalue].ty)
            }
            _ => {
                let address = self.address(lvalue);
                let address = self.save(address);
                self.node(ExprKind::Dereference(address), self.unit[lvalue].ty)
            }
        }
    }

    pub fn assign(&mut self, target: ExprId, value: ExprId) {
        let ty = self.unit.ty(target);
        let value = self.cast(value, ty);
        let assignment = self.node(ExprKind::Assign(target, value), ty);
        self.steps.push(assignment);
    }

    pub fn node(&mut self, kind: ExprKind, ty: Type) -> ExprId {
        self.unit.node(kind, ty, self.origin)
    }

    pub fn int(&mut self, value: i32) -> ExprId {
        self.node(ExprKind::Integer(i64::from(value) as u64), Type::INT)
    }

    pub fn floating(&mut self, value: f64, ty: Type) -> ExprId {
        self.node(ExprKind::Floating(value), ty)
    }

    /// The literal node for a constant, if a single node can hold it.
    pub fn literal(&mut self, value: Constant, ty: Type) -> Option<ExprId> {
        let kind = match value {
            Constant::Integer(bits)
                if self.unit.types.fixed_size(ty) <= Some(8) && self.unit.types.is_integer(ty) =>
            {
                ExprKind::Integer(bits as u64)
            }
            Constant::Floating(value) => ExprKind::Floating(value),
            Constant::Float80(value) => {
                ExprKind::Float80(value.to_bits() as u64, (value.to_bits() >> 64) as u16)
            }
            Constant::Integer(_) | Constant::Address(..) => return None,
        };
        Some(self.node(kind, ty))
    }

    pub fn cast(&mut self, value: ExprId, to: Type) -> ExprId {
        self.unit.convert_scalar(value, to)
    }

    /// `left operator right` on real numbers, with the conversions that C would add.
    pub fn binary(&mut self, left: ExprId, operator: BinaryOperator, right: ExprId) -> ExprId {
        use BinaryOperator::{LogicalAnd, LogicalOr, ShiftLeft, ShiftRight};
        let within = match operator {
            LogicalAnd | LogicalOr => {
                return self.node(ExprKind::Binary(operator, left, right), Type::INT);
            }
            ShiftLeft | ShiftRight => self.unit.promoted_type(left),
            _ => usual_arithmetic_conversions(self.unit, left, right),
        };
        let (left, right) = (self.cast(left, within), self.cast(right, within));
        self.node(
            ExprKind::Binary(operator, left, right),
            if operator.is_comparison() {
                Type::INT
            } else {
                within
            },
        )
    }

    /// `left operator 3`
    pub fn binary_with(&mut self, left: ExprId, operator: BinaryOperator, right: i32) -> ExprId {
        let right = self.int(right);
        self.binary(left, operator, right)
    }

    pub fn not(&mut self, operand: ExprId) -> ExprId {
        self.node(ExprKind::Not(operand), Type::INT)
    }

    pub fn negate(&mut self, operand: ExprId) -> ExprId {
        let ty = self.unit.promoted_type(operand);
        let operand = self.cast(operand, ty);
        self.node(ExprKind::Negate(operand), ty)
    }

    /// `test ? then : otherwise`, in the type of `then`.
    pub fn choose(&mut self, test: ExprId, then: ExprId, otherwise: ExprId) -> ExprId {
        let ty = self.unit.ty(then);
        let otherwise = self.cast(otherwise, ty);
        self.node(ExprKind::Conditional(test, then, otherwise), ty)
    }

    pub fn address(&mut self, lvalue: ExprId) -> ExprId {
        let pointer = self.unit.types.pointer_to(self.unit[lvalue].ty);
        self.node(ExprKind::Address(lvalue), pointer)
    }

    /// Calls a function of the C library, or of gcc's run-time library, by the linker's name for it.
    pub fn call(&mut self, name: &'static str, result: Type, arguments: &[ExprId]) -> ExprId {
        let parameters = arguments
            .iter()
            .map(|&argument| self.unit.ty(argument))
            .collect();
        let ty = self.unit.types.function(Signature {
            result,
            parameters,
            variadic: false,
            is_prototype: true,
        });
        let function = self.unit.globals.helper(name, ty, self.origin);
        let function = self.node(ExprKind::Function(function), ty);
        let callee = self.address(function);
        let arguments = EntityList::from_slice(arguments, &mut self.unit.tree.arguments);
        self.node(ExprKind::Call(callee, arguments), result)
    }
}
