//! The state that the library keeps for a running program.

use std::collections::BTreeMap;
use std::io;
use std::time::Instant;

use rustc_hash::FxHashMap;

use super::charset::Locale;
use super::files::Files;
use super::generator::Random;
use crate::run::code::{CALLBACK, CodeIndex};
use crate::run::fault::Result;
use crate::run::memory::{ALIGNMENT, Memory, ObjectOrigin, zeros};
use crate::run::streams::Streams;
use crate::run::value::{NULL, Pointer};

pub const STANDARD_STREAMS: [&str; 3] = ["stdin", "stdout", "stderr"];

/// Everything about the running program but its calls.
pub struct Process<'s> {
    pub memory: Memory,
    /// The instruction that called the library.
    pub caller: CodeIndex,
    pub(super) files: Files<'s>,
    /// `stdin`, `stdout` and `stderr`, which the program may assign to.
    pub(super) stream_variables: [Pointer; 3],
    pub(super) errno: Pointer,
    pub(super) program_name: Vec<u8>,
    pub(super) handlers: Handlers,
    pub(super) random: Option<Random>,
    pub(super) locale: Locale,
    pub(super) started: Instant,
    /// Where `strtok` goes on from.
    pub(super) token_rest: Pointer,
    /// The static objects that functions return pointers to, by name.
    pub(super) buffers: FxHashMap<&'static str, Pointer>,
    strings: FxHashMap<Vec<u8>, Pointer>,
}

impl<'s> Process<'s> {
    pub fn new(streams: Streams<'s>) -> Self {
        let mut memory = Memory::new();
        let stream_variables = [0, 1, 2].map(|id| {
            let file = memory.create(Box::default(), ALIGNMENT, ObjectOrigin::Stream(id));
            memory.create(file.to_le_bytes().into(), ALIGNMENT, ObjectOrigin::Library)
        });
        Self {
            errno: memory.create(zeros(4), ALIGNMENT, ObjectOrigin::Library),
            memory,
            caller: CALLBACK,
            files: Files::new(streams),
            stream_variables,
            program_name: Vec::new(),
            handlers: Handlers::default(),
            random: None,
            locale: Locale::default(),
            started: Instant::now(),
            token_rest: NULL,
            buffers: FxHashMap::default(),
            strings: FxHashMap::default(),
        }
    }

    /// The address of one of the library's variables, or null.
    pub fn standard_object(&self, name: &str) -> Pointer {
        let index = STANDARD_STREAMS.iter().position(|&stream| stream == name);
        index.map_or(NULL, |index| self.stream_variables[index])
    }

    pub fn flush_all(&mut self) -> io::Result<()> {
        self.files.flush_all()
    }

    pub(super) fn set_errno(&mut self, code: i32) {
        self.memory.initialize(self.errno, 0, &code.to_le_bytes());
    }

    /// Sets `errno`, and gives the `result` that goes with failure.
    pub(super) fn fail<T>(&mut self, code: i32, result: T) -> Result<T> {
        self.set_errno(code);
        Ok(result)
    }

    /// Writes `bytes` to the static object called `name`, which always gets as many.
    pub(super) fn fill_buffer(&mut self, name: &'static str, bytes: &[u8]) -> Pointer {
        let memory = &mut self.memory;
        let create = || memory.create(bytes.into(), ALIGNMENT, ObjectOrigin::Library);
        let buffer = *self.buffers.entry(name).or_insert_with(create);
        self.memory.initialize(buffer, 0, bytes);
        buffer
    }

    /// A string that lasts for the rest of the run.
    pub(super) fn lasting_string(&mut self, text: &[u8]) -> Pointer {
        let memory = &mut self.memory;
        let create = || {
            memory.create(
                [text, b"\0"].concat().into(),
                ALIGNMENT,
                ObjectOrigin::Library,
            )
        };
        *self.strings.entry(text.to_vec()).or_insert_with(create)
    }
}

/// The functions that the program has asked to have called.
#[derive(Default)]
pub struct Handlers {
    pub at_exit: Vec<Pointer>,
    pub at_quick_exit: Vec<Pointer>,
    pub signals: BTreeMap<i32, Pointer>,
}
