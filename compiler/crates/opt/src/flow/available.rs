//! Available expressions: those that every path has computed, with no operand changed since.
//!
//! The passes also need to know where the value is. So a fact may name a holder, the operand that
//! has the value, and then lasts only until that changes.
//! A copy `x = y` is the fact that `y` holds the value of `x`.

use rustc_hash::{FxBuildHasher, FxHashMap};
use smallvec::SmallVec;

use super::bits::BitSet;
use super::expression::Expression;
use super::gen_kill::{GenKill, Meet, most_members};
use super::procedure::Procedure;
use super::solver::{Direction, solve};
use super::variables::Slot;
use tac::{Instruction, Operand};

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Fact {
    pub expression: Expression,
    pub holder: Option<Operand>,
}

/// A fact, and the first instruction that leaves it true at the end of a block.
pub struct Member {
    pub fact: Fact,
    pub block: usize,
    pub index: usize,
}

/// The facts that are followed from block to block, numbered as the sets number them.
#[derive(Default)]
pub struct Universe {
    pub members: Vec<Member>,
    /// False if there were too many to follow.
    pub is_complete: bool,
    by_expression: FxHashMap<Expression, SmallVec<[usize; 2]>>,
}

/// The textbook's fact: an instruction makes its expression available, wherever the value is.
pub fn computed(procedure: &Procedure, instruction: Instruction) -> Option<Fact> {
    let expression = Expression::of(procedure, instruction)?;
    (expression.survives(procedure, instruction)).then_some(Fact {
        expression,
        holder: None,
    })
}

/// `fact_after` gives the fact that an instruction makes true.
pub fn problem(
    procedure: &Procedure,
    fact_after: impl Fn(Instruction) -> Option<Fact>,
) -> (Universe, GenKill) {
    let graph = &procedure.graph;
    let mut universe = Universe {
        is_complete: true,
        ..Universe::default()
    };
    let length = procedure.body.code.len();
    let (mut generated, mut written) = (Vec::new(), Vec::with_capacity(length));
    // Going backward, a fact lasts to the block's end if no later instruction has written its
    // slots.
    let mut written_in = vec![usize::MAX; procedure.slot_count()];
    let mut lasting = Vec::new();
    let limit = most_members(graph);
    for block in graph.reachable() {
        for (index, instruction) in procedure.code(block).rev() {
            if let Some(fact) = fact_after(instruction)
                && fact.all_slots(procedure, |slot| written_in[slot] != block)
            {
                lasting.push(Member { fact, block, index });
            }
            procedure.for_each_write(instruction, |slot| {
                if std::mem::replace(&mut written_in[slot], block) != block {
                    written.push((block, slot));
                }
            });
        }
        for member in lasting.drain(..).rev() {
            generated.extend(universe.number(member, limit).map(|number| (block, number)));
        }
    }

    let size = universe.members.len();
    let mut dependents: Vec<Option<BitSet>> = vec![None; procedure.slot_count()];
    for (number, member) in universe.members.iter().enumerate() {
        member.fact.for_each_slot(procedure, |slot| {
            (dependents[slot].get_or_insert_with(|| BitSet::empty(size))).insert(number);
        });
    }
    let mut problem = GenKill::new(graph, Direction::Forward, Meet::Intersection, size);
    for (block, slot) in written {
        if let Some(dependents) = &dependents[slot] {
            problem.killed[block].unite(dependents);
        }
    }
    for (block, number) in generated {
        problem.generated[block].insert(number);
        problem.killed[block].remove(number);
    }
    (universe, problem)
}

/// Walks through blocks, and knows at each instruction which facts hold.
///
/// Facts are never removed. Each fact has the time when it became true and each slot the
/// time when it last changed, and a look-up compares them.
pub struct Cursor<'a> {
    procedure: &'a Procedure<'a>,
    universe: Universe,
    at_start: Vec<BitSet>,
    block: usize,
    entered_at: u32,
    now: u32,
    changed_at: Vec<u32>,
    /// The latest holder of each expression, and since when.
    recent: FxHashMap<Expression, (Operand, u32)>,
}

impl<'a> Cursor<'a> {
    pub fn new(
        procedure: &'a Procedure<'a>,
        fact_after: impl Fn(Instruction) -> Option<Fact>,
    ) -> Self {
        let (universe, mut problem) = problem(procedure, fact_after);
        let capacity = universe.members.len();
        Self {
            procedure,
            universe,
            at_start: solve(&procedure.graph, &mut problem, |_| {}).at_start,
            block: 0,
            entered_at: 0,
            now: 0,
            changed_at: vec![0; procedure.slot_count()],
            recent: FxHashMap::with_capacity_and_hasher(capacity, FxBuildHasher),
        }
    }

    /// Goes to the start of a reachable block.
    pub fn enter(&mut self, block: usize) {
        self.now += 1;
        (self.block, self.entered_at) = (block, self.now);
    }

    /// Goes past an instruction, which makes `fact` true.
    pub fn step(&mut self, instruction: Instruction, fact: Option<Fact>) {
        self.now += 1;
        (self.procedure).for_each_write(instruction, |slot| self.changed_at[slot] = self.now);
        if let Some(fact) = fact
            && let Some(holder) = fact.holder
        {
            self.recent.insert(fact.expression, (holder, self.now));
        }
    }

    /// The operand that holds the value of an expression here, and a block that put it there.
    pub fn holder(&self, expression: Expression) -> Option<(Operand, usize)> {
        let has_lasted = |holder, since| {
            Fact { expression, holder }
                .all_slots(self.procedure, |slot| self.changed_at[slot] <= since)
        };
        if let Some(&(holder, since)) = self.recent.get(&expression)
            && since > self.entered_at
            && has_lasted(Some(holder), since)
        {
            return Some((holder, self.block));
        }
        let member = (self.universe.by_expression.get(&expression)?.iter())
            .filter(|&&number| self.at_start[self.block].contains(number))
            .map(|&number| &self.universe.members[number])
            .find(|member| has_lasted(member.fact.holder, self.entered_at))?;
        Some((member.fact.holder?, member.block))
    }
}

impl Universe {
    fn number(&mut self, member: Member, limit: usize) -> Option<usize> {
        let alike = self
            .by_expression
            .entry(member.fact.expression)
            .or_default();
        if let Some(&number) = alike
            .iter()
            .find(|&&number| self.members[number].fact == member.fact)
        {
            return Some(number);
        }
        let number = self.members.len();
        if number == limit {
            self.is_complete = false;
            return None;
        }
        alike.push(number);
        self.members.push(member);
        Some(number)
    }
}

impl Fact {
    pub fn held(expression: Expression, holder: Operand) -> Self {
        let holder = Some(holder);
        Self { expression, holder }
    }

    /// Visits each slot whose change would end the fact.
    fn for_each_slot(&self, procedure: &Procedure, mut visit: impl FnMut(Slot)) {
        self.expression.for_each_read(procedure, &mut visit);
        if let Some(Operand::Variable(holder)) = self.holder {
            visit(procedure.slot(holder));
        }
    }

    fn all_slots(&self, procedure: &Procedure, test: impl Fn(Slot) -> bool) -> bool {
        let mut all = true;
        self.for_each_slot(procedure, |slot| all &= test(slot));
        all
    }
}
