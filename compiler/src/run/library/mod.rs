//! The C library. It reaches the program's memory only through `Memory`, so it is checked like
//! the program itself, and its output is meant to be glibc's on x86-64.
//!
//! Each module supplies some functions, and has a `find` that knows them by name.

mod arguments;
mod characters;
mod charset;
mod control;
mod directive;
mod errno;
mod files;
mod floating;
mod generator;
mod long_double;
mod math;
mod multibyte;
mod native;
mod numbers;
mod printf;
mod process;
mod real;
mod scanf;
mod sort;
mod stdio;
mod stdlib;
mod stream_io;
mod strftime;
mod string;
mod task;
mod text;
mod time;

use crate::extended::Extended;
use crate::run::value::F64x;
use crate::tac::Scalar;
pub use control::start;
pub use native::{LibraryFunction, NativeCode, Reply};
pub use process::Process;
use process::STANDARD_STREAMS;
use real::Real;
pub use task::{Task, TaskStep};

/// Standard functions that link, and fault by name if they are called.
#[rustfmt::skip]
const NOT_SUPPLIED: &[&str] = &[
    "wscanf", "fwscanf", "swscanf", "vwscanf", "vfwscanf", "vswscanf", "fwide",
    "mbrtoc16", "c16rtomb",
    "feclearexcept", "fegetexceptflag", "feraiseexcept", "fesetexceptflag", "fetestexcept",
    "fegetround", "fesetround", "fegetenv", "feholdexcept", "fesetenv", "feupdateenv",
];

/// `long_double` is the type that the caller means by that: `f80`, or format 1's `f64x`.
pub fn find(name: &str, long_double: Scalar) -> Option<LibraryFunction> {
    match long_double {
        Scalar::F64x => find_with::<F64x>(name),
        _ => find_with::<Extended>(name),
    }
}

fn find_with<Long: Real>(name: &str) -> Option<LibraryFunction> {
    if let Some(variadic) = name.strip_prefix('v') {
        return printf::find(variadic)
            .or_else(|| scanf::find::<Long>(variadic))
            .map(native::taking_list);
    }
    let modules = [
        printf::find,
        stdio::find,
        string::find,
        stdlib::find,
        numbers::find::<Long>,
        scanf::find::<Long>,
        sort::find,
        control::find,
        characters::find,
        multibyte::find,
        time::find,
        strftime::find,
        math::find::<Long>,
    ];
    modules.iter().find_map(|find| find(name))
}

pub fn is_standard_function(name: &str) -> bool {
    find(name, Scalar::F80).is_some() || NOT_SUPPLIED.contains(&name)
}

pub fn is_standard_object(name: &str) -> bool {
    STANDARD_STREAMS.contains(&name)
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;

    fn declared_functions() -> Vec<String> {
        let headers = concat!(env!("CARGO_MANIFEST_DIR"), "/src/headers/include");
        let mut names = Vec::new();
        for header in fs::read_dir(headers).unwrap() {
            let text = fs::read_to_string(header.unwrap().path()).unwrap();
            let declarations = text
                .lines()
                .filter(|line| !line.starts_with(['#', ' ', '/']) && !line.starts_with("typedef"));
            for (before, _) in declarations.filter_map(|line| line.split_once('(')) {
                names.push(before.rsplit([' ', '*']).next().unwrap().to_owned());
            }
        }
        names
    }

    #[test]
    fn every_declared_function_is_supplied_or_listed_as_missing() {
        let mut declared = declared_functions();
        assert!(declared.len() > 400);
        declared.retain(|name| !is_standard_function(name));
        assert_eq!(declared, [""; 0]);
    }

    #[test]
    fn the_manual_lists_what_is_missing() {
        let manual = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/run.md");
        let manual = fs::read_to_string(manual).unwrap();
        let row = manual
            .lines()
            .find(|line| line.starts_with("| Not supplied"));
        let listed: Vec<_> = row.unwrap().split('`').skip(1).step_by(2).collect();
        assert_eq!(listed, NOT_SUPPLIED);
        assert!(
            NOT_SUPPLIED
                .iter()
                .all(|name| find(name, Scalar::F80).is_none())
        );
    }
}
