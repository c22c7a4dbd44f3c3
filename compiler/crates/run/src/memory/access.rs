//! Reads and writes objects, checking their bounds and updating their shadows.
//!
//! The machine's inner loop uses the `plain` forms, which return `None` if anything is wrong. The
//! others say what is wrong: by a fault, or by noting an [`UndefinedAccess`] and going on.

use std::ops::Range;

use super::kind::ObjectKind;
use super::shadow::{Ending, UndefinedAccess, UninitBytes};
use super::{Memory, MemoryObject};
use crate::fault::{AccessKind, Result, bad_access};
use crate::headroom::to_usize;
use crate::value::Pointer;

/// The fast paths.
impl Memory {
    #[inline(always)]
    pub fn load_plain<const N: usize>(&self, address: Pointer) -> Option<[u8; N]> {
        let object = self.object(address);
        let offset = object.offset_of(address);
        let bytes = object.bytes.get(offset..offset.wrapping_add(N))?;
        if let Some(shadow) = &object.shadow
            && !shadow.is_plain::<N>(offset)
        {
            return None;
        }
        Some(std::array::from_fn(|index| bytes[index]))
    }

    #[inline(always)]
    pub fn store_plain<const N: usize>(&mut self, address: Pointer, value: [u8; N]) -> Option<()> {
        let object = self.object_mut(address);
        let offset = object.offset_of(address);
        if object.is_read_only() {
            return None;
        }
        let bytes = object.bytes.get_mut(offset..offset.wrapping_add(N))?;
        bytes.copy_from_slice(&value);
        match object.shadow {
            Some(_) => object.note_store::<N>(offset),
            None => Some(()),
        }
    }

    /// Whether `address` is in no object that has a shadow.
    pub fn is_plain(&self, address: Pointer) -> bool {
        self.object(address).shadow.is_none()
    }
}

/// Reading.
impl Memory {
    pub fn load<const N: usize>(&self, base: Pointer, address: Pointer) -> Result<[u8; N]> {
        let Some(&bytes) = self.tail(address).first_chunk() else {
            return Err(bad_access(base, address, N as u64, AccessKind::Read));
        };
        self.note_read(address, N as u64);
        Ok(bytes)
    }

    pub fn load_u64(&self, address: Pointer) -> Result<u64> {
        self.load(address, address).map(u64::from_le_bytes)
    }

    pub fn load_i32(&self, address: Pointer) -> Result<i32> {
        self.load(address, address).map(i32::from_le_bytes)
    }

    /// Reads bytes that must all be initialized.
    pub fn bytes(&self, address: Pointer, length: u64) -> Result<&[u8]> {
        self.note_read(address, length);
        self.peek(address, length)
    }

    /// Reads bytes that may be uninitialized. A `length` of 0 succeeds at any address, null
    /// included.
    pub fn peek(&self, address: Pointer, length: u64) -> Result<&[u8]> {
        let bytes = self.tail(address).get(..to_usize(length));
        bytes.ok_or_else(|| bad_access(address, address, length, AccessKind::Read))
    }

    /// The bytes from `address` to the end of its object: none, if it is in no object.
    /// A caller whose result depends on some of them tells [`Self::note_read`].
    #[inline(always)]
    pub fn tail(&self, address: Pointer) -> &[u8] {
        let object = self.object(address);
        (object.bytes.get(object.offset_of(address)..)).unwrap_or_default()
    }
}

/// Writing.
impl Memory {
    pub fn store<const N: usize>(
        &mut self,
        base: Pointer,
        address: Pointer,
        value: [u8; N],
    ) -> Result<()> {
        let Ok(bytes) = self.bytes_mut(address, N as u64) else {
            return Err(bad_access(base, address, N as u64, AccessKind::Write));
        };
        bytes.copy_from_slice(&value);
        Ok(())
    }

    pub fn store_u64(&mut self, address: Pointer, value: u64) -> Result<()> {
        self.store(address, address, value.to_le_bytes())
    }

    pub fn store_i32(&mut self, address: Pointer, value: i32) -> Result<()> {
        self.store(address, address, value.to_le_bytes())
    }

    pub fn write(&mut self, address: Pointer, bytes: &[u8]) -> Result<()> {
        self.bytes_mut(address, bytes.len() as u64)?
            .copy_from_slice(bytes);
        Ok(())
    }

    /// Bytes for the caller to overwrite. They all count as initialized from now on.
    #[inline]
    pub fn bytes_mut(&mut self, address: Pointer, length: u64) -> Result<&mut [u8]> {
        let range = self.writable(address, length)?;
        self.note_ending(address);
        let object = self.object_mut(address);
        object.set_initialized(range.clone());
        Ok(&mut object.bytes[range])
    }

    /// Checks that some bytes could be written, and gives their place in their object.
    #[inline]
    pub fn writable(&self, address: Pointer, length: u64) -> Result<Range<usize>> {
        let object = self.object(address);
        match object.range_of(address, length) {
            _ if length == 0 => Ok(0..0),
            Some(range) if !object.is_read_only() => Ok(range),
            _ => Err(bad_access(address, address, length, AccessKind::Write)),
        }
    }

    /// Copies bytes, and which of their bits are uninitialized. The two ranges may overlap.
    pub fn copy(&mut self, target: Pointer, source: Pointer, length: u64) -> Result<()> {
        self.peek(source, length)?;
        let to = self.writable(target, length)?;
        if length == 0 {
            return Ok(());
        }
        let slots = [self.slot(target), self.slot(source)];
        let from = self.table[slots[1]].offset_of(source);
        let from = from..from + to_usize(length);
        match self.table.get_disjoint_mut(slots) {
            Ok([target, source]) => target.bytes[to.clone()].copy_from_slice(&source.bytes[from]),
            Err(_) => self.table[slots[0]].bytes.copy_within(from, to.start),
        }
        self.note_ending(source);
        self.note_ending(target);
        match self.uninit_bytes(source, length) {
            Some(uninit) => self.set_uninit(target, &uninit),
            None => self.table[slots[0]].set_initialized(to),
        }
        Ok(())
    }
}

/// Shadows.
impl Memory {
    /// `None` if the bytes are all initialized, or are not all in one object.
    #[inline]
    pub fn uninit_bytes(&self, address: Pointer, length: u64) -> Option<UninitBytes> {
        let object = self.object(address);
        (object.shadow.as_ref()?).read(object.range_of(address, length)?)
    }

    pub fn set_uninit(&mut self, address: Pointer, uninit: &UninitBytes) {
        let object = self.object_mut(address);
        if let Some(range) = object.range_of(address, uninit.bits.len() as u64)
            && let Some(shadow) = object.made_shadow()
        {
            shadow.write(range.start, uninit);
        }
    }

    /// How the block of the object that holds `address` was left, if it has been.
    #[inline]
    pub fn ending(&self, address: Pointer) -> Option<Ending> {
        let object = self.object(address);
        (object.shadow.as_ref()?.ending).filter(|_| object.range_of(address, 1).is_some())
    }

    /// The library's result depends on the values of these bytes.
    #[inline]
    pub fn note_read(&self, address: Pointer, length: u64) {
        let object = self.object(address);
        if let Some(shadow) = &object.shadow
            && let Some(range) = object.range_of(address, length)
        {
            self.note_ending(address);
            if let Some(source) = shadow.first_source(range) {
                self.note(UndefinedAccess::ReadUninit(source));
            }
        }
    }

    /// The library reads one of these ranges and writes the other, so they must be apart.
    pub fn note_overlap(&self, one: Pointer, length: u64, other: Pointer, other_length: u64) {
        let end = (one.saturating_add(length)).min(other.saturating_add(other_length));
        if end > one.max(other) {
            self.note(UndefinedAccess::Overlap(end - one.max(other)));
        }
    }

    #[inline]
    pub fn note_ending(&self, address: Pointer) {
        if self.ending(address).is_some() {
            self.note(UndefinedAccess::UsedEnded(address));
        }
    }

    /// Notes undefined behaviour for the machine to report. Only the first in a call is kept.
    pub fn note(&self, undefined_access: UndefinedAccess) {
        self.undefined_access
            .set(self.undefined_access.get().or(Some(undefined_access)));
    }

    #[inline]
    pub fn take_undefined_access(&self) -> Option<UndefinedAccess> {
        self.undefined_access.take()
    }
}

impl MemoryObject {
    /// An address with another object's identity gives a huge offset, so the bounds check catches
    /// that too.
    #[inline(always)]
    fn offset_of(&self, address: Pointer) -> usize {
        to_usize(address.wrapping_sub(self.start))
    }

    #[inline]
    fn range_of(&self, address: Pointer, length: u64) -> Option<Range<usize>> {
        let offset = self.offset_of(address);
        let end = offset.checked_add(to_usize(length))?;
        (end <= self.bytes.len()).then_some(offset..end)
    }

    #[inline(always)]
    fn is_read_only(&self) -> bool {
        matches!(self.kind, ObjectKind::ReadOnly(_))
    }

    /// `None` if the object's block has been left.
    #[inline(never)]
    fn note_store<const N: usize>(&mut self, offset: usize) -> Option<()> {
        match &self.shadow {
            Some(shadow) if shadow.is_plain::<N>(offset) => {}
            Some(shadow) if shadow.ending.is_some() => return None,
            _ => self.set_initialized(offset..offset + N),
        }
        Some(())
    }
}
