//! `--timings`: how long each phase took, and how much it made, summed over all files.

use std::fmt::Write as _;
use std::io;
use std::time::{Duration, Instant};

pub struct Timings {
    phases: Vec<PhaseTotal>,
    /// For how long two phases were running at once.
    overlap: Option<Duration>,
    lap_start: Instant,
}

impl Default for Timings {
    fn default() -> Self {
        Self {
            phases: Vec::new(),
            overlap: None,
            lap_start: Instant::now(),
        }
    }
}

#[derive(Default)]
struct PhaseTotal {
    name: &'static str,
    time: Duration,
    count: usize,
    unit: &'static str,
}

impl Timings {
    /// Starts a lap. The time since the last belongs to no phase.
    pub fn start(&mut self) {
        self.lap_start = Instant::now();
    }

    /// Adds the lap's time to a phase, with how much it has made of what, and starts the next lap.
    pub fn lap(&mut self, name: &'static str, count: usize, unit: &'static str) {
        let start = std::mem::replace(&mut self.lap_start, Instant::now());
        self.add(name, self.lap_start - start, count, unit);
    }

    /// The time now, and the total so far.
    pub fn stamp(&self) -> (Instant, Duration) {
        (Instant::now(), self.total())
    }

    /// Adds the phases of another thread. Both have been at work on one unit since the stamp.
    pub fn add_beside(&mut self, other: Self, (start, before): (Instant, Duration)) {
        for phase in other.phases {
            self.add(phase.name, phase.time, phase.count, phase.unit);
        }
        let overlap = (self.total() - before).saturating_sub(start.elapsed());
        *self.overlap.get_or_insert_default() += overlap;
    }

    fn total(&self) -> Duration {
        self.phases.iter().map(|phase| phase.time).sum()
    }

    fn add(&mut self, name: &'static str, time: Duration, count: usize, unit: &'static str) {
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
        (phase.time, phase.count) = (phase.time + time, phase.count + count);
    }

    pub fn table(&self) -> String {
        let row = |name, time| PhaseTotal {
            name,
            time,
            ..PhaseTotal::default()
        };
        let overlap = self.overlap.map(|time| row("overlap", time));
        let total = row("total", self.total() - self.overlap.unwrap_or_default());
        let mut out = String::new();
        for PhaseTotal {
            name,
            time,
            count,
            unit,
        } in self.phases.iter().chain(&overlap).chain([&total])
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
