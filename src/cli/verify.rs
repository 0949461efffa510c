//! The command `verify`.

use clap::Args;

use super::shared::{CertificateOutput, GameInput};
use super::{Run, console};
use crate::{Error, Files, Printable, Rounded};

#[derive(Args)]
pub struct Verify {
    #[command(flatten)]
    pub game: GameInput,
    /// Player 1's probabilities, separated by commas, such as 1/3,2/3
    #[arg(long, value_name = "X", allow_hyphen_values = true)]
    pub row: String,
    /// Player 2's probabilities
    #[arg(long, value_name = "Y", allow_hyphen_values = true)]
    pub column: String,
    /// Take the numbers as rounded, and find an exact equilibrium within one unit of each last digit
    #[arg(long)]
    pub nearest: bool,
    #[command(flatten)]
    pub output: CertificateOutput,
}

pub fn verify(arguments: &Verify, run: Run) -> Result<u8, Error> {
    let row = Rounded::parse_list(&arguments.row, "--row")?;
    let column = Rounded::parse_list(&arguments.column, "--column")?;
    let output = &arguments.output.path;
    let game = arguments.game.read(Files::default().writes(output), &run)?;
    let (verification, refutation) = if arguments.nearest {
        let found = crate::verify_nearest(&game, &row, &column, &run.options)?;
        (
            found,
            "refuted: no equilibrium is within one unit of the last digits",
        )
    } else {
        let [row, column] =
            [row, column].map(|list| Vec::from_iter(list.into_iter().map(|x| x.value)));
        let found = crate::verify(&game, &row, &column, &run.options)?;
        (found, "refuted: the profile is no equilibrium")
    };
    if let Some(proved) = verification.proved() {
        return run.proved(&proved, output);
    }
    let mut report = verification.report(run.style);
    report.text += &console::verdict(refutation, false);
    run.print_report(&report).map(|_| 1)
}
