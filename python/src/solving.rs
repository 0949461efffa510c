//! The jobs on explicit games.

use std::sync::Arc;

use nashcert::{Error, Options, Rational, Rounded, Survey, Verification};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::finding::{Finding, Found, find};
use crate::games::Game;
use crate::numbers::{Exact, rounded};
use crate::options::options_of;
use crate::running::run_sized;

fn find_in(
    game: &Game,
    options: &Bound<PyDict>,
    job: impl FnOnce(&nashcert::Game, &Options) -> Result<Found, Error> + Send + 'static,
) -> PyResult<Finding> {
    let (is_brief, game) = (game.is_small(), Arc::clone(&game.0));
    run_sized(
        options.py(),
        is_brief,
        options_of(options)?,
        move |options| job(&game, options).map(Finding::from),
    )
}

#[pyfunction]
pub fn solve(game: &Game, options: &Bound<PyDict>) -> PyResult<Finding> {
    find_in(game, options, |game, options| {
        nashcert::solve(game, options).map(Found::proved)
    })
}

#[pyfunction]
pub fn audit(game: &Game, options: &Bound<PyDict>) -> PyResult<Finding> {
    find_in(game, options, |game, options| {
        nashcert::audit_compact(game, options).map(Found::Audit)
    })
}

#[pyfunction]
pub fn line(game: &Game, options: &Bound<PyDict>) -> PyResult<Finding> {
    find_in(game, options, |game, options| {
        nashcert::line(game, options).map(Found::Line)
    })
}

#[pyfunction]
pub fn perturb(game: &Game, options: &Bound<PyDict>) -> PyResult<Finding> {
    let game = Arc::clone(&game.0);
    find(options, move |_| {
        nashcert::perturb(&game).map(Found::Perturbed)
    })
}

#[pyfunction]
pub fn equilibria(game: &Game, options: &Bound<PyDict>) -> PyResult<Finding> {
    find_in(game, options, |game, options| {
        Ok(match nashcert::try_equilibria(game, options)? {
            Survey::Complete(all) => Found::proved(*all),
            Survey::Incomplete(some) => Found::plain(some),
        })
    })
}

#[pyfunction]
pub fn pure_equilibria(game: &Game, options: &Bound<PyDict>) -> PyResult<Finding> {
    find_in(game, options, |game, options| {
        nashcert::pure_equilibria(game, options).map(Found::proved)
    })
}

#[pyfunction]
pub fn trace(game: &Game, options: &Bound<PyDict>) -> PyResult<Finding> {
    find_in(game, options, |game, options| {
        nashcert::trace(game, options).map(Found::proved)
    })
}

#[pyfunction]
pub fn line_circuit(game: &Game, options: &Bound<PyDict>) -> PyResult<Finding> {
    let game = Arc::clone(&game.0);
    find(options, move |options| {
        nashcert::line_circuit(&game, options).map(Found::LineCircuit)
    })
}

fn examined(verification: Verification) -> Found {
    match verification.proved() {
        Some(proved) => Found::proved(proved),
        None => Found::plain(verification),
    }
}

fn rounded_profile([row, column]: [Vec<Exact>; 2]) -> Result<[Vec<Rounded>; 2], Error> {
    Ok([rounded(row, "row")?, rounded(column, "column")?])
}

#[pyfunction]
pub fn verify(game: &Game, profile: [Vec<Exact>; 2], options: &Bound<PyDict>) -> PyResult<Finding> {
    find_in(game, options, |game, options| {
        let values = |side: Vec<Rounded>| Vec::from_iter(side.into_iter().map(|one| one.value));
        let [row, column] = rounded_profile(profile)?.map(values);
        nashcert::verify(game, &row, &column, options).map(examined)
    })
}

/// The last digits of a solver's floats are noise, so they get a tolerance of at least 1 in this.
const FLOAT_PRECISION: u32 = 1_000_000_000;

#[pyfunction]
pub fn verify_nearest(
    game: &Game,
    profile: [Vec<Exact>; 2],
    tolerance: Option<Exact>,
    has_floats: bool,
    options: &Bound<PyDict>,
) -> PyResult<Finding> {
    find_in(game, options, move |game, options| {
        let given = rounded(Vec::from_iter(tolerance), "tolerance")?.pop();
        let least = Rational::new(u8::from(has_floats).into(), FLOAT_PRECISION.into());
        let mut profile = rounded_profile(profile)?;
        for number in profile.iter_mut().flatten() {
            number.tolerance = match &given {
                Some(given) => given.value.clone(),
                None => (&number.tolerance).max(&least).clone(),
            };
        }
        nashcert::verify_nearest(game, &profile[0], &profile[1], options).map(examined)
    })
}
