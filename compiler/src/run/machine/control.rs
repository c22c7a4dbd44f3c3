//! Serves the library functions that move between frames: those that call the program back,
//! and `setjmp` and `longjmp`.

use super::Machine;
use crate::diagnostics::catalogue::run as codes;
use crate::run::code::{
    CALLBACK, CALLBACK_FOR_EFFECT, CALLBACK_FOR_INT, CodeIndex, Op, RoutineId, SiteId,
};
use crate::run::fault::{Interrupt, Result, fault};
use crate::run::library::Step;
use crate::run::value::Pointer;
use crate::tac::Type;

/// What a task takes from the stack's limit, in bytes.
const TASK_COST: u64 = 256;
const JUMP_BUFFER_SIZE: u64 = 200;

impl Machine<'_, '_> {
    /// Does what the library function `id`, called from `site`, asks for in place of returning.
    pub fn serve(
        &mut self,
        interrupt: Box<Interrupt>,
        id: RoutineId,
        site: SiteId,
        stack: &mut [u64],
    ) -> Result<()> {
        let routine = &self.image.routines[id as usize];
        match *interrupt {
            Interrupt::Start(task) => {
                // The task gets a frame of one register, for the results of its callbacks.
                self.push_frame(id, site, false, 1, TASK_COST)?;
                self.tasks.push((self.frames.len() - 1, task));
                self.next = CALLBACK + 1;
            }
            Interrupt::SetJump(buffer) => {
                self.set_jump(buffer)?;
                self.deliver(routine, Some(0), site, stack)?;
            }
            Interrupt::LongJump(buffer, value) => self.long_jump(buffer, value, stack)?,
            Interrupt::Fault(_) | Interrupt::Exit(_) => return Err(interrupt),
        }
        self.in_library = None;
        Ok(())
    }

    /// Takes the newest task one step further.
    #[inline(never)]
    pub fn resume(&mut self, stack: &mut [u64]) -> Result<()> {
        self.next = CALLBACK + 1;
        let (_, task) = self.tasks.last_mut().expect("only a task is resumed");
        self.arguments.clear();
        let answer = stack[self.base] as i32;
        match task.resume(&mut self.process, answer, &mut self.arguments)? {
            Step::Ask(function) => self.call_back(function, CALLBACK_FOR_INT, stack),
            Step::Run(function) => self.call_back(function, CALLBACK_FOR_EFFECT, stack),
            Step::Return(bits) => {
                self.tasks.pop();
                self.leave(Some(bits), stack)
            }
        }
    }

    fn call_back(&mut self, function: Pointer, site: SiteId, stack: &mut [u64]) -> Result<()> {
        self.call_with_arguments(self.process.memory.function_at(function)?, site, stack)
    }

    /// Saves which call this is, and where it has got to.
    fn set_jump(&mut self, buffer: Pointer) -> Result<()> {
        let (depth, at) = (self.frames.len() as u32, self.current());
        let mut serial = 0;
        if let Some(frame) = self.frames.last_mut() {
            if frame.serial == 0 {
                self.last_serial = self.last_serial.wrapping_add(1).max(1);
                frame.serial = self.last_serial;
            }
            serial = frame.serial;
        }
        let saved = [depth, serial, at].map(u32::to_le_bytes);
        let saved = saved.as_flattened();
        let bytes = self.process.memory.bytes_mut(buffer, JUMP_BUFFER_SIZE)?;
        bytes[..saved.len()].copy_from_slice(saved);
        Ok(())
    }

    fn long_jump(&mut self, buffer: Pointer, value: i32, stack: &mut [u64]) -> Result<()> {
        let (saved, _) = self
            .process
            .memory
            .bytes(buffer, JUMP_BUFFER_SIZE)?
            .as_chunks();
        let [depth, serial, landing] = [0, 1, 2].map(|field| u32::from_le_bytes(saved[field]));
        let depth = depth as usize;
        let Some(site) = self.landing_site(depth, serial, landing) else {
            let message = match serial {
                0 => "`longjmp` is given a buffer that `setjmp` has not filled",
                _ => "`longjmp` goes to a function that has already returned",
            };
            return Err(fault(codes::BAD_JUMP, message).into());
        };
        let at = self.current();
        while self.frames.len() > depth {
            let frame = self.pop_frame();
            self.destroy_objects(&self.image.routines[frame.routine as usize], at, stack);
        }
        // The first task called `main`, and has no frame.
        let kept = self.tasks.partition_point(|&(below, _)| below < depth);
        self.tasks.truncate(kept);
        self.next = landing + 1;
        let site = &self.image.sites[site as usize];
        if matches!(site.result, Some(Type::Scalar(_))) {
            // C11 7.13.2.1: `setjmp` cannot be made to return 0.
            stack[self.base + site.target as usize] = if value == 0 { 1 } else { value as u64 };
        }
        Ok(())
    }

    /// The program can write anything in a buffer, so all that it says is checked.
    fn landing_site(&self, depth: usize, serial: u32, landing: CodeIndex) -> Option<SiteId> {
        let frame = self.frames.get(depth.checked_sub(1)?)?;
        let code = &self.image.routines[frame.routine as usize].frame.code;
        if serial == 0 || frame.serial != serial || !code.contains(&landing) {
            return None;
        }
        match self.image.code[landing as usize] {
            Op::CallChecked { site, .. } | Op::CallIndirect { site, .. } => Some(site),
            _ => None,
        }
    }
}
