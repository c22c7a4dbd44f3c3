//! Trailing context: where `r` ends in a match of `r/s`.

use super::tables::{Context, DEAD, Tables};

/// The length of `r` in `matched`. If there is a choice, `r` is as long as it can be.
pub(super) fn head(tables: &Tables, context: Context, matched: &[u8]) -> usize {
    let length = match context {
        Context::None => matched.len(),
        Context::Head(length) => length as usize,
        Context::Tail(length) => matched.len().saturating_sub(length as usize),
        Context::Variable { head, tail } => {
            let ends_head: Vec<bool> = acceptances(tables, head, matched.iter()).collect();
            acceptances(tables, tail, matched.iter().rev())
                .zip((0..=matched.len()).rev())
                .find(|&(starts_tail, at)| starts_tail && ends_head.get(at) == Some(&true))
                .map_or(matched.len(), |(_, at)| at)
        }
    };
    // Whatever the tables say, the scanner moves on and stays within the text.
    length.clamp(1, matched.len())
}

/// Whether the DFA accepts after none of `bytes`, after one, and so on until it dies.
fn acceptances<'a>(
    tables: &Tables,
    first: u32,
    mut bytes: impl Iterator<Item = &'a u8>,
) -> impl Iterator<Item = bool> {
    std::iter::successors(Some(first), move |&state| {
        Some(tables.next(state, *bytes.next()?)).filter(|&next| next != DEAD)
    })
    .map(|state| tables.accepts[state as usize] != 0)
}
