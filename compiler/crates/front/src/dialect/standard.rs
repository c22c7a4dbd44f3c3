//! The one value that tells every phase which C is being read.

/// By default this is C11, plus the features of GNU C and C23 that break no C11 program.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Dialect {
    /// What `-std` has chosen.
    pub standard: Option<Standard>,
    /// Whether `-std` named an ISO dialect, such as `c11`, rather than a GNU one, such as `gnu11`.
    pub is_strict: bool,
    /// `--pedantic-errors`
    pub is_pedantic: bool,
}

/// Which standard `__STDC_VERSION__` names.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Standard {
    /// The macro is not defined.
    C89,
    /// `199901L`
    C99,
    /// `201112L`
    #[default]
    C11,
    /// `201710L`
    C17,
    /// `202311L`
    C23,
}

impl Dialect {
    /// Whether C23's rules hold even where they break older programs.
    pub fn is_c23(self) -> bool {
        self.standard >= Some(Standard::C23)
    }

    /// Whether `bool`, `true`, `nullptr` and `auto` have C23's meaning, unless the program gives
    /// them its own.
    pub fn borrows_from_c23(self) -> bool {
        (self.standard.is_none() && !self.is_pedantic) || self.is_c23()
    }

    pub fn has_trigraphs(self) -> bool {
        self.is_strict && !self.is_c23()
    }

    /// Whether `inline` and `extern inline` mean what they did in GNU C before C99.
    pub fn has_gnu_inline(self) -> bool {
        self.standard == Some(Standard::C89) && !self.is_strict
    }
}
