//! Finds the locals in registers that may be read while they are uninitialized. A run tracks only
//! those, so the rest cost it nothing.
//!
//! A local is such if it is live at the function's entry, or just after a declaration that gives it
//! no value:
//!
//! ```c
//! int x;              // x is live here,
//! if (c) x = 1;
//! return x;           // since this reads it when c is 0
//! ```

use cranelift_entity::EntityRef;

use opt::flow::solver::solve;
use opt::flow::{Procedure, live};
use tac::{Annotations, Body, Instruction, LocalId, Unit, Variable};

/// Each place where such a local becomes uninitialized, as the index of the next instruction.
/// They are in no order.
pub fn maybe_uninitialized(
    unit: &Unit,
    body: &Body,
    annotations: &Annotations,
    is_register: impl Fn(LocalId) -> bool,
) -> Vec<(usize, LocalId)> {
    let mut locals: Vec<LocalId> = (body.locals.keys())
        .filter(|&id| id.index() >= body.parameter_count as usize && is_register(id))
        .collect();
    if locals.is_empty() {
        return Vec::new();
    }
    // If there are too many, those with an initializer are left out first: they are uninitialized
    // only if a jump passes their declaration.
    locals.sort_by_key(|&id| !annotations.locals[id].lacks_initializer);
    let (with_clears, positions) = with_clears(body, annotations);
    let procedure = Procedure::new(unit, with_clears);
    let wanted = locals.iter().copied().map(Variable::Local);
    let (universe, mut problem) = live::problem_for(&procedure, wanted);
    let solution = solve(&procedure.graph, &mut problem, |_| {});

    let at_entry = solution.at_start[0].members();
    let mut found: Vec<_> = at_entry.map(|number| (0, locals[number])).collect();
    for block in procedure.graph.reachable() {
        let mut live = solution.at_end[block].clone();
        for (index, instruction) in procedure.code(block).rev() {
            if let Instruction::Clear(variable) = instruction
                && let Some(number) = universe.number(&procedure, variable)
                && live.contains(number)
            {
                found.push((positions[index], locals[number]));
            }
            universe.step_back(&procedure, &mut live, instruction);
        }
    }
    found
}

/// A copy of the function with `clear x` wherever `x` loses its value, which liveness takes as an
/// assignment. Also gives the position in `body` of each instruction of the copy.
fn with_clears(body: &Body, annotations: &Annotations) -> (Body, Vec<usize>) {
    let clear = |id| Instruction::Clear(Variable::Local(id));
    let mut code = Vec::new();
    let mut positions = Vec::new();
    let mut declarations = annotations.declarations.iter().peekable();
    for (position, &instruction) in body.code.iter().enumerate() {
        while let Some(&(_, id)) = declarations.next_if(|&&(at, _)| at == position) {
            code.push(clear(id));
        }
        code.push(match instruction {
            Instruction::Expire(id) => clear(id),
            _ => instruction,
        });
        positions.resize(code.len(), position);
    }
    (
        Body {
            code,
            ..body.clone()
        },
        positions,
    )
}
