//! Writes a unit as text: the functions that it only declares, its objects, and then its code.

mod code;
mod declarations;
mod names;
mod writer;

use std::io;

use super::spelling::write_decimal;
use super::unit::Unit;
pub use code::InstructionPrinter;
use declarations::TemporariesByType;

/// Text is passed on once there is this much, while it is still in the cache.
const BUFFER_SIZE: usize = 64 << 10;

/// Writes a verified unit's text, a few functions at a time.
pub fn write(unit: &Unit, out: &mut dyn io::Write) -> io::Result<()> {
    let mut printer = InstructionPrinter::new(unit);
    let InstructionPrinter { writer, names, .. } = &mut printer;
    writer.put("tac ");
    write_decimal(unit.version().into(), &mut writer.text);
    writer.end_line();

    for (id, function) in &unit.functions {
        if function.body.is_none() {
            declarations::function_head(writer, names, id, function);
            writer.end_line();
        }
    }
    for (id, object) in &unit.objects {
        declarations::object(writer, names, id, object);
        if writer.text.len() >= BUFFER_SIZE {
            writer.flush(out)?;
        }
    }
    let mut temporaries = TemporariesByType::default();
    for (id, function) in &unit.functions {
        let Some(body) = &function.body else { continue };
        printer.enter(body);
        let InstructionPrinter { writer, names, .. } = &mut printer;
        writer.end_line();
        declarations::function_head(writer, names, id, function);
        declarations::signature(writer, names, function, body);
        declarations::variables(writer, names, body, &mut temporaries);
        printer.code(body);
        if printer.writer.text.len() >= BUFFER_SIZE {
            printer.writer.flush(out)?;
        }
    }
    printer.writer.put("\nend tac\n");
    printer.writer.flush(out)
}
