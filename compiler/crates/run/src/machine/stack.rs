//! The stack of calls in progress: a record for each, and their registers.

use crate::code::{CALLBACK, CodeIndex, Register, RoutineId, SiteId};
use crate::fault::{Interrupt, Result, fault};
use crate::headroom::{self, GROWTH_STEP};
use crate::memory::Memory;
use crate::report::Activation;
use crate::value::Pointer;
use base::diagnostics::catalogue::run as codes;

/// The most that the calls in progress may take between them, in bytes.
const STACK_LIMIT: u64 = 256 << 20;
const DEPTH_LIMIT: usize = 1_000_000;
/// The most registers in one frame. An instruction sees this many from its frame's base on, and
/// takes register numbers modulo this, which leaves the compiler no bounds to check.
pub const WINDOW: usize = 1 << 22;
const REGISTERS_PER_STEP: usize = GROWTH_STEP as usize / size_of::<u64>();

/// A call in progress.
#[derive(Clone, Copy)]
pub struct Frame {
    pub routine: RoutineId,
    pub site: SiteId,
    /// The instruction after the call.
    pub return_address: CodeIndex,
    pub caller_base: u32,
    caller_bytes_used: u32,
    /// The caller's register for the result, if that needs no checks.
    pub target: Option<Register>,
    /// A number that identifies this call, given when it first calls `setjmp`; until then 0.
    pub serial: u32,
}

pub struct CallStack {
    pub frames: Vec<Frame>,
    /// Always reaches a whole [`WINDOW`] past the current base.
    pub registers: Vec<u64>,
    /// The blocks from `alloca`, each with the number of calls that were in progress.
    pub allocas: Vec<(usize, Pointer)>,
    /// The instruction after the one being executed.
    pub next: CodeIndex,
    /// Where the current frame's registers begin and end.
    pub base: usize,
    pub top: usize,
    /// How much of [`STACK_LIMIT`] is taken.
    pub bytes_used: u64,
    /// The system is known to have memory for the stack to grow to this.
    bytes_assured: u64,
}

impl CallStack {
    /// It has no registers until [`Self::reserve`].
    pub fn new() -> Self {
        Self {
            frames: Vec::new(),
            registers: Vec::new(),
            allocas: Vec::new(),
            next: CALLBACK + 1,
            base: 0,
            // The first task's register, for `main`'s result.
            top: 1,
            bytes_used: 0,
            bytes_assured: GROWTH_STEP,
        }
    }

    pub fn reserve(&mut self) -> Result<()> {
        let length = WINDOW + REGISTERS_PER_STEP;
        if !headroom::has_room(8 * length as u64) {
            return Err(out_of_memory());
        }
        // The system supplies the pages as they are first touched.
        self.registers = vec![0; length];
        Ok(())
    }

    /// The calls in progress, innermost first.
    pub fn backtrace(&self, in_library: Option<RoutineId>) -> Vec<Activation> {
        let at = CALLBACK;
        let library = in_library.map(|routine| Activation { routine, at });
        let calls = (1..=self.frames.len()).rev().map(|depth| Activation {
            routine: self.frames[depth - 1].routine,
            at: self.reached_by(depth),
        });
        library.into_iter().chain(calls).collect()
    }

    /// The instruction that a call has reached, counting the outermost as 1.
    pub fn reached_by(&self, depth: usize) -> CodeIndex {
        (self.frames.get(depth)).map_or(self.current(), |callee| callee.return_address - 1)
    }

    /// The instruction being executed. For a task, it is [`CALLBACK`].
    #[inline(always)]
    pub fn current(&self) -> CodeIndex {
        self.next - 1
    }

    /// A register of the current frame.
    #[inline(always)]
    pub fn register(&mut self, register: Register) -> &mut u64 {
        &mut self.registers[self.base + register as usize]
    }

    /// Pushes a frame with this number of `registers`, which takes `cost` bytes in all.
    #[inline(always)]
    pub fn push(
        &mut self,
        memory: &Memory,
        routine: RoutineId,
        site: SiteId,
        target: Option<Register>,
        registers: usize,
        cost: u64,
    ) -> Result<()> {
        self.check_room(memory, cost)?;
        if self.frames.len() == DEPTH_LIMIT || registers > WINDOW {
            return Err(self.overflow((registers > WINDOW).then_some(cost)));
        }
        if self.top + WINDOW > self.registers.len() {
            self.add_registers()?;
        }
        self.frames.push(Frame {
            routine,
            site,
            return_address: self.next,
            caller_base: self.base as u32,
            caller_bytes_used: self.bytes_used as u32,
            target,
            serial: 0,
        });
        self.bytes_used += cost;
        self.base = self.top;
        self.top += registers;
        Ok(())
    }

    #[inline(always)]
    pub fn pop(&mut self) -> Frame {
        let frame = self.frames.pop().expect("only a call returns");
        self.next = frame.return_address;
        self.top = self.base;
        self.base = frame.caller_base as usize;
        self.bytes_used = frame.caller_bytes_used.into();
        frame
    }

    /// Makes sure that the calls in progress can take `size` more bytes.
    #[inline(always)]
    pub fn check_room(&mut self, memory: &Memory, size: u64) -> Result<()> {
        if self.bytes_used.saturating_add(size) > self.bytes_assured {
            return self.grow(memory, size);
        }
        Ok(())
    }

    #[cold]
    fn grow(&mut self, memory: &Memory, size: u64) -> Result<()> {
        let needed = self.bytes_used.saturating_add(size);
        if needed > STACK_LIMIT {
            return Err(self.overflow((size > STACK_LIMIT / 4).then_some(size)));
        }
        // A call takes at least 64 bytes of the limit.
        let frames = self.frames.try_reserve_exact(GROWTH_STEP as usize / 64);
        if frames.is_err() || !memory.can_grow_by(size) {
            return Err(out_of_memory());
        }
        self.bytes_assured = STACK_LIMIT.min(needed + GROWTH_STEP);
        Ok(())
    }

    #[cold]
    fn add_registers(&mut self) -> Result<()> {
        let length = self.top + WINDOW + REGISTERS_PER_STEP;
        let added = self
            .registers
            .try_reserve_exact(length - self.registers.len());
        added.map_err(|_| out_of_memory())?;
        self.registers.resize(length, 0);
        Ok(())
    }

    /// `excessive` is the size of one frame or array, if that is more to blame than the depth.
    #[cold]
    fn overflow(&self, excessive: Option<u64>) -> Box<Interrupt> {
        let (cause, help) = match excessive {
            Some(size) => (
                format!("no room for {size} bytes of local variables"),
                "make a large array `static`, or get it from `malloc`",
            ),
            None => (
                format!("calls are nested {} deep", self.frames.len()),
                "check that the recursion reaches a case that stops it",
            ),
        };
        let mebibytes = STACK_LIMIT >> 20;
        fault(codes::STACK_OVERFLOW, format!("stack overflow: {cause}"))
            .note(format!(
                "the stack holds {DEPTH_LIMIT} calls or {mebibytes} MiB"
            ))
            .help(help)
            .into()
    }
}

#[cold]
fn out_of_memory() -> Box<Interrupt> {
    let message = "stack overflow: the system gives tacc no more memory";
    fault(codes::STACK_OVERFLOW, message)
        .note("`ulimit -v` shows its limit")
        .into()
}
