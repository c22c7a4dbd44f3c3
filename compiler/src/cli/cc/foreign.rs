//! The files that the assembler and the linker read, which no output may replace.

use std::ffi::OsStr;
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

use super::request::{Input, Request};

/// The linker's flags whose next word is no input, though a file may have its name.
const BEFORE_NAME: &str = "soname h e entry u undefined z y wrap init fini f F Map exclude-libs";

/// The linker's flags that name an input after `=`.
const BEFORE_FILE: &str = "script version-script dynamic-list just-symbols retain-symbols-file";

/// The objects, libraries and scripts that the command line gives the linker.
pub fn linker_inputs(request: &Request) -> Vec<PathBuf> {
    let words = linker_words(request);
    let is_flag = |list: &str, word: &[u8]| {
        let name = word.strip_prefix(b"--").or(word.strip_prefix(b"-"));
        list.split(' ').any(|flag| Some(flag.as_bytes()) == name)
    };
    // A flag's value is joined to it, or is the next word.
    let value = |index: usize, flag: &[u8]| match words[index].strip_prefix(flag)? {
        [] => words.get(index + 1).copied(),
        joined => Some(joined),
    };
    let folders: Vec<_> = (0..words.len())
        .filter_map(|index| value(index, b"-L"))
        .collect();
    let mut is_static = request.link_flags.iter().any(|flag| flag == "-static");
    let mut inputs = Vec::new();
    for (index, &word) in words.iter().enumerate() {
        let previous = index.checked_sub(1).map_or(&[][..], |index| words[index]);
        let mut halves = word.splitn(2, |&byte| byte == b'=');
        inputs.extend(match word {
            _ if is_flag(BEFORE_NAME, previous) || previous == b"-l" => None,
            _ if is_flag("Bstatic static Bdynamic", word) => {
                is_static = word.ends_with(b"static");
                None
            }
            _ if let Some(name) = value(index, b"-l") => library(name, &folders, is_static),
            _ if is_flag(BEFORE_FILE, halves.next().unwrap_or(word)) => halves.next().map(path),
            [b'-', b'T', file @ ..] | [b'@', file @ ..] => Some(path(file)),
            [b'-', ..] => None,
            file => Some(path(file)),
        });
    }
    inputs
}

/// The words as the linker gets them, without `-Wl,` and `-Xlinker`.
fn linker_words(request: &Request) -> Vec<&[u8]> {
    let mut words = Vec::new();
    for input in &request.inputs {
        let Input::Linker(word) = input else { continue };
        match word.as_bytes().strip_prefix(b"-Wl,") {
            Some(list) => words.extend(list.split(|&byte| byte == b',')),
            None if word == "-Xlinker" => {}
            None => words.push(word.as_bytes()),
        }
    }
    words
}

/// The file that `-lNAME` finds in the folders of `-L`.
fn library(name: &[u8], folders: &[&[u8]], is_static: bool) -> Option<PathBuf> {
    let files = match name {
        [b':', file @ ..] => vec![file.to_vec()],
        _ if is_static => vec![[b"lib", name, b".a"].concat()],
        _ => vec![
            [b"lib", name, b".so"].concat(),
            [b"lib", name, b".a"].concat(),
        ],
    };
    let candidates = |folder| files.iter().map(move |file| path(folder).join(path(file)));
    (folders.iter().copied().flat_map(candidates)).find(|candidate| candidate.is_file())
}

/// The files that an assembly source names in `.include` and `.incbin`.
pub fn assembler_inputs(source: &Path) -> Vec<PathBuf> {
    // A pipe could not be read twice.
    let text = source.is_file().then(|| std::fs::read(source).ok());
    let text = text.flatten().unwrap_or_default();
    let pieces: Vec<_> = text.split(|&byte| byte == b'"').collect();
    let is_directive = |before: &[u8]| {
        let before = before.trim_ascii_end();
        before.ends_with(b".include") || before.ends_with(b".incbin")
    };
    let named = pieces.windows(2).filter(|pair| is_directive(pair[0]));
    named.map(|pair| path(pair[1])).collect()
}

fn path(bytes: &[u8]) -> PathBuf {
    OsStr::from_bytes(bytes).into()
}
