//! The command `decode`.

use std::path::PathBuf;

use clap::Args;

use super::Run;
use super::shared::ConstructionOptions;
use crate::{Error, Files};

#[derive(Args)]
pub struct Decode {
    /// An instance, a map, or a certificate of `reduce` or `build`
    #[arg(value_name = "INSTANCE")]
    pub input: PathBuf,
    /// Strategy numbers from 1, separated by white space
    #[arg(long, value_name = "FILE")]
    pub support: PathBuf,
    #[command(flatten)]
    pub construction: ConstructionOptions,
}

pub fn decode(arguments: &Decode, mut run: Run) -> Result<u8, Error> {
    let Decode {
        input,
        support,
        construction,
    } = arguments;
    let game = construction.read(input, Files::default().reads([support]), &mut run)?;
    let outcome = crate::decode(&game, &crate::read_support(support)?, &run.options)?;
    run.conclude(outcome, |decoded| run.print(&decoded))
}
