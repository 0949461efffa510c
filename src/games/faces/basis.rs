//! A vertex from its support and as many best responses, by one elimination and no tableau.

use nashcert_checker::Settings;
use nashcert_checker::faces::Tight;

use super::Running;
use super::integer::{Integer, sign};
use super::matrix::{Coordinate, Matrix, Point};

pub struct Solved {
    /// The sign of the determinant of C on the best responses and the support.
    pub orientation: i8,
    /// The vertex, if it is one at which nothing else is tight.
    pub simple: Option<Point>,
}

/// None unless the system is square and nonsingular.
pub fn solve(matrix: &Matrix, basis: &Tight, settings: &Settings) -> Running<Option<Solved>> {
    let (support, binding) = (basis.support(), basis.best_responses());
    let size = support.len();
    if size != binding.len() {
        return Ok(None);
    }
    let entries = |response| support.iter().map(move |&own| matrix.entry(response, own));
    let equation = |&response: &usize| entries(response).chain([Integer::ONE]).collect();
    let mut rows: Vec<Vec<_>> = binding.iter().map(equation).collect();
    let Some(determinant) = triangulate(&mut rows, settings)? else {
        return Ok(None);
    };
    let orientation = sign(&determinant);
    // By Cramer's rule, the solution times the determinant is in integers.
    let common = determinant * orientation;
    let mut values = vec![Integer::ZERO; size];
    for (step, row) in rows.iter().enumerate().rev() {
        let known: Integer = (step + 1..size)
            .map(|later| &row[later] * &values[later])
            .sum();
        values[step] = (&row[size] * &common - known) / &row[step];
    }
    let is_slack = |response| {
        let paid: Integer = entries(response)
            .zip(&values)
            .map(|(entry, x)| entry * x)
            .sum();
        paid < common
    };
    let mut others = (0..matrix.responses()).filter(|j| binding.binary_search(j).is_err());
    let is_simple = values.iter().all(|value| sign(value) > 0) && others.all(is_slack);
    let coordinate = |(&strategy, value)| Coordinate { strategy, value };
    let simple = is_simple.then(|| support.iter().zip(values).map(coordinate).collect());
    Ok(Some(Solved {
        orientation,
        simple,
    }))
}

/// Bareiss elimination of the leading square. Returns its determinant, unless that is 0.
fn triangulate(rows: &mut [Vec<Integer>], settings: &Settings) -> Running<Option<Integer>> {
    let (mut previous, mut parity) = (Integer::ONE, 1);
    for step in 0..rows.len() {
        settings.not_stopped()?;
        let Some(chosen) = (step..rows.len()).find(|&row| !rows[row][step].is_zero()) else {
            return Ok(None);
        };
        rows.swap(step, chosen);
        parity *= if chosen == step { 1 } else { -1 };
        let (above, below) = rows.split_at_mut(step + 1);
        let pivot = &above[step];
        for row in below {
            let factor = std::mem::take(&mut row[step]);
            for (entry, removed) in row.iter_mut().zip(pivot).skip(step + 1) {
                *entry = (&*entry * &pivot[step] - &factor * removed) / &previous;
            }
        }
        previous = pivot[step].clone();
    }
    Ok(Some(previous * parity))
}
