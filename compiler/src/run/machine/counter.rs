//! The inner loop's program counter. It is an iterator, as that fetches in fewer of the host's
//! instructions than an index does.

use std::slice;

use crate::run::code::{CodeIndex, Op};

pub struct Counter<'m> {
    code: &'m [Op],
    rest: slice::Iter<'m, Op>,
}

impl<'m> Counter<'m> {
    #[inline(always)]
    pub fn new(code: &'m [Op], next: CodeIndex) -> Self {
        let rest = code[next as usize..].iter();
        Self { code, rest }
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

    #[inline(always)]
    pub fn jump(&mut self, to: CodeIndex) {
        *self = Self::new(self.code, to);
    }

    /// The index of the instruction that [`Self::fetch`] would give.
    #[inline(always)]
    pub fn next(&self) -> CodeIndex {
        (self.code.len() - self.rest.len()) as CodeIndex
    }
}
