//! The macros that exist before the first line is read: the predefined ones (C11 6.10.8), those
//! of the command line, and the built-in ones whose values are computed at each use.

use std::fmt::Write;

use jiff::Timestamp;
use jiff::civil::DateTime;
use jiff::tz::TimeZone;

use super::macros::Builtin;
use super::substitute::escape;
use super::{Definition, Outcome, Preprocessor, Standard};
use crate::diagnostics::Place;
use crate::lexer::{Token, TokenKind};

/// Nothing here names a system, a processor or another compiler, since programs take such a name
/// as leave to use POSIX, SIMD or GNU C.
const PREDEFINED: &str = "\
#define __STDC__ 1
#define __STDC_HOSTED__ 1
#define __STDC_UTF_16__ 1
#define __STDC_UTF_32__ 1
#define __STDC_NO_ATOMICS__ 1
#define __STDC_NO_COMPLEX__ 1
#define __STDC_NO_THREADS__ 1
#define __tacc__ 1
#define __LP64__ 1
#define _LP64 1
#define __CHAR_BIT__ 8
#define __SCHAR_MAX__ 0x7f
#define __SHRT_MAX__ 0x7fff
#define __INT_MAX__ 0x7fffffff
#define __LONG_MAX__ 0x7fffffffffffffffL
#define __LONG_LONG_MAX__ 0x7fffffffffffffffLL
#define __SIZEOF_SHORT__ 2
#define __SIZEOF_INT__ 4
#define __SIZEOF_LONG__ 8
#define __SIZEOF_LONG_LONG__ 8
#define __SIZEOF_POINTER__ 8
#define __SIZEOF_SIZE_T__ 8
#define __SIZEOF_FLOAT__ 4
#define __SIZEOF_DOUBLE__ 8
#define __SIZEOF_LONG_DOUBLE__ 16
#define __SIZE_TYPE__ unsigned long
#define __PTRDIFF_TYPE__ long
#define __WCHAR_TYPE__ int
#define __INTPTR_TYPE__ long
#define __UINTPTR_TYPE__ unsigned long
#define __ORDER_LITTLE_ENDIAN__ 1234
#define __ORDER_BIG_ENDIAN__ 4321
#define __BYTE_ORDER__ __ORDER_LITTLE_ENDIAN__
";

impl Preprocessor<'_> {
    /// Opens two files of directives, to be read before the main one.
    pub(super) fn predefine(&mut self) -> Outcome {
        let version = match self.options.standard {
            Standard::C89 => "",
            Standard::C99 => "#define __STDC_VERSION__ 199901L\n",
            Standard::C11 => "#define __STDC_VERSION__ 201112L\n",
            Standard::C17 => "#define __STDC_VERSION__ 201710L\n",
        };
        let directives = command_line(&self.options.definitions);
        let files = [
            self.sources.add("<command line>", directives.into_bytes()),
            self.sources
                .add_bundled("<built-in>", &[PREDEFINED, version].concat()),
        ];
        for file in files {
            let file = file.or_else(|_| self.out_of_room(Place::Nowhere))?;
            self.enter_file(file, None);
        }
        Ok(())
    }

    pub(super) fn expand_builtin(&mut self, name: Token, builtin: Builtin) -> Outcome {
        let mut digits = itoa::Buffer::new();
        let mut number = |value: u32| (TokenKind::Number, digits.format(value).into());
        let (kind, text): (_, Vec<u8>) = match builtin {
            Builtin::Line => number(self.sources.line(name.location).1),
            Builtin::Counter => {
                self.counter += 1;
                number(self.counter - 1)
            }
            Builtin::File => {
                let (file, _) = self.sources.line(name.location);
                (TokenKind::String, quoted(self.sources.file_name(file)))
            }
            Builtin::Date => (TokenKind::String, self.moment("%b %e %Y")),
            Builtin::Time => (TokenKind::String, self.moment("%H:%M:%S")),
            Builtin::HasInclude | Builtin::Pragma => unreachable!("operators are not expanded"),
        };
        let token = self.make_token(kind, &text, name, name.location)?;
        self.stacks.pending.push(token);
        Ok(())
    }

    fn moment(&mut self, format: &str) -> Vec<u8> {
        let clock = self.clock.get_or_insert_with(now);
        quoted(&clock.strftime(format).to_string())
    }
}

/// A string literal with the given value.
pub(super) fn quoted(value: &str) -> Vec<u8> {
    let mut text = vec![b'"'];
    escape(value.as_bytes(), &mut text);
    text.push(b'"');
    text
}

/// The local time, unless a reproducible build has fixed one.
fn now() -> DateTime {
    let variable = std::env::var("SOURCE_DATE_EPOCH").ok();
    match variable.and_then(|text| Timestamp::from_second(text.parse().ok()?).ok()) {
        Some(fixed) => TimeZone::UTC.to_datetime(fixed),
        None => TimeZone::system().to_datetime(Timestamp::now()),
    }
}

/// `-D` and `-U` as directives. As in gcc, a definition ends with its first line.
fn command_line(definitions: &[Definition]) -> String {
    let mut text = String::new();
    for definition in definitions {
        let (Definition::Define(operand) | Definition::Undefine(operand)) = definition;
        let operand = operand.split(['\n', '\r']).next().unwrap_or_default();
        let _ = match (definition, operand.split_once('=')) {
            (Definition::Undefine(_), _) => write!(text, "#undef {operand}"),
            (Definition::Define(_), Some((name, value))) => write!(text, "#define {name} {value}"),
            (Definition::Define(_), None) => write!(text, "#define {operand} 1"),
        };
        // A backslash at the end must not join the next definition to this one.
        text.push_str(if text.trim_end().ends_with('\\') {
            "//\n"
        } else {
            "\n"
        });
    }
    text
}
