//! Checks the arguments of a call to a builtin, and dispatches to the code that rewrites it.

use super::atomics::AtomicOperand;
use super::object_size::object_size;
use super::variadic::variadic;
use super::{atomics, floating, integers};
use crate::check::constants::{initial_constant, integer_constant};
use crate::check::globals::{Base, Constant};
use crate::check::report::{Reporter, code};
use crate::check::tree::{ExprId, ExprKind};
use crate::check::types::{TagKind, Type, TypeKind, Types};
use crate::check::typing::Rule;
use crate::check::typing::assignment::{Purpose, assign_convert};
use crate::check::typing::rewrite::Rewrite;
use crate::dialect::builtins::{Arithmetic, AtomicOperation, Builtin, Precision};
use crate::parser::ast::Name;
use crate::parser::operators::BinaryOperator;

/// Rewrites a call to a builtin. The caller has checked the number of arguments.
pub fn rewrite_builtin(
    rule: &mut Rule,
    builtin: Builtin,
    name: Name,
    arguments: &[ExprId],
) -> ExprId {
    if arguments
        .iter()
        .any(|&argument| rule.ty(argument).is_invalid())
    {
        return rule.invalid();
    }
    let mut call = BuiltinCall {
        rewrite: Rewrite::new(rule.unit, rule.origin),
        reporter: rule.reporter,
        name,
        arguments,
    };
    match call.result(builtin) {
        Ok(Some(result)) => call.rewrite.finish(result),
        Ok(None) => call.rewrite.finish_void(),
        Err(Reported) => rule.invalid(),
    }
}

/// An argument is wrong, and the error has been reported.
struct Reported;

struct BuiltinCall<'a> {
    rewrite: Rewrite<'a>,
    reporter: &'a Reporter<'a>,
    name: Name,
    arguments: &'a [ExprId],
}

impl BuiltinCall<'_> {
    /// The expression for the call's value, or `None` if the builtin is `void`.
    fn result(&mut self, builtin: Builtin) -> Result<Option<ExprId>, Reported> {
        let arguments = self.arguments;
        let result = match builtin {
            Builtin::VaStart | Builtin::VaEnd | Builtin::VaCopy => {
                variadic(&mut self.rewrite, self.reporter, builtin, arguments)
            }
            Builtin::Expect | Builtin::AssumeAligned => {
                let is_expect = builtin == Builtin::Expect;
                let value = self.argument(0, "a number or a pointer", |types, ty| {
                    types.is_scalar(ty) && (is_expect || !ty.is_floating())
                })?;
                let ty = if is_expect {
                    Type::LONG
                } else {
                    self.rewrite.unit.types.pointer_to(Type::VOID)
                };
                self.rewrite.run_all(&arguments[1..]);
                self.rewrite.node(ExprKind::Convert(value), ty)
            }
            Builtin::Hint => {
                self.rewrite.run_all(arguments);
                return Ok(None);
            }
            Builtin::Trap => self.rewrite.call("abort", Type::VOID, &[]),
            Builtin::ConstantP => {
                let unit = &*self.rewrite.unit;
                let is_constant = match initial_constant(unit, arguments[0]) {
                    Some(Constant::Address(base, offset)) => {
                        matches!((base, offset), (Base::String(..), 0))
                    }
                    value => value.is_some(),
                };
                self.rewrite.int(is_constant.into())
            }
            Builtin::ClassifyType => self.rewrite.int(type_class(
                &self.rewrite.unit.types,
                self.rewrite.unit.ty(arguments[0]),
            )),
            Builtin::ObjectSize { is_dynamic } => self.object_size(is_dynamic)?,
            Builtin::Complex => {
                let part =
                    self.rewrite
                        .unit
                        .ty(self.argument(0, "of a floating type", |_, ty| ty.is_floating())?);
                self.argument(1, "of the same type as the first", |_, ty| ty == part)?;
                let ty = self.rewrite.unit.types.complex_of(part);
                self.rewrite
                    .node(ExprKind::Pair(arguments[0], arguments[1]), ty)
            }
            Builtin::Infinity(precision) => self
                .rewrite
                .floating(f64::INFINITY, floating::type_of(precision)),
            Builtin::Nan(precision) => self.nan(precision)?,
            Builtin::Classify(test) => {
                let x = self.floating(0)?;
                floating::classify(&mut self.rewrite, test, x)
            }
            Builtin::Fpclassify => {
                let mut answers = [arguments[0]; 5];
                for (index, answer) in answers.iter_mut().enumerate() {
                    *answer = self.rewrite.cast(self.integer(index)?, Type::INT);
                }
                let x = self.floating(5)?;
                floating::fpclassify(&mut self.rewrite, answers, x)
            }
            Builtin::Compare(comparison) => {
                let (x, y) = (
                    self.rewrite.save(self.real(0)?),
                    self.rewrite.save(self.real(1)?),
                );
                floating::compare(&mut self.rewrite, comparison, x, y)
            }
            Builtin::Bits(count, width) => {
                let operand = self.real(0)?;
                integers::count_bits(&mut self.rewrite, count, width, operand)
            }
            Builtin::Swap(width) => {
                let operand = self.real(0)?;
                integers::swap_bytes(&mut self.rewrite, width, operand)
            }
            Builtin::Overflow(operation) => self.overflow(operation)?,
            Builtin::OverflowP(operation) => {
                let (a, b, sample) = (self.integer(0)?, self.integer(1)?, self.integer(2)?);
                if self.rewrite.unit.bit_field(sample).is_some() {
                    self.reporter.unsupported(
                        self.name,
                        "a bit-field as the last argument of this builtin",
                    );
                }
                self.rewrite.run(sample);
                let ty = self.rewrite.unit.ty(sample);
                integers::checked(&mut self.rewrite, operation, a, b, ty).1
            }
            Builtin::Atomic(operation) => return self.atomic(operation),
            Builtin::ChooseExpr | Builtin::Library => {
                unreachable!("the walk over the arguments does these")
            }
        };
        Ok(Some(result))
    }

    fn object_size(&mut self, is_dynamic: bool) -> Result<ExprId, Reported> {
        let pointer = self.argument(0, "a pointer", is_integer_or_pointer)?;
        let mode = integer_constant(self.rewrite.unit, self.arguments[1])
            .filter(|mode| (0..4).contains(mode));
        self.argument(1, "a constant from 0 to 3", |_, _| mode.is_some())?;
        let mode = mode.ok_or(Reported)? as i32;
        Ok(object_size(
            &mut self.rewrite,
            self.reporter,
            pointer,
            mode,
            is_dynamic,
        ))
    }

    /// A NaN is a constant if its payload is written out. Any other is left to the library.
    fn nan(&mut self, precision: Precision) -> Result<ExprId, Reported> {
        let payload = self.argument(0, "a string", Types::is_pointer)?;
        let ty = floating::type_of(precision);
        let bits = self
            .rewrite
            .unit
            .literal_text(payload)
            .and_then(nan_payload);
        Ok(match (bits, precision) {
            (Some(bits), _) => self.rewrite.node(floating::nan(precision, bits), ty),
            (_, Precision::Float) => self.rewrite.call("nanf", ty, &[payload]),
            (_, Precision::Double) => self.rewrite.call("nan", ty, &[payload]),
            (_, Precision::LongDouble) => self.rewrite.call("nanl", ty, &[payload]),
        })
    }

    fn overflow(&mut self, operation: Arithmetic) -> Result<ExprId, Reported> {
        let (mut a, mut b) = (self.integer(0)?, self.integer(1)?);
        let is_destination = |types: &Types, ty| {
            types.pointee(ty).is_some_and(|target| {
                types.is_integer(target) && !target.is_const() && target.unqualified() != Type::BOOL
            })
        };
        let (address, ty) = self.pointer(2, "a pointer to an integer", is_destination)?;
        // `__builtin_uadd_overflow` and the like take operands of the result's type.
        if self.reporter.text(self.name).len() > "__builtin_add_overflow".len() {
            (a, b) = (self.rewrite.cast(a, ty), self.rewrite.cast(b, ty));
        }
        let (result, overflows) = integers::checked(&mut self.rewrite, operation, a, b, ty);
        let destination = self.rewrite.node(ExprKind::Dereference(address), ty);
        self.rewrite.assign(destination, result);
        Ok(overflows)
    }

    fn atomic(&mut self, operation: AtomicOperation) -> Result<Option<ExprId>, Reported> {
        use AtomicOperation::{Clear, Fence, FetchThen, IsLockFree, TestAndSet, ThenFetch};
        if operation == Fence {
            self.rewrite.run_all(self.arguments);
            atomics::fence(&mut self.rewrite);
            return Ok(None);
        } else if operation == IsLockFree {
            let size = self.integer(0)?;
            let is_small = self.rewrite.binary_with(size, BinaryOperator::LessEqual, 8);
            return Ok(Some(self.rewrite.cast(is_small, Type::BOOL)));
        }
        let is_object = |types: &Types, ty| {
            types.pointee(ty).is_some_and(|target| match operation {
                TestAndSet | Clear => true,
                FetchThen(_) | ThenFetch(_) => types.is_integer(target) || types.is_pointer(target),
                _ => types.fixed_size(target).is_some() && !types.is_array(target),
            })
        };
        let (address, mut ty) = self.pointer(
            0,
            "a pointer to an object that this operation takes",
            is_object,
        )?;
        if let TestAndSet | Clear = operation {
            ty = Type::UNSIGNED_CHAR;
        }
        let address = self.rewrite.variable(address);
        let mut operands = Vec::new();
        for (index, &kind) in (1..).zip(atomics::operands(operation)) {
            operands.push(match (kind, operation) {
                (AtomicOperand::Pointer, _) => {
                    let size = self.rewrite.unit.types.fixed_size(ty);
                    let fits = |types: &Types, pointer| {
                        types.pointee(pointer).is_some_and(|target| {
                            target.is_void() || types.fixed_size(target) == size
                        })
                    };
                    let pointer = self.rewrite.variable(self.argument(
                        index,
                        "a pointer to an object of the same size as the first",
                        fits,
                    )?);
                    self.rewrite.node(ExprKind::Dereference(pointer), ty)
                }
                (_, FetchThen(_) | ThenFetch(_)) => {
                    let amount = self.argument(index, "an integer", is_integer_or_pointer)?;
                    let amount = self.rewrite.cast(
                        amount,
                        if self.rewrite.unit.types.is_pointer(ty) {
                            Type::LONG
                        } else {
                            ty
                        },
                    );
                    self.rewrite.save(amount)
                }
                _ => {
                    let value = assign_convert(
                        self.rewrite.unit,
                        self.reporter,
                        self.arguments[index],
                        ty,
                        Purpose::Assignment,
                    );
                    self.rewrite.save(value)
                }
            });
        }
        self.rewrite.run_all(&self.arguments[1 + operands.len()..]);
        Ok(atomics::rewrite(
            &mut self.rewrite,
            operation,
            address,
            ty,
            &operands,
        ))
    }

    fn integer(&self, index: usize) -> Result<ExprId, Reported> {
        self.argument(index, "an integer", Types::is_integer)
    }

    fn real(&self, index: usize) -> Result<ExprId, Reported> {
        self.argument(index, "a real number", Types::is_real)
    }

    /// An argument as a floating value that can be read many times.
    fn floating(&mut self, index: usize) -> Result<ExprId, Reported> {
        let mut x = self.real(index)?;
        if !self.rewrite.unit.ty(x).is_floating() {
            x = self.rewrite.cast(x, Type::DOUBLE);
        }
        Ok(self.rewrite.save(x))
    }

    /// A pointer, and the type of what it points to.
    fn pointer(
        &self,
        index: usize,
        wanted: &str,
        fits: impl Fn(&Types, Type) -> bool,
    ) -> Result<(ExprId, Type), Reported> {
        let pointer = self.argument(index, wanted, fits)?;
        let unit = &*self.rewrite.unit;
        Ok((
            pointer,
            unit.types
                .pointee(unit.ty(pointer))
                .ok_or(Reported)?
                .unqualified(),
        ))
    }

    fn argument(
        &self,
        index: usize,
        wanted: &str,
        fits: impl Fn(&Types, Type) -> bool,
    ) -> Result<ExprId, Reported> {
        let argument = self.arguments[index];
        let unit = &*self.rewrite.unit;
        if fits(&unit.types, unit.ty(argument)) {
            return Ok(argument);
        }
        let name = self.reporter.text(self.name);
        let given = self.reporter.spell(unit, unit.ty(argument));
        let message = format!(
            "argument {} of `{name}` must be {wanted}, and this is `{given}`",
            index + 1
        );
        self.reporter
            .report(code::BAD_OPERANDS, unit.extent(argument), message);
        Err(Reported)
    }
}

fn is_integer_or_pointer(types: &Types, ty: Type) -> bool {
    types.is_scalar(ty) && !ty.is_floating()
}

/// The number in `nan("0x10")`, which may also be octal or decimal.
fn nan_payload(text: &[u8]) -> Option<u64> {
    let text = str::from_utf8(text).ok()?;
    match text.strip_prefix("0x").or(text.strip_prefix("0X")) {
        Some(digits) => u64::from_str_radix(digits, 16).ok(),
        None if text.starts_with('0') || text.is_empty() => {
            u64::from_str_radix(&format!("0{text}"), 8).ok()
        }
        None => text.parse().ok(),
    }
}

/// The number that gcc gives each kind of type.
fn type_class(types: &Types, ty: Type) -> i32 {
    match types.kind(ty) {
        TypeKind::Void => 0,
        TypeKind::Pointer(_) => 5,
        TypeKind::Float | TypeKind::Double | TypeKind::LongDouble => 8,
        TypeKind::Complex(_) => 9,
        TypeKind::Record(id) if types.tags[id].kind == TagKind::Union => 13,
        TypeKind::Record(_) => 12,
        _ => 1,
    }
}
