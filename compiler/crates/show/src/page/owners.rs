//! Gives each token, or each instruction, to the innermost of the nested ranges that hold it.

use std::ops::Range;

/// `claims` has each range after those within it, and with its node. The time is linear, as a
/// claim jumps over the ranges within it.
pub fn innermost(
    count: usize,
    claims: impl Iterator<Item = (Range<usize>, u32)>,
) -> Vec<Option<u32>> {
    let (mut owners, mut claimed_until) = (vec![None; count], vec![0; count]);
    for (range, node) in claims.filter(|(range, _)| !range.is_empty()) {
        let mut index = range.start;
        while index < range.end {
            owners[index].get_or_insert(node);
            index = claimed_until[index].max(index + 1);
        }
        claimed_until[range.start] = index;
    }
    owners
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_first_claim_wins() {
        let owners = super::innermost(6, [(1..2, 7), (3..3, 0), (1..4, 8), (0..5, 9)].into_iter());
        assert_eq!(owners, [Some(9), Some(7), Some(8), Some(8), Some(9), None]);
    }
}
