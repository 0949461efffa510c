//! The commands `line` and `perturb`.

use std::path::PathBuf;

use clap::Args;

use super::Run;
use super::shared::{BasisLimit, GameInput};
use crate::{Error, Files, Game};

#[derive(Args)]
pub struct Line {
    #[command(flatten)]
    pub game: GameInput,
    /// The missing label; labels count from 1, rows first
    #[arg(long, value_name = "L", default_value_t = 1)]
    pub label: usize,
    /// The instance (.csv, .aag, .aig) or its picture (.dot)
    #[arg(long, short, value_name = "FILE")]
    pub output: PathBuf,
    #[command(flatten)]
    pub limit: BasisLimit,
}

#[derive(Args)]
pub struct Perturb {
    #[command(flatten)]
    pub game: GameInput,
    /// The perturbed game: .nfg, .json or .lrs
    #[arg(long, short, value_name = "FILE")]
    pub output: PathBuf,
}

pub fn line(arguments: &Line, mut run: Run) -> Result<u8, Error> {
    let Line {
        game,
        label,
        output,
        limit,
    } = arguments;
    crate::Line::can_be_written_as(output)?;
    let game = game.read(Files::default().writes_problem([output]), &run)?;
    run.options.label = Some(*label);
    run.options.max_bases = limit.max_bases;
    let line = crate::line(&game, &run.options)?;
    line.write(output)?;
    run.print(&line)
}

pub fn perturb(Perturb { game, output }: &Perturb, run: Run) -> Result<u8, Error> {
    Game::can_be_written_as(output)?;
    let game = game.read(Files::default().writes_problem([output]), &run)?;
    let perturbed = crate::perturb(&game)?;
    run.notes(&perturbed.game.write(output)?);
    run.print(&perturbed)
}
