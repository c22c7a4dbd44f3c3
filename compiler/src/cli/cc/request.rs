//! Reads gcc's command line. clap cannot: the order of files and `-l` flags matters, values are
//! joined to their flags or not, and `-W` and `-f` take any word.

use std::collections::{BTreeMap, VecDeque};
use std::ffi::OsString;
use std::os::unix::ffi::{OsStrExt, OsStringExt};
use std::path::{Path, PathBuf};

use clap::ValueEnum;
use tacc::{LlvmOptions, Options};

use super::features::{Feature, feature};
use crate::cli::arguments::StandardName;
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

/// How far to go. Of several, the earliest counts.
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
    /// With the name that `-x` has for it.
    Assembly(&'static str),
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
    pub output: Option<PathBuf>,
    pub options: Options,
    pub llvm: LlvmOptions,
    pub dependencies: Dependencies,
    /// What clang is told when it reads assembly, when it makes an object, and when it links.
    pub assembler_flags: Vec<OsString>,
    pub code_flags: Vec<OsString>,
    pub link_flags: Vec<OsString>,
    /// The text that `--version` and its like print, or a `-print-…` flag for clang to answer.
    pub answer: Option<String>,
    pub question: Option<OsString>,
    pub is_verbose: bool,
    pub keeps_line_markers: bool,
    pub color: bool,
    language: Option<Language>,
    attributes: BTreeMap<&'static str, &'static str>,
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
        request.set(|it| it.system_headers(true).gcc_warning_levels(true));
        request.llvm.for_executable = true;
        let mut words = with_files_read(words.collect())?;
        while let Some(word) = words.pop_front() {
            let bytes = word.as_bytes();
            if let Some(flag) = WITH_VALUE
                .iter()
                .find(|it| bytes.starts_with(it.as_bytes()) && bytes != b"-undef")
            {
                let value = match &bytes[flag.len()..] {
                    [] => words
                        .pop_front()
                        .ok_or_else(|| format!("`{flag}` needs a value"))?,
                    joined => OsString::from_vec(joined.to_vec()),
                };
                request.flag_with_value(flag, value)?;
            } else if let Some(list) = bytes.strip_prefix(b"-Wp,") {
                // Given to the preprocessor itself, `-MD` takes the file's name.
                let parts = list.split(|&it| it == b',').flat_map(|it| {
                    [
                        Some(it),
                        matches!(it, b"-MD" | b"-MMD").then_some(&b"-MF"[..]),
                    ]
                });
                let parts: Vec<_> = parts
                    .flatten()
                    .map(|it| OsString::from_vec(it.to_vec()))
                    .collect();
                parts.into_iter().rev().for_each(|it| words.push_front(it));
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

    fn input(&mut self, path: PathBuf) -> Result<(), Complaint> {
        let language = match path.extension().and_then(|it| it.to_str()) {
            _ if self.language.is_some() => self.language,
            _ if path == Path::new("-") => Some(Language::C),
            Some("c" | "i" | "tac") => Some(Language::C),
            Some("h") if self.goal <= Goal::Check => Some(Language::C),
            Some("s") => Some(Language::Assembly("assembler")),
            Some("S" | "sx") => Some(Language::Assembly("assembler-with-cpp")),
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
        if let "-I" | "-D" | "-U" | "-isystem" | "-include" = flag {
            self.assembler_flags.extend([flag.into(), value.clone()]);
        }
        match flag {
            "-o" => self.output = Some(value.into()),
            "-I" | "-iquote" => self.set(|it| it.include_folder(value)),
            "-isystem" | "-idirafter" => self.set(|it| it.system_folder(value)),
            "-include" => self.set(|it| it.include_first(value)),
            "-D" => self.set(|it| it.define(text)),
            "-U" => self.set(|it| it.undefine(text)),
            "-MF" => self.dependencies.file = Some(value.into()),
            "-MT" => self.dependencies.targets.push(value.into_vec()),
            "-MQ" => self
                .dependencies
                .targets
                .push(escaped_for_make(value.as_bytes())),
            "--param" => {}
            "-x" => {
                self.language = match &*text {
                    "none" => None,
                    "c" | "cpp-output" => Some(Language::C),
                    "assembler" => Some(Language::Assembly("assembler")),
                    "assembler-with-cpp" => Some(Language::Assembly("assembler-with-cpp")),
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
                (
                    self.dependencies.is_wanted,
                    self.dependencies.has_system_headers,
                ) = (true, !flag.starts_with("-MM"));
                self.goal = if flag.ends_with('D') {
                    self.goal
                } else {
                    Goal::Rule
                };
            }
            "-MP" => self.dependencies.has_empty_rules = true,
            "-P" => self.keeps_line_markers = false,
            "-v" => self.is_verbose = true,
            "--version" => self.answer = Some(version()),
            "--help" => self.answer = Some(include_str!("help.txt").to_owned()),
            "-dumpversion" | "-dumpfullversion" => {
                self.answer = Some(format!("{}\n", env!("CARGO_PKG_VERSION")))
            }
            "-dumpmachine" => self.answer = Some(format!("{TARGET}\n")),
            "-pipe" => {}
            "-nostdinc" => self.set(|it| it.no_standard_headers(true)),
            "-pthread" => {
                self.set(|it| it.define("_REENTRANT"));
                self.link_flags.push(flag.into());
            }
            "-O" | "-O0" | "-O1" | "-O2" | "-O3" | "-Os" | "-Oz" | "-Og" | "-Ofast" => {
                self.attributes.insert(
                    "size",
                    if matches!(flag, "-Os" | "-Oz") {
                        "optsize"
                    } else {
                        ""
                    },
                );
                self.code_flags
                    .push(if flag == "-Ofast" { "-O3" } else { flag }.into());
            }
            "-w" => self.set(|it| it.hide_warnings(true)),
            "-pedantic-errors" => self.set(|it| it.pedantic_errors(true)),
            "-pedantic" => return self.flag("-Wpedantic"),
            "-W" => return self.flag("-Wextra"),
            "-ansi" => return self.flag("-std=c89"),
            "-fPIC" | "-fpic" => self.llvm.for_executable = false,
            "-fPIE" | "-fpie" | "-fno-PIE" | "-fno-pie" | "-fno-PIC" | "-fno-pic" => {
                self.llvm.for_executable = true
            }
            "-fcommon" | "-fno-common" => self.llvm.common = flag == "-fcommon",
            "-fvisibility=hidden" | "-fvisibility=default" => {
                self.llvm.hidden_by_default = flag.ends_with("hidden")
            }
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
                .and_then(|it| StandardName::from_str(it, false).ok()) =>
            {
                self.set(|it| name.apply(it))
            }
            _ if flag.trim_start_matches('-').starts_with("print-") => {
                self.question = Some(flag.into())
            }
            _ if flag.starts_with("-Wa,") => self.code_flags.push(flag.into()),
            _ if let Some(word) = flag.strip_prefix("-W") => {
                self.set(|it| WarningFlag::read(word).apply(it))
            }
            _ if flag.starts_with("-g") => self.llvm.debug_lines = flag != "-g0",
            _ if flag.starts_with("-f") || flag.starts_with("-m") => match feature(flag) {
                Feature::Harmless => {}
                Feature::ForClang => {
                    self.code_flags.push(flag.into());
                    self.link_flags.push(flag.into());
                }
                Feature::Attribute { group, text } => _ = self.attributes.insert(group, text),
                Feature::Refused => {
                    return Err(format!(
                        "tacc does not support `{flag}`, which may change the code"
                    ));
                }
            },
            _ => return Err(format!("tacc does not support `{flag}`")),
        }
        Ok(())
    }

    fn finish(mut self) -> Result<Self, Complaint> {
        let sources = self
            .inputs
            .iter()
            .filter(|it| matches!(it, Input::Source(..)));
        if self.output.is_some() && self.goal != Goal::Link && sources.count() > 1 {
            return Err(
                "`-o` names one file, so with `-c`, `-S` or `-E` it takes one source".into(),
            );
        }
        let is_linked = |input: &Input| matches!(input, Input::Linker(word) if !word.as_bytes().starts_with(b"-"));
        if self.goal != Goal::Link
            && self.inputs.iter().all(|it| matches!(it, Input::Linker(_)))
            && self.inputs.iter().any(is_linked)
        {
            return Err("no input is a source file; `-x c` would read one as C".into());
        }
        // Code that is linked into a library at once needs no `-fPIC`.
        self.llvm.for_executable &= !self.link_flags.iter().any(|it| it == "-shared");
        self.code_flags.push(
            if self.llvm.for_executable {
                "-fPIE"
            } else {
                "-fPIC"
            }
            .into(),
        );
        let macros: &[&str] = if self.llvm.for_executable {
            &["PIC", "pic", "PIE", "pie"]
        } else {
            &["PIC", "pic"]
        };
        let texts = self.attributes.values().filter(|it| !it.is_empty());
        self.llvm.function_attributes = texts.map(|&it| it.to_owned()).collect();

        let options = macros.iter().fold(self.options, |options, name| {
            options.define(format!("__{name}__=2"))
        });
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

/// Puts the words of each `@file` in its place.
fn with_files_read(mut waiting: VecDeque<OsString>) -> Result<VecDeque<OsString>, Complaint> {
    let (mut words, mut count) = (VecDeque::new(), 0);
    while let Some(word) = waiting.pop_front() {
        let Some(name) = word
            .as_bytes()
            .strip_prefix(b"@")
            .map(std::ffi::OsStr::from_bytes)
        else {
            words.push_back(word);
            continue;
        };
        count += 1;
        let problem = |reason: &dyn std::fmt::Display| {
            format!("cannot read the options in `{}`: {reason}", name.display())
        };
        if count > MOST_FILES {
            return Err(problem(&"too many `@` files; does one name itself?"));
        }
        let text = std::fs::read(name).map_err(|error| problem(&error))?;
        let inner =
            shlex::bytes::split(&text).ok_or_else(|| problem(&"a quote is never closed"))?;
        inner
            .into_iter()
            .rev()
            .for_each(|it| waiting.push_front(OsString::from_vec(it)));
    }
    Ok(words)
}
