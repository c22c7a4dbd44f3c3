//! Gives constants (6.4.4) and string literals (6.4.5) their types.

use super::tree::{ExprId, ExprKind};
use super::types::{Length, Type};
use super::{Checker, code};
use crate::lexer::literal::{self, Encoding, FloatingType, IntegerType, Number};
use crate::syntax::ast::{self, Extent, TokenId};

impl<'a> Checker<'a> {
    pub(super) fn number(&mut self, token: TokenId, source: ast::ExprId) -> ExprId {
        let number = literal::number(
            self.lexeme(token),
            self.location(token),
            self.diagnostics.get_mut(),
        );
        let (kind, ty) = match number {
            Some(Number::Integer { value, ty }) => (ExprKind::Integer(value), integer_type(ty)),
            Some(Number::Floating { value, ty }) => (ExprKind::Floating(value), floating_type(ty)),
            None => return self.unreadable(source),
        };
        self.node_at(kind, ty, token, source)
    }

    pub(super) fn character(&mut self, token: TokenId, source: ast::ExprId) -> ExprId {
        // The first two of three quotes, say, when the third has had its error.
        if self.ast.is_damaged(token) {
            return self.unreadable(source);
        }
        let lexeme = self.lexeme(token);
        let Some(value) =
            literal::character(lexeme, self.location(token), self.diagnostics.get_mut())
        else {
            return self.unreadable(source);
        };
        let ty = match element_type(Encoding::of(lexeme)) {
            Type::CHAR => Type::INT,
            wide => wide,
        };
        self.node(
            ExprKind::Integer(self.unit.wrap(value as u64, ty)),
            ty,
            source,
        )
    }

    /// Adjacent literals are joined, in the encoding of any that has a prefix (6.4.5p5).
    pub(super) fn string(&mut self, pieces: Extent, source: ast::ExprId) -> ExprId {
        let tokens = (pieces.first.0..=pieces.last.0).map(TokenId);
        let mut encoding = Encoding::Plain;
        for token in tokens.clone() {
            let own = Encoding::of(self.lexeme(token));
            if encoding == Encoding::Plain {
                encoding = own;
            } else if own != Encoding::Plain && own != encoding {
                self.report(
                    code::MIXED_STRINGS,
                    token,
                    "string literals with different prefixes cannot be joined",
                );
                return self.invalid(source);
            }
        }
        let (mut bytes, mut is_valid) = (Vec::new(), true);
        for token in tokens {
            let (lexeme, at) = (self.lexeme(token), self.location(token));
            is_valid &=
                literal::string(lexeme, encoding, at, &mut bytes, self.diagnostics.get_mut());
        }
        if !is_valid {
            return self.unreadable(source);
        }
        let element = element_type(encoding);
        bytes.resize(bytes.len() + self.unit.types.align(element) as usize, 0);
        self.string_node(bytes, element, source)
    }

    pub(super) fn string_node(
        &mut self,
        bytes: Vec<u8>,
        element: Type,
        source: ast::ExprId,
    ) -> ExprId {
        let length = bytes.len() as u64 / u64::from(self.unit.types.align(element));
        let ty = self.unit.types.array_of(element, Length::Fixed(length));
        let id = self.unit.strings.push(bytes);
        self.node(ExprKind::String(id), ty, source)
    }

    fn lexeme(&self, token: TokenId) -> &'a [u8] {
        let token = self.ast[token];
        self.sources.spelling(token.location, token.length())
    }

    /// A literal that the lexer has reported.
    fn unreadable(&mut self, source: ast::ExprId) -> ExprId {
        self.error_count.update(|count| count + 1);
        self.invalid(source)
    }
}

const fn element_type(encoding: Encoding) -> Type {
    match encoding {
        Encoding::Plain | Encoding::Utf8 => Type::CHAR,
        Encoding::Utf16 => Type::UNSIGNED_SHORT,
        Encoding::Utf32 => Type::UNSIGNED_INT,
        Encoding::Wide => Type::INT,
    }
}

const fn integer_type(ty: IntegerType) -> Type {
    match ty {
        IntegerType::Int => Type::INT,
        IntegerType::UnsignedInt => Type::UNSIGNED_INT,
        IntegerType::Long => Type::LONG,
        IntegerType::UnsignedLong => Type::UNSIGNED_LONG,
        IntegerType::LongLong => Type::LONG_LONG,
        IntegerType::UnsignedLongLong => Type::UNSIGNED_LONG_LONG,
    }
}

const fn floating_type(ty: FloatingType) -> Type {
    match ty {
        FloatingType::Float => Type::FLOAT,
        FloatingType::Double => Type::DOUBLE,
        FloatingType::LongDouble => Type::LONG_DOUBLE,
    }
}
