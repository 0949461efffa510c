//! `inspect` on the grid: colors, their rules and the route; and the turn in a counterexample.

use std::collections::BTreeSet;
use std::fs;

use nashcert::{Answer, Fields, Route};
use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};
use serde_json::{Value, json};

use crate::inspect::{count, opened};
use crate::shell::{Shell, project};

const TWO_LINES: &str = "fixtures/lines/two-lines.csv";
const TANGLE: &str = "fixtures/lines/tangle.csv";

type Edge = [Vec<usize>; 2];

/// Section 4.1's edges for `tangle.csv`, from its table alone.
fn tangles_edges() -> BTreeSet<Edge> {
    let (successor, predecessor) = ([5, 4, 5, 3, 1, 3, 6, 7], [0, 4, 7, 6, 1, 0, 6, 7]);
    let center = |a: usize, b: usize, beta: usize| {
        let register = |value: usize| (0..4).map(move |bit| 32 + 64 * (value >> bit & 1));
        Vec::from_iter(register(a).chain(register(b)).chain([96 - 64 * beta, 35]))
    };
    let mut edges = BTreeSet::from_iter((0..16).map(|u| [center(u, u, 1), center(u, u, 0)]));
    for (x, next) in successor.into_iter().enumerate() {
        let onward = (predecessor[next] == x).then_some((x + 8, next));
        for (v, w) in [(x, x + 8)].into_iter().chain(onward) {
            let hybrids = || (0..=4).map(move |j| w % (1 << j) + (v >> j << j));
            let mut path: Vec<_> = hybrids().map(|b| center(v, b, 0)).collect();
            path.extend(hybrids().map(|a| center(a, w, 1)));
            path.dedup();
            edges.extend(
                path.windows(2)
                    .map(|pair| [pair[0].clone(), pair[1].clone()]),
            );
        }
    }
    edges
}

fn axis_of([from, to]: &Edge) -> usize {
    (0..from.len()).find(|&k| from[k] != to[k]).unwrap()
}

/// The first condition of the paper's global rule that holds, by trying every edge.
fn rule_by_search(edges: &BTreeSet<Edge>, vertex: &[usize]) -> &'static str {
    let beside = |center: &[usize], k: usize| [center[k], center[k] + 1].contains(&vertex[k]);
    let in_turn = |into: &Edge| {
        let center = &into[1];
        let is_near = |k: usize| vertex[k].abs_diff(center[k]) <= 2;
        let fits = |out: &Edge| {
            let axes = [into, out].map(axis_of);
            (0..vertex.len()).all(|k| axes.contains(&k) || beside(center, k))
        };
        (0..vertex.len()).all(is_near) && edges.iter().any(|out| out[0] == *center && fits(out))
    };
    let supports = |edge: &Edge| {
        (0..vertex.len()).all(|k| match k == axis_of(edge) {
            true => (32..=96).contains(&vertex[k]),
            false => beside(&edge[0], k),
        })
    };
    match (edges.iter().any(in_turn), edges.iter().any(supports)) {
        (true, _) => "turn",
        (false, true) => "straight",
        (false, false) => "default",
    }
}

#[test]
fn the_colors_are_the_recorded_ones() {
    let game = opened(TWO_LINES, None);
    let recorded =
        fs::read_to_string(project().join("fixtures/lines/two-lines.colors.txt")).unwrap();
    let mut rules = BTreeSet::new();
    for line in recorded.lines().filter(|line| !line.starts_with('#')) {
        let mut vertex: Vec<usize> = line.split(' ').map(|word| word.parse().unwrap()).collect();
        let color = vertex.pop();
        let shown = game.vertex(&vertex).unwrap();
        assert_eq!(shown.color, color, "{line}");
        rules.insert(shown.rule);
    }
    assert_eq!(
        Vec::from_iter(rules),
        ["default", "straight", "turn"].map(Some)
    );
}

/// A rule is named only if it gives the circuit's color, so this tests its color too.
#[test]
fn the_rule_is_the_papers_under_any_tables() {
    let edges = tangles_edges();
    let listed = Vec::from_iter(&edges);
    let mut random = TestRng::from_seed(RngAlgorithm::ChaCha, &[1; 32]);
    let mut below = |bound: usize| random.next_u32() as usize % bound;
    for tables in ["", "-variant", "-damaged", "-zero"] {
        let game = opened(TANGLE, Some(&format!("fixtures/turn-tables{tables}.json")));
        for _ in 0..1500 {
            let edge = listed[below(listed.len())];
            let mut vertex: Vec<_> = edge[0]
                .iter()
                .map(|level| level + below(6).min(1))
                .collect();
            vertex[axis_of(edge)] = [29, 61, 93][below(3)] + below(7);
            let other = below(vertex.len() - 1);
            vertex[other] = vertex[other] + 2 - [2, 2, 2, 0, 1, 3, 4][below(7)];
            vertex[9] = 35 + below(2);
            let expected = rule_by_search(&edges, &vertex);
            assert_eq!(
                game.vertex(&vertex).unwrap().rule,
                Some(expected),
                "{tables} {vertex:?}"
            );
        }
    }
}

/// For each line or cycle, the grid vertex of each state in order.
fn centers(route: &Route) -> Vec<Vec<Vec<usize>>> {
    let center =
        |state: &serde_json::Value| serde_json::from_value(state["center"].clone()).unwrap();
    let pieces = route
        .route
        .iter()
        .map(|piece| piece.states.as_array().unwrap());
    pieces
        .map(|states| states.iter().map(center).collect())
        .collect()
}

#[test]
fn the_route_has_each_edge_of_the_paper_once() {
    let route = opened(TANGLE, None).route(None, 1000).unwrap();
    let shown = route.json();
    let (mut edges, mut ends) = (Vec::new(), Vec::new());
    for (centers, piece) in centers(&route)
        .iter()
        .zip(shown["route"].as_array().unwrap())
    {
        let closing = centers.first().filter(|_| piece["cycle"] == true);
        let next = centers.iter().skip(1).chain(closing);
        edges.extend(
            centers
                .iter()
                .zip(next)
                .map(|(from, to)| [from.clone(), to.clone()]),
        );
        ends.push(json!([
            piece["states"][0]["a"]["vertex"],
            piece["source"],
            piece["sink"]
        ]));
    }
    edges.sort();
    assert_eq!(edges, Vec::from_iter(tangles_edges()));
    let expected = json!([
        ["0", "0", "5"],
        ["1", null, null],
        ["2", "2", "2"],
        ["3", "3", "3"],
        ["6", null, null],
        ["7", null, null]
    ]);
    assert_eq!((json!(ends), route.complete), (expected, true));
}

#[test]
fn a_route_that_is_cut_says_so() {
    let game = opened(TWO_LINES, None);
    let whole = game.route(None, 32).unwrap();
    assert!(whole.complete);
    for states in 1..32 {
        let cut = game.route(None, states).unwrap();
        assert_eq!(centers(&cut).concat(), centers(&whole).concat()[..states]);
        assert!(!cut.complete, "{states}");
    }
    let line = |vertex: u8, states| game.route(Some(&vertex.into()), states).unwrap();
    assert_eq!(centers(&line(0, 99)), centers(&whole)[..1]);
    assert_eq!(centers(&line(3, 99)), centers(&whole)[1..]);
    assert_eq!(centers(&line(2, 5)), [&centers(&whole)[1][..5]]);
    assert_eq!(centers(&line(3, 5)), [&centers(&whole)[1][11..]]);
    assert!(line(3, 16).complete && !line(3, 15).complete);
}

#[test]
fn another_circuit_gets_its_own_colors_and_no_rule() {
    let shell = Shell::new();
    let variant = "--tables fixtures/turn-tables-variant.json";
    shell.run(&format!(
        "nashcert build {TWO_LINES} {variant} -o variant.json"
    ));
    let inspect = |rest: &str| shell.run(&format!("nashcert inspect --json {rest}")).json();
    let origin = "--vertex 0,0,0,0,0,0,0,0";
    assert_eq!(
        inspect(&format!("variant.json {origin}"))["rule"],
        Value::Null
    );
    assert_eq!(
        inspect(&format!("variant.json {origin} {variant}"))["rule"],
        "default"
    );
    shell.refuses(
        2,
        "nashcert inspect variant.json --route",
        "need not follow the route",
    );
    assert_eq!(
        inspect(&format!("variant.json --route {variant}"))["complete"],
        true
    );

    // Color 2 is now given wherever color 1 is, and nowhere else. The checker accepts the game.
    let mut certificate: Value = serde_json::from_str(&shell.read("variant.json")).unwrap();
    let outputs = &mut certificate["body"]["build"]["color_circuit"]["outputs"];
    outputs[2] = outputs[1].clone();
    shell.write("other.json", certificate.to_string());
    for (vertex, outputs) in [
        ("0,0,0,0,0,0,0,0", json!([1, 2])),
        ("99,0,0,0,0,0,0,0", json!([])),
    ] {
        let shown = inspect(&format!("other.json --vertex {vertex} --svg around.svg"));
        assert_eq!(
            [&shown["outputs"], &shown["color"], &shown["rule"]],
            [&outputs, &Value::Null, &Value::Null]
        );
    }
    let simplex = inspect("other.json --endpoint 1");
    assert_eq!(simplex["colors"], json!([null, null, 3, 4, 5, 6, 8, 7, 0]));
    assert_eq!(
        [&simplex["fully_colored"], &simplex["index"]],
        [&json!(false), &Value::Null]
    );
    shell.refuses(
        2,
        &format!("nashcert inspect other.json --route {variant}"),
        "made with other",
    );
}

#[test]
fn a_counterexample_names_the_damaged_entry() {
    let shell = Shell::new();
    let paper: Value = serde_json::from_str(&shell.read("fixtures/turn-tables.json")).unwrap();
    for (turn, layer, row, column) in [
        ("++", 2, 3, 2),
        ("+-", 1, 3, 2),
        ("-+", 2, 3, 4),
        ("--", 1, 4, 3),
    ] {
        let mut tables = paper.clone();
        tables[turn][layer - 1][row - 1][column - 1] = json!(0);
        shell.write("tables.json", tables.to_string());
        for job in ["table", "prove --bits 1", &format!("reduce {TANGLE}")] {
            let found = shell
                .exits(1, &format!("nashcert {job} --tables tables.json --json"))
                .json();
            let found = &found["counterexample"];
            assert_eq!(found["turn"], turn, "{job}");
            let mut changed = Vec::new();
            for entry in found["entries"].as_array().unwrap() {
                let [l, r, c] = ["layer", "row", "column"].map(|field| count(&entry[field]));
                let [ours, papers] = [&tables, &paper].map(|all| &all[turn][l - 1][r - 1][c - 1]);
                assert_eq!([&entry["color"], &entry["paper"]], [ours, papers], "{job}");
                changed.extend((ours != papers).then_some([l, r, c]));
            }
            assert_eq!(changed, [[layer, row, column]], "{job} {turn}");
        }
    }
}

#[test]
fn a_vertex_at_the_edge_of_the_grid_is_drawn() {
    let game = opened(TWO_LINES, None);
    for vertex in [[0; 8], [128; 8], [32, 32, 32, 32, 32, 32, 32, 35]] {
        let svg = game.vertex(&vertex).unwrap().svg().unwrap().unwrap();
        // Two layers of 7 × 7 vertices, and the ring.
        assert_eq!(svg.matches("<circle").count(), 99);
        assert!(!svg.contains("NaN") && !svg.contains(">129<"));
    }
    let line = "nashcert inspect fixtures/lines/counter16.aig --route --svg route.svg";
    Shell::new().refuses(3, line, "up to 12 bits");
}
