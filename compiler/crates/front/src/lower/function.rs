//! The state of the walk over one function, and the variable that stands for each C local.

use cranelift_entity::SecondaryMap;

use super::builder::{FunctionBuilder, StaticObject, Target};
use super::classes::Classes;
use super::record::{Entry, Step};
use super::types::{ValueTypes, access};
use crate::check::Checked;
use crate::check::globals::ObjectId;
use crate::check::types::{LocalId, Size, Type};
use tac::{BlockClass, Scalar, Variable};

/// Its methods are the walk itself, which is recursive: `statements`, `expressions`, `branches`,
/// `calls` and `places` each have their part of it.
pub struct FunctionLowering<'a> {
    pub unit: &'a Checked,
    pub builder: FunctionBuilder<'a>,
    pub break_target: Option<Exit>,
    pub continue_target: Option<Exit>,
    /// The locals of the open blocks, outermost first.
    pub in_scope: Vec<tac::LocalId>,
    pub types: &'a ValueTypes,
    pub classes: &'a mut Classes,
    /// Whether to emit the checks of indices that only a checked run wants.
    pub checks_indices: bool,
    pub record: Option<Vec<Entry>>,
    variables: SecondaryMap<LocalId, Option<Variable>>,
}

/// Where `break` or `continue` goes, and how many locals are still in scope there.
#[derive(Clone, Copy)]
pub struct Exit {
    pub target: Target,
    pub locals: usize,
}

impl<'a> FunctionLowering<'a> {
    pub fn new(
        unit: &'a Checked,
        types: &'a ValueTypes,
        classes: &'a mut Classes,
        builder: FunctionBuilder<'a>,
    ) -> Self {
        let count = unit.tree.locals.len();
        Self {
            unit,
            builder,
            types,
            classes,
            checks_indices: false,
            record: None,
            break_target: None,
            continue_target: None,
            in_scope: Vec::with_capacity(count),
            variables: SecondaryMap::with_capacity(count),
        }
    }

    /// Adds to the record, if one is kept.
    #[inline(always)]
    pub fn record(&mut self, step: Step) {
        if self.record.is_some() {
            self.add_entry(step);
        }
    }

    #[cold]
    #[inline(never)]
    fn add_entry(&mut self, step: Step) {
        let entry = Entry {
            step,
            position: self.builder.body.code.len(),
            location: self.builder.location,
        };
        self.record.get_or_insert_default().push(entry);
    }

    #[inline]
    pub fn ty(&self, ty: Type) -> tac::Type {
        self.types.of(&self.unit.types, ty)
    }

    #[inline]
    pub fn scalar(&self, ty: Type) -> Scalar {
        self.types.scalar(&self.unit.types, ty)
    }

    /// The System V class of a small struct, union or complex number, which says how it is passed.
    #[inline]
    pub fn class(&mut self, ty: Type) -> Option<BlockClass> {
        self.classes.of(&self.unit.types, ty, self.ty(ty))
    }

    pub fn object(&mut self, id: ObjectId) -> Variable {
        let ty = self
            .types
            .of_object(&self.unit.types, &self.unit.globals.objects[id]);
        self.builder.object(StaticObject::Declared(id), ty)
    }

    /// The variable for a local. An unnamed one, which the checker has made, becomes a temporary.
    #[inline]
    pub fn local(&mut self, id: LocalId) -> Variable {
        match (self.variables[id], &self.unit.tree.locals[id]) {
            (Some(variable), _) => variable,
            (None, local) if local.name.is_some() => self.named_local(id),
            (None, local) => *self.variables[id].insert(
                self.builder
                    .temporary(self.types.of_variable(&self.unit.types, local.ty, 1)),
            ),
        }
    }

    pub fn parameter(&mut self, id: LocalId) {
        if let Variable::Local(local) = self.named_local(id) {
            self.builder.body.locals[local].class = self.class(self.unit.tree.locals[id].ty);
        }
    }

    fn named_local(&mut self, id: LocalId) -> Variable {
        let local = &self.unit.tree.locals[id];
        // A variable-length array is a pointer to what `allocate` gives.
        let ty = match self.unit.types.size(local.ty) {
            Size::Variable => Scalar::Ptr.into(),
            _ if self.builder.body.locals.len() < self.builder.body.parameter_count as usize => {
                self.ty(local.ty)
            }
            _ => self
                .types
                .of_variable(&self.unit.types, local.ty, local.align),
        };
        *self.variables[id].insert(self.builder.add_local(
            local.name,
            ty,
            access(local.ty),
            local.location,
        ))
    }
}
