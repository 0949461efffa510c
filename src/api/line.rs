//! The paper's two constructions on an explicit game, in the library.

use std::path::Path;

use serde_json::json;

use super::{Game, Instance, Options, Printable, Report, Style, Vertex, write_file};
use crate::files::{self, Names};
use crate::games::{self, LineGraph};
use crate::job::Error;
use crate::render;

/// The result of [`line`](fn@line). It has no certificate.
#[derive(Clone)]
pub struct Line {
    graph: std::sync::Arc<LineGraph>,
    label: usize,
    names: Names,
}

#[derive(Clone, Copy)]
enum LineFormat {
    Table,
    Aiger { is_binary: bool },
    Dot,
}

impl LineFormat {
    fn of(path: &Path) -> Result<Self, Error> {
        let extension = path.extension().unwrap_or_default();
        match extension.to_string_lossy().to_lowercase().as_str() {
            "csv" => Ok(Self::Table),
            "aag" => Ok(Self::Aiger { is_binary: false }),
            "aig" => Ok(Self::Aiger { is_binary: true }),
            "dot" => Ok(Self::Dot),
            _ => Err(Error::in_file(
                path.display(),
                "the name must end in .csv, .aag, .aig or .dot",
            )),
        }
    }
}

impl Line {
    /// Each vertex that is no self-loop, with its successor and its predecessor.
    pub fn rows(&self) -> &[(Vertex, Vertex, Vertex)] {
        &self.graph.rows
    }

    /// The graph as an instance, for [`reduce`](fn@crate::reduce) and [`build`](crate::build).
    pub fn instance(&self) -> Result<Instance, Error> {
        Instance::parse(files::write_table(&self.graph.rows).as_bytes())?.with_bits(self.graph.bits)
    }

    /// Its picture, for Graphviz.
    pub fn dot(&self) -> String {
        render::line_dot(&self.graph, &self.names)
    }

    /// Fails if [`write`](Self::write) knows no format for this name.
    pub fn can_be_written_as(path: impl AsRef<Path>) -> Result<(), Error> {
        LineFormat::of(path.as_ref()).map(drop)
    }

    /// Writes the instance as `.csv`, `.aag` or `.aig`, or its picture as `.dot`.
    pub fn write(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        let LineGraph { bits, rows, .. } = &*self.graph;
        let bytes = match LineFormat::of(path.as_ref())? {
            LineFormat::Table => files::write_table(rows).into_bytes(),
            LineFormat::Aiger { is_binary } => {
                files::write_aiger(&files::table_instance(*bits, rows)?, is_binary)
            }
            LineFormat::Dot => self.dot().into_bytes(),
        };
        write_file(path, bytes)
    }
}

impl Printable for Line {
    fn report(&self, style: Style) -> Report {
        render::line_endpoints(&self.graph, self.label, &self.names, style)
    }
}

/// Theorem 3.2: a game's oriented Lemke–Howson graph, as a Sink-of-Line instance. The missing
/// label is [`Options::label`], or 1.
///
/// ```
/// let game = nashcert::Game::read("fixtures/examples/coordination.nfg")?;
/// assert_eq!(nashcert::line(&game, &Default::default())?.instance()?.bits(), 8);
/// # Ok::<(), nashcert::Error>(())
/// ```
pub fn line(game: &Game, options: &Options) -> Result<Line, Error> {
    let label = options.label.unwrap_or(1);
    let graph = games::line(&game.payoffs, label, &options.context())?.into();
    Ok(Line {
        graph,
        label,
        names: game.names.clone(),
    })
}

/// The result of [`perturb`]. It has no certificate.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Perturbed {
    /// The nondegenerate game, with the names of the one given.
    pub game: Game,
    /// ε is 2^−κ.
    pub kappa: usize,
}

impl Printable for Perturbed {
    fn report(&self, _: Style) -> Report {
        let ([rows, columns], kappa) = (self.game.size(), self.kappa);
        Report {
            text: format!(
                "Wrote the perturbed {rows}×{columns} game, where ε = 2^-κ with κ = {kappa}.\n"
            ),
            json: json!({"kappa": kappa}),
        }
    }
}

/// The nondegenerate game that Section 6.5 puts in the place of any game.
///
/// ```
/// let perturbed = nashcert::perturb(&nashcert::Game::read("fixtures/examples/entry.nfg")?)?;
/// assert!(nashcert::audit(&perturbed.game, &Default::default())?.nondegenerate);
/// # Ok::<(), nashcert::Error>(())
/// ```
pub fn perturb(game: &Game) -> Result<Perturbed, Error> {
    let games::Perturbed {
        game: payoffs,
        kappa,
    } = games::perturb(&game.payoffs)?;
    Ok(Perturbed {
        game: Game::named(payoffs, game.names.clone()),
        kappa,
    })
}
