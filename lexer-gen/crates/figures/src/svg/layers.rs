//! Places a graph's nodes and routes its edges, by the layered method of the crate `dugong`.
//!
//! That method can take more than quadratic time, so it is given a fixed allowance of work.

use dugong::graphlib::{Graph, GraphOptions};
use dugong::{EdgeLabel, GraphLabel, LabelPos, NodeLabel, RankDir, WorkControl, WorkError};

use super::geometry::{LOOP_REACH, Layout, Point, Route};
use crate::picture::{Edge, Line, Picture};

/// The allowance of work, in dugong's own units, which do not depend on the machine.
const MOST_WORK: usize = 5_000_000;

struct Allowance(usize);

impl WorkControl for Allowance {
    fn charge(&mut self, units: usize) -> Result<(), WorkError> {
        self.0 = self.0.checked_sub(units).ok_or(WorkError::Interrupted)?;
        Ok(())
    }
}

/// `None` if the picture is too tangled.
pub(super) fn lay_out(picture: &Picture) -> Option<Layout> {
    let mut graph = problem(picture);
    dugong::layout_controlled(&mut graph, &mut Allowance(MOST_WORK)).ok()?;
    let centre = |index| graph.node(&name(index)).and_then(|node| node.x.zip(node.y));
    let route = |(index, edge): (usize, &Edge)| {
        if edge.from == edge.to {
            return Some(Route::default());
        }
        let placed = graph.edge(&name(edge.from), &name(edge.to), Some(&name(index)))?;
        let bends = placed.points.get(1..placed.points.len().checked_sub(1)?)?;
        Some(Route {
            bends: bends.iter().map(|point| (point.x, point.y)).collect(),
            label: placed.x.zip(placed.y).unwrap_or_default(),
        })
    };
    let centres = (0..picture.nodes.len()).map(centre);
    let routes = picture.edges.iter().enumerate().map(route);
    Some(with_room_for_edges(Layout {
        size: (graph.graph().width, graph.graph().height),
        centres: centres.collect::<Option<_>>()?,
        routes: routes.collect::<Option<_>>()?,
    }))
}

/// The crate's bounds hold the nodes and labels, but an edge may go round outside them.
fn with_room_for_edges(mut layout: Layout) -> Layout {
    let (mut least, mut most) = ((0_f64, 0_f64), layout.size);
    for &(x, y) in layout.routes.iter().flat_map(|route| &route.bends) {
        least = (least.0.min(x), least.1.min(y));
        most = (most.0.max(x), most.1.max(y));
    }
    layout.size = (most.0 - least.0, most.1 - least.1);
    let routes = layout.routes.iter_mut();
    let on_edges = routes.flat_map(|route| route.bends.iter_mut().chain([&mut route.label]));
    for point in on_edges.chain(&mut layout.centres) {
        *point = (point.0 - least.0, point.1 - least.1);
    }
    layout
}

fn problem(picture: &Picture) -> Graph<NodeLabel, EdgeLabel, GraphLabel> {
    let mut graph = Graph::new(GraphOptions {
        directed: true,
        multigraph: true,
        compound: true,
    });
    let (rankdir, ranksep) = match picture.is_sideways {
        true => (RankDir::LR, 44.),
        false => (RankDir::TB, 30.),
    };
    graph.set_graph(GraphLabel {
        rankdir,
        // Centring the blocks of a loop between its forward and backward edges makes a staircase.
        align: (!picture.is_sideways).then(|| "UL".to_owned()),
        nodesep: 20.,
        edgesep: 16.,
        ranksep,
        ..GraphLabel::default()
    });
    for (index, (width, height)) in footprints(picture).into_iter().enumerate() {
        let node = NodeLabel {
            width,
            height,
            ..NodeLabel::default()
        };
        graph.set_node(name(index), node);
    }
    let edges = picture.edges.iter().enumerate();
    for (index, edge) in edges.filter(|(_, edge)| edge.from != edge.to) {
        let text = Line::new(&edge.label);
        let label = EdgeLabel {
            width: text.width(),
            height: if edge.label.is_empty() {
                0.
            } else {
                text.height()
            },
            labelpos: LabelPos::C,
            weight: 1.,
            ..EdgeLabel::default()
        };
        let (from, to) = (name(edge.from), name(edge.to));
        graph.set_edge_named(from, to, Some(name(index)), Some(label));
    }
    graph
}

/// The size of each node, with room for its loop: above it, or in a downward picture beside it.
fn footprints(picture: &Picture) -> Vec<Point> {
    let mut sizes: Vec<Point> = picture.nodes.iter().map(|node| node.size()).collect();
    for edge in picture.edges.iter().filter(|edge| edge.from == edge.to) {
        let label = Line::new(&edge.label);
        let (width, height) = sizes[edge.from];
        sizes[edge.from] = if picture.is_sideways {
            let above = LOOP_REACH + label.height();
            (width.max(label.width()), height + 2. * above)
        } else {
            (width + 2. * (LOOP_REACH + label.width()), height)
        };
    }
    sizes
}

fn name(index: usize) -> String {
    format!("n{index}")
}
