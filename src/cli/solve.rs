//! The command `solve`.

use clap::Args;

use super::Run;
use super::shared::{CertificateOutput, GameInput};
use crate::{Error, Files};

#[derive(Args)]
pub struct Solve {
    #[command(flatten)]
    pub game: GameInput,
    /// Follow this missing label's path exactly; labels count from 1, rows first
    #[arg(long, value_name = "L")]
    pub label: Option<usize>,
    /// Also print each pivot of that path
    #[arg(long, requires = "label")]
    pub trace: bool,
    #[command(flatten)]
    pub output: CertificateOutput,
}

pub fn solve(arguments: &Solve, mut run: Run) -> Result<u8, Error> {
    let output = &arguments.output.path;
    let game = arguments.game.read(Files::default().writes(output), &run)?;
    run.options.label = arguments.label;
    if arguments.trace {
        return run.proved(&crate::trace(&game, &run.options)?, output);
    }
    run.proved(&crate::solve_owned(game, &run.options)?, output)
}
