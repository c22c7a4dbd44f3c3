//! `-M` and its kin: a rule for `make` that names the headers which a file has read.

use std::collections::HashSet;
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

use tacc::Compiler;

use super::request::{Goal, Request, escaped_for_make, renamed};

/// Where the rule goes, with `None` for standard output, and its text.
pub fn rule(request: &Request, source: &Path, compiler: &Compiler) -> (Option<PathBuf>, Vec<u8>) {
    let (wanted, output) = (&request.dependencies, request.output.as_deref());
    let escaped = |path: &Path| escaped_for_make(path.as_os_str().as_bytes());
    let mut text = match output {
        _ if !wanted.targets.is_empty() => wanted.targets.join(&b' '),
        Some(output) if request.goal > Goal::Preprocess => escaped(output),
        _ => escaped(&renamed(source, "o")),
    };
    text.push(b':');
    let mut paths: Vec<_> = match wanted.has_system_headers {
        true => compiler.paths().collect(),
        false => compiler.own_paths().collect(),
    };
    let mut seen = HashSet::new();
    paths.retain(|&it| seen.insert(it) && it.is_file());
    for (index, path) in paths.iter().enumerate() {
        text.extend(
            [
                if index == 0 { &b" "[..] } else { b" \\\n " },
                &escaped(path),
            ]
            .concat(),
        );
    }
    text.push(b'\n');
    // With a rule of its own, a header that has been deleted does not stop `make`.
    for header in paths
        .iter()
        .filter(|&&it| wanted.has_empty_rules && it != source)
    {
        text.extend([&escaped(header)[..], b":\n"].concat());
    }
    let path = match (&wanted.file, request.goal) {
        (Some(file), _) => Some(file.clone()),
        (None, Goal::Rule) => output.map(Path::to_owned),
        (None, _) => Some(output.map_or_else(|| renamed(source, "d"), |it| it.with_extension("d"))),
    };
    (path, text)
}
