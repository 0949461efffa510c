use crate::games::tests::games::SplitMix64;
use crate::linear::eliminate;
use crate::linear::integer::{Integer, sign};
use crate::linear::lemke::{ATTEMPTS, Entry, Lcp, follow};

/// Each row has its entries of M, and then that of b.
fn lcp(rows: &[Vec<i64>]) -> Result<Lcp, String> {
    let mut entries = Vec::new();
    for (row, values) in (0..).zip(rows) {
        let entry = |(column, &value): (u32, &i64)| Entry {
            row,
            column,
            value: value as f64,
        };
        entries.extend((0..).zip(&values[..rows.len()]).map(entry));
    }
    let b = Vec::from_iter(rows.iter().map(|row| row[rows.len()] as f64));
    Lcp::new(entries, &b).map_err(|cause| cause.to_string())
}

fn support(rows: &[Vec<i64>]) -> Option<Vec<usize>> {
    let lcp = lcp(rows).unwrap();
    // An early attempt starts near the solution, and so may start on a loop.
    let end = |attempt| follow(&lcp, attempt, |_, _| Ok::<_, ()>(())).unwrap();
    Some((0..ATTEMPTS).find_map(end)?.support)
}

/// Random gates, among them multiples and clips of earlier ones, and then clipped outputs.
fn random_circuit(generator: &mut SplitMix64) -> Vec<Vec<i64>> {
    let (dimension, gates) = (
        1 + generator.below(4) as usize,
        1 + generator.below(20) as usize,
    );
    let size = gates + 2 * dimension;
    let mut rows = vec![vec![0; size + 1]; size];
    for gate in 0..gates + dimension {
        let earlier = |generator: &mut SplitMix64| generator.below(gate.min(gates) as u64) as usize;
        match generator.below(4) {
            0 if gate > 0 => {
                (0..3).for_each(|_| rows[gate][earlier(generator)] = generator.below(5) - 3)
            }
            1 if gate > 0 => {
                rows[gate] = rows[gate - 1].clone();
                rows[gate][earlier(generator)] += 1;
            }
            _ => {
                for _ in 0..3 {
                    let output = gates + dimension + generator.below(dimension as u64) as usize;
                    let read = if gate > 0 && generator.below(2) == 0 {
                        earlier(generator)
                    } else {
                        output
                    };
                    rows[gate][read] = generator.below(9) - 4;
                }
                rows[gate][size] = generator.below(1001) - 500;
            }
        }
        rows[gate][gate] = 1;
    }
    for output in gates + dimension..size {
        (
            rows[output][output - dimension],
            rows[output][output],
            rows[output][size],
        ) = (1, 1, 257);
    }
    rows
}

#[test]
fn the_end_of_a_path_solves_the_problem_exactly_with_a_positive_minor() {
    let mut generator = SplitMix64(3);
    for _ in 0..2000 {
        let rows = random_circuit(&mut generator);
        let support = support(&rows).unwrap_or_else(|| panic!("lost in {rows:?}"));
        let size = rows.len();
        let equation = |row: usize| {
            Vec::from_iter(
                support
                    .iter()
                    .chain([&size])
                    .map(|&column| Integer::from(rows[row][column])),
            )
        };
        let system = support.iter().map(|&row| equation(row)).collect();
        let solved = eliminate(system, &Default::default()).unwrap().unwrap();
        assert_eq!(solved.orientation, 1, "{rows:?}");
        let x = solved.solution;
        assert!(
            x.numerators.iter().all(|value| sign(value) >= 0),
            "{rows:?}"
        );
        for row in 0..size {
            assert!(
                x.weighted(&equation(row)) >= &x.denominator * rows[row][size],
                "{rows:?}"
            );
        }
    }
}

#[test]
fn a_triangular_matrix_needs_no_step() {
    assert_eq!(support(&[vec![2, 0, 1], vec![4, 1, 1]]), Some(vec![0]));
}

#[test]
fn a_problem_without_a_solution_loses_its_path() {
    // x₁ = 1 + 2x₂ and x₂ = 1 + x₁.
    assert_eq!(support(&[vec![1, -2, 1], vec![-1, 1, 1]]), None);
}

#[test]
fn a_matrix_that_is_no_circuit_is_refused() {
    let refusal = lcp(&[vec![1, 1, 1], vec![1, 0, 1]]).err();
    assert_eq!(
        refusal.unwrap(),
        "the diagonal entry of row 2 is not positive"
    );
    let refusal = lcp(&vec![vec![1; 1027]; 1026]).err();
    assert!(
        refusal
            .unwrap()
            .starts_with("1025 columns have entries above")
    );
}
