use std::collections::BTreeMap;

use nashcert_checker::construction::Endpoint::{Sink, Source};
use num_bigint::BigUint;

use super::{audited, games, on_threads, solved};
use crate::games::line;
use crate::job::Error;

#[test]
fn the_coordination_game_has_two_sinks_and_a_source() {
    for label in 1..=4 {
        let graph = line(&games::coordination(2), label, &on_threads(1)).unwrap();
        let found: Vec<_> = graph
            .endpoints
            .into_iter()
            .map(|e| (e.vertex, e.endpoint))
            .collect();
        let expected = [(85_u8, Sink), (170, Sink), (255, Source)];
        assert_eq!(
            (graph.bits, found),
            (8, expected.map(|(v, kind)| (v.into(), kind)).to_vec())
        );
    }
}

#[test]
fn edges_are_consistent_and_endpoints_carry_the_indices() {
    let generic = (0..12).map(|seed| games::random([4 + seed as usize % 3, 5], 1000, seed));
    for game in games::with_ties(60, 5).chain(generic) {
        let audit = audited(&game);
        for label in 1..=game.size().iter().sum() {
            let graph = line(&game, label, &on_threads(1)).unwrap();
            assert!(graph.rows.is_sorted());
            let links: BTreeMap<_, _> = graph.rows.iter().map(|(v, s, p)| (v, (s, p))).collect();
            let mut ends = Vec::new();
            for (vertex, successor, predecessor) in &graph.rows {
                assert!(successor == vertex || links[successor].1 == vertex);
                assert!(predecessor == vertex || links[predecessor].0 == vertex);
                ends.extend((successor == vertex).then_some((vertex, Sink)));
                ends.extend((predecessor == vertex).then_some((vertex, Source)));
            }
            let listed = graph
                .endpoints
                .iter()
                .map(|end| (&end.vertex, end.endpoint));
            let origin = BigUint::ZERO;
            assert_eq!(
                ends,
                Vec::from_iter([(&origin, Source)].into_iter().chain(listed))
            );

            let mut indices = vec![0; audit.component_indices.len()];
            for end in &graph.endpoints {
                let found = audit
                    .equilibria
                    .iter()
                    .find(|e| e.profile == end.profile)
                    .unwrap();
                assert!(
                    found
                        .index
                        .is_none_or(|index| index == end.endpoint.index())
                );
                indices[found.component - 1] += i64::from(end.endpoint.index());
            }
            assert_eq!(indices, audit.component_indices);

            let mut vertex = &origin;
            while links[vertex].0 != vertex {
                vertex = links[vertex].0;
            }
            let sink = graph
                .endpoints
                .iter()
                .find(|end| end.vertex == *vertex)
                .unwrap();
            assert_eq!(sink.profile, solved(&game, Some(label)).equilibrium);
        }
    }
}

#[test]
fn limits_and_labels_are_enforced() {
    let context = on_threads(1);
    assert!(matches!(
        line(&games::coordination(2), 5, &context),
        Err(Error::Usage(_))
    ));
    assert_eq!(
        line(&games::random([1, 127], 99, 1), 128, &context)
            .unwrap()
            .bits,
        256
    );
    for game in [games::random([1, 128], 99, 1), games::coordination(16)] {
        assert!(matches!(line(&game, 1, &context), Err(Error::OverLimit(_))));
    }
}
