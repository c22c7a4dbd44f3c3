//! A cache in front of the interner. Most names are short and were seen a moment ago, and these
//! are found with no loop over their bytes.

use std::ops::Range;

const SLOTS: usize = 2048;

/// What is known about the lexemes that were met last, each in the one slot that its key picks.
pub struct Recent<T>(Box<[(Key, T)]>);

impl<T: Copy> Recent<T> {
    /// `filler` is never returned, since no lexeme is empty.
    pub fn new(filler: T) -> Self {
        Self(vec![(Key::default(), filler); SLOTS].into())
    }

    #[inline(always)]
    pub fn get(&self, text: &[u8], lexeme: &Range<usize>) -> Option<T> {
        let key = Key::of(text, lexeme)?;
        let (held, value) = &self.0[key.slot()];
        key.equals(held).then_some(*value)
    }

    pub fn set(&mut self, text: &[u8], lexeme: &Range<usize>, value: T) {
        if let Some(key) = Key::of(text, lexeme) {
            self.0[key.slot()] = (key, value);
        }
    }
}

/// A short name, padded with zeros to a fixed number of words.
#[derive(Clone, Copy, Default)]
struct Key([u64; 3]);

impl Key {
    const SIZE: usize = size_of::<Self>();

    /// `None` if the lexeme is too long, or too near the end of `text` to be read in words.
    #[inline(always)]
    fn of(text: &[u8], lexeme: &Range<usize>) -> Option<Self> {
        /// A window on this has as many leading `0xff`s as one likes.
        static MASKS: [[u8; Key::SIZE]; 2] = [[0xff; Key::SIZE], [0; Key::SIZE]];
        let padding = Self::SIZE.checked_sub(lexeme.end - lexeme.start)?;
        let mask = Self::read(&MASKS.as_flattened()[padding..])?;
        let words = Self::read(text.get(lexeme.start..)?)?;
        Some(Self(std::array::from_fn(|at| words[at] & mask[at])))
    }

    #[inline(always)]
    fn read(bytes: &[u8]) -> Option<[u64; 3]> {
        let words: &[[u8; 8]; 3] = bytes.get(..Self::SIZE)?.as_chunks().0.first_chunk()?;
        Some(words.map(u64::from_le_bytes))
    }

    /// Word by word, since `==` would go through memory.
    #[inline(always)]
    fn equals(self, other: &Self) -> bool {
        (0..3).fold(0, |bits, at| bits | (self.0[at] ^ other.0[at])) == 0
    }

    /// Fibonacci hashing. A collision costs only a look in the interner.
    #[inline(always)]
    fn slot(self) -> usize {
        let [first, second, third] = self.0;
        let mixed = first ^ second.rotate_left(5) ^ third.rotate_left(10);
        (mixed.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (u64::BITS - SLOTS.ilog2())) as usize
    }
}
