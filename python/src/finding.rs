//! The result of any job. Python reads its attributes from its JSON.

use std::path::PathBuf;
use std::sync::Arc;

use nashcert::{
    Error, Files, MapReduction, Options, Outcome, Printable, Proved, Reduction, Refutation, Style,
    TableFormat, Vertex, write_file,
};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::certificates::Certificate;
use crate::errors::guarded;
use crate::games::Game;
use crate::options::options_of;
use crate::problems::Instance;
use crate::running::{run, run_plain};

/// A result has a case of its own only if it offers more than its report and its certificate.
pub enum Found {
    Proved(Box<dyn Proved + Send + Sync>),
    Plain(Box<dyn Printable + Send + Sync>),
    Refutation(Refutation),
    Audit(nashcert::CompactAudit),
    Table(nashcert::Table),
    Reduction(Reduction),
    MapReduction(MapReduction),
    Line(nashcert::Line),
    LineCircuit(nashcert::LineCircuit),
    Perturbed(nashcert::Perturbed),
    GridVertex(nashcert::GridVertex),
    Route(nashcert::RouteStates),
}

impl Found {
    pub fn proved(result: impl Proved + Send + Sync + 'static) -> Self {
        Self::Proved(Box::new(result))
    }

    pub fn plain(result: impl Printable + Send + Sync + 'static) -> Self {
        Self::Plain(Box::new(result))
    }

    pub fn of<T>(outcome: Outcome<T>, proved: impl FnOnce(T) -> Self) -> Self {
        match outcome {
            Outcome::Proved(result) => proved(result),
            Outcome::Refuted(refutation) => Self::Refutation(refutation),
            Outcome::Exported(exported) => Self::plain(exported),
        }
    }

    /// The result, as one that has a certificate, or else as one that has none.
    fn result(&self) -> Result<&dyn Proved, &dyn Printable> {
        match self {
            Self::Proved(result) => Ok(&**result),
            Self::Audit(result) => Ok(result),
            Self::Table(result) => Ok(result),
            Self::Reduction(result) => Ok(result),
            Self::MapReduction(result) => Ok(result),
            Self::Plain(result) => Err(&**result),
            Self::Refutation(result) => Err(result),
            Self::Line(result) => Err(result),
            Self::LineCircuit(result) => Err(result),
            Self::Perturbed(result) => Err(result),
            Self::GridVertex(result) => Err(result),
            Self::Route(result) => Err(result),
        }
    }

    fn printable(&self) -> &dyn Printable {
        match self.result() {
            Ok(proved) => proved,
            Err(plain) => plain,
        }
    }

    fn svg(&self) -> Result<String, Error> {
        match self {
            Self::Audit(audit) => Ok(audit.svg()),
            Self::Table(table) => Ok(table.svg()),
            Self::GridVertex(vertex) => Ok(vertex.svg()),
            Self::Route(route) => route.svg(),
            Self::Reduction(reduction) => reduction.svg(),
            Self::MapReduction(reduction) => reduction.svg(),
            Self::Refutation(refutation) => refutation.svg().ok_or_else(|| lacks("picture")),
            _ => Err(lacks("picture")),
        }
    }

    fn line(&self) -> Result<&nashcert::Line, Error> {
        match self {
            Self::Line(line) => Ok(line),
            _ => Err(lacks("graph")),
        }
    }
}

fn lacks(what: &str) -> Error {
    Error::Usage(format!("this result has no {what}"))
}

#[pyclass(frozen, module = "nashcert._native")]
pub struct Finding {
    found: Arc<Found>,
    #[pyo3(get)]
    json: String,
    #[pyo3(get)]
    text: String,
    #[pyo3(get)]
    notes: Vec<String>,
    /// What fails, if the claim is false.
    #[pyo3(get)]
    refuted: Option<&'static str>,
}

impl From<Found> for Finding {
    fn from(found: Found) -> Self {
        let report = found.printable().report(Style::default());
        Self {
            json: report.json.to_string(),
            text: report.text,
            notes: found.printable().notes(),
            refuted: match &found {
                Found::Refutation(refutation) => Some(refutation.verdict()),
                _ => None,
            },
            found: Arc::new(found),
        }
    }
}

impl Finding {
    fn with<T: Send + 'static>(
        &self,
        py: Python,
        step: impl FnOnce(&Found) -> Result<T, Error> + Send + 'static,
    ) -> PyResult<T> {
        let found = Arc::clone(&self.found);
        run_plain(py, move || step(&found))
    }
}

#[pymethods]
impl Finding {
    fn certificate(&self, py: Python) -> PyResult<Certificate> {
        let proved = self.found.result().map_err(|_| lacks("certificate"));
        guarded(py, || Ok(Certificate(proved?.certificate())))
    }

    fn styled(&self, py: Python, style: &str) -> PyResult<String> {
        let mut chosen = Style::default();
        match style {
            "decimal" => chosen.decimal = true,
            "approximate" => chosen.approximate = true,
            "latex" => chosen.table_format = TableFormat::Latex,
            "markdown" => chosen.table_format = TableFormat::Markdown,
            _ => {}
        }
        self.with(py, move |found| Ok(found.printable().report(chosen).text))
    }

    fn svg(&self, py: Python) -> PyResult<String> {
        self.with(py, Found::svg)
    }

    fn write_svg(&self, py: Python, path: PathBuf) -> PyResult<Vec<String>> {
        self.with(py, move |found| {
            let notes = Files::default().draws([&path]).confirm()?;
            write_file(path, found.svg()?).map(|()| notes)
        })
    }

    fn export_lcp(&self, py: Python, folder: PathBuf) -> PyResult<()> {
        self.with(py, move |found| {
            Files::default().exports_lcp(Some(&folder)).confirm()?;
            match found {
                Found::Reduction(reduction) => reduction.export_lcp(folder),
                Found::MapReduction(reduction) => reduction.export_lcp(folder),
                _ => Err(lacks("reduced game")),
            }
        })
    }

    fn game(&self, py: Python) -> PyResult<Game> {
        let game = self.with(py, |found| match found {
            Found::Perturbed(perturbed) => Ok(perturbed.game.clone()),
            Found::MapReduction(reduction) => reduction.game(),
            _ => Err(Error::Usage(
                "an instance's game is far too large to hold; try export_lcp".to_owned(),
            )),
        });
        game.map(Game::from)
    }

    fn instance(&self, py: Python) -> PyResult<Instance> {
        self.with(py, |found| match found {
            Found::LineCircuit(circuit) => circuit.instance(),
            other => other.line()?.instance(),
        })
        .map(Instance)
    }

    fn rows(&self, py: Python) -> PyResult<Vec<(Vertex, Vertex, Vertex)>> {
        self.with(py, |found| Ok(found.line()?.rows().to_vec()))
    }

    fn dot(&self, py: Python) -> PyResult<String> {
        self.with(py, |found| Ok(found.line()?.dot()))
    }

    fn write(&self, py: Python, path: PathBuf) -> PyResult<()> {
        self.with(py, move |found| {
            Files::default().writes_problem([&path]).confirm()?;
            match found {
                Found::LineCircuit(circuit) => circuit.write(path),
                other => other.line()?.write(path),
            }
        })
    }
}

/// Runs a job, and makes its report.
pub fn find(
    options: &Bound<PyDict>,
    job: impl FnOnce(&Options) -> Result<Found, Error> + Send + 'static,
) -> PyResult<Finding> {
    run(options.py(), options_of(options)?, |options| {
        Files::default().proves_with(options).confirm()?;
        job(options).map(Finding::from)
    })
}
