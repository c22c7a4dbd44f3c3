//! Dominators: `a` dominates `b` if every path from the entry to `b` goes through `a`.
//!
//! This is the iterative algorithm, with each block's set of dominators held as its path up a tree.
//! Two sets are intersected by climbing to where the paths meet.

use std::ops::Range;

use super::graph::Graph;

/// The budget, in steps up the tree for each block and each edge.
const STEPS_EACH: usize = 256;

pub struct Dominators {
    /// Each reachable block's parent in the tree. The entry is its own.
    pub immediate: Vec<usize>,
    /// False if the budget ran out, and only the entry is known to dominate anything.
    pub is_exact: bool,
    /// The numbers that a walk of the tree in preorder gives to each block's subtree.
    subtrees: Vec<Range<usize>>,
}

impl Dominators {
    pub fn new(graph: &Graph) -> Self {
        let found = immediate_dominators(graph);
        let is_exact = found.is_some();
        let immediate = found.unwrap_or_else(|| vec![0; graph.blocks.len()]);
        Self {
            subtrees: number_subtrees(graph, &immediate),
            immediate,
            is_exact,
        }
    }

    pub fn dominates(&self, a: usize, b: usize) -> bool {
        self.subtrees[a].contains(&self.subtrees[b].start)
    }
}

fn immediate_dominators(graph: &Graph) -> Option<Vec<usize>> {
    const UNKNOWN: usize = usize::MAX;
    let edges: usize = graph.blocks.iter().map(|block| block.edges.len()).sum();
    let mut steps_left = STEPS_EACH * (graph.blocks.len() + edges);
    let mut immediate = vec![UNKNOWN; graph.blocks.len()];
    immediate[0] = 0;
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for &block in &graph.order[1..] {
            steps_left = steps_left.checked_sub(1)?;
            // With the deepest first, a long ladder of jumps to one label is climbed only once.
            let mut visited = (graph.predecessors[block].iter().rev().copied())
                .filter(|&predecessor| immediate[predecessor] != UNKNOWN);
            let mut common = visited.next()?;
            for mut other in visited {
                while common != other {
                    steps_left = steps_left.checked_sub(1)?;
                    if graph.rank[common] > graph.rank[other] {
                        common = immediate[common];
                    } else {
                        other = immediate[other];
                    }
                }
            }
            has_changed |= std::mem::replace(&mut immediate[block], common) != common;
        }
    }
    Some(immediate)
}

/// A block comes after its dominators in the graph's order, so two sweeps replace a recursive
/// walk.
fn number_subtrees(graph: &Graph, immediate: &[usize]) -> Vec<Range<usize>> {
    let mut sizes = vec![1; immediate.len()];
    for &block in graph.order[1..].iter().rev() {
        sizes[immediate[block]] += sizes[block];
    }
    // Each range starts with just its own block, and grows as the children are placed.
    let mut subtrees = vec![0..1; immediate.len()];
    for &block in &graph.order[1..] {
        let start = subtrees[immediate[block]].end;
        subtrees[immediate[block]].end += sizes[block];
        subtrees[block] = start..start + 1;
    }
    subtrees
}
