//! `line`: Theorem 3.2, from a game to a Sink-of-Line instance. It makes no certificate.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::{Args, ValueEnum};
use nashcert_checker::certificate::Profile;
use nashcert_checker::construction::{self, Endpoint, Thresholds};
use nashcert_checker::limits::NODES;
use serde::{Deserialize, Serialize};

use super::common::{
    Answer, Answered, BasisLimit, GameInput, Input, Integer, Job, Options, Status, Vertex, integer,
};
use crate::files::{self, Names};
use crate::games::{self, LineGraph};
use crate::job::Error;
use crate::problems::{Files, Game, Instance, write_file};
use crate::reduction::Construction;
use crate::render::{self, Naming, Style};

/// Write a game's oriented Lemke-Howson graph as a Sink-of-Line instance
#[derive(Args, Clone, Debug, Default, Deserialize)]
#[command(after_help = "Example:\n  \
    nashcert line game.nfg --label 1 -o line.csv\n  \
    nashcert line game.nfg --circuit arithmetic -o line.aig")]
#[serde(default)]
pub struct LineRequest {
    /// The game.
    #[command(flatten)]
    #[serde(flatten)]
    pub game: GameInput,
    /// The missing label; labels count from 1, rows first (default: 1)
    #[arg(long, value_name = "L")]
    pub label: Option<usize>,
    /// How the successor and the predecessor are found
    #[arg(long, value_enum, default_value_t)]
    pub circuit: Circuit,
    /// The instance (.csv, .aag, .aig) or its picture (.dot)
    #[arg(long, short, value_name = "FILE", required = true)]
    pub output: Option<PathBuf>,
    /// When to give up.
    #[command(flatten)]
    #[serde(flatten)]
    pub limit: BasisLimit,
}

/// The two forms of the same instance.
#[derive(Clone, Copy, Debug, Default, ValueEnum, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Circuit {
    /// From a list of the whole graph
    #[default]
    Table,
    /// By gates that pivot, of polynomial size as in Theorem 3.2; for .aag and .aig
    Arithmetic,
}

/// Lists a game's oriented Lemke–Howson graph, for the missing label 1.
///
/// ```
/// let game = nashcert::Game::read("fixtures/examples/coordination.nfg")?;
/// assert_eq!(nashcert::line(&game, &Default::default())?.instance()?.bits(), 8);
/// # Ok::<(), nashcert::Error>(())
/// ```
pub fn line(game: &Game, options: &Options) -> Result<Line, Error> {
    let mut request = LineRequest {
        game: game.clone().into(),
        ..Default::default()
    };
    request.perform(options)?.into_shape()
}

impl Job for LineRequest {
    fn input(&mut self) -> &mut dyn Input {
        &mut self.game
    }

    fn files(&self) -> Files {
        Files::default().writes_problem(&self.output)
    }

    fn run(&self, options: &Options) -> Answered {
        if let Some(path) = &self.output {
            Format::of(path, self.circuit)?;
        }
        let (game, label) = (self.game.read(options)?, self.label.unwrap_or(1));
        match self.circuit {
            Circuit::Table => {
                let graph = games::line(&game.payoffs, label, &self.limit.context(options))?;
                let line = Line::of(graph, label, game.names.clone());
                self.output.iter().try_for_each(|path| line.write(path))?;
                Ok(Box::new(line))
            }
            Circuit::Arithmetic => {
                let circuit = LineCircuit::of(&game, label, options)?;
                self.output
                    .iter()
                    .try_for_each(|path| circuit.write(path))?;
                Ok(Box::new(circuit))
            }
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Format {
    Table,
    TextAiger,
    BinaryAiger,
    Dot,
}

impl Format {
    fn of(path: &Path, circuit: Circuit) -> Result<Self, Error> {
        let extension = path.extension().unwrap_or_default();
        let cause = match (extension.to_string_lossy().to_lowercase().as_str(), circuit) {
            ("aag", _) => return Ok(Self::TextAiger),
            ("aig", _) => return Ok(Self::BinaryAiger),
            ("csv", Circuit::Table) => return Ok(Self::Table),
            ("dot", Circuit::Table) => return Ok(Self::Dot),
            (_, Circuit::Table) => "the name must end in .csv, .aag, .aig or .dot",
            (_, Circuit::Arithmetic) => {
                "an arithmetic circuit is written as AIGER, so the name must end in .aag or .aig"
            }
        };
        Err(Error::in_file(path.display(), cause))
    }
}

/// The result of `line`: the whole oriented Lemke–Howson graph.
#[derive(Clone, Debug, Serialize)]
pub struct Line {
    /// The missing label.
    pub label: usize,
    /// The number of bits in a vertex.
    pub bits: usize,
    /// The number of vertices that are no self-loops.
    pub vertices: usize,
    /// The ends of the lines.
    pub endpoints: Vec<LineEndpoint>,
    #[serde(skip)]
    graph: Arc<LineGraph>,
    #[serde(skip)]
    names: Names,
}

/// An end of a line, other than vertex 0, with its equilibrium.
#[derive(Clone, Debug, Serialize)]
pub struct LineEndpoint {
    /// The equilibrium.
    #[serde(flatten)]
    pub profile: Profile,
    /// Its vertex.
    pub vertex: Integer,
    /// `sink` or `source`.
    pub endpoint: Endpoint,
}

impl Line {
    fn of(graph: LineGraph, label: usize, names: Names) -> Self {
        let endpoint = |end: &games::LineEndpoint| LineEndpoint {
            profile: end.profile.clone(),
            vertex: integer(&end.vertex),
            endpoint: end.endpoint,
        };
        Self {
            label,
            bits: graph.bits,
            vertices: graph.rows.len(),
            endpoints: graph.endpoints.iter().map(endpoint).collect(),
            graph: graph.into(),
            names,
        }
    }

    /// Each vertex that is no self-loop, with its successor and its predecessor.
    pub fn rows(&self) -> &[(Vertex, Vertex, Vertex)] {
        &self.graph.rows
    }

    /// The graph as an instance, for `reduce` and `build`.
    pub fn instance(&self) -> Result<Instance, Error> {
        Instance::parse(files::write_table(self.rows()).as_bytes())?.with_bits(self.bits)
    }

    /// Its picture, for Graphviz.
    pub fn dot(&self) -> String {
        let (names, style) = (&self.names, Style::default());
        render::line::graphviz(&self.graph, Naming { names, style })
    }

    /// Writes the instance as `.csv`, `.aag` or `.aig`, or its picture as `.dot`.
    pub fn write(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        let bytes = match Format::of(path.as_ref(), Circuit::Table)? {
            Format::Table => files::write_table(self.rows()).into_bytes(),
            Format::Dot => self.dot().into_bytes(),
            aiger => {
                let circuits = files::table_instance(self.bits, self.rows())?;
                files::write_aiger(&circuits, aiger == Format::BinaryAiger)
            }
        };
        write_file(path, bytes)
    }
}

impl Answer for Line {
    fn text(&self, style: Style) -> String {
        let names = &self.names;
        render::line::endpoints(&self.graph, self.label, Naming { names, style })
    }

    fn status(&self) -> Status<'_> {
        Status::Done
    }
}

/// The result of `line` with `--circuit arithmetic`: gates that pivot, and list no vertex.
#[derive(Clone, Debug, Serialize)]
pub struct LineCircuit {
    /// The missing label.
    pub label: usize,
    /// The number of bits in a vertex: two for each strategy.
    pub bits: usize,
    /// The AND gates of S and P together. They share nearly all of them.
    pub gates: usize,
    #[serde(skip)]
    circuits: construction::Instance,
}

impl LineCircuit {
    fn of(game: &Game, label: usize, options: &Options) -> Result<Self, Error> {
        let built = games::circuit(&game.payoffs, label, &options.context())?;
        let (bits, gates) = (built.successor.len(), built.used_gates());
        let circuits = files::instance_of_graph(&built.aig, &built.successor, &built.predecessor);
        let construction = Construction::new(circuits, &files::paper_tables(), Thresholds::Used);
        let nodes = construction.nodes();
        if nodes > NODES {
            options.notes.add(&format!(
                "`build`, `reduce` and `pivot` will refuse this instance: its color circuit has \
                 {nodes} nodes, and their limit is {NODES}; `--circuit table` may give a smaller one"
            ));
        }
        Ok(Self {
            label,
            bits,
            gates,
            circuits: construction.instance,
        })
    }

    /// The circuits as an instance, for `reduce` and `build`.
    pub fn instance(&self) -> Result<Instance, Error> {
        Instance::parse(&files::write_aiger(&self.circuits, true))
    }

    /// Writes the circuits as `.aag` or `.aig`.
    pub fn write(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        let is_binary = Format::of(path.as_ref(), Circuit::Arithmetic)? == Format::BinaryAiger;
        write_file(path, files::write_aiger(&self.circuits, is_binary))
    }
}

impl Answer for LineCircuit {
    fn text(&self, _: Style) -> String {
        format!(
            "Missing label {}: the circuits S and P have {} inputs, and {} AND gates together.\n",
            self.label, self.bits, self.gates
        )
    }

    fn status(&self) -> Status<'_> {
        Status::Done
    }
}
