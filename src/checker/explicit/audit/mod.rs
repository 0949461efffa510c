//! SPEC.md §8: the certificate of `audit`, with one file for each of its claims.

mod complete;
mod degeneracy;
mod indices;
mod polytopes;

use super::shape;
use crate::certificate::{Audit, Claim};
use crate::limits::within;
use crate::{Checked, Work, limits};

pub fn verify(audit: &Audit, work: &Work) -> Checked<Vec<Claim>> {
    shape::game(&audit.game)?;
    let labels: usize = audit.game.size().iter().sum();
    within("strategies in an audit", labels, limits::AUDIT_LABELS)?;
    let polytopes = polytopes::all_bases_are_listed(audit, work)?;
    let pairs = complete::verify(audit, &polytopes, work)?;
    indices::verify(audit, &polytopes, &pairs, work)?;
    let degeneracy = degeneracy::verify(audit, &polytopes, work)?;
    Ok(vec![Claim::Complete, Claim::Indices, degeneracy])
}
