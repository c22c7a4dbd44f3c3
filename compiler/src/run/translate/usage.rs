//! Finds how a function uses its variables, which decides where each will live.

use cranelift_entity::SecondaryMap;

use crate::tac::{Body, Callee, Instruction, LocalId, Operand, TemporaryId, Unit, Variable};

#[derive(Default)]
pub struct Usage {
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
    pub is_fleeting: bool,
    pub last_use: usize,
    /// How many labels come before its first mention.
    labels_before: Option<u32>,
}

impl Usage {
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
            let mentions = mentions(instruction);
            for variable in mentions.read.into_iter().flatten() {
                usage.record(variable, index, labels, false);
            }
            if let Some(variable) = mentions.assigned {
                usage.record(variable, index, labels, true);
            }
        }
        if calls_setjmp {
            // `longjmp` comes back into the middle of an expression, where there is no label.
            for temporary in usage.temporaries.values_mut() {
                temporary.is_fleeting = false;
            }
        }
        usage
    }

    fn record(&mut self, variable: Variable, index: usize, labels: u32, is_assigned: bool) {
        let temporary = match variable {
            Variable::Temporary(id) => &mut self.temporaries[id],
            Variable::Object(_) => return self.static_mentions += 1,
            Variable::Local(_) => return,
        };
        temporary.is_fleeting = match temporary.labels_before {
            None => is_assigned,
            Some(before) => temporary.is_fleeting && !is_assigned && before == labels,
        };
        temporary.labels_before.get_or_insert(labels);
        temporary.is_read |= !is_assigned;
        temporary.last_use = index;
    }
}

/// The variables that an instruction names.
pub struct Mentions {
    assigned: Option<Variable>,
    /// These include a variable that is indexed, or whose address is taken.
    read: [Option<Variable>; 3],
}

impl Mentions {
    pub fn all(self) -> impl Iterator<Item = Variable> {
        self.read.into_iter().chain([self.assigned]).flatten()
    }
}

#[rustfmt::skip]
pub fn mentions(instruction: Instruction) -> Mentions {
    use Instruction::*;
    let variable = |operand| match operand {
        Operand::Variable(variable) => Some(variable),
        Operand::Constant(_) => None,
    };
    let one = |operand| [variable(operand), None, None];
    let two = |left, right| [variable(left), variable(right), None];
    let (assigned, read) = match instruction {
        Copy { target, source } | Convert { target, source } => (Some(target), one(source)),
        Unary { target, operand, .. }
        | Allocate { target, size: operand }
        | VaArg { target, list: operand } => (Some(target), one(operand)),
        Binary { target, left, right, .. }
        | Compare { target, left, right, .. } => (Some(target), two(left, right)),
        Address { target, of } => (Some(target), one(of.into())),
        FunctionAddress { target, .. } => (Some(target), [None; 3]),
        Load { target, base, offset } => {
            (Some(target), [Some(base), offset.and_then(variable), None])
        }
        Store { base, offset, source } => {
            (None, [Some(base), offset.and_then(variable), variable(source)])
        }
        Clear(block) => (None, one(block.into())),
        If { condition: operand, .. }
        | Switch { value: operand, .. }
        | Param(operand)
        | Return(Some(operand))
        | VaStart(operand) => (None, one(operand)),
        IfCompare { left, right, .. } => (None, two(left, right)),
        Call { target, callee: Callee::Indirect(pointer), .. } => (target, one(pointer.into())),
        Call { target, .. } => (target, [None; 3]),
        Expire(_) | Label(_) | Goto(_) | Return(None) => (None, [None; 3]),
    };
    Mentions { assigned, read }
}
