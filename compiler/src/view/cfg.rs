//! Writes the control-flow graphs of a unit as text, JSON or Graphviz's DOT.

use std::fmt::{self, Write as _};

use serde::Serialize;

use super::Format;
use super::dot::escape;
use crate::flow::{Condition, basic_blocks};
use crate::tac::print::InstructionPrinter;
use crate::tac::{Instruction, Unit, json, spelling};

/// Appends the graph of each function of a verified unit to `out`.
pub fn print(unit: &Unit, format: Format, out: &mut Vec<u8>) {
    let graphs = describe(unit);
    let mut text = String::new();
    let written = match format {
        Format::Json => return json::write_line(&graphs, out),
        Format::Dot => write_dot(&graphs.functions, &mut text),
        _ => write_text(&graphs.functions, &mut text),
    };
    written.expect("a string takes every write");
    out.extend_from_slice(text.as_bytes());
}

/// What all three forms show. This is also the schema of the JSON.
#[derive(Serialize)]
struct Graphs<'a> {
    functions: Vec<Graph<'a>>,
}

#[derive(Serialize)]
struct Graph<'a> {
    name: &'a str,
    blocks: Vec<BlockText>,
}

#[derive(Serialize)]
struct BlockText {
    name: String,
    line: u32,
    code: Vec<String>,
    successors: Vec<Successor>,
}

#[derive(Serialize)]
struct Successor {
    to: String,
    when: Option<String>,
}

const EXIT: &str = "EXIT";

pub fn block_name(index: usize) -> String {
    format!("B{}", index + 1)
}

fn describe(unit: &Unit) -> Graphs<'_> {
    let mut printer = InstructionPrinter::new(unit);
    let mut functions = Vec::new();
    for (function, body) in unit.bodies() {
        printer.enter(body);
        let mut blocks = Vec::new();
        for (index, block) in basic_blocks(unit, body).into_iter().enumerate() {
            let mut successors: Vec<_> = (block.edges.iter())
                .map(|edge| Successor {
                    to: block_name(edge.to),
                    when: caption(edge.when),
                })
                .collect();
            if successors.is_empty() {
                successors.push(Successor {
                    to: EXIT.into(),
                    when: None,
                });
            }
            let labels = (body.code[block.code.clone()].iter())
                .take_while(|instruction| matches!(instruction, Instruction::Label(_)));
            let line = body.line_of(block.code.start + labels.count()).number;
            let code = (body.code[block.code].iter())
                .map(|instruction| printer.instruction_text(body, instruction))
                .collect();
            blocks.push(BlockText {
                name: block_name(index),
                line,
                code,
                successors,
            });
        }
        functions.push(Graph {
            name: &function.name,
            blocks,
        });
    }
    Graphs { functions }
}

fn caption(condition: Condition) -> Option<String> {
    match condition {
        Condition::Always => None,
        Condition::Truth(truth) => Some(truth.to_string()),
        Condition::Case(value) => Some(value.to_string()),
        Condition::Default => Some("default".into()),
    }
}

impl Graph<'_> {
    fn title(&self) -> String {
        format!("function {}", spelling::name(self.name))
    }
}

impl BlockText {
    /// The code as it is laid out in a unit: all but labels indented.
    fn lines(&self) -> impl Iterator<Item = String> {
        self.code.iter().flat_map(|text| text.lines()).map(|line| {
            let indentation = if line.ends_with(':') { "" } else { "    " };
            format!("{indentation}{line}")
        })
    }
}

fn write_text(graphs: &[Graph], out: &mut String) -> fmt::Result {
    for (index, graph) in graphs.iter().enumerate() {
        let gap = if index == 0 { "" } else { "\n" };
        writeln!(out, "{gap}{}", graph.title())?;
        for block in &graph.blocks {
            writeln!(out, "  {} (line {})", block.name, block.line)?;
            for line in block.lines() {
                writeln!(out, "    {line}")?;
            }
            let successors = block
                .successors
                .iter()
                .map(|Successor { to, when }| match when {
                    Some(when) => format!("{to} ({when})"),
                    None => to.clone(),
                });
            writeln!(out, "    -> {}", successors.collect::<Vec<_>>().join(", "))?;
        }
    }
    Ok(())
}

fn write_dot(graphs: &[Graph], out: &mut String) -> fmt::Result {
    writeln!(out, "digraph cfg {{")?;
    writeln!(out, "  graph [fontname=monospace, color=gray]")?;
    writeln!(out, "  node [fontname=monospace, fontsize=11, shape=box]")?;
    writeln!(out, "  edge [fontname=monospace, fontsize=10]")?;
    for (index, graph) in graphs.iter().enumerate() {
        let node = |name: &str| format!("f{}_{name}", index + 1);
        writeln!(out, "  subgraph cluster_{} {{", index + 1)?;
        writeln!(out, "    label=\"{}\"", escape(&graph.title()))?;
        for end in ["ENTRY", EXIT] {
            writeln!(out, "    {} [label={end}, shape=oval]", node(end))?;
        }
        writeln!(out, "    {} -> {}", node("ENTRY"), node("B1"))?;
        for block in &graph.blocks {
            let from = node(&block.name);
            write!(
                out,
                "    {from} [label=\"{} (line {})\\l\"",
                block.name, block.line
            )?;
            // Joined with `+`, since Graphviz limits the length of one string.
            for line in block.lines() {
                write!(out, "\n      + \"{}\\l\"", escape(&line))?;
            }
            writeln!(out, "]")?;
            for Successor { to, when } in &block.successors {
                let caption = when.as_ref().map(|when| format!(" [label=\" {when}\"]"));
                writeln!(
                    out,
                    "    {from} -> {}{}",
                    node(to),
                    caption.unwrap_or_default()
                )?;
            }
        }
        writeln!(out, "  }}")?;
    }
    writeln!(out, "}}")
}
