//! Explicit games.

use std::path::PathBuf;
use std::sync::Arc;

use nashcert::{Error, Files, GameReading, Options, Payoff, Rational, from_keywords};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedStr;

use crate::keywords::made;
use crate::numbers::{Ratio, payoffs_of};
use crate::running::{run_plain, run_sized};

/// So many payoffs are copied or rounded in a moment.
const FEW_PAYOFFS: usize = 10_000;
/// With so few strategies in all, and payoffs of so few bits, a game is solved in milliseconds.
const FEW_STRATEGIES: usize = 12;
const FEW_BITS: u64 = 256;

type Names = Option<Vec<String>>;
/// The title, and the names of the players.
type Heading = (String, [Option<String>; 2]);

#[pyclass(frozen, eq, module = "nashcert._native")]
#[derive(PartialEq)]
pub struct Game(pub Arc<nashcert::Game>);

impl From<nashcert::Game> for Game {
    fn from(game: nashcert::Game) -> Self {
        Self(Arc::new(game))
    }
}

impl Game {
    pub fn is_small(&self) -> bool {
        let is_short =
            |payoff: &Rational| payoff.numer().bits() + payoff.denom().bits() <= FEW_BITS;
        self.0.size().iter().sum::<usize>() <= FEW_STRATEGIES
            && self.0.matrices().iter().flatten().flatten().all(is_short)
    }

    fn changed(
        &self,
        py: Python,
        change: impl FnOnce(&nashcert::Game) -> Result<nashcert::Game, Error> + Send + 'static,
    ) -> PyResult<Self> {
        let game = Arc::clone(&self.0);
        let is_brief = game.size().iter().product::<usize>() <= FEW_PAYOFFS;
        run_sized(py, is_brief, Options::default(), move |_| {
            change(&game).map(Self::from)
        })
    }
}

fn negated(matrix: &[Vec<Payoff>]) -> Vec<Vec<Payoff>> {
    let negated_row = |row: &Vec<Payoff>| row.iter().map(|payoff| -payoff.clone()).collect();
    matrix.iter().map(negated_row).collect()
}

#[pymethods]
impl Game {
    /// Without B, the game is zero-sum.
    #[staticmethod]
    fn of(a: &Bound<PyAny>, b: Option<&Bound<PyAny>>, reading: &str) -> PyResult<Self> {
        let (py, a, b) = (a.py(), payoffs_of(a)?, b.map(payoffs_of).transpose()?);
        let reading = made(py, reading, from_keywords)?;
        let is_brief = a.iter().map(Vec::len).sum::<usize>() <= FEW_PAYOFFS;
        run_sized(py, is_brief, Options::default(), move |_| {
            let b = b.unwrap_or_else(|| negated(&a));
            nashcert::Game::new(a, b, &reading).map(Self::from)
        })
    }

    /// The game with these names and this heading, where there are any.
    fn named(&self, py: Python, names: [Names; 2], heading: Option<Heading>) -> PyResult<Self> {
        self.changed(py, |game| {
            let [rows, columns] = names;
            let rows = rows.or_else(|| game.row_names().map(<[_]>::to_vec));
            let columns = columns.or_else(|| game.column_names().map(<[_]>::to_vec));
            let heading = heading.unwrap_or_else(|| game.heading());
            game.clone()
                .with_heading(heading)
                .with_names([rows, columns])
        })
    }

    /// The game, rounded if `reading` says so.
    fn rounded(&self, py: Python, reading: &str) -> PyResult<Self> {
        match made(py, reading, from_keywords::<GameReading>)?.rounding() {
            Some(rounding) => self.changed(py, move |game| game.rounded(rounding)),
            None => Ok(Self(Arc::clone(&self.0))),
        }
    }

    #[staticmethod]
    #[pyo3(signature = (paths, reading, one_is_enough = false))]
    fn read(py: Python, paths: Vec<PathBuf>, reading: &str, one_is_enough: bool) -> PyResult<Self> {
        let mut reading: nashcert::GameReading = made(py, reading, from_keywords)?;
        reading.one_is_enough = one_is_enough;
        run_plain(py, move || nashcert::Game::read_with(&paths, &reading)).map(Self::from)
    }

    #[staticmethod]
    fn parse(py: Python, text: PyBackedStr, reading: &str) -> PyResult<Self> {
        let reading = made(py, reading, from_keywords)?;
        run_plain(py, move || {
            nashcert::Game::parse_with(text.as_bytes(), &reading)
        })
        .map(Self::from)
    }

    #[getter]
    fn size(&self) -> (usize, usize) {
        self.0.size().into()
    }

    #[getter]
    fn names(&self) -> (Option<&[String]>, Option<&[String]>) {
        (self.0.row_names(), self.0.column_names())
    }

    #[getter]
    fn heading(&self) -> Heading {
        self.0.heading()
    }

    #[getter]
    fn notes(&self) -> &[String] {
        self.0.notes()
    }

    fn matrices(&self, py: Python) -> PyResult<[Vec<Vec<Ratio>>; 2]> {
        let game = Arc::clone(&self.0);
        let ratios = |row: Vec<Rational>| row.into_iter().map(Rational::into_raw).collect();
        run_plain(py, move || {
            let matrices = game.matrices();
            Ok(matrices.map(|matrix| matrix.into_iter().map(ratios).collect()))
        })
    }

    fn write(&self, py: Python, path: PathBuf) -> PyResult<Vec<String>> {
        let game = Arc::clone(&self.0);
        run_plain(py, move || {
            Files::default().writes_problem([&path]).confirm()?;
            game.write(path)
        })
    }
}
