//! Reads and writes wide characters (C11 7.29.3).

use super::stream_io;
use super::unformatted::{fgetc, ungetc};
use crate::fault::Result;
use crate::library::errno::EILSEQ;
use crate::library::native::{LibraryFunction, native};
use crate::library::process::Process;
use crate::library::process::charset::Decoded;
use crate::library::process::files::EOF;
use crate::library::text::{self, WIDE};
use crate::value::{NULL, Pointer};

pub fn find(name: &str) -> Option<LibraryFunction> {
    Some(match name {
        "fgetwc" | "getwc" => native(fgetwc),
        "getwchar" => native(|process: &mut Process| fgetwc(process, stream_io::stdin(process)?)),
        "ungetwc" => native(ungetwc),
        "fgetws" => native(fgetws),
        "fputwc" | "putwc" => native(fputwc),
        "putwchar" => {
            native(|process: &mut Process, code| fputwc(process, code, stream_io::stdout(process)?))
        }
        "fputws" => native(fputws),
        _ => return None,
    })
}

/// `WEOF` has the bits of `EOF`.
fn fgetwc(process: &mut Process, file: Pointer) -> Result<i32> {
    let mut bytes = Vec::new();
    while let Ok(byte) = u8::try_from(fgetc(process, file)?) {
        bytes.push(byte);
        match process.locale.encoding.decode(&bytes) {
            Decoded::Character(character) => return Ok(character as i32),
            Decoded::Incomplete => {}
            Decoded::Invalid => return process.fail(EILSEQ, EOF),
        }
    }
    Ok(EOF)
}

fn ungetwc(process: &mut Process, code: u32, file: Pointer) -> Result<i32> {
    let Some(character) = process.locale.encoding.character(code) else {
        return Ok(EOF);
    };
    for byte in character.encode_utf8(&mut [0; 4]).bytes().rev() {
        ungetc(process, byte.into(), file)?;
    }
    Ok(code as i32)
}

fn fgetws(process: &mut Process, buffer: Pointer, size: i32, file: Pointer) -> Result<Pointer> {
    let mut line = Vec::new();
    for _ in 1..size {
        match fgetwc(process, file)? {
            EOF => break,
            code => line.push(code.to_le_bytes()),
        }
        if line.last() == Some(&[b'\n', 0, 0, 0]) {
            break;
        }
    }
    if line.is_empty() && size != 1 {
        return Ok(NULL);
    }
    text::write_terminated::<WIDE>(&mut process.memory, buffer, line.as_flattened())?;
    Ok(buffer)
}

fn fputwc(process: &mut Process, code: u32, file: Pointer) -> Result<i32> {
    let text = char::from_u32(code).unwrap_or('?').to_string();
    let stream = stream_io::stream(process, file)?;
    stream_io::orient::<WIDE>(process, stream);
    let is_written = stream_io::put_wide(process, stream, &text)?;
    Ok(if is_written { code as i32 } else { EOF })
}

fn fputws(process: &mut Process, text: Pointer, file: Pointer) -> Result<i32> {
    let text = text::wide_string(&process.memory, text)?;
    let stream = stream_io::stream(process, file)?;
    let is_written =
        stream_io::orient::<WIDE>(process, stream) && stream_io::put_wide(process, stream, &text)?;
    Ok(if is_written { 1 } else { EOF })
}
