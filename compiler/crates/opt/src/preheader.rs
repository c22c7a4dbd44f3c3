//! The place for code that runs once each time a loop is entered: just in front of its header.
//!
//! ```text
//!     if x goto L1             if x goto L9
//!     …                        …
//!                          L9: the new code
//! L1: the loop             L1: the loop
//! ```

use super::edits::Edits;
use super::reason::Reason;
use crate::flow::{Loop, Procedure};
use tac::Instruction;

pub struct Preheader {
    header: usize,
    /// The index of the header's first instruction.
    start: usize,
    /// The jumps from outside the loop to its header, which have yet to be sent here.
    pub entries: Vec<(usize, Instruction)>,
}

impl Preheader {
    /// `None` if the loop falls into its own header, or a `switch` outside it leads there.
    pub fn of(procedure: &Procedure, natural_loop: &Loop) -> Option<Self> {
        let (graph, header) = (&procedure.graph, natural_loop.header);
        let mut entries = Vec::new();
        for &block in &graph.predecessors[header] {
            let (index, last) = procedure.last(block);
            if natural_loop.contains(graph, block) {
                if block + 1 == header && last.falls_through() {
                    return None;
                }
            } else if let Instruction::Switch { .. } = last {
                return None;
            } else if last
                .destination()
                .is_some_and(|label| graph.block_of[label] == header)
            {
                entries.push((index, last));
            }
        }
        Some(Self {
            header,
            start: graph.blocks[header].code.start,
            entries,
        })
    }

    /// Adds an instruction, with the source line of the one at `line_from`.
    pub fn push(&mut self, edits: &mut Edits, new: Instruction, line_from: usize, reason: Reason) {
        if !self.entries.is_empty() {
            let label = edits.label();
            let reason = Reason::Preheader(self.header);
            edits.insert(self.start, Instruction::Label(label), self.start, reason);
            for (index, jump) in self.entries.drain(..) {
                edits.replace(index, jump.redirected(label), reason);
            }
        }
        edits.insert(self.start, new, line_from, reason);
    }
}
