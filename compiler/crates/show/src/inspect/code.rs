//! Views of three-address code. docs/tac.md says what each instruction does.

use cranelift_entity::EntityRef;

use tac::{Body, Function, Instruction, Linkage, Operand, Unit, Variable};

/// A function that a unit defines.
#[derive(Clone, Copy)]
pub struct FunctionView<'a> {
    unit: &'a Unit,
    function: &'a Function,
    body: &'a Body,
}

/// The functions that a unit defines.
pub fn function_views(unit: &Unit) -> impl Iterator<Item = FunctionView<'_>> {
    unit.bodies().map(move |(function, body)| FunctionView {
        unit,
        function,
        body,
    })
}

/// One instruction of a function.
#[derive(Clone, Copy)]
pub struct InstructionView<'a> {
    function: FunctionView<'a>,
    index: usize,
}

/// What an instruction does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Opcode {
    /// `x = y`
    Copy,
    /// `x = (type) y`
    Convert,
    /// `x = op y`
    Unary,
    /// `x = y op z`, where the operator may be a comparison.
    Binary,
    /// `x = &y` or `x = &f`
    Address,
    /// `x = y[z]` or `x = *y`
    Load,
    /// `x[y] = z` or `*x = z`
    Store,
    /// `clear x`
    Clear,
    /// `x = allocate n`
    Allocate,
    /// `expire x`
    Expire,
    /// `L:`
    Label,
    /// `goto L`
    Goto,
    /// `if … goto L`
    If,
    /// `ifFalse … goto L`
    IfFalse,
    /// `switch x`
    Switch,
    /// `param x`
    Param,
    /// `x = call f, n`
    Call,
    /// `return x`
    Return,
    /// `va_start p`
    VaStart,
    /// `x = va_arg p`
    VaArg,
    /// `asm "…"`
    Asm,
}

/// Something that an instruction names.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum OperandView<'a> {
    /// `t1` is 1.
    Temporary(usize),
    /// A parameter or an automatic variable.
    Local(&'a str),
    /// A global or `static` variable, or a literal.
    Object(&'a str),
    /// A function.
    Function(&'a str),
    /// A number, as text.
    Constant(String),
}

impl<'a> FunctionView<'a> {
    /// The name that the linker knows it by.
    pub fn name(&self) -> &'a str {
        &self.function.name
    }

    /// Whether only its own unit can call it.
    pub fn is_static(&self) -> bool {
        self.function.linkage == Linkage::Internal
    }

    /// The C file and line of its definition.
    pub fn source(&self) -> (&'a str, u32) {
        (
            &self.unit.files[self.function.line.file],
            self.function.line.number,
        )
    }

    /// Its code, in order.
    pub fn instructions(&self) -> impl ExactSizeIterator<Item = InstructionView<'a>> + use<'a> {
        let function = *self;
        (0..self.body.code.len()).map(move |index| InstructionView { function, index })
    }
}

impl<'a> InstructionView<'a> {
    /// What it does.
    pub fn opcode(&self) -> Opcode {
        match self.instruction() {
            Instruction::Copy { .. } => Opcode::Copy,
            Instruction::Convert { .. } => Opcode::Convert,
            Instruction::Unary { .. } => Opcode::Unary,
            Instruction::Binary { .. } | Instruction::Compare { .. } => Opcode::Binary,
            Instruction::Address { .. } | Instruction::FunctionAddress { .. } => Opcode::Address,
            Instruction::Load { .. } => Opcode::Load,
            Instruction::Store { .. } => Opcode::Store,
            Instruction::Clear(_) => Opcode::Clear,
            Instruction::Allocate { .. } => Opcode::Allocate,
            Instruction::Expire(_) => Opcode::Expire,
            Instruction::Label(_) => Opcode::Label,
            Instruction::Goto(_) => Opcode::Goto,
            Instruction::If { sense: true, .. } | Instruction::IfCompare { sense: true, .. } => {
                Opcode::If
            }
            Instruction::If { .. } | Instruction::IfCompare { .. } => Opcode::IfFalse,
            Instruction::Switch { .. } => Opcode::Switch,
            Instruction::Param(..) => Opcode::Param,
            Instruction::Asm(_) => Opcode::Asm,
            Instruction::Call { .. } => Opcode::Call,
            Instruction::Return(_) => Opcode::Return,
            Instruction::VaStart(_) => Opcode::VaStart,
            Instruction::VaArg { .. } => Opcode::VaArg,
        }
    }

    /// Its operator as the text spells it, such as `+` or `<=`.
    pub fn operator(&self) -> Option<&'static str> {
        match self.instruction() {
            Instruction::Unary { operator, .. } => Some(operator.spelling()),
            Instruction::Binary { operator, .. } => Some(operator.spelling()),
            Instruction::Compare { relation, .. } | Instruction::IfCompare { relation, .. } => {
                Some(relation.spelling())
            }
            _ => None,
        }
    }

    /// The variable that it gives a whole new value.
    pub fn target(&self) -> Option<OperandView<'a>> {
        self.instruction()
            .defined()
            .map(|variable| self.view(variable.into()))
    }

    /// Everything else that it names, from left to right. For a call, that is what it calls.
    pub fn operands(&self) -> Vec<OperandView<'a>> {
        match self.instruction() {
            instruction if let Some(id) = instruction.function() => vec![OperandView::Function(
                &self.function.unit.functions[id].name,
            )],
            Instruction::Address { of, .. } => vec![self.view(of.into())],
            Instruction::Expire(id) => vec![self.view(Variable::Local(id).into())],
            instruction => instruction
                .operands()
                .map(|operand| self.view(operand))
                .collect(),
        }
    }

    /// The label that it defines, or those that it may jump to. `L1` is 1.
    pub fn labels(&self) -> Vec<usize> {
        let labels = match self.instruction() {
            Instruction::Label(label) => vec![label],
            Instruction::Switch { table, .. } => {
                self.function.body.switches[table].labels().collect()
            }
            instruction => Vec::from_iter(instruction.destination()),
        };
        labels.into_iter().map(|label| label.index() + 1).collect()
    }

    /// The C file and line that it came from.
    pub fn source(&self) -> (&'a str, u32) {
        let line = self.function.body.line_of(self.index);
        (&self.function.unit.files[line.file], line.number)
    }

    fn instruction(&self) -> Instruction {
        self.function.body.code[self.index]
    }

    fn view(&self, operand: Operand) -> OperandView<'a> {
        let FunctionView { unit, body, .. } = self.function;
        match operand {
            Operand::Variable(Variable::Temporary(id)) => OperandView::Temporary(id.index() + 1),
            Operand::Variable(Variable::Local(id)) => OperandView::Local(&body.locals[id].name),
            Operand::Variable(Variable::Object(id)) => OperandView::Object(&unit.objects[id].name),
            Operand::Constant(id) => OperandView::Constant(body.constants[id].to_string()),
        }
    }
}
