//! The warnings that need a function's flow of control, and so look at its code.

use crate::diagnostics::Diagnostics;
use crate::sema::Checked;
use crate::source::Sources;
use crate::tac;

pub fn check(_: &tac::Unit, _: &Checked, _: &Sources, _: &mut Diagnostics) {}
