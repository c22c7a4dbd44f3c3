//! Checked memory. Every object has bytes of its own, and every access finds its object first.
//!
//! The high half of a pointer is its object's identity. The object starts somewhere in the second
//! quarter of the low half, so a pointer can stray a gibibyte either way and still name it.
//! Identities count up, so a dangling pointer does not come to name a newer object. The table of
//! live objects is indexed by an identity's low bits; a new object skips the identities whose slot
//! is taken, so a lookup never probes.
//!
//! This file creates and destroys objects. `access` reads and writes them, `shadow` knows which of
//! their bits are uninitialized, and `leaks` finds those that nothing points at.

mod access;
mod kind;
mod leaks;
mod shadow;

use std::cell::Cell;
use std::collections::VecDeque;
use std::mem;
use std::ops::Range;

use super::code::{CodeIndex, RoutineId};
use super::fault::{Result, RuntimeFault};
use super::headroom::{self, GROWTH_STEP, zeros};
use super::value::Pointer;
pub use kind::{ObjectKind, ObjectRecord};
use shadow::Shadow;
pub use shadow::{Ending, UndefinedAccess, UninitBytes};

pub const OBJECT_LIMIT: u64 = 1 << 31;
const HEAP_LIMIT: u64 = 1 << 31;
/// What a heap block costs beyond its bytes, in the table and in Rust's allocator.
const BLOCK_OVERHEAD: u64 = 128;
/// What `malloc` promises, and what every object gets at least.
pub const ALIGNMENT: u64 = 16;
const LOWEST_START: u64 = 1 << 30;

/// How many dead objects are remembered, to say what a dangling pointer pointed at.
const DEAD_HEAP_RECORDS: usize = 1 << 18;
const DEAD_LOCAL_RECORDS: usize = 1 << 14;

#[derive(Default)]
struct MemoryObject {
    start: Pointer,
    bytes: Box<[u8]>,
    kind: ObjectKind,
    /// `None` if every bit is initialized and the object's block has not been left.
    shadow: Option<Box<Shadow>>,
}

pub struct Memory {
    /// A power of two long, and at most half full.
    table: Vec<MemoryObject>,
    live: usize,
    /// Counts up for each new object, whose identity is the low 32 bits of this.
    serial: u64,
    heap_used: u64,
    /// The system is known to have memory for the heap to grow to this.
    heap_assured: u64,
    /// The object that [`Self::hold`] writes to, once there is one, and its next free offset.
    held: Option<(Pointer, u64)>,
    dead_heap_objects: VecDeque<ObjectRecord>,
    dead_locals: VecDeque<ObjectRecord>,
    /// Whether objects get shadows.
    pub keeps_shadows: bool,
    /// The first undefined access in the current call of the library.
    undefined_access: Cell<Option<UndefinedAccess>>,
}

impl Memory {
    pub fn new() -> Self {
        Self {
            table: vacant_table(256),
            live: 0,
            serial: 0,
            heap_used: 0,
            heap_assured: GROWTH_STEP,
            held: None,
            dead_heap_objects: VecDeque::new(),
            dead_locals: VecDeque::new(),
            keeps_shadows: false,
            undefined_access: Cell::new(None),
        }
    }

    /// Makes an object that belongs to the C library or to the machine itself.
    pub fn create_internal(&mut self, bytes: impl Into<Box<[u8]>>) -> Pointer {
        self.create(bytes.into(), ALIGNMENT, ObjectKind::Library)
    }

    /// Makes an object of `bytes`, of which there are at most [`OBJECT_LIMIT`].
    pub fn create(&mut self, bytes: Box<[u8]>, align: u64, kind: ObjectKind) -> Pointer {
        self.live += 1;
        if self.live * 2 > self.table.len() {
            self.grow();
        }
        let slot = loop {
            self.serial += 1;
            let slot = self.slot(self.serial << 32);
            // Null has the identity 0.
            if self.table[slot].kind == ObjectKind::Vacant && self.serial as u32 != 0 {
                break slot;
            }
        };
        // Scattered starts suit programs that hash addresses, and make it unlikely that a pointer
        // which has strayed into another identity lands inside that object.
        let scatter = self.serial.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 34;
        let start = (self.serial << 32) | LOWEST_START | (scatter & !(align.max(ALIGNMENT) - 1));
        self.table[slot] = MemoryObject {
            start,
            bytes,
            kind,
            shadow: None,
        };
        start
    }

    /// Gives a live object a new identity, so that pointers to it dangle.
    pub fn renew(&mut self, start: Pointer, align: u64, at: CodeIndex) -> Pointer {
        let object = self.object_mut(start);
        let kind = object.kind;
        let shadow = object.shadow.take();
        let bytes = self.destroy(start, at);
        let renewed = self.create(bytes, align, kind);
        self.object_mut(renewed).shadow = shadow;
        renewed
    }

    /// Makes all of a live object uninitialized. The bytes themselves stay as they are.
    pub fn uninitialize(&mut self, start: Pointer) {
        if !self.keeps_shadows {
            return;
        }
        let object = self.object_mut(start);
        if !object
            .shadow
            .as_mut()
            .is_some_and(|shadow| shadow.reset(object.kind))
        {
            object.shadow = Shadow::all_uninit(object.bytes.len(), object.kind);
        }
    }

    /// Records that control has left a live object's block, or with `None` that it is back.
    pub fn set_ending(&mut self, start: Pointer, ending: Option<Ending>) {
        let object = self.object_mut(start);
        if let Some(shadow) = object.made_shadow() {
            shadow.ending = ending;
        }
        object.drop_idle_shadow();
    }

    /// Ends the life of the live object that starts at `start`, and gives up its bytes.
    pub fn destroy(&mut self, start: Pointer, at: CodeIndex) -> Box<[u8]> {
        let slot = self.slot(start);
        let object = mem::take(&mut self.table[slot]);
        self.live -= 1;
        let (dead, limit) = match object.kind {
            ObjectKind::Heap(_) | ObjectKind::Stream(_) => {
                (&mut self.dead_heap_objects, DEAD_HEAP_RECORDS)
            }
            _ => (&mut self.dead_locals, DEAD_LOCAL_RECORDS),
        };
        if dead.len() == limit {
            dead.pop_front();
        }
        dead.push_back(object.record(Some(at)));
        object.bytes
    }

    /// Makes a block of zeros on the heap, unless that would pass its limit or the system's.
    pub fn allocate(&mut self, size: u64, align: u64, at: CodeIndex) -> Option<Pointer> {
        self.heap_used = self.heap_used_after(BLOCK_OVERHEAD.checked_add(size)?)?;
        Some(self.create(zeros(size), align, ObjectKind::Heap(at)))
    }

    /// Resizes a block. It always moves, so that a pointer kept from before is always caught.
    pub fn reallocate(
        &mut self,
        block: Pointer,
        size: u64,
        at: CodeIndex,
    ) -> Result<Option<Pointer>> {
        let old_size = self.block_size(block)?;
        let growth = size.saturating_sub(old_size);
        if self.heap_used_after(growth).is_none() {
            return Ok(None);
        }
        self.heap_used = self.heap_used - old_size + size;
        let kind = ObjectKind::Heap(at);
        let keeps_shadows = self.keeps_shadows;
        let object = self.object_mut(block);
        if keeps_shadows && growth > 0 {
            object.made_shadow();
        }
        let shadow = object.shadow.take();
        let mut bytes = self.destroy(block, at).into_vec();
        bytes.reserve_exact(growth as usize);
        bytes.resize(size as usize, 0);
        let moved = self.create(bytes.into(), ALIGNMENT, kind);
        self.object_mut(moved).shadow =
            shadow.and_then(|shadow| shadow.resized(size as usize, kind));
        Ok(Some(moved))
    }

    pub fn free(&mut self, block: Pointer, at: CodeIndex) -> Result<()> {
        self.heap_used -= self.block_size(block)? + BLOCK_OVERHEAD;
        self.heap_assured = self.heap_assured.min(self.heap_used + 2 * GROWTH_STEP);
        self.destroy(block, at);
        Ok(())
    }

    /// Puts a library function's struct or `long double` result in a ring buffer, and returns its
    /// address. It lasts for well over a hundred more calls of this.
    pub fn hold(&mut self, bytes: &[u8]) -> Pointer {
        const SIZE: u64 = 8192;
        let (start, mut offset) = match self.held {
            Some(held) => held,
            None => (self.create_internal(zeros(SIZE)), 0),
        };
        if offset + bytes.len() as u64 > SIZE {
            offset = 0;
        }
        self.initialize(start, offset, bytes);
        self.held = Some((start, offset + bytes.len() as u64));
        start + offset
    }

    /// Writes the initial value of a live object, even a read-only one.
    pub fn initialize(&mut self, start: Pointer, offset: u64, bytes: &[u8]) {
        let object = self.object_mut(start);
        let offset = offset as usize;
        object.bytes[offset..][..bytes.len()].copy_from_slice(bytes);
        object.set_initialized(offset..offset + bytes.len());
    }

    /// The kind of the live object that starts exactly at `start`.
    pub fn kind(&self, start: Pointer) -> ObjectKind {
        match &self.table[self.slot(start)] {
            object if object.start == start => object.kind,
            _ => ObjectKind::Vacant,
        }
    }

    pub fn function_at(&self, pointer: Pointer) -> Result<RoutineId> {
        match self.kind(pointer) {
            ObjectKind::Function(routine) => Ok(routine),
            _ => Err(RuntimeFault::Call(pointer).into()),
        }
    }

    /// Whether `address` is just past the last byte of a live object.
    pub fn is_at_end(&self, address: Pointer) -> bool {
        let object = &self.table[self.slot(address)];
        object.kind != ObjectKind::Vacant && address == object.start + object.bytes.len() as u64
    }

    /// The object whose identity `address` has, if it lives or is still remembered.
    pub fn find(&self, address: Pointer) -> Option<ObjectRecord> {
        let live = self.table[self.slot(address)].record(None);
        let dead = self
            .dead_heap_objects
            .iter()
            .chain(&self.dead_locals)
            .copied();
        std::iter::once(live).chain(dead).find(|record| {
            record.kind != ObjectKind::Vacant && identity(record.start) == identity(address)
        })
    }

    /// Whether `address` could be in an object that died too long ago to be remembered.
    pub fn may_be_forgotten(&self, address: Pointer) -> bool {
        let forgetting = self.dead_heap_objects.len() == DEAD_HEAP_RECORDS
            || self.dead_locals.len() == DEAD_LOCAL_RECORDS;
        forgetting && self.has_issued(address)
    }

    /// Whether two pointers belong to different objects, living or dead.
    pub fn are_unrelated(&self, left: Pointer, right: Pointer) -> bool {
        identity(left) != identity(right) && self.has_issued(left) && self.has_issued(right)
    }

    fn has_issued(&self, address: Pointer) -> bool {
        (1..=self.serial).contains(&identity(address).into())
            && u64::from(address as u32) >= LOWEST_START
    }

    #[inline(always)]
    fn slot(&self, address: Pointer) -> usize {
        identity(address) as usize & (self.table.len() - 1)
    }

    /// What is in the slot of `address`, which may be another object or none.
    #[inline(always)]
    fn object(&self, address: Pointer) -> &MemoryObject {
        &self.table[self.slot(address)]
    }

    #[inline(always)]
    fn object_mut(&mut self, address: Pointer) -> &mut MemoryObject {
        let slot = self.slot(address);
        &mut self.table[slot]
    }

    fn block_size(&self, block: Pointer) -> Result<u64> {
        match self.kind(block) {
            ObjectKind::Heap(_) => Ok(self.tail(block).len() as u64),
            _ => Err(RuntimeFault::Free(block).into()),
        }
    }

    /// Whether the system could give `size` more bytes, and a step's worth of small objects.
    pub fn can_grow_by(&self, size: u64) -> bool {
        let most_live = self.live + (GROWTH_STEP / 64) as usize;
        let table_grows = most_live * 2 > self.table.len();
        let larger_table = (most_live * 2).next_power_of_two() * size_of::<MemoryObject>();
        headroom::has_room(size + GROWTH_STEP + if table_grows { larger_table as u64 } else { 0 })
    }

    /// What the heap would take after `growth`, if there is room for that.
    fn heap_used_after(&mut self, growth: u64) -> Option<u64> {
        let used = self
            .heap_used
            .checked_add(growth)
            .filter(|&used| used <= HEAP_LIMIT)?;
        if used > self.heap_assured {
            if self.keeps_shadows && !self.can_grow_by(growth) {
                self.give_up_shadows();
            }
            self.heap_assured = self.can_grow_by(growth).then_some(used + GROWTH_STEP)?;
        }
        Some(used)
    }

    /// Stops tracking uninitialized bits, to leave the last of the memory to the program.
    #[cold]
    fn give_up_shadows(&mut self) {
        self.keeps_shadows = false;
        self.table
            .iter_mut()
            .for_each(|object| object.shadow = None);
    }

    /// Doubles the table. Identities in different slots still differ with one bit more, so none
    /// collide.
    #[cold]
    fn grow(&mut self) {
        let larger = vacant_table(self.table.len() * 2);
        for object in mem::replace(&mut self.table, larger) {
            if object.kind != ObjectKind::Vacant {
                let slot = self.slot(object.start);
                self.table[slot] = object;
            }
        }
    }
}

impl MemoryObject {
    /// The object's shadow, which is made if need be. `None` if there is no memory for it.
    fn made_shadow(&mut self) -> Option<&mut Shadow> {
        if self.shadow.is_none() {
            self.shadow = Shadow::all_initialized(self.bytes.len(), self.kind);
        }
        self.shadow.as_deref_mut()
    }

    #[inline(always)]
    fn set_initialized(&mut self, range: Range<usize>) {
        if let Some(shadow) = &mut self.shadow {
            shadow.set_initialized(range);
            self.drop_idle_shadow();
        }
    }

    #[inline]
    fn drop_idle_shadow(&mut self) {
        self.shadow.take_if(|shadow| shadow.is_idle());
    }

    fn record(&self, ended: Option<CodeIndex>) -> ObjectRecord {
        ObjectRecord {
            start: self.start,
            size: self.bytes.len() as u32,
            kind: self.kind,
            ended,
        }
    }
}

#[inline(always)]
fn identity(address: Pointer) -> u32 {
    (address >> 32) as u32
}

fn vacant_table(length: usize) -> Vec<MemoryObject> {
    std::iter::repeat_with(MemoryObject::default)
        .take(length)
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn block(memory: &mut Memory, size: u64) -> Pointer {
        memory.allocate(size, ALIGNMENT, 0).unwrap()
    }

    #[test]
    fn a_dangling_pointer_stays_dead_while_its_slot_is_reused() {
        let mut memory = Memory::new();
        let dead = block(&mut memory, 8);
        assert!(memory.free(dead, 0).is_ok());
        for _ in 0..10_000 {
            let newer = block(&mut memory, 8);
            assert!(memory.load_u64(dead).is_err());
            assert!(memory.free(newer, 0).is_ok());
        }
        assert_eq!(memory.table.len(), 256);
    }

    #[test]
    fn objects_outlive_growth_and_the_wrapping_of_identities() {
        let mut memory = Memory::new();
        let dead = block(&mut memory, 8);
        assert!(memory.free(dead, 0).is_ok());
        let first = block(&mut memory, 8);
        memory.serial = u64::from(u32::MAX) - 500;
        let mut blocks = vec![first];
        blocks.extend((0..1000).map(|_| block(&mut memory, 8)));
        for &block in &blocks {
            assert!(memory.store_u64(block, block).is_ok());
        }
        for &block in &blocks {
            assert_eq!(memory.load_u64(block).ok(), Some(block));
        }
        assert!(memory.load_u64(dead).is_err());
        assert!(memory.load_u64(0).is_err());
    }

    #[test]
    fn freeing_makes_room_under_the_limit() {
        let mut memory = Memory::new();
        let half = block(&mut memory, HEAP_LIMIT / 2);
        assert_eq!(memory.allocate(HEAP_LIMIT / 2, ALIGNMENT, 0), None);
        assert_eq!(memory.allocate(u64::MAX, ALIGNMENT, 0), None);
        assert!(memory.free(half, 0).is_ok());
        assert!(memory.allocate(HEAP_LIMIT / 2, ALIGNMENT, 0).is_some());
    }
}
