//! Finds the locals in registers that some path may read before it assigns them. Only those are
//! ever marked as unset, so the rest cost a run nothing.
//!
//! This is the problem of live variables, with a declaration counting as an assignment: a local is
//! doubtful where it is declared with no value, or the function is entered, and it is live.

use cranelift_entity::{EntityRef, SecondaryMap};

use opt::flow::gen_kill::{GenKill, Meet, most_members};
use opt::flow::solver::{Direction, solve};
use opt::flow::{BitSet, Procedure};
use tac::{Annotations, Body, Instruction, LocalId, Unit, Variable};

/// Each local that is unset just before an instruction, with that one's index, in no order.
pub fn doubtful_locals(
    unit: &Unit,
    body: &Body,
    annotations: &Annotations,
    is_register: impl Fn(LocalId) -> bool,
) -> Vec<(usize, LocalId)> {
    let mut followed: Vec<LocalId> = (body.locals.keys())
        .filter(|&id| id.index() >= body.parameter_count as usize && is_register(id))
        .collect();
    if followed.is_empty() {
        return Vec::new();
    }
    let (declaring, positions) = with_declarations(body, annotations);
    let procedure = Procedure::new(unit, declaring);
    let graph = &procedure.graph;
    // One that has an initializer can be unset only if a jump passes its declaration.
    followed.sort_by_key(|&id| !annotations.locals[id].lacks_initializer);
    followed.truncate(most_members(graph));
    let mut numbers = SecondaryMap::new();
    for (number, &id) in followed.iter().enumerate() {
        numbers[id] = Some(number);
    }

    let mut problem = GenKill::new(graph, Direction::Backward, Meet::Union, followed.len());
    for block in graph.reachable() {
        for (_, instruction) in procedure.code(block).rev() {
            if let Some(number) = step_back(&mut problem.generated[block], instruction, &numbers) {
                problem.killed[block].insert(number);
            }
        }
    }
    let solution = solve(graph, &mut problem, |_| {});

    let on_entry = solution.at_start[0].members();
    let mut doubtful: Vec<_> = on_entry.map(|number| (0, followed[number])).collect();
    for block in graph.reachable() {
        let mut live = solution.at_end[block].clone();
        for (index, instruction) in procedure.code(block).rev() {
            if let Instruction::Expire(id) = instruction
                && numbers[id].is_some_and(|number| live.contains(number))
            {
                doubtful.push((positions[index], id));
            }
            step_back(&mut live, instruction, &numbers);
        }
    }
    doubtful
}

/// Takes `live` from after an instruction to before it. Gives the local that it assigns.
fn step_back(
    live: &mut BitSet,
    instruction: Instruction,
    numbers: &SecondaryMap<LocalId, Option<usize>>,
) -> Option<usize> {
    let number = |variable| match variable {
        Variable::Local(id) => numbers[id],
        _ => None,
    };
    let assigned = match instruction {
        Instruction::Expire(id) => numbers[id],
        _ => instruction.defined().and_then(number),
    };
    assigned.inspect(|&it| live.remove(it));
    (instruction.used().filter_map(number)).for_each(|it| live.insert(it));
    assigned
}

/// The function with an `expire` for each declaration that has no initializer, and where each of
/// its instructions stands in the original.
fn with_declarations(body: &Body, annotations: &Annotations) -> (Body, Vec<usize>) {
    let (mut code, mut positions) = (Vec::new(), Vec::new());
    let mut declarations = annotations.declarations.iter().peekable();
    for (position, &instruction) in body.code.iter().enumerate() {
        while let Some(&(_, id)) = declarations.next_if(|it| it.0 == position) {
            code.push(Instruction::Expire(id));
        }
        code.push(instruction);
        positions.resize(code.len(), position);
    }
    let declaring = Body {
        code,
        ..body.clone()
    };
    (declaring, positions)
}
