use std::collections::BTreeSet;

use super::plain_coloring::{PlainColoring, Point, direction};
use super::{Random, fixture, instance};
use crate::files::paper_tables;
use crate::reduction::colors::color_of;
use crate::reduction::{Job, color_circuit, endpoints};

#[test]
fn the_circuit_agrees_with_the_recorded_colors() {
    let instance = instance("two-lines.csv");
    let circuit = color_circuit(2, &paper_tables());
    let text = String::from_utf8(fixture("lines/two-lines.colors.txt").bytes).unwrap();
    let lines: Vec<_> = text.lines().filter(|line| !line.starts_with('#')).collect();
    assert_eq!(lines.len(), 3000);
    for line in lines {
        let mut vertex: Vec<usize> = line.split(' ').map(|word| word.parse().unwrap()).collect();
        let color = vertex.pop();
        assert_eq!(color_of(&circuit, &mut &instance, &vertex), color, "{line}");
    }
}

/// A vertex near a turn, an endpoint, a midpoint, the canonical box or the boundary.
fn telling_vertex(random: &mut Random, plain: &PlainColoring) -> Point {
    let edge = &plain.edges[random.below(plain.edges.len())];
    let (axis, sign) = direction(edge);
    let place = random.below(8);
    let mut vertex = if place == 0 {
        plain.edges[0].0.clone()
    } else {
        edge.0.clone()
    };
    vertex
        .iter_mut()
        .for_each(|coordinate| *coordinate += random.pick(&[1, 1, 1, 1, 1, 1, 1, 0]));
    *vertex.last_mut().unwrap() = random.pick(&[35, 36]);
    if place > 0 {
        vertex[axis] = edge.0[axis]
            + sign * random.pick(&[0, 0, 32, 64, 64])
            + random.pick(&[-3, -2, -1, 0, 0, 1, 2, 3]);
    }
    let other = random.below(vertex.len());
    match place {
        0 => vertex[other] = random.pick(&[0, 1, 31, 32, 33, 34, 36, 37]),
        1 => vertex[other] = random.pick(&[0, 1, 64, 127, 128]),
        2..=5 => vertex[other] += random.pick(&[-3, -2, -1, 1, 2]),
        _ => {}
    }
    vertex
}

#[test]
fn the_circuit_agrees_with_a_plain_coloring() {
    let mut random = Random::new(1);
    let mut instances = vec![instance("one-edge.csv"), instance("tangle.csv")];
    instances.extend([2, 2, 3].map(|bits| random.instance(bits)));
    for instance in instances {
        let (plain, circuit) = (
            PlainColoring::new(&instance),
            color_circuit(instance.bits, &paper_tables()),
        );
        let mut seen = BTreeSet::new();
        for _ in 0..5000 {
            let vertex = telling_vertex(&mut random, &plain);
            let on_grid: Vec<_> = vertex
                .iter()
                .map(|&coordinate| coordinate as usize)
                .collect();
            let color = plain.color(&vertex);
            assert_eq!(
                color_of(&circuit, &mut &instance, &on_grid),
                Some(color),
                "{vertex:?}"
            );
            seen.insert(color);
        }
        assert_eq!(
            seen.len(),
            circuit.outputs.len(),
            "the sample has every color"
        );
    }
}

#[test]
fn the_solver_finds_the_endpoints_that_enumeration_finds() {
    let mut random = Random::new(2);
    for bits in [1, 2, 3, 5, 6, 7, 8] {
        let (instance, circuit) = (random.instance(bits), color_circuit(bits, &paper_tables()));
        let searched =
            endpoints::search(&instance, &circuit, &Job::default(), &super::no_progress()).unwrap();
        let enumerated = endpoints::enumerate(&instance, &super::no_progress()).unwrap();
        assert_eq!(
            searched.len() % 2,
            1,
            "one more sink than noncanonical sources"
        );
        assert_eq!(
            BTreeSet::from_iter(searched),
            BTreeSet::from_iter(enumerated)
        );
    }
}

#[test]
fn the_checkers_digests_are_those_of_the_color_circuit_at_every_width() {
    let tables = crate::files::paper_tables();
    let digest = |bits| {
        let circuit = &crate::reduction::color_circuit(bits, &tables);
        format!(
            "{}\n",
            nashcert_checker::certificate::Problem::Coloring { bits, circuit }.sha256()
        )
    };
    let made: String = (1..=nashcert_checker::limits::BITS).map(digest).collect();
    let listed = include_str!("../../checker/construction/paper_coloring.txt");
    assert!(
        made == listed,
        "the color circuit has moved; its digests are now:\n{made}"
    );
}
