//! The checks that must wait for the end of the unit: tentative definitions, `static` functions
//! that were never defined, and aliases.

use crate::check::checked::Checked;
use crate::check::globals::{Definition, Entity, FunctionId, Linkage, Object};
use crate::check::gnu;
use crate::check::report::{Reporter, code};
use crate::check::types::{Length, TypeKind};
use crate::check::typing::sizes::definable_type;
use crate::parser::ast::Name;

pub fn finish_unit(unit: &mut Checked, reporter: &Reporter, inline_statics: &[(FunctionId, Name)]) {
    complete_tentative_definitions(unit, reporter);
    // 6.7.4p3: an inline definition cannot use a `static` name. Only now is it known which are
    // inline.
    for &(function, name) in inline_statics {
        if unit.globals.functions[function].is_inline_only {
            reporter.report_extension(
                name,
                "a `static` name in an `inline` function that is not `static`",
            );
        }
    }
    gnu::apply_weak_pragmas(unit, reporter);
    gnu::resolve_link_names(unit, reporter);
    // 6.9p3: a `static` function that is used must be defined.
    for (id, function) in &unit.globals.functions {
        let name = Name {
            symbol: function.name,
            token: function.token,
        };
        if function.linkage == Linkage::Internal
            && function.is_used
            && !function.is_defined
            && function.linking.alias.is_none()
            && unit.globals.linked[name.symbol] == Some(Entity::Function(id))
            && !reporter.tokens.has_syntax_errors
            && !reporter.is_lost(name)
        {
            let message = format!(
                "`{}` is `static` and used, but never defined",
                reporter.text(name)
            );
            reporter.report(code::NEVER_DEFINED, function.token, message);
        }
    }
}

fn complete_tentative_definitions(unit: &mut Checked, reporter: &Reporter) {
    for id in unit.globals.objects.keys() {
        let Object {
            name: Some(symbol),
            ty,
            token,
            definition: Definition::Tentative,
            ..
        } = unit.globals.objects[id]
        else {
            continue;
        };
        // 6.9.2p2: a tentative definition becomes a real one, initialized to zero.
        unit.globals.objects[id].ty = match unit.types.kind(ty) {
            TypeKind::Array(element, Length::Unknown) => {
                let message = format!(
                    "`{}` has no length, so it gets one element",
                    reporter.symbols.name(symbol)
                );
                reporter.report(code::ASSUMED_LENGTH, token, message);
                unit.types.array_of(element, Length::Fixed(1))
            }
            _ => definable_type(unit, reporter, Name { symbol, token }, ty, false),
        };
    }
}
