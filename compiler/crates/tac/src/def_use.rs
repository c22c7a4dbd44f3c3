//! What each instruction reads and writes: the `use` and `def` of dataflow analysis.
//!
//! These are the variables that it names. What a load, a store or a call reaches through a pointer
//! is not among them: that may be any object, or any variable whose address has been taken.

use super::instruction::{Callee, Instruction, Operand, Variable};

impl Instruction {
    /// The variable that gets a whole new value, after every operand has been read.
    #[inline]
    pub const fn defined(mut self) -> Option<Variable> {
        self.target_mut().copied()
    }

    /// The same instruction, defining another variable.
    pub const fn with_target(mut self, variable: Variable) -> Self {
        if let Some(target) = self.target_mut() {
            *target = variable;
        }
        self
    }

    #[rustfmt::skip]
    #[inline]
    const fn target_mut(&mut self) -> Option<&mut Variable> {
        use Instruction::*;
        match self {
            Copy { target, .. } | Convert { target, .. } | Unary { target, .. }
            | Binary { target, .. } | Compare { target, .. } | Address { target, .. }
            | FunctionAddress { target, .. } | Load { target, .. } | Allocate { target, .. }
            | VaArg { target, .. } | Clear(target) => Some(target),
            Call { target, .. } => target.as_mut(),
            Store { .. } | Expire(_) | Label(_) | Goto(_) | If { .. } | IfCompare { .. }
            | Switch { .. } | Param(..) | Asm(_) | Return(_) | VaStart(_) => None,
        }
    }

    /// The operands whose values are read. `b[z] = y` reads the block `b`, as it keeps the rest.
    pub fn operands(mut self) -> impl Iterator<Item = Operand> {
        let (pointer, first, second) = self.operands_mut();
        let pointer = pointer.copied().map(Operand::from);
        [pointer, first.copied(), second.copied()]
            .into_iter()
            .flatten()
    }

    /// The variables among [`Self::operands`].
    pub fn used(self) -> impl Iterator<Item = Variable> {
        self.operands().filter_map(|operand| match operand {
            Operand::Variable(variable) => Some(variable),
            Operand::Constant(_) => None,
        })
    }

    /// Visits what [`Self::used`] gives, in less time.
    #[inline]
    pub fn for_each_use(self, mut visit: impl FnMut(Variable)) {
        self.map_operands(|operand| {
            if let Operand::Variable(variable) = operand {
                visit(variable);
            }
            operand
        });
    }

    /// The base or the callee, which must be a variable, and then the other operands.
    #[rustfmt::skip]
    #[inline(always)]
    fn operands_mut(&mut self) -> (Option<&mut Variable>, Option<&mut Operand>, Option<&mut Operand>) {
        use Instruction::*;
        match self {
            Copy { source: only, .. } | Convert { source: only, .. } | Unary { operand: only, .. }
            | Allocate { size: only, .. } | If { condition: only, .. } | Switch { value: only, .. }
            | Param(only, _) | VaStart(only) | VaArg { list: only, .. } => (None, Some(only), None),
            Binary { left, right, .. } | Compare { left, right, .. }
            | IfCompare { left, right, .. } => (None, Some(left), Some(right)),
            Load { base, offset, .. } => (Some(base), offset.as_mut(), None),
            Store { base, offset, source, .. } => (Some(base), offset.as_mut(), Some(source)),
            Call { callee: Callee::Indirect(pointer), .. } => (Some(pointer), None, None),
            Return(result) => (None, result.as_mut(), None),
            Address { .. } | FunctionAddress { .. } | Clear(_) | Expire(_) | Label(_) | Goto(_)
            | Asm(_) | Call { callee: Callee::Direct(_), .. } => (None, None, None),
        }
    }

    /// Replaces each of [`Self::operands`]. A base or a callee stays if it is offered a constant.
    #[inline]
    pub fn map_operands(mut self, mut replace: impl FnMut(Operand) -> Operand) -> Self {
        let (pointer, first, second) = self.operands_mut();
        if let Some(pointer) = pointer
            && let Operand::Variable(new) = replace((*pointer).into())
        {
            *pointer = new;
        }
        if let Some(first) = first {
            *first = replace(*first);
        }
        if let Some(second) = second {
            *second = replace(*second);
        }
        self
    }

    /// Visits every variable that the instruction names, whatever it does with it.
    pub fn for_each_variable(&mut self, mut visit: impl FnMut(&mut Variable)) {
        self.target_mut().into_iter().for_each(&mut visit);
        if let Self::Address { of, .. } = self {
            visit(of);
        }
        let (pointer, first, second) = self.operands_mut();
        pointer.into_iter().for_each(&mut visit);
        for operand in [first, second].into_iter().flatten() {
            if let Operand::Variable(variable) = operand {
                visit(variable);
            }
        }
    }

    /// The variable whose address is taken, which is neither a use nor a definition of it.
    pub const fn addressed(self) -> Option<Variable> {
        match self {
            Self::Address { of, .. } => Some(of),
            _ => None,
        }
    }
}
