//! The state that the library keeps for a running program.

pub mod charset;
pub mod descriptors;
pub mod files;
pub mod generator;
pub mod signal_state;

use std::io;
use std::ops::Range;
use std::time::Duration;

use jiff::tz::TimeZone;
use rustc_hash::FxHashMap;

use super::{errno, text};
use crate::code::{CALLBACK, CodeIndex};
use crate::fault::Result;
use crate::headroom::zeros;
use crate::memory::{ALIGNMENT, Memory, ObjectKind};
use crate::surroundings::Surroundings;
use crate::value::{NULL, Pointer};
use base::host::Host;
use charset::Locale;
use descriptors::DescriptorTable;
use files::OpenFiles;
use generator::{Random, Random48};
use signal_state::SignalState;

/// The objects that the library defines.
#[rustfmt::skip]
pub const VARIABLES: &[&str] = &[
    "stdin", "stdout", "stderr", "environ", "__environ", "optarg", "optind", "opterr", "optopt",
    "tzname", "timezone", "daylight", "program_invocation_name", "program_invocation_short_name",
];

/// Everything about the running program but its calls.
pub struct Process<'s> {
    pub memory: Memory,
    pub host: &'s dyn Host,
    /// The instruction that called the library.
    pub caller: CodeIndex,
    /// The run is ending by `exit` or a return from `main`, with every handler done.
    pub has_called_exit: bool,
    pub(super) files: OpenFiles<'s>,
    /// `stdin`, `stdout` and `stderr`, which the program may assign to.
    pub(super) stream_variables: [Pointer; 3],
    /// What `setvbuf` was given for each `FILE`, which glibc would keep.
    pub(super) stream_buffers: FxHashMap<Pointer, Pointer>,
    pub(super) errno: Pointer,
    /// `argv[0]` as the program was started.
    pub(super) program_path: Vec<u8>,
    pub(super) handlers: Handlers,
    pub(super) random: Option<Random>,
    pub(super) random48: Random48,
    pub(super) locale: Locale,
    /// The last value of `TZ` that was read, and its zone.
    pub(super) zone: Option<(Option<Vec<u8>>, TimeZone)>,
    /// The host's `elapsed` when the run began.
    pub(super) started: Duration,
    /// The processor time that went before the run, which `clock` does not count.
    pub(super) earlier_work: Duration,
    /// Where `strtok` goes on from.
    pub(super) token_rest: Pointer,
    pub(super) options: OptionScan,
    #[cfg(unix)]
    pub(super) unix: super::unix::State,
    /// The library's variables, and the static objects that functions return pointers to, by name.
    pub(super) buffers: FxHashMap<&'static str, Pointer>,
    strings: FxHashMap<Vec<u8>, Pointer>,
}

impl<'s> Process<'s> {
    pub fn new(surroundings: Surroundings<'s>, arguments: &[Vec<u8>]) -> Self {
        let host = surroundings.host;
        let mut memory = Memory::new();
        let stream_variables = [0, 1, 2].map(|id| {
            let file = memory.create(Box::default(), ALIGNMENT, ObjectKind::Stream(id));
            memory.create_internal(file.to_le_bytes())
        });
        Self {
            errno: memory.create_internal(zeros(4)),
            memory,
            host,
            caller: CALLBACK,
            has_called_exit: false,
            stream_buffers: FxHashMap::default(),
            files: OpenFiles::new(DescriptorTable::new(surroundings)),
            stream_variables,
            program_path: arguments.first().cloned().unwrap_or_default(),
            handlers: Handlers::default(),
            random: None,
            random48: Random48::default(),
            locale: Locale::default(),
            zone: None,
            started: host.elapsed(),
            earlier_work: host.processor_time().unwrap_or_default(),
            token_rest: NULL,
            options: OptionScan::default(),
            #[cfg(unix)]
            unix: Default::default(),
            buffers: FxHashMap::default(),
            strings: FxHashMap::default(),
        }
    }

    /// The address of one of the [`VARIABLES`], which is made at its first use, or else null.
    pub fn variable(&mut self, name: &str) -> Pointer {
        let Some(index) = VARIABLES.iter().position(|&known| known == name) else {
            return NULL;
        };
        let existing = self.stream_variables.get(index).or(self.buffers.get(name));
        if let Some(&address) = existing {
            return address;
        }
        let (value, size): (u128, usize) = match name {
            "__environ" => return self.variable("environ"),
            "environ" => (self.host_environment().into(), 8),
            "optind" | "opterr" => (1, 4),
            "optopt" => (b'?'.into(), 4),
            "daylight" => (0, 4),
            "tzname" => (u128::from(self.lasting_string(b"GMT")) * (1 << 64 | 1), 16),
            "program_invocation_name" => {
                (self.lasting_string(&self.program_path.clone()).into(), 8)
            }
            "program_invocation_short_name" => {
                (self.lasting_string(&self.program_name()).into(), 8)
            }
            _ => (0, 8),
        };
        self.fill_buffer(VARIABLES[index], &value.to_le_bytes()[..size])
    }

    fn host_environment(&mut self) -> Pointer {
        let environment = self.host.environment();
        let settings = environment
            .iter()
            .map(|setting| self.lasting_string(setting));
        let array = text::pointer_array(settings);
        self.memory.create_internal(array)
    }

    /// The last part of the program's path, which begins the library's own messages.
    pub(super) fn program_name(&self) -> Vec<u8> {
        let name = self.program_path.rsplit(|&byte| byte == b'/').next();
        name.unwrap_or_default().to_vec()
    }

    /// The program's pointers that the library keeps outside the program's memory.
    pub fn kept_pointers(&self) -> impl Iterator<Item = Pointer> {
        self.stream_buffers.values().copied()
    }

    /// The signal state. The descriptor table holds it, as signals interrupt its reads and writes.
    #[inline(always)]
    pub fn signals(&mut self) -> &mut SignalState<'s> {
        &mut self.files.descriptors.signals
    }

    /// The instruction at `caller` is about to call the library.
    #[inline(always)]
    pub fn begin_call(&mut self, caller: CodeIndex) {
        self.caller = caller;
        self.memory.take_undefined_access();
        self.files.commit_input();
    }

    pub fn flush_all(&mut self) -> io::Result<()> {
        self.files.flush_all()
    }

    pub(super) fn set_errno(&mut self, code: i32) {
        self.memory.initialize(self.errno, 0, &code.to_le_bytes());
    }

    /// What the value of `errno` means.
    pub(super) fn error_message(&self) -> Result<String> {
        self.memory.load_i32(self.errno).map(errno::error_message)
    }

    /// Sets `errno`, and gives the `result` that goes with failure.
    pub(super) fn fail<T>(&mut self, code: i32, result: T) -> Result<T> {
        self.set_errno(code);
        Ok(result)
    }

    /// Writes `bytes` to the static object called `name`, which always gets as many.
    pub(super) fn fill_buffer(&mut self, name: &'static str, bytes: &[u8]) -> Pointer {
        let memory = &mut self.memory;
        let create = || memory.create_internal(bytes);
        let buffer = *self.buffers.entry(name).or_insert_with(create);
        self.memory.initialize(buffer, 0, bytes);
        buffer
    }

    /// A string that lasts for the rest of the run.
    pub(super) fn lasting_string(&mut self, text: &[u8]) -> Pointer {
        let memory = &mut self.memory;
        let create = || memory.create_internal([text, b"\0"].concat());
        *self.strings.entry(text.to_vec()).or_insert_with(create)
    }
}

/// The functions that the program has asked to have called.
#[derive(Default)]
pub struct Handlers {
    pub at_exit: Vec<Pointer>,
    pub at_quick_exit: Vec<Pointer>,
}

/// What `getopt` remembers, besides `optind`.
#[derive(Default)]
pub struct OptionScan {
    /// The rest of a word such as `-abc`, or null between words.
    pub letters: Pointer,
    /// The words that are not options, and have been passed over.
    pub skipped: Range<usize>,
}
