//! Finds or declares the type that a tag names (6.7.2.3).

use super::bind::{forbid_c23_keyword, is_left_to_program};
use crate::check::checked::Checked;
use crate::check::context::Context;
use crate::check::expressions::identifiers::check_restriction;
use crate::check::report::{Reporter, code};
use crate::check::scopes::{Binding, Meaning};
use crate::check::types::{TagId, TagKind, Type};
use crate::parser::ast::{Name, TokenId};

/// What a `struct`, `union` or `enum` specifier refers to.
#[derive(Clone, Copy)]
pub struct Tagged {
    pub ty: Type,
    pub id: Option<TagId>,
    /// The type that this scope has already defined with the tag. `ty` is then a new one, which
    /// serves only to be compared with it.
    pub repeats: Option<Type>,
}

/// Finds or declares the type that a tag names. A `definition`, or `struct s;` alone, refers to the
/// current scope's type. Any other use refers to the visible one, which may be an outer scope's.
pub fn tagged_type(
    cx: &mut Context,
    kind: TagKind,
    tag: Option<Name>,
    definition: Option<TokenId>,
    stands_alone: bool,
) -> Tagged {
    if let Some(name) = tag {
        forbid_c23_keyword(cx.reporter, name);
    }
    let is_local = definition.is_some() || stands_alone;
    let visible = tag.and_then(|name| cx.scopes.lookup_tag(name.symbol));
    if let (Some(name), Some(restriction)) = (tag, visible.and_then(|id| cx.scopes.restriction(id)))
        && !is_local
        && !check_restriction(cx.reporter, restriction, name)
    {
        return Tagged {
            ty: Type::INVALID,
            id: None,
            repeats: None,
        };
    }
    let is_replaced = |earlier: &Binding| {
        definition.is_some_and(|keyword| {
            !cx.reporter
                .sources
                .is_bundled(cx.reporter.location(keyword))
        }) && is_left_to_program(cx.reporter, earlier)
    };
    let earlier = visible.map(|id| cx.scopes.bindings[id]).filter(|earlier| {
        (!is_local || earlier.depth == cx.scopes.depth()) && !is_replaced(earlier)
    });
    if let (Some(name), Some(id), Some(_)) = (tag, visible, earlier) {
        cx.scopes.record_use(name, id);
    }
    let repeats = earlier.map(|earlier| earlier.ty).filter(|&ty| {
        let tag = cx.unit.types.tag_details(ty);
        definition.is_some() && tag.is_some_and(|tag| tag.kind == kind && tag.may_be_repeated)
    });
    let ty = match (tag, earlier) {
        (Some(name), _) if repeats.is_some() => cx.unit.types.declare_tag(kind, Some(name.symbol)),
        (Some(name), Some(earlier)) => {
            if can_reuse_tag(cx, kind, name, earlier, definition.is_some()) {
                earlier.ty
            } else if definition.is_some() {
                cx.unit.types.declare_tag(kind, Some(name.symbol))
            } else {
                Type::INVALID
            }
        }
        (Some(name), None) if !is_local && cx.reporter.is_lost(name) => Type::INVALID,
        (Some(name), None) => {
            let ty = cx.unit.types.declare_tag(kind, Some(name.symbol));
            cx.bind(name, Meaning::Tag, ty);
            ty
        }
        (None, _) => cx.unit.types.declare_tag(kind, None),
    };
    let id = cx.unit.types.tag(ty);
    if let (Some(keyword), Some(id)) = (definition, id) {
        cx.unit.types.tags[id].defined_at = Some(tag.map_or(keyword, |name| name.token));
    }
    Tagged { ty, id, repeats }
}

/// The type that a finished definition stands for. C23 6.7.3.4p1: a second one must be like the first.
pub fn defined_type(unit: &Checked, reporter: &Reporter, tagged: Tagged) -> Type {
    let Some(earlier) = tagged.repeats else {
        return tagged.ty;
    };
    let types = &unit.types;
    let valid_definition = |ty| {
        let tag = types.tag_details(ty)?;
        tag.defined_at.filter(|_| !tag.is_broken)
    };
    if types.are_defined_alike(earlier, tagged.ty) {
        return earlier;
    }
    if let (Some(first), Some(second)) = (valid_definition(earlier), valid_definition(tagged.ty)) {
        let message = format!(
            "`{}` is defined twice, and not in the same way",
            reporter.spell(unit, earlier)
        );
        reporter.report_redefined(second, message, first);
    }
    tagged.ty
}

/// 6.7.2.3p1 and p2: a tag is defined once, and is always used with the same keyword.
fn can_reuse_tag(cx: &Context, kind: TagKind, name: Name, earlier: Binding, defines: bool) -> bool {
    let Some(tag) = cx.unit.types.tag_details(earlier.ty) else {
        return false;
    };
    if tag.kind != kind {
        let text = cx.reporter.text(name);
        let keyword = kind.keyword();
        let message = format!("`{keyword} {text}` clashes with `{}`", cx.spell(earlier.ty));
        cx.reporter.report_clash(
            code::WRONG_TAG_KIND,
            name,
            message,
            (earlier.name.token, "declared here"),
        );
        false
    } else if let (true, Some(first)) = (defines, tag.defined_at) {
        let message = format!("`{}` is defined twice", cx.spell(earlier.ty));
        cx.reporter.report_redefined(name, message, first);
        false
    } else {
        true
    }
}
