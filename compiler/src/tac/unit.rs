//! A translation unit in three-address code: its objects and its functions.

use compact_str::CompactString;
use cranelift_entity::PrimaryMap;

use super::ids::{ConstantId, FileId, FunctionId, Label, LocalId, ObjectId, SwitchId, TemporaryId};
use super::instruction::{Instruction, Operand, Variable};
use super::types::{Constant, Scalar, Type};

/// The version of the text and of the JSON.
pub const VERSION: u32 = 1;

/// One translation unit. No two of its objects and functions share a name.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Unit {
    /// The source files that lines refer to.
    pub files: PrimaryMap<FileId, String>,
    pub objects: PrimaryMap<ObjectId, Object>,
    pub functions: PrimaryMap<FunctionId, Function>,
}

/// A line of C source.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Line {
    pub file: FileId,
    pub number: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Linkage {
    External,
    Internal,
}

/// An object that lasts for the whole run.
#[derive(Clone, Debug, PartialEq)]
pub struct Object {
    /// The C name; `f.x` for a `static x` in `f`; `.str1` or `.lit1` for a literal.
    pub name: String,
    pub linkage: Linkage,
    pub ty: Type,
    /// Set for string literals and `const` objects.
    pub read_only: bool,
    pub definition: Definition,
    pub line: Line,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Definition {
    /// Another unit or the library defines it. An array of unknown size is a block of no bytes.
    Elsewhere,
    /// No initializer was written, so it starts as zeros (C11 6.9.2).
    Tentative,
    /// Zeros, except for these, which are in order and do not overlap.
    Initialized(Vec<Datum>),
}

/// Part of an object's initial value.
#[derive(Clone, Debug, PartialEq)]
pub struct Datum {
    pub offset: u64,
    pub value: Value,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Constant(Constant),
    Bytes(Box<[u8]>),
    /// The address of an object, plus a number of bytes.
    Object(ObjectId, i64),
    Function(FunctionId),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Function {
    pub name: String,
    pub linkage: Linkage,
    /// `None` where another unit or the library defines it.
    pub body: Option<Body>,
    pub line: Line,
}

/// A function's signature, variables and code.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Body {
    /// How many of the first locals are parameters.
    pub parameter_count: u32,
    pub variadic: bool,
    pub result: Option<Type>,
    pub locals: PrimaryMap<LocalId, Local>,
    /// Written `t1`, `t2`, … One may be assigned more than once, as by both arms of `?:`.
    pub temporaries: PrimaryMap<TemporaryId, Type>,
    pub constants: PrimaryMap<ConstantId, Constant>,
    pub switches: PrimaryMap<SwitchId, Switch>,
    /// Labels are numbered below this, and written `L1`, `L2`, …
    pub label_count: u32,
    /// Ends in `return`, `goto` or `switch`.
    pub code: Vec<Instruction>,
    /// Each index in `code` where the source line changes, from 0 up, with the new line.
    pub lines: Vec<(u32, Line)>,
}

/// A parameter or an automatic variable.
#[derive(Clone, Debug, PartialEq)]
pub struct Local {
    /// The C name, with `.2`, `.3`, … added where an object, function or other local has it.
    pub name: CompactString,
    pub ty: Type,
    pub line: Line,
}

/// Where a `switch` goes.
#[derive(Clone, Debug, PartialEq)]
pub struct Switch {
    /// Distinct values, as [`Constant::bits`] of the operand's type.
    pub cases: Vec<(u64, Label)>,
    pub default: Label,
}

impl Value {
    /// How many bytes of its object this fills.
    pub fn size(&self) -> u64 {
        match self {
            Self::Constant(constant) => constant.ty.size(),
            Self::Bytes(bytes) => bytes.len() as u64,
            Self::Object(..) | Self::Function(_) => Scalar::Ptr.size(),
        }
    }
}

impl Unit {
    /// The functions that this unit defines.
    pub fn bodies(&self) -> impl Iterator<Item = (&Function, &Body)> {
        self.functions
            .values()
            .filter_map(|function| Some((function, function.body.as_ref()?)))
    }

    pub fn variable_type(&self, body: &Body, variable: Variable) -> Type {
        match variable {
            Variable::Temporary(id) => body.temporaries[id],
            Variable::Local(id) => body.locals[id].ty,
            Variable::Object(id) => self.objects[id].ty,
        }
    }

    /// The cases of a verified `switch` on `value`, as constants of its type.
    pub fn cases<'a>(
        &self,
        body: &Body,
        value: Operand,
        table: &'a Switch,
    ) -> impl Iterator<Item = (Constant, Label)> + use<'a> {
        let Type::Scalar(ty) = self.operand_type(body, value) else {
            unreachable!("the verifier refuses a switch on a block");
        };
        (table.cases.iter()).map(move |&(bits, label)| (Constant { ty, bits }, label))
    }

    pub fn operand_type(&self, body: &Body, operand: Operand) -> Type {
        match operand {
            Operand::Variable(variable) => self.variable_type(body, variable),
            Operand::Constant(id) => Type::Scalar(body.constants[id].ty),
        }
    }
}

impl Body {
    /// The source line of the instruction at `index`.
    pub fn line_of(&self, index: usize) -> Line {
        let after = self
            .lines
            .partition_point(|&(start, _)| start as usize <= index);
        self.lines[after - 1].1
    }

    /// The code in order, cut wherever the source line changes.
    pub fn runs_by_line(&self) -> impl Iterator<Item = (Line, &[Instruction])> {
        let later_starts = self.lines.iter().skip(1).map(|&(start, _)| start as usize);
        (self.lines.iter())
            .zip(later_starts.chain([self.code.len()]))
            .map(|(&(start, line), end)| (line, &self.code[start as usize..end]))
            .filter(|(_, run)| !run.is_empty())
    }
}
