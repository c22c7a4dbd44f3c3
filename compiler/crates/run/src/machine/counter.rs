//! The inner loop's program counter. It is an iterator, as that fetches in fewer machine
//! instructions than an index does.

use std::slice;
use std::sync::atomic::{AtomicU64, Ordering};

use crate::code::{CodeIndex, Op};

pub struct SignalCame;

pub struct Counter<'m> {
    code: &'m [Op],
    rest: slice::Iter<'m, Op>,
    /// The signals that have come from outside.
    arrived: &'m AtomicU64,
}

impl<'m> Counter<'m> {
    #[inline(always)]
    pub fn new(code: &'m [Op], next: CodeIndex, arrived: &'m AtomicU64) -> Self {
        let rest = code[next as usize..].iter();
        Self {
            code,
            rest,
            arrived,
        }
    }

    #[inline(always)]
    pub fn fetch(&mut self) -> &'m Op {
        self.rest
            .next()
            .expect("a function ends with a jump or a return")
    }

    #[inline(always)]
    pub fn peek(&self) -> Option<&'m Op> {
        self.rest.as_slice().first()
    }

    /// Jumps, and then stops the loop if a signal has come. A program cannot run for long without
    /// taking a jump or calling the library, so no other instruction need look.
    #[inline(always)]
    pub fn jump(&mut self, to: CodeIndex) -> Result<(), SignalCame> {
        self.rest = self.code[to as usize..].iter();
        if self.arrived.load(Ordering::Relaxed) != 0 {
            std::hint::cold_path();
            return Err(SignalCame);
        }
        Ok(())
    }

    /// The index of the instruction that [`Self::fetch`] would give.
    #[inline(always)]
    pub fn next(&self) -> CodeIndex {
        (self.code.len() - self.rest.len()) as CodeIndex
    }
}
