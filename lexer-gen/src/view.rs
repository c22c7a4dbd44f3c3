//! The minimal DFA, for other programs to read.

use std::{fmt, ptr};

use crate::automata::dfa::{DEAD, Dfa};
use crate::construction::Construction;

/// A read-only view of a [`Generator`](crate::Generator)'s minimal DFA. The dead state is left out:
/// where the DFA would go there, a method gives `None`.
///
/// ```
/// use lexer_gen::{Generator, Spec};
///
/// let generator = Generator::new(Spec::from_regexes(&["(a|b)*abb"])?)?;
/// let dfa = generator.dfa();
/// assert_eq!(dfa.states().len(), 4);
///
/// let start = dfa.start("INITIAL").unwrap();
/// let run = |text: &str| text.bytes().try_fold(start, |state, byte| state.next(byte));
/// assert_eq!(run("babb").unwrap().accepted_rule(), Some(1));
/// assert_eq!(run("bab").unwrap().accepted_rule(), None);
/// assert_eq!(run("abc"), None);
///
/// let row: Vec<_> = start.transitions().map(|(byte, to)| (byte, to.number())).collect();
/// assert_eq!(row, [(b'a', 2), (b'b', 1)]);
/// # Ok::<(), lexer_gen::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct DfaView<'a> {
    construction: &'a Construction,
}

impl<'a> DfaView<'a> {
    pub(crate) fn of(construction: &'a Construction) -> Self {
        Self { construction }
    }

    /// The states, in the order of their numbers.
    pub fn states(self) -> impl ExactSizeIterator<Item = State<'a>> {
        let dfa = &self.construction.dfa;
        dfa.states().map(move |number| State { dfa, number })
    }

    /// The names of the start conditions, with `INITIAL` first.
    pub fn conditions(self) -> impl ExactSizeIterator<Item = &'a str> {
        let conditions = &self.construction.spec.conditions;
        conditions.iter().map(|condition| condition.name.as_str())
    }

    /// The state in which a match sets out at the start of a line. It is `None` if there is no
    /// such start condition, or no rule applies in it.
    pub fn start(self, condition: &str) -> Option<State<'a>> {
        self.first_state(condition, true)
    }

    /// Like [`start`](Self::start), but within a line, where the rules with `^` don't apply.
    pub fn start_within_line(self, condition: &str) -> Option<State<'a>> {
        self.first_state(condition, false)
    }

    fn first_state(self, condition: &str, starts_line: bool) -> Option<State<'a>> {
        let Construction { spec, dfa, .. } = self.construction;
        let index = 2 * spec.find_condition(condition)? + usize::from(starts_line);
        State::unless_dead(dfa, dfa.starts[index])
    }
}

/// A state of a [`DfaView`].
#[derive(Clone, Copy)]
pub struct State<'a> {
    dfa: &'a Dfa,
    number: u32,
}

impl<'a> State<'a> {
    /// The state's number, from 1, as `lexer-gen graph` and `scan --trace` show it.
    pub fn number(self) -> u32 {
        self.number
    }

    /// The number, from 1, of the rule that wins if a match ends here. `r/s` is accepted after `s`.
    pub fn accepted_rule(self) -> Option<u32> {
        Some(self.dfa.accept(self.number)).filter(|&rule| rule != 0)
    }

    /// The state that `byte` leads to.
    pub fn next(self, byte: u8) -> Option<Self> {
        Self::unless_dead(self.dfa, self.dfa.next(self.number, byte))
    }

    /// Each byte that leads to a state, with that state, in the order of the bytes.
    pub fn transitions(self) -> impl Iterator<Item = (u8, State<'a>)> {
        (0..=u8::MAX).filter_map(move |byte| Some((byte, self.next(byte)?)))
    }

    fn unless_dead(dfa: &'a Dfa, number: u32) -> Option<Self> {
        (number != DEAD).then_some(Self { dfa, number })
    }
}

/// States are equal if they are the same state of the same DFA.
impl PartialEq for State<'_> {
    fn eq(&self, other: &Self) -> bool {
        ptr::eq(self.dfa, other.dfa) && self.number == other.number
    }
}

impl Eq for State<'_> {}

impl fmt::Debug for State<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "State({})", self.number)
    }
}
