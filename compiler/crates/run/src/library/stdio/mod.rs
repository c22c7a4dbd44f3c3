//! `<stdio.h>`.

pub mod directive;
mod floating;
pub mod opening;
pub mod printf;
pub mod scanf;
pub mod stream_io;
pub mod unformatted;
pub mod wide_io;
