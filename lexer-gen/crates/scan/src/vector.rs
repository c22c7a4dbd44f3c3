//! Comparing many bytes at once. Every x86-64 processor has the SSE2 that this needs, and other
//! processors get the same results from arithmetic on words.

/// How many bytes have a bit each in one mask.
pub(crate) const WIDTH: usize = u64::BITS as usize;

/// The offset of the first byte that is one of `wanted`, or else the length of `text`.
#[inline]
pub(crate) fn find_any(wanted: [u8; 3], text: &[u8]) -> usize {
    let (chunks, rest) = text.as_chunks();
    for (index, chunk) in chunks.iter().enumerate() {
        if let mask @ 1.. = equal_to_any(wanted, chunk) {
            return index * WIDTH + mask.trailing_zeros() as usize;
        }
    }
    let others = rest.iter().take_while(|byte| !wanted.contains(byte));
    chunks.len() * WIDTH + others.count()
}

/// A mask whose bit `n` says whether `bytes[n]` is one of `wanted`.
#[inline]
pub(crate) fn equal_to_any<const N: usize>(wanted: [u8; N], bytes: &[u8; WIDTH]) -> u64 {
    cfg_select! {
        all(target_arch = "x86_64", target_feature = "sse2") => with_sse2(wanted, bytes),
        _ => with_words(wanted, bytes),
    }
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[expect(unsafe_code, reason = "safe Rust can't ask for a vector's mask")]
#[inline]
fn with_sse2<const N: usize>(wanted: [u8; N], bytes: &[u8; WIDTH]) -> u64 {
    use std::arch::x86_64::*;
    let mut mask = 0;
    for (index, chunk) in bytes.as_chunks::<16>().0.iter().enumerate() {
        // SAFETY: the `cfg` ensures SSE2, and the one load reads the 16 bytes of `chunk`.
        let bits = unsafe {
            let vector = _mm_loadu_si128(chunk.as_ptr().cast());
            let mut equal = _mm_setzero_si128();
            for byte in wanted {
                equal = _mm_or_si128(equal, _mm_cmpeq_epi8(vector, _mm_set1_epi8(byte as i8)));
            }
            _mm_movemask_epi8(equal)
        };
        mask |= u64::from(bits as u16) << (16 * index);
    }
    mask
}

#[cfg(any(test, not(all(target_arch = "x86_64", target_feature = "sse2"))))]
#[inline]
fn with_words<const N: usize>(wanted: [u8; N], bytes: &[u8; WIDTH]) -> u64 {
    const LOW_BITS: u64 = u64::from_le_bytes([0x7f; 8]);
    /// Multiplying by this gathers the top bit of every byte in the top byte.
    const GATHER: u64 = 0x0002_0408_1020_4081;
    let mut mask = 0;
    for (index, &chunk) in bytes.as_chunks().0.iter().enumerate() {
        let mut equal = 0;
        for byte in wanted {
            let difference = u64::from_le_bytes(chunk) ^ u64::from_le_bytes([byte; 8]);
            equal |= !(((difference & LOW_BITS) + LOW_BITS) | difference | LOW_BITS);
        }
        mask |= equal.wrapping_mul(GATHER) >> 56 << (8 * index);
    }
    mask
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn vectors_and_words_find_the_same_bytes() {
        for seed in 0..=u8::MAX {
            let bytes = std::array::from_fn(|at| seed.wrapping_mul(at as u8) ^ seed >> 3);
            for wanted in [[0; 3], [0x80, 0x7f, 0xff], [seed, 1, bytes[63]]] {
                let found = (0..WIDTH).filter(|&at| wanted.contains(&bytes[at]));
                let expected: u64 = found.map(|at| 1 << at).sum();
                assert_eq!(with_words(wanted, &bytes), expected);
                assert_eq!(equal_to_any(wanted, &bytes), expected);
            }
        }
    }
}
