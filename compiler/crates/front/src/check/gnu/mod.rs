//! GNU C's attributes and builtins, which real programs and the system's headers need.
//!
//! **It is safe to skip this folder.** No rule of C11 depends on it, and the rest of the checker
//! enters it only through the names below. A builtin is rewritten into plain C where it is called,
//! so lowering seldom knows of it. Attributes are gathered into one [`Attributes`], which is empty
//! in a C11 program. C23's `[[…]]` attributes are read here too, as most are GNU's respelled.

mod aliases;
mod attributes;
mod builtins;
mod cleanup;
mod read_attributes;

pub use aliases::{apply_weak_pragmas, resolve_link_names};
pub use attributes::{
    Attributes, annotate_linking, annotate_name, apply_function_attributes, attributed_type,
    check_register_name, deprecate, lint_misplaced_attributes, make_transparent,
};
pub use builtins::call::rewrite_builtin;
pub use builtins::library::library_type;
pub use builtins::object_size::bounded_by_member;
pub use builtins::variadic::va_arg;
pub use cleanup::add_cleanup;
pub use read_attributes::{declarator_attributes, read_attributes};
