//! `-M` and its kin: a rule for `make` that names the files which a source has read.

use std::collections::HashSet;
use std::ffi::OsString;
use std::os::unix::ffi::{OsStrExt, OsStringExt};
use std::path::{Path, PathBuf};

use super::request::{Goal, Request, escaped_for_make, renamed};

/// Where the rule goes, with `-` for standard output, and its text.
pub fn rule(request: &Request, source: &Path, mut paths: Vec<&Path>) -> (PathBuf, Vec<u8>) {
    let wanted = &request.dependencies;
    let output = request.output.as_deref();
    let escaped = |path: &Path| escaped_for_make(path.as_os_str().as_bytes());
    let mut text = match output {
        _ if !wanted.targets.is_empty() => wanted.targets.join(&b' '),
        Some(output) if request.goal > Goal::Preprocess => escaped(output),
        _ => escaped(&renamed(source, "o")),
    };
    text.push(b':');
    let mut seen = HashSet::new();
    paths.retain(|&path| seen.insert(path) && path.is_file());
    for (index, path) in paths.iter().enumerate() {
        text.extend(if index == 0 { &b" "[..] } else { b" \\\n " });
        text.extend(escaped(path));
    }
    text.push(b'\n');
    // With a rule of its own, a header that has been deleted does not stop `make`.
    for header in paths
        .iter()
        .filter(|&&path| wanted.has_empty_rules && path != source)
    {
        text.extend([&escaped(header)[..], b":\n"].concat());
    }
    let path = match (&wanted.file, request.goal) {
        (Some(file), _) => file.clone(),
        (None, Goal::Rule) => output.unwrap_or(Path::new("-")).to_owned(),
        (None, _) => output.map_or_else(|| renamed(source, "d"), |path| path.with_extension("d")),
    };
    (path, text)
}

/// The files in a rule that clang has written, for a target with no space in its name.
pub fn prerequisites(mut rule: &[u8]) -> Vec<PathBuf> {
    let mut words = vec![Vec::new()];
    loop {
        let byte;
        (byte, rule) = match rule {
            [] => break,
            [b'\\', b'\n', rest @ ..] | [b' ' | b'\n', rest @ ..] => (None, rest),
            [b'\\', byte @ (b' ' | b'#'), rest @ ..]
            | [b'$', byte @ b'$', rest @ ..]
            | [byte, rest @ ..] => (Some(*byte), rest),
        };
        match (byte, words.last_mut()) {
            (Some(byte), Some(word)) => word.push(byte),
            _ => words.push(Vec::new()),
        }
    }
    let files = words.into_iter().skip(1).filter(|word| !word.is_empty());
    files.map(|word| OsString::from_vec(word).into()).collect()
}
