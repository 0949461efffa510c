//! Whether a certificate is true. Trusted: this and `spec` are all of `nashcert-check`.

pub mod cost;
mod decode;
mod explicit;
mod failure;
pub mod gate;
mod method;
pub mod reduced;
mod work;

pub use {decode::decode, failure::*, reduced::families::Families, work::*};

use crate::spec::{Body, Bytes, Certificate, Claim};
use explicit::{audit, equilibrium};
use reduced::{bijection, families, map, reduction, turn_table};

/// What the checker has proved.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Verified {
    pub problem_sha256: Bytes,
    pub claims: Vec<Claim>,
    /// With the claim `polynomial-families`: the largest degrees and heights found.
    pub families: Option<Families>,
}

pub fn verify(certificate: &Certificate, settings: Settings) -> Checked<Verified> {
    let problem_sha256 = certificate.body.problem_sha256();
    let stated = certificate.problem_sha256.to_string();
    same(
        "the problem's SHA-256",
        &stated,
        &problem_sha256.to_string(),
    )?;
    let work = &Work::new(settings);
    let mut families = None;
    let mut claims = match &certificate.body {
        Body::Table(table) => turn_table::verify(table)?,
        Body::Reduce(reduction) => reduction::verify(reduction, work)?,
        Body::Map(reduction) => map::verify(reduction, work)?,
        Body::Prove(all) => bijection::verify_all_instances(all, work)?,
        Body::Solve(solution) => equilibrium::verify(solution, work)?,
        Body::Audit(audit) => audit::verify(audit, work)?,
    };
    if let Body::Map(reduction) = &certificate.body
        && certificate.claims.contains(&Claim::PolynomialFamilies)
    {
        families = Some(families::verify(reduction, work)?);
        claims.push(Claim::PolynomialFamilies);
    }
    same("the list of claims", &certificate.claims, &claims)?;
    Ok(Verified {
        problem_sha256,
        claims,
        families,
    })
}

#[cfg(test)]
mod tests;
