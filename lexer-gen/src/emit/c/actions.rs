//! The cases of the `switch` in `yylex`, and the trailing context that is given back before them.

use std::collections::BTreeSet;

use super::features::is_long;
use super::file::CFile;
use crate::spec::{Action, Spec};
use scan::{Context, Tables};

/// The values of `yy_act`. As in flex, the rules with patterns count from 1 and the default rule
/// comes next. Then come the end of the input with no rule, and the `<<EOF>>` rules.
pub(super) struct ActionNumbers {
    /// Each rule's action number, with 0 for rule 0.
    by_rule: Vec<u32>,
    pub default_rule: u32,
}

impl ActionNumbers {
    pub fn of(spec: &Spec) -> Self {
        let patterns = spec.rules.iter().filter(|rule| rule.pattern.is_some());
        let default_rule = patterns.count() as u32 + 1;
        let (mut last_pattern, mut last_end) = (0, default_rule + 1);
        let mut by_rule = vec![0];
        for rule in &spec.rules {
            let last = match rule.pattern {
                Some(_) => &mut last_pattern,
                None => &mut last_end,
            };
            *last += 1;
            by_rule.push(*last);
        }
        Self {
            by_rule,
            default_rule,
        }
    }

    pub fn of_rule(&self, rule: u32) -> u32 {
        self.by_rule[rule as usize]
    }

    /// The action at the end of the input, in a start condition whose `<<EOF>>` rule is `rule`, which may be 0.
    pub fn at_end(&self, rule: u32) -> u32 {
        self.of_rule(rule).max(self.default_rule + 1)
    }
}

/// Each action in `labelled` gets a label, for direct code to jump to.
///
/// ```c
/// case 1: yy_action_1: { YY_USER_ACTION {
///     return NUMBER;
/// } } YY_BREAK
/// ```
pub(super) fn cases(
    out: &mut CFile,
    spec: &Spec,
    numbers: &ActionNumbers,
    labelled: &BTreeSet<u32>,
) {
    let case = |number: u32| match labelled.contains(&number) {
        true => format!("        case {number}: yy_action_{number}:"),
        false => format!("        case {number}:"),
    };
    // Whether any rule that shares the next action has a pattern, and whether any is `<<EOF>>`.
    let (mut has_pattern, mut has_end) = (false, false);
    for (number, rule) in spec.numbered_rules() {
        let case = case(numbers.of_rule(number));
        has_pattern |= rule.pattern.is_some();
        has_end |= rule.pattern.is_none();
        let user_action = match (has_pattern, has_end) {
            (true, false) => "YY_USER_ACTION ",
            (true, true) => "if (yy_act <= YY_NUM_RULES) { YY_USER_ACTION } ",
            (false, _) => "",
        };
        match &rule.action {
            Action::SameAsNext => out.line(case),
            Action::Absent => out.line(format!("{case} {{ {user_action}}} return {number};")),
            Action::Code(code) => {
                out.line(format!("{case} {{ {user_action}{{"));
                out.copy_all(std::slice::from_ref(code));
                out.line("        } } YY_BREAK");
                (has_pattern, has_end) = (false, false);
            }
        }
        out.copy_all(&rule.code_after);
    }
    let default = if spec.options.no_default {
        "yy_give_up(\"the scanner jammed: no rule matches its input\", yyg)"
    } else {
        "ECHO"
    };
    let case = case(numbers.default_rule);
    out.code(&format!(
        "{case} {{ YY_USER_ACTION {{ {default}; }} }} YY_BREAK"
    ));
}

/// Gives back trailing context in the slow path, which has the match's length in `yylength`.
/// States are scaled by `scale`.
pub(super) fn give_back_contexts(
    out: &mut CFile,
    tables: &Tables,
    numbers: &ActionNumbers,
    scale: u32,
) {
    let statement = |context| match context {
        Context::None => None,
        Context::Head(length) => Some(format!("yylength = {length}; break;")),
        Context::Tail(length) => Some(format!("yylength -= {length}; break;")),
        Context::Variable { head, tail } => {
            let (head, tail) = (head * scale, tail * scale);
            Some(format!(
                "yylength = yy_head_length(yylength, {head}, {tail}, yyg); break;"
            ))
        }
        _ => unreachable!("the generator makes no other kind of context"),
    };
    switch(out, "    ", "yyrule", tables, numbers, statement);
}

/// The same for the fast path in `yylex`, which leaves a context of varying length to the slow path.
pub(super) fn give_back_short_contexts(out: &mut CFile, tables: &Tables, numbers: &ActionNumbers) {
    let statement = |context| match context {
        Context::Tail(length) => Some(format!("yy_forward -= {length}; break;")),
        _ => is_long(context).then(|| "goto yy_careful;".to_owned()),
    };
    switch(out, "        ", "yy_act", tables, numbers, statement);
}

fn switch(
    out: &mut CFile,
    indent: &str,
    variable: &str,
    tables: &Tables,
    numbers: &ActionNumbers,
    statement: impl Fn(Context) -> Option<String>,
) {
    let rules = (0..).zip(tables.rules);
    let cases = rules.filter_map(|(number, rule)| Some((number, statement(rule.context)?)));
    let cases: Vec<(u32, String)> = cases.collect();
    if cases.is_empty() {
        return;
    }
    out.line(format!(
        "{indent}switch ({variable}) {{ /* give back trailing context */"
    ));
    for (rule, statement) in cases {
        out.code(&format!(
            "{indent}case {}: {statement}",
            numbers.of_rule(rule)
        ));
    }
    out.line(format!("{indent}default: break;\n{indent}}}"));
}
