//! Asks the system to back the heap with large pages.
//!
//! A compilation is so short that its first touches of fresh memory, one page fault for each
//! 4 KiB, take a quarter of its time. A page of 2 MiB needs one fault. This is only advice:
//! where it is refused, or on other systems, memory is allocated as usual.

/// Whether `ulimit -v` is in force, as under an autograder. Large pages and each thread's heap take
/// much more address space than memory, so neither is then used.
pub fn is_address_space_limited() -> bool {
    cfg_select! {
        target_os = "linux" => {
            use rustix::process::{Resource, getrlimit};
            getrlimit(Resource::As).current.is_some()
        }
        _ => false,
    }
}

#[cfg(all(target_os = "linux", target_env = "gnu"))]
pub use glibc::{prefer_large_pages, prefer_large_pages_on_thread};

#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
pub fn prefer_large_pages() {}

#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
pub fn prefer_large_pages_on_thread() {}

#[cfg(all(target_os = "linux", target_env = "gnu"))]
#[expect(unsafe_code, reason = "only the C library can advise on its heap")]
mod glibc {
    const PAGE: usize = 2 << 20;
    /// Address space, which costs nothing until it is used. Memory past it has small pages.
    const ROOM: usize = 512 << 20;
    /// Each other thread has a heap of its own, which starts at a multiple of this size.
    const THREAD_HEAP: usize = 64 << 20;
    const DEFAULT_MMAP_MAX: i32 = 65_536;

    pub fn prefer_large_pages() {
        // SAFETY: the settings only say that a heap grows in large steps, and is not to shrink again.
        unsafe {
            libc::mallopt(libc::M_TOP_PAD, THREAD_HEAP as i32);
            libc::mallopt(libc::M_TRIM_THRESHOLD, 2 * ROOM as i32);
        }
        grow_heap(ROOM);
    }

    pub fn prefer_large_pages_on_thread() {
        // A thread that has ended leaves its heap to the next, and that needs nothing more.
        let probe = Box::<[u8]>::new_uninit_slice(4096);
        if std::hint::black_box(probe.as_ptr()).addr() % THREAD_HEAP < PAGE {
            grow_heap(THREAD_HEAP - PAGE);
        }
    }

    /// Grows this thread's heap by `room`, so that its next allocations fall on large pages.
    fn grow_heap(room: usize) {
        // SAFETY: the block is ours alone and is never read or written, and the advice changes no
        // byte of it. The settings only steer where glibc puts a block.
        unsafe {
            libc::mallopt(libc::M_MMAP_MAX, 0);
            let block = libc::malloc(room);
            libc::mallopt(libc::M_MMAP_MAX, DEFAULT_MMAP_MAX);
            if block.is_null() {
                return;
            }
            let unaligned = block.addr().next_multiple_of(PAGE) - block.addr();
            libc::madvise(block.byte_add(unaligned), room - PAGE, libc::MADV_HUGEPAGE);
            // Keep the part before the first large page, and give the rest to later allocations.
            std::hint::black_box(libc::realloc(block, unaligned.max(1)));
        }
    }
}
