//! Any job, and its result. Python reads a result's attributes from its JSON.

use std::path::PathBuf;
use std::sync::Arc;

use nashcert::{
    Answer, Error, Files, Given, Line, LineCircuit, Options, Perturbed, Pivoted, Reducible,
    Reduction, Request, Status, Style, TableFile, TableFormat, Vertex, from_keywords, write_file,
};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::PyBytes;

use crate::certificates::Certificate;
use crate::errands::bytes_of;
use crate::games::Game;
use crate::keywords::made;
use crate::problems::{Instance, Map, TurnTables};
use crate::running::{run, run_plain, run_shared, run_sized};
use crate::trees::Tree;

/// Runs the job of this name on inputs in memory. `submit` takes each errand with its `Reply`.
#[pyfunction]
#[expect(
    clippy::too_many_arguments,
    reason = "Python passes each input by itself"
)]
pub fn perform(
    py: Python,
    command: &str,
    keywords: &str,
    game: Option<&Game>,
    tree: Option<&Tree>,
    source: Option<&Bound<PyAny>>,
    tables: Option<&TurnTables>,
    submit: Option<&Bound<PyAny>>,
) -> PyResult<Finding> {
    let mut request = made(py, keywords, |given| Request::from_keywords(command, given))?;
    request.job().input().give(Given {
        game: game.map(|game| Arc::clone(&game.0)),
        tree: tree.map(|tree| tree.0.clone()),
        source: source.map(reducible_of).transpose()?,
        tables: tables.map(|tables| tables.0.clone()),
    });
    // These two build numbers and circuits that are large even for a small game.
    let may_grow = matches!(request, Request::Line(_) | Request::Perturb(_));
    let is_brief = !may_grow && game.is_some_and(Game::is_small);
    let options = made(py, keywords, from_keywords)?;
    let job = move |options: &Options| Ok(Finding::of(request.job().perform(options)?, options));
    match submit {
        Some(_) => run_shared(py, options, submit, job),
        None => run_sized(py, is_brief, options, job),
    }
}

/// A worker's side of a job.
#[pyfunction]
pub fn run_errand(py: Python, errand: PyBackedBytes) -> PyResult<Bound<PyBytes>> {
    let job = move |options: &Options| nashcert::run_errand(&errand, options);
    bytes_of(py, &run(py, Options::default(), job)?)
}

fn reducible_of(given: &Bound<PyAny>) -> PyResult<Reducible> {
    Ok(if let Ok(instance) = given.cast::<Instance>() {
        Reducible::Instance(instance.get().0.clone())
    } else if let Ok(map) = given.cast::<Map>() {
        Reducible::Map(map.get().0.clone())
    } else {
        Reducible::Certificate(given.cast::<Certificate>()?.get().0.clone())
    })
}

/// An instance, a map or a certificate, by the file's content.
#[pyfunction]
pub fn read_reducible(py: Python, path: PathBuf) -> PyResult<Py<PyAny>> {
    match run_plain(py, || Reducible::read(path, None))? {
        Reducible::Instance(instance) => Instance(instance).into_py_any(py),
        Reducible::Map(map) => Map(map).into_py_any(py),
        Reducible::Certificate(certificate) => Certificate(certificate).into_py_any(py),
    }
}

#[pyclass(frozen, module = "nashcert._native")]
pub struct Finding {
    answer: Arc<dyn Answer>,
    /// The name of its class.
    #[pyo3(get)]
    shape: &'static str,
    #[pyo3(get)]
    json: String,
    #[pyo3(get)]
    text: String,
    #[pyo3(get)]
    notes: Vec<String>,
    /// What fails, if the claim is false.
    #[pyo3(get)]
    refuted: Option<String>,
    /// The limit that ended the search, if one did.
    #[pyo3(get)]
    incomplete: Option<String>,
}

fn lacks(what: &str) -> Error {
    Error::Usage(format!("this result has no {what}"))
}

fn text(answer: &dyn Answer, style: Style) -> String {
    let text = answer.text(style);
    text.replace(", which --full lists", ", which text(full=True) lists")
}

fn style([decimal, approximate, full]: [bool; 3]) -> Style {
    let mut style = Style::default();
    (style.decimal, style.approximate, style.full) = (decimal, approximate, full);
    style
}

fn picture(answer: &dyn Answer) -> Result<String, Error> {
    answer.svg()?.ok_or_else(|| lacks("picture"))
}

fn graph(answer: &dyn Answer) -> Result<&Line, Error> {
    answer.as_shape().ok_or_else(|| lacks("graph"))
}

fn reduction(answer: &dyn Answer) -> Result<&Reduction, Error> {
    let solved = answer.as_shape().map(|solved: &Pivoted| &solved.game);
    (solved.or(answer.as_shape())).ok_or_else(|| lacks("reduced game"))
}

impl Finding {
    fn of(answer: Box<dyn Answer>, options: &Options) -> Self {
        let (refuted, incomplete) = match answer.status() {
            Status::Refuted(verdict) => (Some(verdict.to_owned()), None),
            Status::Incomplete(cause) => (None, Some(cause.to_owned())),
            Status::Done | Status::Proved(_) => (None, None),
        };
        Self {
            shape: answer.shape(),
            json: answer.json_text(),
            text: text(&*answer, Style::default()),
            notes: options.notes.take(),
            refuted,
            incomplete,
            answer: answer.into(),
        }
    }

    fn with<T: Send + 'static>(
        &self,
        py: Python,
        step: impl FnOnce(&dyn Answer) -> Result<T, Error> + Send + 'static,
    ) -> PyResult<T> {
        let answer = Arc::clone(&self.answer);
        run_plain(py, move || step(&*answer))
    }
}

#[pymethods]
impl Finding {
    fn certificate(&self) -> Option<Certificate> {
        self.answer.certificate().map(Certificate)
    }

    /// `format` is that of the turn table.
    fn styled(&self, py: Python, flags: [bool; 3], format: &str) -> PyResult<String> {
        let mut chosen = style(flags);
        chosen.table_format = match format {
            "latex" => TableFormat::Latex,
            "markdown" => TableFormat::Markdown,
            _ => TableFormat::Text,
        };
        self.with(py, move |answer| Ok(text(answer, chosen)))
    }

    /// The table as a file of this name would hold it.
    fn table(&self, py: Python, name: PathBuf, flags: [bool; 3]) -> PyResult<String> {
        self.with(py, move |answer| {
            let table = answer.tabulated(TableFile::of(&name)?, style(flags));
            table.ok_or_else(|| lacks("table"))
        })
    }

    fn write_table(&self, py: Python, path: PathBuf, flags: [bool; 3]) -> PyResult<()> {
        self.with(py, move |answer| {
            Files::default().tabulates([&path]).confirm()?;
            answer.write_table(&path, style(flags))
        })
    }

    fn svg(&self, py: Python) -> PyResult<String> {
        self.with(py, picture)
    }

    fn write_svg(&self, py: Python, path: PathBuf) -> PyResult<Vec<String>> {
        self.with(py, move |answer| {
            let notes = Files::default().draws([&path]).confirm()?;
            write_file(path, picture(answer)?).map(|()| notes)
        })
    }

    fn export_lcp(&self, py: Python, folder: PathBuf) -> PyResult<()> {
        self.with(py, move |answer| {
            Files::default().exports_lcp(Some(&folder)).confirm()?;
            reduction(answer)?.export_lcp(folder, &Options::default())
        })
    }

    fn game(&self, py: Python) -> PyResult<Game> {
        let game = self.with(py, |answer| match answer.as_shape::<Perturbed>() {
            Some(perturbed) => Ok(perturbed.game.clone()),
            None => reduction(answer)?.game(),
        });
        game.map(Game::from)
    }

    fn instance(&self, py: Python) -> PyResult<Instance> {
        let instance = self.with(py, |answer| match answer.as_shape::<LineCircuit>() {
            Some(circuit) => circuit.instance(),
            None => graph(answer)?.instance(),
        });
        instance.map(Instance)
    }

    fn rows(&self, py: Python) -> PyResult<Vec<(Vertex, Vertex, Vertex)>> {
        self.with(py, |answer| Ok(graph(answer)?.rows().to_vec()))
    }

    fn dot(&self, py: Python) -> PyResult<String> {
        self.with(py, |answer| Ok(graph(answer)?.dot()))
    }

    fn write(&self, py: Python, path: PathBuf) -> PyResult<()> {
        self.with(py, move |answer| {
            Files::default().writes_problem([&path]).confirm()?;
            match answer.as_shape::<LineCircuit>() {
                Some(circuit) => circuit.write(path),
                None => graph(answer)?.write(path),
            }
        })
    }
}
