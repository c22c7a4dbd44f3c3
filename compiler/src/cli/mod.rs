//! Does what the command line asks, and turns the result into an exit status.

mod arguments;
#[cfg(all(target_os = "linux", target_arch = "x86_64"))]
mod cc;
#[cfg(not(all(target_os = "linux", target_arch = "x86_64")))]
mod cc {
    pub fn drive(_: impl Iterator) -> Result<u8, super::Complaint> {
        Err(
            "`--cc` makes code for x86-64 Linux, and works only there; `--run` works anywhere"
                .into(),
        )
    }
}
mod heap;
mod messages;
mod output;

use std::path::Path;
use std::process::ExitCode;

use arguments::Arguments;
use messages::{Complaint, FAULT, REJECTED, complain, say};
use tacc::{Compiler, Exit, File, Format, Program};

pub fn main() -> ExitCode {
    if std::env::args_os().nth(1).is_some_and(|it| it == "--cc") {
        return ExitCode::from(cc::drive(std::env::args_os().skip(2)).unwrap_or_else(complain));
    }
    let arguments = Arguments::read();
    // A program that is run may ask for much more memory than it touches.
    if !arguments.run {
        heap::prefer_large_pages();
    }
    let mut driver = Driver {
        compiler: Compiler::new(arguments.options()),
        arguments,
    };
    let status = driver.drive().unwrap_or_else(complain);
    if driver.arguments.timings {
        say(driver.compiler.timings().as_bytes());
    }
    // The system takes the memory back faster than we could.
    std::mem::forget(driver);
    ExitCode::from(status)
}

struct Driver {
    arguments: Arguments,
    compiler: Compiler,
}

impl Driver {
    fn drive(&mut self) -> Result<u8, Complaint> {
        if let Some(code) = &self.arguments.explain {
            let lesson = tacc::explain(code)
                .ok_or_else(|| format!("no diagnostic has the code `{code}`"))?;
            return self.write(lesson.as_bytes()).map(|()| 0);
        }
        self.check_format()?;
        let paths = self.arguments.files.clone();
        let files = paths
            .iter()
            .map(|path| self.open(path))
            .collect::<Result<Vec<_>, _>>()?;

        let (mut text, mut program, mut is_rejected) = (Vec::new(), Program::default(), false);
        for &file in &files {
            self.translate(file, &mut text, &mut program);
            is_rejected |= self.report();
        }
        if is_rejected {
            // Seeing the tokens helps most when one of them is wrong.
            if self.arguments.dumps.dump_tokens && self.arguments.output.is_none() {
                self.write(&text)?;
            }
            return Ok(REJECTED);
        }
        if self.arguments.only_checks() {
            return Ok(0);
        }
        self.optimize(&mut program, &mut text);
        if self.arguments.run {
            return Ok(self.run(&program));
        }
        if self.arguments.dumps.look_at_code() {
            self.dump_code(&program, &mut text);
        } else if let Some(options) = self.arguments.llvm() {
            let ir = self.compiler.llvm(&program, files[0], &options);
            if self.report() {
                return Ok(REJECTED);
            }
            text = ir.unwrap_or_default();
        } else if self.needs_code() {
            let (format, path) = (
                self.arguments.format(),
                self.output_path()?.map(Path::to_owned),
            );
            let outcome = output::write(path.as_deref(), &mut |out| {
                self.compiler.write(&program, format, out)
            });
            std::mem::forget(program);
            return outcome.map(|()| 0);
        }
        self.write(&text).map(|()| 0)
    }

    /// Adds one file's dumps to `text`, in the order of the phases, and its code to `program`.
    fn translate(&mut self, file: File, text: &mut Vec<u8>, program: &mut Program) {
        let needs_code = self.needs_code();
        let (compiler, dumps, format) = (
            &mut self.compiler,
            &self.arguments.dumps,
            self.arguments.format(),
        );
        let mut add = |dump: Option<Vec<u8>>| text.extend(dump.unwrap_or_default());
        match (self.arguments.preprocess, dumps.dump_tokens) {
            (false, true) => add(Some(compiler.dump_tokens(file, format))),
            (true, true) => add(compiler.dump_preprocessed_tokens(file, format)),
            (true, false) => add(compiler.preprocess(file)),
            (false, false) => {}
        }
        if dumps.dump_ast {
            add(compiler.dump_ast(file, format));
        }
        if dumps.dump_symbols {
            add(compiler.dump_symbols(file, format));
        }
        if needs_code {
            program.append(compiler.compile(file).unwrap_or_default());
        }
    }

    fn optimize(&mut self, program: &mut Program, text: &mut Vec<u8>) {
        if self.arguments.no_volatile {
            program.assume_no_volatile();
        }
        match self.arguments.passes() {
            Some(passes) if self.arguments.dumps.dump_passes => {
                text.extend(program.dump_passes(&passes, self.arguments.format()));
            }
            Some(passes) => self.compiler.optimize(program, &passes),
            None => {}
        }
    }

    fn dump_code(&self, program: &Program, text: &mut Vec<u8>) {
        let (dumps, format) = (&self.arguments.dumps, self.arguments.format());
        if dumps.dump_cfg {
            text.extend(program.dump_cfg(format));
        }
        if let Some(analysis) = dumps.analysis() {
            text.extend(program.dump_flow(analysis, dumps.rounds, format));
        }
    }

    fn run(&mut self, program: &Program) -> u8 {
        let name = self
            .arguments
            .files
            .iter()
            .take(1)
            .map(|path| path.as_os_str());
        let words = name.chain(self.arguments.program_arguments.iter().map(AsRef::as_ref));
        let words: Vec<Vec<u8>> = words.map(|word| word.as_encoded_bytes().to_vec()).collect();
        let exit = self.compiler.run_attached(program, &words);
        self.report();
        match exit {
            Exit::Status(status) => status,
            Exit::Unlinked => REJECTED,
            _ => FAULT,
        }
    }

    /// Whether something is wanted that only the early phases have, and only for C.
    fn looks_at_source(&self) -> bool {
        let dumps = &self.arguments.dumps;
        self.arguments.preprocess || dumps.dump_tokens || dumps.dump_ast || dumps.dump_symbols
    }

    fn needs_code(&self) -> bool {
        self.arguments.dumps.look_at_code() || !self.looks_at_source()
    }

    fn check_format(&self) -> Result<(), Complaint> {
        let Arguments {
            dumps, preprocess, ..
        } = &self.arguments;
        let only_graphs = (dumps.dump_ast || dumps.look_at_code())
            && !(dumps.dump_tokens || dumps.dump_symbols || dumps.dump_passes);
        match self.arguments.format() {
            _ if self.arguments.llvm().is_some()
                && (self.looks_at_source() || dumps.look_at_code() || dumps.dump_passes) =>
            {
                Err("`--format llvm` is for the code, not for a dump".into())
            }
            _ if self.arguments.llvm().is_some() && self.arguments.files.len() > 1 => {
                Err("`--format llvm` writes one module, so it takes one file".into())
            }
            Format::Dot if !only_graphs => {
                Err("`--format dot` is for `--dump-ast`, `--dump-cfg` and `--dump-flow`".into())
            }
            Format::Quads | Format::Triples if self.looks_at_source() || dumps.look_at_code() => {
                Err(
                    "`--format quads` and `--format triples` are for the code, not for a dump"
                        .into(),
                )
            }
            Format::Json if *preprocess && !dumps.dump_tokens => {
                Err("`-E` writes text; for JSON, add `--dump-tokens`".into())
            }
            _ => Ok(()),
        }
    }

    fn open(&mut self, path: &Path) -> Result<File, Complaint> {
        let file = messages::open(&mut self.compiler, path)?;
        if self.looks_at_source() && self.compiler.is_tac(file) {
            return Err(format!(
                "`{}` is three-address code, so of the dumps it has only `--dump-cfg`, `--dump-flow` and `--dump-passes`",
                path.display()
            ));
        }
        Ok(file)
    }

    fn write(&self, bytes: &[u8]) -> Result<(), Complaint> {
        output::write(self.output_path()?, &mut |out| out.write_all(bytes))
    }

    /// `None` for standard output.
    fn output_path(&self) -> Result<Option<&Path>, Complaint> {
        let output = self.arguments.output.as_deref();
        output.map_or(Ok(None), |path| {
            output::unless_among(path, self.compiler.paths())
        })
    }

    /// Shows the diagnostics so far, and says whether any was an error.
    fn report(&mut self) -> bool {
        let has_errors = self.compiler.has_errors();
        say(&self
            .compiler
            .take_diagnostics(self.arguments.error_format(), self.arguments.color()));
        has_errors
    }
}
