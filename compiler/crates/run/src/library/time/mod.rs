//! `<time.h>` and `<sys/time.h>`.

pub mod calendar;
pub mod clocks;
pub mod strftime;
mod zone;
