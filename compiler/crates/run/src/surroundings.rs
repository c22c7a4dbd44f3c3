//! All that a running program can reach outside its own memory.

use std::io::{Read, Write};

use crate::signal_host::SignalHost;
use base::host::Host;

/// What a program runs in.
pub struct Surroundings<'a> {
    /// Its files, environment and clocks.
    pub host: &'a dyn Host,
    pub streams: Streams<'a>,
    /// `streams` are this process's own, so the program can also seek in them and ask what they are.
    pub are_own_streams: bool,
    pub signals: &'a dyn SignalHost,
}

/// The program's standard streams. The library does its own buffering.
pub struct Streams<'a> {
    /// `stdin`
    pub input: &'a mut dyn Read,
    /// `stdout`
    pub output: &'a mut dyn Write,
    /// `stderr`
    pub errors: &'a mut dyn Write,
    /// If so, output is flushed at the end of each line.
    pub output_is_terminal: bool,
}
