//! The command `prove`.

use clap::Args;

use super::Run;
use super::shared::{CertificateOutput, ProofOptions, TablesOption};
use crate::{Error, Files};

#[derive(Args)]
pub struct Prove {
    /// The width of the instances
    #[arg(long, value_name = "N")]
    pub bits: usize,
    #[command(flatten)]
    pub tables: TablesOption,
    #[command(flatten)]
    pub output: CertificateOutput,
    #[command(flatten)]
    pub proof: ProofOptions,
}

pub fn prove(arguments: &Prove, mut run: Run) -> Result<u8, Error> {
    let Prove {
        bits,
        tables,
        output,
        proof,
    } = arguments;
    proof.apply(&mut run.options);
    run.confirm(Files::default().reads(&tables.path).writes(&output.path))?;
    tables.apply(&mut run.options)?;
    let outcome = crate::prove(*bits, &run.options)?;
    run.conclude(outcome, |proved| run.proved(&proved, &output.path))
}
