//! Warnings about declared names.

use front::check::Checked;
use front::check::report::{Reporter, code};
use front::check::scopes::{Binding, Meaning};

pub fn lint_unused_variable(unit: &Checked, reporter: &Reporter, binding: &Binding) {
    let is_variable = match binding.meaning {
        Meaning::Local(_) => true,
        Meaning::Object(object) => unit.globals.objects[object].owner.is_some(),
        _ => false,
    };
    if is_variable && !binding.is_used && !binding.location.is_from_macro() {
        let message = format!("`{}` is never used", reporter.text(binding.name));
        reporter.report(code::UNUSED_VARIABLE, binding.name, message);
    }
}

/// A tag first named in a parameter list is a type that no caller can have, unless C23 lets
/// the caller define it again.
pub fn lint_tag_in_parameters(unit: &Checked, reporter: &Reporter, binding: &Binding) {
    if (unit.types.record(binding.ty)).is_some_and(|tag| !tag.may_be_repeated) {
        let message = format!(
            "`{}` is first declared here, so it is unknown outside this function",
            reporter.spell(unit, binding.ty)
        );
        let help = "declare it before the function";
        reporter.report_with_help(code::TAG_IN_PARAMETERS, binding.name, message, help);
    }
}
