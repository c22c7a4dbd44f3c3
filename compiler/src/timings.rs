//! `--timings`: how long each phase took, and how much it made, summed over all files.

use std::fmt::Write as _;
use std::io;
use std::time::{Duration, Instant};

#[derive(Default)]
pub struct Timings {
    phases: Vec<PhaseTotal>,
}

#[derive(Default)]
struct PhaseTotal {
    name: &'static str,
    time: Duration,
    count: usize,
    unit: &'static str,
}

impl Timings {
    /// Adds the time since `clock` was last read to a phase, with how much it has made of what.
    pub fn lap(
        &mut self,
        clock: &mut Instant,
        name: &'static str,
        count: usize,
        unit: &'static str,
    ) {
        let start = std::mem::replace(clock, Instant::now());
        let index = self
            .phases
            .iter()
            .position(|phase| phase.name == name)
            .unwrap_or_else(|| {
                self.phases.push(PhaseTotal {
                    name,
                    unit,
                    ..PhaseTotal::default()
                });
                self.phases.len() - 1
            });
        let phase = &mut self.phases[index];
        (phase.time, phase.count) = (phase.time + (*clock - start), phase.count + count);
    }

    pub fn table(&self) -> String {
        let time = self.phases.iter().map(|phase| phase.time).sum();
        let total = PhaseTotal {
            name: "total",
            time,
            ..PhaseTotal::default()
        };
        let mut out = String::new();
        for PhaseTotal {
            name,
            time,
            count,
            unit,
        } in self.phases.iter().chain([&total])
        {
            _ = write!(out, "{name:<10} {:>9.2} ms", time.as_secs_f64() * 1e3);
            if !unit.is_empty() {
                _ = write!(out, " {count:>10} {unit}");
            }
            out.push('\n');
        }
        out
    }
}

/// Counts the bytes that pass through it.
pub struct CountingWriter<'a> {
    pub out: &'a mut dyn io::Write,
    pub count: usize,
}

impl io::Write for CountingWriter<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.out
            .write(bytes)
            .inspect(|written| self.count += written)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}
