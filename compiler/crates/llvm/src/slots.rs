//! Decides which temporaries must be kept in memory: those that cannot be LLVM's values, which are
//! assigned once.

use cranelift_entity::SecondaryMap;

use tac::{Body, Instruction, TemporaryId, Type, Variable};

/// Says of each temporary whether it needs a stack slot. One that is assigned once, and used only
/// before the next label, does not: its assignment is then on every path to its uses.
pub fn temporaries_in_slots(body: &Body) -> SecondaryMap<TemporaryId, bool> {
    let mut in_slot = SecondaryMap::new();
    // How many labels and jumps stand before the assignment.
    let mut assigned_in = SecondaryMap::<TemporaryId, Option<usize>>::new();
    let mut region = 0;
    for &instruction in &body.code {
        for variable in instruction.used() {
            if let Variable::Temporary(id) = variable {
                in_slot[id] |= assigned_in[id] != Some(region);
            }
        }
        if let Some(Variable::Temporary(id)) = instruction.addressed() {
            in_slot[id] = true;
        }
        if let Some(Variable::Temporary(id)) = instruction.defined() {
            let is_block = matches!(body.temporaries[id], Type::Block { .. });
            in_slot[id] |= assigned_in[id].replace(region).is_some() || is_block;
        }
        region += usize::from(
            matches!(instruction, Instruction::Label(_)) || !instruction.falls_through(),
        );
    }
    in_slot
}
