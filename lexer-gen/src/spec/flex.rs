//! The rules whose actions would run differently in flex's scanner than in ours.
//!
//! Read as flex reads it, such a rule gets flex's meaning, unless that is plainly a bug. A
//! difference that remains gets a warning.

use std::ops::Range;

use super::code;
use super::model::{Action, Spec};
use super::pattern::Pattern;
use crate::error::Problem;

/// The calls and macros by which an action can keep the same empty match from repeating.
const MOVES_ON: &str = "BEGIN REJECT yy_push_state yy_pop_state input yyinput unput yy_set_bol \
    yyterminate exit";
/// The calls and macros that are known to leave the scanner as it is.
const ONLY_PRINTS: &str = "ECHO printf fprintf puts fputs putchar putc fputc fwrite fflush \
    if while for switch sizeof";

pub(super) fn reconcile(spec: &mut Spec) {
    if let Some(at) = spec.source.text.iter().position(|&byte| byte == b'\r') {
        let message = "as in flex, this carriage return is a character, and ends no line";
        let help = "write `\\r` to match one, or save the file with one kind of line end";
        spec.warnings.push(Problem::at(at, message).help(help));
    }
    for number in 1..=spec.rules.len() as u32 {
        if let Some(action) = spec.action_code(number) {
            settle_empty_head(spec, number, &action);
            if spec.options.flags.as_flex {
                let warning = miscounted_by_flex(spec, number, &action);
                spec.warnings.extend(warning);
            }
        }
    }
}

/// In flex, `a*/b` matches in front of `b` with no text. That consumes nothing, so the rule
/// matches for ever unless its action changes something, as `BEGIN` does.
fn settle_empty_head(spec: &mut Spec, number: u32, action: &Range<usize>) {
    let mut patterns = spec.rule(number).pattern.iter();
    if !patterns.any(|pattern| pattern.context.is_some() && pattern.regex.matches_empty()) {
        return;
    }
    let as_flex = spec.options.flags.as_flex;
    let moves_on = uses(spec, action, MOVES_ON);
    let matches_empty = as_flex && (moves_on || !is_inert(spec, action));
    let rule = &mut spec.rules[number as usize - 1];
    if let Some(pattern) = &mut rule.pattern {
        pattern.allows_empty_head = matches_empty;
    }
    let (message, help) = match (as_flex, moves_on) {
        (true, true) | (false, false) => return,
        (false, true) => (
            "this rule never matches with an empty `yytext`, though in flex it does",
            "`lexer-gen flex` follows flex, in a file with no Unicode syntax",
        ),
        (true, false) if matches_empty => (
            "as in flex, this rule can match with an empty `yytext`, again and again",
            "change the start condition in its action, or make it take at least one character",
        ),
        (true, false) => (
            "this rule never matches with an empty `yytext`, where flex would loop for ever",
            "make it take at least one character, as with `+` in place of `*`",
        ),
    };
    let warning = Problem::new(rule.span.clone(), message).help(help);
    spec.warnings.push(warning);
}

/// Whether an action plainly does no more than print and assign, so the scanner would be stuck.
fn is_inert(spec: &Spec, action: &Range<usize>) -> bool {
    let text = &spec.source.text;
    let is_macro = |name: &[u8]| {
        let mut previous = &b""[..];
        let code = spec.actions_and_declarations();
        let mut words = code.flat_map(|range| code::identifiers(text, range));
        words.any(|(word, _)| std::mem::replace(&mut previous, word) == b"define" && word == name)
    };
    let is_harmless = |(word, span): (&[u8], Range<usize>)| {
        let is_call = text[span.end..].trim_ascii_start().starts_with(b"(");
        // A name in capitals may be a macro from a header.
        let is_capitals = word[0].is_ascii_uppercase();
        is_among(word, ONLY_PRINTS)
            || !(is_call || is_capitals || is_among(word, "return goto") || is_macro(word))
    };
    code::identifiers(text, action.clone()).all(is_harmless)
}

fn miscounted_by_flex(spec: &Spec, number: u32, action: &Range<usize>) -> Option<Problem> {
    let rule = spec.rule(number);
    let message = match &rule.pattern {
        None if uses(spec, action, "yyleng ECHO") => {
            "`yyleng` is 0 at the end of the input, where flex counts a NUL"
        }
        Some(pattern)
            if spec.options.yylineno
                && pattern.regex.reads(b'\n')
                && uses(spec, action, "REJECT") =>
        {
            "`yylineno` forgets the newlines of a rejected match, which flex counts twice"
        }
        Some(Pattern {
            context: Some(_), ..
        }) if matches!(rule.action, Action::SameAsNext)
            && spec.source.text[rule.span.clone()].ends_with(b"$")
            && spec.mentions("YY_USER_ACTION") =>
        {
            "`YY_USER_ACTION` runs once for each match, but flex miscounts with `$` and `|`"
        }
        Some(pattern)
            if spec.options.array
                && (pattern.context.is_some() || uses(spec, action, "REJECT yyless"))
                && spec.mentions("yymore") =>
        {
            "the text that `yymore` kept stays in this token, where flex's `%array` loses it"
        }
        _ => return None,
    };
    Some(Problem::new(rule.span.clone(), message))
}

fn uses(spec: &Spec, action: &Range<usize>, names: &str) -> bool {
    code::identifiers(&spec.source.text, action.clone()).any(|(word, _)| is_among(word, names))
}

fn is_among(word: &[u8], names: &str) -> bool {
    names.split(' ').any(|name| name.as_bytes() == word)
}
