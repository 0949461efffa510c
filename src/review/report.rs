//! `report`: one page for a referee.

mod page;

use std::path::{Path, PathBuf};

use clap::Args;
use nashcert_checker::request::{FileVerdict, candidates};
use page::Part;

use super::{CheckRequest, exit_code};
use crate::files::{GameReading, has_extension};
use crate::job::{Accepted, Error};
use crate::jobs::Options;
use crate::problems::write_file;
use crate::render::page::Page;

/// Check certificates, and write one page that says what they prove and what that rests on
#[derive(Args, Clone, Debug)]
#[command(after_help = "Example:\n  nashcert report table.cert counter4.cert -o report.html")]
#[command(mut_group("GameReading", |group| group.requires("against")))]
pub struct ReportRequest {
    /// Certificates; a folder means the files below it, but for hidden ones
    #[arg(value_name = "CERT", required = true)]
    pub paths: Vec<PathBuf>,
    /// The report: .md or .html
    #[arg(long, short, value_name = "FILE")]
    pub output: PathBuf,
    /// Fail unless each certificate is about this file, and use its title and names; twice for a game in two CSV files
    #[arg(long, value_name = "FILE")]
    pub against: Vec<PathBuf>,
    /// How a game is read from those.
    #[command(flatten)]
    pub reading: GameReading,
}

/// One page that says what some verified certificates prove, and what that rests on.
#[derive(Clone, Debug)]
pub struct RefereeReport {
    page: Page,
    verdicts: Vec<FileVerdict>,
}

/// Checks each file, and each file below each folder. If any fails there is no report, and the
/// error has every file's verdict.
///
/// ```
/// let options = nashcert::Options::default();
/// let report = nashcert::report(&["fixtures/format-1/table.cert".into()], &options);
/// assert!(report.is_ok_and(|report| report.markdown().contains("Lemma 4.5")));
/// let failed = nashcert::report(&["no-such.cert".into()], &options).unwrap_err();
/// assert_eq!(nashcert::exit_code(&failed), 2);
/// ```
pub fn report(paths: &[PathBuf], options: &Options) -> Result<RefereeReport, Vec<FileVerdict>> {
    report_against(paths, &[], &GameReading::default(), options)
}

/// The same, but each certificate must be about the problem in the files `against`. The page then
/// has their title and names.
pub fn report_against(
    paths: &[PathBuf],
    against: &[PathBuf],
    reading: &GameReading,
    options: &Options,
) -> Result<RefereeReport, Vec<FileVerdict>> {
    let request = CheckRequest {
        paths: paths.to_vec(),
        against: against.to_vec(),
        reading: reading.clone(),
        ..CheckRequest::default()
    };
    let demand = request.demand(options);
    let demand = demand.map_err(|cause| request.unchecked(&cause))?;
    let (mut parts, mut verdicts) = (Vec::new(), Vec::new());
    for candidate in paths.iter().flat_map(|path| candidates(path)) {
        let stage = options.progress().stage("checking", "", None);
        // The page is made of the very bytes that were checked.
        let accepted =
            (candidate.read()).and_then(|read| Accepted::of(read.into(), options.settings()));
        drop(stage);
        let part = accepted.and_then(|accepted| {
            Ok(Part {
                labels: demand.labels(accepted.certificate(), options)?,
                path: candidate.path.clone(),
                accepted,
            })
        });
        let outcome = part.as_ref().map(|part| part.accepted.verified().clone());
        verdicts.push(FileVerdict {
            path: candidate.path,
            outcome: outcome.map_err(Clone::clone),
        });
        parts.extend(part);
    }
    match exit_code(&verdicts) {
        0 => Ok(RefereeReport {
            page: page::page(&parts, against, *reading != GameReading::default()),
            verdicts,
        }),
        _ => Err(verdicts),
    }
}

fn is_html(path: &Path) -> Result<bool, Error> {
    if has_extension(path, &["html", "htm"]) {
        Ok(true)
    } else if has_extension(path, &["md", "markdown"]) || path == "-" {
        Ok(false)
    } else {
        let cause = "a report's name ends in .md or .html; for PDF, print the HTML from a browser";
        Err(Error::in_file(path.display(), cause))
    }
}

impl RefereeReport {
    /// The verdict of each file.
    pub fn verdicts(&self) -> &[FileVerdict] {
        &self.verdicts
    }

    /// The page in Markdown, with its pictures inside.
    pub fn markdown(&self) -> String {
        self.page.markdown()
    }

    /// The page as one HTML file, which needs no other.
    pub fn html(&self) -> String {
        self.page.html()
    }

    /// Fails if [`write`](Self::write) knows no format for this name.
    pub fn can_be_written_as(path: impl AsRef<Path>) -> Result<(), Error> {
        is_html(path.as_ref()).map(drop)
    }

    /// Writes it as `.md` or `.html`, whole or not at all. `-` is Markdown on standard output.
    pub fn write(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        match is_html(path.as_ref())? {
            true => write_file(path, self.html()),
            false => write_file(path, self.markdown()),
        }
    }
}
