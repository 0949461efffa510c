//! The command line of `nashcert`. It parses arguments, calls the public library, prints, and
//! picks the exit code. Each command's file has its options too.

mod arguments;
mod audit;
mod build;
mod certificates;
mod console;
mod decode;
mod equilibria;
mod gate;
mod inspect;
mod line;
mod prove;
mod reduce;
mod report;
mod run;
mod shared;
mod solve;
mod table;
mod verify;

use std::ffi::OsString;
use std::process::ExitCode;

// A manifest's options are parsed by these same definitions.
pub(crate) use arguments::{Arguments, Command};
use clap::error::ErrorKind;
use clap::{CommandFactory, Parser};
use run::Run;
pub(crate) use shared::{ConstructionOptions, GameInput};

use crate::Error;

/// The commands whose exit code 0 never stands for a verdict.
const WITHOUT_VERDICT: [&str; 7] = [
    "help",
    "line",
    "perturb",
    "show",
    "convert",
    "completions",
    "inspect",
];

pub fn main() -> ExitCode {
    ExitCode::from(run(&Vec::from_iter(std::env::args_os().skip(1))))
}

/// Runs the program on the words after its name, and returns its exit code.
pub fn run(words: &[OsString]) -> u8 {
    let program = [OsString::from("nashcert")];
    let Arguments { command, general } =
        match Arguments::try_parse_from(program.iter().chain(words)) {
            Ok(arguments) => arguments,
            Err(error) => return without_a_job(&error, words),
        };
    crate::process::exit_cleanly_on_signals();
    perform(command, Run::new(&general)).unwrap_or_else(|error| {
        console::error(&error);
        error.exit_code()
    })
}

fn perform(command: Command, run: Run) -> Result<u8, Error> {
    match command {
        Command::Table(arguments) => table::table(&arguments, run),
        Command::Build(arguments) => build::build(&arguments, run),
        Command::Reduce(arguments) => reduce::reduce(&arguments, run),
        Command::Inspect(arguments) => inspect::inspect(&arguments, run),
        Command::Decode(arguments) => decode::decode(&arguments, run),
        Command::Prove(arguments) => prove::prove(&arguments, run),
        Command::Solve(arguments) => solve::solve(&arguments, run),
        Command::Equilibria(arguments) => equilibria::equilibria(&arguments, run),
        Command::Audit(arguments) => audit::audit(&arguments, run),
        Command::Verify(arguments) => verify::verify(&arguments, run),
        Command::Line(arguments) => line::line(&arguments, run),
        Command::Perturb(arguments) => line::perturb(&arguments, run),
        Command::Check(arguments) => certificates::check(&arguments, run),
        Command::Gate(arguments) => gate::gate(&arguments, run),
        Command::Report(arguments) => report::report(&arguments, run),
        Command::Show { certificate } => certificates::show(&certificate, run),
        Command::Convert { from, to } => certificates::convert(&from, &to, run),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "nashcert", &mut script);
            console::print(&String::from_utf8_lossy(&script)).map(|()| 0)
        }
    }
}

/// Prints the help, the version or what is wrong. Beside a job's arguments, as in `check *` with a
/// file named `-h`, exit 0 would read as a verdict.
fn without_a_job(error: &clap::Error, words: &[OsString]) -> u8 {
    let is_information = matches!(
        error.kind(),
        ErrorKind::DisplayHelp | ErrorKind::DisplayVersion
    );
    let stands_alone = match words {
        [first, ..] if WITHOUT_VERDICT.iter().any(|name| first == name) => true,
        [first, _] => Arguments::command().find_subcommand(first).is_some(),
        _ => words.len() == 1,
    };
    if is_information && !stands_alone {
        console::error(&Error::Usage(
            "nothing was done: --help and --version take no other argument; for a file whose name \
             starts with `-`, write `./` before it"
                .to_owned(),
        ));
        return 2;
    }
    // A reader that has closed the pipe changes no exit code.
    let _ = error.print();
    if is_information { 0 } else { 2 }
}
