//! Warnings about valid C that is probably a mistake, such as `if (x = 0)`.
//!
//! The lints observe the front end. Once a declaration has been checked, one walk goes over its
//! syntax tree, looks up the checked node of each expression, and calls the lints for that kind of
//! construct. Most need both trees: the syntax has the parentheses and the layout, and the checked
//! tree has the types and values.
//!
//! A lint is called for many nodes, so it starts with a cheap test that seldom passes. It should
//! stay quiet on good code: a case that good code may also have is kept for `-Wall` or `-Wextra`.

mod arrays;
mod call;
mod conditions;
mod declarations;
mod division;
mod effects;
mod expressions;
mod formats;
mod input;
mod layout;
mod operation;
mod operators;
mod precedence;
mod statements;
mod uninitialized;
mod unsequenced;
mod walk;

use front::Event;
use front::check::scopes::Meaning;
use front::parser::ast::Extent;
use walk::Walk;

/// Reports the warnings for each declaration that has been checked, unless it is the system's.
#[inline]
pub fn observe(event: Event) {
    if let Event::Checked(input, ast, declaration, outcome, checker) = event
        && let reporter = &checker.reporter(input)
        && reporter.may_warn()
    {
        let (unit, scopes) = (&checker.unit, &checker.scopes);
        let bindings = &scopes.bindings.values().as_slice()[outcome.first_binding..];
        // Most of a header is prototypes and typedefs, in which no lint can find anything.
        let has_work = outcome.body.is_some()
            || ast.expression_count() > 0
            || bindings
                .iter()
                .any(|binding| binding.meaning == Meaning::Tag);
        let Extent { first, last } = ast[declaration].extent;
        let is_system = |token| reporter.sources.is_used_in_system(reporter.location(token));
        if has_work && !(is_system(first) && is_system(last)) {
            Walk::new(ast, unit, reporter, outcome, bindings).external_declaration(declaration);
        }
    }
}
