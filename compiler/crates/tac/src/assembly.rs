//! What an `asm` instruction holds. Like a call, it takes its operands from the `param`s before it.
//!
//! `asm volatile("" : "+r"(x) : "r"(y) : "memory")`:
//!
//! ```text
//! t1 = &x
//! param t1
//! param y
//! asm "" : "+r" i32, "r" : "memory"
//! ```

use super::types::Type;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Assembly {
    /// The instructions, as gcc takes them. A compiler barrier has none.
    pub template: Box<str>,
    pub operands: Vec<AssemblyOperand>,
    pub clobbers: Vec<Box<str>>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct AssemblyOperand {
    /// As gcc spells it.
    pub constraint: Box<str>,
    /// Set if the `param` is the operand's address, as it is for an output or a place in memory.
    pub pointee: Option<Type>,
}

impl Assembly {
    /// Each input that shares an output's place, and that output, by their positions.
    pub fn ties(&self) -> impl Iterator<Item = (usize, usize)> {
        let operands = self.operands.iter().enumerate();
        operands.filter_map(|(input, operand)| Some((input, tied_output(&operand.constraint)?)))
    }
}

pub fn is_output(constraint: &str) -> bool {
    constraint.starts_with(['=', '+'])
}

/// Whether the operand may be a place in memory.
pub fn allows_memory(constraint: &str) -> bool {
    constraint.contains(['m', 'o', 'V'])
}

/// The position of the output that a constraint such as `"0"` names.
pub fn tied_output(constraint: &str) -> Option<usize> {
    let rest = constraint.trim_start_matches('%');
    rest.split(|letter: char| !letter.is_ascii_digit())
        .next()?
        .parse()
        .ok()
}
