//! Places the nodes of trees. A layered layout will not do, as it may swap an operator's operands.
//!
//! Each subtree is pushed as close to its left siblings as their outlines allow, and a parent stands
//! midway over its children (Reingold and Tilford, 1981).

use super::geometry::{Layout, Route};
use crate::picture::{Edge, Line, Picture};

const GAP: f64 = 14.;

/// The left and right limits of a subtree on each of its levels, measured from its root.
type Outline = Vec<(f64, f64)>;

pub(super) fn lay_out(picture: &Picture) -> Layout {
    let count = picture.nodes.len();
    let (mut children, mut parents) = (vec![Vec::new(); count], vec![None; count]);
    let mut widths: Vec<f64> = picture.nodes.iter().map(|node| node.size().0).collect();
    for edge in &picture.edges {
        children[edge.from].push(edge.to);
        parents[edge.to] = Some(edge.from);
        widths[edge.to] = widths[edge.to].max(Line::small(&edge.label).width());
    }
    let roots: Vec<usize> = (0..count).filter(|&node| parents[node].is_none()).collect();
    let levels = std::iter::successors(Some(roots.clone()), |level| {
        let next = Vec::from_iter(level.iter().flat_map(|&node| &children[node]).copied());
        (!next.is_empty()).then_some(next)
    });
    let levels: Vec<Vec<usize>> = levels.collect();

    let (mut outlines, mut offsets) = (vec![Outline::new(); count], vec![0.; count]);
    for &node in levels.iter().rev().flatten() {
        let below = side_by_side(&children[node], &mut outlines, &mut offsets);
        outlines[node] = [vec![(-widths[node] / 2., widths[node] / 2.)], below].concat();
    }
    let whole = side_by_side(&roots, &mut outlines, &mut offsets);
    let left = whole.iter().map(|limits| limits.0).fold(0., f64::min);
    let right = whole.iter().map(|limits| limits.1).fold(0., f64::max);

    let (mut centres, mut top) = (vec![(0., 0.); count], 0.);
    let height = |node: usize| picture.nodes[node].size().1;
    let has_labels = picture.edges.iter().any(|edge| !edge.label.is_empty());
    let step = if has_labels { 3. * GAP } else { 1.5 * GAP };
    for level in &levels {
        for &node in level {
            let parent_x = parents[node].map_or(-left, |parent| centres[parent].0);
            centres[node] = (parent_x + offsets[node], top + height(node) / 2.);
        }
        top += level.iter().map(|&node| height(node)).fold(0., f64::max) + step;
    }
    // An edge comes down onto its child from above, so that it passes behind no sibling.
    let route = |edge: &Edge| {
        let (x, y) = centres[edge.to];
        let top = y - height(edge.to) / 2.;
        Route {
            bends: vec![(x, top - step / 2.)],
            label: (x, top - 0.8 * GAP),
        }
    };
    Layout {
        size: (right - left, (top - step).max(0.)),
        routes: picture.edges.iter().map(route).collect(),
        centres,
    }
}

/// Gives each sibling its offset from the middle of them all, and joins their outlines.
fn side_by_side(siblings: &[usize], outlines: &mut [Outline], offsets: &mut [f64]) -> Outline {
    let mut joined = Outline::new();
    let mut offset = 0.;
    for &sibling in siblings {
        let outline = std::mem::take(&mut outlines[sibling]);
        let clearances = joined.iter().zip(&outline);
        offset = clearances
            .map(|(left, right)| left.1 + GAP - right.0)
            .fold(0., f64::max);
        offsets[sibling] = offset;
        for (level, (left, right)) in outline.into_iter().enumerate() {
            match joined.get_mut(level) {
                Some(limits) => limits.1 = right + offset,
                None => joined.push((left + offset, right + offset)),
            }
        }
    }
    let middle = offset / 2.;
    siblings
        .iter()
        .for_each(|&sibling| offsets[sibling] -= middle);
    let centred = |(left, right)| (left - middle, right - middle);
    joined.into_iter().map(centred).collect()
}
