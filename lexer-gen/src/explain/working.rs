//! The worked solution: each table that a course asks for.

use super::document::Document;
use super::{labels, limits, stages, tree};
use crate::automata::dfa::{DEAD, Dfa};
use crate::automata::hopcroft::{self, Refinement};
use crate::automata::subset::Item;
use crate::automata::thompson::Nfa;
use crate::construction::Construction;
use crate::notation::{self, count};
use crate::tables::packed::Packed;
use crate::{Error, Method};

/// The whole partition is repeated after each split if it has no more states than this.
const MAX_SHOWN_PARTITION: usize = 26;

pub(crate) fn explain(construction: &Construction, out: &mut dyn Document) -> Result<(), Error> {
    limits::check_size(construction)?;
    rules(construction, out);
    match construction.settings.method {
        Method::Direct => followpos(construction, out)?,
        Method::Subset => {
            thompson(construction, out);
            subsets(construction, out);
        }
    }
    constructed_dfa(construction, out);
    let renamed = minimization(construction, out);
    minimal_dfa(construction, &renamed, out);
    four_arrays(&construction.dfa, out);
    Ok(())
}

pub(super) fn rules(construction: &Construction, out: &mut dyn Document) {
    let spec = &construction.spec;
    let has_tokens = (1..=spec.rules.len() as u32).any(|rule| labels::token(spec, rule).is_some());
    let row = |(number, _): (u32, _)| {
        let mut row = vec![number.to_string(), spec.pattern_text(number)];
        row.extend(has_tokens.then(|| labels::token(spec, number).unwrap_or_default()));
        row
    };
    out.heading("Rules");
    let header = &["rule", "pattern", "token"][..2 + usize::from(has_tokens)];
    out.table(header, spec.numbered_rules().map(row).collect());
}

pub(super) fn followpos(construction: &Construction, out: &mut dyn Document) -> Result<(), Error> {
    let (spec, rule_set) = (&construction.spec, &construction.rule_set);
    let forest = stages::forest(spec, rule_set, construction.settings)?;
    out.heading("Syntax tree");
    out.paragraph("• is concatenation, and #n is the end marker of rule n.");
    out.diagram(&forest.graph());
    let header = ["node", "position", "nullable", "firstpos", "lastpos"];
    out.table(&header, forest.rows());

    let positions = &forest.positions;
    let row = |(index, (&item, followers)): (u32, (&Item, &Vec<u32>))| {
        let symbol = tree::leaf_symbol(item);
        vec![labels::position(index), symbol, tree::positions(followers)]
    };
    let rows = (0..).zip(positions.items.iter().zip(&positions.followpos));
    out.heading("followpos");
    out.table(
        &["position", "symbol", "followpos"],
        rows.map(row).collect(),
    );
    Ok(())
}

pub(super) fn thompson(construction: &Construction, out: &mut dyn Document) {
    let spec = &construction.spec;
    let nfa = Nfa::of(&construction.rule_set);
    let starts = labels::starts(spec, &construction.rule_set, &nfa.starts);
    let row = |(state, (&item, successors)): (u32, (&Item, &Vec<u32>))| {
        let (symbol, accepts) = match item {
            Item::Accepts { rule } => (String::new(), labels::rule(spec, rule)),
            _ => (tree::leaf_symbol(item), String::new()),
        };
        let targets = labels::set(successors.iter().copied(), labels::nfa_state);
        vec![
            with_start_arrow(labels::nfa_state(state), starts.get(&state)),
            symbol,
            targets,
            accepts,
        ]
    };
    let rows = (0..).zip(nfa.items.iter().zip(&nfa.successors));
    out.heading("Thompson's NFA");
    out.diagram(&stages::nfa(spec));
    out.table(
        &["state", "on", "goes to", "accepts"],
        rows.map(row).collect(),
    );
}

pub(super) fn subsets(construction: &Construction, out: &mut dyn Document) {
    let (spec, dfa) = (&construction.spec, &construction.subsets.dfa);
    let nfa = Nfa::of(&construction.rule_set);
    let starts = labels::starts(spec, &construction.rule_set, &nfa.starts);
    let mut rows = Vec::new();
    let mut add_row = |from: String, on: String, moved: String, to: u32| {
        let closure = stages::members(construction, to);
        rows.push(vec![from, on, moved, closure, labels::letter(to)]);
    };
    for (&start, purpose) in &starts {
        let index = nfa.starts.iter().position(|&state| state == start);
        let target = index.map_or(DEAD, |index| dfa.starts[index]);
        let moved = format!("{{{start}}}");
        add_row(purpose.clone(), String::new(), moved, target);
    }
    for state in dfa.states() {
        let targets = dfa.alphabet.classes.iter().zip(dfa.row(state));
        for (&class, &target) in targets.filter(|&(_, &target)| target != DEAD) {
            let byte = class.iter().next().unwrap_or_default();
            let readers = nfa.readers(&construction.subsets.sets[state as usize], byte);
            let moved = labels::set(nfa.moves(&readers), labels::nfa_state);
            let on = notation::byte_set(class);
            add_row(labels::letter(state), on, moved, target);
        }
    }
    out.heading("Subset construction");
    out.paragraph("A move to the empty set is left out.");
    out.table(&["from", "on", "move", "ε-closure", "to"], rows);
}

pub(super) fn constructed_dfa(construction: &Construction, out: &mut dyn Document) {
    let dfa = &construction.subsets.dfa;
    let members = match construction.settings.method {
        Method::Direct => "positions",
        Method::Subset => "NFA states",
    };
    out.heading("DFA");
    let size = count(dfa.states().len(), "state", "states");
    out.paragraph(&format!(
        "{size}. → marks a start, and - is the dead state."
    ));
    out.diagram(&stages::dfa(construction));
    let members_of = |state| stages::members(construction, state);
    transition_table(
        construction,
        dfa,
        labels::letter,
        (members, &members_of),
        out,
    );
}

/// Returns the minimal state that each state became.
pub(super) fn minimization(construction: &Construction, out: &mut dyn Document) -> Vec<u32> {
    let dfa = &construction.subsets.dfa;
    let group = |states: &[u32]| labels::set(states.iter().copied(), labels::letter);
    let describe = |groups: &mut Vec<Vec<u32>>| {
        groups.sort_by_cached_key(|states| states.iter().min().copied());
        Vec::from_iter(groups.iter().map(|states| group(states))).join(" ")
    };
    let is_small = dfa.states().len() <= MAX_SHOWN_PARTITION;
    let (mut first, mut current, mut rows) = (Vec::new(), Vec::new(), Vec::new());
    let (_, renamed) = hopcroft::minimize(dfa, |step| match step {
        Refinement::Group(states) => {
            first.push(states.to_vec());
            current.push(states.to_vec());
        }
        Refinement::Split {
            splitter,
            class,
            inside,
            outside,
        } => {
            let mut row = vec![
                notation::byte_set(dfa.alphabet.classes[class]),
                group(inside),
                group(splitter),
                group(outside),
            ];
            if is_small {
                current.retain(|states| !states.contains(&inside[0]));
                current.extend([inside.to_vec(), outside.to_vec()]);
                row.push(describe(&mut current));
            }
            rows.push(row);
        }
    });

    out.heading("Minimization");
    let useless: Vec<u32> = dfa
        .states()
        .filter(|&state| renamed[state as usize] == DEAD)
        .collect();
    if !useless.is_empty() {
        let useless = group(&useless);
        out.paragraph(&format!(
            "No input is accepted from {useless}, so these are dropped."
        ));
    }
    out.paragraph(&format!(
        "States are first grouped by the rule that they accept: {}",
        describe(&mut first)
    ));
    if rows.is_empty() {
        out.paragraph("No input splits a group.");
    } else {
        out.paragraph("A group is split when an input takes only part of it into another group.");
        let header = ["on", "these", "go into", "these don't", "partition"];
        out.table(&header[..4 + usize::from(is_small)], rows);
    }
    renamed
}

pub(super) fn minimal_dfa(construction: &Construction, renamed: &[u32], out: &mut dyn Document) {
    let dfa = &construction.dfa;
    let merged = |state: u32| {
        let old = (0..).zip(renamed).filter(|&(_, &new)| new == state);
        labels::set(old.map(|(old, _)| old), labels::letter)
    };
    out.heading("Minimal DFA");
    out.paragraph(&(count(dfa.states().len(), "state", "states") + "."));
    out.diagram(&stages::minimal(construction));
    transition_table(construction, dfa, labels::number, ("group", &merged), out);
}

fn transition_table(
    construction: &Construction,
    dfa: &Dfa,
    name: fn(u32) -> String,
    (title, describe): (&str, &dyn Fn(u32) -> String),
    out: &mut dyn Document,
) {
    let starts = labels::starts(&construction.spec, &construction.rule_set, &dfa.starts);
    let is_used = |class: &usize| dfa.states().any(|state| dfa.row(state)[*class] != DEAD);
    let classes: Vec<usize> = (0..dfa.alphabet.len()).filter(is_used).collect();
    let mut header = vec!["state".to_owned(), title.to_owned()];
    let bytes = |&class: &usize| notation::byte_set(dfa.alphabet.classes[class]);
    header.extend(classes.iter().map(bytes));
    header.push("accepts".to_owned());
    let row = |state: u32| {
        let mut row = vec![
            with_start_arrow(name(state), starts.get(&state)),
            describe(state),
        ];
        row.extend(classes.iter().map(|&class| name(dfa.row(state)[class])));
        row.push(match dfa.accept(state) {
            0 => String::new(),
            rule => labels::rule(&construction.spec, rule),
        });
        row
    };
    let header: Vec<&str> = header.iter().map(String::as_str).collect();
    out.table(&header, dfa.states().map(row).collect());
}

fn with_start_arrow(state: String, purpose: Option<&String>) -> String {
    match purpose.map(String::as_str) {
        None => format!("  {state}"),
        Some("start") => format!("→ {state}"),
        Some(purpose) => format!("→ {state} ({purpose})"),
    }
}

pub(super) fn four_arrays(dfa: &Dfa, out: &mut dyn Document) {
    let packed = Packed::of(dfa);
    out.heading("The four arrays");
    out.paragraph(&format!(
        "State s goes on class c to `next[base[s] + c]` if `check[base[s] + c]` is s,\n\
         and otherwise wherever `default[s]` goes. State 0 is the dead state.\n\
         These arrays have {} entries, and the dense table has {}.",
        packed.entries(),
        dfa.transitions.len(),
    ));
    let classes = dfa.alphabet.classes.iter().enumerate();
    let class = |(number, &bytes): (usize, _)| vec![number.to_string(), notation::byte_set(bytes)];
    out.table(&["class", "bytes"], classes.map(class).collect());
    let mut side_by_side = |header: [&str; 3], one: &[u32], other: &[u32]| {
        let row = |index: usize| [index as u32, one[index], other[index]];
        let rows = (0..one.len()).map(|index| row(index).map(|cell| cell.to_string()).to_vec());
        out.table(&header, rows.collect());
    };
    side_by_side(["state", "default", "base"], &packed.default, &packed.base);
    side_by_side(["index", "next", "check"], &packed.next, &packed.check);
}
