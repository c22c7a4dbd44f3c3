//! The methods of [`Compiler`] that interpret a program, and the options for them.

use std::io::{self, IsTerminal};
use std::path::Path;

use crate::diagnostics::{Diagnostic, Place};
use crate::run::{self, NoSignals, SignalHost, Streams};
use crate::{Compiler, Options, Program};

/// How a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Exit {
    /// The program ended by itself, with this status.
    Status(u8),
    /// It never started, as its units could not be linked.
    Unlinked,
    /// A check stopped it.
    Fault,
    /// A signal from outside ended it. This is its number, as a [`SignalHost`] has it.
    Signal(i32),
}

impl Options {
    /// `--run`: compiles for a run that also looks for suspect behaviour, and warns of it.
    pub fn find_suspects(mut self, find: bool) -> Self {
        self.checks.finds_suspects = find;
        self
    }

    /// `--strict`: suspect behaviour is a fault.
    pub fn strict(mut self, is_strict: bool) -> Self {
        self.checks.is_strict = is_strict;
        self
    }
}

impl Compiler {
    /// Links a program and interprets it. `arguments` is `argv`, with `argv[0]`.
    pub fn run(&mut self, program: &Program, arguments: &[Vec<u8>], streams: Streams<'_>) -> Exit {
        let signals = NoSignals::default();
        let streams = Streams {
            input: &mut *streams.input,
            output: &mut *streams.output,
            errors: &mut *streams.errors,
            ..streams
        };
        self.run_phase(program, arguments, streams, false, &signals)
    }

    /// Like [`Self::run`], on this process's own standard streams. The program can seek in those
    /// that are files, and ask whether they are terminals.
    pub fn run_attached(&mut self, program: &Program, arguments: &[Vec<u8>]) -> Exit {
        self.run_with_signals(program, arguments, &NoSignals::default())
    }

    /// Like [`Self::run_attached`], and the program also gets the signals that `signals` catches.
    pub fn run_with_signals(
        &mut self,
        program: &Program,
        arguments: &[Vec<u8>],
        signals: &dyn SignalHost,
    ) -> Exit {
        let streams = Streams {
            input: &mut io::stdin(),
            output: &mut io::stdout(),
            errors: &mut io::stderr(),
            output_is_terminal: io::stdout().is_terminal(),
        };
        self.run_phase(program, arguments, streams, true, signals)
    }

    fn run_phase<'s>(
        &mut self,
        program: &Program,
        arguments: &[Vec<u8>],
        streams: Streams<'s>,
        are_own_streams: bool,
        signals: &'s dyn SignalHost,
    ) -> Exit {
        self.timings.start();
        let is_strict = self.options.checks.is_strict;
        let (outcome, diagnostics) = run::run(
            &program.0,
            arguments,
            streams,
            are_own_streams,
            signals,
            is_strict,
        );
        self.timings.lap("run", 0, "");
        for diagnostic in diagnostics {
            self.load_quoted_sources(&diagnostic);
            self.diagnostics.report(diagnostic);
        }
        match outcome {
            run::RunOutcome::Exited(status) => Exit::Status(status as u8),
            run::RunOutcome::Killed(number) => Exit::Signal(number),
            run::RunOutcome::Unlinked => Exit::Unlinked,
            run::RunOutcome::Faulted => Exit::Fault,
        }
    }

    /// Code that was read from a `.tac` file names C files that have not been. If they are still
    /// there, a report can quote them.
    fn load_quoted_sources(&mut self, diagnostic: &Diagnostic) {
        for label in diagnostic.secondary.iter().chain([&diagnostic.primary]) {
            if let Place::Line { file, .. } = &label.place
                && self.sources.find_line(file, 1).is_none()
                && Path::new(file).is_file()
            {
                _ = self.sources.load(Path::new(file));
            }
        }
    }
}
