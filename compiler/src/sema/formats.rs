//! Warns where the arguments of `printf`, `scanf` and their kin do not fit the format (7.21.6).

use super::tree::{ExprId, ExprKind};
use super::types::{Rank, Type};
use super::{Checker, code};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Family {
    Print,
    Scan,
}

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

impl Checker<'_> {
    pub(super) fn check_format(&self, callee: ExprId, arguments: &[ExprId]) {
        let Some((family, format, values)) = self.formatted_call(callee, arguments) else {
            return;
        };
        let (Some(mut rest), at) = (self.literal_text(format), self.extent(format)) else {
            return;
        };
        let mut values = values.iter();
        while let Some(conversion) = next_conversion(&mut rest, family) {
            let text = String::from_utf8_lossy(conversion.text);
            let Some(wanted) = conversion.wanted else {
                return self.report_with(
                    code::FORMAT,
                    at,
                    format!("`{text}` is not a conversion"),
                    |d| d.help("a percent sign itself is written `%%`"),
                );
            };
            for wanted in wanted {
                match values.next() {
                    Some(&value) => self.check_format_argument(&text, wanted, value, family),
                    None => {
                        return self.report(
                            code::FORMAT,
                            at,
                            format!("`{text}` has no argument to go with it"),
                        );
                    }
                }
            }
        }
        if let Some(&extra) = values.next() {
            self.report(
                code::FORMAT,
                self.extent(extra),
                "the format has no conversion for this argument",
            );
        }
    }

    /// A call's family, its format, and the arguments after that.
    fn formatted_call<'e>(
        &self,
        callee: ExprId,
        arguments: &'e [ExprId],
    ) -> Option<(Family, ExprId, &'e [ExprId])> {
        let function = &self.unit.functions[self.unit.direct_callee(callee)?];
        let signature = self.unit.types.signature(function.ty)?;
        if (signature.is_prototype && !signature.variadic) || function.body.is_some() {
            return None;
        }
        let (family, index) = match self.symbols.name(function.name) {
            "printf" => (Family::Print, 0),
            "fprintf" | "sprintf" => (Family::Print, 1),
            "snprintf" => (Family::Print, 2),
            "scanf" => (Family::Scan, 0),
            "fscanf" | "sscanf" => (Family::Scan, 1),
            _ => return None,
        };
        let (&format, values) = arguments.get(index..)?.split_first()?;
        Some((family, format, values))
    }

    fn literal_text(&self, mut expr: ExprId) -> Option<&[u8]> {
        while let ExprKind::Convert(inner) | ExprKind::Address(inner) = self.unit[expr].kind {
            expr = inner;
        }
        match self.unit[expr].kind {
            ExprKind::String(id) => self.unit.strings[id].split(|&byte| byte == 0).next(),
            _ => None,
        }
    }

    fn check_format_argument(&self, text: &str, wanted: Wanted, value: ExprId, family: Family) {
        let (ty, types) = (self.ty(value), &self.unit.types);
        // A difference in sign alone, or between `long` and `long long`, does no harm.
        let bits = |ty| types.integer(ty).map(|(rank, _): (Rank, bool)| rank.bits());
        let alike =
            |a: Type, b: Type| a.unqualified() == b || (bits(a).is_some() && bits(a) == bits(b));
        let (fits, expected) = match wanted {
            Wanted::Value(expected) => (alike(ty, expected), self.spell(expected)),
            Wanted::Pointer(target) => {
                let fits = types.pointee(ty).is_some_and(|given| {
                    target.is_void() || given.is_void() || alike(given, target)
                });
                let spelled = self.spell(target);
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
        let written = match self.unit[value].kind {
            ExprKind::Convert(inner) if self.extent(inner) == self.extent(value) => inner,
            _ => value,
        };
        let written_type = self.ty(written);
        let mut message = format!(
            "`{text}` takes `{expected}`, but this is `{}`",
            self.spell(written_type)
        );
        let help = match (family, types.pointee(ty)) {
            (Family::Scan, None) if self.is_lvalue(written) => {
                message += "; did you forget `&`?";
                Some("the address tells it where to store the value that it reads".to_owned())
            }
            (Family::Scan, target) => target.and_then(|target| self.conversion_for(target, family)),
            (Family::Print, _) => self.conversion_for(written_type, family),
        };
        self.report_with(code::FORMAT, self.extent(value), message, |d| {
            help.iter().fold(d, |d, help| d.help(help))
        });
    }

    fn conversion_for(&self, ty: Type, family: Family) -> Option<String> {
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
            (_, Family::Print) if self.unit.types.pointee(ty)?.unqualified() == Type::CHAR => "s",
            _ => return None,
        };
        Some(format!(
            "the conversion for `{}` is `%{conversion}`",
            self.spell(ty)
        ))
    }
}

/// Reads up to the end of the next conversion.
fn next_conversion<'a>(rest: &mut &'a [u8], family: Family) -> Option<Conversion<'a>> {
    let start = &rest[memchr::memchr(b'%', rest)?..];
    *rest = &start[1..];
    let options = take_while(rest, b"-+ #'0123456789.*");
    let stars = options.iter().filter(|&&byte| byte == b'*').count();
    let length = take_while(rest, b"hljztL");
    let letter = rest.split_off_first().copied();
    if letter == Some(b'[') && family == Family::Scan {
        // A `]` that comes first, or just after `^`, is part of the set.
        let first = 1 + usize::from(rest.starts_with(b"^"));
        let end = rest.iter().skip(first).position(|&byte| byte == b']');
        *rest = end.map_or(&[], |end| &rest[first + end + 1..]);
    }
    let wanted = match (letter, family) {
        (Some(b'%'), _) => Some(Vec::new()),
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
                    vec![Wanted::Pointer(target)]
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
    let is_integer = b"diouxXn".contains(&letter);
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
