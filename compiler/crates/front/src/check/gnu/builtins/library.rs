//! The types of library functions that are called without their headers.

use crate::check::types::{Qualifiers, Signature, Type, Types};
use crate::dialect::builtins::library_prototype;
use crate::headers;

/// The type of a function that is called with no declaration. C89 assumes `int f()`. As in gcc, a
/// standard function gets more of its real type: `malloc` returns a pointer, and `sqrt(2)` converts
/// its argument. With `is_exact`, as for `__builtin_memcpy`, it gets the whole prototype.
pub fn library_type(types: &mut Types, name: &str, is_exact: bool) -> Type {
    let mut signature = Signature {
        result: Type::INT,
        parameters: Box::default(),
        variadic: false,
        is_prototype: false,
    };
    // Other names than these, such as `index`, are as likely to be the program's own.
    let is_known = headers::declaring(name).is_some()
        || matches!(
            name,
            "alloca" | "mempcpy" | "stpcpy" | "stpncpy" | "strdup" | "strndup"
        );
    if let Some(prototype) = library_prototype(name).filter(|_| is_exact || is_known) {
        let is_exact = is_exact || headers::declaring(name) == Some("math.h");
        // `header_type` cannot read a pointer to a function.
        if is_exact && !prototype.parameters.contains('(') {
            let written = prototype
                .parameters
                .split(',')
                .map(str::trim)
                .filter(|parameter| !matches!(*parameter, "void" | "..."));
            signature.parameters = written.map(|text| header_type(types, text, true)).collect();
            (signature.variadic, signature.is_prototype) =
                (prototype.parameters.ends_with("..."), true);
        }
        signature.result = header_type(types, prototype.result, false);
    }
    types.function(signature)
}

/// Approximates the type of a parameter or result from its text in a bundled header.
fn header_type(types: &mut Types, text: &str, is_parameter: bool) -> Type {
    let words: Vec<&str> = text.split([' ', '\n', '*']).collect();
    let has = |wanted: &[&str]| words.iter().any(|word| wanted.contains(word));
    let base = match () {
        () if has(&["double"]) && has(&["long"]) => Type::LONG_DOUBLE,
        () if has(&["double"]) => Type::DOUBLE,
        () if has(&["float"]) => Type::FLOAT,
        () if has(&["size_t", "uintmax_t"]) || (has(&["unsigned"]) && has(&["long"])) => Type::SIZE,
        () if has(&["long", "time_t", "clock_t", "intmax_t", "ssize_t", "off_t"]) => Type::LONG,
        () if has(&["char"]) => Type::CHAR,
        () if has(&["void", "FILE", "struct"]) => Type::VOID,
        () => Type::INT,
    };
    if is_parameter
        && (text.contains(['*', '[']) || text.contains("va_list") || text.contains("jmp_buf"))
    {
        types.pointer_to(Type::VOID.with_qualifiers(Qualifiers::CONST | Qualifiers::VOLATILE))
    } else if text.contains('*') {
        types.pointer_to(base)
    } else if has(&["complex", "_Complex"]) {
        types.complex_of(base)
    } else {
        base
    }
}
