//! gcc's names for warnings, by which `-Wno-NAME` and `-Werror=NAME` choose them.

use super::catalogue::Code;

const NAMES: &[(&str, &str)] = &[
    ("W0208", "cpp"),
    ("W0210", "unknown-directives"),
    ("W0308", "attributes"),
    ("W0406", "implicit-int"),
    ("W0424", "main"),
    ("W0425", "pedantic"),
    ("W0426", "unused-variable"),
    ("W0433", "deprecated-declarations"),
    ("W0502", "implicit-function-declaration"),
    ("W0507", "incompatible-pointer-types"),
    ("W0508", "int-conversion"),
    ("W0509", "discarded-qualifiers"),
    ("W0519", "pointer-arith"),
    ("W0521", "format"),
    ("W0522", "overflow"),
    ("W0523", "div-by-zero"),
    ("W0526", "address"),
    ("W0607", "parentheses"),
    ("W0608", "empty-body"),
    ("W0609", "return-type"),
    ("W0610", "return-local-addr"),
    ("W0611", "unused-value"),
];

/// Some of the warnings that have names.
#[derive(Clone, Copy, Debug, Default)]
pub struct WarningSet(u64);

impl WarningSet {
    /// Does nothing for a name that tacc has no warning for.
    pub fn set(&mut self, name: &str, is_in: bool) {
        if let Some(index) = NAMES.iter().position(|it| it.1 == name) {
            self.0 = self.0 & !(1 << index) | u64::from(is_in) << index;
        }
    }

    pub fn contains(self, code: &Code) -> bool {
        self.0 != 0
            && NAMES
                .iter()
                .position(|it| it.0 == code.id)
                .is_some_and(|index| self.0 >> index & 1 == 1)
    }
}
