//! Live variables: those whose value some path will read before it assigns them again.
//!
//! The problem runs backward. An instruction ends the life of what it assigns, and begins that of
//! what it reads:
//!
//! ```text
//!                  a and b are live
//! t1 = a + b
//!                  t1 and a are live
//! b = t1 * a
//!                  b is live
//! return b
//! ```

use std::cell::OnceCell;

use super::bits::BitSet;
use super::gen_kill::{GenKill, Meet, most_members};
use super::procedure::Procedure;
use super::solver::{Direction, Solution, solve};
use super::variables::Sharing;
use tac::{Instruction, Variable};

/// The variables that are followed from block to block, numbered as the sets number them.
pub struct Universe {
    pub members: Vec<Variable>,
    /// False if there were too many to follow.
    pub is_complete: bool,
    /// Each variable's number, by its slot.
    numbers: Vec<Option<u32>>,
    /// The members that a load through a pointer, or a call, may read.
    shared: BitSet,
}

/// The problem for the variables that pass `is_wanted`.
pub fn problem(procedure: &Procedure, is_wanted: impl Fn(Variable) -> bool) -> (Universe, GenKill) {
    let all = procedure.variables.all(&procedure.body);
    problem_for(procedure, all.filter(|&variable| is_wanted(variable)))
}

/// The problem for `wanted`, or for the first of those if there are too many. A block generates
/// what it reads before assigning, and kills what it assigns before reading: the textbook's `use`
/// and `def`.
pub fn problem_for(
    procedure: &Procedure,
    mut wanted: impl Iterator<Item = Variable>,
) -> (Universe, GenKill) {
    let graph = &procedure.graph;
    let members: Vec<_> = wanted.by_ref().take(most_members(graph)).collect();
    let mut problem = GenKill::new(graph, Direction::Backward, Meet::Union, members.len());
    let mut numbers = vec![None; procedure.slot_count()];
    let mut shared = BitSet::empty(members.len());
    for (number, &variable) in members.iter().enumerate() {
        numbers[procedure.slot(variable)] = Some(number as u32);
        if procedure.usage(variable).sharing != Sharing::Private {
            shared.insert(number);
        }
        // An object outlives the call.
        if let Variable::Object(_) = variable {
            problem.boundary.insert(number);
        }
    }
    let universe = Universe {
        members,
        is_complete: wanted.next().is_none(),
        numbers,
        shared,
    };

    for &block in &graph.order {
        let (used, defined) = (&mut problem.generated[block], &mut problem.killed[block]);
        for (_, instruction) in procedure.code(block).rev() {
            if let Some(number) = universe.step_back(procedure, used, instruction) {
                defined.insert(number);
            }
        }
        defined.subtract(used);
    }
    (universe, problem)
}

/// Says whether a variable is live at either end of a block. One that the problem left out counts
/// as live.
pub struct Liveness<'a> {
    procedure: &'a Procedure<'a>,
    /// Solved at the first question about a variable that passes between blocks.
    solved: OnceCell<(Universe, Solution<BitSet>)>,
}

impl<'a> Liveness<'a> {
    pub fn new(procedure: &'a Procedure<'a>) -> Self {
        let solved = OnceCell::new();
        Self { procedure, solved }
    }

    pub fn at_start(&self, block: usize, variable: Variable) -> bool {
        self.is_among(|solution| &solution.at_start[block], variable)
    }

    pub fn at_end(&self, block: usize, variable: Variable) -> bool {
        self.is_among(|solution| &solution.at_end[block], variable)
    }

    fn is_among(&self, live: impl Fn(&Solution<BitSet>) -> &BitSet, variable: Variable) -> bool {
        let procedure = self.procedure;
        let is_wanted =
            |variable| procedure.is_private(variable) && procedure.usage(variable).crosses_blocks;
        if !is_wanted(variable) {
            return !procedure.is_private(variable);
        }
        let (universe, solution) = self.solved.get_or_init(|| {
            let (universe, mut problem) = problem(procedure, is_wanted);
            (universe, solve(&procedure.graph, &mut problem, |_| {}))
        });
        (universe.number(procedure, variable)).is_none_or(|number| live(solution).contains(number))
    }
}

impl Universe {
    /// Changes `live` from the set after an instruction to the set before it. Gives the number of
    /// the variable that it assigns.
    #[inline]
    pub fn step_back(
        &self,
        procedure: &Procedure,
        live: &mut BitSet,
        instruction: Instruction,
    ) -> Option<usize> {
        let assigned = (instruction.defined()).and_then(|target| self.number(procedure, target));
        if let Some(number) = assigned {
            live.remove(number);
        }
        instruction.for_each_use(|variable| {
            if let Some(number) = self.number(procedure, variable) {
                live.insert(number);
            }
        });
        if procedure.reads_through_pointer(instruction) {
            live.unite(&self.shared);
        }
        assigned
    }

    /// A variable's number in the sets, if it is a member.
    pub fn number(&self, procedure: &Procedure, variable: Variable) -> Option<usize> {
        self.numbers[procedure.slot(variable)].map(|number| number as usize)
    }
}
