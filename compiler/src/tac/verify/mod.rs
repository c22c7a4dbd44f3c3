//! The verifier. Once a program passes, every index, type, label, run of parameters and range of
//! data in it is right. This file checks declarations and data; `code` checks instructions.
//!
//! It leaves to the run what only the run can know: whether an access is in bounds, and whether
//! a call suits the function that it reaches.

mod code;

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{
    Body, Datum, Definition, FunctionId, Line, LocalId, Object, ObjectId, Operand, Type, Unit,
    Value,
};
use crate::diagnostics::catalogue::tac as codes;
use crate::diagnostics::{Code, Diagnostic, Place};

/// Checks a program, in time linear in its size.
pub fn verify(program: &Unit) -> Result<(), Vec<Violation>> {
    let globals = program.objects.len() + program.functions.len();
    let mut types: [Vec<Type>; 4] = Default::default();
    types[Operand::OBJECTS].extend(program.objects.values().map(|object| object.ty));
    let mut verifier = Verifier {
        program,
        types,
        owners: FxHashMap::with_capacity_and_hasher(2 * globals, FxBuildHasher),
        violations: Vec::new(),
    };
    verifier.unit();
    if verifier.violations.is_empty() {
        Ok(())
    } else {
        Err(verifier.violations)
    }
}

/// A rule that a program breaks.
#[derive(Debug)]
pub struct Violation {
    pub site: Site,
    pub code: &'static Code,
    pub message: String,
}

/// A part of a program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Site {
    Object(ObjectId),
    Function(FunctionId),
    Local(FunctionId, LocalId),
    /// An index into the function's code.
    Instruction(FunctionId, usize),
}

impl Violation {
    /// Reports this at its line of C. That is for code that the compiler made: the reader points
    /// into the text instead.
    pub fn into_diagnostic(self, program: &Unit) -> Diagnostic {
        let (line, part) = match self.site {
            Site::Object(id) => {
                let object = &program.objects[id];
                (object.line, format!("`{}`", object.name))
            }
            Site::Function(id) | Site::Local(id, _) => {
                let function = &program.functions[id];
                (function.line, format!("`{}`", function.name))
            }
            Site::Instruction(id, index) => {
                let function = &program.functions[id];
                let body = function.body.as_ref().expect("an instruction is in a body");
                let part = format!("`{}`, at {:?}", function.name, body.code[index]);
                (body.line_of(index), part)
            }
        };
        let place = match program.files.get(line.file) {
            Some(file) => Place::Line {
                file: file.clone(),
                number: line.number,
            },
            None => Place::Nowhere,
        };
        Diagnostic::new(self.code, place, self.message).note(format!(
            "this is a bug in tacc, which made wrong three-address code for {part}"
        ))
    }
}

/// What is wrong, before it is known where. Boxed, so that a check that passes returns one word.
struct Flaw(Box<(&'static Code, String)>);

type Check<T = ()> = Result<T, Flaw>;

#[cold]
fn flaw<T>(code: &'static Code, message: impl Into<String>) -> Check<T> {
    Err(Flaw(Box::new((code, message.into()))))
}

/// For an id that is past the end of its table.
#[cold]
fn missing<T>(what: &str) -> Check<T> {
    flaw(
        codes::UNDECLARED,
        format!("this refers to {what} that does not exist"),
    )
}

struct Verifier<'a> {
    program: &'a Unit,
    /// The types of the current function's operands, by [`Operand::coordinates`].
    types: [Vec<Type>; 4],
    /// For each name, the last function with a local of that name, or `None` for a global.
    owners: FxHashMap<&'a str, Option<FunctionId>>,
    violations: Vec<Violation>,
}

impl<'a> Verifier<'a> {
    fn unit(&mut self) {
        let program = self.program;
        for (id, object) in &program.objects {
            let check = self.object(object);
            self.record(Site::Object(id), check);
        }
        for (id, function) in &program.functions {
            let check = self.declaration(&function.name, None, function.line);
            self.record(Site::Function(id), check);
        }
        for (id, function) in &program.functions {
            let Some(body) = &function.body else { continue };
            for (local_id, local) in &body.locals {
                let check = self.declaration(&local.name, Some(id), local.line);
                self.record(Site::Local(id, local_id), check.and(well_formed(local.ty)));
            }
            match self.tables(body) {
                Ok(()) => self.code(id, body),
                check => self.record(Site::Function(id), check),
            }
        }
    }

    #[inline]
    fn record(&mut self, site: Site, check: Check) {
        if let Err(Flaw(flaw)) = check {
            let (code, message) = *flaw;
            self.violations.push(Violation {
                site,
                code,
                message,
            });
        }
    }

    fn declaration(&mut self, name: &'a str, owner: Option<FunctionId>, line: Line) -> Check {
        match self.owners.insert(name, owner) {
            Some(earlier) if earlier.is_none() || earlier == owner => {
                self.owners.insert(name, earlier);
                flaw(codes::DECLARED_TWICE, format!("`{name}` is declared twice"))
            }
            _ => self.line(line),
        }
    }

    fn line(&self, line: Line) -> Check {
        if self.program.files.is_valid(line.file) {
            Ok(())
        } else {
            missing("a file")
        }
    }

    fn object(&mut self, object: &'a Object) -> Check {
        self.declaration(&object.name, None, object.line)?;
        well_formed(object.ty)?;
        let Definition::Initialized(data) = &object.definition else {
            return Ok(());
        };
        let mut filled = 0;
        for Datum { offset, value } in data {
            self.value(value)?;
            if *offset < filled {
                let message = format!(
                    "the value at offset {offset} follows data that reaches offset {filled}"
                );
                return flaw(codes::MISPLACED_DATA, message);
            }
            filled = offset.saturating_add(value.size());
            if filled > object.ty.size() {
                let (name, size) = (&object.name, object.ty.size());
                let message = format!(
                    "the value at offset {offset} runs past the end of `{name}`, of size {size}"
                );
                return flaw(codes::MISPLACED_DATA, message);
            }
        }
        Ok(())
    }

    fn value(&self, value: &Value) -> Check {
        match *value {
            Value::Constant(constant) if !constant.is_in_range() => {
                let message = format!("a value does not fit in `{}`", constant.ty.spelling());
                flaw(codes::OUT_OF_RANGE, message)
            }
            Value::Object(id, _) if !self.program.objects.is_valid(id) => missing("an object"),
            Value::Function(id) if !self.program.functions.is_valid(id) => missing("a function"),
            _ => Ok(()),
        }
    }

    /// Checks what a function's instructions refer to.
    fn tables(&self, body: &Body) -> Check {
        if body.parameter_count as usize > body.locals.len() {
            return missing("a parameter");
        }
        for &ty in body.temporaries.values().chain(&body.result) {
            well_formed(ty)?;
        }
        for &constant in body.constants.values() {
            self.value(&Value::Constant(constant))?;
            if !code::is_number(constant.ty.into()) && !constant.is_null() {
                let ty = constant.ty.spelling();
                let message = format!("an instruction cannot hold this constant of type `{ty}`");
                return flaw(codes::WRONG_TYPE, message);
            }
        }
        if body.code.is_empty() {
            return flaw(codes::FALLS_OFF_THE_END, "this function has no `return`");
        }
        let starts = || body.lines.iter().map(|&(start, _)| start as usize);
        if starts().next() != Some(0) || !starts().chain([body.code.len()]).is_sorted() {
            return missing("a source line");
        }
        body.lines.iter().try_for_each(|&(_, line)| self.line(line))
    }
}

#[inline]
fn well_formed(ty: Type) -> Check {
    match ty {
        Type::Block { align, .. } if !align.is_power_of_two() => flaw(
            codes::OUT_OF_RANGE,
            format!("the alignment of `{ty}` is not a power of two"),
        ),
        Type::Block { size, .. } if i64::try_from(size).is_err() => flaw(
            codes::OUT_OF_RANGE,
            format!("`{ty}` is too large for an `i64` offset"),
        ),
        _ => Ok(()),
    }
}
