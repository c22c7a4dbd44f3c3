//! Every attribute that tacc knows, in GNU's `__attribute__((…))` or C23's `[[…]]`.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AttributeKind {
    Alias,
    Aligned,
    Cleanup,
    Constructor,
    Deprecated,
    Destructor,
    Fallthrough,
    Format,
    GnuInline,
    Hint(Hints),
    Mode,
    Noreturn,
    Packed,
    Section,
    TransparentUnion,
    Unused,
    Visibility,
    Weak,
    /// It only advises an optimizer, a linker or a checker, so no program needs it obeyed.
    Advice,
    /// It would change a layout or a behaviour in a way that tacc does not have.
    Unsupported,
}

bitflags::bitflags! {
    /// The attributes without arguments that matter only in machine code.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub struct Hints: u8 {
        const USED = 1;
        const NOINLINE = 2;
        const ALWAYS_INLINE = 4;
        const RETURNS_TWICE = 8;
    }
}

/// Whether other shared objects can see a name, and replace it with their own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Visibility {
    Default,
    Protected,
    Hidden,
}

impl Visibility {
    pub fn named(name: &[u8]) -> Option<Self> {
        match name {
            b"default" => Some(Self::Default),
            b"protected" => Some(Self::Protected),
            b"hidden" | b"internal" => Some(Self::Hidden),
            _ => None,
        }
    }
}

const ADVICE: &str = "access alloc_align alloc_size analyzer_noreturn artificial assume \
    assume_aligned cdecl cf_check cold common const counted_by designated_init error \
    externally_visible fastcall fd_arg fd_arg_read fd_arg_write flag_enum flatten format_arg \
    force_align_arg_pointer gcc_struct hot leaf likely malloc may_alias \
    no_address_safety_analysis no_icf no_instrument_function no_profile_instrument_function \
    no_reorder no_sanitize no_sanitize_address no_sanitize_coverage no_sanitize_memory \
    no_sanitize_thread no_sanitize_undefined no_split_stack no_stack_limit no_stack_protector \
    nocf_check noclone nocommon nodebug nodiscard nonnull nonstring noplt nothrow \
    null_terminated_string_arg optimize optnone patchable_function_entry pure regparm \
    reproducible returns_nonnull sentinel simd stack_protect stdcall sysv_abi target \
    target_clones tls_model uninitialized unlikely unsequenced warn_if_not_aligned warn_unused \
    warn_unused_result warning zero_call_used_regs";

const UNSUPPORTED: &str = "address_space copy ext_vector_type hardbool ifunc interrupt ms_abi \
    ms_struct naked overloadable scalar_storage_order symver unavailable vector_size weakref";

/// `packed` may also be written `__packed__`, which no macro of the program can hide.
pub fn bare(name: &str) -> &str {
    let inside = name.strip_prefix("__").and_then(|it| it.strip_suffix("__"));
    inside.unwrap_or(name)
}

pub fn named(name: &str) -> Option<AttributeKind> {
    use AttributeKind::*;
    let is_in = |list: &str| list.split(' ').any(|it| it == bare(name));
    Some(match bare(name) {
        "alias" => Alias,
        "aligned" => Aligned,
        "cleanup" => Cleanup,
        "constructor" => Constructor,
        "deprecated" => Deprecated,
        "destructor" => Destructor,
        "fallthrough" => Fallthrough,
        "format" => Format,
        "gnu_inline" => GnuInline,
        "mode" => Mode,
        "noreturn" | "_Noreturn" => Noreturn,
        "packed" => Packed,
        "section" => Section,
        "transparent_union" => TransparentUnion,
        "unused" | "maybe_unused" => Unused,
        "weak" => Weak,
        "visibility" => AttributeKind::Visibility,
        "used" | "retain" => Hint(Hints::USED),
        "noinline" | "noipa" => Hint(Hints::NOINLINE),
        "always_inline" => Hint(Hints::ALWAYS_INLINE),
        "returns_twice" => Hint(Hints::RETURNS_TWICE),
        // The system's headers put these on nearly every function, so they are spared the search.
        "const" | "leaf" | "nonnull" | "nothrow" | "pure" => Advice,
        _ if is_in(ADVICE) => Advice,
        _ if is_in(UNSUPPORTED) => Unsupported,
        _ => return None,
    })
}

/// What `__has_attribute` says.
pub fn is_supported(name: &str) -> bool {
    named(name).is_some_and(|kind| kind != AttributeKind::Unsupported)
}

/// Whether C23 itself has the attribute (6.7.13).
pub fn is_standard(name: &str) -> bool {
    let standard = [
        "deprecated",
        "fallthrough",
        "maybe_unused",
        "nodiscard",
        "noreturn",
        "_Noreturn",
        "reproducible",
        "unsequenced",
    ];
    standard.contains(&bare(name))
}
