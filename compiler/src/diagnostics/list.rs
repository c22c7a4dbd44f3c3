//! The list that every phase adds to, and the policy that says what counts as an error.

use rustc_hash::FxHashMap;

use super::catalogue::{Class, Code};
use super::diagnostic::Diagnostic;
use super::names::WarningSet;

/// Which diagnostics count, and as what.
#[derive(Clone, Copy, Debug, Default)]
pub struct Policy {
    pub hide_warnings: bool,
    pub warnings_are_errors: bool,
    pub pedantic_errors: bool,
    /// `-Wno-NAME`, `-Werror=NAME` and `-Wno-error=NAME`
    pub hidden: WarningSet,
    pub errors: WarningSet,
    pub not_errors: WarningSet,
    /// How many errors to show; `None` shows all.
    pub error_limit: Option<usize>,
}

impl Policy {
    pub fn is_error(self, code: &Code) -> bool {
        let is_chosen = self.errors.contains(code)
            || (self.warnings_are_errors && !self.not_errors.contains(code));
        let promoted = is_chosen && self.shows(code);
        match code.class {
            Class::Error => true,
            Class::Pedantic => self.pedantic_errors || promoted,
            Class::Strict => self.pedantic_errors,
            Class::Warning => promoted,
        }
    }

    fn shows(self, warning: &Code) -> bool {
        !self.hide_warnings && !self.hidden.contains(warning)
    }
}

/// How many warnings are kept. A macro can multiply one mistake by millions.
pub(super) const WARNING_LIMIT: usize = 10_000;

/// The diagnostics of one run.
#[derive(Clone, Debug, Default)]
pub struct Diagnostics {
    policy: Policy,
    pub(super) list: Vec<Diagnostic>,
    errors_by_code: FxHashMap<&'static str, usize>,
    pub(super) warnings: usize,
}

impl Diagnostics {
    pub fn new(policy: Policy) -> Self {
        Self {
            policy,
            ..Self::default()
        }
    }

    pub fn policy(&self) -> Policy {
        self.policy
    }

    #[cold]
    pub fn report(&mut self, diagnostic: Diagnostic) {
        if !self.wants(diagnostic.code) {
            return;
        }
        if self.policy.is_error(diagnostic.code) {
            *self.errors_by_code.entry(diagnostic.code.id).or_default() += 1;
        } else {
            self.warnings += 1;
            if self.warnings > WARNING_LIMIT {
                return;
            }
        }
        self.list.push(diagnostic);
    }

    /// Adds what a later phase has found, as if it had reported here.
    pub fn append(&mut self, later: Self) {
        let unlisted = later.warnings.saturating_sub(WARNING_LIMIT);
        later.list.into_iter().for_each(|it| self.report(it));
        self.warnings = (self.warnings + unlisted).min(WARNING_LIMIT + 1);
    }

    /// Whether a diagnostic with this code could still be shown, and so is worth wording.
    pub fn wants(&self, code: &Code) -> bool {
        if self.policy.is_error(code) {
            // A later phase may find an earlier mistake, so the list is cut only once sorted.
            // Capping each code keeps it small until then.
            let count = self.errors_by_code.get(code.id).copied().unwrap_or(0);
            return self.policy.error_limit.is_none_or(|limit| count <= limit);
        }
        self.policy.shows(code) && code.class != Class::Strict && self.warnings <= WARNING_LIMIT
    }

    /// Runs `find`, and gives what it reported as well, for the caller to sift.
    #[inline]
    pub fn collect<T>(policy: Policy, find: impl FnOnce(&mut Self) -> T) -> (T, Vec<Diagnostic>) {
        let mut found = Self::new(policy);
        (find(&mut found), found.list)
    }

    pub fn has_errors(&self) -> bool {
        !self.errors_by_code.is_empty()
    }

    /// The codes so far, in the order that they were reported.
    #[cfg(test)]
    pub fn ids(&self) -> String {
        let ids: Vec<_> = self.list.iter().map(|it| it.code.id).collect();
        ids.join(" ")
    }
}
