//! Changes an `_Atomic` object in one step, by a loop of compare-and-exchange (6.5.16.2p3).

use super::rewrite::Rewrite;
use crate::check::tree::{Block, ExprId, ExprKind, Statement, StatementKind};
use crate::check::types::Type;
use crate::parser::operators::BinaryOperator;

pub const SEQUENTIALLY_CONSISTENT: i32 = 5;

/// `object op= value`, computed in the type `within`.
pub fn atomic_update(
    rewrite: &mut Rewrite,
    object: ExprId,
    operator: BinaryOperator,
    value: ExprId,
    within: Type,
    yields_old_value: bool,
) -> ExprId {
    let update = |round: &mut Rewrite, target, value| {
        let kind = ExprKind::Update {
            operator,
            yields_old_value: false,
            target,
            value,
            within,
        };
        round.node(kind, round.unit.ty(target))
    };
    atomic_update_by(rewrite, object, value, yields_old_value, update)
}

/// Like [`atomic_update`], where `update` builds the operation on a non-atomic copy of the object.
pub fn atomic_update_by(
    rewrite: &mut Rewrite,
    object: ExprId,
    value: ExprId,
    yields_old_value: bool,
    update: impl FnOnce(&mut Rewrite, ExprId, ExprId) -> ExprId,
) -> ExprId {
    let (object, value) = (rewrite.pin(object), rewrite.save(value));
    let new = rewrite.temporary(rewrite.unit.ty(object));
    let old = retry(rewrite, object, |round, old| {
        round.assign(new, old);
        update(round, new, value)
    });
    let result = if yields_old_value { old } else { new };
    rewrite.node(ExprKind::Convert(result), rewrite.unit.ty(result))
}

/// `old = object; while (!compare_exchange(&object, &old, compute(old))) {}`, and gives `old`.
pub fn retry(
    rewrite: &mut Rewrite,
    object: ExprId,
    compute: impl FnOnce(&mut Rewrite, ExprId) -> ExprId,
) -> ExprId {
    let old = rewrite.variable(object);
    let mut round = Rewrite::new(rewrite.unit, rewrite.origin);
    let new = compute(&mut round, old);
    let succeeds = compare_exchange(&mut round, object, old, new);
    let fails = round.not(succeeds);
    let kind = StatementKind::While {
        condition: Some(round.finish(fails)),
        step: None,
        body: Block::EMPTY,
    };
    let statements = &mut rewrite.unit.tree.statements;
    statements.push(Statement {
        kind,
        location: rewrite.origin.location,
    });
    let end = statements.len() as u32;
    let repeat = rewrite.node(
        ExprKind::Statements(Block {
            start: end - 1,
            end,
        }),
        Type::VOID,
    );
    rewrite.run(repeat);
    old
}

/// A call of the routine that gcc's `libatomic` has for objects of any size.
pub fn compare_exchange(
    rewrite: &mut Rewrite,
    object: ExprId,
    expected: ExprId,
    desired: ExprId,
) -> ExprId {
    let ty = rewrite.unit.ty(object);
    let desired = rewrite.cast(desired, ty);
    let desired = rewrite.variable(desired);
    let size = rewrite.node(
        ExprKind::Integer(rewrite.unit.types.fixed_size(ty).unwrap_or(0)),
        Type::SIZE,
    );
    let [object, expected, desired] =
        [object, expected, desired].map(|lvalue| rewrite.address(lvalue));
    let order = rewrite.int(SEQUENTIALLY_CONSISTENT);
    rewrite.call(
        "__atomic_compare_exchange",
        Type::BOOL,
        &[size, object, expected, desired, order, order],
    )
}
