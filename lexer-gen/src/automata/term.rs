//! The regexes on the edges during state elimination, tidied as they are joined:
//! `rr*` is `r+`, `ε|r` is `r?`, `a|b` is `[ab]`, and `rs|rt` is `r(s|t)`.

use std::fmt;
use std::rc::Rc;

use crate::notation;
use crate::spec::regex::ByteSet;

/// A concatenation. That of no factors is ε.
#[derive(Clone, Debug, Default)]
pub(super) struct Term(Vec<Factor>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Factor {
    /// Without the parentheses that it may need.
    text: Rc<str>,
    shape: Shape,
    optional: bool,
    repeated: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Shape {
    Bytes(ByteSet),
    Concatenation,
    Union,
}

impl Term {
    pub fn bytes(set: ByteSet) -> Self {
        Self(vec![Factor::bytes(set)])
    }

    /// The regex that matches no string.
    pub fn nothing() -> Self {
        Self::bytes(ByteSet::default())
    }

    /// About how long it is when written.
    pub fn len(&self) -> usize {
        self.0.iter().map(|factor| factor.text.len()).sum()
    }

    /// `entry own_loop* exit`
    pub fn path(entry: &Self, own_loop: Option<&Self>, exit: &Self) -> Self {
        let (mut before, mut after) = (&entry.0[..], &exit.0[..]);
        let middle = own_loop.map(|Self(body)| {
            let mut optional = false;
            if let Some(rest) = before.strip_suffix(&body[..]) {
                before = rest;
            } else if let Some(rest) = after.strip_prefix(&body[..]) {
                after = rest;
            } else {
                optional = true;
            }
            let body = Factor::group(body);
            Factor {
                optional: optional || body.optional,
                repeated: true,
                ..body
            }
        });
        let mut factors = [before, middle.as_slice(), after].concat();
        factors.dedup_by(|later, earlier| earlier.absorb(later));
        Self(factors)
    }

    pub fn union(self, other: Self) -> Self {
        let (one, other) = (&self.0[..], &other.0[..]);
        let is_same = |(one, other): &(&Factor, &Factor)| one == other;
        let shared = one.iter().zip(other).take_while(is_same).count();
        let (prefix, one) = one.split_at(shared);
        let other = &other[shared..];
        let backwards = one.iter().rev().zip(other.iter().rev());
        let shared = backwards.take_while(is_same).count();
        let (one, suffix) = one.split_at(one.len() - shared);
        let middle = match (one, &other[..other.len() - shared]) {
            ([], []) => None,
            ([], only) | (only, []) => Some(Factor {
                optional: true,
                ..Factor::group(only)
            }),
            (one, other) => Some(Factor::group(one).or(Factor::group(other))),
        };
        Self([prefix, middle.as_slice(), suffix].concat())
    }
}

impl Factor {
    fn new(text: String, shape: Shape) -> Self {
        Self {
            text: text.into(),
            shape,
            optional: false,
            repeated: false,
        }
    }

    fn bytes(set: ByteSet) -> Self {
        Self::new(notation::byte_set(set), Shape::Bytes(set))
    }

    fn group(factors: &[Self]) -> Self {
        if let [only] = factors {
            return only.clone();
        }
        let operands = factors.iter().map(Self::as_operand);
        Self::new(operands.collect(), Shape::Concatenation)
    }

    /// Takes in the next factor if both repeat one regex, as in `rr*`, `r*r` and `r?r+`.
    fn absorb(&mut self, next: &Self) -> bool {
        let can = self.text == next.text
            && (self.repeated || next.repeated)
            && (self.optional || next.optional);
        if can {
            (self.optional, self.repeated) = (self.optional && next.optional, true);
        }
        can
    }

    fn or(mut self, mut other: Self) -> Self {
        let optional = std::mem::take(&mut self.optional) | std::mem::take(&mut other.optional);
        let either = match (self.shape, other.shape) {
            (Shape::Bytes(one), Shape::Bytes(two)) if !self.repeated && !other.repeated => {
                Self::bytes(one.union(two))
            }
            _ => Self::new(format!("{}|{}", self.bare(), other.bare()), Shape::Union),
        };
        Self { optional, ..either }
    }

    /// As it is written where nothing binds more tightly than `|`.
    fn bare(&self) -> String {
        if self.optional || self.repeated {
            self.as_operand()
        } else {
            self.text.to_string()
        }
    }

    fn as_operand(&self) -> String {
        let operator = match (self.optional, self.repeated) {
            (false, false) => "",
            (true, false) => "?",
            (false, true) => "+",
            (true, true) => "*",
        };
        match (self.shape, operator) {
            (Shape::Bytes(_), _) | (Shape::Concatenation, "") => format!("{}{operator}", self.text),
            _ => format!("({}){operator}", self.text),
        }
    }
}

impl fmt::Display for Term {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        if self.0.is_empty() {
            return formatter.write_str("ε");
        }
        formatter.write_str(&Factor::group(&self.0).bare())
    }
}
