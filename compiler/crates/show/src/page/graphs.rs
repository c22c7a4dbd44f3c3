//! Draws a function's control-flow graph for the page, with the dataflow sets on its blocks.

use std::fmt::Write as _;

use compact_str::CompactString;
use figures::{Line, Picture, inline_svg, shorten_to};
use serde::Serialize;

use crate::cfg;
use crate::flow::{Analysis, Describer};
use opt::Change;
use opt::flow::Procedure;
use tac::print::InstructionPrinter;

const MOST_BLOCKS: usize = 200;
const MOST_INSTRUCTIONS: usize = 2_000;
/// The most characters of a set on a block, and of one in the table below the graph.
const LONGEST_ON_BLOCK: usize = 30;
const LONGEST_IN_TABLE: usize = 400;

/// The analyses that the page shows. Each name is also the CSS class of its lines in a picture.
const ANALYSES: [(&str, Analysis); 3] = [
    ("live", Analysis::Live),
    ("reaching", Analysis::Reaching),
    ("available", Analysis::Available),
];

/// The pictures, as `<template>` elements that a script copies from.
#[derive(Default)]
pub struct Graphs {
    pub templates: String,
    count: usize,
}

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub enum Drawn {
    Picture {
        template: usize,
        analyses: Vec<Sets>,
    },
    TooLarge,
    Skipped,
}

#[derive(Serialize)]
pub struct Sets {
    name: &'static str,
    /// For each block that can be reached: its name, gen, kill, in and out.
    rows: Vec<Vec<String>>,
    /// What the short names stand for.
    legend: Vec<(CompactString, String)>,
    exact: bool,
}

impl Graphs {
    /// Draws a function's graph. Each line of code has its instruction's id as its key, and is
    /// highlighted if one of `changes` removes or replaces it.
    pub fn add(
        &mut self,
        procedure: &Procedure,
        ids: &[u32],
        changes: &[Change],
        shows_sets: bool,
        printer: &mut InstructionPrinter,
    ) -> Drawn {
        if procedure.graph.blocks.len() > MOST_BLOCKS || ids.len() > MOST_INSTRUCTIONS {
            return Drawn::TooLarge;
        }
        // A pass has added its temporaries by now, so the variables must be surveyed again.
        let procedure = &Procedure::new(procedure.unit, procedure.body.clone());
        printer.enter(&procedure.body);
        let mut classes = vec![""; ids.len()];
        for change in changes.iter().filter(|change| change.removes) {
            classes[change.index] = change.adds.map_or("removed", |_| "replaced");
        }
        let mut picture = cfg::picture(procedure.unit, &procedure.body, printer);
        for line in picture.nodes.iter_mut().flat_map(|node| &mut node.lines) {
            if let Some(index) = line.key {
                (line.key, line.class) = (Some(ids[index as usize]), classes[index as usize]);
            }
        }
        let analyses = match shows_sets {
            true => add_sets(&mut picture, procedure, printer),
            false => Vec::new(),
        };
        let Some(svg) = inline_svg(&picture, "A control-flow graph") else {
            return Drawn::TooLarge;
        };
        let template = self.count;
        self.count += 1;
        _ = writeln!(
            self.templates,
            r#"<template id="graph{template}">{svg}</template>"#
        );
        Drawn::Picture { template, analyses }
    }
}

/// Gives each block a line for its in set and one for its out set, which the analyses share.
fn add_sets(
    picture: &mut Picture,
    procedure: &Procedure,
    printer: &mut InstructionPrinter,
) -> Vec<Sets> {
    let mut all = Vec::new();
    for (name, analysis) in ANALYSES {
        let with_rounds = false;
        let report = Describer {
            procedure,
            printer,
            with_rounds,
        }
        .report("", analysis);
        let mut rows = Vec::new();
        for (block, node) in procedure.graph.reachable().zip(report.nodes) {
            let lines = &mut picture.nodes[block + 1].lines;
            let mut row = vec![node.name];
            for (title, members) in node.sets {
                let text = format!(
                    "{title} {{{}}}",
                    shorten_to(&members.join(","), LONGEST_ON_BLOCK)
                );
                let mut line = Line::small(&text).with_class(name);
                line.is_overlaid = !all.is_empty();
                match title {
                    "in" => lines.insert(1 + all.len(), line),
                    "out" => lines.push(line),
                    _ => {}
                }
                row.push(shorten_to(&members.join(", "), LONGEST_IN_TABLE).into_owned());
            }
            rows.push(row);
        }
        let legend = report
            .legend
            .into_iter()
            .map(|entry| (entry.name, entry.text))
            .collect();
        all.push(Sets {
            name,
            rows,
            legend,
            exact: report.exact,
        });
    }
    all
}
