//! Writes the control-flow graphs of a unit as text, JSON, Graphviz's DOT or SVG.

use std::collections::BTreeMap;
use std::fmt::{self, Write as _};

use lexer_gen::page::{Edge, Figure, Line, Node, Picture, Shape};
use serde::Serialize;

use super::Format;
use super::dot::escape;
use opt::flow::{Condition, basic_blocks};
use tac::print::InstructionPrinter;
use tac::{Body, Instruction, Unit, json, spelling};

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

/// A picture of each function of a verified unit.
pub fn figures(unit: &Unit) -> Vec<Figure> {
    let figure = |graph: &Graph| Figure {
        caption: vec![graph.title()],
        picture: draw(&graph.blocks),
    };
    describe(unit).functions.iter().map(figure).collect()
}

/// The nodes are the entry, the blocks in order, and the exit if anything leads there. Each line of
/// code has the index of its instruction as its key. `printer` must have entered the function.
pub fn picture(unit: &Unit, body: &Body, printer: &mut InstructionPrinter) -> Picture {
    draw(&describe_blocks(unit, body, printer))
}

/// What every form shows. This is also the schema of the JSON.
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
    /// Of the block. The exit has the one after the last.
    #[serde(skip)]
    index: usize,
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
        functions.push(Graph {
            name: &function.name,
            blocks: describe_blocks(unit, body, &mut printer),
        });
    }
    Graphs { functions }
}

fn describe_blocks(unit: &Unit, body: &Body, printer: &mut InstructionPrinter) -> Vec<BlockText> {
    let (blocks, mut described) = (basic_blocks(unit, body), Vec::new());
    for (index, block) in blocks.iter().enumerate() {
        let mut successors: Vec<_> = (block.edges.iter())
            .map(|edge| Successor {
                to: block_name(edge.to),
                index: edge.to,
                when: caption(edge.when),
            })
            .collect();
        if successors.is_empty() {
            successors.push(Successor {
                to: EXIT.into(),
                index: blocks.len(),
                when: None,
            });
        }
        let code = &body.code[block.code.clone()];
        let labels = code
            .iter()
            .take_while(|instruction| matches!(instruction, Instruction::Label(_)));
        described.push(BlockText {
            name: block_name(index),
            line: body.line_of(block.code.start + labels.count()).number,
            code: code
                .iter()
                .map(|it| printer.instruction_text(body, it))
                .collect(),
            successors,
        });
    }
    described
}

fn draw(blocks: &[BlockText]) -> Picture {
    let end = |name| Node::new(Shape::Round, vec![Line::small(name)]);
    let (mut nodes, mut keys) = (vec![end("ENTRY")], 0..);
    // The cases that lead to one block share an edge.
    let mut labels = BTreeMap::from([((0, 1), Vec::new())]);
    for block in blocks {
        let mut lines = vec![Line::small(&format!(
            "{} (line {})",
            block.name, block.line
        ))];
        for (text, key) in block.code.iter().zip(&mut keys) {
            lines.extend(text.lines().map(|line| Line::new(line).with_key(key)));
        }
        for Successor { index, when, .. } in &block.successors {
            labels
                .entry((nodes.len(), index + 1))
                .or_default()
                .extend(when.as_deref());
        }
        nodes.push(Node::new(Shape::Listing, lines));
    }
    if labels.keys().any(|&(_, to)| to == nodes.len()) {
        nodes.push(end(EXIT));
    }
    let edge = |((from, to), cases): (_, Vec<&str>)| Edge {
        from,
        to,
        label: cases.join(", "),
    };
    Picture {
        nodes,
        edges: labels.into_iter().map(edge).collect(),
        ..Picture::default()
    }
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
                .map(|Successor { to, when, .. }| match when {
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
            for Successor { to, when, .. } in &block.successors {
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
