//! What tacc says about programs that are wrong, odd or hostile. The data is in `tests/`.

mod c23;
mod catalogue;
mod command_line;
mod files;
mod limits;
mod marked;
mod mutations;
mod warnings;

use std::path::{Path, PathBuf};

use tacc::{Compiler, ErrorFormat, Exit, Options, Program, Streams};

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");

/// The files of a folder that have this extension, in order.
fn files_in(folder: &str, extension: &str) -> Vec<PathBuf> {
    let entries = Path::new(ROOT).join(folder).read_dir().unwrap();
    let mut paths: Vec<PathBuf> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|found| found == extension));
    paths.sort();
    assert!(!paths.is_empty(), "no .{extension} files in {folder}");
    paths
}

fn read(path: impl AsRef<Path>) -> String {
    std::fs::read_to_string(Path::new(ROOT).join(path)).unwrap()
}

fn file_name(path: &Path) -> &str {
    path.file_name().unwrap().to_str().unwrap()
}

fn pedantic() -> Options {
    Options::default().pedantic_errors(true).error_limit(0)
}

/// `-Wall -Wextra`
fn every_warning(options: Options) -> Options {
    options
        .show_warning("all", true)
        .show_warning("extra", true)
}

/// One source, taken as far as it goes.
struct Compiled {
    compiler: Compiler,
    file: tacc::File,
    program: Option<Program>,
}

impl Compiled {
    fn new(name: &str, source: impl Into<Vec<u8>>, options: Options) -> Self {
        let mut compiler = Compiler::new(options);
        let file = compiler.add(name, source.into()).unwrap();
        let program = compiler.compile(file);
        assert_eq!(program.is_none(), compiler.has_errors(), "{name}");
        Self {
            compiler,
            file,
            program,
        }
    }

    fn diagnostics(&mut self, format: ErrorFormat) -> String {
        String::from_utf8(self.compiler.take_diagnostics(format, false)).unwrap()
    }

    fn short(&mut self) -> String {
        self.diagnostics(ErrorFormat::Short)
    }

    /// How the run ends, and what it prints.
    fn run(&mut self) -> (Exit, Vec<u8>) {
        let Some(program) = &self.program else {
            panic!("{}", self.short());
        };
        let mut output = Vec::new();
        let streams = Streams {
            input: &mut std::io::empty(),
            output: &mut output,
            errors: &mut std::io::sink(),
            output_is_terminal: false,
        };
        let exit = self.compiler.run(program, &[b"test".to_vec()], streams);
        (exit, output)
    }
}

/// Compares text with the reviewed copy in `tests/show/diagnostics`.
fn assert_snapshot(name: &str, text: &str) {
    insta::with_settings!({
        snapshot_path => "../../../tests/show/diagnostics",
        prepend_module_to_snapshot => false,
        omit_expression => true,
    }, { insta::assert_snapshot!(name, text) });
}
