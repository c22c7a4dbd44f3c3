//! What the actions of a specification mean in a Rust scanner.

use std::ops::Range;

use crate::error::Problem;
use crate::spec::code::skip_trivia;
use crate::spec::cursor::Cursor;
use crate::spec::{Action, Spec};

/// The words that can't name a variant.
const RESERVED: &str = "_ abstract as async await become box break const continue crate do dyn \
    else enum extern false final fn for gen if impl in let loop macro match mod move mut override \
    priv pub ref return self Self static struct super trait true try type typeof unsafe unsized \
    use virtual where while yield";
/// What a C action may consist of, and what would otherwise pass for a token's name.
const C_ACTIONS: &[&str] = &["ECHO", "REJECT", "return", "break"];

const FORMS: &str = "an action is a token's name or `skip`, with `BEGIN(CONDITION)` if you like; \
    for actions in C, use `--lang c`";

/// What a match of a rule does.
#[derive(Clone, Debug, Default)]
pub(super) struct Effect {
    /// `None` if the match is skipped.
    pub token: Option<String>,
    pub begin: Option<u32>,
}

/// Each rule's effect, in order, or else everything that a Rust scanner can't have.
pub(super) fn effects(spec: &Spec) -> Result<Vec<Effect>, Vec<Problem>> {
    let mut problems: Vec<Problem> = code_problems(spec).chain(name_problems(spec)).collect();
    let mut effects = Vec::new();
    // Backwards, since `|` takes the next rule's action.
    for (index, rule) in spec.rules.iter().enumerate().rev() {
        effects.push(match &rule.action {
            Action::Code(code) => effect(spec, code.clone()).unwrap_or_else(|problem| {
                problems.push(problem);
                Effect::default()
            }),
            Action::SameAsNext => effects.last().cloned().unwrap_or_default(),
            Action::Absent => Effect {
                token: Some(format!("Rule{}", index + 1)),
                begin: None,
            },
        });
    }
    effects.reverse();
    problems.sort_by_key(|problem| problem.span.start);
    if problems.is_empty() {
        Ok(effects)
    } else {
        Err(problems)
    }
}

/// `("{" | "}" | ";" | "skip" | name | begin)*`, with no part given twice. An empty action skips.
fn effect(spec: &Spec, code: Range<usize>) -> Result<Effect, Problem> {
    let cursor = &mut Cursor::new(&spec.source.text, code);
    let mut effect = Effect::default();
    let mut is_decided = false;
    while !skip_trivia(cursor) {
        if cursor.eat("{") || cursor.eat("}") || cursor.eat(";") {
            continue;
        }
        let (word, span) = take_word(spec, cursor);
        let refuse = |message: &str| Err(Problem::new(span.clone(), message).help(FORMS));
        if word == "BEGIN" {
            if effect.begin.replace(begin(spec, cursor)?).is_some() {
                return refuse("this action already has a `BEGIN`");
            }
        } else if !is_word(&word) || C_ACTIONS.contains(&&*word) || calls(*cursor) {
            return refuse("a Rust scanner's actions can't hold code");
        } else if is_reserved(&word) {
            let message = format!("`{word}` can't name a token, since Rust reserves it");
            return Err(Problem::new(span, message));
        } else if std::mem::replace(&mut is_decided, true) {
            return refuse("this action already says what becomes of the match");
        } else if word != "skip" {
            effect.token = Some(word);
        }
    }
    Ok(effect)
}

/// `name | "(" name ")"`, after `BEGIN`. As in lex, `0` is `INITIAL`.
fn begin(spec: &Spec, cursor: &mut Cursor) -> Result<u32, Problem> {
    skip_trivia(cursor);
    let is_bracketed = cursor.eat("(");
    skip_trivia(cursor);
    let (name, span) = take_word(spec, cursor);
    let Some(index) = spec.find_condition(&name).or((name == "0").then_some(0)) else {
        return Err(match is_word(&name) {
            true => Problem::new(span, format!("there is no start condition `{name}`"))
                .help(format!("declare it with `%x {name}` or `%s {name}`")),
            false => Problem::new(span, "`BEGIN` needs the name of a start condition"),
        });
    };
    skip_trivia(cursor);
    if is_bracketed && !cursor.eat(")") {
        return Err(Problem::new(span, "a `)` must follow this name"));
    }
    Ok(index as u32)
}

/// Takes letters, digits and underscores. If there are none, the span is the next byte's.
fn take_word(spec: &Spec, cursor: &mut Cursor) -> (String, Range<usize>) {
    let span = cursor.take_while(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
    let word = spec.source.quote(span.clone()).into_owned();
    (word, span.start..span.end.max(span.start + 1))
}

fn calls(mut cursor: Cursor) -> bool {
    skip_trivia(&mut cursor);
    cursor.sees("(")
}

fn is_word(name: &str) -> bool {
    name.starts_with(|first: char| !first.is_ascii_digit())
}

fn is_reserved(name: &str) -> bool {
    RESERVED.split(' ').any(|word| word == name)
}

/// Code outside the actions has nowhere to go, and to drop it silently would hide a mistake.
fn code_problems(spec: &Spec) -> impl Iterator<Item = Problem> {
    let code = &spec.code;
    let blocks = (code.top.iter().chain(&code.declarations))
        .chain(&code.entry)
        .chain(&code.subroutines);
    blocks.filter_map(|block| {
        let cursor = &mut Cursor::new(&spec.source.text, block.clone());
        let help = "move it to the file that uses the scanner; for code in C, use `--lang c`";
        (!skip_trivia(cursor))
            .then(|| Problem::new(cursor.take_line(), "a Rust scanner can't hold code").help(help))
    })
}

fn name_problems(spec: &Spec) -> impl Iterator<Item = Problem> {
    let names = spec.conditions.iter().map(|condition| &condition.name);
    names.filter(|name| is_reserved(name)).map(|name| {
        let message = format!("`{name}` can't name a start condition in Rust");
        Problem::new(declaration(spec, name), message)
    })
}

/// Where a start condition is named after `%s` or `%x`.
fn declaration(spec: &Spec, name: &str) -> Range<usize> {
    let text = &spec.source.text;
    let mut lines = Cursor::new(text, 0..text.len());
    while lines.peek().is_some() {
        let mut line = Cursor::new(text, lines.take_line());
        let declares = ["%s", "%S", "%x", "%X"]
            .iter()
            .any(|directive| line.sees(directive));
        while declares && !skip_trivia(&mut line) {
            let word = line.take_while(|byte| !byte.is_ascii_whitespace());
            if text[word.clone()] == *name.as_bytes() {
                return word;
            }
        }
    }
    0..0
}
