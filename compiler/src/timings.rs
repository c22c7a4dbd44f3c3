//! `--timings`: how long each phase took, and how much it made, summed over all files.

use std::fmt::Write as _;
use std::sync::Arc;
use std::time::Duration;

use base::host::Host;
use front::Event;

pub struct Timings {
    host: Arc<dyn Host>,
    /// In the order that they first ran.
    phases: Vec<PhaseTotal>,
    lap_start: Duration,
}

struct PhaseTotal {
    name: &'static str,
    time: Duration,
    count: usize,
    unit: &'static str,
}

impl Timings {
    pub fn new(host: Arc<dyn Host>) -> Self {
        Self {
            host,
            phases: Vec::new(),
            lap_start: Duration::ZERO,
        }
    }

    /// Each of the pipeline's events ends a lap of the phase that it comes from.
    pub fn observe(&mut self, event: Event) {
        match event {
            Event::Preprocessed(tokens) => {
                self.lap("preprocess", tokens.len().saturating_sub(1), "tokens")
            }
            Event::Started(_) | Event::Parsed(_) => self.lap("parse", 0, "nodes"),
            Event::Checked(_, ast, ..) => {
                self.phase("parse", "nodes").count += ast.node_count();
                self.lap("check", 0, "declarations");
            }
            Event::Lowered(..) => self.lap("lower", 0, "instructions"),
            Event::ParsedUnit(_, ast) => self.lap("parse", ast.node_count(), "nodes"),
            Event::CheckedUnit(_, _, scopes) => {
                self.lap("check", scopes.bindings.len(), "declarations")
            }
            Event::LoweredUnit(unit) => self.lap("lower", unit.instruction_count(), "instructions"),
            Event::Verified(unit) => self.lap("verify", unit.bodies().count(), "functions"),
        }
    }

    /// Starts a lap. The time since the last belongs to no phase.
    pub fn start(&mut self) {
        self.lap_start = self.host.elapsed();
    }

    /// Adds the lap's time to a phase, with how much it has made of what, and starts the next lap.
    pub fn lap(&mut self, name: &'static str, count: usize, unit: &'static str) {
        let start = self.lap_start;
        self.start();
        let time = self.lap_start.saturating_sub(start);
        let phase = self.phase(name, unit);
        (phase.time, phase.count) = (phase.time + time, phase.count + count);
    }

    pub fn table(&self) -> String {
        let milliseconds = |time: Duration| time.as_secs_f64() * 1e3;
        let mut out = String::new();
        for PhaseTotal {
            name,
            time,
            count,
            unit,
        } in &self.phases
        {
            _ = write!(out, "{name:<10} {:>9.2} ms", milliseconds(*time));
            if !unit.is_empty() {
                _ = write!(out, " {count:>10} {unit}");
            }
            out.push('\n');
        }
        let total = self.phases.iter().map(|phase| phase.time).sum();
        _ = writeln!(out, "{:<10} {:>9.2} ms", "total", milliseconds(total));
        out
    }

    fn phase(&mut self, name: &'static str, unit: &'static str) -> &mut PhaseTotal {
        let index = self
            .phases
            .iter()
            .position(|phase| phase.name == name)
            .unwrap_or_else(|| {
                self.phases.push(PhaseTotal {
                    name,
                    time: Duration::ZERO,
                    count: 0,
                    unit,
                });
                self.phases.len() - 1
            });
        &mut self.phases[index]
    }
}
