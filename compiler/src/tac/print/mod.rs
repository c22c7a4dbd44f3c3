//! Writes a unit as text: the functions that it only declares, its objects, and then its code.

mod code;
mod declarations;
mod names;
mod writer;

use std::io;
use std::ops::Range;

use super::Unit;
use super::spelling::write_decimal;
use crate::threads::Threads;
pub use code::InstructionPrinter;
use declarations::TemporariesByType;

/// Writes a verified unit's text. The threads each make that of a batch of functions at a time.
pub fn write(unit: &Unit, threads: &Threads, out: &mut dyn io::Write) -> io::Result<()> {
    let new_worker = || {
        let (mut printer, mut temporaries) = (InstructionPrinter::new(unit), Default::default());
        move |batch: &Range<usize>| text_of(batch, unit, &mut printer, &mut temporaries)
    };
    let mut outcome = Ok(());
    threads.share(&unit.batches(), new_worker, |text| {
        if outcome.is_ok() {
            outcome = out.write_all(&text);
        }
    });
    outcome?;
    out.write_all(b"\nend tac\n")
}

/// The first batch's text begins with the globals.
fn text_of(
    batch: &Range<usize>,
    unit: &Unit,
    printer: &mut InstructionPrinter,
    temporaries: &mut TemporariesByType,
) -> Vec<u8> {
    const BYTES_PER_INSTRUCTION: usize = 32;
    let instructions: usize = unit.bodies_in(batch).map(|(.., it)| it.code.len()).sum();
    (printer.writer.text).reserve(instructions * BYTES_PER_INSTRUCTION);
    // A line is marked only where it changes, so take up where the batch before leaves off.
    let previous = batch.start.saturating_sub(1)..batch.start;
    match unit.bodies_in(&previous).next() {
        Some((.., body)) => printer.writer.source = Some(body.line_of(body.code.len() - 1)),
        None => globals(printer, unit),
    }
    for (id, function, body) in unit.bodies_in(batch) {
        printer.enter(body);
        let InstructionPrinter { writer, names, .. } = printer;
        writer.end_line();
        declarations::function_head(writer, names, unit, id);
        declarations::signature(writer, names, function, body);
        declarations::variables(writer, names, body, temporaries);
        printer.code(body);
    }
    printer.writer.take()
}

fn globals(printer: &mut InstructionPrinter, unit: &Unit) {
    let InstructionPrinter { writer, names, .. } = printer;
    writer.put("tac ");
    write_decimal(unit.version().into(), &mut writer.text);
    writer.end_line();

    for (id, function) in &unit.functions {
        if function.body.is_none() {
            declarations::function_head(writer, names, unit, id);
            writer.end_line();
        }
    }
    for id in unit.objects.keys() {
        declarations::object(writer, names, unit, id);
    }
}
