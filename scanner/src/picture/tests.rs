//! Tests of the formats and of the layouts.

use proptest::prelude::*;

use super::layout::Layout;
use super::*;

const HOSTILE: &str = "</text>\"&\\\x1b[31m`|";

fn filled(mut picture: Picture, nodes: usize, edges: &[(usize, usize)]) -> Picture {
    for node in 0..nodes {
        picture.add(Node::circle(node.to_string()).note(["", "return X"][node % 2]));
    }
    for &(from, to) in edges {
        picture.connect(NodeId(from % nodes), NodeId(to % nodes), "a");
    }
    picture
}

#[test]
fn labels_stay_text_in_every_format() {
    let mut picture = Picture::graph(HOSTILE);
    let node = picture.add(Node::accepting(HOSTILE).note(HOSTILE).caption(HOSTILE).start(HOSTILE));
    picture.connect(node, node, HOSTILE);
    let (svg, dot, mermaid) = (picture.to_svg().unwrap(), picture.to_dot(), picture.to_mermaid());
    assert_eq!(svg.matches(r#"&lt;/text&gt;"&amp;\\u{1b}[31m`|"#).count(), 6);
    assert_eq!(dot.matches(r#"</text>\"&amp;\\\\u{1b}[31m`|"#).count(), 6);
    assert_eq!(mermaid.matches("#60;#47;text#62;#34;#38;#92;#92;u#123;1b#125;").count(), 5);
}

#[test]
fn a_parent_is_centred_over_its_children_in_their_order() {
    let picture = filled(Picture::tree(""), 4, &[(0, 3), (0, 1), (0, 2)]);
    let centres: Vec<_> = Layout::new(&picture).unwrap().bodies.iter().map(|b| b.centre).collect();
    assert!(centres[3].x < centres[1].x && centres[1].x < centres[2].x);
    assert!((centres[0].x - (centres[3].x + centres[2].x) / 2.0).abs() < 0.01);
    assert!(centres[0].y < centres[1].y);
}

#[test]
fn a_deep_tree_needs_no_stack() {
    let edges: Vec<_> = (1..50_000).map(|node| (node - 1, node)).collect();
    assert_eq!(
        Layout::new(&filled(Picture::tree(""), 50_000, &edges)).unwrap().bodies.len(),
        50_000
    );
}

#[test]
fn a_chain_is_one_straight_line_whatever_skips_it() {
    let picture = filled(Picture::graph(""), 4, &[(0, 1), (1, 2), (2, 3), (0, 3), (2, 1), (1, 1)]);
    for pair in Layout::new(&picture).unwrap().bodies.windows(2) {
        assert!(pair[0].centre.x < pair[1].centre.x && pair[0].centre.y == pair[1].centre.y);
    }
}

#[test]
fn a_graph_of_many_long_edges_is_refused() {
    let edges: Vec<_> = (1..400).flat_map(|node| [(node - 1, node), (node, 0)]).collect();
    let too_large = TooLargeToDraw { limit: layout::Limit::Slots(100_000) };
    assert_eq!(filled(Picture::graph(""), 400, &edges).to_svg().map(drop), Err(too_large));
}

#[test]
fn latex_prints_what_it_is_given() {
    let cases = [
        ("a  b", r"a \ b"),
        ("50% & #1", r"50\% \& \#1"),
        (r"\x", r"{\ttfamily\char92}x"),
        ("[--]", "{[}-{}-]"),
        ("éε中", r"é$\varepsilon$\mbox{\tiny U+4E2D}"),
    ];
    for (text, expected) in cases {
        assert_eq!(latex::escape(text), expected);
    }
}

#[test]
fn in_the_plane_edges_keep_clear_of_other_states() {
    let edges = Vec::from_iter((0..12).flat_map(|node| [(node, node + 1), (node, node + 2)]));
    let picture = filled(Picture::graph(""), 12, &edges);
    let layout = Layout::new(&picture).unwrap();
    assert!(layout.zoom() >= 1.0);
    for (edge, route) in picture.edges.iter().zip(&layout.routes) {
        let others = (0..12).filter(|&node| node != edge.from && node != edge.to);
        for body in others.map(|node| layout.bodies[node]) {
            let points = (0..=20).map(|step| route.at(f64::from(step) / 20.0));
            assert!(points.chain([route.label]).all(|p| (p - body.centre).length() > body.half.x));
        }
    }
}

#[test]
fn the_jumps_of_a_flow_graph_nest_beside_its_blocks() {
    let picture = filled(Picture::flow(""), 5, &[(0, 1), (4, 0), (3, 1), (0, 4), (1, 3), (2, 2)]);
    let Layout { bodies, routes, size } = Layout::new(&picture).unwrap();
    assert!(bodies.windows(2).all(|pair| pair[0].centre.y < pair[1].centre.y));
    let lane = |edge: usize| routes[edge].points[routes[edge].points.len() / 2].x;
    let (middle, half) = (bodies[0].centre.x, bodies[0].half.x);
    let across = [
        0.0,
        lane(1),
        lane(2),
        lane(5),
        middle - half,
        lane(0),
        middle + half,
        lane(4),
        lane(3),
        size.x,
    ];
    assert!(across.is_sorted_by(|a, b| a < b), "{across:?}");
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(64))]

    #[test]
    fn nodes_never_overlap_and_all_is_in_the_picture(
        kind in prop::sample::select(&[Kind::Diagram, Kind::Tree, Kind::Flow][..]),
        nodes in 1..10_usize,
        edges in prop::collection::vec((0..10_usize, 0..10_usize), 0..16),
    ) {
        let picture = filled(Picture { kind, ..Picture::graph("") }, nodes, &edges);
        let Layout { size, bodies, routes } = Layout::new(&picture).unwrap();
        for (index, body) in bodies.iter().enumerate() {
            for other in &bodies[..index] {
                prop_assert!((body.centre - other.centre).length() > body.half.x + other.half.x);
            }
        }
        let corners = bodies.iter().flat_map(|body| [body.centre - body.half, body.centre + body.half]);
        for point in corners.chain(routes.iter().map(|route| route.label)) {
            prop_assert!((0.0..size.x).contains(&point.x) && (0.0..size.y).contains(&point.y));
        }
    }
}
