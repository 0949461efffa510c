//! One file for each job, with its request and its results; and the two tables that list them.
//!
//! The command line, the gate's manifest and Python all make a [`Request`], and run it.

mod audit;
mod best;
mod build;
mod common;
mod decode;
mod equilibria;
mod errands;
mod inspect;
mod line;
mod perturb;
mod pivot;
mod prove;
mod reduce;
mod solve;
mod symmetric;
mod table;
mod trees;
mod verify;

use clap::Subcommand;
pub use common::*;
pub use errands::run_errand;
use nashcert_checker::certificate::{self as stored, Body};
pub use symmetric::*;
pub use trees::*;

use crate::job::{Error, Kind};

macro_rules! jobs {
    ($($variant:ident($file:ident::$request:ident),)*) => {
        $(pub use $file::*;)*

        /// The request of any job.
        #[derive(Clone, Debug, Subcommand)]
        #[allow(missing_docs, reason = "the command line shows each request's own comment")]
        pub enum Request {
            $($variant($request),)*
        }

        impl Request {
            /// The request of the job with this command's name.
            pub fn from_keywords(command: &str, keywords: &Keywords) -> Result<Self, Error> {
                match command {
                    $(stringify!($file) => from_keywords(keywords).map(Self::$variant),)*
                    _ => Err(Error::Usage(format!("`{command}` is no job"))),
                }
            }

            /// What it asks for.
            pub fn job(&mut self) -> &mut dyn Job {
                match self {
                    $(Self::$variant(request) => request,)*
                }
            }
        }
    };
}

// In the order of `nashcert --help`.
jobs! {
    Table(table::TableRequest),
    Build(build::BuildRequest),
    Reduce(reduce::ReduceRequest),
    Pivot(pivot::PivotRequest),
    Inspect(inspect::InspectRequest),
    Decode(decode::DecodeRequest),
    Prove(prove::ProveRequest),
    Solve(solve::SolveRequest),
    Equilibria(equilibria::EquilibriaRequest),
    Best(best::BestRequest),
    Audit(audit::AuditRequest),
    Verify(verify::VerifyRequest),
    Line(line::LineRequest),
    Perturb(perturb::PerturbRequest),
}

macro_rules! kinds {
    ($($variant:ident($content:ty),)*) => {
        $(impl Kind for $content {
            fn into_body(self) -> Body {
                Body::$variant(self)
            }

            fn in_body(body: &Body) -> Option<&Self> {
                if let Body::$variant(content) = body { Some(content) } else { None }
            }
        })*

        /// What `show`, `report` and the gate say of a certificate.
        pub(crate) fn presented(body: &Body) -> &dyn Presented {
            match body {
                $(Body::$variant(content) => content,)*
            }
        }
    };
}

kinds! {
    Table(stored::Table),
    Reduce(stored::Reduction),
    Map(stored::MapReduction),
    Prove(stored::AllInstances),
    Solve(stored::Solution),
    Audit(stored::Audit),
    Build(stored::Build),
    BuildMap(stored::MapBuild),
    ReduceByTheorem(stored::TheoremReduction),
    Equilibria(stored::Equilibria),
    Pure(stored::Pure),
    Verify(stored::Verification),
    SolveTree(stored::TreeSolution),
    VerifyTree(stored::TreeVerification),
    TreeEquilibria(stored::TreeEquilibria),
    SequentialEquilibria(stored::SequentialEquilibria),
    Best(stored::Best),
    SolveSymmetric(stored::SymmetricSolution),
    SymmetricEquilibria(stored::SymmetricEquilibria),
}
