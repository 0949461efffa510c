//! A traced path, against the table of the whole graph.

use super::{games, on_threads, solved};
use crate::games::{line, solve_traced};

#[test]
fn a_trace_walks_the_line_from_the_origin_with_the_signs_of_lemma_3_1() {
    let generic = (0..8).map(|seed| games::random([4, 5], 1000, seed));
    for game in games::with_ties(30, 4).chain(generic) {
        for label in 1..=game.size().iter().sum() {
            let graph = line(&game, label, &on_threads(1)).unwrap();
            let (sealed, trace) = solve_traced(game.clone(), label, &on_threads(1)).unwrap();
            assert_eq!(*sealed.body(), solved(&game, Some(label)));
            assert_eq!(trace.origin, graph.vertices[0]);
            let (mut place, mut doubled) = (0, label);
            for pivot in &trace.pivots {
                let successor = &graph.rows[place].1;
                place = graph
                    .rows
                    .binary_search_by_key(&successor, |row| &row.0)
                    .unwrap();
                assert_eq!(pivot.vertex, graph.vertices[place]);
                assert_eq!((pivot.step.dropped, pivot.signs), (doubled, [-1, 1]));
                doubled = pivot.step.picked_up;
            }
            let end = &sealed.body().equilibrium;
            assert_eq!(doubled, label);
            assert_eq!(
                graph.vertices[place].strategies,
                [end.row.clone(), end.column.clone()]
            );
        }
    }
}
