//! Theorem 3.2's circuits of polynomial size, in the library.

use std::path::Path;

use nashcert_checker::limits::NODES;
use serde_json::json;

use super::{Game, Instance, Options, Printable, Report, Style, write_file};
use crate::files::{self, has_extension};
use crate::games;
use crate::job::Error;

/// The result of [`line_circuit`]. It has no certificate.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct LineCircuit {
    /// The bits of a vertex: two for each strategy.
    pub bits: usize,
    /// The AND gates of S and P together. They share nearly all of them.
    pub gates: usize,
    label: usize,
    circuits: nashcert_checker::construction::Instance,
}

/// Whether a name asks for binary AIGER, and not for text.
fn is_binary(path: &Path) -> Result<bool, Error> {
    let (binary, text) = (has_extension(path, &["aig"]), has_extension(path, &["aag"]));
    if binary || text {
        return Ok(binary);
    }
    let cause = "an arithmetic circuit is written as AIGER, so the name must end in .aag or .aig";
    Err(Error::in_file(path.display(), cause))
}

impl LineCircuit {
    /// The circuits as an instance, for [`reduce`](fn@crate::reduce) and [`build`](crate::build).
    pub fn instance(&self) -> Result<Instance, Error> {
        Instance::parse(&files::write_aiger(&self.circuits, true))
    }

    /// Fails if [`write`](Self::write) knows no format for this name.
    pub fn can_be_written_as(path: impl AsRef<Path>) -> Result<(), Error> {
        is_binary(path.as_ref()).map(drop)
    }

    /// Writes the circuits as `.aag` or `.aig`.
    pub fn write(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        let is_binary = is_binary(path.as_ref())?;
        write_file(path, files::write_aiger(&self.circuits, is_binary))
    }
}

impl Printable for LineCircuit {
    fn report(&self, _: Style) -> Report {
        let Self {
            bits, gates, label, ..
        } = self;
        Report {
            text: format!(
                "Missing label {label}: the circuits S and P have {bits} inputs, and {gates} AND gates together.\n"
            ),
            json: json!({"label": label, "bits": bits, "gates": gates}),
        }
    }

    fn notes(&self) -> Vec<String> {
        let note = || {
            format!(
                "other tools can read this circuit, but `build` and `reduce` take at most {NODES} nodes"
            )
        };
        Vec::from_iter((1 + self.bits + self.gates > NODES).then(note))
    }
}

/// Theorem 3.2 as the paper has it: the same instance as [`line`](fn@crate::line) gives, from gates
/// that pivot. No vertex is listed, and the size is polynomial in the game's.
///
/// ```
/// let game = nashcert::Game::read("fixtures/examples/coordination.nfg")?;
/// assert_eq!(nashcert::line_circuit(&game, &Default::default())?.instance()?.bits(), 8);
/// # Ok::<(), nashcert::Error>(())
/// ```
pub fn line_circuit(game: &Game, options: &Options) -> Result<LineCircuit, Error> {
    let label = options.label.unwrap_or(1);
    let built = games::circuit(&game.payoffs, label, &options.context())?;
    Ok(LineCircuit {
        bits: built.successor.len(),
        gates: built.used_gates(),
        label,
        circuits: files::instance_of_graph(&built.aig, &built.successor, &built.predecessor),
    })
}
