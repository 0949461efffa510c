//! The command `build`.

use std::path::PathBuf;

use clap::Args;

use super::Run;
use super::shared::{CertificateOutput, ConstructionOptions};
use crate::{Built, Error, Files, Vertex};

#[derive(Args)]
pub struct Build {
    /// An instance (AIGER, or a CSV table), a map (.map), or a certificate of either
    #[arg(value_name = "INSTANCE|MAP|CERT")]
    pub input: PathBuf,
    /// A sink or a source that you know: certify its equilibrium; may be repeated
    #[arg(long, value_name = "V", value_parser = vertex)]
    pub endpoint: Vec<Vertex>,
    #[command(flatten)]
    pub output: CertificateOutput,
    #[command(flatten)]
    pub construction: ConstructionOptions,
    /// Write M.mtx, b.mtx, S.mtx and each equilibrium's support-K.txt
    #[arg(long, value_name = "DIR")]
    pub export_lcp: Option<PathBuf>,
}

pub fn vertex(text: &str) -> Result<Vertex, &'static str> {
    let (digits, radix) = match text.split_at_checked(2) {
        Some(("0x", digits)) => (digits, 16),
        Some(("0b", digits)) => (digits, 2),
        _ => (text, 10),
    };
    Vertex::parse_bytes(digits.as_bytes(), radix)
        .ok_or("expected a vertex, such as 15, 0xf or 0b1111")
}

pub fn build(arguments: &Build, mut run: Run) -> Result<u8, Error> {
    let Build {
        input,
        endpoint,
        output,
        construction,
        export_lcp,
    } = arguments;
    let outputs = Files::default()
        .writes(&output.path)
        .exports_lcp(export_lcp.as_ref());
    match construction
        .read(input, outputs, &mut run)?
        .build(endpoint, &run.options)?
    {
        Built::Instance(game) => {
            export_lcp
                .iter()
                .try_for_each(|folder| game.export_lcp(folder))?;
            run.proved(&game, &output.path)
        }
        Built::Map(game) => {
            export_lcp
                .iter()
                .try_for_each(|folder| game.export_lcp(folder))?;
            run.proved(&game, &output.path)
        }
    }
}
