//! The commands `line` and `perturb`.

use std::path::PathBuf;

use clap::{Args, ValueEnum};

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
    /// How the successor and the predecessor are found
    #[arg(long, value_enum, default_value_t = Circuit::Table)]
    pub circuit: Circuit,
    /// The instance (.csv, .aag, .aig) or its picture (.dot)
    #[arg(long, short, value_name = "FILE")]
    pub output: PathBuf,
    #[command(flatten)]
    pub limit: BasisLimit,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Circuit {
    /// From a list of the whole graph
    Table,
    /// By gates that pivot, of polynomial size as in Theorem 3.2; for .aag and .aig
    Arithmetic,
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
        circuit,
        output,
        limit,
    } = arguments;
    match circuit {
        Circuit::Table => crate::Line::can_be_written_as(output)?,
        Circuit::Arithmetic => crate::LineCircuit::can_be_written_as(output)?,
    }
    let game = game.read(Files::default().writes_problem([output]), &run)?;
    run.options.label = Some(*label);
    run.options.max_bases = limit.max_bases;
    match circuit {
        Circuit::Table => {
            let line = crate::line(&game, &run.options)?;
            line.write(output)?;
            run.print(&line)
        }
        Circuit::Arithmetic => {
            let line = crate::line_circuit(&game, &run.options)?;
            line.write(output)?;
            run.print(&line)
        }
    }
}

pub fn perturb(Perturb { game, output }: &Perturb, run: Run) -> Result<u8, Error> {
    Game::can_be_written_as(output)?;
    let game = game.read(Files::default().writes_problem([output]), &run)?;
    let perturbed = crate::perturb(&game)?;
    run.notes(&perturbed.game.write(output)?);
    run.print(&perturbed)
}
