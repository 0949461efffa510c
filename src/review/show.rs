//! `show` and `convert`, which open a certificate and check nothing.

use std::path::PathBuf;

use clap::Args;
use nashcert_checker::certificate::Problem;
use serde::Serialize;
use serde_json::Value;

use crate::files::Names;
use crate::job::Error;
use crate::jobs::{Answer, Claims, Options, Status, presented};
use crate::problems::{Certificate, Files};
use crate::render::games::payoff_table;
use crate::render::trees::outline;
use crate::render::{Style, claim_names};

/// Print what a certificate claims, without checking it
#[derive(Args, Clone, Debug)]
#[command(after_help = "Example:\n  nashcert show counter4.cert")]
pub struct ShowRequest {
    /// The certificate
    #[arg(value_name = "CERT")]
    pub certificate: PathBuf,
}

/// The result of `show`: that of the job which made the certificate. Nothing in it is checked.
#[derive(Debug, Serialize)]
pub struct Shown {
    #[serde(flatten)]
    fields: Value,
    kind: &'static str,
    format: u64,
    #[serde(skip)]
    certificate: Certificate,
    #[serde(skip)]
    result: Box<dyn Answer>,
}

/// What a certificate claims, without checking it.
///
/// ```
/// let certificate = nashcert::Certificate::read("fixtures/format-1/audit.cert")?;
/// assert_eq!(nashcert::Fields::json(&nashcert::show(&certificate))["kind"], "audit");
/// # Ok::<(), nashcert::Error>(())
/// ```
pub fn show(certificate: &Certificate) -> Shown {
    let kind = presented(&certificate.0.body);
    let result = kind.answer(Claims::unchecked(certificate.clone()), Names::default());
    Shown {
        fields: result.json(),
        kind: kind.kind(),
        format: certificate.0.format,
        certificate: certificate.clone(),
        result,
    }
}

impl Answer for Shown {
    fn text(&self, style: Style) -> String {
        let (certificate, Self { kind, format, .. }) = (&self.certificate.0, self);
        let problem = match certificate.body.problem() {
            Problem::Game(game) => payoff_table(game),
            Problem::Tree(tree) => outline(tree),
            _ => String::new(),
        };
        let identity = certificate.body.identity();
        let construction =
            identity.map_or_else(String::new, |identity| format!("It is about: {identity}\n"));
        format!(
            "Certificate of `{kind}`, format {format}, for the problem {}\n\
             It claims: {}\n\
             {construction}\
             Nothing below is checked here; `nashcert check` does that.\n\
             \n\
             {problem}{}",
            certificate.problem_sha256,
            claim_names(&certificate.claims).join(", "),
            self.result.text(style),
        )
    }

    fn status(&self) -> Status<'_> {
        Status::Done
    }
}

/// Write a certificate again, as JSON if the name ends in .json and as bincode otherwise
#[derive(Args, Clone, Debug)]
#[command(after_help = "Example:\n  nashcert convert counter4.cert counter4.json")]
pub struct ConvertRequest {
    /// The certificate
    pub from: PathBuf,
    /// Its new file
    pub to: PathBuf,
}

impl ConvertRequest {
    /// Confirms the files, and writes the new one.
    pub fn perform(&self, options: &Options) -> Result<(), Error> {
        options.confirm(Files::default().reads([&self.from]).writes([&self.to]))?;
        Certificate::read(&self.from)?.write(&self.to)
    }
}
