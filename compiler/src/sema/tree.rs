//! The checked tree: names resolved, every expression typed and every conversion written out.
//! It is all that lowering sees of a translation unit.

use std::ops::{Index, Range};

use cranelift_entity::{EntityList, ListPool, PrimaryMap};

use super::constants::Constant;
use super::scopes::{Binding, BindingId};
use super::types::{BitField, MemberId, Type, Types};
use crate::arena::ids;
use crate::source::Location;
use crate::symbols::Symbol;
use crate::syntax::ast::TokenId;
use crate::syntax::operators::BinaryOperator;

ids!(
    ExprId,
    LocalId,
    ObjectId,
    FunctionId,
    StringId,
    LabelId,
    InitializerId,
    SwitchId
);

pub struct Unit {
    pub types: Types,
    pub objects: PrimaryMap<ObjectId, Object>,
    pub functions: PrimaryMap<FunctionId, Function>,
    /// The functions that have a body, in the order of their definitions.
    pub definitions: Vec<FunctionId>,
    pub locals: PrimaryMap<LocalId, Local>,
    /// The bytes of each string literal, with its terminator.
    pub strings: PrimaryMap<StringId, Vec<u8>>,
    pub initializers: PrimaryMap<InitializerId, Vec<Part>>,
    pub switches: PrimaryMap<SwitchId, Switch>,
    pub expressions: PrimaryMap<ExprId, Expr>,
    pub arguments: ListPool<ExprId>,
    pub statements: Vec<Statement>,
    /// Every declaration of a name, for `--dump-symbols`.
    pub bindings: PrimaryMap<BindingId, Binding>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Linkage {
    External,
    Internal,
}

/// An object with static storage duration.
#[derive(Debug)]
pub struct Object {
    /// A compound literal has none.
    pub name: Option<Symbol>,
    /// The function that a `static` local belongs to.
    pub owner: Option<FunctionId>,
    pub ty: Type,
    /// What `_Alignas` asks for, or 1.
    pub align: u32,
    pub linkage: Linkage,
    pub definition: Definition,
    pub token: TokenId,
    pub location: Location,
}

#[derive(Debug)]
pub enum Definition {
    Elsewhere,
    Tentative,
    Initialized(Vec<Part<Datum>>),
}

/// A value that is known before the program runs.
#[derive(Clone, Copy, Debug)]
pub enum Datum {
    Scalar(Type, Constant),
    String(StringId),
}

#[derive(Debug)]
pub struct Function {
    pub name: Symbol,
    pub ty: Type,
    pub linkage: Linkage,
    /// Every declaration said `inline` and none `extern`, so other units cannot call this
    /// definition (6.7.4p7).
    pub is_inline_only: bool,
    pub never_returns: bool,
    /// Only a call has declared it.
    pub is_implicit: bool,
    /// An expression names it.
    pub is_named: bool,
    /// An expression that is sure to be evaluated names it.
    pub is_used: bool,
    pub body: Option<Body>,
    pub token: TokenId,
    pub location: Location,
}

#[derive(Debug)]
pub struct Body {
    /// What the caller passes, in order.
    pub parameters: Vec<LocalId>,
    pub statements: Block,
    pub label_count: usize,
    pub closing_brace: Location,
}

/// A parameter or an automatic variable.
#[derive(Debug)]
pub struct Local {
    /// Compound literals and the lengths of variable-length arrays have none.
    pub name: Option<Symbol>,
    pub ty: Type,
    pub align: u32,
    pub is_register: bool,
    pub location: Location,
}

/// One scalar, string or whole struct within an initializer. The parts are in order of their
/// offsets, and what they leave out is zero.
#[derive(Clone, Copy, Debug)]
pub struct Part<Value = ExprId> {
    pub offset: u64,
    pub bits: Option<BitField>,
    /// Has the type of what it initializes. A string has been cut to fit.
    pub value: Value,
}

#[derive(Clone, Copy, Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub ty: Type,
    pub location: Location,
}

const _: () = assert!(size_of::<Expr>() == 24);

/// An lvalue used as an operand stands for its value, unless the operator is `Address`, `Member`
/// or one that assigns to it.
#[derive(Clone, Copy, Debug)]
pub enum ExprKind {
    /// Extended to 64 bits as the type's sign says.
    Integer(u64),
    Floating(f64),
    String(StringId),
    Local(LocalId),
    Object(ObjectId),
    Function(FunctionId),
    /// A compound literal inside a function.
    Literal(LocalId, InitializerId),
    Dereference(ExprId),
    Member(ExprId, MemberId),
    /// `&e`, and also the decay of an array or a function.
    Address(ExprId),
    /// To the node's type, which may be `void`.
    Convert(ExprId),
    Negate(ExprId),
    Complement(ExprId),
    Not(ExprId),
    /// Arithmetic and comparison have operands of one type; shifts, `&&`, `||` and `,` need not.
    Binary(BinaryOperator, ExprId, ExprId),
    /// A pointer plus or minus an integer count of elements.
    Offset(BinaryOperator, ExprId, ExprId),
    /// The number of elements between two pointers.
    Difference(ExprId, ExprId),
    Conditional(ExprId, ExprId, ExprId),
    Assign(ExprId, ExprId),
    /// `target op= value`, `++` or `--`, computed in the type `within`.
    Update {
        operator: BinaryOperator,
        yields_old_value: bool,
        target: ExprId,
        value: ExprId,
        within: Type,
    },
    /// The callee is a pointer to a function.
    Call(ExprId, EntityList<ExprId>),
    /// The size of a variable-length array type.
    SizeOf(Type),
    VaStart(ExprId),
    VaArg(ExprId),
    /// Stands for anything that had an error. A unit that holds one is never lowered.
    Invalid,
}

/// A run of [`Unit::statements`].
#[derive(Clone, Copy, Debug)]
pub struct Block {
    pub start: u32,
    pub end: u32,
}

#[derive(Clone, Copy, Debug)]
pub struct Statement {
    pub kind: StatementKind,
    pub location: Location,
}

#[derive(Clone, Copy, Debug)]
pub enum StatementKind {
    Expression(ExprId),
    Declare(LocalId, Initial),
    /// A scope: the locals declared directly in it end with it.
    Block(Block),
    If {
        condition: ExprId,
        then: Block,
        otherwise: Block,
    },
    /// `while`, or `for` after its first clause.
    While {
        condition: Option<ExprId>,
        step: Option<ExprId>,
        body: Block,
    },
    Do {
        body: Block,
        condition: ExprId,
    },
    Switch {
        value: ExprId,
        table: SwitchId,
        body: Block,
    },
    /// A named label, a `case` or a `default`. Labels are numbered within their function.
    Label(LabelId),
    Goto(LabelId),
    Break,
    Continue,
    Return(Option<ExprId>),
}

#[derive(Clone, Copy, Debug)]
pub enum Initial {
    None,
    Value(ExprId),
    Parts(InitializerId),
}

#[derive(Debug, Default)]
pub struct Switch {
    pub cases: Vec<(u64, LabelId)>,
    pub default: Option<LabelId>,
}

impl Unit {
    pub fn new() -> Self {
        Self {
            types: Types::new(),
            objects: PrimaryMap::new(),
            functions: PrimaryMap::new(),
            definitions: Vec::new(),
            locals: PrimaryMap::new(),
            strings: PrimaryMap::new(),
            initializers: PrimaryMap::new(),
            switches: PrimaryMap::new(),
            expressions: PrimaryMap::new(),
            arguments: ListPool::new(),
            statements: Vec::new(),
            bindings: PrimaryMap::new(),
        }
    }

    /// The function that a callee names outright.
    pub fn direct_callee(&self, callee: ExprId) -> Option<FunctionId> {
        let ExprKind::Address(of) = self[callee].kind else {
            return None;
        };
        match self[of].kind {
            ExprKind::Function(id) => Some(id),
            _ => None,
        }
    }
}

impl Index<ExprId> for Unit {
    type Output = Expr;

    fn index(&self, id: ExprId) -> &Expr {
        &self.expressions[id]
    }
}

impl Block {
    pub const EMPTY: Self = Self { start: 0, end: 0 };

    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}
