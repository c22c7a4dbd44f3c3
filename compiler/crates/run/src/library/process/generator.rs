//! The pseudo-random numbers of `rand`.

use std::collections::VecDeque;

/// glibc's generator: each number is the sum of those 3 and 31 before it.
pub struct Random {
    latest: VecDeque<u32>,
}

impl Random {
    pub fn new(seed: u32) -> Self {
        let successor = |&number: &u32| {
            let product = 16807 * i64::from(number as i32);
            Some(product.rem_euclid(i32::MAX.into()) as u32)
        };
        let first = std::iter::successors(Some(seed.max(1)), successor);
        let mut random = Self {
            latest: first.take(31).collect(),
        };
        random.latest.rotate_left(3);
        for _ in 0..310 {
            random.next();
        }
        random
    }

    pub fn next(&mut self) -> i32 {
        let number = self.latest[0].wrapping_add(self.latest[28]);
        self.latest.pop_front();
        self.latest.push_back(number);
        (number >> 1) as i32
    }
}

/// The 48-bit linear congruential generator of POSIX's `drand48`.
#[derive(Default)]
pub struct Random48(u64);

impl Random48 {
    pub fn new(seed: u32) -> Self {
        Self(u64::from(seed) << 16 | 0x330e)
    }

    pub fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_mul(0x5_deec_e66d).wrapping_add(11) % (1 << 48);
        self.0
    }
}
