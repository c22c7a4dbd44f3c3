//! Asks the system to back the heap with large pages.
//!
//! A compilation is so short that its first touches of fresh memory, one page fault for each
//! 4 KiB, take a quarter of its time. A page of 2 MiB needs one fault. This is only advice:
//! where it is refused, or on other systems, memory is allocated as usual.

#[cfg(all(target_os = "linux", target_env = "gnu"))]
#[allow(unsafe_code)]
pub fn prefer_large_pages() {
    const PAGE: usize = 2 << 20;
    /// Address space, which costs nothing until it is used. Memory past it has small pages.
    const ROOM: usize = 512 << 20;
    /// A large page counts in full once a byte of it is touched. The heap of a usual unit ends
    /// in this range and is sparse there, so small pages keep its memory down.
    const SMALL_PAGES: std::ops::Range<usize> = 6 << 20..20 << 20;
    const GLIBC_DEFAULT_MMAP_MAX: i32 = 65_536;

    // SAFETY: the block is ours alone and is never read or written, and the advice changes no
    // byte of it. The settings only steer where glibc puts later blocks.
    unsafe {
        // Grow the heap itself, and do not let it shrink again.
        libc::mallopt(libc::M_TRIM_THRESHOLD, 2 * ROOM as i32);
        libc::mallopt(libc::M_MMAP_MAX, 0);
        let block = libc::malloc(ROOM);
        libc::mallopt(libc::M_MMAP_MAX, GLIBC_DEFAULT_MMAP_MAX);
        if block.is_null() {
            return;
        }
        let unaligned = block.addr().next_multiple_of(PAGE) - block.addr();
        let pages = block.byte_add(unaligned);
        for range in [0..SMALL_PAGES.start, SMALL_PAGES.end..ROOM - PAGE] {
            libc::madvise(
                pages.byte_add(range.start),
                range.len(),
                libc::MADV_HUGEPAGE,
            );
        }
        // Keep the part before the first large page, and give the rest to later allocations.
        std::hint::black_box(libc::realloc(block, unaligned.max(1)));
    }
}

#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
pub fn prefer_large_pages() {}
