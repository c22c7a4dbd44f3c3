//! Gives constants (6.4.4) and string literals (6.4.5) their types.

use super::Rule;
use super::complex;
use crate::check::checked::{Checked, Origin};
use crate::check::report::{Reporter, code};
use crate::check::tree::{ExprId, ExprKind};
use crate::check::types::{Length, Type};
use crate::lexer::literal::{self, Encoding, FloatingType, IntegerType, Number};
use crate::parser::ast::{Extent, TokenId};
use base::diagnostics::catalogue::lexical::BINARY_CONSTANT;

#[inline]
pub fn number_literal(rule: &mut Rule, token: TokenId) -> ExprId {
    let lexeme = lexeme(rule.reporter, token);
    match literal::small_decimal(lexeme) {
        Some(value) => rule.node(ExprKind::Integer(value), Type::INT),
        None => any_number(rule, lexeme),
    }
}

fn any_number(rule: &mut Rule, lexeme: &[u8]) -> ExprId {
    let reporter = rule.reporter;
    let (kind, ty) = match reporter.decode(rule.origin.anchor, |diagnostics| {
        literal::number(lexeme, rule.origin.location, diagnostics)
    }) {
        Some(Number::Integer { value, ty }) => (ExprKind::Integer(value), integer_type(ty)),
        Some(Number::Floating { value, ty }) => (ExprKind::Floating(value), floating_type(ty)),
        Some(Number::Float80(value)) => (
            ExprKind::Float80(value.to_bits() as u64, (value.to_bits() >> 64) as u16),
            Type::LONG_DOUBLE,
        ),
        None => return unreadable(rule),
    };
    if reporter.dialect.is_pedantic && lexeme.contains(&b'\'') {
        reporter.report_c23(rule.origin.anchor, "`'` between digits");
    }
    if let [b'0', b'b' | b'B', ..] = lexeme
        && reporter.holds_to_c11()
    {
        reporter.report_with(
            BINARY_CONSTANT,
            rule.origin.anchor,
            "binary constants are not part of C11",
            |diagnostic| match kind {
                ExprKind::Integer(value) => {
                    diagnostic.help(format!("in hexadecimal this is `{value:#x}`"))
                }
                _ => diagnostic,
            },
        );
    }
    let number = rule.node(kind, ty);
    if !literal::is_imaginary(lexeme) {
        return number;
    }
    rule.report_extension("imaginary constants");
    complex::imaginary(rule.unit, number, rule.origin)
}

pub fn character_literal(rule: &mut Rule, token: TokenId) -> ExprId {
    let reporter = rule.reporter;
    // A stray quote, as in `'''`, has already had its error.
    if reporter.is_damaged(token) {
        return unreadable(rule);
    }
    let lexeme = lexeme(reporter, token);
    let Some(value) = reporter.decode(token, |diagnostics| {
        literal::character(
            lexeme,
            reporter.location(token),
            reporter.dialect.is_c23(),
            diagnostics,
        )
    }) else {
        return unreadable(rule);
    };
    let ty = match element_type(Encoding::of(lexeme)) {
        Type::CHAR if Encoding::of(lexeme) == Encoding::Utf8 => {
            reporter.report_c23(token, "`u8` before a character constant");
            Type::UNSIGNED_CHAR
        }
        Type::CHAR => Type::INT,
        wide => wide,
    };
    rule.node(
        ExprKind::Integer(rule.unit.types.wrap(value as u128, ty) as u64),
        ty,
    )
}

/// Adjacent literals are joined, in the encoding of any that has a prefix (6.4.5p5).
pub fn string_literal(rule: &mut Rule, pieces: Extent) -> ExprId {
    let reporter = rule.reporter;
    let tokens = (pieces.first.0..=pieces.last.0).map(TokenId);
    let mut encoding = Encoding::Plain;
    for token in tokens.clone() {
        let own = Encoding::of(lexeme(reporter, token));
        if encoding == Encoding::Plain {
            encoding = own;
        } else if own != Encoding::Plain && own != encoding {
            reporter.report(
                code::MIXED_STRINGS,
                token,
                "string literals with different prefixes cannot be joined",
            );
            return rule.invalid();
        }
    }
    let mut bytes = Vec::with_capacity(lexeme(reporter, pieces.first).len());
    let mut is_valid = true;
    for token in tokens {
        let text = lexeme(reporter, token);
        let at = reporter.location(token);
        is_valid &= reporter.decode(token, |diagnostics| {
            literal::string(
                text,
                encoding,
                at,
                reporter.dialect.is_c23(),
                &mut bytes,
                diagnostics,
            )
        });
    }
    if !is_valid {
        return unreadable(rule);
    }
    let element = match encoding {
        Encoding::Utf8 if reporter.dialect.is_c23() => Type::UNSIGNED_CHAR,
        _ => element_type(encoding),
    };
    bytes.resize(bytes.len() + rule.unit.types.align(element) as usize, 0);
    string_node(rule.unit, bytes, element, rule.origin)
}

pub fn string_node(unit: &mut Checked, bytes: Vec<u8>, element: Type, origin: Origin) -> ExprId {
    let length = bytes.len() as u64 / u64::from(unit.types.align(element));
    let ty = unit.types.array_of(element, Length::Fixed(length));
    let id = unit.globals.strings.push(bytes);
    unit.node(ExprKind::String(id), ty, origin)
}

fn lexeme<'a>(reporter: &Reporter<'a>, token: TokenId) -> &'a [u8] {
    let token = reporter.tokens[token];
    reporter.sources.spelling(token.location, token.length())
}

/// The invalid node for a literal whose error the lexer has reported.
fn unreadable(rule: &mut Rule) -> ExprId {
    rule.reporter.count_error(rule.origin.anchor);
    rule.invalid()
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
    }
}
