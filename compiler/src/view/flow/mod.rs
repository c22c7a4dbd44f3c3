//! `--dump-flow`: shows the result of one analysis for each function.

mod describe;
mod report;

pub use describe::Analysis;

use super::Format;
use crate::flow::Procedure;
use crate::tac::print::InstructionPrinter;
use crate::tac::{Unit, json};
use describe::Describer;
use report::Reports;

/// Appends the analysis of a verified unit to `out`.
pub fn print(
    unit: &Unit,
    analysis: Analysis,
    with_rounds: bool,
    format: Format,
    out: &mut Vec<u8>,
) {
    let mut printer = InstructionPrinter::new(unit);
    let functions = unit.bodies().map(|(function, body)| {
        let procedure = Procedure::new(unit, body.clone());
        printer.enter(&procedure.body);
        let describer = Describer {
            procedure: &procedure,
            printer: &mut printer,
            with_rounds,
        };
        describer.report(&function.name, analysis)
    });
    let reports = Reports {
        functions: functions.collect(),
    };
    match format {
        Format::Json => json::write_line(&reports, out),
        Format::Dot => out.extend(reports.dot().into_bytes()),
        _ => out.extend(reports.text().into_bytes()),
    }
}
