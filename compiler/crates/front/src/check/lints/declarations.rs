//! Warnings about the names of a scope that is ending.

use crate::check::checked::Checked;
use crate::check::report::{Reporter, code};
use crate::check::scopes::{Meaning, Scopes};

pub fn lint_unused_variables(scopes: &Scopes, unit: &Checked, reporter: &Reporter) {
    for &id in scopes.innermost() {
        let binding = &scopes.bindings[id];
        let is_variable = match binding.meaning {
            Meaning::Local(_) => true,
            Meaning::Object(object) => unit.globals.objects[object].owner.is_some(),
            _ => false,
        };
        if is_variable && !binding.is_used && !binding.location.is_from_macro() {
            reporter.report(
                code::UNUSED_VARIABLE,
                binding.name,
                format!("`{}` is never used", reporter.text(binding.name)),
            );
        }
    }
}

/// A tag first named in a parameter list is a type that no caller can have, unless C23 lets
/// the caller define it again.
pub fn lint_tags_in_parameters(scopes: &Scopes, unit: &Checked, reporter: &Reporter) {
    for &id in scopes.innermost() {
        let binding = &scopes.bindings[id];
        if binding.meaning == Meaning::Tag
            && (unit.types.record(binding.ty)).is_some_and(|tag| !tag.may_be_repeated)
        {
            let message = format!(
                "`{}` is first declared here, so it is unknown outside this function",
                reporter.spell(unit, binding.ty)
            );
            reporter.report_with(code::TAG_IN_PARAMETERS, binding.name, message, |d| {
                d.help("declare it before the function")
            });
        }
    }
}
