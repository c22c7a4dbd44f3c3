//! The program as the machine runs it: instructions that know their types, and whose operands
//! are all registers of the current call's frame.

use std::cell::Cell;
use std::ops::Range;

use cranelift_entity::SecondaryMap;

use super::value::{Pointer, is_indirect};
use crate::headroom::to_usize;
use base::diagnostics::Place;
use tac::{
    Annotation, Annotations, BinaryOperator, Relation, Role, Scalar, ScopeId, Subscript, Type,
};

/// An index into the current frame.
pub type Register = u32;
/// An index into [`Image::code`].
pub type CodeIndex = u32;
/// An index into [`Image::routines`].
pub type RoutineId = u32;
/// An index into [`Image::sites`].
pub type SiteId = u32;
/// An index into [`Image::variables`].
pub type VariableId = u32;

/// A loaded program.
#[derive(Default)]
pub struct Image<'a> {
    pub code: Vec<Op>,
    /// Each index in `code` where the source line changes, with the new line.
    pub lines: Vec<(CodeIndex, FileLine<'a>)>,
    /// For each instruction, the annotation of the three-address instruction that it came from.
    pub annotations: Vec<Option<(&'a Annotations, &'a Annotation)>>,
    /// For each instruction, whether it is checked for undefined behaviour such as overflow. That
    /// stops once it has been warned of.
    pub watched: Vec<Cell<bool>>,
    pub routines: Vec<Routine<'a>>,
    pub sites: Vec<CallSite>,
    pub jump_tables: Vec<JumpTable>,
    pub variables: Vec<NamedObject<'a>>,
    /// The types that `va_arg` asks for.
    pub types: Vec<Type>,
    /// Each in the order of their priorities.
    pub constructors: Vec<RoutineId>,
    pub destructors: Vec<RoutineId>,
    /// The routine that a backtrace shows as the caller of a signal's handler.
    pub signal_routine: RoutineId,
}

/// The linker lists `main` first.
pub const MAIN: RoutineId = 0;
/// The instruction that counts as the caller when the library calls the program back.
/// [`Op::Resume`] follows it.
pub const CALLBACK: CodeIndex = 0;
/// The site of a callback whose result is ignored.
pub const CALLBACK_FOR_EFFECT: SiteId = 0;
/// The site of a callback whose `int` goes to register 0.
pub const CALLBACK_FOR_INT: SiteId = 1;

impl<'a> Image<'a> {
    /// An image with nothing but what callbacks need.
    pub fn new() -> Self {
        let site = |result| CallSite {
            arguments: Box::default(),
            result,
            target: 0,
        };
        Self {
            code: vec![Op::Resume; 2],
            annotations: vec![None; 2],
            watched: vec![Cell::new(false); 2],
            sites: vec![site(None), site(Some(Scalar::I32.into()))],
            ..Self::default()
        }
    }

    pub fn line_of(&self, index: CodeIndex) -> Option<FileLine<'a>> {
        let after = self.lines.partition_point(|&(start, _)| start <= index);
        Some(self.lines[after.checked_sub(1)?].1)
    }

    /// The expression that an instruction came from, or else its line.
    pub fn place_of(&self, index: CodeIndex) -> Option<Place> {
        let span = self
            .annotation_of(index)
            .and_then(|annotation| annotation.span);
        span.map(Place::from)
            .or_else(|| self.line_of(index).map(Place::from))
    }

    pub fn annotation_of(&self, index: CodeIndex) -> Option<&'a Annotation> {
        Some(self.annotations[index as usize]?.1)
    }

    pub fn subscript_of(&self, index: CodeIndex) -> Option<&'a Subscript> {
        let (annotations, annotation) = self.annotations[index as usize]?;
        match annotation.role {
            Role::Element(id) | Role::Bound(id) => Some(&annotations.subscripts[id]),
            _ => None,
        }
    }

    /// Whether an instruction is known to stand outside a `scope` of its function.
    pub fn is_outside(&self, index: CodeIndex, scope: ScopeId) -> bool {
        self.annotations[index as usize]
            .is_some_and(|(annotations, annotation)| !annotations.encloses(scope, annotation.scope))
    }

    #[inline(always)]
    pub fn is_watched(&self, index: CodeIndex) -> bool {
        self.watched.get(index as usize).is_some_and(Cell::get)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FileLine<'a> {
    pub file: &'a str,
    pub number: u32,
}

impl<'a> FileLine<'a> {
    pub fn new(unit: &'a tac::Unit, line: tac::Line) -> Self {
        Self {
            file: &unit.files[line.file],
            number: line.number,
        }
    }
}

impl From<FileLine<'_>> for Place {
    fn from(line: FileLine<'_>) -> Self {
        Self::Line {
            file: line.file.to_owned(),
            number: line.number,
        }
    }
}

/// The address or the routine that each of a unit's names is linked to.
#[derive(Clone, Default)]
pub struct Bindings {
    pub objects: SecondaryMap<tac::ObjectId, Pointer>,
    pub functions: SecondaryMap<tac::FunctionId, RoutineId>,
}

/// A static object, or a local that lives in memory.
pub struct NamedObject<'a> {
    /// Its name in three-address code; empty for a temporary.
    pub name: &'a str,
    pub line: FileLine<'a>,
    pub size: u64,
    pub align: u64,
    /// It is a local that is declared with no initializer.
    pub starts_uninit: bool,
}

impl<'a> NamedObject<'a> {
    pub fn new(name: &'a str, line: FileLine<'a>, ty: Type) -> Self {
        let align = match ty {
            Type::Scalar(scalar) => scalar.size(),
            Type::Block { align, .. } => align.into(),
        };
        Self {
            name,
            line,
            size: ty.size(),
            align,
            starts_uninit: false,
        }
    }
}

/// A function of the program's or the library's.
pub struct Routine<'a> {
    pub name: &'a str,
    pub line: FileLine<'a>,
    pub address: Pointer,
    pub signature: RoutineSignature,
    pub implementation: Implementation,
    pub frame: FrameLayout,
}

#[derive(Default)]
pub struct RoutineSignature {
    pub parameters: Vec<Type>,
    pub variadic: bool,
    pub result: Option<Type>,
}

impl RoutineSignature {
    /// Whether the result needs no more than moving to a caller that takes `wanted`.
    pub fn returns_as_is(&self, wanted: Option<Type>) -> bool {
        match wanted {
            Some(ty) => !is_indirect(ty) && wanted == self.result,
            None => true,
        }
    }
}

pub enum Implementation {
    /// The program defines it.
    Unit,
    /// An index into the list of native functions that the loader gives with the image.
    Library(usize),
    /// The library does not supply it. It links, and calling it is a fault.
    Missing,
    /// A weak name that nothing defines. Its address is null.
    Absent,
}

pub const FEW_INITIAL: usize = 8;

/// A frame's registers are, in order: parameters, pointers to the objects that the call owns,
/// other locals, constants, and temporaries.
#[derive(Default)]
pub struct FrameLayout {
    pub code: Range<CodeIndex>,
    /// What the registers after the parameters start as, up to the last constant. It is filled
    /// out to [`FEW_INITIAL`], which writes only to registers that have no value yet.
    pub initial: Vec<u64>,
    /// The parameters, the owners and the other locals come before this.
    pub first_constant: Register,
    /// Each is null or owns an object. In a variadic function, the first owns the extra arguments.
    pub owners: Range<Register>,
    pub register_count: u32,
    /// How much of the stack's limit a call takes, in bytes.
    pub cost: u64,
    /// As in [`Annotations`].
    pub is_optimized: bool,
}

pub struct CallSite {
    pub arguments: Box<[(Register, Type)]>,
    /// What the caller takes back, if anything.
    pub result: Option<Type>,
    /// Where the result goes. For a block or a wide scalar, this holds a pointer to where it goes.
    pub target: Register,
}

/// The cases of a `switch`.
pub struct JumpTable {
    /// `dense[0]` is for this value.
    pub first: u64,
    pub dense: Vec<CodeIndex>,
    /// Sorted. Used in place of `dense` where that would be mostly gaps.
    pub sparse: Vec<(u64, CodeIndex)>,
    pub default: CodeIndex,
}

impl JumpTable {
    pub fn new(mut cases: Vec<(u64, CodeIndex)>, default: CodeIndex) -> Self {
        let values = || cases.iter().map(|&(value, _)| value as i64);
        let first = values().min().unwrap_or(0);
        let last = values().max().unwrap_or(0);
        let mut dense = Vec::new();
        if last.abs_diff(first) < 256 + 4 * cases.len() as u64 {
            dense = vec![default; last.abs_diff(first) as usize + 1];
            for (value, to) in cases.drain(..) {
                dense[(value as i64).abs_diff(first) as usize] = to;
            }
        }
        cases.sort_unstable();
        Self {
            first: first as u64,
            dense,
            sparse: cases,
            default,
        }
    }

    #[inline]
    pub fn target(&self, value: u64) -> CodeIndex {
        if let Some(&to) = self.dense.get(to_usize(value.wrapping_sub(self.first))) {
            return to;
        }
        let found = self.sparse.binary_search_by_key(&value, |case| case.0);
        found.map_or(self.default, |index| self.sparse[index].1)
    }

    pub fn targets(&self) -> impl Iterator<Item = CodeIndex> {
        let sparse = self.sparse.iter().map(|case| case.1);
        (self.dense.iter().copied())
            .chain(sparse)
            .chain([self.default])
    }
}

/// One instruction. A suffix without a sign, or none, means that signs or sizes make no difference.
#[derive(Clone, Copy, Debug)]
#[rustfmt::skip]
pub enum Op {
    Constant { target: Register, bits: u64 },
    Move { target: Register, source: Register },
    /// Any conversion. The next two are quick forms of common ones.
    Convert { target: Register, source: Register, from: Scalar, to: Scalar },
    SignExtend { target: Register, source: Register, unused_bits: u8 },
    SignedToF64 { target: Register, source: Register },

    AddI32(BinaryOperands), AddU32(BinaryOperands), AddI64(BinaryOperands),
    AddF32(BinaryOperands), AddF64(BinaryOperands),
    /// `value = base + index * scale`, in 64 bits.
    AddScaled(Indexed),
    SubtractI32(BinaryOperands), SubtractU32(BinaryOperands), SubtractI64(BinaryOperands), Subtract64(BinaryOperands),
    SubtractF32(BinaryOperands), SubtractF64(BinaryOperands),
    MultiplyI32(BinaryOperands), MultiplyU32(BinaryOperands), MultiplyI64(BinaryOperands), Multiply64(BinaryOperands),
    MultiplyF32(BinaryOperands), MultiplyF64(BinaryOperands),
    DivideI32(BinaryOperands), DivideI64(BinaryOperands), DivideUnsigned(BinaryOperands),
    DivideF32(BinaryOperands), DivideF64(BinaryOperands),
    RemainderI32(BinaryOperands), RemainderI64(BinaryOperands), RemainderUnsigned(BinaryOperands),
    And(BinaryOperands), Or(BinaryOperands), Xor(BinaryOperands),
    ShiftLeftI32(BinaryOperands), ShiftLeftU32(BinaryOperands), ShiftLeftI64(BinaryOperands), ShiftLeftU64(BinaryOperands),
    ShiftRightI32(BinaryOperands), ShiftRightU32(BinaryOperands), ShiftRightI64(BinaryOperands), ShiftRightU64(BinaryOperands),

    CompareSigned(Orderings, BinaryOperands), CompareUnsigned(Orderings, BinaryOperands),
    CompareF32(Orderings, BinaryOperands), CompareF64(Orderings, BinaryOperands),

    /// For `i128`, `u128` and `f80`, whose registers hold their addresses.
    WideArithmetic(BinaryOperator, Scalar, BinaryOperands),
    WideCompare(Orderings, Scalar, BinaryOperands),
    WideConvert { target: Register, source: Register, from: Scalar, to: Scalar },

    Jump(CodeIndex),
    IfEqual(BranchOperands), IfNotEqual(BranchOperands),
    IfLess(BranchOperands), IfLessEqual(BranchOperands),
    IfLessUnsigned(BranchOperands), IfLessEqualUnsigned(BranchOperands),
    Switch { value: Register, table: u32 },

    LoadI8(Indexed), LoadU8(Indexed), LoadI16(Indexed), LoadU16(Indexed),
    LoadI32(Indexed), LoadU32(Indexed), Load64(Indexed),
    Store8(Indexed), Store16(Indexed), Store32(Indexed), Store64(Indexed),
    CopyBlock { target: Register, source: Register, size: u32 },
    ClearBlock { target: Register, size: u32 },

    /// Makes the object of a local that lives in memory.
    Create { owner: Register, variable: VariableId },
    /// Gives that object a new identity, so that pointers to it dangle.
    Renew { owner: Register, variable: VariableId },
    /// Makes a variable-length array, in place of the one that `owner` had.
    Allocate { owner: Register, size: Register },

    /// The index must be below `length + slack`.
    CheckIndex { index: Register, length: Register, slack: u8 },
    /// Makes a local uninitialized: one in a register, or the one in memory that a register owns.
    Uninitialize { register: Register, variable: VariableId },
    UninitializeObject(Register),
    /// Control leaves the block of an object, which stays where it is.
    EndScope { owner: Register, scope: ScopeId },

    /// Calls a function of the program's whose types are known to be the caller's.
    Call { routine: RoutineId, site: SiteId },
    CallChecked { routine: RoutineId, site: SiteId },
    CallIndirect { pointer: Register, site: SiteId },
    Return(Register),
    ReturnNothing,
    /// Goes on with the library's task, now that its callback has returned.
    Resume,
    /// `ty` is an index into [`Image::types`].
    VaArg { target: Register, list: Register, ty: u32 },
}

const _: () = assert!(size_of::<Op>() == 16);

#[derive(Clone, Copy, Debug)]
pub struct BinaryOperands {
    pub target: Register,
    pub left: Register,
    pub right: Register,
}

#[derive(Clone, Copy, Debug)]
pub struct BranchOperands {
    pub left: Register,
    pub right: Register,
    pub to: CodeIndex,
}

/// A register, and the address `base + index * scale`. Packed, to leave room for the opcode.
#[derive(Clone, Copy, Debug)]
#[repr(Rust, packed(2))]
pub struct Indexed {
    pub value: Register,
    pub base: Register,
    pub index: Register,
    pub scale: u16,
}

impl Indexed {
    /// The address, given the values of the registers `base` and `index`.
    #[inline(always)]
    pub fn address(self, base: u64, index: u64) -> Pointer {
        base.wrapping_add(index.wrapping_mul(self.scale.into()))
    }
}

/// A relation, as the set of outcomes of a comparison for which it holds.
#[derive(Clone, Copy, Debug)]
pub struct Orderings(u8);

impl Orderings {
    const UNORDERED: u8 = 1 << 0;
    const LESS: u8 = 1 << 1;
    const GREATER: u8 = 1 << 2;
    const EQUAL: u8 = 1 << 3;

    pub fn of(relation: Relation) -> Self {
        Self(match relation {
            Relation::Equal => Self::EQUAL,
            Relation::NotEqual => Self::LESS | Self::GREATER | Self::UNORDERED,
            Relation::Less => Self::LESS,
            Relation::LessEqual => Self::LESS | Self::EQUAL,
            Relation::Greater => Self::GREATER,
            Relation::GreaterEqual => Self::GREATER | Self::EQUAL,
        })
    }

    /// Whether it is `==` or `!=`.
    pub fn is_equality(self) -> bool {
        (self.0 & Self::LESS == 0) == (self.0 & Self::GREATER == 0)
    }

    /// 1 if the relation holds and 0 if not, found without a branch.
    #[inline(always)]
    pub fn test<T: PartialOrd>(self, left: T, right: T) -> u64 {
        let outcome = u8::from(left <= right) | (u8::from(left >= right) << 1);
        u64::from((self.0 >> outcome) & 1)
    }
}

impl Op {
    /// Where a jump or a branch goes.
    pub fn destination(&mut self) -> Option<&mut CodeIndex> {
        match self {
            Self::Jump(to) => Some(to),
            _ => Some(&mut self.branch()?.to),
        }
    }

    pub fn branch(&mut self) -> Option<&mut BranchOperands> {
        match self {
            Self::IfEqual(branch)
            | Self::IfNotEqual(branch)
            | Self::IfLess(branch)
            | Self::IfLessEqual(branch)
            | Self::IfLessUnsigned(branch)
            | Self::IfLessEqualUnsigned(branch) => Some(branch),
            _ => None,
        }
    }

    /// The branch to the same place that is taken exactly when this one is not.
    pub fn negated(self) -> Option<Self> {
        let swapped = |branch: BranchOperands| BranchOperands {
            left: branch.right,
            right: branch.left,
            ..branch
        };
        Some(match self {
            Self::IfEqual(branch) => Self::IfNotEqual(branch),
            Self::IfNotEqual(branch) => Self::IfEqual(branch),
            Self::IfLess(branch) => Self::IfLessEqual(swapped(branch)),
            Self::IfLessEqual(branch) => Self::IfLess(swapped(branch)),
            Self::IfLessUnsigned(branch) => Self::IfLessEqualUnsigned(swapped(branch)),
            Self::IfLessEqualUnsigned(branch) => Self::IfLessUnsigned(swapped(branch)),
            _ => return None,
        })
    }
}
