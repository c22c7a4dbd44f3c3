//! Says why a header cannot be found: it is misspelled, is not standard C, or is not C at all.

use std::path::Path;

use super::header_name::HeaderName;
use crate::headers;
use base::diagnostics::catalogue::preprocess as codes;
use base::diagnostics::{Diagnostic, suggest};
use base::host::Host;

/// The error for a header that was not found. `folder` is that of the including file.
pub(super) fn not_found(name: &HeaderName, folder: Option<&Path>, host: &dyn Host) -> Diagnostic {
    let text = name.text.as_str();
    let is_beside = |file: &str| folder.is_some_and(|folder| host.is_file(&folder.join(file)));
    if !is_beside(text)
        && let Some((reason, help)) = known_absence(text)
    {
        let message = format!("`<{text}>` {reason}");
        return Diagnostic::new(codes::HEADER_NOT_AVAILABLE, name.place.clone(), message)
            .help(help);
    }

    let message = format!("cannot find the header `{text}`");
    let error = Diagnostic::new(codes::HEADER_NOT_FOUND, name.place.clone(), message);
    let completed = format!("{}.h", text.trim().trim_end_matches(".h"));
    let portable = text.replace('\\', "/");
    if is_beside(text) {
        error.help(format!("a header of your own goes in quotes: `\"{text}\"`"))
    } else if is_beside(&portable) {
        error.help(format!("separate folders with `/`: `\"{portable}\"`"))
    } else if let Some(meant) = closest_neighbour(text, folder, host).filter(|_| name.is_quoted) {
        error.help(format!("did you mean `\"{meant}\"`?"))
    } else if headers::bundled(&completed).is_some() {
        error.help(format!("did you mean `<{completed}>`?"))
    } else if text == "studio.h" || text == "iostream.h" {
        error.help("did you mean `<stdio.h>`?")
    } else if let Some(meant) = suggest::closest(text, STANDARD.split(' ')) {
        error.help(format!("did you mean `<{meant}>`?"))
    } else {
        error.help("if it is in another folder, name that folder with `-I`")
    }
}

/// The standard headers that people type most, and so mistype.
const STANDARD: &str = "assert.h ctype.h errno.h float.h inttypes.h limits.h locale.h math.h \
    setjmp.h signal.h stdarg.h stdbool.h stddef.h stdint.h stdio.h stdlib.h string.h time.h wchar.h";
const SYSTEM: &str = "alloca.h dirent.h dlfcn.h endian.h err.h execinfo.h fcntl.h fnmatch.h \
    getopt.h glob.h grp.h libgen.h netdb.h poll.h pthread.h pwd.h regex.h sched.h semaphore.h \
    strings.h syslog.h termios.h unistd.h";
const WINDOWS: &str = "bios.h conio.h direct.h dos.h graphics.h io.h process.h tchar.h windows.h \
    winsock.h winsock2.h";
const CPLUSPLUS: &str = "algorithm array bits/stdc++.h bitset chrono deque fstream functional \
    iomanip iostream iterator list map memory numeric queue random set sstream stack stdexcept \
    string thread tuple unordered_map unordered_set utility vector";

/// Why a well-known header is not here, and what to do about it.
fn known_absence(name: &str) -> Option<(&'static str, String)> {
    const IS_CPLUSPLUS: &str = "is a C++ header, and this is C";
    let is_in = |list: &str| {
        list.split(' ')
            .any(|header| header.eq_ignore_ascii_case(name))
    };
    let is_system = ["sys/", "arpa/", "net/", "netinet/", "linux/"]
        .iter()
        .any(|folder| name.starts_with(folder));
    let c_name = name.strip_prefix('c').map(|rest| format!("{rest}.h"));
    if let Some(c_name) = c_name.filter(|c_name| headers::bundled(c_name).is_some()) {
        return Some((IS_CPLUSPLUS, format!("C calls it `<{c_name}>`")));
    }
    let (reason, help) = match name {
        "malloc.h" => ("is not standard C", "`malloc` is in `<stdlib.h>`"),
        "memory.h" => (
            "is not standard C",
            "`memcpy` and its kin are in `<string.h>`",
        ),
        "string" => (IS_CPLUSPLUS, "C's string functions are in `<string.h>`"),
        _ if name.ends_with("intrin.h") || name == "arm_neon.h" => (
            "needs vector types, which tacc does not support",
            "look for a macro that turns SIMD off",
        ),
        _ if is_in(CPLUSPLUS) => (
            IS_CPLUSPLUS,
            "C reads and prints with `<stdio.h>`, and has no containers",
        ),
        _ if is_in(WINDOWS) => (
            "is not standard C: it belongs to DOS or Windows",
            "use the standard library, such as `getchar` from `<stdio.h>`",
        ),
        _ if is_in(SYSTEM) || is_system => (
            "is not standard C: it belongs to Unix systems",
            "it is not among the system's headers here; `-isystem` names a folder of them",
        ),
        _ => return None,
    };
    Some((reason, help.to_owned()))
}

fn closest_neighbour(name: &str, folder: Option<&Path>, host: &dyn Host) -> Option<String> {
    let mut names = host.list(&Path::new(".").join(folder?));
    names.retain(|neighbour| neighbour.ends_with(".h"));
    suggest::closest(name, names.iter().map(String::as_str)).map(str::to_owned)
}
