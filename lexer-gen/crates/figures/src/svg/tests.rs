use super::*;
use crate::shorten_to;

fn picture(node_count: usize, edges: impl IntoIterator<Item = (usize, usize)>) -> Picture {
    let node = |index: usize| Node::new("", Shape::Box, vec![Line::new(&"x".repeat(index % 7))]);
    let edge = |(from, to): (usize, usize)| Edge {
        from,
        to,
        label: "y".repeat((from + to) % 3),
    };
    Picture {
        nodes: (0..node_count).map(node).collect(),
        edges: edges.into_iter().map(edge).collect(),
        ..Picture::default()
    }
}

fn nodes_are_apart(picture: &Picture) -> bool {
    let centres = lay_out(picture).unwrap().centres;
    let sizes = picture.nodes.iter().map(Node::size);
    let boxes: Vec<(Point, Point)> = centres.into_iter().zip(sizes).collect();
    boxes.iter().enumerate().all(|(index, (at, size))| {
        boxes[..index].iter().all(|(other, other_size)| {
            (at.0 - other.0).abs() * 2. >= size.0 + other_size.0
                || (at.1 - other.1).abs() * 2. >= size.1 + other_size.1
        })
    })
}

#[test]
fn any_small_graph_is_drawn_with_its_nodes_apart() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..400 {
        let count = random.usize(1..10);
        let edges: Vec<_> = (0..random.usize(0..16))
            .map(|_| (random.usize(..count), random.usize(..count)))
            .collect();
        let mut picture = picture(count, edges.clone());
        picture.is_sideways = random.bool();
        assert!(nodes_are_apart(&picture), "{edges:?}");
        let layout = lay_out(&picture).unwrap();
        for (x, y) in layout.routes.iter().flat_map(|route| &route.bends) {
            assert!((0.0..=layout.size.0).contains(x) && (0.0..=layout.size.1).contains(y));
        }
        let svg = inline_svg(&picture, "").unwrap();
        assert!(!svg.contains("NaN") && !svg.contains("inf"), "{edges:?}");
    }
}

#[test]
fn the_children_of_a_tree_keep_their_order() {
    let mut random = fastrand::Rng::with_seed(2);
    for _ in 0..100 {
        let count = random.usize(2..40);
        let edges: Vec<_> = (1..count)
            .map(|child| (random.usize(..child), child))
            .collect();
        let mut tree = picture(count + 2, edges.clone());
        tree.is_tree = true;
        assert!(nodes_are_apart(&tree), "{edges:?}");
        let centres = lay_out(&tree).unwrap().centres;
        for &(parent, child) in &edges {
            let mut elder = edges
                .iter()
                .filter(|edge| edge.0 == parent && edge.1 < child);
            assert!(elder.all(|edge| centres[edge.1].0 < centres[child].0));
        }
    }
}

#[test]
fn the_longest_chain_and_a_row_of_diamonds_are_drawn() {
    let chain = |count| picture(count, (1..count).map(|node| (node - 1, node)));
    for is_tree in [false, true] {
        let longest = chain(MOST_PARTS / 2);
        assert!(lay_out(&Picture { is_tree, ..longest }).is_some());
    }
    assert!(lay_out(&chain(MOST_PARTS / 2 + 1)).is_none());
    // The paths through these double with each one.
    let diamond =
        |top: usize| [(0, 1), (0, 2), (1, 3), (2, 3)].map(|edge| (top + edge.0, top + edge.1));
    assert!(lay_out(&picture(301, (0..300).step_by(3).flat_map(diamond))).is_some());
}

#[test]
fn a_tangle_runs_out_of_work_and_becomes_a_note() {
    let picture = picture(40, (0..40 * 40).map(|pair| (pair / 40, pair % 40)));
    let caption = Vec::new();
    assert!(svg_file(&[Figure { caption, picture }]).contains("too large to draw"));
}

#[test]
fn an_empty_picture_has_a_size() {
    let svg = svg_file(&[Figure::default()]);
    assert!(!svg.contains("NaN") && !svg.contains("inf"), "{svg}");
}

#[test]
fn text_is_escaped_and_shortened() {
    assert_eq!(
        escape("<a b=\"&\">\0"),
        "&lt;a b=&quot;&amp;&quot;&gt;\u{fffd}"
    );
    assert_eq!(shorten_to("éééé", 4), "éééé");
    assert_eq!(shorten_to("ééééé", 4), "ééé…");
}
