//! Checked memory. Every object has bytes of its own, and every access finds its object first.
//!
//! The high half of a pointer is its object's identity. The object starts somewhere in the second
//! quarter of the low half, so a pointer can stray a gibibyte either way and still name it.
//! Identities count up, so a dangling pointer does not come to name a newer object. The table
//! of live objects is indexed by an identity's low bits; a new object skips the identities whose
//! slot is taken, so a lookup never probes.

use std::collections::VecDeque;
use std::mem;

use super::code::{CodeIndex, RoutineId, VariableId};
use super::fault::{AccessKind, Result, RuntimeFault, bad_access};
use super::host::{self, GROWTH_STEP, zeros};
use super::value::Pointer;

pub const OBJECT_LIMIT: u64 = 1 << 31;
const HEAP_LIMIT: u64 = 1 << 31;
/// What a heap block costs beyond its bytes, in the table and in the host's allocator.
const BLOCK_OVERHEAD: u64 = 128;
/// What `malloc` promises, and what every object gets at least.
pub const ALIGNMENT: u64 = 16;
const LOWEST_START: u64 = 1 << 30;

/// How many dead objects are remembered, to say what a dangling pointer pointed at.
const DEAD_HEAP_RECORDS: usize = 1 << 18;
const DEAD_LOCAL_RECORDS: usize = 1 << 14;

/// What an object is, and where it came from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum ObjectOrigin {
    /// No object: an empty slot of the table.
    #[default]
    Vacant,
    Static(VariableId),
    ReadOnly(VariableId),
    Local(VariableId),
    VariableLength(CodeIndex),
    Alloca(CodeIndex),
    Heap(CodeIndex),
    /// The extra arguments of a variadic call.
    VariadicArguments,
    Function(RoutineId),
    Stream(u32),
    CommandLine,
    Library,
}

#[derive(Default)]
struct MemoryObject {
    start: Pointer,
    bytes: Box<[u8]>,
    origin: ObjectOrigin,
}

/// What is known of an object, living or dead.
#[derive(Clone, Copy, Debug)]
pub struct ObjectRecord {
    pub start: Pointer,
    pub size: u32,
    pub origin: ObjectOrigin,
    /// The instruction that ended its life.
    pub ended: Option<CodeIndex>,
}

pub struct Memory {
    /// A power of two long, and at most half full.
    table: Vec<MemoryObject>,
    live: usize,
    /// Counts up for each new object, whose identity is the low 32 bits of this.
    serial: u64,
    heap_used: u64,
    /// The host is known to have room for the heap to grow to this.
    heap_assured: u64,
    /// The object that [`Self::hold`] writes to, once there is one, and its next free offset.
    held: Option<(Pointer, u64)>,
    dead_heap_objects: VecDeque<ObjectRecord>,
    dead_locals: VecDeque<ObjectRecord>,
}

/// Reading and writing.
impl Memory {
    #[inline(always)]
    pub fn load<const N: usize>(&self, base: Pointer, address: Pointer) -> Result<[u8; N]> {
        match self.tail(address).first_chunk() {
            Some(bytes) => Ok(*bytes),
            None => Err(bad_access(base, address, N as u64, AccessKind::Read)),
        }
    }

    #[inline(always)]
    pub fn store<const N: usize>(
        &mut self,
        base: Pointer,
        address: Pointer,
        value: [u8; N],
    ) -> Result<()> {
        match self.tail_mut(address).first_chunk_mut() {
            Some(bytes) => *bytes = value,
            None => return Err(bad_access(base, address, N as u64, AccessKind::Write)),
        }
        Ok(())
    }

    pub fn load_u64(&self, address: Pointer) -> Result<u64> {
        self.load(address, address).map(u64::from_le_bytes)
    }

    pub fn load_i32(&self, address: Pointer) -> Result<i32> {
        self.load(address, address).map(i32::from_le_bytes)
    }

    pub fn store_u64(&mut self, address: Pointer, value: u64) -> Result<()> {
        self.store(address, address, value.to_le_bytes())
    }

    pub fn store_i32(&mut self, address: Pointer, value: i32) -> Result<()> {
        self.store(address, address, value.to_le_bytes())
    }

    /// A `length` of 0 succeeds at any address, null included.
    pub fn bytes(&self, address: Pointer, length: u64) -> Result<&[u8]> {
        let bytes = self.tail(address).get(..length as usize);
        bytes.ok_or_else(|| bad_access(address, address, length, AccessKind::Read))
    }

    pub fn bytes_mut(&mut self, address: Pointer, length: u64) -> Result<&mut [u8]> {
        let bytes = self.tail_mut(address).get_mut(..length as usize);
        bytes.ok_or_else(|| bad_access(address, address, length, AccessKind::Write))
    }

    pub fn write(&mut self, address: Pointer, bytes: &[u8]) -> Result<()> {
        self.bytes_mut(address, bytes.len() as u64)?
            .copy_from_slice(bytes);
        Ok(())
    }

    /// The two ranges may overlap.
    pub fn copy(&mut self, target: Pointer, source: Pointer, length: u64) -> Result<()> {
        self.bytes(source, length)?;
        if self.bytes_mut(target, length)?.is_empty() {
            return Ok(());
        }
        let slots = [self.slot(target), self.slot(source)];
        let to = (target - self.table[slots[0]].start) as usize;
        let from = (source - self.table[slots[1]].start) as usize;
        let from = from..from + length as usize;
        match self.table.get_disjoint_mut(slots) {
            Ok([target, source]) => {
                target.bytes[to..to + from.len()].copy_from_slice(&source.bytes[from]);
            }
            Err(_) => self.table[slots[0]].bytes.copy_within(from, to),
        }
        Ok(())
    }

    /// The bytes from `address` to the end of its object: none, if it is in no object.
    #[inline(always)]
    pub fn tail(&self, address: Pointer) -> &[u8] {
        let object = &self.table[self.slot(address)];
        // With another identity the offset is vast, so one comparison checks that too.
        let offset = address.wrapping_sub(object.start) as usize;
        object.bytes.get(offset..).unwrap_or_default()
    }

    #[inline(always)]
    fn tail_mut(&mut self, address: Pointer) -> &mut [u8] {
        let slot = self.slot(address);
        let object = &mut self.table[slot];
        if matches!(object.origin, ObjectOrigin::ReadOnly(_)) {
            return &mut [];
        }
        let offset = address.wrapping_sub(object.start) as usize;
        object.bytes.get_mut(offset..).unwrap_or_default()
    }

    #[inline(always)]
    fn slot(&self, address: Pointer) -> usize {
        identity(address) as usize & (self.table.len() - 1)
    }
}

/// Lifetimes.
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
        }
    }

    /// Makes an object of `bytes`, of which there are at most [`OBJECT_LIMIT`].
    pub fn create(&mut self, bytes: Box<[u8]>, align: u64, origin: ObjectOrigin) -> Pointer {
        self.live += 1;
        if self.live * 2 > self.table.len() {
            self.grow();
        }
        let slot = loop {
            self.serial += 1;
            let slot = self.slot(self.serial << 32);
            // Null has the identity 0.
            if self.table[slot].origin == ObjectOrigin::Vacant && self.serial as u32 != 0 {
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
            origin,
        };
        start
    }

    /// Ends the life of the live object that starts at `start`, and gives up its bytes.
    pub fn destroy(&mut self, start: Pointer, at: CodeIndex) -> Box<[u8]> {
        let slot = self.slot(start);
        let object = mem::take(&mut self.table[slot]);
        self.live -= 1;
        let (dead, limit) = match object.origin {
            ObjectOrigin::Heap(_) | ObjectOrigin::Stream(_) => {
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

    /// Makes a block of zeros on the heap, unless the heap or the host has no room for it.
    pub fn allocate(&mut self, size: u64, align: u64, at: CodeIndex) -> Option<Pointer> {
        self.heap_used = self.heap_used_after(BLOCK_OVERHEAD.checked_add(size)?)?;
        Some(self.create(zeros(size), align, ObjectOrigin::Heap(at)))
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
        let mut bytes = self.destroy(block, at).into_vec();
        bytes.reserve_exact(growth as usize);
        bytes.resize(size as usize, 0);
        Ok(Some(self.create(
            bytes.into(),
            ALIGNMENT,
            ObjectOrigin::Heap(at),
        )))
    }

    pub fn free(&mut self, block: Pointer, at: CodeIndex) -> Result<()> {
        self.heap_used -= self.block_size(block)? + BLOCK_OVERHEAD;
        self.heap_assured = self.heap_assured.min(self.heap_used + 2 * GROWTH_STEP);
        self.destroy(block, at);
        Ok(())
    }

    /// Keeps a few bytes that are on their way from one function to another. They last for well
    /// over a hundred more calls of this.
    pub fn hold(&mut self, bytes: &[u8]) -> Pointer {
        const SIZE: u64 = 8192;
        let (start, mut offset) = match self.held {
            Some(held) => held,
            None => (
                self.create(zeros(SIZE), ALIGNMENT, ObjectOrigin::Library),
                0,
            ),
        };
        if offset + bytes.len() as u64 > SIZE {
            offset = 0;
        }
        self.initialize(start, offset, bytes);
        self.held = Some((start, offset + bytes.len() as u64));
        start + offset
    }

    /// Gives the first value of a live object, even a read-only one.
    pub fn initialize(&mut self, start: Pointer, offset: u64, bytes: &[u8]) {
        let slot = self.slot(start);
        self.table[slot].bytes[offset as usize..][..bytes.len()].copy_from_slice(bytes);
    }

    /// The origin of the live object that starts exactly at `start`.
    pub fn origin(&self, start: Pointer) -> ObjectOrigin {
        match &self.table[self.slot(start)] {
            object if object.start == start => object.origin,
            _ => ObjectOrigin::Vacant,
        }
    }

    pub fn function_at(&self, pointer: Pointer) -> Result<RoutineId> {
        match self.origin(pointer) {
            ObjectOrigin::Function(routine) => Ok(routine),
            _ => Err(RuntimeFault::Call(pointer).into()),
        }
    }

    /// Whether `address` is just past the last byte of a live object.
    pub fn is_at_end(&self, address: Pointer) -> bool {
        let object = &self.table[self.slot(address)];
        object.origin != ObjectOrigin::Vacant && address == object.start + object.bytes.len() as u64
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
            record.origin != ObjectOrigin::Vacant && identity(record.start) == identity(address)
        })
    }

    /// Whether `address` could be in an object that died too long ago to be remembered.
    pub fn may_be_forgotten(&self, address: Pointer) -> bool {
        let forgetting = self.dead_heap_objects.len() == DEAD_HEAP_RECORDS
            || self.dead_locals.len() == DEAD_LOCAL_RECORDS;
        forgetting
            && (1..=self.serial).contains(&identity(address).into())
            && u64::from(address as u32) >= LOWEST_START
    }

    fn block_size(&self, block: Pointer) -> Result<u64> {
        match self.origin(block) {
            ObjectOrigin::Heap(_) => Ok(self.tail(block).len() as u64),
            _ => Err(RuntimeFault::Free(block).into()),
        }
    }

    /// Whether the host could give `size` more bytes, and a step's worth of small objects.
    pub fn host_has_room(&self, size: u64) -> bool {
        let most_live = self.live + (GROWTH_STEP / 64) as usize;
        let table_grows = most_live * 2 > self.table.len();
        let larger_table = (most_live * 2).next_power_of_two() * size_of::<MemoryObject>();
        host::has_room(size + GROWTH_STEP + if table_grows { larger_table as u64 } else { 0 })
    }

    /// What the heap would take after `growth`, if there is room for that.
    fn heap_used_after(&mut self, growth: u64) -> Option<u64> {
        let used = self
            .heap_used
            .checked_add(growth)
            .filter(|&used| used <= HEAP_LIMIT)?;
        if used > self.heap_assured {
            self.heap_assured = self.host_has_room(growth).then_some(used + GROWTH_STEP)?;
        }
        Some(used)
    }

    /// Identities that differ in their low bits still do with one bit more, so nothing collides.
    #[cold]
    fn grow(&mut self) {
        let larger = vacant_table(self.table.len() * 2);
        for object in mem::replace(&mut self.table, larger) {
            if object.origin != ObjectOrigin::Vacant {
                let slot = self.slot(object.start);
                self.table[slot] = object;
            }
        }
    }
}

impl MemoryObject {
    fn record(&self, ended: Option<CodeIndex>) -> ObjectRecord {
        ObjectRecord {
            start: self.start,
            size: self.bytes.len() as u32,
            origin: self.origin,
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
