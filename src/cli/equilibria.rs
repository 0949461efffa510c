//! The command `equilibria`.

use std::time::Duration;

use clap::Args;

use super::shared::{CertificateOutput, GameInput, seconds};
use super::{Run, console};
use crate::{Error, Files, Printable, Survey};

#[derive(Args)]
pub struct Equilibria {
    #[command(flatten)]
    pub game: GameInput,
    #[command(flatten)]
    pub output: CertificateOutput,
    /// Also list the extreme equilibria: the corners of each convex set
    #[arg(long)]
    pub extreme: bool,
    /// List just the pure equilibria
    #[arg(long, conflicts_with = "extreme")]
    pub pure: bool,
    /// After this many seconds, print the equilibria found so far, with exit code 3
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,
}

pub fn equilibria(arguments: &Equilibria, mut run: Run) -> Result<u8, Error> {
    let output = &arguments.output.path;
    let game = arguments.game.read(Files::default().writes(output), &run)?;
    if arguments.pure {
        return run.proved(&crate::pure_equilibria(&game, &run.options)?, output);
    }
    run.options.extreme = arguments.extreme;
    run.options.timeout = arguments.timeout;
    let some = match crate::try_equilibria(&game, &run.options)? {
        Survey::Complete(all) => return run.proved(&*all, output),
        Survey::Incomplete(some) => some,
    };
    let mut report = some.report(run.style);
    report.text += &console::verdict(
        "incomplete: nothing is proved but that each listed profile is an equilibrium",
        false,
    );
    // With `-o -`, standard output is for a certificate alone.
    if output.as_ref().is_none_or(|path| path != "-") {
        run.print_report(&report)?;
    }
    let unwritten = if output.is_some() {
        "; no certificate is written"
    } else {
        ""
    };
    Err(Error::OverLimit(format!("{}{unwritten}", some.cause)))
}
