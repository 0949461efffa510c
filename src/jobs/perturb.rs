//! `perturb`: the nondegenerate game that Section 6.5 puts in the place of any game.

use std::path::PathBuf;

use clap::Args;
use serde::{Deserialize, Serialize};

use super::common::{Answer, Answered, GameInput, Input, Job, Options, Status};
use crate::games;
use crate::job::Error;
use crate::problems::{Files, Game};
use crate::render::Style;

/// Write the nondegenerate perturbation of a game, from Section 6.5
#[derive(Args, Clone, Debug, Default, Deserialize)]
#[command(after_help = "Example:\n  nashcert perturb game.nfg -o perturbed.nfg")]
#[serde(default)]
pub struct PerturbRequest {
    /// The game.
    #[command(flatten)]
    #[serde(flatten)]
    pub game: GameInput,
    /// The perturbed game: .nfg, .json or .lrs
    #[arg(long, short, value_name = "FILE", required = true)]
    pub output: Option<PathBuf>,
}

/// Gives the nondegenerate game that Section 6.5 puts in the place of any game.
///
/// ```
/// let game = nashcert::Game::read("fixtures/examples/entry.nfg")?;
/// let perturbed = nashcert::perturb(&game, &Default::default())?;
/// assert!(nashcert::audit(&perturbed.game, &Default::default())?.nondegenerate);
/// # Ok::<(), nashcert::Error>(())
/// ```
pub fn perturb(game: &Game, options: &Options) -> Result<Perturbed, Error> {
    let mut request = PerturbRequest {
        game: game.clone().into(),
        ..Default::default()
    };
    request.perform(options)?.into_shape()
}

impl Job for PerturbRequest {
    fn input(&mut self) -> &mut dyn Input {
        &mut self.game
    }

    fn files(&self) -> Files {
        Files::default().writes_problem(&self.output)
    }

    fn run(&self, options: &Options) -> Answered {
        self.output.iter().try_for_each(Game::can_be_written_as)?;
        let given = self.game.read(options)?;
        let games::Perturbed { game, kappa } = games::perturb(&given.payoffs)?;
        let game = Game::named(game, given.names.clone());
        if let Some(path) = &self.output {
            options.notes.extend(&game.write(path)?);
        }
        Ok(Box::new(Perturbed { kappa, game }))
    }
}

/// The result of `perturb`. It has no certificate.
#[derive(Clone, Debug, Serialize)]
pub struct Perturbed {
    /// ε is 2^−κ.
    pub kappa: usize,
    /// The nondegenerate game, with the names of the one given.
    #[serde(skip)]
    pub game: Game,
}

impl Answer for Perturbed {
    fn text(&self, _: Style) -> String {
        let ([rows, columns], kappa) = (self.game.size(), self.kappa);
        format!("Wrote the perturbed {rows}×{columns} game, where ε = 2^-κ with κ = {kappa}.\n")
    }

    fn status(&self) -> Status<'_> {
        Status::Done
    }
}
