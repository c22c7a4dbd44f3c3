//! What the attributes of a declaration ask for, and their effect on what it declares.

use crate::check::checked::Checked;
use crate::check::context::Context;
use crate::check::globals::{Entity, Family, FormatArguments, FunctionId};
use crate::check::report::{Reporter, code};
use crate::check::scopes::{BindingId, Restriction};
use crate::check::tree::ExprId;
use crate::check::types::{Member, MemberId, TagKind, Type};
use crate::dialect::attributes as attribute_table;
use crate::parser::ast::{Name, TokenId};
use base::source::printable;
use tac::{Flags, TlsModel, Visibility};

/// What the attributes of one declaration, or of one tag, ask for.
#[derive(Clone, Copy, Default)]
pub struct Attributes {
    pub aligned: Option<u32>,
    pub packed: Option<TokenId>,
    /// The argument of `mode`.
    pub mode: Option<Name>,
    /// The function that `cleanup` names.
    pub cleanup: Option<Name>,
    pub constructor: Option<u16>,
    pub destructor: Option<u16>,
    /// These five are string literals. `deprecated` need not have one.
    pub label: Option<ExprId>,
    pub alias: Option<ExprId>,
    pub section: Option<ExprId>,
    pub error: Option<ExprId>,
    pub deprecated: Option<Option<ExprId>>,
    /// The arguments of `format`, with the positions as bytes to keep this struct small.
    pub format: Option<(Family, u8, u8)>,
    /// A bit for each argument that `format_arg` names.
    pub format_sources: u8,
    pub fallthrough: Option<TokenId>,
    pub visibility: Option<Visibility>,
    pub tls_model: Option<TlsModel>,
    pub flags: Flags,
    pub is_weak: bool,
    pub is_noreturn: bool,
    pub is_unused: bool,
    pub is_gnu_inline: bool,
    pub is_transparent: bool,
    /// One of them is unsupported, so the type is not what the program means.
    pub is_unsupported: bool,
}

/// The type that a declaration has once `mode` has changed its size.
#[inline]
pub fn attributed_type(
    unit: &mut Checked,
    reporter: &Reporter,
    ty: Type,
    attributes: &Attributes,
) -> Type {
    match attributes.mode {
        _ if attributes.is_unsupported => Type::INVALID,
        Some(mode) if !ty.is_invalid() => with_mode(unit, reporter, ty, mode),
        _ => ty,
    }
}

#[cold]
fn with_mode(unit: &mut Checked, reporter: &Reporter, ty: Type, mode: Name) -> Type {
    let text = attribute_table::bare(reporter.text(mode));
    let types = &mut unit.types;
    let integer = |bits| Type::integer_of(bits, types.is_signed(ty));
    let new = match text {
        "QI" | "byte" => integer(8),
        "HI" => integer(16),
        "SI" => integer(32),
        "DI" | "word" | "pointer" | "unwind_word" => integer(64),
        "TI" => integer(128),
        "SF" => Type::FLOAT,
        "DF" => Type::DOUBLE,
        "XF" => Type::LONG_DOUBLE,
        "SC" => types.complex_of(Type::FLOAT),
        "DC" => types.complex_of(Type::DOUBLE),
        "XC" => types.complex_of(Type::LONG_DOUBLE),
        _ => {
            let what = if text.starts_with('V') {
                "vector types"
            } else {
                "this mode"
            };
            reporter.unsupported(mode, &format!("{what} (`{text}`)"));
            return Type::INVALID;
        }
    };
    let family = |ty: Type| (types.is_integer(ty), ty.is_floating(), types.is_complex(ty));
    if family(new) == family(ty) {
        return new.with_qualifiers(ty.qualifiers());
    } else if types.is_pointer(ty) && types.is_integer(new) && types.fixed_size(new) == Some(8) {
        return ty;
    }
    reporter.report(
        code::BAD_ATTRIBUTE,
        mode,
        format!(
            "`{}` cannot have the mode `{text}`",
            reporter.spell(unit, ty)
        ),
    );
    Type::INVALID
}

/// Applies `unused` and `deprecated` to a name that has just been declared.
#[inline]
pub fn annotate_name(cx: &mut Context, name: Name, attributes: &Attributes) {
    if attributes.is_unused || attributes.deprecated.is_some() {
        let Some(id) = cx.scopes.lookup(name.symbol) else {
            return;
        };
        cx.scopes.bindings[id].is_used |= attributes.is_unused;
        deprecate(cx, id, attributes);
    }
}

/// Marks a name or a tag deprecated, if the attributes say so.
pub fn deprecate(cx: &mut Context, id: BindingId, attributes: &Attributes) {
    if let Some(reason) = attributes.deprecated {
        let text = reason.and_then(|literal| cx.unit.literal_text(literal));
        let restriction = Restriction::Deprecated(printable(text.unwrap_or_default()));
        cx.scopes.add_restriction(id, restriction);
    }
}

pub fn apply_function_attributes(
    unit: &mut Checked,
    reporter: &Reporter,
    id: FunctionId,
    attributes: &Attributes,
) {
    lint_misplaced_attributes(reporter, attributes, false);
    annotate_linking(unit, reporter, Entity::Function(id), attributes);
    let function = &mut unit.globals.functions[id];
    function.never_returns |= attributes.is_noreturn;
    function.align = function.align.max(attributes.aligned.unwrap_or(1));
    function.constructor = attributes.constructor.or(function.constructor);
    function.destructor = attributes.destructor.or(function.destructor);
    if let Some((family, format, first)) = attributes.format {
        function.format = Some(FormatArguments {
            family,
            format: format.into(),
            first_value: first.into(),
        });
    }
    function.format_sources |= attributes.format_sources;
    function.has_gnu_inline |= attributes.is_gnu_inline || reporter.dialect.has_gnu_inline();
}

/// Applies the attributes that are for the linker.
pub fn annotate_linking(
    unit: &mut Checked,
    reporter: &Reporter,
    entity: Entity,
    attributes: &Attributes,
) {
    let [label, alias, section, error] = [
        attributes.label,
        attributes.alias,
        attributes.section,
        attributes.error,
    ]
    .map(|string| unit.literal_string(string?));
    let by_pragma = reporter.tokens.visibility(unit.globals.token(entity));
    let linking = unit.globals.linking_mut(entity);
    let emission = &mut linking.emission;
    emission.visibility = attributes.visibility.or(emission.visibility).or(by_pragma);
    emission.section = section.or(emission.section.take());
    emission.error = error.or(emission.error.take());
    emission.tls_model = attributes.tls_model.or(emission.tls_model);
    emission.flags |= attributes.flags;
    linking.is_weak |= attributes.is_weak;
    linking.label = label
        .filter(|label| !label.is_empty())
        .or(linking.label.take());
    linking.alias = alias.or(linking.alias.take());
}

/// Checks `register long x asm("rbx");`. In a function it is an ordinary variable, as gcc promises
/// no more outside the operands of an `asm`. The stack and frame pointers are unsupported, since
/// programs name those in order to read them.
pub fn check_register_name(cx: &Context, name: Name, attributes: &Attributes) {
    let Some(register) = attributes
        .label
        .and_then(|label| cx.unit.literal_string(label))
    else {
        return;
    };
    let is_of_stack = matches!(register.trim_start_matches(['%', 'r', 'e']), "sp" | "bp");
    if is_of_stack || cx.scopes.is_file_scope() {
        cx.reporter.unsupported(
            name,
            &format!("a variable that stands for the register `{register}`"),
        );
    }
}

/// A union can be transparent if its members are passed alike: all as integers or pointers of one size.
pub fn make_transparent(unit: &mut Checked, reporter: &Reporter, ty: Type, at: TokenId) {
    let types = &mut unit.types;
    let is_alike = |&id: &MemberId| {
        let Member { ty: own, bits, .. } = types.members[id];
        bits.is_none()
            && types.is_scalar(own)
            && !own.is_floating()
            && types.size(own) == types.size(ty)
    };
    match types.tag(ty).map(|id| (id, &types.tags[id])) {
        Some((id, tag))
            if tag.kind == TagKind::Union
                && !tag.members.is_empty()
                && tag.members.iter().all(is_alike) =>
        {
            types.tags[id].is_transparent = true
        }
        _ => reporter.report(
            code::IGNORED_ATTRIBUTE,
            at,
            "only a union of integers and pointers, all of one size, can be transparent",
        ),
    }
}

/// Warns of attributes that would matter somewhere else, but do nothing where they stand. gcc
/// ignores these too.
pub fn lint_misplaced_attributes(reporter: &Reporter, attributes: &Attributes, is_automatic: bool) {
    if let Some(packed) = attributes.packed {
        let message = "`packed` does nothing here";
        let help = "write it just after the word `struct`, or after the closing brace";
        reporter.report_with_help(code::IGNORED_ATTRIBUTE, packed, message, help);
    }
    if let Some(function) = attributes.cleanup.filter(|_| !is_automatic) {
        reporter.report(
            code::IGNORED_ATTRIBUTE,
            function,
            "`cleanup` does nothing here, as it is for automatic variables",
        );
    }
}
