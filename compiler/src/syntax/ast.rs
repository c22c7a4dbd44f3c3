//! The abstract syntax tree: what was written, with no types and no names resolved.
//!
//! Nodes live in one arena for each kind, and point back at their tokens by index.

use std::ops::Index;

use cranelift_entity::packed_option::ReservedValue;
use cranelift_entity::{EntityList, EntityRef, ListPool, PrimaryMap};

use super::operators::{BinaryOperator, UnaryOperator};
use crate::arena::ids;
use crate::lexer::{Flags, Token};
use crate::source::Span;
use crate::symbols::{Keyword, Symbol};

/// A token's index in [`Ast::tokens`]. Unlike locations, these are in reading order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct TokenId(pub u32);

/// A run of tokens, both ends included.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Extent {
    pub first: TokenId,
    pub last: TokenId,
}

pub type List<T> = EntityList<T>;

/// An identifier as it was written.
#[derive(Clone, Copy, Debug)]
pub struct Name {
    pub symbol: Symbol,
    pub token: TokenId,
}

#[derive(Clone, Copy, Debug)]
pub struct Expr {
    pub kind: ExprKind,
    /// Takes in any parentheses around the expression, which have no node of their own.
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
    Unsupported(Extension),
    /// Stands where a syntax error was reported.
    Invalid,
}

/// GNU syntax that is parsed only to be refused by name.
#[derive(Clone, Copy, Debug)]
pub enum Extension {
    StatementExpression,
    LabelAddress,
    OmittedOperand,
    Range,
    AlignofExpression,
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
}

#[derive(Clone, Copy, Debug)]
pub enum Label {
    Named(Name),
    Case(ExprId),
    Default,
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
    pub specifiers: List<SpecifierId>,
    pub declared: List<DeclaredId>,
    pub first: TokenId,
}

/// One of a declaration's declarators, with what follows it. An unnamed bit-field has none.
#[derive(Clone, Copy, Debug)]
pub struct Declared {
    pub declarator: Option<DeclaratorId>,
    pub initializer: Option<InitializerId>,
    pub width: Option<ExprId>,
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
        tag: Option<NameId>,
        members: Option<List<StatementId>>,
    },
    Enum {
        tag: Option<NameId>,
        enumerators: Option<List<EnumeratorId>>,
    },
    AlignasType(TypeNameId),
    AlignasValue(ExprId),
    /// Stands where a missing or unknown type was reported.
    Invalid,
}

#[derive(Clone, Copy, Debug)]
pub struct Enumerator {
    pub name: Name,
    pub value: Option<ExprId>,
}

/// Read from the outside in, each level derives a type from the last, and the name gets the result.
/// An abstract declarator ends in `None` instead of a name.
#[derive(Clone, Copy, Debug)]
pub struct Declarator {
    pub kind: DeclaratorKind,
    pub inner: Option<DeclaratorId>,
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
        /// The typedef names that the list hides, and that a body must see hidden again.
        hidden: List<Symbol>,
    },
    /// Names without types, or nothing at all.
    OldStyle(List<NameId>),
}

bitflags::bitflags! {
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
    pub struct Qualifiers: u8 {
        const CONST = 1;
        const VOLATILE = 2;
        const RESTRICT = 4;
    }
}

impl Qualifiers {
    pub fn spelling(self) -> String {
        let words: Vec<_> = self
            .iter_names()
            .map(|(name, _)| name.to_lowercase())
            .collect();
        words.join(" ")
    }
}

/// A type name, or a parameter, which may also have a name.
#[derive(Clone, Copy, Debug)]
pub struct TypeName {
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
    Index(ExprId),
}

/// An `__attribute__` that silences a warning.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Attribute {
    Noreturn,
    Unused,
}

/// An index into one of the tree's arenas.
pub trait NodeId: EntityRef + ReservedValue + 'static {
    fn pool(ast: &Ast) -> &ListPool<Self>;
    fn pool_mut(ast: &mut Ast) -> &mut ListPool<Self>;
}

/// What one of the tree's arenas holds.
pub trait Node: Sized {
    type Id: NodeId;
    fn arena(ast: &mut Ast) -> &mut PrimaryMap<Self::Id, Self>;
}

macro_rules! arenas {
    ($($field:ident: $id:ident => $node:ident,)*) => {
        ids!($($id),*);

        /// The nodes of each kind, and the lists of them.
        #[derive(Default)]
        struct Arenas {
            $($field: (PrimaryMap<$id, $node>, ListPool<$id>),)*
        }

        impl Ast {
            pub fn node_count(&self) -> usize {
                [$(self.arenas.$field.0.len()),*].iter().sum()
            }
        }

        $(impl NodeId for $id {
            fn pool(ast: &Ast) -> &ListPool<Self> {
                &ast.arenas.$field.1
            }

            fn pool_mut(ast: &mut Ast) -> &mut ListPool<Self> {
                &mut ast.arenas.$field.1
            }
        }

        impl Node for $node {
            type Id = $id;

            fn arena(ast: &mut Ast) -> &mut PrimaryMap<$id, Self> {
                &mut ast.arenas.$field.0
            }
        }

        impl Index<$id> for Ast {
            type Output = $node;

            fn index(&self, id: $id) -> &$node {
                &self.arenas.$field.0[id]
            }
        })*
    };
}

arenas! {
    expressions: ExprId => Expr,
    associations: AssociationId => Association,
    statements: StatementId => Statement,
    labels: LabelId => Label,
    declarations: DeclarationId => Declaration,
    declared: DeclaredId => Declared,
    specifiers: SpecifierId => Specifier,
    enumerators: EnumeratorId => Enumerator,
    declarators: DeclaratorId => Declarator,
    type_names: TypeNameId => TypeName,
    initializers: InitializerId => Initializer,
    designators: DesignatorId => Designator,
    names: NameId => Name,
}

/// One translation unit.
#[derive(Default)]
pub struct Ast {
    /// What the tree was parsed from: after any syntax error, the mended tokens.
    pub tokens: Vec<Token>,
    /// The external declarations.
    pub items: Vec<StatementId>,
    /// Whether there was a syntax error.
    pub was_mended: bool,
    /// The `__attribute__`s that matter, each with the token that followed it, in order.
    pub attributes: Vec<(TokenId, Attribute)>,

    pub(super) hidden_names: ListPool<Symbol>,
    arenas: Arenas,
}

impl Ast {
    /// An empty tree, with room for what so many tokens usually make.
    pub fn for_tokens(count: usize) -> Self {
        let mut ast = Self::default();
        ast.arenas.expressions.0.reserve(count * 3 / 5);
        ast.arenas.statements.0.reserve(count / 6);
        ast.arenas.specifiers.0.reserve(count / 8);
        ast.arenas.declarators.0.reserve(count / 10);
        ast.arenas.initializers.0.reserve(count / 16);
        ast
    }

    pub fn expression_count(&self) -> usize {
        self.arenas.expressions.0.len()
    }

    pub fn list<T: NodeId>(&self, list: List<T>) -> &[T] {
        list.as_slice(T::pool(self))
    }

    pub fn span(&self, extent: impl Into<Extent>) -> Span {
        let Extent { first, last } = extent.into();
        Span::new(self[first].location, self[last].location)
    }

    /// Whether a token is part of a statement that the parser had to guess at.
    pub fn is_damaged(&self, token: TokenId) -> bool {
        self[token].flags.contains(Flags::DAMAGED)
    }

    pub fn has_attribute(&self, wanted: Attribute, within: Extent) -> bool {
        let start = self
            .attributes
            .partition_point(|&(at, _)| at < within.first);
        (self.attributes[start..].iter())
            .take_while(|&&(at, _)| at <= within.last)
            .any(|&(_, attribute)| attribute == wanted)
    }

    /// A declarator's levels, from the outside in.
    pub fn levels(&self, outermost: Option<DeclaratorId>) -> impl Iterator<Item = &Declarator> {
        std::iter::successors(outermost.map(|id| &self[id]), |level| {
            level.inner.map(|id| &self[id])
        })
    }

    pub fn declared_name(&self, declarator: Option<DeclaratorId>) -> Option<Name> {
        match self.levels(declarator).last()?.kind {
            DeclaratorKind::Name(name) => Some(name),
            _ => None,
        }
    }

    /// The parameters of the function that a declarator declares, if it declares one.
    pub fn own_parameters(&self, declarator: Option<DeclaratorId>) -> Option<Parameters> {
        let derivations = self
            .levels(declarator)
            .filter(|level| !matches!(level.kind, DeclaratorKind::Name(_)));
        match derivations.last()?.kind {
            DeclaratorKind::Function(parameters) => Some(parameters),
            _ => None,
        }
    }

    /// The declarator of a function definition's head.
    pub fn first_declarator(&self, declaration: DeclarationId) -> Option<DeclaratorId> {
        self[*self.list(self[declaration].declared).first()?].declarator
    }

    /// The token that best stands for an expression: its operator, if that comes in the middle.
    #[inline(always)]
    pub fn anchor(&self, expr: ExprId) -> TokenId {
        match self[expr].kind {
            ExprKind::Binary(_, left, _)
            | ExprKind::Assign(_, left, _)
            | ExprKind::Conditional(left, ..)
            | ExprKind::Index(left, _)
            | ExprKind::Member { object: left, .. } => self[left].extent.last.next(),
            ExprKind::Call(callee, _) => self[callee].extent.last,
            ExprKind::Name(name) => name.token,
            _ => self[expr].extent.first,
        }
    }
}

impl Index<TokenId> for Ast {
    type Output = Token;

    fn index(&self, id: TokenId) -> &Token {
        &self.tokens[id.index()]
    }
}

impl TokenId {
    pub const fn index(self) -> usize {
        self.0 as usize
    }

    pub const fn next(self) -> Self {
        Self(self.0 + 1)
    }
}

impl From<TokenId> for Extent {
    fn from(token: TokenId) -> Self {
        Self {
            first: token,
            last: token,
        }
    }
}

impl From<Name> for Extent {
    fn from(name: Name) -> Self {
        name.token.into()
    }
}
