//! Writes a unit as text: the functions that it only declares, its objects, and then its code.

mod code;
mod declarations;
mod names;
mod writer;

use std::io;
use std::ops::RangeBounds;

use cranelift_entity::EntityRef;

use super::spelling::write_decimal;
use super::{FunctionId, Unit};
use crate::threads::Threads;
pub use code::InstructionPrinter;
use declarations::TemporariesByType;

/// Text is passed on once there is this much, while it is still in the cache.
const BUFFER_SIZE: usize = 64 << 10;

/// The share of the code that the first thread writes. It also has the objects, and all the output.
const FIRST_PERCENT: usize = 36;

/// Writes a verified unit's text, a few functions at a time. Given `threads`, a second one
/// makes the text of the later functions meanwhile.
pub fn write(unit: &Unit, threads: Option<&Threads>, out: &mut dyn io::Write) -> io::Result<()> {
    let mut write_up_to = |end| {
        let mut printer = InstructionPrinter::new(unit);
        globals(&mut printer, unit, out)?;
        functions(&mut printer, unit, ..end, out)
    };
    if let Some(threads) = threads {
        let middle = unit.function_at_percent(FIRST_PERCENT);
        let (outcome, rest) = threads.both(|| write_up_to(middle), || text_from(middle, unit));
        outcome?;
        out.write_all(&rest?)?;
    } else {
        write_up_to(unit.functions.next_key())?;
    }
    out.write_all(b"\nend tac\n")
}

/// The text of the functions from `first` on, which must follow one that has code.
fn text_from(first: FunctionId, unit: &Unit) -> io::Result<Vec<u8>> {
    const BYTES_PER_INSTRUCTION: usize = 32;
    let mut printer = InstructionPrinter::new(unit);
    let earlier = unit.functions.values().take(first.index());
    let last = earlier.filter_map(|it| it.body.as_ref()).next_back();
    printer.writer.source = last.map(|body| body.line_of(body.code.len() - 1));
    let mut text = Vec::with_capacity(unit.instruction_count() * BYTES_PER_INSTRUCTION);
    functions(&mut printer, unit, first.., &mut text).map(|()| text)
}

fn globals(
    printer: &mut InstructionPrinter,
    unit: &Unit,
    out: &mut dyn io::Write,
) -> io::Result<()> {
    let InstructionPrinter { writer, names, .. } = printer;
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
    Ok(())
}

fn functions(
    printer: &mut InstructionPrinter,
    unit: &Unit,
    range: impl RangeBounds<FunctionId>,
    out: &mut dyn io::Write,
) -> io::Result<()> {
    let mut temporaries = TemporariesByType::default();
    for (id, function) in unit.functions.iter().filter(|it| range.contains(&it.0)) {
        let Some(body) = &function.body else { continue };
        printer.enter(body);
        let InstructionPrinter { writer, names, .. } = printer;
        writer.end_line();
        declarations::function_head(writer, names, id, function);
        declarations::signature(writer, names, function, body);
        declarations::variables(writer, names, body, &mut temporaries);
        printer.code(body);
        if printer.writer.text.len() >= BUFFER_SIZE {
            printer.writer.flush(out)?;
        }
    }
    printer.writer.flush(out)
}
