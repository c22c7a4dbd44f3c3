//! The tables as C arrays, each of the narrowest type, with the macros that read them.
//!
//! NUL gets a column of its own in which every state dies, since it may be the sentinel.

use std::fmt::Write;

use super::actions::ActionNumbers;
use super::features::{Features, is_long};
use super::file::CFile;
use super::reject::RejectDfa;
use crate::spec::{Pattern, Spec};
use scan::{Tables, Transitions};

/// A line of an array ends with the first entry that passes this column.
const LINE_WIDTH: usize = 88;

const DENSE: &str = "\
/* A state is the offset of its row. The last two columns are the sentinel and the accepted rule. */
#define YY_STEP(state, column) ((yy_next_states + (column))[state])
#define YY_RULE_OF(state) yy_next_states[(state) + YY_CLASS_COUNT + 1]";

const PACKED: &str = "\
/* A state's row holds only what differs from that of its default state. */
#define YY_PROBE(state, column, otherwise) \\
    (yy_check_states[yy_row_bases[state] + (column)] == (state) \\
     ? yy_next_states[yy_row_bases[state] + (column)] : (otherwise))
#define YY_STEP(state, column) YY_PROBE(state, column, YY_PROBE(yy_default_states[state], column, 0))
#define YY_RULE_OF(state) yy_accepted_rules[state]";

pub(super) fn write(
    out: &mut CFile,
    spec: &Spec,
    tables: &Tables,
    numbers: &ActionNumbers,
    features: &Features,
) {
    out.line("\n/* ---- Tables. State 0 is dead, and rule 0 is none. ---- */\n");
    transitions(out, tables, numbers);
    starts(out, tables);
    let end_actions = tables.end_rules.iter().map(|&rule| numbers.at_end(rule));
    array(out, "yy_end_actions", &Vec::from_iter(end_actions));

    // By action number. The default rule's entry is 0: as in flex, its newlines are not counted.
    let by_action = |value: &dyn Fn(u32, &Pattern) -> u32| {
        let rules = spec.numbered_rules();
        let values = rules.filter_map(|(number, rule)| Some(value(number, rule.pattern.as_ref()?)));
        Vec::from_iter([0].into_iter().chain(values).chain([0]))
    };
    if spec.options.yylineno {
        let spans = by_action(&|_, pattern| pattern.regex.reads(b'\n').into());
        array(out, "yy_spans_lines", &spans);
    }
    if spec.options.debug {
        let lines =
            by_action(&|rule, _| spec.source.file_and_line(spec.rule(rule).span.start).1 as u32);
        array(out, "yy_rule_lines", &lines);
    }
    if features.memo {
        // With `REJECT`, a walk can't skip to a remembered match: it needs the states on the way.
        let is_long = |rule: u32| is_long(tables.rules[rule as usize].context) && !features.reject;
        let has_long_context = by_action(&|rule, _| is_long(rule).into());
        array(out, "yy_has_long_context", &has_long_context);
    }
}

/// For `REJECT`: all the rules that each state accepts.
pub(super) fn write_rule_lists(
    out: &mut CFile,
    tables: &Tables,
    numbers: &ActionNumbers,
    reject: &RejectDfa,
) {
    let lists = reject.lists.iter().map(|&rule| numbers.of_rule(rule));
    array(out, "yy_rule_lists", &Vec::from_iter(lists));
    array(out, "yy_rule_list_of", &reject.list_of);
    out.line(format!("#define YY_STATE_SCALE {}", state_scale(tables)));
}

fn transitions(out: &mut CFile, tables: &Tables, numbers: &ActionNumbers) {
    let accepts = Vec::from_iter(tables.accepts.iter().map(|&rule| numbers.of_rule(rule)));
    let mut classes = tables.classes.map(u32::from);
    let class_count = classes.iter().max().map_or(0, |last| last + 1);
    out.line(format!("#define YY_CLASS_COUNT {class_count}"));
    out.line("/* The class of a byte that is known not to be the sentinel. */");
    let of_nul = classes[0];
    out.line(format!(
        "#define YY_CLASS_OF(byte) ((byte) ? (size_t)yy_byte_classes[byte] : {of_nul}u)"
    ));
    classes[0] = class_count;
    array(out, "yy_byte_classes", &classes);

    let scale = state_scale(tables);
    match tables.transitions {
        Transitions::Dense { width, next } => {
            let rows = next.chunks(width).zip(&accepts);
            let entries = rows
                .flat_map(|(row, &rule)| row.iter().map(|state| state * scale).chain([0, rule]));
            array(out, "yy_next_states", &entries.collect::<Vec<_>>());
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
            array(out, "yy_default_states", default);
            array(out, "yy_row_bases", base);
            array(out, "yy_next_states", &next);
            array(out, "yy_check_states", &check);
            array(out, "yy_accepted_rules", &accepts);
            out.line(PACKED);
        }
        _ => unreachable!("the generator makes no other layout"),
    }
}

fn starts(out: &mut CFile, tables: &Tables) {
    let scale = state_scale(tables);
    let starts: Vec<u32> = indexed_starts(tables).map(|state| state * scale).collect();
    if let [only] = starts[..] {
        return out.line(format!("#define YY_FIRST_STATE {only}"));
    }
    out.code(match starts.len() == tables.starts.len() {
        true => "#define YY_START_INDEX YY_START",
        false => "#define YY_START_INDEX (2 * YY_START + (yyg->yy_buffer->yy_at_bol != 0))",
    });
    array(out, "yy_first_states", &starts);
    out.line("#define YY_FIRST_STATE yy_first_states[YY_START_INDEX]");
}

/// The first states, by `YY_START_INDEX`: one for each start condition, or two if `^` matters.
pub(super) fn indexed_starts(tables: &Tables) -> impl Iterator<Item = u32> {
    let has_anchors = tables.starts.iter().any(|pair| pair[0] != pair[1]);
    let pairs = tables.starts.iter();
    pairs
        .flat_map(move |pair| &pair[..=usize::from(has_anchors)])
        .copied()
}

/// What a state's number is multiplied by in the C tables, which saves a multiplication a byte.
pub(super) fn state_scale(tables: &Tables) -> u32 {
    match tables.transitions {
        Transitions::Dense { width, .. } => width as u32 + 2,
        _ => 1,
    }
}

pub(super) fn array(out: &mut CFile, name: &str, values: &[u32]) {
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
