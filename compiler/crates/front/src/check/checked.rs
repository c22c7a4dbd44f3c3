//! [`Checked`], the output of the checker: types, globals and the current tree, with simple queries
//! about an expression. This is all that lowering sees of the program.

use std::ops::Index;

use cranelift_entity::EntityRef;

use super::globals::{Function, FunctionId, Globals};
pub use super::origin::Origin;
use super::tree::{Expr, ExprId, ExprKind, Local, LocalId, Tree};
use super::types::{BitField, Type, Types};
use crate::parser::ast::Extent;
use crate::parser::operators::BinaryOperator;
use base::source::Location;

/// All that checking has made so far.
#[derive(Default)]
pub struct Checked {
    pub types: Types,
    pub globals: Globals,
    /// The tree of the current declaration only.
    pub tree: Tree,
    /// A system header has asked for the size of a member, as under `_FORTIFY_SOURCE=2`.
    pub fortifies_members: bool,
}

impl Index<ExprId> for Checked {
    type Output = Expr;

    fn index(&self, id: ExprId) -> &Expr {
        &self.tree.expressions[id]
    }
}

impl Checked {
    #[inline]
    pub fn node(&mut self, kind: ExprKind, ty: Type, origin: Origin) -> ExprId {
        self.tree.extents.push(origin.extent);
        self.tree.expressions.push(Expr {
            kind,
            ty,
            location: origin.location,
        })
    }

    /// Adds an implicit node, such as a conversion, at the source position of `from`.
    #[inline]
    pub fn derived(&mut self, kind: ExprKind, ty: Type, from: ExprId) -> ExprId {
        self.node(kind, ty, self.origin(from))
    }

    /// `first, second`
    pub fn comma(&mut self, first: ExprId, second: ExprId, origin: Origin) -> ExprId {
        let kind = ExprKind::Binary(BinaryOperator::Comma, first, second);
        self.node(kind, self.ty(second), origin)
    }

    pub fn invalid(&mut self, origin: Origin) -> ExprId {
        self.node(ExprKind::Invalid, Type::INVALID, origin)
    }

    /// An invalid node to replace an expression whose error has just been reported.
    pub fn poisoned(&mut self, expr: ExprId) -> ExprId {
        self.invalid(self.origin(expr))
    }

    /// Converts between scalar types, or to `void`.
    #[inline]
    pub fn convert_scalar(&mut self, expr: ExprId, to: Type) -> ExprId {
        let (from, to) = (self.ty(expr), to.unqualified());
        if from == to || from.is_invalid() {
            expr
        } else {
            self.derived(ExprKind::Convert(expr), to, expr)
        }
    }

    pub fn unnamed_local(&mut self, ty: Type, location: Location) -> LocalId {
        self.tree.locals.push(Local {
            name: None,
            ty,
            align: 1,
            is_register: false,
            location,
        })
    }

    /// The type of an expression's value, which has no qualifiers.
    #[inline]
    pub fn ty(&self, expr: ExprId) -> Type {
        self[expr].ty.unqualified()
    }

    #[inline]
    pub fn extent(&self, expr: ExprId) -> Extent {
        self.tree.extents[expr.index()]
    }

    #[inline]
    pub fn origin(&self, expr: ExprId) -> Origin {
        let extent = self.extent(expr);
        Origin {
            extent,
            anchor: extent.first,
            location: self[expr].location,
        }
    }

    /// 6.3.1.1p2: a bit-field whose values all fit an `int` promotes to one.
    #[inline]
    pub fn promoted_type(&self, mut expr: ExprId) -> Type {
        let ty = self.ty(expr);
        if ty == Type::INT {
            return ty;
        }
        // An assignment to a bit-field yields a value of the same width.
        while let ExprKind::Assign(inner, _)
        | ExprKind::Update { target: inner, .. }
        | ExprKind::Binary(BinaryOperator::Comma, _, inner) = self[expr].kind
        {
            expr = inner;
        }
        match self.bit_field(expr).map(|bits| bits.width) {
            Some(..32) => Type::INT,
            Some(32) if self.types.is_signed(ty) => Type::INT,
            Some(32) => Type::UNSIGNED_INT,
            _ => self.types.promoted(ty),
        }
    }

    /// The array or function that a pointer has decayed from. Any other expression stays as it is.
    #[inline]
    pub fn before_decay(&self, expr: ExprId) -> ExprId {
        match self[expr].kind {
            ExprKind::Address(of) if self.extent(of) == self.extent(expr) => of,
            _ => expr,
        }
    }

    /// The `s` of `s.a.b`.
    pub fn whole_object(&self, mut expr: ExprId) -> ExprId {
        while let ExprKind::Member(object, _) = self[expr].kind {
            expr = object;
        }
        expr
    }

    /// 6.3.2.1p1: whether an expression designates an object.
    pub fn is_lvalue(&self, expr: ExprId) -> bool {
        use ExprKind::{Dereference, Literal, Local, Object, String};
        matches!(
            self[self.whole_object(expr)].kind,
            Local(_) | Object(_) | Literal(..) | String(_) | Dereference(_)
        )
    }

    /// The text of a string literal that is meant for the linker or the assembler.
    pub fn literal_string(&self, expr: ExprId) -> Option<Box<str>> {
        Some(String::from_utf8_lossy(self.literal_text(expr)?).into())
    }

    pub fn is_register(&self, expr: ExprId) -> bool {
        match self[self.whole_object(expr)].kind {
            ExprKind::Local(id) | ExprKind::Literal(id, _) => self.tree.locals[id].is_register,
            ExprKind::Object(id) => self.globals.objects[id].is_register,
            _ => false,
        }
    }

    pub fn is_string_literal(&self, expr: ExprId) -> bool {
        matches!(self[expr].kind, ExprKind::Address(of) if matches!(self[of].kind, ExprKind::String(_)))
    }

    /// The bytes of a string literal, up to the first zero.
    pub fn literal_text(&self, mut expr: ExprId) -> Option<&[u8]> {
        while let ExprKind::Convert(inner) | ExprKind::Address(inner) = self[expr].kind {
            expr = inner;
        }
        match self[expr].kind {
            ExprKind::String(id) => self.globals.strings[id].split(|&byte| byte == 0).next(),
            _ => None,
        }
    }

    pub fn bit_field(&self, expr: ExprId) -> Option<BitField> {
        match self[expr].kind {
            ExprKind::Member(_, member) => self.types.members[member].bits,
            _ => None,
        }
    }

    /// Where a variable is declared. `None` for any other expression.
    pub fn declared_at(&self, expr: ExprId) -> Option<Location> {
        match self[expr].kind {
            ExprKind::Local(id) => Some(self.tree.locals[id].location),
            ExprKind::Object(id) => Some(self.globals.objects[id].location),
            _ => None,
        }
    }

    /// Like [`Self::direct_callee`], with all that is known about the function.
    pub fn called_function(&self, callee: ExprId) -> Option<&Function> {
        Some(&self.globals.functions[self.direct_callee(callee)?])
    }

    /// The function that a callee names, unless the call is through a pointer.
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
