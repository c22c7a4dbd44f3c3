//! The tables as C arrays, each of the narrowest type, with the macros that read them.
//!
//! NUL gets a column of its own in which every state dies, since it may be the sentinel.

use std::fmt::Write;

use super::file::CFile;
use crate::scan::{Tables, Transitions};
use crate::spec::Spec;

/// A line of an array ends with the first entry that passes this column.
const LINE_WIDTH: usize = 88;

const DENSE: &str = "\
/* A state is the offset of its row. The last two columns are the sentinel and the accepted rule. */
#define YY_STEP(state, column) ((yy_next + (column))[state])
#define YY_ACCEPTS(state) yy_next[(state) + YY_CLASS_COUNT + 1]";

const PACKED: &str = "\
/* A state's row holds only what differs from that of its default state. */
#define YY_PROBE(state, column, otherwise) \\
    (yy_check[yy_base[state] + (column)] == (state) ? yy_next[yy_base[state] + (column)] : (otherwise))
#define YY_STEP(state, column) YY_PROBE(state, column, YY_PROBE(yy_default[state], column, 0))
#define YY_ACCEPTS(state) yy_accepts[state]";

pub(super) fn write(out: &mut CFile, spec: &Spec, tables: &Tables) {
    let mut classes = tables.classes.map(u32::from);
    let class_count = classes.iter().max().map_or(0, |last| last + 1);
    out.section("/* ---- Tables. State 0 is dead, and rule 0 is none. ---- */\n\n");
    out.line(format!("#define YY_CLASS_COUNT {class_count}"));
    out.line(format!("#define YY_CLASS_OF_NUL {}", classes[0]));
    classes[0] = class_count;
    array(out, "yy_classes", &classes);

    let scale = state_scale(tables);
    match tables.transitions {
        Transitions::Dense { width, next } => {
            let rows = next.chunks(width).zip(tables.accepts);
            let entries = rows
                .flat_map(|(row, &rule)| row.iter().map(|state| state * scale).chain([0, rule]));
            array(out, "yy_next", &entries.collect::<Vec<_>>());
            out.line(DENSE);
        }
        Transitions::Packed {
            default,
            base,
            next,
            check,
        } => {
            // Every probe lands inside the array, so none needs a test of its bounds.
            let mut check = check.to_vec();
            let last_base = base.iter().copied().max().unwrap_or(0);
            check.resize((last_base + class_count + 1) as usize, 0);
            let mut next = next.to_vec();
            next.resize(check.len(), 0);
            array(out, "yy_default", default);
            array(out, "yy_base", base);
            array(out, "yy_next", &next);
            array(out, "yy_check", &check);
            array(out, "yy_accepts", tables.accepts);
            out.line(PACKED);
        }
    }

    let per_condition = if spec.has_anchors() { 2 } else { 1 };
    let starts = tables.starts.iter().flat_map(|pair| &pair[..per_condition]);
    let starts: Vec<u32> = starts.map(|state| state * scale).collect();
    array(out, "yy_starts", &starts);
    array(out, "yy_end_rules", tables.end_rules);
    if spec.options.yylineno {
        let patterns = spec.rules.iter().map(|rule| rule.pattern.as_ref());
        let spans = patterns.map(|it| it.is_some_and(|it| it.regex.reads(b'\n')).into());
        // As in flex, a newline that only the default rule takes is not counted.
        let with_default_rule: Vec<u32> = [0].into_iter().chain(spans).chain([0]).collect();
        array(out, "yy_spans_lines", &with_default_rule);
    }
}

/// What a state's number is multiplied by in the C tables, which saves a multiplication a byte.
pub(super) fn state_scale(tables: &Tables) -> u32 {
    match tables.transitions {
        Transitions::Dense { width, .. } => width as u32 + 2,
        Transitions::Packed { .. } => 1,
    }
}

fn array(out: &mut CFile, name: &str, values: &[u32]) {
    let element = match values.iter().max() {
        None | Some(..=0xff) => "unsigned char",
        Some(..=0xffff) => "unsigned short",
        Some(_) => "unsigned int",
    };
    out.line(format!(
        "static const {element} {name}[{}] = {{",
        values.len()
    ));
    let mut line = String::new();
    for (index, value) in values.iter().enumerate() {
        line += if line.is_empty() { "    " } else { " " };
        _ = write!(line, "{value},");
        if line.len() > LINE_WIDTH || index + 1 == values.len() {
            out.line(&line);
            line.clear();
        }
    }
    out.line("};");
}
