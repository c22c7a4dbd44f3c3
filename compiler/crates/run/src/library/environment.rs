//! The environment, which is whatever the program's `environ` points at. The host's never changes.

use super::errno::EINVAL;
use super::native::{LibraryFunction, native};
use super::process::Process;
use super::text;
use crate::fault::Result;
use crate::memory::ObjectKind;
use crate::value::{NULL, Pointer};

pub fn find(name: &str) -> Option<LibraryFunction> {
    Some(match name {
        "getenv" | "secure_getenv" => native(|process: &mut Process, name| {
            let name = text::string(&process.memory, name)?.to_vec();
            look_up(process, &name)
        }),
        "setenv" => native(setenv),
        "putenv" => native(putenv),
        "unsetenv" => native(unsetenv),
        "clearenv" => native(|process: &mut Process| set_all(process, Vec::new())),
        _ => return None,
    })
}

/// The value of a variable, if it is set.
pub fn value_of(process: &mut Process, name: &str) -> Result<Option<Vec<u8>>> {
    Ok(match look_up(process, name.as_bytes())? {
        NULL => None,
        value => Some(text::string(&process.memory, value)?.to_vec()),
    })
}

fn look_up(process: &mut Process, name: &[u8]) -> Result<Pointer> {
    let settings = settings(process)?;
    let index = position(process, &settings, name)?;
    Ok(index.map_or(NULL, |index| settings[index] + name.len() as u64 + 1))
}

fn setenv(process: &mut Process, name: Pointer, value: Pointer, overwrites: i32) -> Result<i32> {
    let Some(name) = valid_name(process, name)? else {
        return process.fail(EINVAL, -1);
    };
    if overwrites == 0 && look_up(process, &name)? != NULL {
        return Ok(0);
    }
    let setting = [&name, text::string(&process.memory, value)?].join(&b'=');
    let setting = process.lasting_string(&setting);
    putenv(process, setting)
}

/// The program's own string becomes part of the environment.
fn putenv(process: &mut Process, setting: Pointer) -> Result<i32> {
    let text = text::string(&process.memory, setting)?;
    let Some(length) = memchr::memchr(b'=', text) else {
        return unsetenv(process, setting);
    };
    let name = text[..length].to_vec();
    let mut settings = settings(process)?;
    match position(process, &settings, &name)? {
        Some(index) => {
            let slot = array(process)? + 8 * index as u64;
            process.memory.store_u64(slot, setting).map(|()| 0)
        }
        None => {
            settings.push(setting);
            set_all(process, settings)
        }
    }
}

fn unsetenv(process: &mut Process, name: Pointer) -> Result<i32> {
    let Some(name) = valid_name(process, name)? else {
        return process.fail(EINVAL, -1);
    };
    let mut settings = settings(process)?;
    while let Some(index) = position(process, &settings, &name)? {
        settings.remove(index);
    }
    set_all(process, settings)
}

fn valid_name(process: &Process, name: Pointer) -> Result<Option<Vec<u8>>> {
    let name = text::string_or_empty(&process.memory, name)?;
    Ok((!name.is_empty() && !name.contains(&b'=')).then(|| name.to_vec()))
}

/// The value of `environ`.
pub fn array(process: &mut Process) -> Result<Pointer> {
    let environ = process.variable("environ");
    process.memory.load_u64(environ)
}

/// Each `NAME=value`.
pub fn settings(process: &mut Process) -> Result<Vec<Pointer>> {
    let array = array(process)?;
    if array == NULL {
        return Ok(Vec::new());
    }
    let pointers = text::prefix::<8>(&process.memory, array, text::UNLIMITED)?;
    Ok(pointers.iter().copied().map(u64::from_le_bytes).collect())
}

fn position(process: &Process, settings: &[Pointer], name: &[u8]) -> Result<Option<usize>> {
    for (index, &setting) in settings.iter().enumerate() {
        if let Some([b'=', ..]) = text::string(&process.memory, setting)?.strip_prefix(name) {
            return Ok(Some(index));
        }
    }
    Ok(None)
}

/// Writes over the array if it is the library's and has room, and else makes one with room to spare.
fn set_all(process: &mut Process, settings: Vec<Pointer>) -> Result<i32> {
    let mut bytes = text::pointer_array(settings);
    let environ = process.variable("environ");
    let array = array(process)?;
    let memory = &mut process.memory;
    if memory.kind(array) == ObjectKind::Library && memory.tail(array).len() >= bytes.len() {
        return memory.write(array, &bytes).map(|()| 0);
    }
    bytes.resize(2 * bytes.len(), 0);
    let array = memory.create_internal(bytes);
    memory.store_u64(environ, array).map(|()| 0)
}
