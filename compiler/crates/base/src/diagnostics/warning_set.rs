//! Each warning's name, by which flags and pragmas choose it, and the level at which it is shown.
//! The names are gcc's where it has one, and otherwise clang's or our own.

use std::ops::{BitAnd, BitOr, Sub};

use Level::{All, Always, Extra, Named, Pedantic};

/// The flag that a warning, or one case of a warning, needs to be shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    Always,
    /// `-Wall`
    All,
    /// `-Wextra`
    Extra,
    /// `-Wpedantic`
    Pedantic,
    /// Only its own name shows it.
    Named,
}

/// The code, the name, the level, and the level under `--cc`, whose builds expect no more warnings
/// than gcc gives.
const WARNINGS: &[(&str, &str, Level, Level)] = &[
    ("W0101", "pedantic", Always, Pedantic),
    ("W0102", "implicitly-unsigned-literal", Always, Always),
    ("W0103", "overflow", Always, Always),
    ("W0104", "unknown-escape-sequence", Always, Always),
    ("W0105", "escape-range", Always, Always),
    ("W0106", "multichar", Always, Always),
    ("W0201", "extra-tokens", Always, Always),
    ("W0202", "macro-redefined", Always, Always),
    ("W0203", "macro-name-space", Always, Always),
    ("W0204", "misplaced-va-args", Always, Always),
    ("W0205", "directive-extension", Always, Always),
    ("W0206", "directive-overflow", Always, Always),
    ("W0207", "line-range", Always, Always),
    ("W0208", "cpp", Always, Always),
    ("W0209", "pragmas", Always, Always),
    ("W0210", "unknown-directives", Always, All),
    ("W0308", "attributes", Always, Always),
    ("W0406", "implicit-int", Always, Always),
    ("W0420", "excess-initializers", Always, Always),
    ("W0422", "empty-declaration", Always, Always),
    ("W0423", "forward-enum", Always, Always),
    ("W0424", "main", Always, All),
    ("W0425", "pedantic", Always, Pedantic),
    ("W0426", "unused-variable", Always, All),
    ("W0427", "visibility", Always, Always),
    ("W0429", "undefined-internal", Always, Always),
    ("W0430", "tentative-definition-array", Always, Always),
    ("W0431", "pedantic", Always, Pedantic),
    ("W0433", "deprecated-declarations", Always, Always),
    ("W0502", "implicit-function-declaration", Always, Always),
    ("W0507", "incompatible-pointer-types", Always, Always),
    ("W0508", "int-conversion", Always, Always),
    ("W0509", "discarded-qualifiers", Always, Always),
    ("W0519", "pointer-arith", Always, Pedantic),
    ("W0521", "format", Always, All),
    ("W0522", "overflow", Always, Always),
    ("W0523", "div-by-zero", Always, Always),
    ("W0525", "varargs", Always, Always),
    ("W0526", "address", Always, All),
    ("W0527", "parentheses", Always, All),
    ("W0528", "parentheses", Always, All),
    ("W0529", "xor-used-as-pow", Always, All),
    ("W0530", "logical-op", Always, Extra),
    ("W0531", "address", Always, All),
    ("W0532", "integer-division", Always, Extra),
    ("W0533", "type-limits", Always, Extra),
    ("W0534", "array-bounds", Always, All),
    ("W0535", "sizeof-array-argument", Always, Always),
    ("W0536", "sizeof-pointer-div", All, All),
    ("W0537", "sequence-point", Always, All),
    ("W0538", "gets", Always, All),
    ("W0539", "scanf-width", Extra, Extra),
    ("W0550", "format-security", Named, Named),
    ("W0551", "format-nonliteral", Named, Named),
    ("W0605", "return-mismatch", Always, Always),
    ("W0607", "parentheses", Always, All),
    ("W0608", "empty-body", Always, All),
    ("W0609", "return-type", Always, All),
    ("W0610", "return-local-addr", Always, Always),
    ("W0611", "unused-value", Always, All),
    ("W0612", "misleading-indentation", All, All),
    ("W0613", "implicit-fallthrough", Extra, Extra),
    ("W0614", "uninitialized", Always, All),
    ("W0615", "maybe-uninitialized", All, All),
];

const _: () = assert!(WARNINGS.len() <= u128::BITS as usize);

/// What else gcc or clang calls a warning, or a group that holds it.
const ALIASES: &[(&str, &str)] = &[
    ("conditional-uninitialized", "maybe-uninitialized"),
    ("constant-logical-operand", "logical-op"),
    ("endif-labels", "extra-tokens"),
    ("format=2", "format"),
    ("format=2", "format-nonliteral"),
    ("format=2", "format-security"),
    ("implicit", "implicit-function-declaration"),
    ("implicit", "implicit-int"),
    ("pointer-bool-conversion", "address"),
    ("sometimes-uninitialized", "maybe-uninitialized"),
    ("tautological-unsigned-zero-compare", "type-limits"),
    ("uninitialized", "maybe-uninitialized"),
    ("unsequenced", "sequence-point"),
    ("unused", "unused-value"),
    ("unused", "unused-variable"),
];

/// Every name that [`WarningSet::named`] knows. Some come more than once.
pub fn warning_names() -> impl Iterator<Item = &'static str> {
    let own = WARNINGS.iter().map(|&(_, name, ..)| name);
    let aliases = ALIASES.iter().map(|&(alias, _)| alias);
    own.chain(aliases).chain(["all", "extra", "everything"])
}

/// Some of the warnings, as one bit for each row of the table.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct WarningSet(u128);

/// The warnings of each level: in the plain command, and under `--cc`.
const BY_LEVEL: [[WarningSet; 5]; 2] = {
    let mut sets = [[WarningSet(0); 5]; 2];
    let mut row = 0;
    while row < WARNINGS.len() {
        sets[0][WARNINGS[row].2 as usize].0 |= 1 << row;
        sets[1][WARNINGS[row].3 as usize].0 |= 1 << row;
        row += 1;
    }
    sets
};

impl WarningSet {
    /// Holds just the warning with this code. It is empty for an error, and for a warning that is
    /// given at run time.
    pub const fn of_code(id: &str) -> Self {
        let mut row = 0;
        while row < WARNINGS.len() {
            if WARNINGS[row].0.eq_ignore_ascii_case(id) {
                return Self(1 << row);
            }
            row += 1;
        }
        Self(0)
    }

    pub const fn at_level(level: Level, is_like_gcc: bool) -> Self {
        BY_LEVEL[is_like_gcc as usize][level as usize]
    }

    /// The warnings that `-Wname` selects: none, if tacc does not know the name.
    pub fn named(name: &str) -> Self {
        let is_meant = |own: &str| match name {
            "everything" => true,
            _ => own == name || ALIASES.contains(&(name, own)),
        };
        match name {
            "all" => Self::at_level(All, true),
            "extra" => Self::at_level(Extra, true),
            _ => Self(
                (WARNINGS.iter().enumerate())
                    .map(|(row, &(_, own, ..))| u128::from(is_meant(own)) << row)
                    .sum(),
            ),
        }
    }

    /// The name of its first warning.
    pub fn name(self) -> Option<&'static str> {
        WARNINGS
            .get(self.0.trailing_zeros() as usize)
            .map(|&(_, name, ..)| name)
    }

    #[inline]
    pub fn intersects(self, other: Self) -> bool {
        self & other != Self(0)
    }
}

impl BitOr for WarningSet {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitAnd for WarningSet {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl Sub for WarningSet {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }
}
