//! Builds a C scanner from each lex file of `samples` and `tests/lexer-gen`, in all three layouts,
//! and runs it under tacc. Given `X.in`, it must print `X.out`.
//!
//! Each also runs with a buffer of three bytes, so that its tokens meet the buffer's edges.

use std::fs;
use std::path::{Path, PathBuf};

use lexer_gen::{Generator, Layout, Settings, Spec};
use libtest_mimic::{Arguments, Trial};
use tacc::{Compiler, ErrorFormat, Exit, Options, Streams};

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");

fn main() {
    let mut trials = Vec::new();
    for folder in [
        "samples",
        "tests/lexer-gen/like-flex",
        "tests/lexer-gen/beyond-flex",
    ] {
        let entries = fs::read_dir(Path::new(ROOT).join(folder)).unwrap();
        let specs: Vec<PathBuf> = (entries.map(|entry| entry.unwrap().path()))
            .filter(|path| path.extension().is_some_and(|extension| extension == "l"))
            .collect();
        assert!(!specs.is_empty(), "{folder} has no lex files");
        for spec in specs {
            let name = format!("{folder}/{}", spec.file_name().unwrap().display());
            trials.push(Trial::test(name, move || {
                for layout in [Layout::Dense, Layout::Packed, Layout::Code] {
                    check(&spec, layout, "");
                    check(&spec, layout, "#define YY_BUF_SIZE 3\n");
                }
                Ok(())
            }));
        }
    }
    libtest_mimic::run(&Arguments::from_args(), trials).exit();
}

fn check(path: &Path, layout: Layout, prelude: &str) {
    let settings = Settings::default().layout(layout);
    let generator = Generator::with_settings(Spec::read(path).unwrap(), settings).unwrap();
    let source = [prelude.as_bytes(), &generator.c("scanner.c").unwrap()].concat();

    let mut compiler = Compiler::new(Options::default());
    let file = compiler.add("scanner.c", source).unwrap();
    let program = compiler.compile(file);
    assert_eq!(
        diagnostics(&mut compiler),
        "",
        "it must compile without a warning"
    );

    let mut output = Vec::new();
    let streams = Streams {
        input: &mut fs::File::open(path.with_extension("in")).unwrap(),
        output: &mut output,
        errors: &mut std::io::stderr(),
        output_is_terminal: false,
    };
    let exit = compiler.run(&program.unwrap(), &[b"scanner".to_vec()], streams);
    assert_eq!(exit, Exit::Status(0), "{}", diagnostics(&mut compiler));
    let expected = fs::read(path.with_extension("out")).unwrap();
    let printed = String::from_utf8_lossy(&output);
    assert!(
        output == expected,
        "{layout:?} {prelude}it printed:\n{printed}"
    );
}

fn diagnostics(compiler: &mut Compiler) -> String {
    String::from_utf8_lossy(&compiler.take_diagnostics(ErrorFormat::Short, false)).into_owned()
}
