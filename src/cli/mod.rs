//! The command line of `nashcert`. It makes a request, runs it, prints, and picks the exit code.

mod answers;
mod certificates;
mod console;
mod gate;
pub mod process;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::error::ErrorKind;
use clap::{Args, CommandFactory, Parser, Subcommand};

use crate::job::{Error, Notes, how_to_go_on};
use crate::jobs::{Options, Printing, Request};
use crate::problems::Certificate;
use crate::review::{CheckRequest, ConvertRequest, GateRequest, ReportRequest, ShowRequest, show};

const EXIT_CODES: &str = "\
Example:
  nashcert audit game.nfg -o game.cert
  nashcert check game.cert --against game.nfg --require nondegenerate

Exit codes:
  0  done and verified
  1  the claim is false, or the certificate is rejected
  2  wrong usage, or a file that cannot be read
  3  over a stated limit

A file named `-` is standard input.";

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

/// Exact Nash equilibria with their indices, and certificates that a small checker verifies
#[derive(Parser)]
#[command(name = "nashcert", version, after_help = EXIT_CODES, propagate_version = true)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    printing: Printing,
    #[command(flatten)]
    options: Options,
}

#[derive(Subcommand)]
enum Command {
    #[command(flatten)]
    Job(Request),
    Check(CheckRequest),
    Gate(GateRequest),
    Report(ReportRequest),
    Show(ShowRequest),
    Convert(ConvertRequest),
    /// Print completions for a shell
    #[command(after_help = "Example:\n  source <(nashcert completions bash)")]
    Completions {
        shell: clap_complete::Shell,
    },
}

pub fn main() -> ExitCode {
    ExitCode::from(run(&Vec::from_iter(std::env::args_os().skip(1))))
}

/// Runs the program on the words after its name, and returns its exit code.
pub fn run(words: &[OsString]) -> u8 {
    let program = [OsString::from("nashcert")];
    let mut arguments = match Arguments::try_parse_from(program.iter().chain(words)) {
        Ok(arguments) => arguments,
        Err(error) => return without_a_job(&error, words),
    };
    if !arguments.printing.quiet {
        arguments.options.progress = true;
        arguments.options.notes = Notes::told_to(console::note);
    }
    let folder = match &arguments.command {
        Command::Job(Request::Equilibria(request)) => request.work.as_deref(),
        _ => None,
    };
    let advice = folder
        .filter(|_| !arguments.printing.quiet)
        .map(how_to_go_on);
    process::clean_up_on_signals(move || advice.iter().for_each(|note| console::note(note)));
    arguments.options.style = arguments.printing.style();
    perform(arguments.command, arguments.printing, &arguments.options).unwrap_or_else(|error| {
        console::error(&error);
        error.exit_code()
    })
}

fn perform(command: Command, printing: Printing, options: &Options) -> Result<u8, Error> {
    match command {
        Command::Job(mut request) => answers::perform(request.job(), printing, options),
        Command::Check(request) => certificates::check(&request, printing, options),
        Command::Gate(request) => gate::gate(&request, printing, options),
        Command::Report(request) => certificates::report(&request, printing, options),
        Command::Show(request) => {
            let shown = show(&Certificate::read(request.certificate)?);
            answers::print(&shown, "", printing).map(|()| 0)
        }
        Command::Convert(request) => certificates::convert(&request, printing, options),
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

/// For Python, which words advice in keywords: the name of each option that is a keyword too, with
/// the values that it takes if they are few. A flag has none.
pub fn option_names() -> Vec<(String, Option<Vec<String>>)> {
    let program = Arguments::command();
    let general = Options::augment_args(clap::Command::new(""));
    let commands = program.get_subcommands().chain([&general]);
    let described = |option: &clap::Arg| {
        let values = option.get_possible_values().into_iter();
        let values = values.map(|value| value.get_name().to_owned()).collect();
        let takes_values = option.get_action().takes_values();
        Some((
            option.get_long()?.to_owned(),
            takes_values.then_some(values),
        ))
    };
    commands
        .flat_map(clap::Command::get_arguments)
        .filter_map(described)
        .collect()
}
