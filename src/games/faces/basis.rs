//! A vertex from its support and as many best responses, by one elimination and no tableau.

use nashcert_checker::Settings;
use nashcert_checker::faces::Tight;

use super::Running;
use super::matrix::{Coordinate, Matrix, Point};
use crate::linear::eliminate;
use crate::linear::integer::{Integer, sign};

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
    let Some(solved) = eliminate(binding.iter().map(equation).collect(), settings)? else {
        return Ok(None);
    };
    let orientation = solved.orientation;
    let (values, common) = (solved.solution.numerators, solved.solution.denominator);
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
