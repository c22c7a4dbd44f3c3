//! What the verifier finds, and where in a unit.

use crate::{FunctionId, LocalId, ObjectId, Unit};
use base::diagnostics::catalogue::tac as codes;
use base::diagnostics::{Code, Diagnostic, Place};

/// A rule that a unit breaks.
#[derive(Clone, Debug)]
pub struct Violation {
    pub part: UnitPart,
    pub code: &'static Code,
    pub message: String,
}

/// A part of a unit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum UnitPart {
    Object(ObjectId),
    Function(FunctionId),
    Local(FunctionId, LocalId),
    /// An index into the function's code.
    Instruction(FunctionId, usize),
}

impl Violation {
    /// Reports this at its line of C. That is for code that the compiler made: the reader points
    /// into the text instead.
    pub fn into_diagnostic(self, unit: &Unit) -> Diagnostic {
        let (line, part) = match self.part {
            UnitPart::Object(id) => {
                let object = &unit.objects[id];
                (object.line, format!("`{}`", object.name))
            }
            UnitPart::Function(id) | UnitPart::Local(id, _) => {
                let function = &unit.functions[id];
                (function.line, format!("`{}`", function.name))
            }
            UnitPart::Instruction(id, index) => {
                let function = &unit.functions[id];
                let body = function.body.as_ref().expect("an instruction is in a body");
                let part = format!("`{}`, at {:?}", function.name, body.code[index]);
                (body.line_of(index), part)
            }
        };
        let place = match unit.files.get(line.file) {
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

/// A violation, before its place is known. Boxed, so that a check that passes returns one word.
pub struct BrokenRule(Box<(&'static Code, String)>);

pub type Verdict<T = ()> = Result<T, BrokenRule>;

#[cold]
pub fn broken<T>(code: &'static Code, message: impl Into<String>) -> Verdict<T> {
    Err(BrokenRule(Box::new((code, message.into()))))
}

#[cold]
pub fn wrong_type<T>(message: impl Into<String>) -> Verdict<T> {
    broken(codes::WRONG_TYPE, message)
}

#[inline]
pub fn exists(is_found: bool, what: &str) -> Verdict {
    if is_found { Ok(()) } else { missing(what) }
}

/// For an id that is past the end of its table.
#[cold]
pub fn missing<T>(what: &str) -> Verdict<T> {
    broken(
        codes::UNDECLARED,
        format!("this refers to {what} that does not exist"),
    )
}

/// Adds a violation at `part`, if `verdict` is an error.
#[inline]
pub fn record(violations: &mut Vec<Violation>, part: UnitPart, verdict: Verdict) {
    if let Err(BrokenRule(rule)) = verdict {
        let (code, message) = *rule;
        violations.push(Violation {
            part,
            code,
            message,
        });
    }
}
