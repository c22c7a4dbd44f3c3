//! Reads gcc's command line. clap cannot: the order of files and `-l` flags matters, values are
//! joined to their flags or not, and `-W` and `-f` take any word.

use std::collections::{BTreeSet, VecDeque};
use std::ffi::{OsStr, OsString};
use std::os::unix::ffi::{OsStrExt, OsStringExt};
use std::path::{Path, PathBuf};

use clap::ValueEnum;
use tacc::{ErrorFormat, Options};

use super::code::CodeFlags;
use crate::cli::arguments::{StandardName, with_macro};
use crate::cli::messages::{Complaint, is_color_wanted};
use crate::cli::warnings::WarningFlag;

pub const TARGET: &str = "x86_64-pc-linux-gnu";

/// How many `@file`s one command may read, which stops one that names itself.
const MOST_FILES: usize = 2000;

/// The flags that take a value, joined or as the next word. Where one begins another, the longer is first.
const WITH_VALUE: &[&str] = &[
    "-o",
    "-I",
    "-D",
    "-U",
    "-L",
    "-l",
    "-x",
    "-MF",
    "-MT",
    "-MQ",
    "-isystem",
    "-idirafter",
    "-iquote",
    "-include",
    "-Xlinker",
    "-T",
    "-z",
    "-u",
    "--param",
];

/// Unsupported flags that would be mistaken for one of [`WITH_VALUE`] with a joined value.
const LOOKALIKES: &[&str] = &["-undef", "-I-", "-include-pch", "-isystem-after"];

/// Where clang finds the system's headers and its own.
const SYSTEM_FOLDERS: &[&str] = &["/usr/include", "/usr/local/include", "/usr/lib"];

const FOR_LINKER: &[&str] = &[
    "-shared",
    "-static",
    "-static-pie",
    "-static-libgcc",
    "-shared-libgcc",
    "-rdynamic",
    "-pie",
    "-no-pie",
    "-nostdlib",
    "-nostartfiles",
    "-nodefaultlibs",
    "-s",
    "-r",
];

/// The step to stop after. If several flags name one, the earliest step counts.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Goal {
    Rule,
    Preprocess,
    Check,
    Assemble,
    Object,
    #[default]
    Link,
}

#[derive(Clone, Copy)]
pub enum Language {
    C,
    /// `.s`
    Assembly,
    /// `.S`, which goes through the preprocessor first.
    AssemblyWithCpp,
}

pub enum Input {
    Source(PathBuf, Language),
    /// An object, a library, or a flag whose place among them matters.
    Linker(OsString),
}

#[derive(Default)]
pub struct Request {
    pub goal: Goal,
    pub inputs: Vec<Input>,
    /// Each `@file`.
    pub option_files: Vec<PathBuf>,
    pub output: Option<PathBuf>,
    pub options: Options,
    pub code: CodeFlags,
    pub dependencies: Dependencies,
    /// What clang is told when it reads assembly, and when it links.
    pub assembler_flags: Vec<OsString>,
    pub link_flags: Vec<OsString>,
    /// The text that `--version` and its like print, or a `-print-…` flag for clang to answer.
    pub answer: Option<String>,
    pub question: Option<OsString>,
    pub is_verbose: bool,
    pub keeps_line_markers: bool,
    pub color: bool,
    language: Option<Language>,
    /// One line for each diagnostic, with no excerpt.
    is_brief: bool,
    /// `-D` and `-U` in order, with true for `-D`. They come after the macros of the other flags.
    macros: Vec<(bool, String)>,
    system_folders: Vec<PathBuf>,
    /// The names that `-Werror=` has been given.
    error_names: BTreeSet<String>,
}

#[derive(Default)]
pub struct Dependencies {
    pub is_wanted: bool,
    pub has_system_headers: bool,
    pub has_empty_rules: bool,
    pub file: Option<PathBuf>,
    pub targets: Vec<Vec<u8>>,
}

impl Request {
    pub fn read(words: impl Iterator<Item = OsString>) -> Result<Self, Complaint> {
        let mut request = Self {
            keeps_line_markers: true,
            color: is_color_wanted(),
            ..Self::default()
        };
        request.set(|options| options.system_headers(true).gcc_warning_levels(true));
        request.set(|options| options.time_each_phase(false));
        let mut words = with_files_read(words.collect(), &mut request.option_files)?;
        while let Some(word) = words.pop_front() {
            let bytes = word.as_bytes();
            if let Some(flag) = WITH_VALUE.iter().find(|flag| {
                bytes.starts_with(flag.as_bytes()) && !LOOKALIKES.iter().any(|other| word == *other)
            }) {
                let value = match &bytes[flag.len()..] {
                    [] => words
                        .pop_front()
                        .ok_or_else(|| format!("`{flag}` needs a value"))?,
                    joined => OsString::from_vec(joined.to_vec()),
                };
                request.flag_with_value(flag, value)?;
            } else if let Some(list) = bytes.strip_prefix(b"-Wp,") {
                // Given to the preprocessor itself, `-MD` takes the file's name.
                for part in list.rsplit(|&byte| byte == b',') {
                    if let b"-MD" | b"-MMD" = part {
                        words.push_front("-MF".into());
                    }
                    words.push_front(OsString::from_vec(part.to_vec()));
                }
            } else if bytes.starts_with(b"-Wl,") {
                request.inputs.push(Input::Linker(word));
            } else if bytes.len() > 1 && bytes[0] == b'-' {
                request.flag(&word.to_string_lossy())?;
            } else {
                request.input(word.into())?;
            }
        }
        request.finish()
    }

    /// The warnings that are to be errors, though tacc has no check for them.
    pub fn unchecked_errors(&self) -> impl Iterator<Item = &String> {
        let reads_c =
            (self.inputs.iter()).any(|input| matches!(input, Input::Source(_, Language::C)));
        let is_unchecked = move |&name: &&String| {
            reads_c
                && self.goal >= Goal::Check
                && !Options::warning_names().any(|known| known == name)
        };
        self.error_names.iter().filter(is_unchecked)
    }

    pub fn error_format(&self) -> ErrorFormat {
        if self.is_brief {
            ErrorFormat::Short
        } else {
            ErrorFormat::Human
        }
    }

    /// Whether `-MM` leaves out a header that clang has read.
    pub fn is_system_header(&self, path: &Path) -> bool {
        let named = self.system_folders.iter().map(PathBuf::as_path);
        (named.chain(SYSTEM_FOLDERS.iter().map(Path::new))).any(|folder| path.starts_with(folder))
    }

    fn input(&mut self, path: PathBuf) -> Result<(), Complaint> {
        let language = match path.extension().and_then(|extension| extension.to_str()) {
            _ if self.language.is_some() => self.language,
            _ if path == Path::new("-") => Some(Language::C),
            Some("c" | "i" | "tac") => Some(Language::C),
            Some("h") if self.goal <= Goal::Check => Some(Language::C),
            Some("s") => Some(Language::Assembly),
            Some("S" | "sx") => Some(Language::AssemblyWithCpp),
            // clang would compile these itself.
            Some(
                "h" | "cc" | "cp" | "cpp" | "cxx" | "c++" | "C" | "CC" | "CPP" | "ii" | "hh"
                | "hpp" | "m" | "mm" | "cu",
            ) => {
                return Err(format!(
                    "`{}` is not a C source file; `-x c` would read it as one",
                    path.display()
                ));
            }
            _ => None,
        };
        self.inputs.push(match language {
            Some(language) => Input::Source(path, language),
            None => Input::Linker(path.into()),
        });
        Ok(())
    }

    fn flag_with_value(&mut self, flag: &str, value: OsString) -> Result<(), Complaint> {
        let text = value.to_string_lossy().into_owned();
        if let "-I" | "-D" | "-U" | "-iquote" | "-isystem" | "-idirafter" | "-include" = flag {
            self.assembler_flags.extend([flag.into(), value.clone()]);
        }
        if let "-isystem" | "-idirafter" = flag {
            self.system_folders.push(value.clone().into());
        }
        match flag {
            "-o" => self.output = Some(value.into()),
            "-iquote" => self.set(|options| options.quote_folder(value)),
            "-I" => self.set(|options| options.include_folder(value)),
            "-isystem" => self.set(|options| options.system_folder(value)),
            "-idirafter" => self.set(|options| options.last_folder(value)),
            "-include" => self.set(|options| options.include_first(value)),
            "-D" | "-U" => self.macros.push((flag == "-D", text)),
            "-MF" => self.dependencies.file = Some(value.into()),
            "-MT" => self.dependencies.targets.push(value.into_vec()),
            "-MQ" => self
                .dependencies
                .targets
                .push(escaped_for_make(value.as_bytes())),
            "--param" => self.code.read_parameter(text.trim_start_matches('='))?,
            "-x" => {
                self.language = match &*text {
                    "none" => None,
                    "c" | "cpp-output" => Some(Language::C),
                    "assembler" => Some(Language::Assembly),
                    "assembler-with-cpp" => Some(Language::AssemblyWithCpp),
                    _ => return Err(format!("tacc does not support `-x {text}`")),
                }
            }
            _ => self.inputs.extend([flag.into(), value].map(Input::Linker)),
        }
        Ok(())
    }

    fn flag(&mut self, flag: &str) -> Result<(), Complaint> {
        match flag {
            "-c" => self.goal = self.goal.min(Goal::Object),
            "-S" => self.goal = self.goal.min(Goal::Assemble),
            "-fsyntax-only" => self.goal = self.goal.min(Goal::Check),
            "-E" => self.goal = self.goal.min(Goal::Preprocess),
            "-M" | "-MM" | "-MD" | "-MMD" => {
                self.dependencies.is_wanted = true;
                self.dependencies.has_system_headers = !flag.starts_with("-MM");
                if !flag.ends_with('D') {
                    self.goal = Goal::Rule;
                }
            }
            "-MP" => self.dependencies.has_empty_rules = true,
            "-P" => {
                self.keeps_line_markers = false;
                self.assembler_flags.push(flag.into());
            }
            "-v" => self.is_verbose = true,
            "--version" => self.answer = Some(version()),
            "--help" => self.answer = Some(include_str!("help.txt").to_owned()),
            "-dumpversion" | "-dumpfullversion" => {
                self.answer = Some(format!("{}\n", env!("CARGO_PKG_VERSION")))
            }
            "-dumpmachine" => self.answer = Some(format!("{TARGET}\n")),
            "-pipe" => {}
            "-nostdinc" => {
                self.set(|options| options.no_standard_headers(true));
                self.assembler_flags.push(flag.into());
            }
            "-pthread" => {
                self.set(|options| options.define("_REENTRANT"));
                self.code.for_clang.push(flag.into());
            }
            "-w" => self.set(|options| options.hide_warnings(true)),
            "-pedantic-errors" => self.set(|options| options.pedantic_errors(true)),
            "-pedantic" => return self.flag("-Wpedantic"),
            "-W" => return self.flag("-Wextra"),
            "-ansi" => return self.flag("-std=c89"),
            "-Werror-implicit-function-declaration" => {
                return self.flag("-Werror=implicit-function-declaration");
            }
            "-Wfatal-errors" => return self.flag("-fmax-errors=1"),
            _ if let Some(("-fmax-errors" | "-ferror-limit", count)) = flag.split_once('=')
                && let Ok(count) = count.parse() =>
            {
                self.set(|options| options.error_limit(count))
            }
            "-fdiagnostics-show-caret" | "-fcaret-diagnostics" => self.is_brief = false,
            "-fno-diagnostics-show-caret" | "-fno-caret-diagnostics" => self.is_brief = true,
            "-fdiagnostics-format=text" => {}
            "-fdiagnostics-color" | "-fdiagnostics-color=always" | "-fcolor-diagnostics" => {
                self.color = true
            }
            "-fno-diagnostics-color" | "-fdiagnostics-color=never" | "-fno-color-diagnostics" => {
                self.color = false
            }
            "-fdiagnostics-color=auto" => self.color = is_color_wanted(),
            _ if FOR_LINKER.contains(&flag) => self.link_flags.push(flag.into()),
            _ if let Some(name) = flag
                .strip_prefix("-std=")
                .and_then(|name| StandardName::from_str(name, false).ok()) =>
            {
                self.set(|options| name.apply(options))
            }
            _ if flag.trim_start_matches('-').starts_with("print-") => {
                self.question = Some(flag.into())
            }
            _ if flag.starts_with("-Wa,") => self.code.for_clang.push(flag.into()),
            _ if let Some(word) = flag.strip_prefix("-W") => {
                let warning = WarningFlag::read(word);
                self.set(|options| warning.apply(options));
                match warning {
                    WarningFlag::IsError(name, true) => _ = self.error_names.insert(name),
                    WarningFlag::IsError(name, false) | WarningFlag::Show(name, false) => {
                        self.error_names.remove(&name);
                    }
                    _ => {}
                }
            }
            _ if let Some("-O" | "-g" | "-f" | "-m") = flag.get(..2) => self.code.read(flag)?,
            _ => return Err(format!("tacc does not support `{flag}`")),
        }
        Ok(())
    }

    fn finish(mut self) -> Result<Self, Complaint> {
        let is_source = |input: &&Input| matches!(input, Input::Source(..));
        let source_count = self.inputs.iter().filter(is_source).count();
        let rule = &self.dependencies;
        let shapes_rule = rule.file.is_some() || rule.has_empty_rules || !rule.targets.is_empty();
        if shapes_rule && !rule.is_wanted && source_count > 0 {
            return Err("`-MF`, `-MP`, `-MQ` and `-MT` need `-M`, `-MM`, `-MD` or `-MMD`".into());
        }
        if self.output.is_some() && self.goal != Goal::Link && source_count > 1 {
            return Err(
                "`-o` names one file, so with `-c`, `-S` or `-E` it takes one source".into(),
            );
        }
        let is_linked = |input: &Input| matches!(input, Input::Linker(word) if !word.as_bytes().starts_with(b"-"));
        if self.goal != Goal::Link && source_count == 0 && self.inputs.iter().any(is_linked) {
            return Err("no input is a source file; `-x c` would read one as C".into());
        }
        let is_shared = self.link_flags.iter().any(|flag| flag == "-shared");
        let mut options = self.code.finish(is_shared, self.options);
        // Code with fixed addresses cannot go in the position-independent program that clang links
        // by default.
        let kinds = ["-pie", "-static-pie", "-r"];
        let has_kind = kinds
            .iter()
            .any(|kind| self.link_flags.contains(&kind.into()));
        if self.code.llvm.fixed_addresses && !has_kind {
            self.link_flags.push("-no-pie".into());
        }
        options = self.macros.iter().fold(options, with_macro);
        Ok(Self { options, ..self })
    }

    fn set(&mut self, change: impl FnOnce(Options) -> Options) {
        self.options = change(std::mem::take(&mut self.options));
    }
}

pub fn version() -> String {
    // Build scripts look here for "gcc" before they use its flags.
    format!(
        "tacc {}, with gcc's command line\n",
        env!("CARGO_PKG_VERSION")
    )
}

/// `src/a.c` gives `a.o`.
pub fn renamed(source: &Path, extension: &str) -> PathBuf {
    Path::new(source.file_name().unwrap_or_default()).with_extension(extension)
}

pub fn escaped_for_make(name: &[u8]) -> Vec<u8> {
    let escaped = |&byte: &u8| match byte {
        b' ' | b'\t' | b'#' => vec![b'\\', byte],
        b'$' => vec![byte; 2],
        _ => vec![byte],
    };
    name.iter().flat_map(escaped).collect()
}

/// Puts the words of each `@file` in its place, and its name in `files`.
fn with_files_read(
    mut waiting: VecDeque<OsString>,
    files: &mut Vec<PathBuf>,
) -> Result<VecDeque<OsString>, Complaint> {
    let mut words = VecDeque::new();
    while let Some(word) = waiting.pop_front() {
        let Some(name) = word.as_bytes().strip_prefix(b"@").map(OsStr::from_bytes) else {
            words.push_back(word);
            continue;
        };
        files.push(name.into());
        let problem = |reason: &dyn std::fmt::Display| {
            format!("cannot read the options in `{}`: {reason}", name.display())
        };
        if files.len() > MOST_FILES {
            return Err(problem(&"too many `@` files; does one name itself?"));
        }
        let text = std::fs::read(name).map_err(|error| problem(&error))?;
        let inner =
            shlex::bytes::split(&text).ok_or_else(|| problem(&"a quote is never closed"))?;
        for word in inner.into_iter().rev() {
            waiting.push_front(OsString::from_vec(word));
        }
    }
    Ok(words)
}
