//! The commands and their options.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::{Args, Parser, Subcommand};

use super::audit::Audit;
use super::build::Build;
use super::certificates::Check;
use super::decode::Decode;
use super::equilibria::Equilibria;
use super::gate::Gate;
use super::inspect::Inspect;
use super::line::{Line, Perturb};
use super::prove::Prove;
use super::reduce::Reduce;
use super::report::Report;
use super::solve::Solve;
use super::table::Table;
use super::verify::Verify;
use crate::Options;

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

/// Exact Nash equilibria with their indices, and certificates that a small checker verifies
#[derive(Parser)]
#[command(name = "nashcert", version, after_help = EXIT_CODES, propagate_version = true)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub general: General,
}

#[derive(Args)]
#[command(next_help_heading = "General options")]
pub struct General {
    /// Print the result as JSON
    #[arg(long, global = true)]
    pub json: bool,
    /// Show rounded values beside the exact ones
    #[arg(long, global = true)]
    pub decimal: bool,
    /// Show rounded values alone, without the fractions
    #[arg(long, global = true, conflicts_with = "decimal")]
    pub approximate: bool,
    /// Show no progress and no notes
    #[arg(long, short, global = true)]
    pub quiet: bool,
    /// Threads to use [default: one for each core]
    #[arg(long, global = true, value_name = "N")]
    pub threads: Option<NonZeroUsize>,
    /// Estimated steps that checking one certificate may take
    #[arg(long, global = true, value_name = "STEPS", default_value_t = Options::default().max_work)]
    pub max_work: u64,
}

#[derive(Subcommand)]
pub enum Command {
    /// Regenerate the paper's table of turn-tetrahedron certificates
    #[command(after_help = "Example:\n  nashcert table --format latex -o table.cert")]
    Table(Table),
    /// Make the game of a Sink-of-Line instance or a map, without solving it
    #[command(after_help = "Example:\n  \
            nashcert build counter4.aag --endpoint 15 -o built.cert\n  \
            nashcert build built.cert --export-lcp lcp")]
    Build(Build),
    /// Reduce a Sink-of-Line instance or a small map to a game, and prove its equilibria
    #[command(after_help = "Example:\n  \
            nashcert reduce counter4.aag -o counter4.cert\n  \
            nashcert reduce three-points.map --export-game three-points.nfg")]
    Reduce(Reduce),
    /// Look inside a reduced game: its stages, a strategy, a color, an endpoint or the route
    #[command(after_help = "Example:\n  \
            nashcert inspect two-lines.csv\n  \
            nashcert inspect two-lines.csv --strategy 107754 --endpoint 3\n  \
            nashcert inspect two-lines.csv --vertex 33,33,33,33,33,33,95,36\n  \
            nashcert inspect two-lines.csv --route --svg route.svg")]
    Inspect(Inspect),
    /// Turn the support of a reduced game's equilibrium into its fixed point, vertex and index
    #[command(after_help = "Example:\n  \
            nashcert reduce two-lines.csv --no-proof --export-lcp lcp\n  \
            nashcert decode two-lines.csv --support lcp/support-1.txt")]
    Decode(Decode),
    /// Prove the classification of fully colored simplices for every instance of N bits
    #[command(after_help = "Example:\n  nashcert prove --bits 2 -o all-2.cert")]
    Prove(Prove),
    /// Find one equilibrium of a game: of index +1, or nonregular
    #[command(after_help = "Example:\n  nashcert solve game.nfg -o game.cert")]
    Solve(Solve),
    /// Find all equilibria of a game, degenerate or not, with their components and indices
    #[command(after_help = "Example:\n  \
            nashcert equilibria game.nfg -o game.cert\n  \
            nashcert equilibria A.csv B.csv --approximate --timeout 60")]
    Equilibria(Equilibria),
    /// List all equilibria of a game, with their indices and components, and test degeneracy
    #[command(after_help = "Example:\n  \
            nashcert audit game.nfg\n  \
            nashcert audit A.csv B.csv -o game.cert")]
    Audit(Audit),
    /// Certify that a given profile is an equilibrium, or show its regrets
    #[command(after_help = "Example:\n  \
            nashcert verify game.nfg --row 1/3,2/3 --column 1/3,2/3 -o mixed.cert\n  \
            nashcert verify game.nfg --row 0.33,0.67 --column 0.33,0.67 --nearest")]
    Verify(Verify),
    /// Write a game's oriented Lemke-Howson graph as a Sink-of-Line instance
    #[command(
        after_help = "Example:\n  nashcert line game.nfg --label 1 -o line.csv\n  \
            nashcert line game.nfg --circuit arithmetic -o line.aig"
    )]
    Line(Line),
    /// Write the nondegenerate perturbation of a game, from Section 6.5
    #[command(after_help = "Example:\n  nashcert perturb game.nfg -o perturbed.nfg")]
    Perturb(Perturb),
    /// Verify certificates
    #[command(after_help = "Example:\n  \
            nashcert check counter4.cert --against counter4.aag --require bijection")]
    Check(Check),
    /// Check each certificate that nashcert.toml lists against its own source and claims
    #[command(after_help = "Example:\n  \
            nashcert gate --update\n  \
            nashcert gate --junit gate.xml")]
    Gate(Gate),
    /// Check certificates, and write one page that says what they prove and what that rests on
    #[command(after_help = "Example:\n  nashcert report table.cert counter4.cert -o report.html")]
    Report(Report),
    /// Print what a certificate claims, without checking it
    #[command(after_help = "Example:\n  nashcert show counter4.cert")]
    Show {
        #[arg(value_name = "CERT")]
        certificate: PathBuf,
    },
    /// Write a certificate again, as JSON if the name ends in .json and as bincode otherwise
    #[command(after_help = "Example:\n  nashcert convert counter4.cert counter4.json")]
    Convert { from: PathBuf, to: PathBuf },
    /// Print completions for a shell
    #[command(after_help = "Example:\n  source <(nashcert completions bash)")]
    Completions { shell: clap_complete::Shell },
}
