//! The values of `errno`, which are Linux's on every system, and their messages.

use std::io::{self, ErrorKind};

pub const ENOENT: i32 = 2;
pub const EINTR: i32 = 4;
pub const EIO: i32 = 5;
pub const EBADF: i32 = 9;
pub const ENOMEM: i32 = 12;
pub const EINVAL: i32 = 22;
pub const ENOTTY: i32 = 25;
pub const ESPIPE: i32 = 29;
pub const EPIPE: i32 = 32;
pub const EDOM: i32 = 33;
pub const ERANGE: i32 = 34;
pub const EOVERFLOW: i32 = 75;
pub const EILSEQ: i32 = 84;

/// The errors that can arise with any host: each one's number, Rust's name for it, and its message.
#[rustfmt::skip]
const COMMON: &[(i32, Option<ErrorKind>, &str)] = &[
    (0,         None,                                "Success"),
    (ENOENT,    Some(ErrorKind::NotFound),           "No such file or directory"),
    (EINTR,     Some(ErrorKind::Interrupted),        "Interrupted system call"),
    (EIO,       None,                                "Input/output error"),
    (EBADF,     None,                                "Bad file descriptor"),
    (11,        Some(ErrorKind::WouldBlock),         "Resource temporarily unavailable"),
    (ENOMEM,    Some(ErrorKind::OutOfMemory),        "Cannot allocate memory"),
    (13,        Some(ErrorKind::PermissionDenied),   "Permission denied"),
    (17,        Some(ErrorKind::AlreadyExists),      "File exists"),
    (20,        Some(ErrorKind::NotADirectory),      "Not a directory"),
    (21,        Some(ErrorKind::IsADirectory),       "Is a directory"),
    (EINVAL,    Some(ErrorKind::InvalidInput),       "Invalid argument"),
    (ENOTTY,    None,                                "Inappropriate ioctl for device"),
    (28,        Some(ErrorKind::StorageFull),        "No space left on device"),
    (ESPIPE,    Some(ErrorKind::NotSeekable),        "Illegal seek"),
    (30,        Some(ErrorKind::ReadOnlyFilesystem), "Read-only file system"),
    (EPIPE,     Some(ErrorKind::BrokenPipe),         "Broken pipe"),
    (EDOM,      None,                                "Numerical argument out of domain"),
    (ERANGE,    None,                                "Numerical result out of range"),
    (38,        Some(ErrorKind::Unsupported),        "Function not implemented"),
    (39,        Some(ErrorKind::DirectoryNotEmpty),  "Directory not empty"),
    (EOVERFLOW, None,                                "Value too large for defined data type"),
    (EILSEQ,    None,                                "Invalid or incomplete multibyte or wide character"),
];

/// An error that the library itself has found.
#[derive(Debug, thiserror::Error)]
#[error("{}", error_message(*.0))]
struct Errno(i32);

pub fn io_error<T>(code: i32) -> io::Result<T> {
    Err(io::Error::other(Errno(code)))
}

/// The value of `errno` for an error of the library, the system or the host.
pub fn code_of(error: &io::Error) -> i32 {
    let own = error
        .get_ref()
        .and_then(|inner| inner.downcast_ref::<Errno>());
    let by_kind = || COMMON.iter().find(|row| row.1 == Some(error.kind()));
    own.map(|own| own.0)
        .or(error.raw_os_error().filter(|&code| system_agrees(code)))
        .unwrap_or_else(|| by_kind().map_or(EIO, |row| row.0))
}

pub fn error_message(code: i32) -> String {
    match COMMON.iter().find(|row| row.0 == code) {
        Some(row) => row.2.into(),
        None if system_agrees(code) => system_message(code),
        None => format!("Unknown error {code}"),
    }
}

/// Whether this system means by `code` what Linux does. The first Unix's numbers are common to
/// all of them, except that BSD moved `EAGAIN`.
fn system_agrees(code: i32) -> bool {
    cfg!(target_os = "linux") || (cfg!(unix) && matches!(code, 1..=10 | 12..=ERANGE))
}

fn system_message(code: i32) -> String {
    let message = io::Error::from_raw_os_error(code).to_string();
    message.split(" (os error").take(1).collect()
}

#[cfg(all(test, target_os = "linux", target_env = "gnu"))]
#[test]
fn the_common_errors_are_those_of_glibc() {
    for &(code, kind, message) in COMMON {
        assert_eq!(system_message(code), message);
        assert!(kind.is_none_or(|kind| io::Error::from_raw_os_error(code).kind() == kind));
    }
}
