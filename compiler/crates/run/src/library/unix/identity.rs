//! Who is running the program, and on what.

use rustix::process::{getegid, geteuid, getgid, getuid};

use crate::fault::Result;
use crate::library::errno::EINVAL;
use crate::library::native::{LibraryFunction, native};
use crate::library::process::Process;
use crate::library::process::descriptors::DESCRIPTOR_LIMIT;

const PAGE_SIZE: i32 = 4096;

pub fn find(name: &str) -> Option<LibraryFunction> {
    let number: fn() -> u32 = match name {
        "getpid" => std::process::id,
        "getppid" => std::os::unix::process::parent_id,
        "getuid" => || getuid().as_raw(),
        "geteuid" => || geteuid().as_raw(),
        "getgid" => || getgid().as_raw(),
        "getegid" => || getegid().as_raw(),
        "getpagesize" => || PAGE_SIZE as u32,
        "sysconf" => return Some(native(sysconf)),
        _ => return None,
    };
    Some(native(move |_: &mut Process| Ok(number())))
}

/// The ids of this process and its user.
pub fn own_ids() -> (u32, u32) {
    (std::process::id(), getuid().as_raw())
}

fn sysconf(process: &mut Process, name: i32) -> Result<i64> {
    const CLK_TCK: i32 = 2;
    const OPEN_MAX: i32 = 4;
    const PAGESIZE: i32 = 30;
    const NPROCESSORS_CONF: i32 = 83;
    const NPROCESSORS_ONLN: i32 = 84;
    Ok(match name {
        CLK_TCK => 100,
        OPEN_MAX => DESCRIPTOR_LIMIT.into(),
        PAGESIZE => PAGE_SIZE.into(),
        NPROCESSORS_CONF | NPROCESSORS_ONLN => {
            std::thread::available_parallelism().map_or(1, |count| count.get() as i64)
        }
        _ => return process.fail(EINVAL, -1),
    })
}
