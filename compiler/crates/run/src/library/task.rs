//! Library functions that call the program back, such as `qsort` and `exit`.

use super::process::Process;
use crate::fault::Result;
use crate::value::{Pointer, TypedValue};

/// A library function that calls the program back. It is a state machine that the machine takes one
/// step at a time, so that no Rust frame stands between two of C's.
pub trait Task {
    /// `answer` is the result of the last [`TaskStep::Ask`]. A callback's `arguments` are pushed.
    fn resume(
        &mut self,
        process: &mut Process,
        answer: i32,
        arguments: &mut Vec<TypedValue>,
    ) -> Result<TaskStep>;
}

pub enum TaskStep {
    /// Calls a function for its `int`.
    Ask(Pointer),
    /// Calls a function for its effect.
    Run(Pointer),
    Return(u64),
    /// Goes back to the instruction in front of which a signal came.
    Continue,
}
