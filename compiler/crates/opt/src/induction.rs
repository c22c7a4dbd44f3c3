//! Strength reduction and the elimination of induction variables, in innermost loops.
//!
//! A basic induction variable changes only by `i = i + c`. A multiple of it can be kept in step by
//! adding, and if only tests then use `i`, they can test the multiple instead.
//!
//! ```text
//!                                  t3 = (i64) i
//!                                  t3 = t3 * 4L
//!                                  t4 = (i64) n
//!                                  t4 = t4 * 4L
//! L1: ifFalse i < n goto L2    L1: ifFalse t3 < t4 goto L2
//!     t1 = (i64) i
//!     t2 = t1 * 4L                 t2 = t3
//!     …                            …
//!     i = i + 1                    t3 = t3 + 4L
//!     goto L1                      goto L1
//! ```
//!
//! Integers wrap here, signed ones too. So `(i64) i` keeps in step with a 32-bit `i` only if the
//! loop's test stops `i` from wrapping. And only such a widened multiple can stand for `i` in a
//! test, since any other may wrap where `i` does not.

use rustc_hash::FxHashMap;

use super::edits::Edits;
use super::preheader::Preheader;
use super::reason::Reason;
use crate::flow::live::Liveness;
use crate::flow::{Loop, Loops, Procedure};
use tac::BinaryOperator::{self, Add, Multiply, Subtract};
use tac::{Constant, Instruction, Operand, Relation, Scalar, Variable};

/// How many basic induction variables of one loop are looked at. Each takes a walk over the loop.
const MOST_VARIABLES: usize = 8;

pub fn run(procedure: &Procedure, edits: &mut Edits) {
    let liveness = Liveness::new(procedure);
    for natural_loop in Loops::new(&procedure.graph).all {
        // Redirecting a jump into this loop could clash with replacing it as another loop's test.
        let preheader = Preheader::of(procedure, &natural_loop)
            .filter(|preheader| preheader.entries.is_empty());
        let Some(preheader) = preheader.filter(|_| natural_loop.is_innermost(&procedure.graph))
        else {
            continue;
        };
        let mut writes = FxHashMap::default();
        for (_, instruction) in procedure.loop_code(&natural_loop) {
            if let Some(variable) = procedure.written(instruction) {
                *writes.entry(variable).or_default() += 1;
            }
        }
        let mut reduction = Reduction {
            procedure,
            natural_loop: &natural_loop,
            writes,
            preheader,
        };
        for basic in reduction.basic_variables() {
            reduction.reduce(edits, basic, &liveness);
        }
    }
}

/// A variable whose only assignment in the loop is `variable = variable + step`, at `index`.
#[derive(Clone, Copy)]
struct Basic {
    variable: Variable,
    ty: Scalar,
    step: i128,
    index: usize,
}

/// `target = basic * factor`, at `index`. If the types differ, a conversion stands just before it.
#[derive(Clone, Copy)]
struct Multiple {
    target: Variable,
    factor: Constant,
    index: usize,
}

struct Reduction<'a> {
    procedure: &'a Procedure<'a>,
    natural_loop: &'a Loop,
    /// How often the loop assigns each variable.
    writes: FxHashMap<Variable, u32>,
    preheader: Preheader,
}

impl Reduction<'_> {
    fn reduce(&mut self, edits: &mut Edits, basic: Basic, liveness: &Liveness) {
        let procedure = self.procedure;
        let (mut multiples, mut tests) = (Vec::new(), Vec::new());
        let mut is_needed = false;
        for (index, instruction) in procedure.loop_code(self.natural_loop) {
            if index == basic.index || !instruction.used().any(|used| used == basic.variable) {
                continue;
            }
            if let Some(multiple) = self.multiple(basic, index) {
                multiples.push(multiple);
            } else if self.is_test_against_invariant(basic, instruction) {
                tests.push(index);
            } else {
                is_needed = true;
            }
        }

        let mut followers = FxHashMap::default();
        let mut test_replacement = None;
        for Multiple {
            target,
            factor,
            index,
        } in multiples
        {
            let reduced = *followers
                .entry(factor)
                .or_insert_with(|| self.follower(edits, basic, factor));
            let reason = Reason::Follows {
                reduced,
                basic: basic.variable,
            };
            let source = reduced.into();
            edits.replace(index, Instruction::Copy { target, source }, reason);
            if factor.ty != basic.ty {
                edits.remove(index - 1, reason);
                // Such a product always fits, so it is ordered as the variable is.
                if (1..1 << 31).contains(&{ factor.bits }) {
                    test_replacement.get_or_insert((reduced, factor));
                }
            }
        }

        let is_read_after = |exit| liveness.at_start(exit, basic.variable);
        if is_needed
            || (test_replacement.is_none() && !tests.is_empty())
            || self.natural_loop.exits(&procedure.graph).any(is_read_after)
        {
            return;
        }
        let reason = Reason::Eliminated(basic.variable);
        edits.remove(basic.index, reason);
        let Some((reduced, factor)) = test_replacement else {
            return;
        };
        for index in tests {
            let test = procedure.body.code[index].map_operands(|operand| match operand {
                _ if operand == basic.variable.into() => reduced.into(),
                bound => self.scaled(edits, bound, factor, index, reason).into(),
            });
            edits.replace(index, test, reason);
        }
    }

    /// A new temporary that equals `basic * factor` all through the loop.
    fn follower(&mut self, edits: &mut Edits, basic: Basic, factor: Constant) -> Variable {
        let reason = Reason::Multiple(basic.variable);
        let reduced = self.scaled(edits, basic.variable.into(), factor, basic.index, reason);
        let step = Constant::integer(
            factor.ty,
            factor.bits.wrapping_mul(basic.step.cast_unsigned()),
        );
        let update = binary(reduced, Add, reduced.into(), edits.constant(step));
        let reason = Reason::Follows {
            reduced,
            basic: basic.variable,
        };
        edits.insert(basic.index, update, basic.index, reason);
        reduced
    }

    /// Computes `source * factor` in front of the loop.
    fn scaled(
        &mut self,
        edits: &mut Edits,
        mut source: Operand,
        factor: Constant,
        line_from: usize,
        reason: Reason,
    ) -> Variable {
        let target = edits.temporary(factor.ty);
        if self.procedure.scalar(source) != Some(factor.ty) {
            let widening = Instruction::Convert { target, source };
            self.preheader.push(edits, widening, line_from, reason);
            source = target.into();
        }
        let product = binary(target, Multiply, source, edits.constant(factor));
        self.preheader.push(edits, product, line_from, reason);
        target
    }
}

/// Finding what can be reduced.
impl Reduction<'_> {
    #[rustfmt::skip]
    fn basic_variables(&self) -> Vec<Basic> {
        let procedure = self.procedure;
        let basic = |(index, instruction)| {
            let Instruction::Binary { target, operator: operator @ (Add | Subtract), left, right } = instruction else {
                return None;
            };
            let ty = procedure.scalar(target).filter(|ty| ty.is_integer() && !ty.is_wide())?;
            let amount = procedure.constant(right)?.bits.cast_signed();
            let step = if operator == Add { amount } else { -amount };
            let is_basic = left == target.into() && self.writes[&target] == 1 && procedure.can_ignore(left);
            is_basic.then_some(Basic { variable: target, ty, step, index })
        };
        procedure.loop_code(self.natural_loop).filter_map(basic).take(MOST_VARIABLES).collect()
    }

    /// The multiple that starts at `index`, with an instruction that reads the basic variable.
    #[rustfmt::skip]
    fn multiple(&self, basic: Basic, index: usize) -> Option<Multiple> {
        let (procedure, code) = (self.procedure, &self.procedure.body.code);
        let (multiplied, index) = match code[index] {
            Instruction::Convert { target, .. } => {
                let is_widened = basic.ty.size() == 4 && procedure.scalar(target) == Some(Scalar::I64);
                let is_only_multiplied = procedure.is_private(target) && procedure.usage(target).reads == 1;
                (is_widened && is_only_multiplied && self.cannot_wrap(basic)).then_some((target, index + 1))?
            }
            _ => (basic.variable, index),
        };
        let Instruction::Binary { target, operator: Multiply, left, right } = code[index] else {
            return None;
        };
        let factor = match Operand::from(multiplied) {
            operand if operand == left => procedure.constant(right)?,
            operand if operand == right => procedure.constant(left)?,
            _ => return None,
        };
        Some(Multiple { target, factor, index })
    }

    /// Whether the test in the loop's header, which runs before each step, stops the step from
    /// wrapping.
    #[rustfmt::skip]
    fn cannot_wrap(&self, basic: Basic) -> bool {
        let (procedure, header) = (self.procedure, self.natural_loop.header);
        let graph = &procedure.graph;
        let Instruction::IfCompare { sense, relation, left, right, label } = procedure.last(header).1 else {
            return false;
        };
        let jump_stays = self.natural_loop.contains(graph, graph.block_of[label]);
        if left != basic.variable.into()
            || jump_stays == self.natural_loop.contains(graph, header + 1)
            || graph.blocks[header].code.contains(&basic.index)
        {
            return false;
        }
        let (least, most) = match basic.ty {
            Scalar::I32 => (i128::from(i32::MIN), i128::from(i32::MAX)),
            _ => (0, i128::from(u32::MAX)),
        };
        let bound = procedure.constant(right).map(|bound| bound.bits.cast_signed());
        let (low, high) = (bound.unwrap_or(least), bound.unwrap_or(most));
        // The values that the variable can have when the loop goes on.
        let (first, last) = match (relation, sense == jump_stays) {
            (Relation::Less, true) | (Relation::GreaterEqual, false) => (least, high - 1),
            (Relation::LessEqual, true) | (Relation::Greater, false) => (least, high),
            (Relation::Greater, true) | (Relation::LessEqual, false) => (low + 1, most),
            (Relation::GreaterEqual, true) | (Relation::Less, false) => (low, most),
            _ => return false,
        };
        least <= first + basic.step && last + basic.step <= most
    }

    fn is_test_against_invariant(&self, basic: Basic, instruction: Instruction) -> bool {
        let is_invariant =
            |variable| self.procedure.is_private(variable) && !self.writes.contains_key(&variable);
        matches!(instruction, Instruction::IfCompare { .. })
            && instruction
                .used()
                .all(|used| used == basic.variable || is_invariant(used))
    }
}

fn binary(
    target: Variable,
    operator: BinaryOperator,
    left: Operand,
    right: Operand,
) -> Instruction {
    Instruction::Binary {
        target,
        operator,
        left,
        right,
    }
}
