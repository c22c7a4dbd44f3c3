//! Every diagnostic's code, with the lesson that `--explain` prints. A code keeps its meaning
//! for good; the message that goes with it is written where the mistake is found.

use super::warning_set::WarningSet;

/// An entry of the catalogue.
#[derive(Debug)]
pub struct Code {
    pub id: &'static str,
    pub class: Class,
    /// Its bit in a set of warnings. Empty unless it is a warning with a name.
    pub bit: WarningSet,
    /// A few plain sentences on why this is wrong.
    pub reason: &'static str,
    /// A whole program that gets this diagnostic and no other.
    pub wrong: &'static str,
    /// The same program with no diagnostic.
    pub fixed: &'static str,
}

impl Code {
    /// The `NAME` of `-Wno-NAME`.
    pub fn name(&self) -> Option<&'static str> {
        self.bit.name()
    }
}

/// How serious a diagnostic is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    Error,
    /// Not standard C, but common: a warning, and an error under `--pedantic-errors`.
    Pedantic,
    /// Not standard C, but harmless: silent, and an error under `--pedantic-errors`.
    Strict,
    /// Valid C that is probably a mistake.
    Warning,
}

/// Declares a file's codes, and `ALL` to list them. Examples are indented as `indoc!` allows.
macro_rules! codes {
    ($($name:ident = $class:ident $id:literal {
        reason: $reason:literal,
        wrong: $wrong:literal,
        fixed: $fixed:literal $(,)?
    })*) => {
        $(pub static $name: &super::Code = &super::Code {
            id: $id,
            class: super::Class::$class,
            bit: super::WarningSet::of_code($id),
            reason: $reason,
            wrong: indoc::indoc!($wrong),
            fixed: indoc::indoc!($fixed),
        };)*

        pub(super) static ALL: &[&super::Code] = &[$($name),*];
    };
}

pub mod declarations;
pub mod expressions;
pub mod lexical;
pub mod likely_mistakes;
pub mod preprocess;
pub mod run;
pub mod run_warnings;
pub mod statements;
pub mod syntax;
pub mod tac;

/// Every code, phase by phase.
pub fn all() -> impl Iterator<Item = &'static Code> {
    [
        lexical::ALL,
        preprocess::ALL,
        syntax::ALL,
        declarations::ALL,
        expressions::ALL,
        likely_mistakes::ALL,
        statements::ALL,
        tac::ALL,
        run::ALL,
        run_warnings::ALL,
    ]
    .into_iter()
    .flatten()
    .copied()
}
