//! From nested braces and designators to a flat list of values at offsets.

use smallvec::smallvec;

use super::constants::add_constant;
use super::cursor::{
    Cursor, Level, advance, initialize_with, next_subobject, report_excess, subobject_at,
    takes_whole,
};
use super::parts::{Parts, Repeats, Subobject, erase_parts, repeat_over_ranges};
use crate::check::checked::Checked;
use crate::check::constants::rules::check_constant_range;
use crate::check::context::Context;
use crate::check::declarations::constexpr::check_constexpr_type;
use crate::check::expressions::walk::{check_bounds, check_expression, check_value};
use crate::check::globals::{Definition, Object, ObjectId};
use crate::check::report::code;
use crate::check::tree::{ExprKind, Initial, Initializer};
use crate::check::types::{Length, MAX_OBJECT_SIZE, Size, Tag, Type, TypeKind};
use crate::check::typing::assignment::{Purpose, assign_convert};
use crate::check::typing::members::find_member;
use crate::check::typing::sizes::array_type;
use crate::lexer::TokenKind;
use crate::parser::ast::{self, Ast, Designator, InitialValue};
use base::arena::recurse;

/// The initial value of a local, and its type, which the initializer may have completed.
pub fn automatic_initializer(
    cx: &mut Context,
    ty: Type,
    id: ast::InitializerId,
) -> (Initial, Type) {
    if let (InitialValue::Expression(source), false) =
        (cx.ast[id].value, cx.unit.types.is_array(ty))
    {
        let value = check_value(cx, source);
        let value = assign_convert(cx.unit, cx.reporter, value, ty, Purpose::Initializer);
        return (Initial::Value(value), ty);
    }
    let mut parts = Parts::default();
    let ty = check_initializer(cx, &mut parts, ty, id);
    (
        Initial::Parts(cx.unit.tree.initializers.push(parts.finish().0)),
        ty,
    )
}

/// Gives a static object its initial value, and returns its completed type.
pub fn initialize_object(cx: &mut Context, object: ObjectId, id: ast::InitializerId) -> Type {
    let errors_before = cx.reporter.error_count();
    let Object {
        ty, is_constexpr, ..
    } = cx.unit.globals.objects[object];
    let mut parts = Parts::default();
    parts.static_type = Some(ty);
    parts.is_constexpr = is_constexpr;
    if is_constexpr && cx.unit.types.size(ty) != Size::Variable {
        let at = cx.unit.globals.objects[object].token;
        check_constexpr_type(cx.unit, cx.reporter, ty, at.into());
    }
    let ty = check_initializer(cx, &mut parts, ty, id);
    let (Initializer { parts, .. }, size) = parts.finish();
    let has_errors = cx.reporter.error_count() > errors_before;
    let mut data = Vec::with_capacity(parts.len());
    for part in parts {
        let is_bad_conversion =
            has_errors && matches!(cx.unit[part.value].kind, ExprKind::Convert(_));
        if add_constant(cx.unit, cx.reporter, part, &mut data) {
            if !is_constexpr {
                check_constant_range(cx.unit, cx.reporter, part.value);
            }
        } else if !is_bad_conversion && !cx.unit.ty(part.value).is_invalid() {
            // 6.7.9p4: a static object is initialized with constants.
            let message = if is_constexpr {
                "a `constexpr` object's initializer must be constant"
            } else {
                "a global or `static` object's initializer must be constant"
            };
            cx.reporter.report_with(
                code::NON_CONSTANT_INITIALIZER,
                cx.unit.extent(part.value),
                message,
                |diagnostic| diagnostic.caption("this is not known until the program runs"),
            );
        }
    }
    let object = &mut cx.unit.globals.objects[object];
    (object.ty, object.definition) = (ty, Definition::Initialized(data));
    object.initialized_size = size;
    ty
}

/// Collects the parts of a whole initializer, and gives the type that it completes.
fn check_initializer(
    cx: &mut Context,
    parts: &mut Parts,
    mut ty: Type,
    id: ast::InitializerId,
) -> Type {
    let at = cx.ast[id].extent;
    let element = match cx.unit.types.kind(ty) {
        TypeKind::Array(element, Length::Unknown) => element,
        _ => ty,
    };
    if cx.unit.types.size(element) == Size::Variable {
        // 6.7.9p3: a variable-length array cannot be initialized.
        cx.reporter.report_with(
            code::BAD_INITIALIZER,
            at,
            "a variable-length array cannot have an initializer",
            |diagnostic| {
                diagnostic
                    .note("its length is not a constant, even if it comes from a `const` variable")
            },
        );
        ty = Type::INVALID;
    }

    let count = initialize(cx, parts, Subobject::at(0, ty), id);
    if let TypeKind::Array(element, Length::Unknown) = cx.unit.types.kind(ty) {
        if matches!(cx.ast[id].value, InitialValue::Braced(items) if items.is_empty())
            && cx.reporter.dialect.is_c23()
        {
            // C23 6.7.11p4: `{}` cannot give an array its length.
            cx.reporter
                .report(code::NONSTANDARD, at, "an array needs at least one element");
        }
        ty = count.map_or(Type::INVALID, |count| {
            array_type(
                cx.unit,
                cx.reporter,
                element,
                Length::Fixed(count),
                at.first,
            )
        });
    }
    ty
}

/// Initializes the whole of `target`. For an array, returns how many elements that gave it.
fn initialize(
    cx: &mut Context,
    parts: &mut Parts,
    target: Subobject,
    id: ast::InitializerId,
) -> Option<u64> {
    let ast::Initializer { value, extent, .. } = cx.ast[id];
    let items = match value {
        InitialValue::Expression(source) => {
            let value = check_expression(cx, source);
            return initialize_with(cx.unit, cx.reporter, parts, target, value);
        }
        InitialValue::Braced(items) => cx.ast.list(items),
    };
    if items.is_empty() && cx.reporter.holds_to_c11() {
        let message = "C11 does not allow empty braces";
        let help = "write `{0}`";
        cx.reporter
            .report_with_help(code::NONSTANDARD, extent, message, help);
    }
    erase_parts(cx.unit, parts, target);
    recurse(|| match cx.unit.types.kind(target.ty) {
        TypeKind::Array(..) if !is_braced_string(cx.ast, cx.unit, target.ty, items) => {
            fill(cx, parts, target, items)
        }
        TypeKind::Record(id) if !cx.unit.types.tags[id].is_broken => fill(cx, parts, target, items),
        TypeKind::Record(_) | TypeKind::Invalid => {
            discard(cx, items);
            None
        }
        _ => braced_value(cx, parts, target, items),
    })
}

/// 6.7.9p11 and p14: a scalar or a string may stand in braces.
fn braced_value(
    cx: &mut Context,
    parts: &mut Parts,
    target: Subobject,
    items: &[ast::InitializerId],
) -> Option<u64> {
    let (&first, extra) = items.split_first()?;
    if let Some(&designator) = cx.ast.list(cx.ast[first].designators).first() {
        report_bad_designator(cx, cx.ast[designator], target.ty);
    } else if let InitialValue::Braced(_) = cx.ast[first].value {
        cx.reporter.report(
            code::NONSTANDARD,
            cx.ast[first].extent,
            "a single value takes one pair of braces at most",
        );
    }
    if let Some(&second) = extra.first() {
        report_excess(cx.unit, cx.reporter, target.ty, cx.ast[second].extent);
        discard(cx, extra);
    }
    initialize(cx, parts, target, first)
}

/// Fills an array, struct or union from the items between one pair of braces.
fn fill(
    cx: &mut Context,
    parts: &mut Parts,
    aggregate: Subobject,
    items: &[ast::InitializerId],
) -> Option<u64> {
    let mut cursor: Cursor = smallvec![Level { aggregate, next: 0 }];
    let mut count = 0;
    let mut is_skipping = false;
    for &item in items {
        let ast::Initializer {
            designators,
            value,
            extent,
        } = cx.ast[item];
        let mut repeats = Repeats::new();
        if !designators.is_empty() {
            is_skipping = designate(
                cx,
                parts,
                &mut cursor,
                &mut repeats,
                cx.ast.list(designators),
            )
            .is_none();
        }
        let target = if is_skipping {
            None
        } else {
            next_subobject(cx.unit, cx.reporter, parts, &mut cursor, extent)
        };
        let Some(target) = target else {
            is_skipping = true;
            discard(cx, &[item]);
            continue;
        };
        match value {
            InitialValue::Braced(_) => _ = initialize(cx, parts, target, item),
            InitialValue::Expression(source) => {
                is_skipping = !fill_one(cx, parts, &mut cursor, target, source)
            }
        }
        if !repeats.is_empty()
            && let Some(last) = cursor
                .last()
                .and_then(|&level| subobject_at(cx.unit, parts, level))
        {
            repeat_over_ranges(cx.unit, cx.reporter, parts, last, &repeats, extent);
        }
        count = count.max(cursor[0].next + 1);
        advance(cx.unit, &mut cursor);
    }
    Some(count)
}

/// 6.7.9p20: a value without braces goes to the first subobject, at any depth, that can take it.
/// Returns false if an error has left it unclear where the next value goes.
fn fill_one(
    cx: &mut Context,
    parts: &mut Parts,
    cursor: &mut Cursor,
    mut target: Subobject,
    source: ast::ExprId,
) -> bool {
    let value = check_expression(cx, source);
    while !takes_whole(cx.unit, target.ty, value) {
        let level = Level {
            aggregate: target,
            next: 0,
        };
        cursor.push(level);
        match subobject_at(cx.unit, parts, level) {
            Some(first) => target = first,
            None => {
                report_excess(cx.unit, cx.reporter, target.ty, cx.unit.extent(value));
                return true;
            }
        }
    }
    initialize_with(cx.unit, cx.reporter, parts, target, value);
    let is_uncertain = |tag: &Tag| tag.is_broken || cx.unit.ty(value).is_invalid();
    !target.ty.is_invalid() && !cx.unit.types.record(target.ty).is_some_and(is_uncertain)
}

fn is_braced_string(ast: &Ast, unit: &Checked, array: Type, items: &[ast::InitializerId]) -> bool {
    let is_string = |item: &ast::InitializerId| match ast[*item] {
        ast::Initializer {
            designators,
            value: InitialValue::Expression(source),
            ..
        } => designators.is_empty() && matches!(ast[source].kind, ast::ExprKind::String(_)),
        _ => false,
    };
    let types = &unit.types;
    items.first().is_some_and(is_string)
        && matches!(types.kind(array), TypeKind::Array(element, _) if types.is_integer(element))
}

/// Moves the cursor to the subobject that the designators name (6.7.9p6, p7 and p18). For GNU's
/// `[first ... last]`, that is the last element.
fn designate(
    cx: &mut Context,
    parts: &mut Parts,
    cursor: &mut Cursor,
    repeats: &mut Repeats,
    designators: &[ast::DesignatorId],
) -> Option<()> {
    let mut aggregate = cursor[0].aggregate;
    let mut path = Cursor::new();
    let mut steps = designators.iter().map(|&id| cx.ast[id]).peekable();
    while let Some(&step) = steps.peek() {
        let (next, is_reached) = designated_position(cx, step, aggregate.ty, repeats)?;
        path.push(Level { aggregate, next });
        aggregate = subobject_at(cx.unit, parts, Level { aggregate, next })?;
        let is_flexible = !cx.unit.types.is_complete(aggregate.ty) && steps.len() > 1;
        if is_flexible && (path.len() > 1 || parts.static_type != Some(cursor[0].aggregate.ty)) {
            // The caller reports this array, and not an element of it.
            break;
        }
        if is_reached {
            steps.next();
        }
    }
    *cursor = path;
    Some(())
}

/// The index of the element or member that a designator selects. The flag is false if that is only
/// an anonymous member which contains the named one.
fn designated_position(
    cx: &mut Context,
    step: Designator,
    ty: Type,
    repeats: &mut Repeats,
) -> Option<(u64, bool)> {
    match (step, cx.unit.types.kind(ty)) {
        (Designator::Member(name), TypeKind::Record(id)) => {
            if cx.reporter.kind(name.token.next()) == TokenKind::Colon {
                cx.reporter
                    .report_extension(name, "`member:` in place of `.member =`");
            }
            let member = find_member(cx.unit, cx.reporter, ty, name)?;
            let position = cx.unit.types.members[member].position;
            let is_direct = cx.unit.types.tags[id].members[position as usize] == member;
            Some((position.into(), is_direct))
        }
        (Designator::Index(written), TypeKind::Array(element, length)) => {
            let (first, last) = check_bounds(cx, written, "a designator's index")?;
            let count = match length {
                Length::Fixed(count) => count,
                _ => MAX_OBJECT_SIZE / cx.unit.types.fixed_size(element)?.max(1),
            };
            let message = match [first, last]
                .into_iter()
                .find(|index| !(0..count.into()).contains(index))
            {
                Some(index) => format!("`{}` has no element {index}", cx.spell(ty)),
                None if first > last => "this range is empty".to_owned(),
                None => {
                    if first < last {
                        repeats.push((
                            cx.unit.types.fixed_size(element)?,
                            (last - first + 1) as u64,
                        ));
                    }
                    return Some((last as u64, true));
                }
            };
            cx.reporter
                .report(code::BAD_DESIGNATOR, cx.ast[written.first].extent, message);
            None
        }
        _ => {
            report_bad_designator(cx, step, ty);
            None
        }
    }
}

pub fn report_bad_designator(cx: &Context, designator: Designator, ty: Type) {
    let (at, parts) = match designator {
        Designator::Member(name) => (name.into(), "members"),
        Designator::Index(index) => (cx.ast[index.first].extent, "elements"),
    };
    if !ty.is_invalid() {
        cx.reporter.report(
            code::BAD_DESIGNATOR,
            at,
            format!("`{}` has no {parts}", cx.spell(ty)),
        );
    }
}

/// Checks initializers that have nothing to initialize.
fn discard(cx: &mut Context, items: &[ast::InitializerId]) {
    for &id in items {
        match cx.ast[id].value {
            InitialValue::Expression(source) => _ = check_expression(cx, source),
            InitialValue::Braced(inner) => recurse(|| discard(cx, cx.ast.list(inner))),
        }
    }
}
