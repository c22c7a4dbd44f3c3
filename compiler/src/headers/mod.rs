//! The standard headers, compiled into the binary so that no C toolchain is needed.
//!
//! Types and values are those of glibc on x86-64. Parameter names begin with `__`, because a
//! program may define any other name as a macro before it includes a header (C11 7.1.3).

mod prototype;

pub use prototype::{Prototype, is_beyond_iso};

/// How the bundled headers declare the function `name`.
pub fn prototype(name: &str) -> Option<Prototype> {
    HEADERS
        .iter()
        .find_map(|&(header, text)| Prototype::find(name, text, !is_posix(header)))
}

fn is_posix(header: &str) -> bool {
    header.starts_with("sys/")
        || [
            "alloca.h",
            "dirent.h",
            "fcntl.h",
            "getopt.h",
            "strings.h",
            "unistd.h",
        ]
        .contains(&header)
}

/// The text of the standard header `name`, such as `stdio.h`.
pub fn bundled(name: &str) -> Option<&'static str> {
    let &(_, text) = HEADERS.iter().find(|&&(header, _)| header == name)?;
    Some(text)
}

/// The usual header for a standard name: `stdio.h` for `printf`, `time.h` for `struct tm`.
/// It reads every header, so it is for error paths.
pub fn declaring(name: &str) -> Option<&'static str> {
    if name.starts_with("__") {
        return None;
    }
    let declares = |text: &str| {
        text.contains(name) && text.lines().any(|line| declared_by(line) == Some(name))
    };
    let &(header, _) = HEADERS.iter().find(|&&(_, text)| declares(text))?;
    Some(header)
}

/// The name that a line of one of our headers declares. They indent whatever declares nothing.
fn declared_by(line: &str) -> Option<&str> {
    if let Some(definition) = line.strip_prefix("#define ") {
        return definition.split([' ', '(']).next();
    }
    if line.starts_with([' ', '#', '/']) {
        return None;
    }
    if let Some(tag) = line.strip_suffix(" {") {
        return Some(tag);
    }
    let (head, _) = line.split_once(['(', '[', ';'])?;
    if head.starts_with("struct ") && !line.contains('(') {
        return None;
    }
    head.rsplit([' ', '*'])
        .next()
        .filter(|name| !name.is_empty() && *name != "}")
}

macro_rules! headers {
    ($($name:literal)*) => {
        &[$(($name, include_str!(concat!("include/", $name)))),*]
    };
}

/// Where several headers declare a name, the usual one stands first.
static HEADERS: &[(&str, &str)] = headers! {
    "stddef.h" "stdio.h" "stdlib.h" "string.h" "assert.h" "ctype.h" "errno.h" "float.h"
    "inttypes.h" "iso646.h" "limits.h" "locale.h" "math.h" "setjmp.h" "signal.h" "stdalign.h"
    "stdarg.h" "stdbool.h" "stdint.h" "stdnoreturn.h" "time.h" "wchar.h" "wctype.h" "uchar.h"
};

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_file_in_the_folder_is_bundled() {
        let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/src/headers/include");
        for entry in std::fs::read_dir(folder).unwrap() {
            let name = entry.unwrap().file_name().into_string().unwrap();
            assert!(bundled(&name).is_some(), "{name}");
        }
        assert_eq!(bundled("conio.h"), None);
    }

    #[test]
    fn standard_names_lead_to_their_usual_header() {
        for (header, names) in [
            (
                "stdio.h",
                &[
                    "printf", "FILE", "stdin", "stderr", "fpos_t", "fopen", "EOF",
                ][..],
            ),
            ("stddef.h", &["size_t", "NULL", "offsetof", "wchar_t"]),
            ("stdlib.h", &["exit", "qsort", "div_t", "atexit", "malloc"]),
            ("stdbool.h", &["bool", "true"]),
            ("limits.h", &["INT_MAX"]),
            ("math.h", &["sqrt", "sqrtf", "M_PI", "isnan"]),
            ("time.h", &["time", "struct tm", "gmtime"]),
            ("setjmp.h", &["jmp_buf"]),
            ("signal.h", &["signal"]),
            ("stdint.h", &["uint8_t"]),
        ] {
            for name in names {
                assert_eq!(declaring(name), Some(header), "{name}");
            }
        }
    }

    #[test]
    fn members_parameters_and_comments_are_not_declarations() {
        for name in [
            "quot", "tm_sec", "tm", "list", "x", "Beyond", "void", "__isnan", "",
        ] {
            assert_eq!(declaring(name), None, "{name}");
        }
    }
}
