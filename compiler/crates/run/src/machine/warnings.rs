//! Collects a run's warnings of undefined behaviour, one for each place.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use rustc_hash::FxHashSet;

use super::execute::Machine;
use super::stack::CallStack;
use crate::code::{CALLBACK, CodeIndex, Image, RoutineId};
use crate::fault::{Result, RuntimeFault};
use crate::memory::ObjectKind;
use crate::report::report;
use crate::undefined::UndefinedBehaviour;
use base::diagnostics::{Class, Code, Diagnostic, catalogue};
use base::source::Location;

pub struct Warnings {
    /// `--strict`: the first warning is a fault.
    is_strict: bool,
    /// Each with the instruction that it is about.
    list: Vec<(CodeIndex, Diagnostic)>,
    /// What has been reported: a code, with the source span or else the instruction.
    seen: FxHashSet<(&'static str, std::result::Result<[Location; 2], CodeIndex>)>,
}

impl Warnings {
    pub fn new(is_strict: bool) -> Self {
        Self {
            is_strict,
            list: Vec::new(),
            seen: FxHashSet::default(),
        }
    }

    /// Warns of the instruction at `at`, or of the `library` function that it calls.
    pub fn add(
        &mut self,
        machine: &mut Machine,
        at: CodeIndex,
        library: Option<RoutineId>,
        behaviour: UndefinedBehaviour,
    ) -> Result<()> {
        let Some(annotation) = machine.image.annotation_of(at) else {
            return Ok(());
        };
        let place = annotation
            .span
            .map(|span| [span.first, span.last])
            .ok_or(at);
        if !self.seen.insert((behaviour.code().id, place)) {
            return Ok(());
        }
        // A function that has become a task has a frame of its own.
        let library = library.filter(|_| machine.stack.current() != CALLBACK);
        let fault = RuntimeFault::Undefined(behaviour);
        if self.is_strict {
            machine.dispatcher.in_library = library;
            return Err(fault.into());
        }
        let calls = machine.stack.backtrace(library);
        let warning = report(fault, &calls, machine.image, &machine.process.memory);
        self.list.push((at, warning));
        Ok(())
    }

    /// Removes the last warnings about the instruction at `at`, as a fault now reports the same
    /// mistake.
    pub fn retract(&mut self, at: CodeIndex) {
        while self.list.pop_if(|last| last.0 == at).is_some() {}
    }

    /// Warns of each call that allocated blocks which nothing points to. Returns whether that fails
    /// the run, as it does under `--strict`.
    pub fn add_leaks(&mut self, machine: &mut Machine) -> bool {
        let image = machine.image;
        let process = &mut machine.process;
        let Some(registers) = roots(image, &machine.stack) else {
            return false;
        };
        let kept = Vec::from_iter(process.kept_pointers());
        let roots = registers.iter().copied().chain(kept);
        let mut sites = BTreeMap::<CodeIndex, (u64, u64)>::new();
        for block in process.memory.take_lost_blocks(roots) {
            if let ObjectKind::Heap(at) = block.kind
                && image.annotation_of(at).is_some()
            {
                let (blocks, bytes) = sites.entry(at).or_default();
                (*blocks, *bytes) = (*blocks + 1, *bytes + u64::from(block.size));
            }
        }
        for (&at, &(blocks, bytes)) in &sites {
            let leak = RuntimeFault::Undefined(UndefinedBehaviour::Leak { blocks, bytes });
            let mut warning = report(leak, &[], image, &process.memory);
            warning.primary.place = image.place_of(at).unwrap_or(warning.primary.place);
            self.list.push((at, warning));
        }
        self.is_strict && !sites.is_empty()
    }

    /// The warnings and then any `fault`. In a strict run they are all errors.
    pub fn finish(self, fault: Option<Diagnostic>) -> Vec<Diagnostic> {
        let warnings = self.list.into_iter().map(|(_, warning)| warning);
        let mut all = Vec::from_iter(warnings.chain(fault));
        if self.is_strict {
            all.iter_mut()
                .for_each(|warning| warning.code = as_error(warning.code));
        }
        all
    }
}

/// The registers that may keep a block reachable at exit. `None` if the code is optimized.
fn roots<'s>(image: &Image, stack: &'s CallStack) -> Option<&'s [u64]> {
    let layout = |routine: RoutineId| &image.routines[routine as usize].frame;
    // The optimizer drops a pointer that is never read again, though its variable still has it.
    if (stack.frames.iter()).any(|frame| layout(frame.routine).is_optimized) {
        return None;
    }
    let end = match stack.frames[..] {
        // The temporaries of the function that calls `exit` hold only what it has finished with.
        [.., caller, exit] => (exit.caller_base + layout(caller.routine).first_constant) as usize,
        _ => 0,
    };
    Some(&stack.registers[..end])
}

/// The same code, with the class of an error.
fn as_error(code: &'static Code) -> &'static Code {
    static ERRORS: LazyLock<Vec<Code>> = LazyLock::new(|| {
        let class = Class::Error;
        catalogue::all()
            .map(|warning| Code { class, ..*warning })
            .collect()
    });
    ERRORS
        .iter()
        .find(|error| error.id == code.id)
        .unwrap_or(code)
}
