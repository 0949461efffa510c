//! `prove`: the classification of fully colored simplices, for every instance of one width.

use clap::Args;
use nashcert_checker::Verified;
use nashcert_checker::certificate::{AllInstances, Claim, Problem};
use nashcert_checker::limits::{self, within};
use serde::{Deserialize, Serialize};

use super::common::{
    Answer, Answered, CertificateOutput, Claims, Colored, Input, Job, Options, Presented,
    ProofOptions, Status, TablesInput, Wanted, concluded, note_on_tables, proved, tables_or_papers,
};
use crate::files::Names;
use crate::job::Error;
use crate::problems::Files;
use crate::reduction::{self, color_circuit};
use crate::render::page::claims::{Account, FORMULAS_SAY_IT, checked};
use crate::render::page::{Page, reduced};
use crate::render::{Style, reductions};

/// Prove the classification of fully colored simplices for every instance of N bits
#[derive(Args, Clone, Debug, Default, Deserialize)]
#[command(after_help = "Example:\n  nashcert prove --bits 2 -o all-2.cert")]
#[serde(default)]
pub struct ProveRequest {
    /// The width of the instances
    #[arg(long, value_name = "N")]
    pub bits: usize,
    /// The turn tables.
    #[command(flatten)]
    #[serde(flatten)]
    pub tables: TablesInput,
    /// Where the certificate goes.
    #[command(flatten)]
    #[serde(flatten)]
    pub certificate: CertificateOutput,
    /// Where formulas and proofs go and come from.
    #[command(flatten)]
    #[serde(flatten)]
    pub proof: ProofOptions,
}

/// Proves by SAT that, for every instance of this width, the fully colored simplices are just the
/// endpoints' own.
///
/// ```
/// assert_eq!(nashcert::prove(1, &Default::default())?.formulas, 8);
/// # Ok::<(), nashcert::Error>(())
/// ```
pub fn prove(bits: usize, options: &Options) -> Result<Classification, Error> {
    let mut request = ProveRequest {
        bits,
        ..Default::default()
    };
    request.perform(options)?.into_shape()
}

impl Job for ProveRequest {
    fn input(&mut self) -> &mut dyn Input {
        &mut self.tables
    }

    fn files(&self) -> Files {
        self.proof.add_files(self.certificate.files())
    }

    fn run(&self, options: &Options) -> Answered {
        let given = self.tables.read()?;
        let tables = tables_or_papers(given.as_ref());
        let outcome = reduction::prove(self.bits, &tables, &self.proof.job(options)?)?;
        concluded(outcome, |sealed| {
            note_on_tables(given.as_ref(), options)?;
            Ok(proved(&sealed, Names::default()))
        })
    }

    fn wanted(&self, _: &Options) -> Result<Wanted<'_>, Error> {
        let bits = self.bits;
        if bits == 0 {
            return Err(Error::Usage("--bits must be at least 1".to_owned()));
        }
        within("bits of a proof", bits, limits::PROOF_BITS)?;
        let circuit = &color_circuit(bits, &tables_or_papers(self.tables.read()?.as_ref()));
        Ok(Wanted::new("prove", Problem::Coloring { bits, circuit }))
    }
}

/// The result of `prove`: what holds for every instance of one width.
#[derive(Clone, Debug, Serialize)]
pub struct Classification {
    /// The number of bits in a vertex.
    pub bits: usize,
    /// The number of coordinates.
    pub dimension: usize,
    /// The number of formulas that were refuted.
    pub formulas: usize,
    /// The size of their proofs.
    pub proof_bytes: usize,
    /// Its color circuit.
    #[serde(flatten)]
    pub colored: Option<Colored>,
    /// What is proved.
    #[serde(flatten)]
    pub proof: Claims,
}

impl Answer for Classification {
    fn text(&self, _: Style) -> String {
        reductions::all_instances(self.proof.body()) + Colored::remark(self.colored.as_ref())
    }

    fn status(&self) -> Status<'_> {
        self.proof.status()
    }
}

impl Presented for AllInstances {
    fn maker(&self) -> &'static str {
        "prove"
    }

    fn answer(&self, proof: Claims, _: Names) -> Box<dyn Answer> {
        Box::new(Classification {
            bits: self.bits,
            dimension: self.color_circuit.outputs.len().saturating_sub(1),
            formulas: self.proofs.len(),
            proof_bytes: self.proofs.iter().map(|proof| proof.0.len()).sum(),
            colored: proof.colored(),
            proof,
        })
    }

    fn accounts(&self) -> Vec<Account> {
        vec![ALL_INSTANCES]
    }

    fn left_open(&self, _: &Verified) -> Vec<&'static str> {
        vec!["Anything about other widths, by this certificate."]
    }

    fn values(&self, page: &mut Page, _: &Verified) {
        reduced::proofs(page, &self.proofs);
    }

    fn lean_checks_it(&self, is_papers: bool) -> bool {
        is_papers
    }
}

const ALL_INSTANCES: Account = checked(
    Claim::AllInstances,
    "For every instance of this width, each grid point has one color, the boundary rule holds, and \
     the simplices with all colors are exactly the endpoints' own: of sign +1 at a sink, and −1 at a \
     source. This is Proposition 4.10, at this width.",
    "every step of the refutations of formulas 1 to 3, in which the instance's circuits are left \
     open; and the signs of the endpoints' simplices.",
)
.trusted(FORMULAS_SAY_IT);
