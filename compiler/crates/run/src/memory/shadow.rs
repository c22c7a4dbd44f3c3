//! An object's shadow: which of its bits are uninitialized, and which object they came from.
//!
//! There is a bit for each bit, as a bit-field can be initialized while its neighbours are not.
//! Most objects are soon written in full, and then lose their shadows, so that using them costs
//! nothing more.

use std::ops::Range;

use smallvec::SmallVec;

use super::kind::ObjectKind;
use crate::code::CodeIndex;
use crate::headroom;
use crate::value::Pointer;

/// A shadow up to this size is cheap to make again.
const SMALL: usize = 256;
/// From this size, memory is checked for before a shadow is made.
const LARGE: usize = 1 << 20;
/// How many runs of bytes from other sources are remembered.
const MOST_COPIES: usize = 16;

pub struct Shadow {
    /// Each byte's uninitialized bits, exclusive-or `flip`. So a new shadow is zeros whichever way it
    /// starts, and takes no real memory until it is written.
    bits: SmallVec<[u8; 24]>,
    flip: u8,
    uninit_bytes: u32,
    /// From here on, `bits` is still zeros.
    changed_end: u32,
    /// The object that the uninitialized bits came from. `copies` has the ranges that came from
    /// others, newest last.
    source: ObjectKind,
    copies: Vec<(Range<u32>, ObjectKind)>,
    pub ending: Option<Ending>,
}

/// How control left the block of an object that is still there.
#[derive(Clone, Copy)]
pub struct Ending {
    pub at: CodeIndex,
    /// How many calls were in progress, counting the one that owns the object.
    pub depth: u32,
}

/// The uninitialized bits of some bytes, on their way to another place.
pub struct UninitBytes {
    pub bits: SmallVec<[u8; 64]>,
    pub source: ObjectKind,
}

/// Undefined behaviour in a library function's use of memory.
#[derive(Clone, Copy)]
pub enum UndefinedAccess {
    ReadUninit(ObjectKind),
    /// It has used an object that has an [`Ending`].
    UsedEnded(Pointer),
    /// It has copied between ranges that share this many bytes.
    Overlap(u64),
}

impl Shadow {
    pub fn all_uninit(size: usize, source: ObjectKind) -> Option<Box<Self>> {
        let mut shadow = Self::all_initialized(size, source)?;
        (shadow.flip, shadow.uninit_bytes) = (u8::MAX, size as u32);
        Some(shadow)
    }

    /// `None` if there is no memory for it, and the object then counts as initialized.
    pub fn all_initialized(size: usize, source: ObjectKind) -> Option<Box<Self>> {
        has_room(size).then(|| {
            Box::new(Self {
                bits: smallvec::smallvec![0; size],
                flip: 0,
                uninit_bytes: 0,
                changed_end: 0,
                source,
                copies: Vec::new(),
                ending: None,
            })
        })
    }

    /// Whether the shadow can be dropped. A large one that was added to an initialized object is
    /// kept, as it is likely to be needed again.
    #[inline]
    pub fn is_idle(&self) -> bool {
        self.uninit_bytes == 0
            && self.ending.is_none()
            && (self.flip != 0 || self.bits.len() <= SMALL)
    }

    /// Whether `N` bytes are all initialized, in an object whose block has not been left.
    #[inline(always)]
    pub fn is_plain<const N: usize>(&self, offset: usize) -> bool {
        let bits = self.bits.get(offset..offset + N);
        bits.is_some_and(|bits| *bits == [self.flip; N]) && self.ending.is_none()
    }

    /// The source of the first uninitialized bit in `range`, if there is one.
    pub fn first_source(&self, range: Range<usize>) -> Option<ObjectKind> {
        if self.uninit_bytes == 0 {
            return None;
        }
        let mut bits = self.bits[range.clone()].iter();
        let offset = (range.start + bits.position(|&byte| byte != self.flip)?) as u32;
        let copy = self.copies.iter().rfind(|copy| copy.0.contains(&offset));
        Some(copy.map_or(self.source, |copy| copy.1))
    }

    /// `None` if all of `range` is initialized.
    pub fn read(&self, range: Range<usize>) -> Option<UninitBytes> {
        let source = self.first_source(range.clone())?;
        let mut bits = has_room(range.len()).then(|| SmallVec::from_slice(&self.bits[range]))?;
        bits.iter_mut().for_each(|byte| *byte ^= self.flip);
        Some(UninitBytes { bits, source })
    }

    #[inline(always)]
    pub fn set_initialized(&mut self, range: Range<usize>) {
        if self.uninit_bytes == 0 {
            return;
        }
        self.changed_end = self.changed_end.max(range.end as u32);
        let bits = &mut self.bits[range];
        let flip = self.flip;
        self.uninit_bytes -= bits.iter().filter(|&&byte| byte != flip).count() as u32;
        bits.fill(flip);
    }

    pub fn write(&mut self, offset: usize, uninit: &UninitBytes) {
        let range = offset..offset + uninit.bits.len();
        self.set_initialized(range.clone());
        self.record_source(range.clone(), uninit.source);
        self.changed_end = self.changed_end.max(range.end as u32);
        for (bits, &new) in self.bits[range].iter_mut().zip(&uninit.bits) {
            *bits = new ^ self.flip;
            self.uninit_bytes += u32::from(new != 0);
        }
    }

    /// Makes every bit uninitialized again, clearing only the part that was written. Returns false
    /// if the shadow began as initialized, and so must be replaced.
    pub fn reset(&mut self, source: ObjectKind) -> bool {
        if self.flip == 0 {
            return false;
        }
        self.bits[..self.changed_end as usize].fill(0);
        (self.uninit_bytes, self.changed_end) = (self.bits.len() as u32, 0);
        (self.source, self.ending) = (source, None);
        self.copies.clear();
        true
    }

    /// The shadow of the same block after `realloc`, which is the `source` of any new bytes.
    pub fn resized(mut self: Box<Self>, size: usize, source: ObjectKind) -> Option<Box<Self>> {
        let old_size = self.bits.len();
        if size < old_size {
            self.set_initialized(size..old_size);
        } else if size > old_size {
            self.bits.try_reserve_exact(size - old_size).ok()?;
            self.record_source(old_size..size, source);
            self.uninit_bytes += (size - old_size) as u32;
        }
        self.bits.resize(size, !self.flip);
        self.changed_end = size as u32;
        Some(self)
    }

    /// Records where the uninitialized bits that are about to go in `range` came from.
    fn record_source(&mut self, range: Range<usize>, source: ObjectKind) {
        let range = range.start as u32..range.end as u32;
        if self.uninit_bytes == 0 {
            self.source = source;
            self.copies.clear();
        }
        match self.copies.last_mut() {
            None if source == self.source => {}
            Some((last, its))
                if *its == source && last.end >= range.start && range.end >= last.start =>
            {
                *last = last.start.min(range.start)..last.end.max(range.end);
            }
            _ => {
                if self.copies.len() == MOST_COPIES {
                    self.copies.remove(0);
                }
                self.copies.push((range, source));
            }
        }
    }
}

fn has_room(size: usize) -> bool {
    size < LARGE || headroom::has_room(size as u64)
}
