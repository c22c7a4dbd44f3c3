//! A record of what was lowered, and where in the code. It is kept only when something asks for it.
//!
//! Lowering adds a [`Step`] whenever it has done something of note, and never reads them:
//!
//! ```text
//! x = a + b;                     BeginStatement
//!                                Access(a), Access(b)
//!                  t1 = a + b    Operation(a + b), Expression(a + b)
//!                  x = t1        Access(x), Expression(x = a + b)
//!                                EndStatement
//! ```
//!
//! Once the function is complete, [`trace`] turns the record into the page's links between source
//! and code, and `annotate` turns it into what a checked run needs.

use std::ops::Range;

use crate::check::tree::ExprId;
use base::source::Location;
use tac::{LocalId, Role, Variable};

pub struct Entry {
    pub step: Step,
    /// How many instructions had been emitted.
    pub position: usize,
    /// The token that was being lowered.
    pub location: Location,
}

#[derive(Clone, Copy)]
pub enum Step {
    BeginStatement,
    EndStatement,
    BeginBlock,
    EndBlock,
    /// An expression is complete. Its code began at the given position.
    Expression(ExprId, usize),
    /// The last instruction does the work of this expression, or uses its value.
    Operation(ExprId, Role),
    /// This lvalue has been read or written.
    Access(ExprId),
    /// The last instruction compares the index of `element` with the length of `array`.
    IndexCheck {
        element: ExprId,
        array: ExprId,
    },
    Declaration {
        local: LocalId,
        lacks_initializer: bool,
    },
    /// This variable has been given the value of a compound literal.
    CompoundLiteral(Variable),
    /// A `goto` of the source.
    Goto,
}

/// Each construct of a function with its instructions. It comes after the constructs within it.
pub type Trace = Vec<(Construct, Range<usize>)>;

#[derive(Clone, Copy)]
pub enum Construct {
    Expression(ExprId),
    Statement(Location),
}

pub fn trace(record: &[Entry]) -> Trace {
    let mut trace = Trace::new();
    let mut open_statements = Vec::new();
    for entry in record {
        let (construct, start) = match entry.step {
            Step::BeginStatement => {
                open_statements.push((Construct::Statement(entry.location), entry.position));
                continue;
            }
            Step::EndStatement => open_statements.pop().expect("the statement has begun"),
            Step::Expression(id, start) => (Construct::Expression(id), start),
            // The inner operators of `a + b + c`, and conditions, have no step but this.
            Step::Operation(id, Role::Operator) => (Construct::Expression(id), entry.position - 1),
            _ => continue,
        };
        trace.push((construct, start..entry.position));
    }
    trace
}
