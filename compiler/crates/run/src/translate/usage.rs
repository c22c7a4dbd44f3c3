//! Finds how a function uses its variables, which decides where each will live.

use cranelift_entity::SecondaryMap;

use tac::{Body, Callee, Instruction, LocalId, TemporaryId, Unit, Variable};

#[derive(Default)]
pub struct VariableUsage {
    pub addressed_locals: SecondaryMap<LocalId, bool>,
    pub temporaries: SecondaryMap<TemporaryId, TemporaryUsage>,
    /// How many instructions are `allocate`.
    pub allocations: u32,
    /// How often the address of a static object or a function is needed.
    pub static_mentions: usize,
}

#[derive(Clone, Copy, Default)]
pub struct TemporaryUsage {
    pub is_addressed: bool,
    pub is_read: bool,
    /// Assigned once, and read only after that with no label between. Its register is then
    /// free again after `last_use`, and often it needs none.
    pub is_block_local: bool,
    pub last_use: usize,
    /// How many labels come before its first mention.
    labels_before: Option<u32>,
}

impl VariableUsage {
    pub fn of(unit: &Unit, body: &Body) -> Self {
        let mut usage = Self::default();
        let mut labels = 0;
        let mut calls_setjmp = false;
        for (index, &instruction) in body.code.iter().enumerate() {
            match instruction {
                Instruction::Label(_) => labels += 1,
                Instruction::Allocate { .. } => usage.allocations += 1,
                Instruction::FunctionAddress { .. } => usage.static_mentions += 1,
                Instruction::Address { of, .. } => match of {
                    Variable::Local(id) => usage.addressed_locals[id] = true,
                    Variable::Temporary(id) => usage.temporaries[id].is_addressed = true,
                    Variable::Object(_) => {}
                },
                Instruction::Call {
                    callee: Callee::Direct(id),
                    ..
                } => calls_setjmp |= unit.functions[id].name.ends_with("setjmp"),
                _ => {}
            }
            for variable in instruction.used().chain(instruction.addressed()) {
                usage.record(variable, index, labels, false);
            }
            if let Some(variable) = instruction.defined() {
                usage.record(variable, index, labels, true);
            }
        }
        if calls_setjmp {
            // `longjmp` comes back into the middle of an expression, where there is no label.
            for temporary in usage.temporaries.values_mut() {
                temporary.is_block_local = false;
            }
        }
        usage
    }

    /// Whether anything reads the variable. That is assumed of all but temporaries.
    pub fn is_read(&self, variable: Variable) -> bool {
        match variable {
            Variable::Temporary(id) => self.temporaries[id].is_read,
            _ => true,
        }
    }

    fn record(&mut self, variable: Variable, index: usize, labels: u32, is_assigned: bool) {
        let temporary = match variable {
            Variable::Temporary(id) => &mut self.temporaries[id],
            Variable::Object(_) => return self.static_mentions += 1,
            Variable::Local(_) => return,
        };
        temporary.is_block_local = match temporary.labels_before {
            None => is_assigned,
            Some(before) => temporary.is_block_local && !is_assigned && before == labels,
        };
        temporary.labels_before.get_or_insert(labels);
        temporary.is_read |= !is_assigned;
        temporary.last_use = index;
    }
}
