//! The names whose declarations may have been lost to an earlier error. After a mistyped
//! `#include <stdoi.h>`, an undeclared `printf` is a follow-on error, and is not reported.

use rustc_hash::FxHashSet;

use super::symbol::Symbol;

#[derive(Default)]
pub struct LostDeclarations {
    names: FxHashSet<Symbol>,
    lacks_header: bool,
}

impl LostDeclarations {
    /// Notes names that a line with an error may have been meant to declare or define.
    pub fn add(&mut self, names: impl IntoIterator<Item = Symbol>) {
        self.names.extend(names);
    }

    /// Notes that a header was not read. It may have declared anything.
    pub fn add_header(&mut self) {
        self.lacks_header = true;
    }

    pub fn lacks_header(&self) -> bool {
        self.lacks_header
    }

    pub fn may_include(&self, name: Symbol) -> bool {
        self.lacks_header || self.names.contains(&name)
    }
}
