//! The producer's only way out: a result exists once the checker has accepted it.

use crate::check::failure::Failure;
use crate::check::work::Settings;
use crate::check::{Verified, verify};
use crate::error::Error;
use crate::spec::certificate::{Body, Certificate, Claim};
use crate::spec::encoding::FORMAT;

/// A certificate that the checker has accepted.
#[derive(Clone, Debug)]
pub struct Sealed {
    pub certificate: Certificate,
    pub verified: Verified,
}

pub fn seal(body: Body, claims: Vec<Claim>, settings: Settings) -> Result<Sealed, Failure> {
    let problem_sha256 = body.problem_sha256();
    let certificate = Certificate {
        format: FORMAT,
        problem_sha256,
        claims,
        body,
    };
    let verified = verify(&certificate, settings)?;
    Ok(Sealed {
        certificate,
        verified,
    })
}

impl From<Failure> for Error {
    fn from(failure: Failure) -> Self {
        match failure {
            Failure::OverLimit(cause) => Self::OverLimit(cause),
            Failure::Unreadable(cause) => Self::Usage(cause),
            Failure::Rejected(cause) => Self::Refuted(format!("the checker refused: {cause}")),
        }
    }
}
