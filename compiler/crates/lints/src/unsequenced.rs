//! Unsequenced side effects, as in `a[i] = i++`: an object is changed, and also changed or read,
//! with no sequence point between the two (6.5p2).

use std::ops::Range;

use cranelift_entity::EntityRef;

use crate::statements::literal_truth;
use base::arena::recurse;
use front::check::Checked;
use front::check::report::{Reporter, code};
use front::check::source_text::quote;
use front::check::tree::{ExprId, ExprKind};
use front::parser::operators::BinaryOperator;

/// Each change is compared with every other access, so a larger expression is not looked at.
const MOST_NODES: usize = 400;

/// For a full expression that has a change inside it. Its nodes are `first_node` to `expr`.
pub fn lint_unsequenced(unit: &Checked, reporter: &Reporter, expr: ExprId, first_node: ExprId) {
    let nodes = first_node.index()..expr.index() + 1;
    if nodes.len() > MOST_NODES || !may_mention_target_twice(unit, expr, nodes) {
        return;
    }
    let mut search = Search {
        unit,
        accesses: Vec::with_capacity(16),
        clash: None,
    };
    search.value(expr);
    if let Some([change, other]) = search.clash {
        let name = quote(reporter, unit.extent(change.object))
            .map_or("this object".to_owned(), |text| format!("`{text}`"));
        let (verb, label) = match other.is_change {
            true => ("changed twice", "also changed here"),
            false => ("changed and also read", "read here"),
        };
        let message =
            format!("{name} is {verb} here, in no set order; change it in a statement of its own");
        reporter.report_with(
            code::UNSEQUENCED,
            unit.extent(change.object),
            message,
            |diagnostic| diagnostic.label(reporter.span(unit.extent(other.object)), label),
        );
    }
}

/// A quick filter that most expressions fail. Each name is hashed to a bit, so it may wrongly say
/// yes, but never no.
fn may_mention_target_twice(unit: &Checked, root: ExprId, nodes: Range<usize>) -> bool {
    let bit = |kind| match kind {
        ExprKind::Local(id) => 1u64 << (id.index() % 32),
        ExprKind::Object(id) => 1 << (32 + id.index() % 8),
        ExprKind::Member(_, id) => 1 << (40 + id.index() % 23),
        ExprKind::Dereference(_) => 1 << 63,
        _ => 0,
    };
    let (mut seen, mut seen_twice, mut changed) = (0, 0, 0);
    for id in nodes.map(ExprId::new) {
        match unit[id].kind {
            // The outermost change can clash only with another.
            ExprKind::Assign(target, _) | ExprKind::Update { target, .. } if id != root => {
                changed |= bit(unit[target].kind)
            }
            kind => {
                seen_twice |= seen & bit(kind);
                seen |= bit(kind);
            }
        }
    }
    changed & seen_twice != 0
}

struct Search<'a> {
    unit: &'a Checked,
    /// The accesses so far, in the order of the walk. Those of one operand are adjacent.
    accesses: Vec<Access>,
    /// The first change that has no order with another access, and that access.
    clash: Option<[Access; 2]>,
}

#[derive(Clone, Copy)]
struct Access {
    object: ExprId,
    is_change: bool,
    /// A sequence point comes between it and the value of the operand that holds it.
    is_complete: bool,
}

impl Search<'_> {
    fn value(&mut self, expr: ExprId) {
        match self.unit[expr].kind {
            ExprKind::Integer(_) => {}
            ExprKind::Local(_) | ExprKind::Object(_) => _ = self.add(expr, false),
            _ => recurse(|| self.operation(expr)),
        }
    }

    fn operation(&mut self, expr: ExprId) {
        use BinaryOperator::{Comma, LogicalAnd, LogicalOr};
        use ExprKind::*;
        let unit = self.unit;
        let start = self.accesses.len();
        match unit[expr].kind {
            Member(..) | Dereference(_) => {
                self.address(expr);
                self.add(expr, false);
            }
            Address(object) => self.address(object),
            Convert(operand) | Negate(operand) | Complement(operand) | Not(operand) => {
                self.value(operand)
            }
            Binary(Comma | LogicalAnd | LogicalOr, first, second) => {
                self.value(first);
                self.sequence_point(start);
                self.value(second);
            }
            Conditional(test, then, otherwise) => {
                self.value(test);
                self.sequence_point(start);
                for (arm, truth) in [(then, true), (otherwise, false)] {
                    if literal_truth(unit, test) != Some(!truth) {
                        self.value(arm);
                    }
                }
            }
            Binary(_, left, right) | Offset(_, left, right) | Difference(left, right) => {
                self.value(left);
                self.unordered(start, right);
            }
            Call(callee, arguments) => {
                self.value(callee);
                for &argument in arguments.as_slice(&unit.tree.arguments) {
                    self.unordered(start, argument);
                }
                self.sequence_point(start);
            }
            Assign(target, value) => {
                self.address(target);
                self.unordered(start, value);
                self.store(start, target);
            }
            Update { target, value, .. } => {
                self.value(target);
                self.unordered(start, value);
                self.store(start, target);
            }
            _ => {}
        }
    }

    /// Walks what computes the address of an object, without reading the object.
    fn address(&mut self, object: ExprId) {
        let whole = self.unit.whole_object(object);
        match self.unit[whole].kind {
            ExprKind::Local(_) | ExprKind::Object(_) => {}
            ExprKind::Dereference(pointer) => self.value(pointer),
            _ => self.value(whole),
        }
    }

    /// Walks an operand that has no order with the accesses from `start` on.
    fn unordered(&mut self, start: usize, operand: ExprId) {
        let middle = self.accesses.len();
        self.value(operand);
        let (earlier, later) = self.accesses[start..].split_at(middle - start);
        for (changes, others) in [(later, earlier), (earlier, later)] {
            for &change in changes.iter().filter(|access| access.is_change) {
                let same = others
                    .iter()
                    .filter(|other| are_same(self.unit, other.object, change.object));
                let other = same.max_by_key(|other| other.is_change);
                self.clash = self.clash.or(other.map(|&other| [change, other]));
            }
        }
    }

    /// A store follows the values of its operands, but not their side effects (6.5.16p3).
    fn store(&mut self, start: usize, target: ExprId) {
        let pending = (self.accesses[start..].iter())
            .find(|access| {
                access.is_change
                    && !access.is_complete
                    && are_same(self.unit, access.object, target)
            })
            .copied();
        let store = self.add(target, true);
        self.clash = self.clash.or(pending.map(|change| [change, store]));
    }

    fn sequence_point(&mut self, start: usize) {
        for access in &mut self.accesses[start..] {
            access.is_complete = true;
        }
    }

    fn add(&mut self, object: ExprId, is_change: bool) -> Access {
        let access = Access {
            object,
            is_change,
            is_complete: false,
        };
        self.accesses.push(access);
        access
    }
}

/// Whether two expressions are written alike, from parts that make them the same object or value.
fn are_same(unit: &Checked, a: ExprId, b: ExprId) -> bool {
    use ExprKind::*;
    let same = |a, b| recurse(|| are_same(unit, a, b));
    match (unit[a].kind, unit[b].kind) {
        // The checker's own temporaries are used in a sound order.
        (Local(a), Local(b)) => a == b && unit.tree.locals[a].name.is_some(),
        (Object(a), Object(b)) => a == b,
        (Integer(a), Integer(b)) => a == b,
        (Member(a, x), Member(b, y)) => x == y && same(a, b),
        (Dereference(a), Dereference(b)) | (Address(a), Address(b)) => same(a, b),
        (Offset(x, a, i), Offset(y, b, j)) => x == y && same(a, b) && same(i, j),
        _ => false,
    }
}
