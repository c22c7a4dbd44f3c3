//! Labels, and the statements that jump (6.8.1, 6.8.4.2, 6.8.6).

use cranelift_entity::EntityRef;
use rustc_hash::FxHashSet;

use super::targets::{Barrier, LabelDefinition, LabelUse};
use crate::check::checked::Origin;
use crate::check::context::Context;
use crate::check::declarations::bind::forbid_c23_keyword;
use crate::check::report::{Reporter, code};
use crate::check::scopes::Meaning;
use crate::check::tree::{Block, CleanupsId, ExprId, ExprKind, LabelId, StatementKind, Switch};
use crate::check::types::Type;
use crate::check::typing::conversions::convert;
use crate::check::typing::rewrite::Rewrite;
use crate::lexer::TokenKind;
use crate::parser::ast::{Name, TokenId};
use base::diagnostics::suggest::closest;

/// A `case` with its first and last value, or `default` with none (6.8.4.2p2 and p3).
pub fn add_case(cx: &mut Context, values: Option<(i128, i128)>, at: TokenId) -> Option<LabelId> {
    let jumps = &mut cx.function.jumps;
    let id = jumps.new_label();
    let barrier = jumps.barrier();
    let Some(open) = &mut jumps.switch else {
        report_misplaced(
            cx,
            if values.is_some() { "case" } else { "default" },
            "a `switch`",
            at,
        );
        return None;
    };
    let entered = barrier.filter(|_| barrier != open.barrier);
    let clash = match values.map(|(first, last)| {
        [first, last].map(|value| cx.unit.types.wrap(value as u128, open.ty) as i128)
    }) {
        None => {
            open.table.default = Some(id);
            open.default_at
                .replace(at)
                .map(|earlier| (earlier, "a `default`".to_owned()))
        }
        Some([first, last]) if first > last => {
            cx.reporter.report(
                code::NO_EFFECT,
                at,
                "this range is empty, so the `case` is never chosen",
            );
            None
        }
        Some([first, last]) => {
            match first == last {
                true => open.table.cases.push((first as u128, id)),
                false => open.table.ranges.push((first as u128, last as u128, id)),
            }
            let earlier = open
                .seen
                .range(..=last)
                .next_back()
                .filter(|&(_, &(end, _))| end >= first)
                .map(|(&start, &(_, case))| (case, start.max(first)));
            open.seen.insert(first, (last, at));
            earlier.map(|(earlier, value)| {
                (
                    earlier,
                    format!("a case for {}", describe_case(cx.reporter, value, at)),
                )
            })
        }
    };
    if let Some((earlier, what)) = clash {
        cx.reporter.report_clash(
            code::DUPLICATE_CASE,
            at,
            format!("this `switch` already has {what}"),
            (earlier, "the first is here"),
        );
    } else if let Some(barrier) = entered {
        report_barrier(cx.reporter, cx.function.jumps.barriers[barrier].0, at);
    }
    Some(id)
}

/// Spells a `case` value for a message: a character constant as written, and anything else as a
/// number.
fn describe_case(reporter: &Reporter, value: i128, at: TokenId) -> String {
    let written = at.next();
    match (reporter.kind(written), reporter.kind(written.next())) {
        (TokenKind::Character, TokenKind::Colon) => {
            String::from_utf8_lossy(reporter.spelling(written)).into_owned()
        }
        _ => value.to_string(),
    }
}

/// 6.8.1p3: a label is defined once in its function.
pub fn define_label(cx: &mut Context, name: Name) -> LabelId {
    forbid_c23_keyword(cx.reporter, name);
    cx.bind(name, Meaning::Label, Type::VOID);
    let jumps = &mut cx.function.jumps;
    let definition = LabelDefinition {
        name,
        barrier: jumps.barrier(),
        cleanups: jumps.cleanups.len(),
        is_lowered: cx.unevaluated == 0,
    };
    let index = jumps.named_label(name.symbol);
    let label = &mut jumps.labels[index];
    if let Some(first) = label.definition.replace(definition) {
        let message = format!(
            "this function already has a label `{}`",
            cx.reporter.text(name)
        );
        cx.reporter
            .report_redefined(name, message, first.name.token);
    }
    label.id
}

pub fn goto_statement(cx: &mut Context, name: Name) {
    let cleanups = emit_cleanups(cx, 0, name.token);
    let jumps = &mut cx.function.jumps;
    let label = jumps.named_label(name.symbol);
    jumps.uses.push(LabelUse {
        name,
        label,
        is_jump: true,
        cleanups,
    });
    let id = jumps.labels[label].id;
    cx.emit(StatementKind::Goto(id), name.token);
}

/// `break`, or else `continue`.
pub fn leave_loop(cx: &mut Context, is_break: bool, at: TokenId) {
    let jumps = &cx.function.jumps;
    let (kept, kind) = match (is_break, jumps.breaks, jumps.continues) {
        (true, Some(kept), _) => (kept, StatementKind::Break),
        (true, None, _) => return report_misplaced(cx, "break", "a loop or a `switch`", at),
        (false, _, Some(kept)) => (kept, StatementKind::Continue),
        (false, _, None) => return report_misplaced(cx, "continue", "a loop", at),
    };
    emit_cleanups(cx, kept, at);
    cx.emit(kind, at);
}

/// Emits the `cleanup` calls for a jump, after which only the first `kept` are still in scope.
pub fn emit_cleanups(cx: &mut Context, kept: usize, at: TokenId) -> Option<CleanupsId> {
    let calls = cx.function.jumps.cleanups_down_to(kept);
    let id = (!calls.is_empty()).then(|| cx.unit.tree.cleanups.push(calls))?;
    cx.emit(StatementKind::Cleanups(id), at);
    Some(id)
}

/// Reports a jump or `case` outside its statement, unless a syntax error may have hidden that
/// statement.
fn report_misplaced(cx: &Context, word: &str, home: &str, at: TokenId) {
    if cx.function.damaged_brace.is_none_or(|brace| at < brace) {
        cx.reporter.report(
            code::MISPLACED_JUMP,
            at,
            format!("`{word}` belongs inside {home}"),
        );
    }
}

/// A label's address is its number in the function, plus one so that it is never null.
pub fn label_address(cx: &mut Context, name: Name, origin: Origin) -> ExprId {
    cx.reporter
        .report_extension(origin.anchor, "a label's address");
    if cx.scopes.function.is_none() {
        cx.reporter.report(
            code::UNDEFINED_LABEL,
            name,
            "outside a function, there are no labels",
        );
        return cx.unit.invalid(origin);
    }
    let jumps = &mut cx.function.jumps;
    let label = jumps.named_label(name.symbol);
    jumps.uses.push(LabelUse {
        name,
        label,
        is_jump: false,
        cleanups: None,
    });
    jumps.labels[label].has_address = true;
    let number = cx.unit.node(
        ExprKind::Integer(jumps.labels[label].id.index() as u64 + 1),
        Type::LONG,
        origin,
    );
    let pointer = cx.unit.types.pointer_to(Type::VOID);
    convert(cx.unit, number, pointer)
}

/// Ends a function that has a computed `goto` with the one `switch` that serves them all:
///
/// ```text
///           goto end;
/// dispatch: switch (t) { case 1: goto first; case 2: goto second; … }
///           abort();
/// end:
/// ```
pub fn emit_dispatch(cx: &mut Context, at: TokenId) {
    let jumps = &mut cx.function.jumps;
    let Some((dispatch, value)) = jumps.dispatch else {
        return;
    };
    let targets = jumps.labels.iter().filter(|label| {
        label.has_address
            && label
                .definition
                .is_some_and(|definition| definition.is_lowered)
    });
    let cases = targets
        .map(|label| (label.id.index() as u128 + 1, label.id))
        .collect();
    let end = jumps.new_label();
    let table = cx.unit.tree.switches.push(Switch {
        cases,
        ..Switch::default()
    });
    let abort = Rewrite::new(cx.unit, cx.reporter.origin(at)).call("abort", Type::VOID, &[]);
    use StatementKind::{Expression, Goto, Label};
    for kind in [
        Goto(end),
        Label(dispatch),
        StatementKind::Switch {
            value,
            table,
            body: Block::EMPTY,
        },
        Expression(abort),
        Label(end),
    ] {
        cx.emit(kind, at);
    }
}

/// At the end of a function, checks each use of a label.
pub fn resolve_gotos(cx: &mut Context) {
    let jumps = &cx.function.jumps;
    let mut reported = FxHashSet::default();
    for (index, used) in jumps.uses.iter().enumerate() {
        let LabelUse { name, is_jump, .. } = *used;
        match jumps.labels[used.label].definition {
            Some(LabelDefinition {
                barrier: Some(barrier),
                ..
            }) if is_jump && !jumps.barriers[barrier].1.contains(&index) => {
                report_barrier(cx.reporter, jumps.barriers[barrier].0, name.token);
            }
            Some(definition) => {
                if let Some(calls) = used.cleanups.map(|id| &mut cx.unit.tree.cleanups[id]) {
                    calls.truncate(calls.len().saturating_sub(definition.cleanups));
                }
            }
            None if cx.function.damaged_brace.is_none()
                && !cx.reporter.is_lost(name)
                && reported.insert(name.symbol) =>
            {
                let text = cx.reporter.text(name);
                let defined = jumps
                    .labels
                    .iter()
                    .filter_map(|label| Some(cx.reporter.text(label.definition?.name)));
                let names = defined.take_while(|_| cx.reporter.may_suggest());
                let message = format!("this function has no label `{text}`");
                cx.reporter
                    .report_with(code::UNDEFINED_LABEL, name, message, |diagnostic| {
                        diagnostic.did_you_mean(closest(text, names))
                    });
            }
            None => {}
        }
    }
}

fn report_barrier(reporter: &Reporter, barrier: Barrier, at: TokenId) {
    let past = |name, what| {
        format!(
            "this jumps past the declaration of `{}`, which has {what}",
            reporter.text(name)
        )
    };
    let (message, earlier) = match barrier {
        Barrier::VariablyModified(name) => (
            past(name, "a variable length"),
            (name.token, "its length is computed here"),
        ),
        Barrier::Cleanup(name) => (
            past(name, "a `cleanup`"),
            (
                name.token,
                "it would be cleaned up without being initialized",
            ),
        ),
        Barrier::StatementExpression(token) => (
            "this jumps into a statement expression".to_owned(),
            (token, "it starts here"),
        ),
    };
    reporter.report_clash(code::JUMP_PAST_LENGTH, at, message, earlier);
}
