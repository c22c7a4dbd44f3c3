//! Constant expressions (6.6), evaluated on the checked tree. The tree itself is never folded.

use super::tree::{Datum, Definition, ExprId, ExprKind, FunctionId, ObjectId, StringId, Unit};
use super::types::{Qualifiers, Rank, Type};
use crate::arena::recurse;
use crate::syntax::operators::BinaryOperator;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Constant {
    /// Also a pointer made from an integer, such as null.
    Integer(u64),
    Floating(f64),
    /// So many bytes past the start of something that the linker will place.
    Address(Base, i64),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Base {
    Object(ObjectId),
    Function(FunctionId),
    /// With the alignment of its characters.
    String(StringId, u32),
}

impl Unit {
    /// The value of an integer constant expression, by its mathematical value.
    pub fn integer_constant(&self, expr: ExprId) -> Option<i128> {
        let (_, signed) = self.types.integer(self[expr].ty)?;
        match self.constant(expr)? {
            Constant::Integer(bits) => Some(widen(bits, signed)),
            _ => None,
        }
    }

    pub fn constant(&self, expr: ExprId) -> Option<Constant> {
        let evaluator = Evaluator {
            unit: self,
            reads_const_objects: false,
        };
        evaluator.value(expr)
    }

    /// The value of a static initializer. Like gcc, it may read a `const` object that has one.
    pub fn initial_constant(&self, expr: ExprId) -> Option<Constant> {
        let evaluator = Evaluator {
            unit: self,
            reads_const_objects: true,
        };
        evaluator.value(expr)
    }

    /// The bits of the value of type `ty` that is congruent to `bits`.
    pub fn wrap(&self, bits: u64, ty: Type) -> u64 {
        match self.types.integer(ty) {
            Some((Rank::Bool, _)) => u64::from(bits != 0),
            Some((rank, signed)) => truncate(bits, rank.bits(), signed),
            None => bits,
        }
    }
}

impl Constant {
    pub fn is_true(self) -> bool {
        match self {
            Self::Integer(bits) => bits != 0,
            Self::Floating(value) => value != 0.0,
            Self::Address(..) => true,
        }
    }

    fn moved(self, bytes: i64) -> Option<Self> {
        match self {
            Self::Integer(bits) => Some(Self::Integer(bits.wrapping_add_signed(bytes))),
            Self::Address(base, offset) => Some(Self::Address(base, offset.wrapping_add(bytes))),
            Self::Floating(_) => None,
        }
    }
}

impl From<bool> for Constant {
    fn from(truth: bool) -> Self {
        Self::Integer(truth.into())
    }
}

/// Keeps the low `width` bits, and extends them again.
pub fn truncate(bits: u64, width: u32, signed: bool) -> u64 {
    let unused = 64 - width;
    if signed {
        ((bits << unused) as i64 >> unused) as u64
    } else {
        bits << unused >> unused
    }
}

pub fn widen(bits: u64, signed: bool) -> i128 {
    if signed {
        i128::from(bits as i64)
    } else {
        i128::from(bits)
    }
}

struct Evaluator<'a> {
    unit: &'a Unit,
    reads_const_objects: bool,
}

impl Evaluator<'_> {
    fn value(&self, id: ExprId) -> Option<Constant> {
        let expr = self.unit[id];
        match expr.kind {
            ExprKind::Integer(bits) => Some(Constant::Integer(bits)),
            ExprKind::Floating(value) => Some(Constant::Floating(value)),
            ExprKind::Local(_) => None,
            kind => recurse(|| self.operation(kind, expr.ty)),
        }
    }

    fn operation(&self, kind: ExprKind, ty: Type) -> Option<Constant> {
        let integer = |bits: u64| Some(Constant::Integer(self.unit.wrap(bits, ty)));
        match kind {
            ExprKind::Address(of) => self.address(of),
            ExprKind::Object(id) => self.stored(id),
            ExprKind::Dereference(pointer) => self.character(pointer, ty),
            ExprKind::Convert(from) => self.convert(self.value(from)?, self.unit[from].ty, ty),
            ExprKind::Not(operand) => Some((!self.value(operand)?.is_true()).into()),
            ExprKind::Complement(operand) => integer(!self.bits(operand)?),
            ExprKind::Negate(operand) => match self.value(operand)? {
                Constant::Integer(bits) => integer(bits.wrapping_neg()),
                Constant::Floating(value) => Some(Constant::Floating(-value)),
                Constant::Address(..) => None,
            },
            ExprKind::Binary(operator, left, right) => self.binary(operator, left, right, ty),
            ExprKind::Offset(operator, pointer, count) => {
                let bytes = self.bits(count)?.wrapping_mul(self.stride(pointer)?) as i64;
                let is_forward = operator == BinaryOperator::Add;
                self.value(pointer)?.moved(if is_forward {
                    bytes
                } else {
                    bytes.wrapping_neg()
                })
            }
            ExprKind::Difference(left, right) => {
                let bytes = distance(self.value(left)?, self.value(right)?)?;
                integer(bytes.checked_div(self.stride(left)? as i64)? as u64)
            }
            ExprKind::Conditional(test, then, otherwise) => {
                self.value(if self.value(test)?.is_true() {
                    then
                } else {
                    otherwise
                })
            }
            _ => None,
        }
    }

    fn bits(&self, id: ExprId) -> Option<u64> {
        match self.value(id)? {
            Constant::Integer(bits) => Some(bits),
            _ => None,
        }
    }

    fn stride(&self, pointer: ExprId) -> Option<u64> {
        let target = self.unit.types.pointee(self.unit[pointer].ty)?;
        if self.unit.types.is_complete(target) {
            self.unit.types.fixed_size(target)
        } else {
            Some(1)
        }
    }

    fn address(&self, lvalue: ExprId) -> Option<Constant> {
        match self.unit[lvalue].kind {
            ExprKind::Object(id) => Some(Constant::Address(Base::Object(id), 0)),
            ExprKind::Function(id) => Some(Constant::Address(Base::Function(id), 0)),
            ExprKind::String(id) => Some(Constant::Address(
                Base::String(id, self.unit.types.align(self.unit[lvalue].ty)),
                0,
            )),
            ExprKind::Dereference(pointer) => self.value(pointer),
            ExprKind::Member(object, member) => {
                let offset = self.unit.types.members[member].offset;
                recurse(|| self.address(object))?.moved(offset as i64)
            }
            _ => None,
        }
    }

    fn stored(&self, id: ObjectId) -> Option<Constant> {
        let object = &self.unit.objects[id];
        let is_readable = self.reads_const_objects
            && object.ty.qualifiers() == Qualifiers::CONST
            && self.unit.types.is_scalar(object.ty);
        match object.definition {
            Definition::Initialized(ref data) if is_readable => match data.first()?.value {
                Datum::Scalar(_, value) => Some(value),
                Datum::String(_) => None,
            },
            _ => None,
        }
    }

    /// `"abc"[1]`
    fn character(&self, pointer: ExprId, ty: Type) -> Option<Constant> {
        match self.value(pointer)? {
            Constant::Address(Base::String(id, 1), offset)
                if self.reads_const_objects && ty == Type::CHAR =>
            {
                let byte = *self.unit.strings[id].get(usize::try_from(offset).ok()?)?;
                Some(Constant::Integer(self.unit.wrap(byte.into(), ty)))
            }
            _ => None,
        }
    }

    fn convert(&self, value: Constant, from: Type, to: Type) -> Option<Constant> {
        let (types, to) = (&self.unit.types, to.unqualified());
        Some(match value {
            _ if to.is_void() => return None,
            _ if to == Type::BOOL => value.is_true().into(),
            Constant::Integer(bits) if to.is_floating() => {
                let exact = widen(bits, types.is_signed(from));
                Constant::Floating(if to == Type::FLOAT {
                    (exact as f32).into()
                } else {
                    exact as f64
                })
            }
            Constant::Integer(bits) => Constant::Integer(self.unit.wrap(bits, to)),
            Constant::Floating(value) if to.is_floating() => rounded(value, to),
            // Out of range is undefined. gcc takes the nearest value, and so do we.
            Constant::Floating(value) => {
                let (rank, signed) = types.integer(to)?;
                let limit = 1i128 << (rank.bits() - u32::from(signed));
                let lowest = if signed { -limit } else { 0 };
                Constant::Integer((value as i128).clamp(lowest, limit - 1) as u64)
            }
            Constant::Address(..) if types.fixed_size(to) == Some(8) && !to.is_floating() => value,
            Constant::Address(..) => return None,
        })
    }

    fn binary(&self, operator: BinaryOperator, a: ExprId, b: ExprId, ty: Type) -> Option<Constant> {
        use BinaryOperator::*;
        let left = self.value(a)?;
        match operator {
            Comma => return None,
            LogicalAnd => return Some((left.is_true() && self.value(b)?.is_true()).into()),
            LogicalOr => return Some((left.is_true() || self.value(b)?.is_true()).into()),
            _ => {}
        }
        match (operator, left, self.value(b)?) {
            (_, Constant::Integer(x), Constant::Integer(y)) => {
                let [x, y] = [(x, a), (y, b)]
                    .map(|(bits, of)| widen(bits, self.unit.types.is_signed(self.unit[of].ty)));
                if let Some(truth) = compare(operator, x, y) {
                    return Some(truth.into());
                }
                let width = self.unit.types.integer(ty)?.0.bits();
                let exact = integer_arithmetic(operator, x, y, width)?;
                Some(Constant::Integer(self.unit.wrap(exact as u64, ty)))
            }
            (_, Constant::Floating(x), Constant::Floating(y)) => match compare(operator, x, y) {
                Some(truth) => Some(truth.into()),
                None => Some(rounded(floating_arithmetic(operator, x, y)?, ty)),
            },
            (Add, address, Constant::Integer(bytes)) | (Add, Constant::Integer(bytes), address) => {
                address.moved(bytes as i64)
            }
            (Subtract, address, Constant::Integer(bytes)) => {
                address.moved(bytes.wrapping_neg() as i64)
            }
            (Subtract, x, y) => Some(Constant::Integer(distance(x, y)? as u64)),
            (Equal | NotEqual, _, Constant::Integer(0))
            | (Equal | NotEqual, Constant::Integer(0), _) => Some((operator == NotEqual).into()),
            (_, x, y) => compare(operator, distance(x, y)?, 0).map(Constant::from),
        }
    }
}

fn distance(to: Constant, from: Constant) -> Option<i64> {
    match (to, from) {
        (Constant::Address(a, x), Constant::Address(b, y)) if a == b => Some(x.wrapping_sub(y)),
        (Constant::Integer(x), Constant::Integer(y)) => Some(x.wrapping_sub(y) as i64),
        _ => None,
    }
}

fn rounded(value: f64, ty: Type) -> Constant {
    Constant::Floating(if ty == Type::FLOAT {
        (value as f32).into()
    } else {
        value
    })
}

fn compare<T: PartialOrd>(operator: BinaryOperator, x: T, y: T) -> Option<bool> {
    Some(match operator {
        BinaryOperator::Less => x < y,
        BinaryOperator::Greater => x > y,
        BinaryOperator::LessEqual => x <= y,
        BinaryOperator::GreaterEqual => x >= y,
        BinaryOperator::Equal => x == y,
        BinaryOperator::NotEqual => x != y,
        _ => return None,
    })
}

pub fn integer_arithmetic(operator: BinaryOperator, x: i128, y: i128, width: u32) -> Option<i128> {
    let count = || u32::try_from(y).ok().map(|count| count.min(width));
    Some(match operator {
        BinaryOperator::Add => x + y,
        BinaryOperator::Subtract => x - y,
        BinaryOperator::Multiply => x.wrapping_mul(y),
        BinaryOperator::Divide => x.checked_div(y)?,
        BinaryOperator::Remainder => x.checked_rem(y)?,
        BinaryOperator::ShiftLeft => x << count()?,
        BinaryOperator::ShiftRight => x >> count()?,
        BinaryOperator::BitAnd => x & y,
        BinaryOperator::BitXor => x ^ y,
        BinaryOperator::BitOr => x | y,
        _ => return None,
    })
}

fn floating_arithmetic(operator: BinaryOperator, x: f64, y: f64) -> Option<f64> {
    let result = match operator {
        BinaryOperator::Add => x + y,
        BinaryOperator::Subtract => x - y,
        BinaryOperator::Multiply => x * y,
        BinaryOperator::Divide => x / y,
        _ => return None,
    };
    // The sign of a new NaN depends on the host; the output must not.
    Some(if result.is_nan() {
        f64::NAN.copysign(1.0)
    } else {
        result
    })
}
