//! Lowers one function, and holds what that needs: its variables, its labels and its code so far.

use cranelift_entity::{EntityRef, SecondaryMap};

use super::{Lowerer, numbered};
use crate::sema::tree::{FunctionId, LabelId, LocalId, Unit};
use crate::sema::types::{Size, Type};
use crate::source::Location;
use crate::tac::{self, Instruction, Operand, Scalar, Variable};

pub fn lower(globals: &mut Lowerer, id: FunctionId) -> Option<tac::Body> {
    let unit = globals.unit;
    let function = &unit.functions[id];
    let (body, signature) = (function.body.as_ref()?, unit.types.signature(function.ty)?);
    // Room for a usual function's targets and locals, which saves growing the vectors step by step.
    const USUAL: usize = 64;
    let mut labels = Vec::with_capacity(USUAL);
    labels.resize(body.label_count, None);
    let mut code = Code {
        body: tac::Body {
            parameter_count: body.parameters.len() as u32,
            variadic: signature.variadic,
            result: (!signature.result.is_void()).then(|| globals.ty(signature.result)),
            ..std::mem::take(&mut globals.spare)
        },
        unit,
        globals,
        location: function.location,
        marked: None,
        labels,
        break_target: None,
        continue_target: None,
        in_scope: Vec::with_capacity(USUAL),
        is_pointed_at: SecondaryMap::new(),
    };
    for &parameter in &body.parameters {
        code.named_local(parameter);
    }
    code.statements(body.statements);
    if code.is_reachable() {
        // Falling off the end of `main` returns 0 (5.1.2.2.3).
        let is_main =
            code.globals.symbols.name(function.name) == "main" && signature.result == Type::INT;
        let value = is_main.then(|| code.integer(Scalar::I32, 0));
        code.location = body.closing_brace;
        code.emit(Instruction::Return(value));
    }
    for name in code.globals.local_names.drain(..) {
        code.globals.name_counts[name] -= 1;
    }
    let finished = take_contents(&mut code.body);
    code.globals.spare = code.body;
    Some(finished)
}

/// Moves a body into memory of just its size. What is left is empty, and has room for the next.
fn take_contents(body: &mut tac::Body) -> tac::Body {
    let finished = tac::Body {
        locals: body.locals.clone(),
        switches: std::mem::take(&mut body.switches),
        label_count: std::mem::take(&mut body.label_count),
        temporaries: body.temporaries.clone(),
        constants: body.constants.clone(),
        code: body.code.clone(),
        lines: body.lines.clone(),
        ..*body
    };
    body.locals.clear();
    body.temporaries.clear();
    body.constants.clear();
    body.code.clear();
    body.lines.clear();
    finished
}

pub struct Code<'a, 'g> {
    pub unit: &'a Unit,
    pub globals: &'g mut Lowerer<'a>,
    pub body: tac::Body,
    /// The source of the next instruction.
    pub location: Location,
    /// The source of the last one.
    marked: Option<Location>,
    /// Each target's label, once it has one. The source's own labels come first.
    labels: Vec<Option<tac::Label>>,
    pub break_target: Option<Exit>,
    pub continue_target: Option<Exit>,
    /// The locals of the open blocks, outermost first.
    pub in_scope: Vec<tac::LocalId>,
    pub is_pointed_at: SecondaryMap<tac::LocalId, bool>,
}

/// A place to jump to. It gets a label only if something does, so none is printed in vain.
#[derive(Clone, Copy)]
pub struct Target(usize);

/// Where `break` or `continue` goes, and how many locals are still in scope there.
#[derive(Clone, Copy)]
pub struct Exit {
    pub target: Target,
    pub locals: usize,
}

impl From<LabelId> for Target {
    fn from(label: LabelId) -> Self {
        Self(label.index())
    }
}

impl Code<'_, '_> {
    #[inline]
    pub fn emit(&mut self, instruction: Instruction) {
        if self.marked.replace(self.location) != Some(self.location) {
            self.mark_line();
        }
        self.body.code.push(instruction);
    }

    fn mark_line(&mut self) {
        let line = self.globals.line(self.location);
        if self.body.lines.last().is_none_or(|&(_, last)| last != line) {
            self.body.lines.push((self.body.code.len() as u32, line));
        }
    }

    /// Emits an instruction that computes a new temporary.
    #[inline]
    pub fn compute(
        &mut self,
        ty: impl Into<tac::Type>,
        instruction: impl FnOnce(Variable) -> Instruction,
    ) -> Operand {
        let target = self.temporary(ty);
        self.emit(instruction(target));
        target.into()
    }

    pub fn temporary(&mut self, ty: impl Into<tac::Type>) -> Variable {
        Variable::Temporary(self.body.temporaries.push(ty.into()))
    }

    pub fn constant(&mut self, constant: tac::Constant) -> Operand {
        Operand::Constant(self.body.constants.push(constant))
    }

    pub fn integer(&mut self, ty: Scalar, bits: u64) -> Operand {
        self.constant(tac::Constant::integer(ty, bits.into()))
    }

    pub fn type_of(&self, operand: impl Into<Operand>) -> tac::Type {
        self.globals
            .program
            .operand_type(&self.body, operand.into())
    }

    #[inline]
    pub fn local(&mut self, id: LocalId) -> Variable {
        match (self.globals.locals[id], &self.unit.locals[id]) {
            (Some(variable), _) => variable,
            (None, local) if local.name.is_some() => self.named_local(id),
            (None, local) => {
                let temporary = self.temporary(self.globals.ty(local.ty));
                *self.globals.locals[id].insert(temporary)
            }
        }
    }

    fn named_local(&mut self, id: LocalId) -> Variable {
        let local = &self.unit.locals[id];
        let name = match local.name {
            Some(name) => {
                self.globals.local_names.push(name);
                self.globals.name_counts[name] += 1;
                numbered(
                    self.globals.symbols.name(name),
                    self.globals.name_counts[name],
                )
            }
            None => format!(".arg{}", self.body.locals.len() + 1).into(),
        };
        // A variable-length array is a pointer to what `allocate` gives.
        let ty = match self.unit.types.size(local.ty) {
            Size::Variable => Scalar::Ptr.into(),
            _ => self.globals.storage_type(local.ty, local.align),
        };
        let line = self.globals.line(local.location);
        *self.globals.locals[id].insert(Variable::Local(self.body.locals.push(tac::Local {
            name,
            ty,
            line,
        })))
    }

    pub fn new_target(&mut self) -> Target {
        self.labels.push(None);
        Target(self.labels.len() - 1)
    }

    pub fn label(&mut self, target: Target) -> tac::Label {
        *self.labels[target.0].get_or_insert_with(|| {
            self.body.label_count += 1;
            tac::Label::from_u32(self.body.label_count - 1)
        })
    }

    /// Marks this point as the target of the jumps that have been emitted, if there are any.
    pub fn land(&mut self, target: Target) {
        if let Some(label) = self.labels[target.0] {
            self.emit(Instruction::Label(label));
        }
    }

    /// Marks this point as a target that later code may jump back to.
    pub fn land_early(&mut self, target: Target) {
        self.label(target);
        self.land(target);
    }

    pub fn jump(&mut self, target: Target) {
        if self.is_reachable() {
            let label = self.label(target);
            self.emit(Instruction::Goto(label));
        }
    }

    /// Whether control can run on from the last instruction.
    pub fn is_reachable(&self) -> bool {
        !matches!(
            self.body.code.last(),
            Some(Instruction::Goto(_) | Instruction::Return(_) | Instruction::Switch { .. })
        )
    }
}
