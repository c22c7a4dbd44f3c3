//! Collects one function's instructions, temporaries and labels. It knows nothing of C.

use cranelift_entity::{EntityRef, PrimaryMap, SecondaryMap};

use crate::check::globals::{FunctionId, ObjectId, StringId};
use crate::check::tree::LabelId;
use crate::symbols::Symbol;
use base::source::{Location, Sources};
use tac::{Access, BinaryOperator, Instruction, Operand, Scalar, Variable};

/// A function's code, waiting for `layout` at the end of the unit. Its locals have no names yet,
/// its objects are indices into `objects`, and its functions and files have the checker's ids.
pub struct LoweredFunction {
    pub id: FunctionId,
    pub body: Box<tac::Body>,
    pub local_names: Box<[Option<Symbol>]>,
    pub objects: PrimaryMap<tac::ObjectId, ObjectUse>,
    pub functions: Vec<FunctionId>,
}

/// One use of a static object, with the type that the object had at the time.
#[derive(Clone, Copy)]
pub struct ObjectUse {
    pub object: StaticObject,
    pub ty: tac::Type,
}

#[derive(Clone, Copy)]
pub enum StaticObject {
    Declared(ObjectId),
    /// A string literal, the alignment of its characters, and where it was written.
    String(StringId, u32, Location),
}

/// A place to jump to. It gets a label only if something jumps there, so no label goes unused.
#[derive(Clone, Copy)]
pub struct Target(usize);

impl From<LabelId> for Target {
    fn from(label: LabelId) -> Self {
        Self(label.index())
    }
}

pub struct FunctionBuilder<'a> {
    pub body: tac::Body,
    /// Where in the source the next instruction comes from.
    pub location: Location,
    pub is_addressed: SecondaryMap<tac::LocalId, bool>,
    sources: &'a Sources,
    /// The same for the last instruction, which saves looking up the line of each.
    last_location: Option<Location>,
    /// Each target's label, once it has one. The first targets are the C function's own labels.
    labels: Vec<Option<tac::Label>>,
    local_names: Vec<Option<Symbol>>,
    objects: PrimaryMap<tac::ObjectId, ObjectUse>,
    functions: Vec<FunctionId>,
}

impl<'a> FunctionBuilder<'a> {
    pub fn new(
        body: tac::Body,
        label_count: usize,
        location: Location,
        sources: &'a Sources,
    ) -> Self {
        // Room for a usual function's targets, which saves growing the vector step by step.
        let mut labels = Vec::with_capacity(64);
        labels.resize(label_count, None);
        Self {
            body,
            location,
            sources,
            labels,
            is_addressed: SecondaryMap::new(),
            last_location: None,
            local_names: Vec::with_capacity(16),
            objects: PrimaryMap::new(),
            functions: Vec::new(),
        }
    }

    /// Copies the code into vectors of just its size. `spare` keeps the large ones for the next
    /// function.
    pub fn finish(self, id: FunctionId, spare: &mut tac::Body) -> LoweredFunction {
        *spare = self.body;
        let body = tac::Body {
            locals: spare.locals.clone(),
            switches: std::mem::take(&mut spare.switches),
            assemblies: std::mem::take(&mut spare.assemblies),
            label_count: std::mem::take(&mut spare.label_count),
            temporaries: spare.temporaries.clone(),
            constants: spare.constants.clone(),
            code: spare.code.clone(),
            lines: spare.lines.clone(),
            annotations: spare.annotations.take(),
            ..*spare
        };
        spare.locals.clear();
        spare.temporaries.clear();
        spare.constants.clear();
        spare.code.clear();
        spare.lines.clear();
        LoweredFunction {
            id,
            body: Box::new(body),
            local_names: self.local_names[..].into(),
            objects: self.objects,
            functions: self.functions,
        }
    }

    pub fn add_local(
        &mut self,
        name: Option<Symbol>,
        ty: tac::Type,
        access: Access,
        declared_at: Location,
    ) -> Variable {
        self.local_names.push(name);
        let line = self.line(declared_at);
        Variable::Local(self.body.locals.push(tac::Local {
            name: "".into(),
            ty,
            access,
            class: None,
            line,
        }))
    }

    pub fn object(&mut self, object: StaticObject, ty: tac::Type) -> Variable {
        Variable::Object(self.objects.push(ObjectUse { object, ty }))
    }

    pub fn function(&mut self, id: FunctionId) -> tac::FunctionId {
        self.functions.push(id);
        tac::FunctionId::new(id.index())
    }

    pub fn integer(&mut self, ty: Scalar, bits: u128) -> Operand {
        self.constant(tac::Constant::integer(ty, bits))
    }

    #[inline]
    pub fn type_of(&self, operand: impl Into<Operand>) -> tac::Type {
        match operand.into() {
            Operand::Variable(Variable::Temporary(id)) => self.body.temporaries[id],
            Operand::Variable(Variable::Local(id)) => self.body.locals[id].ty,
            Operand::Variable(Variable::Object(id)) => self.objects[id].ty,
            Operand::Constant(id) => self.body.constants[id].ty.into(),
        }
    }

    /// Inlined, so that the instruction is built directly in the vector.
    #[inline(always)]
    pub fn emit(&mut self, instruction: Instruction) {
        if self.last_location.replace(self.location) != Some(self.location) {
            self.set_line();
        }
        self.body.code.push(instruction);
    }

    /// Emits an instruction that computes a new temporary.
    #[inline(always)]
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

    /// `t1 = (to) source`, or nothing if `source` has that type, as between two pointers.
    pub fn convert(&mut self, source: Operand, to: Scalar) -> Operand {
        if self.type_of(source) == to.into() {
            return source;
        }
        self.compute(to, |target| Instruction::Convert { target, source })
    }

    pub fn binary(
        &mut self,
        operator: BinaryOperator,
        left: Operand,
        right: Operand,
        ty: Scalar,
    ) -> Operand {
        self.compute(ty, |target| Instruction::Binary {
            target,
            operator,
            left,
            right,
        })
    }

    #[inline]
    pub fn copy(&mut self, target: Variable, source: Operand) {
        self.emit(Instruction::Copy { target, source });
    }

    /// `t1 = source`
    pub fn copy_to_temporary(&mut self, source: Operand) -> Variable {
        let target = self.temporary(self.type_of(source));
        self.copy(target, source);
        target
    }

    /// Copies a variable to a temporary, so that a later assignment cannot change the value.
    pub fn snapshot(&mut self, source: Operand) -> Operand {
        match source {
            Operand::Constant(_) | Operand::Variable(Variable::Temporary(_)) => source,
            _ => self.copy_to_temporary(source).into(),
        }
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

    /// Emits `L:` for the jumps to `target` that have been emitted, if there are any.
    pub fn place_label(&mut self, target: Target) {
        if let Some(label) = self.labels[target.0] {
            self.emit(Instruction::Label(label));
        }
    }

    /// Emits `L:` for a target that later code may jump back to.
    pub fn place_backward_label(&mut self, target: Target) {
        self.label(target);
        self.place_label(target);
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

    #[inline(never)]
    fn set_line(&mut self) {
        let line = self.line(self.location);
        if self.body.lines.last().is_none_or(|&(_, last)| last != line) {
            self.body.lines.push((self.body.code.len() as u32, line));
        }
    }

    #[inline]
    fn line(&self, location: Location) -> tac::Line {
        let (name, number) = self.sources.line(location);
        tac::Line {
            file: tac::FileId::new(name.index()),
            number,
        }
    }
}
