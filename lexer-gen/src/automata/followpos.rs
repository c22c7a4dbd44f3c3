//! The direct construction: nullable, firstpos, lastpos and followpos on the syntax tree.
//!
//! A position is a leaf that reads a byte, or the end marker `#` that is put after each rule.
//! A DFA state is then the set of positions that may come next. The followpos table can be
//! quadratic in the size of a rule, so it is charged to the budget.

use super::rule_set::{Branch, RuleSet};
use super::subset::{Budget, Item, Nondeterministic, Overflow, SetBuilder};
use crate::spec::regex::{Node, pop};

/// What is known of one node of the syntax tree.
#[derive(Clone, Debug, Default)]
pub(crate) struct Facts {
    pub nullable: bool,
    pub firstpos: Vec<u32>,
    pub lastpos: Vec<u32>,
}

#[derive(Debug, Default)]
pub(crate) struct Positions {
    pub items: Vec<Item>,
    pub followpos: Vec<Vec<u32>>,
    /// The firstpos of each branch's root.
    roots: Vec<Vec<u32>>,
}

impl Positions {
    /// `record` is shown each node's facts in postfix order: those of a branch, then of its end
    /// marker, then of their concatenation.
    pub fn of(
        rule_set: &RuleSet,
        budget: &mut Budget,
        mut record: impl FnMut(&Facts),
    ) -> Result<Self, Overflow> {
        let mut positions = Self::default();
        for branch in &rule_set.branches {
            positions.add_branch(branch, budget, &mut record)?;
        }
        for followers in &mut positions.followpos {
            followers.sort_unstable();
            followers.dedup();
        }
        Ok(positions)
    }

    fn add_branch(
        &mut self,
        branch: &Branch,
        budget: &mut Budget,
        record: &mut impl FnMut(&Facts),
    ) -> Result<(), Overflow> {
        let rule = branch.rule;
        let mut stack = Vec::new();
        for &node in &branch.regex.nodes {
            let facts = match node {
                Node::Empty => Facts {
                    nullable: true,
                    ..Facts::default()
                },
                Node::Bytes(bytes) => self.leaf(Item::Reads { bytes, rule }),
                Node::Union => {
                    let (right, left) = (pop(&mut stack), pop(&mut stack));
                    union(left, right)
                }
                Node::Concatenation => {
                    let (right, left) = (pop(&mut stack), pop(&mut stack));
                    self.follow(&left.lastpos, &right.firstpos, budget, rule)?;
                    concatenation(left, right)
                }
                Node::Star | Node::Plus => {
                    let operand = pop(&mut stack);
                    self.follow(&operand.lastpos, &operand.firstpos, budget, rule)?;
                    Facts {
                        nullable: operand.nullable || node == Node::Star,
                        ..operand
                    }
                }
                Node::Optional => Facts {
                    nullable: true,
                    ..pop(&mut stack)
                },
                Node::NonEmpty => Facts {
                    nullable: false,
                    ..pop(&mut stack)
                },
            };
            record(&facts);
            stack.push(facts);
        }
        let regex = pop(&mut stack);
        let marker = self.leaf(Item::Accepts { rule });
        record(&marker);
        self.follow(&regex.lastpos, &marker.firstpos, budget, rule)?;
        let root = concatenation(regex, marker);
        record(&root);
        self.roots.push(root.firstpos);
        Ok(())
    }

    fn leaf(&mut self, item: Item) -> Facts {
        let position = self.items.len() as u32;
        self.items.push(item);
        self.followpos.push(Vec::new());
        Facts {
            nullable: false,
            firstpos: vec![position],
            lastpos: vec![position],
        }
    }

    /// Notes that each of `after` can follow each of `before`.
    fn follow(
        &mut self,
        before: &[u32],
        after: &[u32],
        budget: &mut Budget,
        rule: u32,
    ) -> Result<(), Overflow> {
        if !budget.store(before.len().saturating_mul(after.len().max(1))) {
            return Err(Overflow::Work { rule });
        }
        for &position in before {
            self.followpos[position as usize].extend(after);
        }
        Ok(())
    }
}

fn union(left: Facts, right: Facts) -> Facts {
    Facts {
        nullable: left.nullable || right.nullable,
        firstpos: merge(left.firstpos, right.firstpos),
        lastpos: merge(left.lastpos, right.lastpos),
    }
}

fn concatenation(left: Facts, right: Facts) -> Facts {
    Facts {
        nullable: left.nullable && right.nullable,
        firstpos: if left.nullable {
            merge(left.firstpos, right.firstpos)
        } else {
            left.firstpos
        },
        lastpos: if right.nullable {
            merge(left.lastpos, right.lastpos)
        } else {
            right.lastpos
        },
    }
}

/// Two subtrees share no position, so a union only has to move the smaller set.
fn merge(mut one: Vec<u32>, mut other: Vec<u32>) -> Vec<u32> {
    if one.len() < other.len() {
        std::mem::swap(&mut one, &mut other);
    }
    one.extend(other);
    one
}

impl Nondeterministic for Positions {
    fn items(&self) -> &[Item] {
        &self.items
    }

    fn start(&self, _: usize, branches: &[usize], set: &mut SetBuilder) {
        for &branch in branches {
            set.extend(&self.roots[branch]);
        }
    }

    fn advance(&self, readers: &[u32], set: &mut SetBuilder) {
        for &position in readers {
            set.extend(&self.followpos[position as usize]);
        }
    }
}
