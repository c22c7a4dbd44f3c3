//! Live variables: those whose value some path will read before it assigns them again.

use std::cell::OnceCell;

use super::bits::BitSet;
use super::gen_kill::{GenKill, Meet, most_members};
use super::procedure::Procedure;
use super::solver::{Direction, Solution, solve};
use super::variables::Sharing;
use tac::Variable;

/// The variables that are followed from block to block, numbered as the sets number them.
pub struct Universe {
    pub members: Vec<Variable>,
    /// False if there were too many to follow.
    pub is_complete: bool,
    /// By slot.
    numbers: Vec<Option<u32>>,
}

/// The problem for the variables that pass `is_wanted`. A block generates what it reads before
/// assigning, and kills what it assigns before reading: the textbook's `use` and `def`.
pub fn problem(procedure: &Procedure, is_wanted: impl Fn(Variable) -> bool) -> (Universe, GenKill) {
    let graph = &procedure.graph;
    let mut wanted = (procedure.variables.all(&procedure.body)).filter(|&it| is_wanted(it));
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
    };

    for &block in &graph.order {
        let (used, defined) = (&mut problem.generated[block], &mut problem.killed[block]);
        for (_, instruction) in procedure.code(block).rev() {
            if let Some(number) = instruction
                .defined()
                .and_then(|it| universe.number(procedure, it))
            {
                used.remove(number);
                defined.insert(number);
            }
            instruction.for_each_use(|variable| {
                if let Some(number) = universe.number(procedure, variable) {
                    used.insert(number);
                }
            });
            if procedure.reads_through_pointer(instruction) {
                used.unite(&shared);
            }
        }
        defined.subtract(used);
    }
    (universe, problem)
}

/// The answer in the form that passes want. It counts as live whatever it has not followed.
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
        let is_wanted = |it| procedure.is_private(it) && procedure.usage(it).crosses_blocks;
        if !is_wanted(variable) {
            return !procedure.is_private(variable);
        }
        let (universe, solution) = self.solved.get_or_init(|| {
            let (universe, mut problem) = problem(procedure, is_wanted);
            (universe, solve(&procedure.graph, &mut problem, |_| {}))
        });
        (universe.number(procedure, variable)).is_none_or(|it| live(solution).contains(it))
    }
}

impl Universe {
    fn number(&self, procedure: &Procedure, variable: Variable) -> Option<usize> {
        self.numbers[procedure.slot(variable)].map(|number| number as usize)
    }
}
