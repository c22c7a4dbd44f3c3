//! Reads attributes and their arguments. `dialect/attributes.rs` lists them.

use super::attributes::Attributes;
use crate::check::context::Context;
use crate::check::declarations::specifiers::alignment_value;
use crate::check::expressions::walk::{check_expression, required_integer};
use crate::check::globals::Family;
use crate::check::report::{Reporter, code};
use crate::check::tree::{ExprId, ExprKind};
use crate::dialect::attributes as attribute_table;
use crate::dialect::attributes::AttributeKind;
use crate::lexer::TokenKind;
use crate::parser::ast::{self, Extent, List, Name};
use crate::symbols::Keyword;
use tac::Flags;

/// What `aligned` asks for when it names no number: enough for any type.
const BIGGEST_ALIGNMENT: u32 = 16;

/// Adds what a list of attributes says to `found`.
#[inline]
pub fn read_attributes(cx: &mut Context, list: List<ast::AttributeId>, found: &mut Attributes) {
    if !list.is_empty() {
        for &id in cx.ast.list(list) {
            read_attribute(cx, cx.ast[id], found);
        }
    }
}

/// Adds the attributes that stand anywhere in a declarator. All count for what it declares.
#[inline]
pub fn declarator_attributes(
    cx: &mut Context,
    declarator: Option<ast::DeclaratorId>,
    found: &mut Attributes,
) {
    for level in cx.ast.levels(declarator) {
        read_attributes(cx, level.attributes, found);
    }
}

fn read_attribute(cx: &mut Context, attribute: ast::Attribute, found: &mut Attributes) {
    use AttributeKind::*;
    let name = attribute.name;
    let arguments = cx.ast.list(attribute.arguments);
    if cx.reporter.kind(name.token) == TokenKind::Keyword(Keyword::Asm) {
        found.label = string_argument(cx, name, arguments);
        return;
    }
    let Some(kind) = attribute_kind(cx, attribute) else {
        return;
    };
    match kind {
        Alias => found.alias = string_argument(cx, name, arguments),
        Aligned => {
            found.aligned = found.aligned.max(match *arguments {
                [] => Some(BIGGEST_ALIGNMENT),
                [value] => Some(alignment_value(cx, value)).filter(|&align| align > 0),
                _ => report_bad_arguments(cx.reporter, name, "one alignment"),
            })
        }
        Cleanup => found.cleanup = word_argument(cx, name, arguments, "the name of a function"),
        Constructor => found.constructor = read_priority(cx, name, arguments),
        Destructor => found.destructor = read_priority(cx, name, arguments),
        Deprecated => {
            found.deprecated = Some(
                arguments
                    .first()
                    .and_then(|_| string_argument(cx, name, &arguments[..1])),
            )
        }
        Fallthrough => found.fallthrough = Some(name.token),
        Format => found.format = format_arguments(cx, name, arguments),
        FormatArg => found.format_sources |= format_source(cx, name, arguments).unwrap_or(0),
        GnuInline => found.is_gnu_inline = true,
        Mode => found.mode = word_argument(cx, name, arguments, "the name of a mode"),
        Noreturn => found.is_noreturn = true,
        Packed => found.packed = Some(name.token),
        // `--run` has no start-up code that would look in a section.
        Section => {
            found.section = string_argument(cx, name, arguments);
            let section = found
                .section
                .and_then(|literal| cx.unit.literal_text(literal));
            let startup = [".init", ".fini", ".preinit", ".ctors", ".dtors"];
            if section.is_some_and(|text| {
                startup
                    .iter()
                    .any(|prefix| text.starts_with(prefix.as_bytes()))
            }) {
                cx.reporter.unsupported(
                    name,
                    "start-up sections; use the attribute `constructor` or `destructor`",
                );
            }
        }
        TransparentUnion => found.is_transparent = true,
        Unused => found.is_unused = true,
        Flag(flag) => found.flags |= flag,
        Error => found.error = string_argument(cx, name, arguments),
        Optimize => {
            for &argument in arguments {
                found.flags |= optimization_flags(cx, argument);
            }
        }
        Target => {
            for &argument in arguments {
                check_target(cx, name, argument);
            }
        }
        TlsModel => {
            if let Some(text) = text_argument(cx, name, arguments) {
                let wanted =
                    "\"global-dynamic\", \"local-dynamic\", \"initial-exec\" or \"local-exec\"";
                found.tls_model = tac::TlsModel::from_spelling(&text)
                    .or_else(|| report_bad_arguments(cx.reporter, name, wanted));
            }
        }
        Visibility => {
            if let Some(text) = text_argument(cx, name, arguments) {
                let wanted = "\"default\", \"protected\", \"hidden\" or \"internal\"";
                found.visibility = attribute_table::visibility(text.as_bytes())
                    .or_else(|| report_bad_arguments(cx.reporter, name, wanted));
            }
        }
        Weak => found.is_weak = true,
        Advice => {}
        Unsupported => {
            let text = attribute_table::bare(cx.reporter.text(name));
            let what = if text.contains("vector") {
                format!("vector types (`{text}`)")
            } else {
                format!("the attribute `{text}`")
            };
            cx.reporter.unsupported(name, &what);
            found.is_unsupported = true;
        }
    }
}

/// Looks an attribute up. If it is unknown, warns and returns `None`.
fn attribute_kind(cx: &Context, attribute: ast::Attribute) -> Option<AttributeKind> {
    let name = attribute.name;
    let text = cx.reporter.text(attribute.name);
    if attribute.is_bracketed {
        cx.reporter.report_c23(name, "attributes in `[[…]]`");
    }
    let is_ours = match attribute.prefix {
        Some(prefix) => attribute_table::bare(cx.reporter.text(cx.ast[prefix])) == "gnu",
        None => !attribute.is_bracketed || attribute_table::is_standard(text),
    };
    let kind = attribute_table::named(text).filter(|_| is_ours);
    if kind.is_none() {
        cx.reporter.report(
            code::IGNORED_ATTRIBUTE,
            name,
            format!("the attribute `{text}` is unknown, so it is ignored"),
        );
    }
    kind
}

fn string_argument(cx: &mut Context, name: Name, arguments: &[ast::ExprId]) -> Option<ExprId> {
    match *arguments {
        [only] if matches!(cx.ast[only].kind, ast::ExprKind::String(_)) => {
            Some(check_expression(cx, only))
        }
        _ => report_bad_arguments(cx.reporter, name, "one string"),
    }
}

fn text_argument(cx: &mut Context, name: Name, arguments: &[ast::ExprId]) -> Option<Box<str>> {
    let string = string_argument(cx, name, arguments)?;
    cx.unit.literal_string(string)
}

/// One argument of `optimize`: a level, or gcc's flags in a string. Only `O0` and
/// `no-stack-protector` are obeyed, since code relies on them. The rest are hints.
fn optimization_flags(cx: &mut Context, argument: ast::ExprId) -> Flags {
    let argument = check_expression(cx, argument);
    if matches!(cx.unit[argument].kind, ExprKind::Integer(0)) {
        return Flags::OPTNONE;
    }
    let flag = |word: &str| match word.trim_start_matches("-f").trim_start_matches('-') {
        "O0" | "0" => Flags::OPTNONE,
        "no-stack-protector" => Flags::NO_STACK_PROTECTOR,
        _ => Flags::empty(),
    };
    cx.unit
        .literal_string(argument)
        .unwrap_or_default()
        .split(',')
        .map(flag)
        .collect()
}

/// Checks an argument of `target`. Enabling instructions can be ignored, but disabling registers
/// changes the calling convention, and is unsupported.
fn check_target(cx: &mut Context, name: Name, argument: ast::ExprId) {
    for feature in text_argument(cx, name, &[argument])
        .unwrap_or_default()
        .split(',')
    {
        if matches!(
            feature,
            "general-regs-only" | "no-sse" | "no-sse2" | "no-80387"
        ) {
            cx.reporter
                .unsupported(name, &format!("`target(\"{feature}\")`"));
        }
    }
}

/// An argument that is one identifier, such as the `printf` of `format`. It is read from the
/// tokens, as the parser may have taken it for a type.
fn word_argument(
    cx: &Context,
    name: Name,
    arguments: &[ast::ExprId],
    wanted: &str,
) -> Option<Name> {
    let word = |&id: &ast::ExprId| {
        let Extent { first: token, last } = cx.ast[id].extent;
        Some(Name {
            symbol: cx.reporter.tokens[token]
                .symbol()
                .filter(|_| token == last)?,
            token,
        })
    };
    arguments
        .first()
        .filter(|_| arguments.len() == 1)
        .and_then(word)
        .or_else(|| report_bad_arguments(cx.reporter, name, wanted))
}

fn read_priority(cx: &mut Context, name: Name, arguments: &[ast::ExprId]) -> Option<u16> {
    let priority = match *arguments {
        [] => Some(u16::MAX),
        [value] => u16::try_from(required_integer(cx, value, "a priority")?).ok(),
        _ => None,
    };
    priority.or_else(|| report_bad_arguments(cx.reporter, name, "a priority from 0 to 65535"))
}

/// `format(printf, 1, 2)`. There is nothing to check for other kinds, or where the last number is 0.
fn format_arguments(
    cx: &mut Context,
    name: Name,
    arguments: &[ast::ExprId],
) -> Option<(Family, u8, u8)> {
    let &[kind, format, first] = arguments else {
        return report_bad_arguments(cx.reporter, name, "a kind of format and two positions");
    };
    let kind = word_argument(cx, name, &[kind], "a kind of format first")?;
    let [format, first] =
        [format, first].map(|position| required_integer(cx, position, "a position"));
    let family = match attribute_table::bare(cx.reporter.text(kind)).trim_start_matches("gnu_") {
        "printf" => Family::Print,
        "scanf" => Family::Scan,
        _ => return None,
    };
    let index = |position: Option<i128>| u8::try_from(position?.checked_sub(1)?).ok();
    Some((family, index(format)?, index(first)?))
}

/// `format_arg(2)`, as the bit for that argument.
fn format_source(cx: &mut Context, name: Name, arguments: &[ast::ExprId]) -> Option<u8> {
    let &[position] = arguments else {
        return report_bad_arguments(cx.reporter, name, "one position");
    };
    let index = required_integer(cx, position, "a position")?.checked_sub(1)?;
    1_u8.checked_shl(index.try_into().ok()?)
}

fn report_bad_arguments<T>(reporter: &Reporter, name: Name, wanted: &str) -> Option<T> {
    reporter.report(
        code::BAD_ATTRIBUTE,
        name,
        format!("`{}` takes {wanted}", reporter.text(name)),
    );
    None
}
