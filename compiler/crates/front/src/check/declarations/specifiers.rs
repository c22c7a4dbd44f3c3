//! Declaration specifiers (6.7.1 to 6.7.5): from `static const unsigned long` to a type and
//! a storage class.

use super::declarators::check_type_name;
use super::enums::enumeration;
use super::placement::{Subject, check_placement, first_bracketed, forbid_on_tag_use};
use super::records::check_record;
use super::specified::{AfterSpecifiers, Specifiers, TagHead, TypeWords};
use crate::check::checked::Checked;
use crate::check::context::Context;
use crate::check::expressions::identifiers::typedef_type;
use crate::check::expressions::walk::{check_expression, required_integer};
use crate::check::expressions::with_types::alignment_of;
use crate::check::gnu::{Attributes, deprecate, read_attributes};
use crate::check::report::{Reporter, code};
use crate::check::types::{Qualifiers, TagKind, Type};
use crate::check::typing::conversions::decay;
use crate::check::typing::sizes::qualified;
use crate::lexer::TokenKind;
use crate::parser::ast::{self, Ast, Extent, List, SpecifierKind, TokenId};
use crate::symbols::Keyword;

/// The strictest alignment that `_Alignas` may ask for, as in gcc.
const MAX_ALIGNMENT: i128 = 1 << 28;

/// A type name or a parameter starts as a declaration does.
pub fn type_name_specifiers(cx: &mut Context, name: ast::TypeName) -> Specifiers {
    let declaration = ast::Declaration {
        attributes: name.attributes,
        specifiers: name.specifiers,
        declared: List::default(),
        first: name.extent.first,
    };
    check_specifiers(cx, declaration, AfterSpecifiers::Other)
}

/// Checks what a declaration has before its declarators: attributes, and then specifiers.
pub fn check_specifiers(
    cx: &mut Context,
    declaration: ast::Declaration,
    follows: AfterSpecifiers,
) -> Specifiers {
    let first = declaration.first;
    let stands_alone = follows == AfterSpecifiers::Nothing;
    let mut found = Specifiers {
        ty: Type::INVALID,
        storage: None,
        alignment: None,
        inline: None,
        noreturn: None,
        thread_local: None,
        constexpr: None,
        auto: None,
        has_tag: false,
        is_inferred: false,
        attributes: Attributes::default(),
    };
    read_attributes(cx, declaration.attributes, &mut found.attributes);
    let mut words = TypeWords::default();
    let mut qualifiers = Qualifiers::empty();
    let mut last = first;
    let mut list = cx.ast.list(declaration.specifiers);
    if list.len() > 1 {
        list = split_after_body(cx, list);
    }
    let mut rest = list;
    while let Some(&id) = rest.split_off_first() {
        let ast::Specifier { kind, token } = cx.ast[id];
        last = token;
        match kind {
            SpecifierKind::Keyword(Keyword::Auto) if infers_type(cx, list, follows) => {
                forbid_repeat(cx.reporter, &mut found.auto, token, "auto");
                found.is_inferred = true;
            }
            SpecifierKind::Keyword(keyword) => match Qualifiers::of(keyword) {
                Some(qualifier) => qualifiers |= qualifier,
                None => {
                    keyword_specifier(cx.unit, cx.reporter, keyword, token, &mut found, &mut words)
                }
            },
            SpecifierKind::TypedefName(name) => words.name(typedef_type(cx, name), false),
            SpecifierKind::Record { tag, .. } | SpecifierKind::Enum { tag, .. } => {
                let ty = tag_specifier(cx, kind, token, &mut rest, stands_alone);
                words.name(ty, false);
                found.has_tag = tag.is_some() || matches!(kind, SpecifierKind::Enum { .. });
            }
            SpecifierKind::AlignasType(name) => {
                found.align_as(alignment_of(cx, name).unwrap_or(0), token)
            }
            SpecifierKind::AlignasValue(value) => found.align_as(alignment_value(cx, value), token),
            SpecifierKind::OfType(_) | SpecifierKind::OfExpr(_) => {
                words.name(type_operator(cx, kind, token), false)
            }
            SpecifierKind::Attributes(list) => {
                check_placement(cx, list, Subject::Nothing);
                read_attributes(cx, list, &mut found.attributes)
            }
            SpecifierKind::Invalid => words.name(Type::INVALID, false),
        }
    }
    let first = list.first().map_or(first, |&id| cx.ast[id].token);
    if found.constexpr.is_some() {
        qualifiers |= Qualifiers::CONST;
    }
    if found.is_inferred && (follows != AfterSpecifiers::InitializedName || !words.is_empty()) {
        cx.reporter.report(
            code::BAD_SPECIFIERS,
            first,
            "a type can be inferred only for one plain name with a value, as in `auto n = 1;`",
        );
        found.is_inferred = false;
    } else if found.is_inferred {
        found.ty = Type::INVALID.with_qualifiers(qualifiers);
    } else {
        let at = Extent { first, last };
        let ty = specified_type(cx.unit, cx.reporter, &words, at, stands_alone);
        found.ty = qualified(cx.unit, cx.reporter, ty, qualifiers, first);
    }
    found
}

/// Records a specifier that is a keyword, other than a qualifier.
#[inline]
fn keyword_specifier(
    unit: &mut Checked,
    reporter: &Reporter,
    keyword: Keyword,
    token: TokenId,
    found: &mut Specifiers,
    words: &mut TypeWords,
) {
    match keyword {
        Keyword::Typedef
        | Keyword::Extern
        | Keyword::Static
        | Keyword::Auto
        | Keyword::Register => storage_class(reporter, found, keyword, token),
        Keyword::Inline => found.inline = Some(token),
        Keyword::Noreturn => found.noreturn = Some(token),
        Keyword::ThreadLocal => {
            forbid_repeat(reporter, &mut found.thread_local, token, "_Thread_local")
        }
        Keyword::Constexpr => {
            reporter.report_c23(token, "`constexpr`");
            forbid_repeat(reporter, &mut found.constexpr, token, "constexpr");
        }
        Keyword::AutoType => {
            reporter.report_extension(token, "`__auto_type`");
            found.is_inferred = true;
        }
        Keyword::VaList => words.name(unit.types.va_list(), false),
        Keyword::Int128 => {
            reporter.report_extension(token, "`__int128`");
            words.name(Type::INT128, true);
        }
        Keyword::Imaginary => {
            reporter.report(
                code::IMAGINARY_TYPE,
                token,
                "tacc has no imaginary types, and nor has gcc; use `_Complex`",
            );
            words.name(Type::INVALID, false);
        }
        _ => words.add(keyword),
    }
}

/// Before C23, `auto` with no type meant `int`. It still does where nothing could be inferred.
fn infers_type(cx: &Context, list: &[ast::SpecifierId], follows: AfterSpecifiers) -> bool {
    let dialect = cx.reporter.dialect;
    let has_type = list.iter().any(|&id| {
        use SpecifierKind::{Invalid, OfExpr, OfType, TypedefName};
        names_type(cx.ast, id)
            || matches!(
                cx.ast[id].kind,
                TypedefName(_)
                    | OfType(_)
                    | OfExpr(_)
                    | Invalid
                    | SpecifierKind::Keyword(Keyword::VaList | Keyword::Complex)
            )
    });
    !has_type
        && (dialect.is_c23()
            || (dialect.borrows_from_c23() && follows == AfterSpecifiers::InitializedName))
}

fn names_type(ast: &Ast, id: ast::SpecifierId) -> bool {
    use Keyword::{Bool, Char, Double, Float, Int, Int128, Long, Short, Signed, Unsigned, Void};
    matches!(
        ast[id].kind,
        SpecifierKind::Record { .. }
            | SpecifierKind::Enum { .. }
            | SpecifierKind::Keyword(
                Bool | Char
                    | Double
                    | Float
                    | Int
                    | Int128
                    | Long
                    | Short
                    | Signed
                    | Unsigned
                    | Void
            )
    )
}

fn has_body(kind: SpecifierKind) -> bool {
    match kind {
        SpecifierKind::Record { members, .. } => members.is_some(),
        SpecifierKind::Enum { enumerators, .. } => enumerators.is_some(),
        _ => false,
    }
}

/// `struct s { … } int f(void)` is two declarations that lack the `;` between them. Reports that,
/// checks the first, and returns the specifiers of the last.
fn split_after_body<'a>(
    cx: &mut Context,
    mut list: &'a [ast::SpecifierId],
) -> &'a [ast::SpecifierId] {
    while let Some(index) = list.iter().position(|&id| has_body(cx.ast[id].kind))
        && list[index + 1..].iter().any(|&id| names_type(cx.ast, id))
    {
        let ast::Specifier { kind, token } = cx.ast[list[index]];
        list = &list[index + 1..];
        let ty = tag_specifier(cx, kind, token, &mut list, false);
        let message = format!("expected `;` after the definition of `{}`", cx.spell(ty));
        cx.reporter
            .report_missing_semicolon(TokenId(cx.ast[list[0]].token.0 - 1), message);
    }
    list
}

/// The type that a `struct`, `union` or `enum` specifier names or defines. GNU attributes just after
/// its closing brace belong to it, and are taken from the `rest` of the specifiers.
fn tag_specifier(
    cx: &mut Context,
    kind: SpecifierKind,
    keyword: TokenId,
    rest: &mut &[ast::SpecifierId],
    stands_alone: bool,
) -> Type {
    let (SpecifierKind::Record {
        attributes: leading,
        tag,
        ..
    }
    | SpecifierKind::Enum {
        attributes: leading,
        tag,
        ..
    }) = kind
    else {
        return Type::INVALID;
    };
    let tag = tag.map(|id| cx.ast[id]);
    let mut attributes = Attributes::default();
    read_attributes(cx, leading, &mut attributes);
    while has_body(kind)
        && let Some(SpecifierKind::Attributes(list)) = rest.first().map(|&id| cx.ast[id].kind)
        && first_bracketed(cx.ast, list).is_none()
    {
        read_attributes(cx, list, &mut attributes);
        *rest = &rest[1..];
    }
    if !has_body(kind) && !stands_alone {
        forbid_on_tag_use(cx.ast, cx.reporter, leading);
    } else {
        check_placement(cx, leading, Subject::Tag);
    }
    let head = TagHead {
        keyword,
        tag,
        attributes,
        stands_alone,
    };
    let ty = match kind {
        SpecifierKind::Record {
            is_union: true,
            members,
            ..
        } => check_record(cx, TagKind::Union, &head, members),
        SpecifierKind::Record { members, .. } => check_record(cx, TagKind::Struct, &head, members),
        SpecifierKind::Enum {
            fixed, enumerators, ..
        } => enumeration(cx, &head, fixed, enumerators),
        _ => Type::INVALID,
    };
    if let Some(id) = tag.and_then(|tag| cx.scopes.lookup_tag(tag.symbol)) {
        deprecate(cx, id, &attributes);
    }
    ty
}

/// `typeof(…)`, `typeof_unqual(…)`, `_Atomic(…)` or `_BitInt(…)`.
fn type_operator(cx: &mut Context, operand: SpecifierKind, token: TokenId) -> Type {
    let operator = cx.reporter.kind(token);
    let ty = match (operator, operand) {
        (TokenKind::Keyword(Keyword::BitInt), _) => {
            cx.reporter
                .unsupported(token, "integers of any width (`_BitInt`)");
            return Type::INVALID;
        }
        (_, SpecifierKind::OfType(name)) => check_type_name(cx, name),
        (TokenKind::Keyword(_), SpecifierKind::OfExpr(operand)) => type_of_expression(cx, operand),
        _ => {
            cx.reporter
                .report(code::BAD_SPECIFIERS, token, "`_Atomic(…)` takes a type");
            return Type::INVALID;
        }
    };
    if operator == TokenKind::AtomicSpecifier {
        if !ty.qualifiers().is_empty() {
            // 6.7.2.4p3: the operand is not a qualified type.
            cx.reporter.report(
                code::BAD_SPECIFIERS,
                token,
                "`_Atomic(…)` takes a type with no qualifiers",
            );
        }
        return qualified(cx.unit, cx.reporter, ty, Qualifiers::ATOMIC, token);
    }
    if !cx.reporter.spelling(token).starts_with(b"__") {
        cx.reporter.report_c23(token, "`typeof`");
    }
    match operator {
        TokenKind::Keyword(Keyword::TypeofUnqual) => {
            cx.unit.types.requalify(ty, Qualifiers::empty())
        }
        _ => ty,
    }
}

/// The operand is evaluated only if its type has a variable length in it (C23 6.7.3.6).
fn type_of_expression(cx: &mut Context, operand: ast::ExprId) -> Type {
    let operand = cx.without_evaluating(|cx| check_expression(cx, operand));
    let ty = cx.unit[operand].ty;
    if cx.unit.bit_field(operand).is_some() {
        cx.reporter.report(
            code::BAD_OPERANDS,
            cx.unit.extent(operand),
            "`typeof` cannot name a bit-field's type",
        );
    } else if cx.unit.types.is_variably_modified(ty) {
        let effects = decay(cx.unit, cx.reporter, operand);
        cx.pending_lengths.push(effects);
    }
    ty
}

fn specified_type(
    unit: &mut Checked,
    reporter: &Reporter,
    words: &TypeWords,
    at: Extent,
    stands_alone: bool,
) -> Type {
    if words.is_empty() && !stands_alone {
        let message = "this declaration names no type, so it is taken as `int`";
        let help = "write the type";
        reporter.report_with_help(code::IMPLICIT_INT, at, message, help);
    }
    let real = words
        .resolve()
        .filter(|&ty| words.complexes == 0 || (ty != Type::BOOL && ty != Type::VOID));
    let ty = real.unwrap_or_else(|| {
        if words.base != Some(Type::INVALID) {
            let message = "these words do not make a type together";
            let help = "a declaration has one type; is a name or a `;` missing?";
            reporter.report_with(code::BAD_SPECIFIERS, at, message, |diagnostic| {
                diagnostic.help_if_any(words.is_repeated.then_some(help))
            });
        }
        Type::INVALID
    });
    if words.complexes == 0 || ty.is_invalid() {
        return ty;
    }
    if !ty.is_floating() || words.base.is_none() {
        reporter.report_extension(at, "`_Complex` without a floating type");
    }
    unit.types.complex_of(ty)
}

/// 6.7.1p2: a declaration has at most one storage class.
fn storage_class(reporter: &Reporter, found: &mut Specifiers, keyword: Keyword, token: TokenId) {
    match found.storage {
        None => found.storage = Some((keyword, token)),
        Some((earlier, _)) => {
            let (earlier, later) = (earlier.spelling(), keyword.spelling());
            let message =
                format!("`{later}` cannot follow `{earlier}`: a declaration has one storage class");
            reporter.report(code::BAD_STORAGE_CLASS, token, message);
        }
    }
}

/// 6.7.1p2: a storage class that may be combined with another still cannot be repeated.
fn forbid_repeat(reporter: &Reporter, slot: &mut Option<TokenId>, token: TokenId, word: &str) {
    if slot.replace(token).is_some() {
        reporter.report(
            code::BAD_STORAGE_CLASS,
            token,
            format!("`{word}` is written twice"),
        );
    }
}

/// The alignment that one `_Alignas` or `aligned` asks for. Zero has no effect.
pub fn alignment_value(cx: &mut Context, expr: ast::ExprId) -> u32 {
    match required_integer(cx, expr, "an alignment") {
        Some(value @ 0..=MAX_ALIGNMENT) if value.count_ones() <= 1 => value as u32,
        Some(value) => {
            let message =
                format!("an alignment must be a power of two up to {MAX_ALIGNMENT}, not {value}");
            cx.reporter
                .report(code::BAD_ALIGNMENT, cx.ast[expr].extent, message);
            0
        }
        None => 0,
    }
}
