//! What the host gives a program to read and write.

use std::io::{Read, Write};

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
