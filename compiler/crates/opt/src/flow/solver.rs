//! The iterative algorithm for dataflow problems.
//!
//! Each round visits the reachable blocks in depth-first order, so the rounds that a problem needs
//! are about as many as its loops are deep.

use super::graph::Graph;

/// Past this many rounds the solver gives up, and answers that nothing is known.
const MOST_ROUNDS: usize = 48;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    Forward,
    Backward,
}

pub trait Problem {
    type Value: Clone + PartialEq;

    fn direction(&self) -> Direction;
    /// What holds at the function's entry or, going backward, at its exit.
    fn boundary(&self) -> Self::Value;
    /// The initial value: the identity of `meet`.
    fn top(&self) -> Self::Value;
    /// The value that is safe to assume anywhere.
    fn bottom(&self) -> Self::Value;
    fn meet(&self, value: &mut Self::Value, other: &Self::Value);
    /// A block's transfer function: OUT from IN or, going backward, IN from OUT.
    fn transfer(&mut self, block: usize, value: &Self::Value) -> Self::Value;
    /// Whether control can go to a successor from a block that ends with `value`.
    fn can_go(&self, _value: &Self::Value, _successor: usize) -> bool {
        true
    }
}

/// The textbook's IN and OUT, for each block.
#[derive(Clone)]
pub struct Solution<Value> {
    pub at_start: Vec<Value>,
    pub at_end: Vec<Value>,
    /// False if the solver gave up.
    pub is_exact: bool,
}

/// `after_round` is shown the values as they stand after each round.
pub fn solve<P: Problem>(
    graph: &Graph,
    problem: &mut P,
    mut after_round: impl FnMut(&Solution<P::Value>),
) -> Solution<P::Value> {
    let everywhere = |value: P::Value, is_exact| Solution {
        at_start: vec![value.clone(); graph.blocks.len()],
        at_end: vec![value; graph.blocks.len()],
        is_exact,
    };
    let mut solution = everywhere(problem.top(), true);
    // A block is stale if a neighbour that it depends on has changed since its last visit.
    let mut is_stale: Vec<bool> = graph.rank.iter().map(Option::is_some).collect();
    for _ in 0..MOST_ROUNDS {
        match problem.direction() {
            Direction::Forward => forward_round(graph, problem, &mut solution, &mut is_stale),
            Direction::Backward => backward_round(graph, problem, &mut solution, &mut is_stale),
        }
        after_round(&solution);
        if !is_stale.contains(&true) {
            return solution;
        }
    }
    everywhere(problem.bottom(), false)
}

/// IN is the meet of the predecessors' OUT, and OUT is the transfer of IN.
fn forward_round<P: Problem>(
    graph: &Graph,
    problem: &mut P,
    solution: &mut Solution<P::Value>,
    is_stale: &mut [bool],
) {
    for &block in &graph.order {
        if !std::mem::take(&mut is_stale[block]) {
            continue;
        }
        let mut at_start = match block {
            0 => problem.boundary(),
            _ => problem.top(),
        };
        for &predecessor in &graph.predecessors[block] {
            if problem.can_go(&solution.at_end[predecessor], block) {
                problem.meet(&mut at_start, &solution.at_end[predecessor]);
            }
        }
        let at_end = problem.transfer(block, &at_start);
        if at_end != solution.at_end[block] {
            graph
                .successors(block)
                .for_each(|successor| is_stale[successor] = true);
        }
        (solution.at_start[block], solution.at_end[block]) = (at_start, at_end);
    }
}

/// OUT is the meet of the successors' IN, and IN is the transfer of OUT.
fn backward_round<P: Problem>(
    graph: &Graph,
    problem: &mut P,
    solution: &mut Solution<P::Value>,
    is_stale: &mut [bool],
) {
    for &block in graph.order.iter().rev() {
        if !std::mem::take(&mut is_stale[block]) {
            continue;
        }
        let mut at_end = match graph.blocks[block].edges.len() {
            0 => problem.boundary(),
            _ => problem.top(),
        };
        for successor in graph.successors(block) {
            problem.meet(&mut at_end, &solution.at_start[successor]);
        }
        let at_start = problem.transfer(block, &at_end);
        if at_start != solution.at_start[block] {
            (graph.predecessors[block].iter())
                .for_each(|&predecessor| is_stale[predecessor] = true);
        }
        (solution.at_start[block], solution.at_end[block]) = (at_start, at_end);
    }
}
