//! Where C23's own attributes may stand (C23 6.7.13).

use crate::check::context::Context;
use crate::check::report::{Reporter, code};
use crate::dialect::attributes::bare;
use crate::parser::ast::{self, Ast, List, Name};

/// The kind of construct that a list of attributes applies to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Subject {
    Function,
    /// A struct, a union or an enum.
    Tag,
    OtherName,
    Statement,
    /// A declaration has no declarator, or the attributes follow its type.
    Nothing,
}

#[inline]
pub fn check_placement(cx: &Context, list: List<ast::AttributeId>, subject: Subject) {
    for attribute in cx.ast.list(list).iter().map(|&id| cx.ast[id]) {
        if !attribute.is_bracketed || attribute.prefix.is_some() {
            continue;
        }
        let text = cx.reporter.text(attribute.name);
        let place = match (bare(text), subject) {
            ("fallthrough", Subject::Statement)
            | ("noreturn" | "_Noreturn", Subject::Function)
            | ("nodiscard", Subject::Function | Subject::Tag) => continue,
            ("fallthrough", _) => "an empty statement",
            ("noreturn" | "_Noreturn", _) => "a function",
            ("nodiscard", _) => "a function, or the tag of a type",
            ("deprecated" | "maybe_unused", Subject::Nothing | Subject::Statement) => {
                "a name or a tag"
            }
            _ => continue,
        };
        let message = format!("`{text}` does nothing here, as it is for {place}");
        cx.reporter
            .report(code::NONSTANDARD, attribute.name, message);
    }
}

/// C23 6.7.3.2: `struct [[deprecated]] s` is for declaring the tag, and not for using it.
pub fn forbid_on_tag_use(ast: &Ast, reporter: &Reporter, list: List<ast::AttributeId>) {
    if let Some(name) = first_bracketed(ast, list) {
        let message = "an attribute can stand before a tag only where the tag is declared";
        reporter.report(code::BAD_ATTRIBUTE, name, message);
    }
}

/// The first attribute that is written in `[[…]]`.
pub fn first_bracketed(ast: &Ast, list: List<ast::AttributeId>) -> Option<Name> {
    let mut attributes = ast.list(list).iter().map(|&id| ast[id]);
    Some(attributes.find(|attribute| attribute.is_bracketed)?.name)
}
