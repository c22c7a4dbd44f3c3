//! The DFA as C statements, with a label for each state. For the rule `[0-9]+("."[0-9]+)?`:
//!
//! ```c
//! yy_state_2: /* after "0" */
//!     while (*yy_forward >= '0' && *yy_forward <= '9')
//!         YY_PASS(YY_RANGE('0', '9'));
//!     if (*yy_forward == '.') { yy_forward++; goto yy_state_3; }
//!     if (*yy_forward == 0) goto yy_careful;
//!     goto yy_rule_1;
//! ```
//!
//! A NUL may be the sentinel, so it always sends the match to the slow path, `yy_careful`.

use std::collections::{BTreeMap, BTreeSet};

use super::actions::ActionNumbers;
use super::features::is_long;
use super::tables::indexed_starts;
use crate::emit::blocks::{DirectCode, Jump, Otherwise, StateBlock};
use crate::notation;
use crate::spec::regex::ByteSet;
use scan::{Context, Tables};

const SLOW_PATH: &str = "goto yy_careful;";
/// With more jumps than this, a state chooses by `switch`.
const MAX_IFS: usize = 3;
/// A vector test takes two or three instructions for each range of bytes.
const MAX_VECTOR_RANGES: usize = 6;
/// A run of a smaller set, such as blanks, is often empty, so one byte is tested before 16 are.
const LARGE_SET: u32 = 26;
const CASES_PER_LINE: usize = 8;

/// Some values of the next byte, and the statements for them.
type Arm = (ByteSet, String);

/// The statements that find a match in `yylex`, and what they need around them.
#[derive(Default)]
pub(super) struct DirectWalk {
    pub lines: Vec<String>,
    /// The sets of bytes that are tested by a table, eight to each.
    sets: Vec<ByteSet>,
    /// The actions that the statements jump to, each with the length of its trailing context.
    accepted: BTreeMap<u32, u32>,
}

impl DirectWalk {
    pub fn of(code: &DirectCode, tables: &Tables, numbers: &ActionNumbers) -> Self {
        let mut walk = Self::default();
        walk.choose_entry(code, tables);
        for (&start, jumps) in &code.entries {
            if code.entries.len() > 1 {
                walk.lines.push(format!("    yy_start_{start}:"));
            }
            if takes_every_byte(jumps, ByteSet::default()) {
                walk.branch(jumps, false, SLOW_PATH);
            } else {
                let unmatched = format!("yy_forward++; {}", walk.accept(numbers.default_rule, 0));
                walk.branch(jumps, true, &unmatched);
            }
        }
        for (&state, block) in &code.blocks {
            let otherwise = walk.otherwise(block, tables, numbers);
            walk.state(state, block, &otherwise);
        }
        walk.lines.push(String::new());
        if walk.accepted.is_empty() {
            walk.statement("(void)yy_lexeme_begin;");
        }
        for (action, context) in walk.accepted.clone() {
            let give_back = if context > 0 {
                format!(" - {context}")
            } else {
                String::new()
            };
            walk.lines.push(format!("    yy_rule_{action}:"));
            walk.statement(format!(
                "yy_act = yy_take_token({action}, yy_lexeme_begin, yy_forward{give_back}, yyg);"
            ));
            walk.statement(format!("goto yy_action_{action};"));
        }
        walk
    }

    pub fn actions(&self) -> BTreeSet<u32> {
        self.accepted.keys().copied().collect()
    }

    /// The arrays `yy_byte_sets_0` and so on: for each byte, a bit for each set that has it.
    pub fn set_tables(&self) -> impl Iterator<Item = (String, Vec<u32>)> {
        self.sets.chunks(8).enumerate().map(|(index, sets)| {
            let bits = |byte: u8| {
                let flags = sets.iter().map(|set| u32::from(set.contains(byte)));
                flags.enumerate().map(|(bit, flag)| flag << bit).sum()
            };
            let table = (0..=u8::MAX).map(bits).collect();
            (format!("yy_byte_sets_{index}"), table)
        })
    }

    fn choose_entry(&mut self, code: &DirectCode, tables: &Tables) {
        if code.entries.len() == 1 {
            return;
        }
        self.statement("switch (YY_START_INDEX) {");
        for (index, start) in indexed_starts(tables).enumerate() {
            self.statement(format!("case {index}: goto yy_start_{start};"));
        }
        self.statement(format!("default: {SLOW_PATH}"));
        self.statement("}");
    }

    fn state(&mut self, state: u32, block: &StateBlock, otherwise: &str) {
        let note = match &block.example {
            Some(example) => comment(&format!("after {example}")),
            None => String::new(),
        };
        self.lines.push(format!("    yy_state_{state}:{note}"));
        if !block.loops_on.is_empty() {
            let (test, note) = self.test(block.loops_on);
            let step = vector_step(block.loops_on);
            self.statement(match step {
                Some(_) if block.loops_on.len() >= LARGE_SET => {
                    format!("while (YY_HAS_16 || ({test})){note}")
                }
                _ => format!("while ({test}){note}"),
            });
            let step = step.as_deref().unwrap_or("yy_forward++");
            self.statement(format!("    {step};"));
        }
        let must_see_nul = !block.is_final
            && otherwise != SLOW_PATH
            && !matches!(block.otherwise, Otherwise::ActAs(_));
        self.branch(&block.jumps, must_see_nul, otherwise);
    }

    fn otherwise(
        &mut self,
        block: &StateBlock,
        tables: &Tables,
        numbers: &ActionNumbers,
    ) -> String {
        let (rule, retract) = match block.otherwise {
            Otherwise::ActAs(model) => return format!("goto yy_state_{model};"),
            Otherwise::AskTables => return SLOW_PATH.to_owned(),
            _ if takes_every_byte(&block.jumps, block.loops_on) => return SLOW_PATH.to_owned(),
            Otherwise::Accept { rule, retract } => (rule, retract),
        };
        let jump = match tables.rules[rule as usize].context {
            context if is_long(context) => return SLOW_PATH.to_owned(),
            Context::Tail(length) => self.accept(numbers.of_rule(rule), length),
            _ if rule == 0 => self.accept(numbers.default_rule, 0),
            _ => self.accept(numbers.of_rule(rule), 0),
        };
        match retract {
            0 => jump,
            _ => format!("yy_forward -= {retract}; {jump}"),
        }
    }

    fn accept(&mut self, action: u32, context: u32) -> String {
        self.accepted.insert(action, context);
        format!("goto yy_rule_{action};")
    }

    /// Chooses by the next byte among `jumps`, the slow path if `tests_nul`, and `otherwise`.
    fn branch(&mut self, jumps: &[Jump], tests_nul: bool, otherwise: &str) {
        let take =
            |&(target, bytes): &Jump| (bytes, format!("yy_forward++; goto yy_state_{target};"));
        let mut arms: Vec<Arm> = jumps.iter().map(take).collect();
        arms.extend(tests_nul.then(|| (ByteSet::of(0), SLOW_PATH.to_owned())));
        if jumps.len() <= MAX_IFS {
            arms.into_iter().for_each(|arm| self.conditional(arm));
            return self.statement(otherwise);
        }
        let listed = arms
            .iter()
            .fold(ByteSet::default(), |all, arm| all.union(arm.0));
        // Blanks stand between most other tokens, and an `if` is cheaper than a table of jumps.
        let is_blanks = |(bytes, _): &Arm| bytes.contains(b' ') && bytes.len() < LARGE_SET;
        if let Some(index) = arms.iter().position(is_blanks) {
            self.conditional(arms.remove(index));
        }
        arms.push((listed.complement(), otherwise.to_owned()));
        // The arm with the most bytes becomes the default, so that its bytes need no listing.
        let largest = (0..arms.len()).max_by_key(|&index| arms[index].0.len());
        let (_, default) = arms.remove(largest.unwrap_or_default());
        self.statement("switch (*yy_forward) {");
        for (bytes, statement) in arms.iter().filter(|(bytes, _)| !bytes.is_empty()) {
            let cases = Vec::from_iter(bytes.iter().map(|byte| format!("case {}:", literal(byte))));
            let mut lines = Vec::from_iter(cases.chunks(CASES_PER_LINE).map(|line| line.join(" ")));
            let last = lines.pop().unwrap_or_default();
            lines.into_iter().for_each(|line| self.statement(line));
            self.statement(format!("{last} {statement}"));
        }
        self.statement(format!("default: {default}"));
        self.statement("}");
    }

    fn conditional(&mut self, (bytes, statements): Arm) {
        let (test, note) = self.test(bytes);
        self.statement(match statements.as_str() {
            SLOW_PATH => format!("if ({test}) {SLOW_PATH}"),
            _ => format!("if ({test}) {{ {statements} }}{note}"),
        });
    }

    /// An expression for whether the next byte is in `set`, and a comment if that needs one.
    fn test(&mut self, set: ByteSet) -> (String, String) {
        let compare =
            |operator: &str, byte: u8| format!("*yy_forward {operator} {}", literal(byte));
        let each =
            |set: ByteSet, operator| Vec::from_iter(set.iter().map(|byte| compare(operator, byte)));
        let test = match set.runs()[..] {
            _ if set.len() <= 2 => each(set, "==").join(" || "),
            _ if set.len() >= 254 => each(set.complement(), "!=").join(" && "),
            [(first, u8::MAX)] => compare(">=", first),
            [(first, last)] => format!("{} && {}", compare(">=", first), compare("<=", last)),
            _ => {
                let known = self.sets.iter().position(|&other| other == set);
                let index = known.unwrap_or(self.sets.len());
                self.sets.extend(known.is_none().then_some(set));
                let (table, bit) = (index / 8, 1 << (index % 8));
                let lookup = format!("yy_byte_sets_{table}[*yy_forward] & {bit}");
                return (lookup, comment(&notation::byte_set(set)));
            }
        };
        (test, String::new())
    }

    fn statement(&mut self, statement: impl AsRef<str>) {
        self.lines.push(format!("        {}", statement.as_ref()));
    }
}

/// Whether the jumps and the loop cover every byte but NUL.
fn takes_every_byte(jumps: &[Jump], loops_on: ByteSet) -> bool {
    let taken = jumps.iter().fold(loops_on, |all, jump| all.union(jump.1));
    taken.len() == 255
}

/// A loop's body that takes up to 16 bytes of `set`, if the set is simple enough.
fn vector_step(set: ByteSet) -> Option<String> {
    let union = |set: ByteSet| {
        let term = |(first, last): (u8, u8)| match last - first {
            0 => format!("YY_BYTE({})", literal(first)),
            _ => format!("YY_RANGE({}, {})", literal(first), literal(last)),
        };
        Vec::from_iter(set.runs().into_iter().map(term)).join(" | ")
    };
    (set.runs().len() <= MAX_VECTOR_RANGES).then(|| match set.len() {
        ..=128 => format!("YY_PASS({})", union(set)),
        _ => format!("YY_PASS(~({}))", union(set.complement())),
    })
}

fn literal(byte: u8) -> String {
    match byte {
        b'\t' | b'\n' | b'\r' | b' '..=b'~' if byte != b'"' => format!("'{}'", byte.escape_ascii()),
        b'"' => "'\"'".to_owned(),
        0 => "0".to_owned(),
        _ => format!("{byte:#04x}"),
    }
}

/// A comment with a blank before it. Backslashes break up what would end it, nest or be a trigraph.
fn comment(text: &str) -> String {
    let text = text.replace("*/", "*\\/").replace("/*", "/\\*");
    format!(
        " /* {} */",
        text.replace("??", "?\\?").replace("??", "?\\?")
    )
}
