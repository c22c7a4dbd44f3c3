//! Finds the code that can run, and the objects and functions that it names.
//!
//! A name that only unreachable code uses must not reach the linker. C programs count on that even
//! with no optimizer:
//!
//! ```c
//! if (sizeof(long) == 4) only_on_32_bits();    // defined nowhere
//! ```
//!
//! So a jump is decided wherever constants and temporaries alone decide it.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use cranelift_entity::SecondaryMap;

use super::evaluate::{self, Outcome};
use super::{
    Body, Constant, Flags, Global, Instruction, Label, Line, Operand, TemporaryId, Unit, Value,
    Variable,
};

/// A temporary's value, going by the assignments that have been reached.
#[derive(Clone, Copy, Default, PartialEq)]
enum Known {
    #[default]
    Unassigned,
    Constant(Constant),
    Varying,
}

/// Says of each instruction whether control can reach it.
pub fn reachable(unit: &Unit, body: &Body) -> Vec<bool> {
    let (mut positions, mut values) = (SecondaryMap::new(), SecondaryMap::new());
    for (index, &instruction) in body.code.iter().enumerate() {
        match instruction {
            Instruction::Label(label) => positions[label] = index,
            Instruction::Address {
                of: Variable::Temporary(id),
                ..
            } => values[id] = Known::Varying,
            _ => {}
        }
    }
    walk(unit, body, &positions, values.clone()).unwrap_or_else(|| {
        let mut is_assigned = SecondaryMap::<TemporaryId, bool>::new();
        for instruction in &body.code {
            if let Some(Variable::Temporary(id)) = instruction.defined()
                && std::mem::replace(&mut is_assigned[id], true)
            {
                values[id] = Known::Varying;
            }
        }
        walk(unit, body, &positions, values).expect("one assignment cannot disagree with itself")
    })
}

/// Follows the jumps from the start, earliest code first, so that both arms of a `?:` are seen
/// before its value is used. Gives up if a loop changes a value that has been relied on.
fn walk(
    unit: &Unit,
    body: &Body,
    positions: &SecondaryMap<Label, usize>,
    mut values: SecondaryMap<TemporaryId, Known>,
) -> Option<Vec<bool>> {
    let mut is_reached = vec![false; body.code.len()];
    let mut is_read = SecondaryMap::<TemporaryId, bool>::new();
    let never_returns = |id| unit.flags(id).contains(Flags::NORETURN);
    let mut waiting = BinaryHeap::from([Reverse(0)]);
    while let Some(Reverse(start)) = waiting.pop() {
        for (index, &instruction) in body.code.iter().enumerate().skip(start) {
            if std::mem::replace(&mut is_reached[index], true) {
                break;
            }
            let value_of = |operand| match operand {
                Operand::Constant(id) => Some(body.constants[id]),
                Operand::Variable(Variable::Temporary(id))
                    if let Known::Constant(value) = values[id] =>
                {
                    Some(value)
                }
                Operand::Variable(_) => None,
            };
            let result = evaluate::result(unit, body, instruction, value_of);
            let outcome = evaluate::outcome(body, instruction, value_of);
            instruction.for_each_use(|variable| {
                if let Variable::Temporary(id) = variable {
                    is_read[id] = true;
                }
            });
            if let Some(Variable::Temporary(id)) = instruction.defined() {
                let new = result.map_or(Known::Varying, Known::Constant);
                values[id] = match values[id] {
                    old if old == new || old == Known::Unassigned => new,
                    Known::Constant(_) if is_read[id] => return None,
                    _ => Known::Varying,
                };
            }
            let mut jump = |label| waiting.push(Reverse(positions[label]));
            match (outcome, instruction) {
                (Some(Outcome::FallsThrough), _) => continue,
                (Some(Outcome::Jumps(label)), _) => {
                    jump(label);
                    break;
                }
                (_, Instruction::Switch { table, .. }) => {
                    body.switches[table].labels().for_each(jump)
                }
                (_, Instruction::Call { .. })
                    if instruction.function().is_some_and(never_returns) =>
                {
                    break;
                }
                _ => instruction.destination().into_iter().for_each(jump),
            }
            if !instruction.falls_through() {
                break;
            }
        }
    }
    Some(is_reached)
}

/// Which of a function's instructions [`references`] looks at.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Counted {
    All,
    Reachable,
}

/// Visits each object and function that an object's data or a function's code names, with the line
/// of that reference.
pub fn references(
    unit: &Unit,
    global: Global,
    counted: Counted,
    mut visit: impl FnMut(Global, Line),
) {
    match global {
        Global::Object(id) => {
            let object = &unit.objects[id];
            for datum in object.data() {
                match datum.value {
                    Value::Object(id, _) => visit(Global::Object(id), object.line),
                    Value::Function(id) => visit(Global::Function(id), object.line),
                    Value::Constant(_) | Value::Bytes(_) => {}
                }
            }
        }
        Global::Function(id) => {
            let Some(body) = &unit.functions[id].body else {
                return;
            };
            let is_reached = (counted == Counted::Reachable).then(|| reachable(unit, body));
            for (index, &instruction) in body.code.iter().enumerate() {
                if is_reached.as_ref().is_some_and(|reached| !reached[index]) {
                    continue;
                }
                if let Some(id) = instruction.function() {
                    visit(Global::Function(id), body.line_of(index));
                }
                let named = instruction.used().chain(instruction.addressed());
                for variable in named.chain(instruction.defined()) {
                    if let Variable::Object(id) = variable {
                        visit(Global::Object(id), body.line_of(index));
                    }
                }
            }
        }
    }
}
