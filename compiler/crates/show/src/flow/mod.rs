//! `--dump-flow`: shows the result of one analysis for each function.

mod describe;
mod report;

use lexer_gen::page::Figure;

use super::Format;
pub use describe::{Analysis, Describer};
use opt::flow::Procedure;
use report::{Report, Reports};
use tac::print::InstructionPrinter;
use tac::{Unit, json};

/// Appends the analysis of a verified unit to `out`.
pub fn print(
    unit: &Unit,
    analysis: Analysis,
    with_rounds: bool,
    format: Format,
    out: &mut Vec<u8>,
) {
    let reports = describe(unit, analysis, with_rounds);
    match format {
        Format::Json => json::write_line(&reports, out),
        Format::Dot => out.extend(reports.dot().into_bytes()),
        _ => out.extend(reports.text().into_bytes()),
    }
}

/// A picture of the analysis of each function of a verified unit.
pub fn figures(unit: &Unit, analysis: Analysis) -> Vec<Figure> {
    let reports = describe(unit, analysis, false);
    reports.functions.iter().map(Report::figure).collect()
}

fn describe(unit: &Unit, analysis: Analysis, with_rounds: bool) -> Reports {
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
    Reports {
        functions: functions.collect(),
    }
}
