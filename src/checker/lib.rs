//! The checker of nashcert: all the code that exit 0 rests on, and nothing else.
//!
//! Start here. [`decode`] turns bytes into a [`Certificate`], and [`verify`] decides whether its
//! [claims](Claim) are true. `proved_claims`, below, leads from each kind of certificate to its
//! conditions, which `SPEC.md` states in words.
//!
//! | Module | Holds |
//! |---|---|
//! | [`certificate`] | What a certificate holds, and its bytes |
//! | [`construction`] | The circuits, gates and formulas that a certificate stands for |
//! | [`reduced`] | The conditions on the paper's reduction |
//! | [`explicit`] | The conditions on a game that is written out |
//! | [`trees`] | The conditions on a game tree |
//! | [`exact`] | The methods that both use: elimination, vertices, SAT proofs |
//! | [`limits`], [`cost`] | When a check is refused without a verdict |
//! | [`request`] | From paths and options to verdicts and an exit code |
//!
//! These names serve the package `nashcert`, and may change with any release of it.

#![forbid(unsafe_code, clippy::float_arithmetic, clippy::disallowed_types)]
#![forbid(
    clippy::cast_possible_truncation,
    clippy::cast_possible_wrap,
    clippy::cast_sign_loss
)]
#![deny(clippy::too_many_lines)]

pub mod certificate;
pub mod construction;
pub mod cost;
mod decode;
pub mod exact;
pub mod explicit;
mod failure;
pub mod limits;
pub mod reduced;
pub mod request;
pub mod trees;
mod work;

pub use decode::{decode, decode_file};
pub use explicit::faces;
pub use failure::{Checked, Failure, Rejection, increasing, require, same};
pub use reduced::families::Families;
pub use work::{Memory, Settings, Work, usable_threads};

use crate::certificate::{Body, Bytes, Certificate, Claim, Identity};

/// What the checker has proved.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Verified {
    pub problem_sha256: Bytes,
    pub claims: Vec<Claim>,
    /// Which construction it is, if the certificate has a color circuit.
    pub identity: Option<Identity>,
    /// With the claim `polynomial-families`: the largest degrees and heights found.
    pub families: Option<Families>,
    /// With the claim `optimal`: by what, and at which end.
    pub sought: Option<String>,
}

/// SPEC.md, the opening: when a certificate is verified.
pub fn verify(certificate: &Certificate, settings: Settings) -> Checked<Verified> {
    let Certificate {
        body,
        claims: listed,
        ..
    } = certificate;
    let problem_sha256 = body.problem_sha256();
    let stated = certificate.problem_sha256.to_string();
    same(
        "the problem's SHA-256",
        &stated,
        &problem_sha256.to_string(),
    )?;
    let work = &Work::new(settings);
    let mut claims = proved_claims(body, listed, work)?;
    let mut families = None;
    if let Body::Map(reduction) = body
        && listed.contains(&Claim::PolynomialFamilies)
    {
        families = Some(reduced::families::verify(reduction, work)?);
        claims.push(Claim::PolynomialFamilies);
    }
    same("the list of claims", listed, &claims)?;
    Ok(Verified {
        problem_sha256,
        claims,
        identity: body.identity(),
        families,
        sought: match body {
            Body::Best(best) => Some(best.sought()),
            _ => None,
        },
    })
}

/// Checks every condition of this kind, and returns the claims that they prove.
fn proved_claims(body: &Body, listed: &[Claim], work: &Work) -> Checked<Vec<Claim>> {
    match body {
        Body::Table(table) => reduced::turn_table::verify(table),
        Body::Reduce(reduction) => reduced::kinds::reduce(reduction, work),
        Body::Map(reduction) => reduced::map::verify(reduction, work),
        Body::Prove(all) => reduced::kinds::prove(all, work),
        Body::Solve(solution) => explicit::equilibrium::verify(solution, work),
        Body::Verify(given) => explicit::equilibrium::verify_any_index(given, work),
        Body::Audit(audit) => explicit::audit::verify(audit, work),
        Body::Build(build) => reduced::kinds::build(build, listed, work),
        Body::BuildMap(build) => reduced::kinds::build_map(build, work),
        Body::ReduceByTheorem(reduction) => reduced::kinds::reduce_by_theorem(reduction, work),
        Body::Equilibria(equilibria) => faces::verify(equilibria, work),
        Body::Pure(pure) => faces::pure::verify(pure, work),
        Body::SolveTree(solution) => trees::kinds::solve(solution, work),
        Body::VerifyTree(given) => trees::kinds::verify(given, work),
        Body::TreeEquilibria(all) => trees::equilibria::nash(all, work),
        Body::SequentialEquilibria(all) => trees::equilibria::all_sequential(all, work),
        Body::Best(best) => faces::best::verify(best, work),
        Body::SolveSymmetric(solution) => faces::symmetric::solution(solution, work),
        Body::SymmetricEquilibria(all) => faces::symmetric::all(all, work),
    }
}

#[cfg(test)]
#[allow(clippy::too_many_lines)]
mod tests;
