//! Rust aborts when an allocation fails, as it may under `ulimit -v`. So the program's heap and
//! stack check that there is room before they grow.

/// The heap and the stack ask for room this much at a time.
pub const GROWTH_STEP: u64 = 4 << 20;
/// What is left over for the interpreter's own buffers, and for reporting a fault.
const RESERVE: u64 = 16 << 20;

/// The library's own copy of up to this much of the program's data comes out of the reserve.
pub const SMALL_COPY: u64 = 1 << 20;

/// Whether the library can make its own copy of `size` bytes, in a vector that may double.
pub fn can_copy(size: usize) -> bool {
    size as u64 <= SMALL_COPY || has_room(3 * size as u64)
}

/// Whether the allocator could give `size` more bytes now.
pub fn has_room(size: u64) -> bool {
    let mut trial = Vec::<u8>::new();
    let size = to_usize(size.saturating_add(RESERVE));
    let result = trial.try_reserve_exact(size);
    // An allocation that nothing uses may be optimized away.
    std::hint::black_box(&trial);
    result.is_ok()
}

/// A block of zeros. The system maps a large one without touching its pages.
pub fn zeros(size: u64) -> Box<[u8]> {
    const FEW: [u8; 1024] = [0; 1024];
    // Allocators have a quicker path for small blocks that they need not clear.
    match FEW.get(..size as usize) {
        Some(few) => few.into(),
        None => vec![0; size as usize].into(),
    }
}

/// One of the program's sizes or offsets, as an index. Where `usize` has 32 bits, as in WebAssembly,
/// a cast could wrap it into range, so this saturates.
#[inline(always)]
pub fn to_usize(number: u64) -> usize {
    usize::try_from(number).unwrap_or(usize::MAX)
}
