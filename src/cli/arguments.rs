//! The commands and their options.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, Parser, Subcommand, ValueEnum};

use crate::report::TableFormat;
use crate::solve::DEFAULT_MAX_BASES;
use crate::spec::Claim;
use crate::spec::Thresholds;
use crate::spec::limits::DEFAULT_WORK;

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
    /// Show no progress and no notes
    #[arg(long, short, global = true)]
    pub quiet: bool,
    /// Threads to use [default: one for each core]
    #[arg(long, global = true, value_name = "N")]
    pub threads: Option<NonZeroUsize>,
    /// Estimated steps that checking one certificate may take
    #[arg(long, global = true, value_name = "STEPS", default_value_t = DEFAULT_WORK)]
    pub max_work: u64,
}

#[derive(Subcommand)]
pub enum Command {
    /// Regenerate the paper's table of turn-tetrahedron certificates
    #[command(after_help = "Example:\n  nashcert table --format latex -o table.cert")]
    Table(Table),
    /// Reduce a Sink-of-Line instance or a small map to a game, and prove its equilibria
    #[command(after_help = "Example:\n  \
            nashcert reduce counter4.aag -o counter4.cert\n  \
            nashcert reduce three-points.map --export-game three-points.nfg")]
    Reduce(Reduce),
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
    /// List all equilibria of a game, with their indices and components, and test degeneracy
    #[command(after_help = "Example:\n  \
            nashcert audit game.nfg\n  \
            nashcert audit A.csv B.csv -o game.cert")]
    Audit(Audit),
    /// Write a game's oriented Lemke-Howson graph as a Sink-of-Line instance
    #[command(after_help = "Example:\n  nashcert line game.nfg --label 1 -o line.csv")]
    Line(Line),
    /// Write the nondegenerate perturbation of a game, from Section 6.5
    #[command(after_help = "Example:\n  nashcert perturb game.nfg -o perturbed.nfg")]
    Perturb(Perturb),
    /// Verify certificates
    #[command(after_help = "Example:\n  \
            nashcert check counter4.cert --against counter4.aag --require bijection")]
    Check(Check),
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

#[derive(Args)]
pub struct CertificateOutput {
    /// Write the certificate: JSON if the name ends in .json, bincode otherwise
    #[arg(long = "output", short = 'o', id = "output", value_name = "CERT")]
    pub path: Option<PathBuf>,
}

#[derive(Args)]
pub struct Table {
    /// How to print the table
    #[arg(long, value_enum, default_value_t)]
    pub format: TableFormat,
    /// Use these turn tables in place of the paper's
    #[arg(long, value_name = "FILE")]
    pub tables: Option<PathBuf>,
    /// Draw the four turns
    #[arg(long, value_name = "FILE", value_parser = picture_file)]
    pub svg: Option<PathBuf>,
    #[command(flatten)]
    pub output: CertificateOutput,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum ThresholdChoice {
    /// Only those that the color circuit reads
    Used,
    /// All 128·d, as the paper does
    All,
}

impl From<ThresholdChoice> for Thresholds {
    fn from(choice: ThresholdChoice) -> Self {
        match choice {
            ThresholdChoice::Used => Self::Used,
            ThresholdChoice::All => Self::All,
        }
    }
}

#[derive(Args)]
pub struct ConstructionOptions {
    /// Which thresholds the interpolation circuit sorts [default: used]
    #[arg(long, value_enum)]
    pub thresholds: Option<ThresholdChoice>,
    /// Use these turn tables in place of the paper's
    #[arg(long, value_name = "FILE")]
    pub tables: Option<PathBuf>,
    /// The width of a CSV instance, if it is more than its numbers need
    #[arg(long, value_name = "N")]
    pub bits: Option<usize>,
}

#[derive(Args)]
pub struct ProofOptions {
    /// Write each formula as NAME.cnf, and its proof as NAME.lrat
    #[arg(long, value_name = "DIR")]
    pub export_cnf: Option<PathBuf>,
    /// Stop once the formulas are written
    #[arg(long, requires = "export_cnf", conflicts_with_all = ["proofs", "output"])]
    pub export_only: bool,
    /// Take each NAME.lrat, text or binary, from an outside solver
    #[arg(long, value_name = "DIR")]
    pub proofs: Option<PathBuf>,
    /// Stop the SAT solver after this many seconds, with exit code 3
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,
}

fn picture_file(name: &str) -> Result<PathBuf, &'static str> {
    if name == "-" {
        Err("standard output holds the report; name a file")
    } else {
        Ok(name.into())
    }
}

fn seconds(text: &str) -> Result<Duration, String> {
    let seconds = text
        .parse()
        .ok()
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    seconds.ok_or_else(|| "expected a number of seconds, such as 60 or 0.5".to_owned())
}

#[derive(Args)]
pub struct Reduce {
    /// An instance (AIGER, or a CSV table) or a map (.map)
    #[arg(value_name = "INSTANCE|MAP")]
    pub input: PathBuf,
    #[command(flatten)]
    pub output: CertificateOutput,
    #[command(flatten)]
    pub construction: ConstructionOptions,
    /// Do not prove that there is no other equilibrium
    #[arg(long, conflicts_with_all = ["export_cnf", "proofs"])]
    pub no_proof: bool,
    #[command(flatten)]
    pub proof: ProofOptions,
    /// Write M.mtx, b.mtx and each equilibrium's support-K.txt
    #[arg(long, value_name = "DIR", conflicts_with = "export_only")]
    pub export_lcp: Option<PathBuf>,
    /// Write a map's game G(ε) in full, as .nfg, .json or .lrs
    #[arg(long, value_name = "FILE")]
    pub export_game: Option<PathBuf>,
    /// Draw the lines of an instance of up to 12 bits, or a map of one coordinate
    #[arg(long, value_name = "FILE", value_parser = picture_file, conflicts_with = "export_only")]
    pub svg: Option<PathBuf>,
}

#[derive(Args)]
pub struct Decode {
    /// An instance, a map, or a certificate of `reduce`
    #[arg(value_name = "INSTANCE")]
    pub input: PathBuf,
    /// Strategy numbers from 1, separated by white space
    #[arg(long, value_name = "FILE")]
    pub support: PathBuf,
    #[command(flatten)]
    pub construction: ConstructionOptions,
}

#[derive(Args)]
pub struct Prove {
    /// The width of the instances
    #[arg(long, value_name = "N")]
    pub bits: usize,
    /// Use these turn tables in place of the paper's
    #[arg(long, value_name = "FILE")]
    pub tables: Option<PathBuf>,
    #[command(flatten)]
    pub output: CertificateOutput,
    #[command(flatten)]
    pub proof: ProofOptions,
}

#[derive(Args)]
pub struct GameInput {
    /// A .nfg, lrsnash or JSON file; two CSV files, A then B; or one with cells like (3, 2)
    #[arg(value_name = "GAME", required = true, num_args = 1..=2)]
    pub files: Vec<PathBuf>,
    /// Read one CSV file as A, with B = -A
    #[arg(long)]
    pub zero_sum: bool,
}

#[derive(Args)]
pub struct BasisLimit {
    /// Stop with exit code 3 after this many bases
    #[arg(long, value_name = "N", default_value_t = DEFAULT_MAX_BASES)]
    pub max_bases: usize,
}

#[derive(Args)]
pub struct Solve {
    #[command(flatten)]
    pub game: GameInput,
    /// Follow this missing label's path exactly; labels count from 1, rows first
    #[arg(long, value_name = "L")]
    pub label: Option<usize>,
    #[command(flatten)]
    pub output: CertificateOutput,
}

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

#[derive(Args)]
pub struct Check {
    /// Certificates; a folder means the files below it, but for hidden ones
    #[arg(value_name = "PATH", required = true)]
    pub paths: Vec<PathBuf>,
    /// Fail each certificate that is about another problem; twice for a game in two CSV files
    #[arg(long, value_name = "FILE")]
    pub against: Vec<PathBuf>,
    /// Read --against's one CSV file as A, with B = -A; a single matrix is always read so
    #[arg(long, requires = "against")]
    pub zero_sum: bool,
    /// Fail each certificate that does not prove this claim
    #[arg(long, value_name = "CLAIM", value_parser = Claim::named)]
    pub require: Vec<Claim>,
}
