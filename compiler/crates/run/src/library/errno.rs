//! The values of `errno`, and their messages.

use std::io;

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

pub fn io_error<T>(code: i32) -> io::Result<T> {
    Err(io::Error::from_raw_os_error(code))
}

pub fn error_message(code: i32) -> String {
    let message = io::Error::from_raw_os_error(code).to_string();
    message.split(" (os error").take(1).collect()
}
