//! What the kernel would keep of a program's signals: the action for each, those that are blocked,
//! and those that are pending.

use std::sync::atomic::{AtomicU64, Ordering};

use crate::signal_host::{Disposition, SignalHost};
use crate::value::Pointer;

pub const SIG_DFL: Pointer = 0;
pub const SIG_IGN: Pointer = 1;
pub const SIGABRT: i32 = 6;
pub const SIGKILL: i32 = 9;
pub const SIGPIPE: i32 = 13;
pub const SIGSTOP: i32 = 19;
/// Signals from this one on are queued. Of each earlier one, only one can be pending.
const FIRST_REAL_TIME: i32 = 32;
pub const LAST_SIGNAL: i32 = 64;
pub const SA_RESTART: u32 = 1 << 28;

/// A set of signals, as in the first word of a `sigset_t`.
pub type SignalSet = u64;

pub fn only(number: i32) -> SignalSet {
    1 << (number - 1)
}

/// A `struct sigaction`.
#[derive(Clone, Copy, Default)]
pub struct SignalAction {
    pub handler: Pointer,
    pub mask: SignalSet,
    pub flags: u32,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sender {
    Program,
    Outside,
}

/// What delivering a signal does.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum SignalEffect {
    Nothing,
    /// Stops the process until it is continued.
    Stop,
    End,
    /// Calls a handler, after which a call that was waiting goes on or fails.
    Handle {
        restarts: bool,
    },
}

pub struct SignalState<'s> {
    pub host: &'s dyn SignalHost,
    pub arrived: &'s AtomicU64,
    actions: [SignalAction; LAST_SIGNAL as usize + 1],
    blocked: SignalSet,
    /// In the order of their numbers.
    pending: Vec<(i32, Sender)>,
    /// A pending signal may be ready for delivery.
    is_due: bool,
    /// The signals that have ever come from outside.
    pub seen_outside: SignalSet,
    /// The program has set a handler at some time.
    pub has_handlers: bool,
}

impl<'s> SignalState<'s> {
    pub fn new(host: &'s dyn SignalHost) -> Self {
        let mut state = Self {
            host,
            arrived: host.arrived(),
            actions: [SignalAction::default(); _],
            blocked: 0,
            pending: Vec::new(),
            is_due: false,
            seen_outside: 0,
            has_handlers: false,
        };
        for number in 1..=LAST_SIGNAL {
            state.action(number).handler = host.is_ignored(number).into();
            state.tell_host(number);
        }
        state
    }

    /// Whether [`Self::next_effect`] is worth calling.
    #[inline(always)]
    pub fn needs_attention(&self) -> bool {
        self.is_due || self.has_arrived()
    }

    #[inline(always)]
    pub fn has_arrived(&self) -> bool {
        self.arrived.load(Ordering::Relaxed) != 0
    }

    /// A signal's action. Unlike [`Self::set_action`], changing it does not tell the
    /// [`SignalHost`].
    pub fn action(&mut self, number: i32) -> &mut SignalAction {
        &mut self.actions[number as usize]
    }

    pub fn set_action(&mut self, number: i32, action: SignalAction) {
        *self.action(number) = action;
        self.has_handlers |= action.handler > SIG_IGN;
        if self.effect(number) == SignalEffect::Nothing {
            self.pending.retain(|pending| pending.0 != number);
        }
        self.tell_host(number);
    }

    /// A signal that would end the process is caught, so that the run can report first.
    fn tell_host(&self, number: i32) {
        let disposition = match (self.actions[number as usize].handler, self.effect(number)) {
            (SIG_IGN, _) => Disposition::Ignore,
            (_, SignalEffect::Nothing | SignalEffect::Stop) => Disposition::Default,
            _ => Disposition::Catch,
        };
        self.host.set_disposition(number, disposition);
    }

    pub fn blocked(&self) -> SignalSet {
        self.blocked
    }

    pub fn set_blocked(&mut self, set: SignalSet) {
        self.blocked = set & !only(SIGKILL) & !only(SIGSTOP);
        self.is_due = !self.pending.is_empty();
    }

    pub fn pending(&mut self) -> SignalSet {
        self.collect();
        (self.pending.iter()).fold(0, |set, pending| set | only(pending.0))
    }

    pub fn send(&mut self, number: i32, sender: Sender) {
        let is_dropped =
            self.effect(number) == SignalEffect::Nothing && self.blocked & only(number) == 0;
        let is_merged =
            number < FIRST_REAL_TIME && self.pending.iter().any(|pending| pending.0 == number);
        if !is_dropped && !is_merged {
            let place = self.pending.partition_point(|pending| pending.0 <= number);
            self.pending.insert(place, (number, sender));
            self.is_due = true;
        }
    }

    /// Whether this signal would end the program at once.
    pub fn is_fatal(&self, number: i32) -> bool {
        self.effect(number) == SignalEffect::End && self.blocked & only(number) == 0
    }

    /// What the signal that is next to be delivered will do, if there is one.
    pub fn next_effect(&mut self) -> Option<SignalEffect> {
        let index = self.next_index()?;
        Some(self.effect(self.pending[index].0))
    }

    /// Takes the signal that is next to be delivered.
    pub fn take(&mut self) -> Option<(i32, Sender, SignalEffect)> {
        let index = self.next_index()?;
        let (number, sender) = self.pending.remove(index);
        Some((number, sender, self.effect(number)))
    }

    fn next_index(&mut self) -> Option<usize> {
        self.collect();
        let is_ready = |pending: &(i32, Sender)| self.blocked & only(pending.0) == 0;
        let index = self.pending.iter().position(is_ready);
        self.is_due = index.is_some();
        index
    }

    /// Makes pending what the host has caught.
    pub fn collect(&mut self) {
        if !self.has_arrived() {
            return;
        }
        let arrived = self.arrived.swap(0, Ordering::Acquire);
        self.seen_outside |= arrived;
        for number in (1..=LAST_SIGNAL).filter(|&number| arrived & only(number) != 0) {
            self.send(number, Sender::Outside);
        }
    }

    pub fn effect(&self, number: i32) -> SignalEffect {
        let action = self.actions[number as usize];
        match (action.handler, number) {
            // By default, SIGCHLD, SIGCONT, SIGURG and SIGWINCH are ignored.
            (SIG_IGN, _) | (SIG_DFL, 17 | 18 | 23 | 28) => SignalEffect::Nothing,
            // SIGSTOP, SIGTSTP, SIGTTIN and SIGTTOU
            (SIG_DFL, 19..=22) => SignalEffect::Stop,
            (SIG_DFL, _) => SignalEffect::End,
            _ => SignalEffect::Handle {
                restarts: action.flags & SA_RESTART != 0,
            },
        }
    }
}
