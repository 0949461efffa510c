//! Whether a certificate is true. Trusted: this, `spec` and `bin/nashcert-check.rs` are all of
//! `nashcert-check`.

pub mod cost;
mod decode;
pub mod explicit;
mod failure;
pub mod method;
pub mod reduced;
pub mod request;
mod work;

pub use explicit::faces;
pub use {decode::decode, failure::*, reduced::families::Families, work::*};

use crate::spec::*;

/// What the checker has proved.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Verified {
    pub problem_sha256: Bytes,
    pub claims: Vec<Claim>,
    /// Which construction it is, if the certificate has a color circuit.
    pub identity: Option<Identity>,
    /// With the claim `polynomial-families`: the largest degrees and heights found.
    pub families: Option<Families>,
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
    }
}

#[cfg(test)]
#[allow(clippy::too_many_lines)]
mod tests;
