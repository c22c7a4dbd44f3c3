//! Warns where the arguments of `printf`, `scanf` and their kin do not fit the format (7.21.6).

use super::input::lint_scan_width;
use super::operation::unconverted;
use crate::diagnostics::Level;
use crate::sema::checked::Checked;
use crate::sema::globals::{Family, FormatArguments};
use crate::sema::report::{Reporter, code};
use crate::sema::tree::ExprId;
use crate::sema::types::{Rank, Type};
use crate::sema::written::insert_before;

/// What one conversion takes from the argument list.
#[derive(Clone, Copy)]
enum Wanted {
    Value(Type),
    /// A pointer to this, or to anything if this is `void`.
    Pointer(Type),
}

/// One `%…` of a format.
struct Conversion<'a> {
    text: &'a [u8],
    /// `None` for a conversion that the standard does not have.
    wanted: Option<Vec<Wanted>>,
}

pub fn check_format(unit: &Checked, reporter: &Reporter, callee: ExprId, arguments: &[ExprId]) {
    let Some((family, format, values)) = formatted_call(unit, reporter, callee, arguments) else {
        return;
    };
    let (Some(mut rest), at) = (unit.literal_text(format), unit.extent(format)) else {
        return;
    };
    // Arguments that are picked by number, as in `%2$d`, are not followed.
    if rest.contains(&b'$')
        && rest
            .windows(2)
            .any(|it| it[0].is_ascii_digit() && it[1] == b'$')
    {
        return;
    }
    // What `sscanf` stores is no longer than the string that it is given.
    let reads_string = || {
        let source = unit.types.pointee(unit.ty(arguments[0]));
        arguments[0] != format && source.is_some_and(|it| unit.types.is_integer(it))
    };
    let checks_widths = family == Family::Scan
        && reporter.may_show(code::SCANF_WIDTH, Level::Always)
        && !reads_string();
    let (mut values, length) = (values.iter(), rest.len());
    while let Some(conversion) = next_conversion(&mut rest, family) {
        let text = String::from_utf8_lossy(conversion.text);
        let Some(wanted) = conversion.wanted else {
            return reporter.report_with(
                code::FORMAT,
                at,
                format!("`{text}` is not a conversion"),
                |d| d.help("a percent sign itself is written `%%`"),
            );
        };
        for wanted in wanted {
            match values.next() {
                Some(&value) => {
                    check_format_argument(unit, reporter, &text, wanted, value, family);
                    if checks_widths && unit.types.is_pointer(unit.ty(value)) {
                        let offset = length - rest.len() - conversion.text.len();
                        lint_scan_width(unit, reporter, format, offset, &text, value);
                    }
                }
                None => {
                    return reporter.report(
                        code::FORMAT,
                        at,
                        format!("`{text}` has no argument to go with it"),
                    );
                }
            }
        }
    }
    if let Some(&extra) = values.next() {
        reporter.report(
            code::FORMAT,
            unit.extent(extra),
            "the format has no conversion for this argument",
        );
    }
}

/// A call's family, its format, and the arguments after that.
fn formatted_call<'e>(
    unit: &Checked,
    reporter: &Reporter,
    callee: ExprId,
    arguments: &'e [ExprId],
) -> Option<(Family, ExprId, &'e [ExprId])> {
    let function = &unit.globals.functions[unit.direct_callee(callee)?];
    let signature = unit.types.signature(function.ty)?;
    if signature.is_prototype && !signature.variadic {
        return None;
    }
    let standard = |family, format| FormatArguments {
        family,
        format,
        first_value: format + 1,
    };
    let FormatArguments {
        family,
        format,
        first_value,
    } = match reporter.symbols.name(function.name) {
        _ if let Some(declared) = function.format => declared,
        _ if function.is_defined => return None,
        "printf" => standard(Family::Print, 0),
        "fprintf" | "sprintf" | "dprintf" | "asprintf" => standard(Family::Print, 1),
        "snprintf" => standard(Family::Print, 2),
        "scanf" => standard(Family::Scan, 0),
        "fscanf" | "sscanf" => standard(Family::Scan, 1),
        _ => return None,
    };
    Some((
        family,
        *arguments.get(format)?,
        arguments.get(first_value..)?,
    ))
}

fn check_format_argument(
    unit: &Checked,
    reporter: &Reporter,
    text: &str,
    wanted: Wanted,
    value: ExprId,
    family: Family,
) {
    let (ty, types) = (unit.ty(value), &unit.types);
    // A difference in sign alone, or between `long` and `long long`, does no harm.
    let bits = |ty| types.integer(ty).map(|(rank, _): (Rank, bool)| rank.bits());
    let alike =
        |a: Type, b: Type| a.unqualified() == b || (bits(a).is_some() && bits(a) == bits(b));
    let (fits, expected) = match wanted {
        Wanted::Value(expected) => (alike(ty, expected), reporter.spell(unit, expected)),
        Wanted::Pointer(target) => {
            let fits = types
                .pointee(ty)
                .is_some_and(|given| target.is_void() || given.is_void() || alike(given, target));
            let spelled = reporter.spell(unit, target);
            (
                fits,
                if spelled.ends_with('*') {
                    spelled + "*"
                } else {
                    spelled + " *"
                },
            )
        }
    };
    if fits || ty.is_invalid() {
        return;
    }
    // Name the type that was written, and not the one that it was promoted to.
    let written = unconverted(unit, value);
    let written_type = unit.ty(written);
    let mut message = format!(
        "`{text}` takes `{expected}`, but this is `{}`",
        reporter.spell(unit, written_type)
    );
    let mut edit = None;
    let help = match (family, types.pointee(ty)) {
        (Family::Scan, None) if unit.is_lvalue(written) => {
            message += "; did you forget `&`?";
            edit = insert_before(reporter, unit.extent(value), "&");
            Some("the address tells it where to store the value that it reads".to_owned())
        }
        (Family::Scan, target) => {
            target.and_then(|target| conversion_for(unit, reporter, target, family))
        }
        (Family::Print, _) => conversion_for(unit, reporter, written_type, family),
    };
    reporter.report_with(code::FORMAT, unit.extent(value), message, |d| {
        help.iter().fold(d.mend([edit]), |d, help| d.help(help))
    });
}

fn conversion_for(unit: &Checked, reporter: &Reporter, ty: Type, family: Family) -> Option<String> {
    let conversion = match (ty.unqualified(), family) {
        (Type::CHAR, _) => "c",
        (Type::SHORT, Family::Scan) => "hd",
        (Type::INT | Type::SHORT, _) => "d",
        (Type::UNSIGNED_INT, _) => "u",
        (Type::LONG, _) => "ld",
        (Type::UNSIGNED_LONG, _) => "lu",
        (Type::LONG_LONG, _) => "lld",
        (Type::UNSIGNED_LONG_LONG, _) => "llu",
        (Type::DOUBLE, Family::Scan) => "lf",
        (Type::FLOAT | Type::DOUBLE, _) => "f",
        (Type::LONG_DOUBLE, _) => "Lf",
        (_, Family::Print) if unit.types.pointee(ty)?.unqualified() == Type::CHAR => "s",
        _ => return None,
    };
    Some(format!(
        "the conversion for `{}` is `%{conversion}`",
        reporter.spell(unit, ty)
    ))
}

/// Reads up to the end of the next conversion.
fn next_conversion<'a>(rest: &mut &'a [u8], family: Family) -> Option<Conversion<'a>> {
    let start = &rest[memchr::memchr(b'%', rest)?..];
    *rest = &start[1..];
    let options = take_while(rest, b"-+ #'0123456789.*");
    let stars = options.iter().filter(|&&byte| byte == b'*').count();
    // In glibc's `%ms`, `scanf` allocates the string.
    let allocates = family == Family::Scan && !take_while(rest, b"m").is_empty();
    let length = take_while(rest, b"hljztL");
    let letter = rest.split_off_first().copied();
    if letter == Some(b'[') && family == Family::Scan {
        // A `]` that comes first, or just after `^`, is part of the set.
        let first = 1 + usize::from(rest.starts_with(b"^"));
        let end = rest.iter().skip(first).position(|&byte| byte == b']');
        *rest = end.map_or(&[], |end| &rest[first + end + 1..]);
    }
    let wanted = match (letter, family) {
        (Some(b'%'), _) | (Some(b'm'), Family::Print) => Some(Vec::new()),
        (_, Family::Print) => letter
            .and_then(|letter| printed(letter, length))
            .map(|last| {
                std::iter::repeat_n(Wanted::Value(Type::INT), stars)
                    .chain([last])
                    .collect()
            }),
        (_, Family::Scan) => letter
            .and_then(|letter| stored(letter, length))
            .map(|target| {
                if stars > 0 {
                    Vec::new()
                } else {
                    vec![Wanted::Pointer(if allocates { Type::VOID } else { target })]
                }
            }),
    };
    let text = &start[..start.len() - rest.len()];
    Some(Conversion { text, wanted })
}

fn take_while<'a>(rest: &mut &'a [u8], set: &[u8]) -> &'a [u8] {
    let (taken, after) = rest.split_at(rest.iter().take_while(|byte| set.contains(byte)).count());
    *rest = after;
    taken
}

fn printed(letter: u8, length: &[u8]) -> Option<Wanted> {
    Some(match (letter, stored(letter, length)?) {
        (b'[', _) => return None,
        (b's' | b'n' | b'p', target) => Wanted::Pointer(target),
        (_, Type::FLOAT) => Wanted::Value(Type::DOUBLE),
        (
            _,
            Type::CHAR
            | Type::SIGNED_CHAR
            | Type::UNSIGNED_CHAR
            | Type::SHORT
            | Type::UNSIGNED_SHORT,
        ) => Wanted::Value(Type::INT),
        (_, ty) => Wanted::Value(ty),
    })
}

/// The type that `scanf` stores for a conversion; `void` where any will do.
fn stored(letter: u8, length: &[u8]) -> Option<Type> {
    let pick = |signed, unsigned| {
        if b"din".contains(&letter) {
            signed
        } else {
            unsigned
        }
    };
    let is_integer = b"bdiouxXn".contains(&letter);
    let is_floating = b"aAeEfFgG".contains(&letter);
    Some(match (letter, length) {
        (b'c' | b's' | b'[', b"") => Type::CHAR,
        (b'c' | b's' | b'[', b"l") => Type::INT,
        (b'p', b"") => Type::VOID,
        (_, b"") if is_floating => Type::FLOAT,
        (_, b"l") if is_floating => Type::DOUBLE,
        (_, b"L") if is_floating => Type::LONG_DOUBLE,
        _ if !is_integer => return None,
        (_, b"hh") => pick(Type::SIGNED_CHAR, Type::UNSIGNED_CHAR),
        (_, b"h") => pick(Type::SHORT, Type::UNSIGNED_SHORT),
        (_, b"") => pick(Type::INT, Type::UNSIGNED_INT),
        (_, b"l" | b"j" | b"z" | b"t") => pick(Type::LONG, Type::UNSIGNED_LONG),
        (_, b"ll") => pick(Type::LONG_LONG, Type::UNSIGNED_LONG_LONG),
        _ => return None,
    })
}
