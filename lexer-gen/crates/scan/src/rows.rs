//! Which of the never-stopping machine's rows belong to a start condition.
//!
//! Where the DFA dies, the machine starts the next match, and so must know the start condition.
//! The minimal DFA shares states between start conditions, so each condition gets its own row for
//! each state that it can reach. All of this runs at compile time.

use crate::tables::{DEAD, Tables};

/// The rows of one start condition.
pub(crate) struct ConditionRows<const ROOM: usize> {
    /// The DFA state of each row, counting from the condition's first row, which is the dead
    /// state's.
    pub states: [u32; ROOM],
    pub count: usize,
    /// The other way round: the index in `states` of each DFA state that is there.
    pub indices: [u32; ROOM],
}

impl<const ROOM: usize> ConditionRows<ROOM> {
    /// Searches breadth first from the start within a line. The DFA has at most `ROOM` states.
    pub const fn of(tables: &Tables, condition: usize) -> Self {
        let mut rows = Self {
            states: [DEAD; ROOM],
            count: 1,
            indices: [0; ROOM],
        };
        rows.add(tables.starts[condition][0]);
        let class_count = tables.class_count();
        let mut done = 1;
        while done < rows.count {
            let mut class = 0;
            while class < class_count {
                rows.add(tables.transitions.next(rows.states[done], class));
                class += 1;
            }
            done += 1;
        }
        rows
    }

    const fn add(&mut self, state: u32) {
        assert!((state as usize) < ROOM, "a transition leads to no state");
        if state != DEAD && self.indices[state as usize] == 0 {
            self.indices[state as usize] = self.count as u32;
            self.states[self.count] = state;
            self.count += 1;
        }
    }
}
