//! Makes the calls that need checking: those through a pointer, to the library, or with other
//! types than the function's. It also runs the library's tasks, which call the program back.

use super::checks::receive_arguments;
use super::stack::CallStack;
use super::{calls, jumps, locals};
use crate::code::{
    CALLBACK, CALLBACK_FOR_EFFECT, CALLBACK_FOR_INT, Image, Implementation, RoutineId, SiteId,
};
use crate::fault::{Result, RuntimeFault, fault};
use crate::library::{
    self, Callback, Delivery, NativeCode, Process, Reply, Sender, Task, TaskStep,
};
use crate::memory::{Memory, UndefinedAccess};
use crate::value::{NULL, TypedValue};
use base::diagnostics::catalogue::run as codes;

/// What a task takes from the stack's limit, in bytes.
const TASK_COST: u64 = 256;

pub struct Dispatcher<'m> {
    image: &'m Image<'m>,
    natives: &'m [NativeCode],
    /// The library functions that wait on a callback, each with the number of frames below its own.
    tasks: Vec<(usize, Box<dyn Task>)>,
    last_serial: u32,
    /// The arguments of the call being made.
    arguments: Vec<TypedValue>,
    /// The library function being executed.
    pub in_library: Option<RoutineId>,
    /// Undefined behaviour in the last library call, which the machine has yet to report.
    pub undefined_access: Option<(RoutineId, UndefinedAccess)>,
}

impl<'m> Dispatcher<'m> {
    /// `start` is the task that calls `main`.
    pub fn new(image: &'m Image<'m>, natives: &'m [NativeCode], start: Box<dyn Task>) -> Self {
        Self {
            image,
            natives,
            tasks: vec![(0, start)],
            last_serial: 0,
            arguments: Vec::new(),
            in_library: None,
            undefined_access: None,
        }
    }

    /// Calls any function with the arguments of `site`.
    #[inline(never)]
    pub fn call(
        &mut self,
        stack: &mut CallStack,
        process: &mut Process,
        id: RoutineId,
        site: SiteId,
    ) -> Result<()> {
        let frame = &stack.registers[stack.base..];
        let arguments = self.image.sites[site as usize].arguments.iter();
        self.arguments.clear();
        self.arguments
            .extend(arguments.map(|&(register, ty)| TypedValue {
                ty,
                bits: frame[register as usize],
            }));
        self.dispatch(stack, process, id, site)
    }

    /// Takes the newest task one step further.
    #[inline(never)]
    pub fn resume(&mut self, stack: &mut CallStack, process: &mut Process) -> Result<()> {
        stack.next = CALLBACK + 1;
        let (_, task) = self.tasks.last_mut().expect("only a task is resumed");
        self.arguments.clear();
        let answer = *stack.register(0) as i32;
        let arguments = &mut self.arguments;
        let (function, site) = match task.resume(process, Callback { answer, arguments })? {
            TaskStep::Ask(function) => (function, CALLBACK_FOR_INT),
            TaskStep::Run(function) => (function, CALLBACK_FOR_EFFECT),
            TaskStep::Return(bits) => {
                self.tasks.pop();
                return calls::leave(self.image, stack, &mut process.memory, Some(bits));
            }
            TaskStep::Continue => {
                self.tasks.pop();
                stack.pop();
                stack.next -= 1;
                return Ok(());
            }
        };
        let routine = process.memory.function_at(function)?;
        self.dispatch(stack, process, routine, site)
    }

    /// Ends the run for a signal that is due, or has its handler called next.
    #[cold]
    pub fn deliver_signal(&mut self, stack: &mut CallStack, process: &mut Process) -> Result<()> {
        let waiting_in = self.in_library.take();
        let Some((delivery, sender)) = library::next_delivery(process) else {
            return Ok(());
        };
        // A signal that the program raised is reported at the call just made. One from outside is
        // reported at the next instruction, so `next` moves past that.
        stack.next += u32::from(sender == Sender::Outside);
        match delivery {
            Delivery::End(interrupt) => {
                self.in_library = waiting_in;
                Err(interrupt)
            }
            Delivery::Handle(task) => {
                let routine = self.image.signal_routine;
                self.begin_task(stack, &process.memory, routine, CALLBACK_FOR_EFFECT, task)
            }
        }
    }

    /// A task gets a frame of one register, for the results of its callbacks.
    fn begin_task(
        &mut self,
        stack: &mut CallStack,
        memory: &Memory,
        routine: RoutineId,
        site: SiteId,
        task: Box<dyn Task>,
    ) -> Result<()> {
        stack.push(memory, routine, site, None, 1, TASK_COST)?;
        self.tasks.push((stack.frames.len() - 1, task));
        stack.next = CALLBACK + 1;
        Ok(())
    }

    /// Calls a function with `self.arguments`, whatever their types.
    #[inline(always)]
    fn dispatch(
        &mut self,
        stack: &mut CallStack,
        process: &mut Process,
        id: RoutineId,
        site: SiteId,
    ) -> Result<()> {
        let image = self.image;
        let routine = &image.routines[id as usize];
        receive_arguments(routine, &mut self.arguments)?;
        let native = match routine.implementation {
            Implementation::Library(index) => &self.natives[index],
            Implementation::Unit => {
                return calls::call_with(
                    image,
                    stack,
                    &mut process.memory,
                    id,
                    site,
                    &self.arguments,
                );
            }
            Implementation::Absent => return Err(RuntimeFault::Call(NULL).into()),
            Implementation::Missing => {
                let message = format!(
                    "tacc's C library does not supply `{}`; build the program with `tacc --cc` instead",
                    routine.name
                );
                return Err(fault(codes::NOT_SUPPLIED, message).into());
            }
        };
        self.in_library = Some(id);
        process.begin_call(stack.current());
        let reply = native(process, &self.arguments);
        let memory = &mut process.memory;
        self.undefined_access = memory
            .take_undefined_access()
            .map(|undefined_access| (id, undefined_access));
        let result = match reply? {
            Reply::Return(bits) => Some(bits),
            Reply::Start(task) => {
                self.begin_task(stack, memory, id, site, task)?;
                None
            }
            Reply::Alloca(size) => Some(locals::alloca(stack, memory, size)?),
            Reply::SetJump(buffer) => {
                jumps::set_jump(stack, memory, buffer, &mut self.last_serial)?;
                Some(0)
            }
            Reply::LongJump(buffer, value) => {
                jumps::long_jump(image, stack, memory, buffer, value)?;
                // The tasks whose frames were left end with them.
                let kept = (self.tasks).partition_point(|&(below, _)| below < stack.frames.len());
                self.tasks.truncate(kept);
                None
            }
        };
        self.in_library = None;
        match result {
            Some(_) => calls::deliver(image, stack, memory, routine, result, site),
            None => Ok(()),
        }
    }
}
