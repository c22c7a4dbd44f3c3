//! The kinds of node.

use cranelift_entity::EntityList;

use crate::parser::operators::{BinaryOperator, UnaryOperator};
use crate::parser::qualifiers::Qualifiers;
use crate::parser::tokens::{Extent, Name, TokenId};
use crate::symbols::{Keyword, Symbol};
use base::arena::ids;

ids!(
    AsmOperandId,
    AssociationId,
    AttributeId,
    DeclarationId,
    DeclaratorId,
    DeclaredId,
    DesignatorId,
    EnumeratorId,
    ExprId,
    InitializerId,
    LabelId,
    NameId,
    SpecifierId,
    StatementId,
    TypeNameId
);

pub type List<T> = EntityList<T>;

#[derive(Clone, Copy, Debug)]
pub struct Expr {
    pub kind: ExprKind,
    /// Includes any parentheses around the expression, which have no node of their own.
    pub extent: Extent,
}

const _: () = assert!(size_of::<Expr>() == 24);

#[derive(Clone, Copy, Debug)]
pub enum ExprKind {
    Name(Name),
    Number(TokenId),
    Character(TokenId),
    /// Adjacent string literals.
    String(Extent),
    Unary(UnaryOperator, ExprId),
    Binary(BinaryOperator, ExprId, ExprId),
    /// `a = b`, or `a op= b`.
    Assign(Option<BinaryOperator>, ExprId, ExprId),
    Conditional(ExprId, ExprId, ExprId),
    Call(ExprId, List<ExprId>),
    Index(ExprId, ExprId),
    Member {
        object: ExprId,
        arrow: bool,
        member: Name,
    },
    Cast(TypeNameId, ExprId),
    CompoundLiteral(TypeNameId, InitializerId),
    SizeofExpr(ExprId),
    SizeofType(TypeNameId),
    Alignof(TypeNameId),
    Generic(ExprId, List<AssociationId>),
    VaArg(ExprId, TypeNameId),
    Offsetof(TypeNameId, List<DesignatorId>),
    /// `({ … })`. This and the next four are GNU's.
    Statements(StatementId),
    /// `a ?: b`
    OrElse(ExprId, ExprId),
    /// `&&label`
    LabelAddress(Name),
    AlignofExpr(ExprId),
    TypesCompatible(TypeNameId, TypeNameId),
    /// A type as the argument of an attribute.
    Type(TypeNameId),
    /// Stands where a syntax error was reported.
    Invalid,
}

/// One choice of a `_Generic`; `default` has no type.
#[derive(Clone, Copy, Debug)]
pub struct Association {
    pub ty: Option<TypeNameId>,
    pub value: ExprId,
}

/// A statement, or anything else that stands in a file, a block or a struct.
#[derive(Clone, Copy, Debug)]
pub struct Statement {
    pub kind: StatementKind,
    pub extent: Extent,
}

#[derive(Clone, Copy, Debug)]
pub enum StatementKind {
    Empty,
    Expression(ExprId),
    Declaration(DeclarationId),
    StaticAssert {
        condition: ExprId,
        message: Option<ExprId>,
    },
    Function(FunctionDefinition),
    Block(List<StatementId>),
    If {
        condition: ExprId,
        then: StatementId,
        otherwise: Option<StatementId>,
    },
    Switch {
        value: ExprId,
        body: StatementId,
    },
    While {
        condition: ExprId,
        body: StatementId,
    },
    Do {
        body: StatementId,
        condition: ExprId,
    },
    For {
        start: StatementId,
        condition: Option<ExprId>,
        step: Option<ExprId>,
        body: StatementId,
    },
    /// The statement is missing where a label ends its block.
    Labeled(LabelId, Option<StatementId>),
    Goto(Name),
    Continue,
    Break,
    Return(Option<ExprId>),
    /// Attributes before anything but a declaration, which holds its own.
    Attributed(List<AttributeId>, StatementId),
    /// `goto *address;`. This and the rest are GNU's.
    ComputedGoto(ExprId),
    /// `__label__ a, b;`
    LocalLabels(List<NameId>),
    Asm {
        template: ExprId,
        operands: List<AsmOperandId>,
    },
}

#[derive(Clone, Copy, Debug)]
pub enum Label {
    Named(Name),
    Case(Bounds),
    Default,
}

/// One value, or GNU's `first ... last`.
#[derive(Clone, Copy, Debug)]
pub struct Bounds {
    pub first: ExprId,
    pub last: Option<ExprId>,
}

#[derive(Clone, Copy, Debug)]
pub struct FunctionDefinition {
    /// Has one declarator, which declares a function.
    pub head: DeclarationId,
    /// The declarations between an old-style parameter list and the body.
    pub old_style: List<StatementId>,
    pub body: StatementId,
}

#[derive(Clone, Copy, Debug)]
pub struct Declaration {
    /// The attributes before the specifiers.
    pub attributes: List<AttributeId>,
    pub specifiers: List<SpecifierId>,
    pub declared: List<DeclaredId>,
    pub first: TokenId,
}

/// One declarator of a declaration, with its initializer or bit-field width. An unnamed bit-field
/// has no declarator.
#[derive(Clone, Copy, Debug)]
pub struct Declared {
    pub declarator: Option<DeclaratorId>,
    pub initializer: Option<InitializerId>,
    pub width: Option<ExprId>,
    /// A member's attributes, other than those in its declarator.
    pub attributes: List<AttributeId>,
}

#[derive(Clone, Copy, Debug)]
pub struct Specifier {
    pub kind: SpecifierKind,
    pub token: TokenId,
}

#[derive(Clone, Copy, Debug)]
pub enum SpecifierKind {
    Keyword(Keyword),
    TypedefName(Name),
    Record {
        is_union: bool,
        attributes: List<AttributeId>,
        tag: Option<NameId>,
        members: Option<List<StatementId>>,
    },
    Enum {
        attributes: List<AttributeId>,
        tag: Option<NameId>,
        /// The `T` of `enum e : T`.
        fixed: Option<TypeNameId>,
        enumerators: Option<List<EnumeratorId>>,
    },
    AlignasType(TypeNameId),
    AlignasValue(ExprId),
    /// `typeof(T)`, `typeof_unqual(T)` or `_Atomic(T)`, as its token says.
    OfType(TypeNameId),
    /// `typeof(e)`, `typeof_unqual(e)` or `_BitInt(e)`.
    OfExpr(ExprId),
    Attributes(List<AttributeId>),
    /// Stands where a missing or unknown type was reported.
    Invalid,
}

#[derive(Clone, Copy, Debug)]
pub struct Enumerator {
    pub name: Name,
    pub attributes: List<AttributeId>,
    pub value: Option<ExprId>,
}

/// One level of a declarator. From the outside in, each level derives a type from the one before,
/// and the name gets the result: `int *a[3]` is `Pointer`, `Array`, `Name(a)`, so `a` is an array
/// of pointers to `int`. An abstract declarator ends in `None` instead of a name.
#[derive(Clone, Copy, Debug)]
pub struct Declarator {
    pub kind: DeclaratorKind,
    pub inner: Option<DeclaratorId>,
    pub attributes: List<AttributeId>,
    /// The name, `*`, `[` or `(`.
    pub token: TokenId,
}

#[derive(Clone, Copy, Debug)]
pub enum DeclaratorKind {
    Name(Name),
    Pointer(Qualifiers),
    Array {
        length: Length,
        qualifiers: Qualifiers,
        is_static: bool,
    },
    Function(Parameters),
}

#[derive(Clone, Copy, Debug)]
pub enum Length {
    Omitted,
    /// `[*]`
    Star,
    Given(ExprId),
}

#[derive(Clone, Copy, Debug)]
pub enum Parameters {
    Prototype {
        list: List<TypeNameId>,
        variadic: bool,
        /// The typedef names that the parameters hide. A definition hides them again in its body.
        hidden: List<Symbol>,
    },
    /// Names without types, or nothing at all.
    OldStyle(List<NameId>),
}

/// A type name, or a parameter, which may also have a name.
#[derive(Clone, Copy, Debug)]
pub struct TypeName {
    /// The attributes before the specifiers.
    pub attributes: List<AttributeId>,
    pub specifiers: List<SpecifierId>,
    pub declarator: Option<DeclaratorId>,
    pub extent: Extent,
}

#[derive(Clone, Copy, Debug)]
pub struct Initializer {
    pub designators: List<DesignatorId>,
    pub value: InitialValue,
    pub extent: Extent,
}

#[derive(Clone, Copy, Debug)]
pub enum InitialValue {
    Expression(ExprId),
    Braced(List<InitializerId>),
}

#[derive(Clone, Copy, Debug)]
pub enum Designator {
    Member(Name),
    Index(Bounds),
}

/// One item of `__attribute__((…))` or of `[[…]]`. The `asm("name")` after a declarator is one too.
#[derive(Clone, Copy, Debug)]
pub struct Attribute {
    /// The `gnu` of `[[gnu::packed]]`.
    pub prefix: Option<NameId>,
    pub name: Name,
    pub arguments: List<ExprId>,
    pub is_bracketed: bool,
}

/// `"constraint" (value)` in an `asm` statement. A clobber has no value.
#[derive(Clone, Copy, Debug)]
pub struct AsmOperand {
    pub constraint: ExprId,
    pub value: Option<ExprId>,
}
