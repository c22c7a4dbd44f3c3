//! The basic blocks with their predecessors, and the order in which analyses visit them.

use cranelift_entity::SecondaryMap;
use smallvec::SmallVec;

use super::blocks::{BasicBlock, blocks_and_labels};
use tac::{Body, Label, Unit};

/// Blocks are known by their indices. Block 0 is the entry, and is written `B1`.
pub struct Graph {
    pub blocks: Vec<BasicBlock>,
    pub block_of: SecondaryMap<Label, usize>,
    /// The reachable blocks that lead to each block.
    pub predecessors: Vec<SmallVec<[usize; 2]>>,
    /// The reachable blocks in reverse postorder: loops apart, each comes before its successors.
    pub order: Vec<usize>,
    /// Each block's place in `order`, or `None` if it cannot be reached.
    pub rank: Vec<Option<u32>>,
}

impl Graph {
    pub fn new(unit: &Unit, body: &Body) -> Self {
        let (blocks, block_of) = blocks_and_labels(unit, body);
        let order = reverse_postorder(&blocks);
        let mut predecessors = vec![SmallVec::new(); blocks.len()];
        let mut rank = vec![None; blocks.len()];
        for (place, &block) in order.iter().enumerate() {
            rank[block] = Some(place as u32);
            for edge in &blocks[block].edges {
                if predecessors[edge.to].last() != Some(&block) {
                    predecessors[edge.to].push(block);
                }
            }
        }
        Self {
            blocks,
            block_of,
            predecessors,
            order,
            rank,
        }
    }

    pub fn successors(&self, block: usize) -> impl Iterator<Item = usize> {
        self.blocks[block].edges.iter().map(|edge| edge.to)
    }

    /// The reachable blocks, in the order of the code.
    pub fn reachable(&self) -> impl Iterator<Item = usize> {
        (0..self.blocks.len()).filter(|&block| self.rank[block].is_some())
    }

    /// Whether an edge closes a cycle.
    pub fn is_retreating(&self, from: usize, to: usize) -> bool {
        self.rank[to] <= self.rank[from]
    }
}

/// A depth-first search, on a stack of its own since a path can be as long as the function.
fn reverse_postorder(blocks: &[BasicBlock]) -> Vec<usize> {
    let mut is_seen = vec![false; blocks.len()];
    let mut order = Vec::with_capacity(blocks.len());
    let mut path = Vec::with_capacity(blocks.len());
    path.push((0, blocks[0].edges.iter()));
    is_seen[0] = true;
    while let Some((block, edges)) = path.last_mut() {
        if let Some(edge) = edges.find(|edge| !is_seen[edge.to]) {
            is_seen[edge.to] = true;
            path.push((edge.to, blocks[edge.to].edges.iter()));
        } else {
            order.push(*block);
            path.pop();
        }
    }
    order.reverse();
    order
}
