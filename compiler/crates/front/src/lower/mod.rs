//! Lowering: from the checked tree to three-address code, one function at a time.
//!
//! An expression becomes one instruction for each operator, with a new temporary for each result.
//! Control flow becomes labels and jumps:
//!
//! ```text
//! while (i < n)            L1: ifFalse i < n goto L2
//!     i = i + b * c;           t1 = b * c
//!                              t2 = i + t1
//!                              i = t2
//!                              goto L1
//!                          L2:
//! ```
//!
//! Nothing is folded or optimized, so that each instruction can be traced to the C that it came
//! from. The comment above each function sketches the code that it makes.
//!
//! | To see | Read |
//! |---|---|
//! | The walk over the tree | `statements`, `expressions`, `branches`, `calls`, `places` |
//! | How instructions are emitted | `builder`, `lvalue`, `bit_fields` |
//! | How the functions and objects become a unit | `layout`, `data`, `needed`, `retype` |
//! | What a checked run and the page are told | `record`, `annotate`, `subscripts` |

mod annotate;
mod bit_fields;
mod branches;
mod builder;
mod calls;
mod classes;
mod data;
mod expressions;
mod function;
mod layout;
mod lvalue;
mod needed;
mod places;
mod record;
mod retype;
mod statements;
mod subscripts;
mod types;

use crate::check::Checked;
use crate::check::tree::Body;
use crate::check::types::Type;
use crate::parser::Input;
use builder::{FunctionBuilder, LoweredFunction};
use classes::Classes;
use function::FunctionLowering;
pub use record::{Construct, Trace};
use tac::{Instruction, Scalar};
use types::ValueTypes;

/// Holds the code of a unit's functions until the unit ends.
#[derive(Default)]
pub struct Lowerer {
    /// Whether the code is for a checked run, so that each function gets its [`tac::Annotations`].
    annotates: bool,
    keeps_trace: bool,
    types: ValueTypes,
    classes: Classes,
    functions: Vec<LoweredFunction>,
    /// An empty body, whose vectors each function reuses.
    spare: tac::Body,
}

impl Lowerer {
    pub fn new(annotates: bool, keeps_trace: bool) -> Self {
        Self {
            annotates,
            keeps_trace,
            ..Self::default()
        }
    }

    /// Lowers the function that has just been checked. The trace is empty unless it was asked for.
    pub fn lower(&mut self, input: Input, unit: &Checked, body: &Body) -> Trace {
        let function = &unit.globals.functions[body.function];
        let Some(signature) = unit.types.signature(function.ty) else {
            return Trace::new();
        };
        self.types.add_new_types(&unit.types);
        let result =
            (!signature.result.is_void()).then(|| self.types.of(&unit.types, signature.result));
        let head = tac::Body {
            parameter_count: body.parameters.len() as u32,
            variadic: signature.variadic,
            result,
            result_class: result.and_then(|ty| self.classes.of(&unit.types, signature.result, ty)),
            ..std::mem::take(&mut self.spare)
        };
        let builder =
            FunctionBuilder::new(head, body.label_count, function.location, input.sources);
        let mut lowering = FunctionLowering::new(unit, &self.types, &mut self.classes, builder);
        lowering.checks_indices = self.annotates;
        lowering.record = (self.annotates || self.keeps_trace).then(Vec::new);
        for &parameter in &body.parameters {
            lowering.parameter(parameter);
        }
        lowering.statements(body.statements);
        let mut builder = lowering.builder;
        if builder.is_reachable() {
            // Falling off the end of `main` returns 0 (5.1.2.2.3).
            let is_main =
                input.symbols.name(function.name) == "main" && signature.result == Type::INT;
            let value = is_main.then(|| builder.integer(Scalar::I32, 0));
            builder.location = body.closing_brace;
            builder.emit(Instruction::Return(value));
        }
        let record = lowering.record.unwrap_or_default();
        if self.annotates {
            let annotations = annotate::annotate(&record, &builder.body, unit, input);
            builder.body.annotations = Some(Box::new(annotations));
        }
        self.functions
            .push(builder.finish(body.function, &mut self.spare));
        match self.keeps_trace {
            true => record::trace(&record),
            false => Trace::new(),
        }
    }

    /// Puts the functions together with the objects, once the whole unit has been checked.
    pub fn finish(mut self, input: Input, unit: &Checked) -> tac::Unit {
        self.types.add_new_types(&unit.types);
        layout::lay_out(self.functions, unit, &self.types, input)
    }
}
