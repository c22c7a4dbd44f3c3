//! The instructions. Each has at most one operator, and none converts unless it says so.

use cranelift_entity::EntityRef;

use super::class::BlockClass;
use super::ids::{
    AssemblyId, ConstantId, FunctionId, Label, LocalId, ObjectId, SwitchId, TemporaryId,
};
use super::types::Scalar;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Variable {
    Temporary(TemporaryId),
    Local(LocalId),
    Object(ObjectId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operand {
    Variable(Variable),
    /// An integer of 32 bits or more, a floating value, or `null`.
    Constant(ConstantId),
}

impl Operand {
    /// Its kind (temporary, local, object, constant) as 0 to 3, and its index among that kind.
    /// With a table for each kind, looking an operand up needs no branch.
    #[inline(always)]
    pub fn coordinates(self) -> (usize, usize) {
        match self {
            Self::Variable(Variable::Temporary(id)) => (Self::TEMPORARIES, id.index()),
            Self::Variable(Variable::Local(id)) => (Self::LOCALS, id.index()),
            Self::Variable(Variable::Object(id)) => (Self::OBJECTS, id.index()),
            Self::Constant(id) => (Self::CONSTANTS, id.index()),
        }
    }

    pub const TEMPORARIES: usize = 0;
    pub const LOCALS: usize = 1;
    pub const OBJECTS: usize = 2;
    pub const CONSTANTS: usize = 3;
}

impl From<Variable> for Operand {
    fn from(variable: Variable) -> Self {
        Self::Variable(variable)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Instruction {
    /// `x = y`, of one type, which may be a block.
    Copy { target: Variable, source: Operand },
    /// `x = (type) y`, between scalars, but never between `ptr` and a floating type.
    Convert { target: Variable, source: Operand },
    /// `x = op y`
    Unary {
        target: Variable,
        operator: UnaryOperator,
        operand: Operand,
    },
    /// `x = y op z`. All three have one type, of 32 bits or more. The exceptions: a shift's count
    /// is any such integer, `ptr + i64` and `ptr - i64` move by bytes, and `ptr - ptr` is `i64`.
    Binary {
        target: Variable,
        operator: BinaryOperator,
        left: Operand,
        right: Operand,
    },
    /// `x = y relation z`: an `i32`, 1 or 0, from two scalars of one type.
    Compare {
        target: Variable,
        relation: Relation,
        left: Operand,
        right: Operand,
    },
    /// `x = &y`, where `y` may be a temporary.
    Address { target: Variable, of: Variable },
    /// `x = &f`
    FunctionAddress { target: Variable, of: FunctionId },
    /// `x = base[offset]`, or `x = *base` with no offset. The offset is an `i64` count of bytes:
    /// into `base` if that is a block, or from where it points if it is a `ptr`.
    /// The type of `x`, which may be a block, says how much is read.
    Load {
        target: Variable,
        base: Variable,
        offset: Option<Operand>,
        access: Access,
    },
    /// `base[offset] = x` or `*base = x`. Only a `ptr` goes without an offset, here and in a load.
    Store {
        base: Variable,
        offset: Option<Operand>,
        source: Operand,
        access: Access,
    },
    /// `clear x` sets every byte of a block to zero.
    Clear(Variable),
    /// `x = allocate n` points `x` at `n` new bytes, `n` being an `i64`. They last until the
    /// function returns or this instruction runs again in the same call. A negative `n` is a fault.
    Allocate { target: Variable, size: Operand },
    /// `expire x` ends a local's lifetime: pointers to it dangle, and its value is unspecified.
    /// It may be used again, as a new object.
    Expire(LocalId),
    /// `L:`
    Label(Label),
    /// `goto L`
    Goto(Label),
    /// `if x goto L` or `ifFalse x goto L`, where any scalar but zero is true.
    If {
        sense: bool,
        condition: Operand,
        label: Label,
    },
    /// `if x relation y goto L` or `ifFalse x relation y goto L`
    IfCompare {
        sense: bool,
        relation: Relation,
        left: Operand,
        right: Operand,
        label: Label,
    },
    /// `switch x`, on an integer of 32 bits or more.
    Switch { value: Operand, table: SwitchId },
    /// `param x`. The arguments of a call or an `asm` stand directly before it, first to last.
    Param(Operand, Option<BlockClass>),
    /// `x = call f, n` or `call f, n`. C lets a caller be wrong about the function's type,
    /// so that is checked when the call is made.
    Call {
        target: Option<Variable>,
        callee: Callee,
        count: u32,
        /// The class of the result.
        class: Option<BlockClass>,
        prototype: Prototype,
    },
    /// `asm "…"`. It may read or write its operands, and any memory that a call could.
    Asm(AssemblyId),
    /// `return x` or `return`. A function with a result may return none, if the caller takes none.
    Return(Option<Operand>),
    /// `va_start p` sets the 24-byte `va_list` that `p` points at to the first extra argument.
    /// Copying its bytes copies the list.
    VaStart(Operand),
    /// `x = va_arg p` takes the next argument, which may be a block, from that list.
    VaArg {
        target: Variable,
        list: Operand,
        class: Option<BlockClass>,
    },
}

const _: () = assert!(size_of::<Instruction>() <= 28);

/// The callee's prototype in the C source. The text leaves it out: a call is right without it, but
/// a back end needs it to recognize the library's functions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Prototype {
    /// The type of a result that the call drops.
    pub dropped: Option<Scalar>,
    pub parameters: Parameters,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Parameters {
    /// The callee may have a `...` anywhere.
    #[default]
    Unknown,
    Fixed,
    /// The number of parameters before the `...`.
    Variadic(u8),
}

impl Instruction {
    /// The function that it calls by name, or takes the address of.
    pub const fn function(self) -> Option<FunctionId> {
        match self {
            Self::FunctionAddress { of: id, .. }
            | Self::Call {
                callee: Callee::Direct(id),
                ..
            } => Some(id),
            _ => None,
        }
    }

    /// Whether control can go on to the next instruction.
    pub const fn falls_through(&self) -> bool {
        !matches!(self, Self::Goto(_) | Self::Switch { .. } | Self::Return(_))
    }

    /// Where a `goto`, `if` or `ifFalse` jumps to.
    pub const fn destination(mut self) -> Option<Label> {
        self.destination_mut().copied()
    }

    /// The same jump, to another label.
    pub const fn redirected(mut self, to: Label) -> Self {
        if let Some(label) = self.destination_mut() {
            *label = to;
        }
        self
    }

    /// Swaps `if` and `ifFalse`. Turning `<` into `>=` instead would be wrong for a NaN.
    pub const fn negated(mut self) -> Option<Self> {
        let (Self::If { sense, .. } | Self::IfCompare { sense, .. }) = &mut self else {
            return None;
        };
        *sense = !*sense;
        Some(self)
    }

    const fn destination_mut(&mut self) -> Option<&mut Label> {
        match self {
            Self::Goto(label) | Self::If { label, .. } | Self::IfCompare { label, .. } => {
                Some(label)
            }
            _ => None,
        }
    }
}

/// How C qualified a variable, or the lvalue of a load or a store. A variable's qualifier holds for
/// every instruction that names it. Versions 1 and 2 of the text do not record this, so
/// `Plain` can be trusted only where [`Unit::knows_access`](super::Unit::knows_access) is set.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Access {
    #[default]
    Plain,
    Volatile,
    /// `_Atomic`, and perhaps `volatile` as well.
    Atomic,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Callee {
    Direct(FunctionId),
    /// `call *p, n`
    Indirect(Variable),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum UnaryOperator {
    /// `-`, on a number of 32 bits or more. Written `minus`, so that `minus 1` is not `-1`.
    Negate,
    /// `~`, on an integer of 32 bits or more.
    Complement,
    /// `!`, from any scalar to an `i32`.
    Not,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum BinaryOperator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    And,
    Or,
    Xor,
    ShiftLeft,
    ShiftRight,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Relation {
    Equal,
    NotEqual,
    Less,
    LessEqual,
    Greater,
    GreaterEqual,
}
