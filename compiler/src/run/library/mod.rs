//! The C library. It reaches the program's memory only through [`Memory`], so it is checked like
//! the program itself, and its output is meant to be glibc's on x86-64.
//!
//! Each module supplies some functions, and has a `find` that knows them by name.

mod characters;
mod control;
mod directive;
pub mod extras;
mod files;
mod floating;
mod math;
mod multibyte;
mod native;
mod numbers;
mod printf;
mod scanf;
mod sort;
mod stdio;
mod stdlib;
mod strftime;
mod string;
mod time;

use std::io;
use std::time::Instant;

use rustc_hash::FxHashMap;

use super::Streams;
use super::code::{CALLBACK, CodeIndex};
use super::fault::Result;
use super::memory::{ALIGNMENT, Memory, Origin, zeros};
use super::value::{Pointer, Value};
pub use control::start;
pub use native::{Function, Native};

/// Standard functions that link, and fault by name if they are called.
#[rustfmt::skip]
const NOT_SUPPLIED: &[&str] = &[
    "wscanf", "fwscanf", "swscanf", "vwscanf", "vfwscanf", "vswscanf", "fwide",
    "mbrtoc16", "c16rtomb",
    "feclearexcept", "fegetexceptflag", "feraiseexcept", "fesetexceptflag", "fetestexcept",
    "fegetround", "fesetround", "fegetenv", "feholdexcept", "fesetenv", "feupdateenv",
];

const STANDARD_STREAMS: [&str; 3] = ["stdin", "stdout", "stderr"];

const EOF: i32 = -1;
const NULL: Pointer = 0;

/// Values of `errno`.
mod errno {
    pub const EIO: i32 = 5;
    pub const EBADF: i32 = 9;
    pub const ENOMEM: i32 = 12;
    pub const EINVAL: i32 = 22;
    pub const ESPIPE: i32 = 29;
    pub const EDOM: i32 = 33;
    pub const ERANGE: i32 = 34;
    pub const EOVERFLOW: i32 = 75;
    pub const EILSEQ: i32 = 84;
}

pub fn find(name: &str) -> Option<Function> {
    if let Some(variadic) = name.strip_prefix('v') {
        return printf::find(variadic)
            .or_else(|| scanf::find(variadic))
            .map(extras::taking_list);
    }
    let modules = [
        printf::find,
        stdio::find,
        string::find,
        stdlib::find,
        numbers::find,
        scanf::find,
        sort::find,
        control::find,
        characters::find,
        multibyte::find,
        time::find,
        strftime::find,
        math::find,
    ];
    modules.iter().find_map(|find| find(name))
}

pub fn is_standard_function(name: &str) -> bool {
    find(name).is_some() || NOT_SUPPLIED.contains(&name)
}

pub fn is_standard_object(name: &str) -> bool {
    STANDARD_STREAMS.contains(&name)
}

/// A library function that calls the program back. The machine takes it one step at a time,
/// so that no frame of the host's stands between two of C's.
pub trait Task {
    /// `answer` is the result of the last [`Step::Ask`]. A callback's `arguments` are pushed.
    fn resume(
        &mut self,
        process: &mut Process,
        answer: i32,
        arguments: &mut Vec<Value>,
    ) -> Result<Step>;
}

pub enum Step {
    /// Calls a function for its `int`.
    Ask(Pointer),
    /// Calls a function for its effect.
    Run(Pointer),
    Return(u64),
}

/// Everything about the running program but its calls.
pub struct Process<'s> {
    pub memory: Memory,
    /// The instruction that called the library.
    pub caller: CodeIndex,
    files: files::Files<'s>,
    /// `stdin`, `stdout` and `stderr`, which the program may assign to.
    stream_variables: [Pointer; 3],
    errno: Pointer,
    program_name: Vec<u8>,
    handlers: control::Handlers,
    random: Option<stdlib::Random>,
    locale: multibyte::Locale,
    started: Instant,
    /// Where `strtok` goes on from.
    token_rest: Pointer,
    /// The static objects that functions return pointers to, by name.
    buffers: FxHashMap<&'static str, Pointer>,
    strings: FxHashMap<Vec<u8>, Pointer>,
}

impl<'s> Process<'s> {
    pub fn new(streams: Streams<'s>) -> Self {
        let mut memory = Memory::new();
        let stream_variables = [0, 1, 2].map(|id| {
            let file = memory.create(Box::default(), ALIGNMENT, Origin::Stream(id));
            memory.create(file.to_le_bytes().into(), ALIGNMENT, Origin::Library)
        });
        Self {
            errno: memory.create(zeros(4), ALIGNMENT, Origin::Library),
            memory,
            caller: CALLBACK,
            files: files::Files::new(streams),
            stream_variables,
            program_name: Vec::new(),
            handlers: control::Handlers::default(),
            random: None,
            locale: multibyte::Locale::default(),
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

    fn set_errno(&mut self, code: i32) {
        self.memory.initialize(self.errno, 0, &code.to_le_bytes());
    }

    /// Sets `errno`, and gives the `result` that goes with failure.
    fn fail<T>(&mut self, code: i32, result: T) -> Result<T> {
        self.set_errno(code);
        Ok(result)
    }

    /// Writes `bytes` to the static object called `name`, which always gets as many.
    fn fill_buffer(&mut self, name: &'static str, bytes: &[u8]) -> Pointer {
        let memory = &mut self.memory;
        let create = || memory.create(bytes.into(), ALIGNMENT, Origin::Library);
        let buffer = *self.buffers.entry(name).or_insert_with(create);
        self.memory.initialize(buffer, 0, bytes);
        buffer
    }

    /// A string that lasts for the rest of the run.
    fn lasting_string(&mut self, text: &[u8]) -> Pointer {
        let memory = &mut self.memory;
        let create = || memory.create([text, b"\0"].concat().into(), ALIGNMENT, Origin::Library);
        *self.strings.entry(text.to_vec()).or_insert_with(create)
    }
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;

    fn declared_functions() -> Vec<String> {
        let headers = concat!(env!("CARGO_MANIFEST_DIR"), "/src/preprocess/include");
        let mut names = Vec::new();
        for header in fs::read_dir(headers).unwrap() {
            let text = fs::read_to_string(header.unwrap().path()).unwrap();
            let declarations = text
                .lines()
                .filter(|line| !line.starts_with(['#', ' ', '/']) && !line.starts_with("typedef"));
            for (before, _) in declarations.filter_map(|line| line.split_once('(')) {
                names.push(before.rsplit([' ', '*']).next().unwrap().to_owned());
            }
        }
        names
    }

    #[test]
    fn every_declared_function_is_supplied_or_listed_as_missing() {
        let mut declared = declared_functions();
        assert!(declared.len() > 400);
        declared.retain(|name| !is_standard_function(name));
        assert_eq!(declared, [""; 0]);
    }

    #[test]
    fn the_manual_lists_what_is_missing() {
        let manual = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/run.md");
        let manual = fs::read_to_string(manual).unwrap();
        let row = manual
            .lines()
            .find(|line| line.starts_with("| Not supplied"));
        let listed: Vec<_> = row.unwrap().split('`').skip(1).step_by(2).collect();
        assert_eq!(listed, NOT_SUPPLIED);
        assert!(NOT_SUPPLIED.iter().all(|name| find(name).is_none()));
    }
}
