//! The diagnostic for each kind of undefined behaviour that a run warns of.

use super::{FaultReporter, indices};
use crate::fault::fault;
use crate::memory::ObjectKind;
use crate::undefined::{Decision, UndefinedBehaviour};
use crate::value::{Pointer, count};
use base::diagnostics::Diagnostic;
use tac::{BinaryOperator, Constant, Scalar};

impl FaultReporter<'_> {
    pub(super) fn undefined_behaviour(&self, behaviour: &UndefinedBehaviour) -> Diagnostic {
        let warning = |message: String| fault(behaviour.code(), message);
        let function = self.library_function.unwrap_or_default();
        match *behaviour {
            UndefinedBehaviour::UninitUse(decision, source) => {
                let value = format!("an uninitialized value from {}", self.name_of(source));
                self.with_source(warning(decided(decision, &value, function)), source)
            }
            UndefinedBehaviour::Overflow {
                ty,
                left,
                operator,
                right,
            } => {
                let operation = match left {
                    Some(left) => format!("{left} {} {right}", operator.spelling()),
                    None => format!("-({right})"),
                };
                let problem = match operator {
                    BinaryOperator::Remainder => "has a quotient that does not fit",
                    _ => "does not fit",
                };
                let name = name(ty);
                let message = format!("signed overflow: {operation} {problem} in {name}");
                warning(message)
                    .caption(range(ty))
                    .help("use a wider type, or an unsigned one if the value is meant to wrap")
            }
            UndefinedBehaviour::Shift { ty, count } => {
                let name = name(ty);
                let width = 8 * ty.size();
                let warning = warning(format!("shifting {name} by {count} bits"))
                    .caption(format!("the count must be from 0 to {}", width - 1));
                match ty.size() == 4 && (32..64).contains(&count) {
                    true => warning.help("widen the left operand first, as in `1ULL << count`"),
                    false => warning,
                }
            }
            UndefinedBehaviour::Conversion { value, to } => {
                warning(format!("{value:?} does not fit in {}", name(to))).caption(range(to))
            }
            UndefinedBehaviour::Index(ref index) => {
                warning(indices::outside(&index.name, index.index, index.length))
                    .caption("this reaches a neighbouring row or member")
            }
            UndefinedBehaviour::Overlap(bytes) => {
                let shared = count(bytes, "byte");
                warning(format!("`{function}` copies between places that overlap"))
                    .caption(format!("the source and the target share {shared}"))
                    .help("use `memmove`, or copy by way of another array")
            }
            UndefinedBehaviour::Difference(left, right) => {
                let message = "subtracting pointers into different objects";
                self.with_objects(warning(message.into()), [left, right])
            }
            UndefinedBehaviour::Order(left, right) => {
                let message = "comparing the order of pointers into different objects";
                self.with_objects(warning(message.into()), [left, right])
            }
            UndefinedBehaviour::Ended(pointer) => self.ended(warning, pointer),
            UndefinedBehaviour::Leak { blocks, bytes } => {
                let bytes = count(bytes, "byte");
                let (size, are, them) = match blocks {
                    1 => (format!("a block of {bytes}"), "is", "it"),
                    _ => (format!("{blocks} blocks, {bytes} in all,"), "are", "them"),
                };
                warning(format!("memory leak: {size} {are} never freed"))
                    .caption(format!(
                        "allocated here, and at exit the program cannot reach {them}"
                    ))
                    .help("call `free` on a block before the last pointer to it is lost")
            }
        }
    }

    /// Labels the variable or the allocation that an uninitialized value came from.
    pub(super) fn with_source(&self, diagnostic: Diagnostic, source: ObjectKind) -> Diagnostic {
        let (label, help) = match source {
            ObjectKind::Heap(_) | ObjectKind::Alloca(_) => (
                "allocated here, with no value".to_owned(),
                "write to each part of a block before reading it, or get the block from `calloc`",
            ),
            _ => (
                format!("{} is declared here", self.name_of(source)),
                "a local variable has no value until it is given one, on every path",
            ),
        };
        match self.beginning(source) {
            Some(place) => diagnostic.label(place, label).help(help),
            None => diagnostic,
        }
    }

    fn with_objects(&self, diagnostic: Diagnostic, pointers: [Pointer; 2]) -> Diagnostic {
        let [Some(one), Some(other)] = pointers.map(|pointer| self.memory.find(pointer)) else {
            return diagnostic;
        };
        let (first, second) = (self.name(one), self.name(other));
        let diagnostic =
            diagnostic.caption(format!("one is into {first}, and the other into {second}"));
        self.with_history(self.with_history(diagnostic, one), other)
    }

    fn ended(&self, warning: impl Fn(String) -> Diagnostic, pointer: Pointer) -> Diagnostic {
        let mut record = self
            .memory
            .find(pointer)
            .expect("the object is still there");
        record.ended = self.memory.ending(pointer).map(|ending| ending.at);
        let action = match self.library_function {
            Some(function) => format!("`{function}` uses"),
            None => "using".to_owned(),
        };
        let message = format!("{action} {} after its block ended", self.name(record));
        self.with_history(warning(message), record)
    }
}

fn decided(decision: Decision, value: &str, function: &str) -> String {
    match decision {
        Decision::Branch => format!("this condition depends on {value}"),
        Decision::Address => format!("this address depends on {value}"),
        Decision::Callee => format!("the function to call depends on {value}"),
        Decision::Divisor => format!("this divisor depends on {value}"),
        Decision::ArrayLength => format!("this array's length depends on {value}"),
        Decision::Argument(index) => {
            format!("argument {} of `{function}` depends on {value}", index + 1)
        }
        Decision::Contents => format!("`{function}` reads {value}"),
        Decision::CallbackResult => format!("this result depends on {value}"),
    }
}

fn name(ty: Scalar) -> &'static str {
    match ty {
        Scalar::I8 => "a `char`",
        Scalar::U8 => "an `unsigned char`",
        Scalar::I16 => "a `short`",
        Scalar::U16 => "an `unsigned short`",
        Scalar::I32 => "an `int`",
        Scalar::U32 => "an `unsigned int`",
        Scalar::I64 => "a `long`",
        Scalar::U64 => "an `unsigned long`",
        Scalar::I128 => "an `__int128`",
        _ => "an `unsigned __int128`",
    }
}

fn range(ty: Scalar) -> String {
    let ones = u128::MAX >> (128 - 8 * ty.size());
    let most = ones >> u32::from(ty.is_signed_integer());
    let least = Constant::integer(ty, !most).bits.cast_signed();
    format!("{} holds {least} to {most}", name(ty))
}
