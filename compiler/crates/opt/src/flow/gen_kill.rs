//! The dataflow problems whose values are sets, and whose blocks each add some members and remove
//! others: `out = gen ∪ (in − kill)`.

use super::bits::BitSet;
use super::graph::Graph;
use super::solver::{Direction, Problem};

/// How many definitions, variables or expressions a problem follows from block to block. With no
/// limit, the sets of a long function would take memory by the square of its length.
pub fn most_members(graph: &Graph) -> usize {
    ((1 << 22) / graph.blocks.len()).clamp(64, 1024)
}

#[derive(Clone, Copy)]
pub enum Meet {
    /// A member holds if it does on some path.
    Union,
    /// A member holds if it does on every path.
    Intersection,
}

pub struct GenKill {
    direction: Direction,
    meet: Meet,
    size: usize,
    pub boundary: BitSet,
    pub generated: Vec<BitSet>,
    pub killed: Vec<BitSet>,
}

impl GenKill {
    /// A problem about `size` members, with all its sets empty.
    pub fn new(graph: &Graph, direction: Direction, meet: Meet, size: usize) -> Self {
        let sets = || vec![BitSet::empty(size); graph.blocks.len()];
        Self {
            direction,
            meet,
            size,
            boundary: BitSet::empty(size),
            generated: sets(),
            killed: sets(),
        }
    }
}

impl Problem for GenKill {
    type Value = BitSet;

    fn direction(&self) -> Direction {
        self.direction
    }

    fn boundary(&self) -> BitSet {
        self.boundary.clone()
    }

    fn top(&self) -> BitSet {
        match self.meet {
            Meet::Union => BitSet::empty(self.size),
            Meet::Intersection => BitSet::full(self.size),
        }
    }

    fn bottom(&self) -> BitSet {
        match self.meet {
            Meet::Union => BitSet::full(self.size),
            Meet::Intersection => BitSet::empty(self.size),
        }
    }

    fn meet(&self, value: &mut BitSet, other: &BitSet) {
        match self.meet {
            Meet::Union => value.unite(other),
            Meet::Intersection => value.intersect(other),
        }
    }

    fn transfer(&mut self, block: usize, value: &BitSet) -> BitSet {
        let mut value = value.clone();
        value.subtract(&self.killed[block]);
        value.unite(&self.generated[block]);
        value
    }
}
