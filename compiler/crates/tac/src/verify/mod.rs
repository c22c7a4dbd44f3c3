//! The verifier. Once a unit passes, every index, type, label, run of parameters and range of
//! data in it is right. This file checks declarations and data; `code` checks instructions.
//!
//! It leaves to the run what only the run can know: whether an access is in bounds, and whether
//! a call suits the function that it reaches.

mod assembly;
mod code;
mod traits;
mod types;
mod violation;

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{Body, Datum, FunctionId, Global, Line, Object, Operand, Type, Unit, Value};
use base::diagnostics::catalogue::tac as codes;
use types::{classed, well_formed};
pub use violation::{UnitPart, Violation};
use violation::{Verdict, broken, exists, missing, record, wrong_type};

/// Checks a unit, in time linear in its size.
pub fn violations(unit: &Unit) -> Vec<Violation> {
    let globals = unit.objects.len() + unit.functions.len();
    let mut verifier = UnitVerifier::new(unit, 2 * globals);
    verifier.globals();
    verifier.bodies();
    verifier.violations
}

/// Checks just the instructions of a body that is to be the function `id`'s.
pub fn is_valid_code(unit: &Unit, id: FunctionId, body: &Body) -> bool {
    let mut verifier = UnitVerifier::new(unit, 0);
    verifier.list_types(body);
    code::verify(unit, id, body, &verifier.types, &mut verifier.violations);
    verifier.violations.is_empty()
}

struct UnitVerifier<'a> {
    unit: &'a Unit,
    /// The types of the current function's operands, by [`Operand::coordinates`].
    types: [Vec<Type>; 4],
    /// For each name, the last function with a local of that name, or `None` for a global.
    owners: FxHashMap<&'a str, Option<FunctionId>>,
    violations: Vec<Violation>,
}

impl<'a> UnitVerifier<'a> {
    fn new(unit: &'a Unit, name_count: usize) -> Self {
        let mut types: [Vec<Type>; 4] = Default::default();
        types[Operand::OBJECTS].extend(unit.objects.values().map(|object| object.ty));
        Self {
            unit,
            types,
            owners: FxHashMap::with_capacity_and_hasher(name_count, FxBuildHasher),
            violations: Vec::new(),
        }
    }

    fn globals(&mut self) {
        let unit = self.unit;
        for (id, object) in &unit.objects {
            let check = self
                .object(object)
                .and(traits::verify(unit, Global::Object(id)));
            record(&mut self.violations, UnitPart::Object(id), check);
        }
        for (id, function) in &unit.functions {
            let check = self.declaration(&function.name, None, function.line);
            let check = check.and(traits::verify(unit, Global::Function(id)));
            record(&mut self.violations, UnitPart::Function(id), check);
        }
    }

    fn bodies(&mut self) {
        let unit = self.unit;
        for (id, _, body) in unit.bodies_in(&(0..unit.functions.len())) {
            for (local_id, local) in &body.locals {
                let check = self.declaration(&local.name, Some(id), local.line);
                let check = check.and(well_formed(local.ty));
                let check = check.and(classed(Some(local.ty), local.class));
                record(&mut self.violations, UnitPart::Local(id, local_id), check);
            }
            match self.tables(body) {
                Ok(()) => {
                    self.list_types(body);
                    code::verify(unit, id, body, &self.types, &mut self.violations);
                }
                check => record(&mut self.violations, UnitPart::Function(id), check),
            }
        }
    }

    fn list_types(&mut self, body: &Body) {
        let [temporaries, locals, _, constants] = &mut self.types;
        temporaries.clear();
        temporaries.extend(body.temporaries.values());
        locals.clear();
        locals.extend(body.locals.values().map(|local| local.ty));
        constants.clear();
        constants.extend(
            body.constants
                .values()
                .map(|constant| Type::Scalar(constant.ty)),
        );
    }

    fn declaration(&mut self, name: &'a str, owner: Option<FunctionId>, line: Line) -> Verdict {
        match self.owners.insert(name, owner) {
            Some(earlier) if earlier.is_none() || earlier == owner => {
                self.owners.insert(name, earlier);
                broken(codes::DECLARED_TWICE, format!("`{name}` is declared twice"))
            }
            _ => self.line(line),
        }
    }

    fn line(&self, line: Line) -> Verdict {
        exists(self.unit.files.is_valid(line.file), "a file")
    }

    fn object(&mut self, object: &'a Object) -> Verdict {
        self.declaration(&object.name, None, object.line)?;
        well_formed(object.ty)?;

        let mut filled = 0;
        for Datum { offset, value } in object.data() {
            self.value(value)?;
            if *offset < filled {
                let message = format!(
                    "the value at offset {offset} follows data that reaches offset {filled}"
                );
                return broken(codes::MISPLACED_DATA, message);
            }
            filled = offset.saturating_add(value.size());
            if filled > object.ty.size() {
                let (name, size) = (&object.name, object.ty.size());
                let message = format!(
                    "the value at offset {offset} runs past the end of `{name}`, of size {size}"
                );
                return broken(codes::MISPLACED_DATA, message);
            }
        }
        Ok(())
    }

    fn value(&self, value: &Value) -> Verdict {
        match *value {
            Value::Constant(constant) if !constant.is_in_range() => {
                let message = format!("a value does not fit in `{}`", constant.ty.spelling());
                broken(codes::OUT_OF_RANGE, message)
            }
            Value::Object(id, _) if !self.unit.objects.is_valid(id) => missing("an object"),
            Value::Function(id) if !self.unit.functions.is_valid(id) => missing("a function"),
            _ => Ok(()),
        }
    }

    /// Checks what a function's instructions refer to.
    fn tables(&self, body: &Body) -> Verdict {
        if body.parameter_count as usize > body.locals.len() {
            return missing("a parameter");
        }
        for &ty in body.temporaries.values().chain(&body.result) {
            well_formed(ty)?;
        }
        classed(body.result, body.result_class)?;
        for &constant in body.constants.values() {
            self.value(&Value::Constant(constant))?;
            if !code::is_number(constant.ty.into()) && !constant.is_null() {
                let ty = constant.ty.spelling();
                let message = format!("an instruction cannot hold this constant of type `{ty}`");
                return wrong_type(message);
            }
        }
        if body.code.is_empty() {
            return broken(codes::FALLS_OFF_THE_END, "this function has no `return`");
        }
        let starts = || body.lines.iter().map(|&(start, _)| start as usize);
        if starts().next() != Some(0) || !starts().chain([body.code.len()]).is_sorted() {
            return missing("a source line");
        }
        body.lines.iter().try_for_each(|&(_, line)| self.line(line))
    }
}
