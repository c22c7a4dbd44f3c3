//! Finds and runs clang, which turns IR into objects and links them. It never sees the C.

use std::env;
use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::process::Command;

use tacc::LlvmOptions;

use super::scratch::Scratch;
use crate::cli::messages::{Complaint, say};

/// The oldest version that is tested, and the last that needs typed pointers.
const OLDEST: u32 = 14;
const ADVICE: &str = "install clang 14 or later (`apt install clang`), or name one in TACC_CLANG";

pub struct Clang<'a> {
    scratch: &'a Scratch,
    is_verbose: bool,
    program: Option<PathBuf>,
    version: Option<u32>,
}

impl<'a> Clang<'a> {
    pub fn new(scratch: &'a Scratch, is_verbose: bool) -> Self {
        let named = env::var_os("TACC_CLANG").filter(|name| !name.is_empty());
        Self {
            scratch,
            is_verbose,
            program: named.map(PathBuf::from).or_else(search_path),
            version: None,
        }
    }

    /// `options`, adjusted for this version of clang.
    pub fn adapt(&mut self, options: &LlvmOptions) -> Result<LlvmOptions, Complaint> {
        let mut options = options.clone();
        options.typed_pointers = match self.version()? {
            old @ ..OLDEST => return Err(format!("clang {old} is too old; {ADVICE}")),
            version => version == OLDEST,
        };
        Ok(options)
    }

    /// Runs clang, and returns whether it succeeded. If not, clang has printed why.
    pub fn run(&self, words: Vec<OsString>) -> Result<bool, Complaint> {
        let mut command = self.command()?;
        command
            .args(["-Qunused-arguments", "-Wno-override-module"])
            .args(self.is_verbose.then_some("-v"))
            .args(words);
        if self.is_verbose {
            say(format!("{command:?}\n").as_bytes());
        }
        let status = self.scratch.run(&mut command);
        status
            .map(|status| status.success())
            .map_err(|error| cannot_run(&command, &error))
    }

    fn version(&mut self) -> Result<u32, Complaint> {
        let named = || version_in_name(&self.program.as_ref()?.canonicalize().ok()?);
        if let Some(known) = self.version.or_else(named) {
            return Ok(known);
        }
        let mut command = self.command()?;
        let output = command
            .arg("-dumpversion")
            .output()
            .map_err(|error| cannot_run(&command, &error))?;
        let text = String::from_utf8_lossy(&output.stdout);
        let major = text.trim().split('.').next().unwrap_or_default();
        let problem = |_| cannot_run(&command, &"it does not give its version");
        Ok(*self.version.insert(major.parse().map_err(problem)?))
    }

    fn command(&self) -> Result<Command, Complaint> {
        let missing = || format!("`--cc` needs clang to make machine code; {ADVICE}");
        self.program.as_ref().map(Command::new).ok_or_else(missing)
    }
}

fn cannot_run(command: &Command, reason: &dyn std::fmt::Display) -> Complaint {
    format!(
        "cannot run `{}`: {reason}; {ADVICE}",
        command.get_program().display()
    )
}

/// `clang`, or else the newest `clang-N`.
fn search_path() -> Option<PathBuf> {
    let folders: Vec<_> = env::split_paths(&env::var_os("PATH")?).collect();
    let newest = || {
        let listings = folders.iter().filter_map(|folder| folder.read_dir().ok());
        let versions = listings
            .flatten()
            .flatten()
            .filter_map(|entry| Some((numbered(&entry.file_name(), "clang-")?, entry.path())));
        let (_, path) = versions.filter(|(_, path)| path.is_file()).max()?;
        Some(path)
    };
    let mut plain = folders.iter().map(|folder| folder.join("clang"));
    plain.find(|path| path.is_file()).or_else(newest)
}

/// Reads the version from a path such as `clang-19` or `llvm-19/bin/clang`. Starting clang to ask
/// takes as long as a small compilation.
fn version_in_name(program: &Path) -> Option<u32> {
    let folder = || numbered(program.parent()?.parent()?.file_name()?, "llvm-");
    numbered(program.file_name()?, "clang-").or_else(folder)
}

fn numbered(name: &OsStr, prefix: &str) -> Option<u32> {
    name.to_str()?.strip_prefix(prefix)?.parse().ok()
}
