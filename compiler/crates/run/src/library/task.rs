//! Library functions that call the program back, such as `qsort` and `exit`.

use super::process::Process;
use crate::fault::Result;
use crate::value::{Pointer, TypedValue};

/// A library function that calls the program back. It is a state machine that the machine takes one
/// step at a time, so that no Rust frame stands between two of C's.
pub trait Task {
    fn resume(&mut self, process: &mut Process, callback: Callback) -> Result<TaskStep>;
}

/// What passes between a task and the functions that it calls.
pub struct Callback<'a> {
    /// The result of the last [`TaskStep::Ask`].
    pub answer: i32,
    /// Where to push the arguments of the next call.
    pub arguments: &'a mut Vec<TypedValue>,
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
