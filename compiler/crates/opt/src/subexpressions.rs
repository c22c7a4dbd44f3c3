//! Common subexpressions, within a block and between blocks: an expression whose value is still in
//! some variable becomes a copy of it. A load counts as an expression, and so does what was stored.
//!
//! ```text
//! t1 = i * 4               t1 = i * 4
//! t2 = a[t1]               t2 = a[t1]
//! t3 = i * 4               t3 = t1
//! t4 = a[t3]               t4 = t2
//! ```

use super::edits::Edits;
use super::reason::Reason;
use crate::flow::available::{Cursor, Fact};
use crate::flow::{Expression, Procedure};
use tac::{Instruction, Operand};

pub fn run(procedure: &Procedure, edits: &mut Edits) {
    let mut cursor = Cursor::new(procedure, |instruction| {
        let computed = Expression::of(procedure, instruction);
        fact_after(procedure, instruction, computed)
    });
    let mut is_replaced = vec![false; procedure.slot_count()];
    for block in procedure.graph.reachable() {
        cursor.enter(block);
        for (index, written) in procedure.code(block) {
            // Seeing through the copies that this pass has made finds `a[t3]` along with `t3`.
            let instruction = written.map_operands(|operand| match operand {
                Operand::Variable(copy) if is_replaced[procedure.slot(copy)] => cursor
                    .holder(Expression::value(copy))
                    .map_or(operand, |found| found.0),
                _ => operand,
            });
            let computed = Expression::of(procedure, instruction);
            let fact = if let Some(expression) = computed
                && let Some((holder, block)) = cursor.holder(expression)
                && let Some(target) = instruction.defined()
            {
                let reason = Reason::Computed {
                    target,
                    holder,
                    block,
                };
                let source = holder;
                edits.replace(index, Instruction::Copy { target, source }, reason);
                is_replaced[procedure.slot(target)] = procedure.is_private(target);
                Some(Fact::held(Expression::value(target), holder))
            } else {
                fact_after(procedure, instruction, computed)
            };
            cursor.step(instruction, fact);
        }
    }
}

/// After `t = e`, `t` holds `e`. After `p[i] = y`, `y` holds `p[i]`. `computed` is `e`.
#[inline(always)]
fn fact_after(
    procedure: &Procedure,
    instruction: Instruction,
    computed: Option<Expression>,
) -> Option<Fact> {
    let (expression, holder) = match instruction {
        Instruction::Store {
            base,
            offset,
            source,
            ..
        } => {
            // A store might overwrite its own pointer or offset, if something points at those.
            let keeps_address = (procedure.is_private(base) || procedure.scalar(base).is_none())
                && offset.is_none_or(|offset| procedure.is_private(offset));
            let stored = Expression::load(procedure.scalar(source)?, base, offset);
            (keeps_address && !procedure.is_volatile(instruction)).then_some((stored, source))?
        }
        _ => {
            let expression = computed?;
            let target = instruction.defined()?;
            (!expression.operands.contains(&Some(target.into())))
                .then_some((expression, target.into()))?
        }
    };
    let fact = Fact::held(expression, holder);
    procedure.is_private(holder).then_some(fact)
}
