//! Checks a declaration (6.7), and declares each of its names as a typedef, a function or a
//! variable.

use super::annotate::annotate_object;
use super::bind::{
    declare_unlinked, new_local, override_bundled, report_conflicting_types, retype,
};
use super::declarators::{Site, attributed_declarator};
use super::functions::function_definition;
use super::initializers::walk::{automatic_initializer, initialize_object};
use super::linkage::{declare_function, declare_linked_object};
use super::placement::{Subject, check_placement};
use super::specified::{
    AfterSpecifiers, Specifiers, forbid_alignment, forbid_function_specifiers,
    forbid_object_specifiers, limit_storage,
};
use super::specifiers::check_specifiers;
use crate::check::context::Context;
use crate::check::expressions::identifiers::note_inline_use;
use crate::check::expressions::walk::{check_expression, check_value, required_integer};
use crate::check::globals::{Definition, Linkage};
use crate::check::gnu::{
    add_cleanup, annotate_name, check_register_name, lint_misplaced_attributes, make_transparent,
};
use crate::check::report::code;
use crate::check::scopes::Meaning;
use crate::check::statements::assembly::asm_template;
use crate::check::tree::{Body, ExprKind, Initial, LocalId, StatementKind};
use crate::check::types::{Size, Type};
use crate::check::typing::rewrite::Rewrite;
use crate::check::typing::sizes::{definable_type, qualified};
use crate::lexer::TokenKind;
use crate::parser::ast::{self, Ast, DeclaratorKind, Extent, InitialValue, Name};
use crate::symbols::Keyword;

pub fn check_external(cx: &mut Context, id: ast::StatementId) -> Option<Body> {
    let ast::Statement { kind, extent } = cx.ast[id];
    match kind {
        ast::StatementKind::Declaration(declaration) => {
            check_declaration(cx, declaration, extent, false)
        }
        ast::StatementKind::Function(definition) => return function_definition(cx, definition),
        ast::StatementKind::Asm { template, .. } => _ = asm_template(cx, template, extent.first),
        _ => non_declaration(cx, id),
    }
    None
}

/// Checks an item that declares nothing: a static assertion (6.7.10), `[[…]];`, or an extra `;`.
pub fn non_declaration(cx: &mut Context, id: ast::StatementId) {
    let ast::Statement { kind, extent } = cx.ast[id];
    if let ast::StatementKind::Attributed(list, rest) = kind
        && cx.reporter.kind(extent.first) == TokenKind::DoubleBracket
        && matches!(cx.ast[rest].kind, ast::StatementKind::Empty)
    {
        cx.reporter
            .report_c23(extent, "a declaration of attributes alone");
        return check_placement(cx, list, Subject::Nothing);
    }
    if let ast::StatementKind::Attributed(_, rest) = kind
        && !matches!(cx.ast[rest].kind, ast::StatementKind::Empty)
    {
        return cx.reporter.report(
            code::BAD_ATTRIBUTE,
            extent.first,
            "attributes cannot stand here",
        );
    }
    let ast::StatementKind::StaticAssert { condition, message } = kind else {
        return cx.reporter.report(
            code::NONSTANDARD,
            extent,
            "this `;` is not needed, and C does not allow it here",
        );
    };
    let text = match message.map(|message| check_expression(cx, message)) {
        Some(message) => match cx.unit[message].kind {
            ExprKind::String(id) => {
                let text = String::from_utf8_lossy(&cx.unit.globals.strings[id]);
                format!(": {}", text.replace('\0', ""))
            }
            _ => String::new(),
        },
        None => {
            if cx.reporter.holds_to_c11() {
                cx.reporter.report(
                    code::NONSTANDARD,
                    extent.first,
                    "in C11, `_Static_assert` needs a message",
                );
            }
            String::new()
        }
    };
    if required_integer(cx, condition, "a static assertion") == Some(0) {
        let at = cx.ast[condition].extent;
        cx.reporter.report(
            code::STATIC_ASSERTION,
            at,
            format!("static assertion failed{text}"),
        );
    }
}

pub fn check_declaration(cx: &mut Context, id: ast::DeclarationId, extent: Extent, in_for: bool) {
    let declaration = cx.ast[id];
    let lengths_before = cx.pending_lengths.len();
    let follows = match cx.ast.list(declaration.declared) {
        [] => AfterSpecifiers::Nothing,
        &[only] if initial_expression(cx.ast, only).is_some() => AfterSpecifiers::InitializedName,
        _ => AfterSpecifiers::Other,
    };
    let shared = check_specifiers(cx, declaration, follows);
    // 6.8.5p3: a `for` may declare only automatic variables. C23 has dropped this rule.
    let in_for = in_for && !cx.reporter.dialect.is_c23();
    if in_for {
        limit_storage(
            cx.reporter,
            &shared,
            &[Keyword::Auto, Keyword::Register],
            "a `for` loop's variable",
        );
    } else if cx.scopes.is_file_scope() {
        // 6.9p2: no `auto` or `register` at file scope.
        let allowed = [Keyword::Typedef, Keyword::Extern, Keyword::Static];
        limit_storage(
            cx.reporter,
            &shared,
            &allowed,
            "a declaration outside a function",
        );
    }
    if follows == AfterSpecifiers::Nothing && !shared.ty.is_invalid() {
        lint_misplaced_attributes(cx.reporter, &shared.attributes, false);
        check_placement(cx, declaration.attributes, Subject::Nothing);
        if let Some(token) = shared.constexpr {
            cx.reporter.report(
                code::BAD_STORAGE_CLASS,
                token,
                "`constexpr` needs an object to declare",
            );
        }
        // 6.7p2: a declaration must declare a name, a tag or enumerators.
        if !shared.has_tag {
            cx.reporter.report(
                code::DECLARES_NOTHING,
                extent,
                "this declaration declares no name",
            );
        }
    }
    if in_for && !cx.scopes.innermost().is_empty() {
        cx.reporter
            .report_extension(extent.first, "declaring a tag or a constant in a `for`");
    }
    for &declared in cx.ast.list(declaration.declared) {
        let declarator = cx.ast[declared].declarator;
        let initializer = cx.ast[declared].initializer;
        let mut specifiers = shared;
        let (Some(name), ty) =
            attributed_declarator(cx, &mut specifiers, declarator, Site::Ordinary)
        else {
            continue;
        };
        cx.emit_pending_lengths(lengths_before);
        if !declaration.attributes.is_empty() && !ty.is_invalid() {
            let is_function = cx.unit.types.is_function(ty) && !specifiers.is(Keyword::Typedef);
            let subject = if is_function {
                Subject::Function
            } else {
                Subject::OtherName
            };
            check_placement(cx, declaration.attributes, subject);
        }
        if in_for && cx.unit.types.is_function(ty) {
            cx.reporter.report(
                code::BAD_STORAGE_CLASS,
                name,
                "a `for` loop can declare only variables",
            );
        }
        match initial_expression(cx.ast, declared).filter(|_| specifiers.is_inferred) {
            Some(value) => declare_inferred(cx, name, &specifiers, value, initializer),
            None => declare(cx, name, ty, &specifiers, initializer),
        }
        annotate_name(cx, name, &specifiers.attributes);
    }
    cx.pending_lengths.truncate(lengths_before);
}

/// The `e` of `name = e`.
fn initial_expression(ast: &Ast, id: ast::DeclaredId) -> Option<ast::ExprId> {
    let initializer = ast[ast[id].initializer?];
    let declarator = ast[ast[id].declarator?];
    match (initializer.value, declarator.kind) {
        (InitialValue::Expression(value), DeclaratorKind::Name(_)) => Some(value),
        _ => None,
    }
}

/// `auto name = value;` (C23 6.7.10). The value cannot use the name. With GNU's `__auto_type` it
/// can, and then refers to an outer declaration of the name.
fn declare_inferred(
    cx: &mut Context,
    name: Name,
    specifiers: &Specifiers,
    source: ast::ExprId,
    initializer: Option<ast::InitializerId>,
) {
    let is_automatic = !cx.scopes.is_file_scope()
        && specifiers.constexpr.is_none()
        && (specifiers.storage.is_none() || specifiers.is(Keyword::Register));
    let hidden = cx
        .scopes
        .lookup(name.symbol)
        .filter(|_| specifiers.auto.is_some());
    let was_used = hidden.is_some_and(|id| std::mem::take(&mut cx.scopes.bindings[id].is_used));
    // A constant can safely be checked twice: here for its type, and again as an initializer.
    let value = if is_automatic {
        check_value(cx, source)
    } else {
        cx.without_evaluating(|cx| check_value(cx, source))
    };
    if let Some(id) = hidden {
        if cx.scopes.bindings[id].is_used {
            let message = format!(
                "`{}` takes its type from this value, so the value cannot use it",
                cx.reporter.text(name)
            );
            cx.reporter
                .report(code::BAD_INITIALIZER, cx.ast[source].extent, message);
        }
        cx.scopes.bindings[id].is_used |= was_used;
    }
    let ty = qualified(
        cx.unit,
        cx.reporter,
        cx.unit.ty(value),
        specifiers.ty.qualifiers(),
        name.token,
    );
    if is_automatic {
        let ty = definable_type(cx.unit, cx.reporter, name, ty, false);
        let local = bind_local(cx, name, ty, specifiers);
        finish_local(cx, name, local, Initial::Value(value), specifiers);
    } else {
        declare(cx, name, ty, specifiers, initializer);
    }
}

fn declare(
    cx: &mut Context,
    name: Name,
    ty: Type,
    specifiers: &Specifiers,
    initializer: Option<ast::InitializerId>,
) {
    override_bundled(cx, name);
    if specifiers.is(Keyword::Typedef) {
        forbid_initializer(cx, initializer, "a typedef cannot have an initializer");
        return declare_typedef(cx, name, ty, specifiers);
    }
    if cx.unit.types.is_function(ty) {
        forbid_initializer(cx, initializer, "a function cannot have an initializer");
        declare_function(cx, name, ty, specifiers);
        return;
    }
    forbid_function_specifiers(cx.reporter, specifiers);
    if specifiers.is(Keyword::Register) {
        check_register_name(cx, name, &specifiers.attributes);
    }
    if let Some(token) = specifiers.constexpr
        && (initializer.is_none()
            || specifiers.is(Keyword::Extern)
            || specifiers.is(Keyword::Auto)
            || specifiers.thread_local.is_some())
    {
        cx.reporter.report(
            code::BAD_STORAGE_CLASS,
            token,
            "a `constexpr` object needs an initializer, and cannot be `extern`, `_Thread_local`, or `auto` with a type",
        );
    }
    if cx.scopes.is_file_scope() {
        declare_linked_object(cx, name, ty, specifiers, initializer);
    } else if specifiers.is(Keyword::Extern) {
        // 6.7.9p5: a block-scope name with linkage has no initializer.
        forbid_initializer(
            cx,
            initializer,
            "inside a function, an `extern` declaration cannot have an initializer",
        );
        declare_linked_object(cx, name, ty, specifiers, None);
    } else if specifiers.is(Keyword::Static) || specifiers.constexpr.is_some() {
        declare_static_local(cx, name, ty, specifiers, initializer);
    } else if cx.unit.types.size(ty) == Size::Variable
        && let Some(id) = initializer
        && matches!(cx.ast[id].value, InitialValue::Braced(items) if items.is_empty())
    {
        cx.reporter.report_c23(
            cx.ast[id].extent,
            "an initializer for a variable-length array",
        );
        let local = bind_local(cx, name, ty, specifiers);
        finish_local(cx, name, local, Initial::None, specifiers);
        clear_array(cx, name, local);
    } else {
        let mut ty = definable_type(cx.unit, cx.reporter, name, ty, initializer.is_some());
        let local = bind_local(cx, name, ty, specifiers);
        let mut initial = Initial::None;
        if let Some(initializer) = initializer {
            (initial, ty) = automatic_initializer(cx, ty, initializer);
            cx.unit.tree.locals[local].ty = ty;
            retype(cx, name, ty);
        }
        finish_local(cx, name, local, initial, specifiers);
    }
}

/// `int a[n] = {};` is `int a[n]; memset(a, 0, sizeof a);` (C23 6.7.11).
fn clear_array(cx: &mut Context, name: Name, local: LocalId) {
    let ty = cx.unit.tree.locals[local].ty;
    let pointer = cx.unit.types.pointer_to(Type::VOID);
    let mut rewrite = Rewrite::new(cx.unit, cx.reporter.origin(name.token));
    let array = rewrite.node(ExprKind::Local(local), ty);
    let arguments = [
        rewrite.node(ExprKind::Address(array), pointer),
        rewrite.int(0),
        rewrite.node(ExprKind::SizeOf(ty), Type::SIZE),
    ];
    let call = rewrite.call("memset", pointer, &arguments);
    cx.emit(StatementKind::Expression(call), name.token);
}

fn forbid_initializer(cx: &Context, initializer: Option<ast::InitializerId>, message: &str) {
    if let Some(id) = initializer {
        cx.reporter
            .report(code::BAD_INITIALIZER, cx.ast[id].extent, message);
    }
}

fn declare_typedef(cx: &mut Context, name: Name, mut ty: Type, specifiers: &Specifiers) {
    forbid_alignment(cx.reporter, specifiers, "a typedef");
    forbid_function_specifiers(cx.reporter, specifiers);
    forbid_object_specifiers(cx.reporter, specifiers, "a typedef");
    lint_misplaced_attributes(cx.reporter, &specifiers.attributes, false);
    if specifiers.attributes.is_transparent {
        make_transparent(cx.unit, cx.reporter, ty, name.token);
    }
    ty = ty.with_alignment(specifiers.attributes.aligned.or(ty.alignment()));
    if let Some(id) = cx.unit.types.tag(ty) {
        cx.unit.types.tags[id]
            .typedef_name
            .get_or_insert(name.symbol);
    }
    // 6.7p3: a typedef may be repeated, for the very same type.
    if let Some(earlier) = cx.scopes.binding_here(name.symbol)
        && earlier.meaning == Meaning::Typedef
    {
        if earlier.ty.with_alignment(None) != ty.with_alignment(None)
            && !earlier.ty.is_invalid()
            && !ty.is_invalid()
        {
            report_conflicting_types(
                cx.unit,
                cx.reporter,
                name,
                ty,
                earlier.name.token,
                earlier.ty,
            );
        }
        if let (Some(id), Some(_)) = (cx.scopes.lookup(name.symbol), ty.alignment()) {
            cx.scopes.bindings[id].ty = ty;
        }
        return;
    }
    declare_unlinked(cx, name, Meaning::Typedef, ty);
}

/// Brings an automatic variable into scope.
fn bind_local(cx: &mut Context, name: Name, ty: Type, specifiers: &Specifiers) -> LocalId {
    if specifiers.is(Keyword::Register) {
        forbid_alignment(cx.reporter, specifiers, "a `register` variable");
    }
    if let Some(token) = specifiers.thread_local {
        // 6.7.1p3: a thread-local variable cannot be automatic.
        cx.reporter.report(
            code::BAD_STORAGE_CLASS,
            token,
            "inside a function, `_Thread_local` needs `static` or `extern`",
        );
    }
    lint_misplaced_attributes(cx.reporter, &specifiers.attributes, true);
    let local = new_local(cx, Some(name), ty, specifiers, name.token);
    declare_unlinked(cx, name, Meaning::Local(local), ty);
    local
}

/// Emits a local's declaration.
fn finish_local(
    cx: &mut Context,
    name: Name,
    local: LocalId,
    initial: Initial,
    specifiers: &Specifiers,
) {
    cx.emit(StatementKind::Declare(local, initial), name.token);
    if let Some(function) = specifiers.attributes.cleanup {
        add_cleanup(cx, name, function);
    }
}

fn declare_static_local(
    cx: &mut Context,
    name: Name,
    ty: Type,
    specifiers: &Specifiers,
    initializer: Option<ast::InitializerId>,
) {
    let mut ty = definable_type(cx.unit, cx.reporter, name, ty, initializer.is_some());
    if cx.unit.types.size(ty) == Size::Variable {
        // 6.7.6.2p2: a static object cannot be a variable-length array.
        cx.reporter.report(
            code::VARIABLE_LENGTH,
            name,
            "a `static` array's length must be a constant",
        );
        ty = Type::INVALID;
    }
    let origin = cx.reporter.origin(name.token);
    let globals = &mut cx.unit.globals;
    let id = globals.add_object(Some(name.symbol), ty, Linkage::Internal, origin);
    annotate_object(cx.unit, cx.reporter, id, specifiers);
    let object = &mut cx.unit.globals.objects[id];
    object.owner = cx.scopes.function;
    object.is_automatic = !specifiers.is(Keyword::Static);
    object.is_register = specifiers.is(Keyword::Register);
    object.definition = Definition::Initialized(Vec::new());
    declare_unlinked(cx, name, Meaning::Object(id), ty);
    if cx.function.inline_statics.is_some() {
        note_inline_use(cx, name, Meaning::Object(id));
    }
    if let Some(initializer) = initializer {
        let ty = initialize_object(cx, id, initializer);
        retype(cx, name, ty);
    }
}
