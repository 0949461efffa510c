//! The command `audit`.

use std::path::PathBuf;

use clap::Args;

use super::Run;
use super::shared::{BasisLimit, CertificateOutput, GameInput, picture_file};
use crate::{Error, Files, write_file};

#[derive(Args)]
pub struct Audit {
    #[command(flatten)]
    pub game: GameInput,
    #[command(flatten)]
    pub output: CertificateOutput,
    /// Draw the best responses, or for a larger game the graph of equilibria
    #[arg(long, value_name = "FILE", value_parser = picture_file)]
    pub svg: Option<PathBuf>,
    #[command(flatten)]
    pub limit: BasisLimit,
}

pub fn audit(arguments: &Audit, mut run: Run) -> Result<u8, Error> {
    let Audit {
        game,
        output,
        svg,
        limit,
    } = arguments;
    let game = game.read(Files::default().writes(&output.path).draws(svg), &run)?;
    run.options.max_bases = limit.max_bases;
    let audit = crate::audit_compact(&game, &run.options)?;
    if let Some(path) = svg {
        write_file(path, audit.svg())?;
    }
    // Only what is printed is made: there can be very many equilibria.
    run.proved_as(&audit, &output.path, || match run.json {
        true => audit.json_text() + "\n",
        false => audit.text(run.style),
    })
}
