//! `--timings`: how long each phase took, and how much it made, summed over all files.

use std::fmt::Write as _;
use std::time::{Duration, Instant};

#[derive(Default)]
pub struct Timings {
    phases: Vec<Phase>,
    /// The one that was timed last.
    current: usize,
}

#[derive(Default)]
struct Phase {
    name: &'static str,
    time: Duration,
    count: usize,
    unit: &'static str,
}

impl Timings {
    pub fn time<T>(&mut self, name: &'static str, phase: impl FnOnce() -> T) -> T {
        self.current = self
            .phases
            .iter()
            .position(|phase| phase.name == name)
            .unwrap_or_else(|| {
                self.phases.push(Phase {
                    name,
                    ..Phase::default()
                });
                self.phases.len() - 1
            });
        let start = Instant::now();
        let result = phase();
        self.phases[self.current].time += start.elapsed();
        result
    }

    /// Notes what the last phase made.
    pub fn count(&mut self, count: usize, unit: &'static str) {
        let phase = &mut self.phases[self.current];
        (phase.count, phase.unit) = (phase.count + count, unit);
    }

    pub fn table(&self) -> String {
        let time = self.phases.iter().map(|phase| phase.time).sum();
        let total = Phase {
            name: "total",
            time,
            ..Phase::default()
        };
        let mut out = String::new();
        for Phase {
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
