//! Calls and returns, and the objects that live as long as a call.

use super::{DEPTH_LIMIT, Frame, Machine, STACK_LIMIT, WINDOW};
use crate::diagnostics::Diagnostic;
use crate::diagnostics::catalogue::run as codes;
use crate::run::code::{CodeIndex, Implementation, Routine, RoutineId, SiteId, VariableId};
use crate::run::fault::{Interrupt, Result, fault};
use crate::run::library::extras;
use crate::run::memory::{Origin, zeros};
use crate::run::value::{Pointer, Value, count, describe};
use crate::tac::Type;

/// `allocate` does not say what its array's elements need, so this serves all but the oddest.
const ARRAY_ALIGNMENT: u64 = 4096;

impl Machine<'_, '_> {
    /// Calls a function of the program's with just the types that it has.
    #[inline(always)]
    pub fn call(&mut self, routine: RoutineId, site: SiteId, stack: &mut [u64]) -> Result<()> {
        let (caller, callee) = (self.base, self.top);
        self.enter(routine, site, true, stack)?;
        let arguments = &self.image.sites[site as usize].arguments;
        for (index, &(register, _)) in arguments.iter().enumerate() {
            stack[callee + index] = stack[caller + register as usize];
        }
        Ok(())
    }

    #[inline(never)]
    pub fn call_checked(&mut self, id: RoutineId, site: SiteId, stack: &mut [u64]) -> Result<()> {
        let frame = &stack[self.base..];
        let arguments = self.image.sites[site as usize].arguments.iter();
        self.arguments.clear();
        self.arguments
            .extend(arguments.map(|&(register, ty)| Value {
                ty,
                bits: frame[register as usize],
            }));
        self.call_with_arguments(id, site, stack)
    }

    /// Calls any function with `self.arguments`, whatever their types.
    pub fn call_with_arguments(
        &mut self,
        id: RoutineId,
        site: SiteId,
        stack: &mut [u64],
    ) -> Result<()> {
        let routine = &self.image.routines[id as usize];
        receive_arguments(routine, &mut self.arguments)?;
        match &routine.implementation {
            Implementation::Unit => self.enter_with_arguments(id, site, stack),
            Implementation::Library(native) => {
                self.in_library = Some(id);
                self.process.caller = self.current();
                match native(&mut self.process, &self.arguments) {
                    Ok(bits) => {
                        self.in_library = None;
                        self.deliver(routine, Some(bits), site, stack)
                    }
                    Err(interrupt) => self.serve(interrupt, id, site, stack),
                }
            }
            Implementation::Missing => {
                let message = format!("tacc's C library does not supply `{}`", routine.name);
                Err(fault(codes::NOT_SUPPLIED, message).into())
            }
        }
    }

    fn enter_with_arguments(
        &mut self,
        id: RoutineId,
        site: SiteId,
        stack: &mut [u64],
    ) -> Result<()> {
        let signature = &self.image.routines[id as usize].signature;
        let named = signature.parameters.len();
        let as_is = signature.returns_as_is(self.image.sites[site as usize].result);
        if signature.variadic {
            let size = extras::packed_size(&self.arguments[named..]);
            self.check_room(size)?;
            let bytes = extras::pack(&self.process.memory, &self.arguments[named..])?;
            self.enter(id, site, as_is, stack)?;
            self.stack_used += size;
            stack[self.base + named] = self.process.memory.create(bytes, 1, Origin::Extras);
        } else {
            self.enter(id, site, as_is, stack)?;
        }
        for (register, argument) in stack[self.base..].iter_mut().zip(&self.arguments[..named]) {
            *register = argument.bits;
        }
        Ok(())
    }

    /// Makes a function's frame, all but its parameters, and goes to its first instruction.
    #[inline(always)]
    fn enter(&mut self, id: RoutineId, site: SiteId, as_is: bool, stack: &mut [u64]) -> Result<()> {
        let layout = &self.image.routines[id as usize].frame;
        self.push_frame(id, site, as_is, layout.register_count as usize, layout.cost)?;
        let after_parameters = self.base + layout.owners.start as usize;
        stack[after_parameters..][..layout.initial.len()].copy_from_slice(&layout.initial);
        self.next = layout.code.start;
        Ok(())
    }

    #[inline(always)]
    pub fn push_frame(
        &mut self,
        routine: RoutineId,
        site: SiteId,
        as_is: bool,
        registers: usize,
        cost: u64,
    ) -> Result<()> {
        self.check_room(cost)?;
        if self.frames.len() == DEPTH_LIMIT || registers > WINDOW {
            return Err(self.overflow((registers > WINDOW).then_some(cost)));
        }
        self.frames.push(Frame {
            routine,
            site,
            next: self.next,
            base: self.base as u32,
            stack_used: self.stack_used as u32,
            target: as_is.then(|| self.image.sites[site as usize].target),
            serial: 0,
        });
        self.stack_used += cost;
        self.base = self.top;
        self.top += registers;
        Ok(())
    }

    /// Returns from the current call.
    #[inline(always)]
    pub fn leave(&mut self, result: Option<u64>, stack: &mut [u64]) -> Result<()> {
        let at = self.current();
        let frame = self.pop_frame();
        let routine = &self.image.routines[frame.routine as usize];
        match (result, frame.target) {
            (Some(bits), Some(target)) => stack[self.base + target as usize] = bits,
            _ => self.deliver(routine, result, frame.site, stack)?,
        }
        // Only now, since a block that is returned is read from its object.
        self.destroy_objects(routine, at, stack);
        Ok(())
    }

    #[inline(always)]
    pub fn pop_frame(&mut self) -> Frame {
        let frame = self.frames.pop().expect("only a call returns");
        self.next = frame.next;
        self.top = self.base;
        self.base = frame.base as usize;
        self.stack_used = frame.stack_used.into();
        frame
    }

    /// Ends the objects of the frame that has just been popped.
    #[inline(always)]
    pub fn destroy_objects(&mut self, routine: &Routine, at: CodeIndex, stack: &[u64]) {
        for owner in routine.frame.owners.clone() {
            match stack[self.top + owner as usize] {
                0 => {}
                object => drop(self.process.memory.destroy(object, at)),
            }
        }
    }

    /// Hands a function's result to the current frame, which called it from `site`.
    #[inline]
    pub fn deliver(
        &mut self,
        routine: &Routine,
        result: Option<u64>,
        site: SiteId,
        stack: &mut [u64],
    ) -> Result<()> {
        let site = &self.image.sites[site as usize];
        let Some(wanted) = site.result else {
            return Ok(());
        };
        let (Some(bits), Some(ty)) = (result, routine.signature.result) else {
            return Err(no_result(routine));
        };
        let Some(bits) = (Value { ty, bits }).received_as(wanted) else {
            return Err(wrong_result(routine, ty, wanted));
        };
        let target = &mut stack[self.base + site.target as usize];
        match wanted {
            Type::Scalar(_) => *target = bits,
            Type::Block { size, .. } => self.process.memory.copy(*target, bits, size)?,
        }
        Ok(())
    }

    pub fn create(&mut self, id: VariableId) -> Pointer {
        let variable = &self.image.variables[id as usize];
        let memory = &mut self.process.memory;
        memory.create(zeros(variable.size), variable.align, Origin::Local(id))
    }

    pub fn renew(&mut self, object: Pointer, id: VariableId, at: CodeIndex) -> Pointer {
        let memory = &mut self.process.memory;
        let bytes = memory.destroy(object, at);
        let align = self.image.variables[id as usize].align;
        memory.create(bytes, align, Origin::Local(id))
    }

    /// Makes a variable-length array in place of `previous`, which may be null.
    pub fn allocate(&mut self, previous: Pointer, size: i64, at: CodeIndex) -> Result<Pointer> {
        let Ok(size) = u64::try_from(size) else {
            let message = format!("this array's size is negative: {size} bytes");
            return Err(fault(codes::NEGATIVE_ARRAY_SIZE, message).into());
        };
        if previous != 0 {
            self.stack_used -= self.process.memory.destroy(previous, at).len() as u64;
        }
        self.check_room(size)?;
        self.stack_used += size;
        let origin = Origin::VariableLength(at);
        Ok(self
            .process
            .memory
            .create(zeros(size), ARRAY_ALIGNMENT, origin))
    }

    #[inline(always)]
    fn check_room(&self, size: u64) -> Result<()> {
        if self.stack_used.saturating_add(size) > STACK_LIMIT {
            return Err(self.overflow((size > STACK_LIMIT / 4).then_some(size)));
        }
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

/// Converts the named arguments to their parameters' types. Any more do no harm.
#[inline]
fn receive_arguments(routine: &Routine, arguments: &mut [Value]) -> Result<()> {
    let parameters = &routine.signature.parameters;
    if arguments.len() < parameters.len() {
        let needed = count(parameters.len() as u64, "argument");
        let problem = format!("needs {needed}, but is called with {}", arguments.len());
        return Err(mismatch(routine, &problem));
    }
    for (index, (argument, &ty)) in arguments.iter_mut().zip(parameters).enumerate() {
        let Some(bits) = argument.received_as(ty) else {
            let (wanted, given) = (describe(ty), describe(argument.ty));
            let problem = format!(
                "takes {wanted} as argument {}, but is given {given}",
                index + 1
            );
            return Err(mismatch(routine, &problem));
        };
        argument.bits = bits;
    }
    Ok(())
}

#[cold]
fn wrong_result(routine: &Routine, given: Type, wanted: Type) -> Box<Interrupt> {
    let (given, wanted) = (describe(given), describe(wanted));
    mismatch(
        routine,
        &format!("returns {given}, but its caller expects {wanted}"),
    )
}

#[cold]
fn mismatch(routine: &Routine, problem: &str) -> Box<Interrupt> {
    let error = fault(
        codes::CALL_MISMATCH,
        format!("`{}` {problem}", routine.name),
    );
    let help = match routine.implementation {
        Implementation::Unit => "declare the function with its parameters, and call it as that",
        _ => "include the header that declares the function",
    };
    with_definition(error.help(help), routine)
}

#[cold]
fn no_result(routine: &Routine) -> Box<Interrupt> {
    let message = format!(
        "`{}` returned no value, but its caller uses one",
        routine.name
    );
    with_definition(fault(codes::NO_RESULT, message), routine)
}

fn with_definition(error: Diagnostic, routine: &Routine) -> Box<Interrupt> {
    match routine.implementation {
        Implementation::Unit => error.label(routine.line, "defined here").into(),
        _ => error.into(),
    }
}
