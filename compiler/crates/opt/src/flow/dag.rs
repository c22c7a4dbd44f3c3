//! The DAG of a basic block, built by value numbering: a node for each value, however many times
//! the block computes it and however many variables hold it.
//!
//! ```text
//! t1 = a + b       node 2 is + of nodes 0 (a) and 1 (b)
//! t2 = b + a       node 2 again, now held by t1 and t2
//! ```

use rustc_hash::FxHashMap;

use super::expression::{Expression, Operation};
use super::procedure::Procedure;
use super::variables::{NAMED_MEMORY, Sharing, UNNAMED_MEMORY};
use tac::{Instruction, Operand, Variable};

pub struct Node {
    pub kind: NodeKind,
    /// Earlier nodes, one for each operand.
    pub children: Vec<usize>,
    /// The variables that the block leaves with this value.
    pub variables: Vec<Variable>,
}

pub enum NodeKind {
    /// A constant, or a value that a variable got elsewhere.
    Leaf(Operand),
    /// The first instruction to compute the value, or one that has an effect.
    Interior(Instruction),
}

pub fn build(procedure: &Procedure, block: usize) -> Vec<Node> {
    let mut builder = Builder {
        procedure,
        nodes: Vec::new(),
        current: FxHashMap::default(),
        numbers: FxHashMap::default(),
        memory_versions: [0; 3],
        assignments: 0,
    };
    for (_, instruction) in procedure.code(block) {
        builder.add(instruction);
    }
    let mut assigned: Vec<_> = (builder.current.iter())
        .filter_map(|(&operand, binding)| match operand {
            Operand::Variable(variable) if builder.is_fresh(operand, binding) => {
                Some((binding.assigned_at?, binding.node, variable))
            }
            _ => None,
        })
        .collect();
    assigned.sort_unstable_by_key(|assignment| assignment.0);
    for (_, node, variable) in assigned {
        builder.nodes[node].variables.push(variable);
    }
    builder.nodes
}

struct Builder<'a> {
    procedure: &'a Procedure<'a>,
    nodes: Vec<Node>,
    current: FxHashMap<Operand, Binding>,
    /// Finds a node by its operation, its children and the state of the memory that it reads.
    numbers: FxHashMap<(Operation, Vec<usize>, usize), usize>,
    /// How often each of the slots that are not variables has changed.
    memory_versions: [usize; 3],
    assignments: usize,
}

/// The node with an operand's present value.
struct Binding {
    node: usize,
    /// Its place among the block's assignments, if the block assigned it.
    assigned_at: Option<usize>,
    memory_versions: [usize; 3],
}

impl Builder<'_> {
    fn add(&mut self, instruction: Instruction) {
        let procedure = self.procedure;
        let node = match (instruction, Expression::of(procedure, instruction)) {
            (Instruction::Label(_) | Instruction::Goto(_), _) => return,
            (Instruction::Copy { source, .. }, _) => self.node_of(source),
            (_, Some(expression)) => self.value_number(instruction, expression),
            (_, None) => {
                let children = instruction
                    .operands()
                    .map(|operand| self.node_of(operand))
                    .collect();
                self.push(NodeKind::Interior(instruction), children)
            }
        };
        procedure.for_each_write(instruction, |slot| {
            if let Some(version) = self.memory_versions.get_mut(slot) {
                *version += 1;
            }
        });
        // After `a[i] = x`, the store's node stands for the whole of `a`.
        if let Some(variable) = procedure.written(instruction) {
            self.bind(variable.into(), node, true);
        }
    }

    fn value_number(&mut self, instruction: Instruction, expression: Expression) -> usize {
        let children: Vec<usize> = instruction
            .operands()
            .map(|operand| self.node_of(operand))
            .collect();
        let mut key = children.clone();
        if expression.commutes(self.procedure) {
            key.sort_unstable();
        }
        let mut version = 0;
        if let Operation::Load(_) | Operation::Address(_) = expression.operation {
            expression.for_each_read(self.procedure, |slot| {
                version += self.memory_versions.get(slot).unwrap_or(&0);
            });
        }
        let new = self.nodes.len();
        let node = *self
            .numbers
            .entry((expression.operation, key, version))
            .or_insert(new);
        if node == new {
            self.push(NodeKind::Interior(instruction), children);
        }
        node
    }

    fn node_of(&mut self, operand: Operand) -> usize {
        match self.current.get(&operand) {
            Some(binding) if self.is_fresh(operand, binding) => binding.node,
            _ => {
                let leaf = self.push(NodeKind::Leaf(operand), Vec::new());
                self.bind(operand, leaf, false);
                leaf
            }
        }
    }

    /// Whether a binding still holds: no store or call since can have changed the variable.
    fn is_fresh(&self, operand: Operand, binding: &Binding) -> bool {
        let Operand::Variable(variable) = operand else {
            return true;
        };
        let is_same = |slot: usize| binding.memory_versions[slot] == self.memory_versions[slot];
        let usage = self.procedure.usage(variable);
        !usage.is_volatile
            && match usage.sharing {
                Sharing::Private => true,
                Sharing::Shared => is_same(UNNAMED_MEMORY),
                Sharing::Foreign => is_same(UNNAMED_MEMORY) && is_same(NAMED_MEMORY),
            }
    }

    fn bind(&mut self, operand: Operand, node: usize, is_assigned: bool) {
        self.assignments += 1;
        let binding = Binding {
            node,
            assigned_at: is_assigned.then_some(self.assignments),
            memory_versions: self.memory_versions,
        };
        self.current.insert(operand, binding);
    }

    fn push(&mut self, kind: NodeKind, children: Vec<usize>) -> usize {
        self.nodes.push(Node {
            kind,
            children,
            variables: Vec::new(),
        });
        self.nodes.len() - 1
    }
}
