//! Warns where the arguments of `printf`, `scanf` and their kin do not fit the format (7.21.6).

use crate::call::Call;
use crate::input::lint_scan_width;
use crate::operation::unconverted;
use base::diagnostics::Level;
use base::format_string::{Amount, LengthModifier, PrintConversion, ScanConversion};
use front::check::Checked;
use front::check::globals::{Definition, Family, FormatArguments};
use front::check::report::{Reporter, code};
use front::check::source_text::insert_before;
use front::check::tree::{ExprId, ExprKind};
use front::check::types::{Rank, Type};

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
    /// Its arguments, each with its place if that is given, as in `%2$d`. `None` for a conversion
    /// that the library does not have.
    wanted: Option<Vec<(Option<usize>, Wanted)>>,
}

pub fn lint_format(unit: &Checked, reporter: &Reporter, call: &Call) {
    let arguments = call.arguments;
    let Some((family, format, values)) = formatted_call(unit, reporter, call) else {
        return;
    };
    let (Some(mut rest), at) = (unit.literal_text(format), unit.extent(format)) else {
        return lint_unknown_format(unit, reporter, family, format, values);
    };
    // What `sscanf` stores is no longer than the string that it is given.
    let reads_string = || {
        let source = unit.types.pointee(unit.ty(arguments[0]));
        arguments[0] != format && source.is_some_and(|element| unit.types.is_integer(element))
    };
    let checks_widths = family == Family::Scan
        && reporter.may_show(code::SCANF_WIDTH, Level::Always)
        && !reads_string();
    let mut place = 0;
    let mut used = 0;
    let length = rest.len();
    while let Some(conversion) = next_conversion(&mut rest, family) {
        let text = String::from_utf8_lossy(conversion.text);
        let Some(wanted) = conversion.wanted else {
            let message = format!("`{text}` is not a conversion");
            let help = "a percent sign itself is written `%%`";
            return reporter.report_with_help(code::FORMAT, at, message, help);
        };
        for (nth, wanted) in wanted {
            place = nth.unwrap_or(place + 1);
            used = used.max(place);
            let Some(&value) = values.get(place.wrapping_sub(1)) else {
                let message = format!("`{text}` has no argument to go with it");
                return reporter.report(code::FORMAT, at, message);
            };
            check_format_argument(unit, reporter, &text, wanted, value, family);
            if checks_widths && unit.types.is_pointer(unit.ty(value)) {
                let offset = length - rest.len() - conversion.text.len();
                lint_scan_width(unit, reporter, format, offset, &text, value);
            }
        }
    }
    if let Some(&extra) = values.get(used) {
        reporter.report(
            code::FORMAT,
            unit.extent(extra),
            "the format has no conversion for this argument",
        );
    }
}

/// Warns of a format that is not known until the program runs.
fn lint_unknown_format(
    unit: &Checked,
    reporter: &Reporter,
    family: Family,
    format: ExprId,
    values: &[ExprId],
) {
    let is_risky = values.is_empty() && reporter.may_show(code::FORMAT_SECURITY, Level::Always);
    let is_wanted = is_risky || reporter.may_show(code::FORMAT_NONLITERAL, Level::Always);
    if !is_wanted || is_constant_format(unit, format) {
        return;
    }
    let at = unit.extent(format);
    if !is_risky {
        let message = "the format is not a string literal, so its arguments cannot be checked";
        return reporter.report(code::FORMAT_NONLITERAL, at, message);
    }
    let message = "the format is not a string literal, and has no arguments";
    let help = "to print a text as it is, put the format `\"%s\"` before it";
    reporter.report_with(code::FORMAT_SECURITY, at, message, |diagnostic| {
        diagnostic.help_if_any((family == Family::Print).then_some(help))
    });
}

/// Whether a format can only be one of the program's own constant strings.
fn is_constant_format(unit: &Checked, format: ExprId) -> bool {
    let is_constant_array =
        |ty| unit.types.is_array(ty) && unit.types.innermost_element(ty).is_const();
    let mut waiting = vec![format];
    while let Some(expr) = waiting.pop() {
        match unit[expr].kind {
            ExprKind::String(_) | ExprKind::Integer(_) | ExprKind::Invalid => {}
            ExprKind::Convert(inner) | ExprKind::Address(inner) => waiting.push(inner),
            ExprKind::Offset(_, text, count)
                if matches!(unit[count].kind, ExprKind::Integer(_)) =>
            {
                waiting.push(text)
            }
            ExprKind::Dereference(pointer) if unit.types.is_integer(unit.ty(expr)) => {
                waiting.push(pointer)
            }
            ExprKind::Conditional(_, then, otherwise) => waiting.extend([then, otherwise]),
            ExprKind::Local(_) if is_constant_array(unit.ty(expr)) => {}
            ExprKind::Object(id)
                if is_constant_array(unit.ty(expr))
                    && matches!(
                        unit.globals.objects[id].definition,
                        Definition::Initialized(_)
                    ) => {}
            ExprKind::Call(callee, arguments) => {
                let callee = unit.called_function(callee);
                let sources = callee.map_or(0, |function| function.format_sources);
                if sources == 0 {
                    return false;
                }
                let arguments = arguments
                    .as_slice(&unit.tree.arguments)
                    .iter()
                    .zip(0..u8::BITS);
                waiting.extend(arguments.filter_map(|(&argument, index)| {
                    (sources >> index & 1 == 1).then_some(argument)
                }));
            }
            _ => return false,
        }
    }
    true
}

/// For a call like `printf` or `scanf`, returns which it is like, its format, and the arguments
/// after that.
fn formatted_call<'e>(
    unit: &Checked,
    reporter: &Reporter,
    call: &Call<'e>,
) -> Option<(Family, ExprId, &'e [ExprId])> {
    let function = call.function;
    let signature = unit.types.signature(function.ty)?;
    if signature.is_prototype && !signature.variadic {
        return None;
    }
    let standard = |family, format| FormatArguments {
        family,
        format,
        first_value: format + 1,
    };
    let places = match reporter.symbols.name(function.name) {
        _ if let Some(declared) = function.format => declared,
        _ if call.is_defined => return None,
        "printf" => standard(Family::Print, 0),
        "fprintf" | "sprintf" | "dprintf" | "asprintf" => standard(Family::Print, 1),
        "snprintf" => standard(Family::Print, 2),
        // What glibc's macros make of those under `_FORTIFY_SOURCE`.
        "__printf_chk" => standard(Family::Print, 1),
        "__fprintf_chk" | "__dprintf_chk" | "__asprintf_chk" => standard(Family::Print, 2),
        "__builtin___sprintf_chk" => standard(Family::Print, 3),
        "__builtin___snprintf_chk" => standard(Family::Print, 4),
        "scanf" => standard(Family::Scan, 0),
        "fscanf" | "sscanf" => standard(Family::Scan, 1),
        _ => return None,
    };
    let format = *call.arguments.get(places.format)?;
    let values = call.arguments.get(places.first_value..)?;
    Some((places.family, format, values))
}

fn check_format_argument(
    unit: &Checked,
    reporter: &Reporter,
    text: &str,
    wanted: Wanted,
    value: ExprId,
    family: Family,
) {
    let ty = unit.ty(value);
    let types = &unit.types;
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
            let star = if spelled.ends_with('*') { "*" } else { " *" };
            (fits, spelled + star)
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
    reporter.report_with(code::FORMAT, unit.extent(value), message, |diagnostic| {
        diagnostic.fix_it([edit]).help_if_any(help)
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
    let (text, wanted) = match family {
        Family::Print => {
            let written = PrintConversion::parse(start);
            (written.text, printed_arguments(&written))
        }
        Family::Scan => {
            let written = ScanConversion::parse(start);
            (written.text, scanned_arguments(&written))
        }
    };
    *rest = &start[text.len()..];
    Some(Conversion { text, wanted })
}

fn printed_arguments(written: &PrintConversion) -> Option<Vec<(Option<usize>, Wanted)>> {
    let mut wanted = Vec::new();
    for amount in [written.width, written.precision] {
        if let Some(Amount::Argument(nth, _)) = amount {
            wanted.push((nth, Wanted::Value(Type::INT)));
        }
    }
    if !matches!(written.letter, b'%' | b'm') {
        wanted.push((written.nth, printed(written.letter, written.length?)?));
    }
    Some(wanted)
}

fn scanned_arguments(written: &ScanConversion) -> Option<Vec<(Option<usize>, Wanted)>> {
    let target = match written.letter {
        b'%' => return Some(Vec::new()),
        b'B' => return None,
        letter => stored(letter, written.length?)?,
    };
    let target = if written.allocates {
        Type::VOID
    } else {
        target
    };
    let argument = (written.nth, Wanted::Pointer(target));
    Some(Vec::from_iter(written.is_assigned.then_some(argument)))
}

fn printed(letter: u8, length: LengthModifier) -> Option<Wanted> {
    Some(match (letter, stored(letter, length)?) {
        (b'[', _) => return None,
        (b's' | b'S' | b'n' | b'p', target) => Wanted::Pointer(target),
        (_, Type::FLOAT) => Wanted::Value(Type::DOUBLE),
        _ if letter == b'c' || length.size() < 4 => Wanted::Value(Type::INT),
        (_, ty) => Wanted::Value(ty),
    })
}

/// The type that `scanf` stores for a conversion; `void` where any will do.
fn stored(letter: u8, length: LengthModifier) -> Option<Type> {
    use LengthModifier::*;
    let pick = |signed, unsigned| {
        if b"din".contains(&letter) {
            signed
        } else {
            unsigned
        }
    };
    let is_integer = b"bBdiouxXn".contains(&letter);
    let is_floating = b"aAeEfFgG".contains(&letter);
    Some(match (letter, length) {
        (b'c' | b's' | b'[', Int) => Type::CHAR,
        (b'c' | b's' | b'[', Long) | (b'C' | b'S', Int) => Type::INT,
        (b'p', Int) => Type::VOID,
        (_, Int) if is_floating => Type::FLOAT,
        (_, Long) if is_floating => Type::DOUBLE,
        (_, Longest) if is_floating => Type::LONG_DOUBLE,
        _ if !is_integer => return None,
        (_, Char) => pick(Type::SIGNED_CHAR, Type::UNSIGNED_CHAR),
        (_, Short) => pick(Type::SHORT, Type::UNSIGNED_SHORT),
        (_, Int) => pick(Type::INT, Type::UNSIGNED_INT),
        (_, Long) => pick(Type::LONG, Type::UNSIGNED_LONG),
        (_, Longest) => pick(Type::LONG_LONG, Type::UNSIGNED_LONG_LONG),
    })
}
