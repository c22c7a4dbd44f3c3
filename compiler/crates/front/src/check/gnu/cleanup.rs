//! The attribute `cleanup`. After `int x __attribute__((cleanup(f)));`, every exit from the scope of
//! `x` calls `f(&x)`.

use crate::check::context::Context;
use crate::check::expressions::identifiers::check_name;
use crate::check::report::code;
use crate::check::statements::targets::Barrier;
use crate::check::tree::ExprKind;
use crate::check::typing::calls::function_call;
use crate::check::typing::conversions::decay;
use crate::check::typing::unary::unary;
use crate::parser::ast::Name;
use crate::parser::operators::UnaryOperator;

/// Every exit from a scope repeats all the calls, so this bounds the size of the code.
const MAX_CLEANUPS: usize = 256;

/// Records the call of `function` for the local `name`, which has just been declared.
pub fn add_cleanup(cx: &mut Context, name: Name, function: Name) {
    if cx.function.jumps.cleanups.len() == MAX_CLEANUPS {
        return cx.reporter.report(
            code::TOO_LARGE,
            function,
            format!("this is past the limit of {MAX_CLEANUPS} cleanups in scope"),
        );
    }
    let origin = cx.reporter.origin(function.token);
    let callee = check_name(cx, function, origin);
    let variable = check_name(cx, name, origin);
    if cx.unit[callee].ty.is_invalid() || matches!(cx.unit[callee].kind, ExprKind::Function(_)) {
        let callee = decay(cx.unit, cx.reporter, callee);
        let address = unary(&mut cx.rule(origin), UnaryOperator::Address, variable);
        let call = function_call(&mut cx.rule(origin), callee, &mut [address]);
        let depth = cx.scopes.depth();
        cx.function.jumps.cleanups.push((call, depth));
        cx.function.jumps.add_barrier(Barrier::Cleanup(name), depth);
    } else {
        cx.reporter.report(
            code::BAD_ATTRIBUTE,
            function,
            "`cleanup` takes the name of a function",
        );
    }
}
