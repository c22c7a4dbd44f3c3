//! `tacc --cc`: a C compiler with gcc's command line. tacc makes LLVM IR of each C file, and clang
//! makes objects of that and links them.

mod clang;
mod dependencies;
mod features;
mod request;
mod scratch;

use std::ffi::OsString;
use std::path::Path;

use tacc::{Compiler, ErrorFormat};

use super::messages::{Complaint, REJECTED, open, say};
use super::output;
use clang::Clang;
use request::{Goal, Input, Language, Request, renamed};
use scratch::Scratch;

/// Does what the words after `--cc` ask, and gives the exit status.
pub fn drive(words: impl Iterator<Item = OsString>) -> Result<u8, Complaint> {
    let request = Request::read(words)?;
    if request.is_verbose {
        say(format!("{}Target: {}\n", request::version(), request::TARGET).as_bytes());
    }
    if let Some(answer) = &request.answer {
        return output::write(None, &mut |out| out.write_all(answer.as_bytes())).map(|()| 0);
    }
    let scratch = Scratch::new()?;
    let mut build = Build {
        clang: Clang::new(&scratch, request.is_verbose),
        request: &request,
        scratch: &scratch,
    };
    if let Some(question) = &request.question {
        return Ok(if build.clang.run(vec![question.clone()])? {
            0
        } else {
            REJECTED
        });
    }
    if request.inputs.is_empty() {
        return if request.is_verbose {
            Ok(0)
        } else {
            Err("no input files".into())
        };
    }
    // As in gcc, a mistake in one file does not stop the others from being compiled.
    let (mut linked, mut is_rejected) = (Vec::new(), false);
    for (index, input) in request.inputs.iter().enumerate() {
        match input {
            Input::Linker(word) => linked.push(word.clone()),
            Input::Source(path, language) => {
                let object = scratch.path(&format!("{index}-{}", renamed(path, "o").display()));
                is_rejected |= !build.translate(path, *language, &object)?;
                linked.push(object.into());
            }
        }
    }
    if !is_rejected && request.goal == Goal::Link {
        is_rejected = !build.link(linked)?;
    }
    Ok(if is_rejected { REJECTED } else { 0 })
}

struct Build<'a> {
    request: &'a Request,
    scratch: &'a Scratch,
    clang: Clang<'a>,
}

impl Build<'_> {
    /// Takes one source file as far as was asked, by way of `made`. Says whether it was accepted.
    fn translate(
        &mut self,
        source: &Path,
        language: Language,
        made: &Path,
    ) -> Result<bool, Complaint> {
        let request = self.request;
        let mut compiler = Compiler::new(request.options.clone());
        let mut words = match language {
            Language::C => match self.compile(&mut compiler, source)? {
                None => return Ok(false),
                Some(_) if request.goal < Goal::Assemble => return Ok(true),
                Some(ir) => vec![self.scratch.write("unit.ll", &ir)?.into()],
            },
            Language::Assembly(_) if request.goal < Goal::Object => {
                return Err(format!(
                    "`{}` is assembly, which can only be assembled or linked",
                    source.display()
                ));
            }
            Language::Assembly(name) => [
                &request.assembler_flags[..],
                &["-x".into(), name.into(), source.into()],
            ]
            .concat(),
        };
        words.push(
            if request.goal == Goal::Assemble {
                "-S"
            } else {
                "-c"
            }
            .into(),
        );
        words.extend(
            request
                .code_flags
                .iter()
                .cloned()
                .chain(["-o".into(), made.into()]),
        );
        if !self.clang.run(words)? {
            return Ok(false);
        }
        if request.goal != Goal::Link {
            let default = renamed(
                source,
                if request.goal == Goal::Assemble {
                    "s"
                } else {
                    "o"
                },
            );
            self.scratch.install(
                made,
                self.spared(request.output.as_deref().unwrap_or(&default), &compiler)?,
            )?;
        }
        Ok(true)
    }

    /// Runs tacc's own phases, writes what `-E` and `-M` ask for, and gives any IR.
    fn compile(
        &mut self,
        compiler: &mut Compiler,
        source: &Path,
    ) -> Result<Option<Vec<u8>>, Complaint> {
        let (request, file) = (self.request, open(compiler, source)?);
        let text = match request.goal {
            Goal::Rule | Goal::Preprocess => compiler.preprocess(file),
            Goal::Check => compiler.compile(file).map(|_| Vec::new()),
            _ => {
                let options = self.clang.adapt(&request.llvm)?;
                compiler
                    .compile(file)
                    .and_then(|code| compiler.llvm(&code, file, &options))
            }
        };
        say(&compiler.take_diagnostics(ErrorFormat::Human, request.color));
        let Some(text) = text else { return Ok(None) };
        let write = |path: Option<&Path>, bytes: &[u8]| {
            let path = path.map(|it| self.spared(it, compiler)).transpose()?;
            self.scratch.deliver(path.flatten(), bytes)
        };
        if request.dependencies.is_wanted {
            let (path, rule) = dependencies::rule(request, source, compiler);
            write(path.as_deref(), &rule)?;
        }
        if request.goal == Goal::Preprocess {
            let is_marker = |line: &[u8]| matches!(line, [b'#', b' ', b'0'..=b'9', ..]);
            let lines = text.split_inclusive(|&it| it == b'\n');
            let kept: Vec<_> = lines
                .filter(|it| request.keeps_line_markers || !is_marker(it))
                .collect();
            write(request.output.as_deref(), &kept.concat())?;
        }
        Ok(Some(text))
    }

    fn link(&mut self, mut words: Vec<OsString>) -> Result<bool, Complaint> {
        let (program, path) = (
            self.scratch.path("linked"),
            self.request.output.as_deref().unwrap_or(Path::new("a.out")),
        );
        let path = self.spared(path, &Compiler::new(self.request.options.clone()))?;
        words.extend(
            self.request
                .link_flags
                .iter()
                .cloned()
                .chain(["-o".into(), program.clone().into()]),
        );
        let is_linked = self.clang.run(words)?;
        // Asked only for its version, the linker writes nothing.
        if is_linked && program.exists() {
            self.scratch.install(&program, path)?;
        }
        Ok(is_linked)
    }

    /// Checks that an output is no input or header. Gives `None` for standard output.
    fn spared<'p>(
        &self,
        output: &'p Path,
        compiler: &Compiler,
    ) -> Result<Option<&'p Path>, Complaint> {
        let inputs = self.request.inputs.iter().map(|input| match input {
            Input::Source(path, _) => path.as_path(),
            Input::Linker(word) => Path::new(word),
        });
        output::unless_among(Some(output), inputs.chain(compiler.paths()))
    }
}
