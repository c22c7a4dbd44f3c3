//! Natural loops. A back edge goes to a block that dominates its source. That block is the loop's
//! header, and the loop is all that can reach the edge without passing the header.

use super::dominators::Dominators;
use super::graph::Graph;

/// The loops together may be this many times as long as the function. That leaves out only the
/// outer ones of a very deep nest.
const MOST_DEPTH: usize = 16;

pub struct Loops {
    /// A loop comes before those inside it.
    pub all: Vec<Loop>,
    /// False if some may have been left out.
    pub is_complete: bool,
}

/// All the natural loops with one header, as one.
pub struct Loop {
    pub header: usize,
    /// The sources of the back edges.
    pub latches: Vec<usize>,
    /// In the graph's order, so the header is first.
    pub blocks: Vec<usize>,
}

impl Loops {
    pub fn new(graph: &Graph) -> Self {
        let mut loops = Self {
            all: Vec::new(),
            is_complete: true,
        };
        let closes_cycle = |&from: &usize| {
            graph
                .successors(from)
                .any(|to| graph.is_retreating(from, to))
        };
        if !graph.order.iter().any(closes_cycle) {
            return loops;
        }
        let dominators = Dominators::new(graph);
        loops.is_complete = dominators.is_exact;
        let length =
            |block: usize| graph.blocks[block].code.len() + graph.blocks[block].edges.len();
        let mut room = 4096 + MOST_DEPTH * (0..graph.blocks.len()).map(length).sum::<usize>();
        let mut seen_for = vec![usize::MAX; graph.blocks.len()];
        for &header in graph.order.iter().rev() {
            let Some(found) = natural_loop(graph, &dominators, header, &mut seen_for) else {
                continue;
            };
            let Some(left) = room.checked_sub(found.blocks.iter().copied().map(length).sum())
            else {
                loops.is_complete = false;
                break;
            };
            room = left;
            loops.all.push(found);
        }
        loops.all.reverse();
        loops
    }
}

impl Loop {
    pub fn contains(&self, graph: &Graph, block: usize) -> bool {
        (self
            .blocks
            .binary_search_by_key(&graph.rank[block], |&member| graph.rank[member]))
        .is_ok()
    }

    /// The blocks outside the loop that it leads to, once for each edge.
    pub fn exits(&self, graph: &Graph) -> impl Iterator<Item = usize> {
        (self
            .blocks
            .iter()
            .flat_map(|&block| graph.successors(block)))
        .filter(|&block| !self.contains(graph, block))
    }

    /// Whether no block can run twice without the header running in between.
    pub fn is_innermost(&self, graph: &Graph) -> bool {
        self.blocks[1..].iter().all(|&block| {
            (graph.predecessors[block].iter()).all(|&from| !graph.is_retreating(from, block))
        })
    }
}

/// `seen_for` has, for each block, the last header whose search came to it.
fn natural_loop(
    graph: &Graph,
    dominators: &Dominators,
    header: usize,
    seen_for: &mut [usize],
) -> Option<Loop> {
    let latches: Vec<usize> = (graph.predecessors[header].iter().copied())
        .filter(|&from| dominators.dominates(header, from))
        .collect();
    if latches.is_empty() {
        return None;
    }
    let mut blocks = vec![header];
    let mut waiting = latches.clone();
    seen_for[header] = header;
    while let Some(block) = waiting.pop() {
        if std::mem::replace(&mut seen_for[block], header) != header {
            blocks.push(block);
            waiting.extend(&graph.predecessors[block]);
        }
    }
    blocks.sort_unstable_by_key(|&block| graph.rank[block]);
    Some(Loop {
        header,
        latches,
        blocks,
    })
}
