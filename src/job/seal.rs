//! The producer's only way out: a result exists once the checker has accepted it.

use crate::check::Failure;
use crate::check::Settings;
use crate::check::{Verified, verify};
use crate::job::Error;
use crate::spec::{Body, Certificate, Claim};

/// A certificate that the checker has accepted.
#[derive(Clone, Debug)]
pub struct Sealed {
    pub certificate: Certificate,
    pub verified: Verified,
}

pub fn seal(body: Body, claims: Vec<Claim>, settings: Settings) -> Result<Sealed, Failure> {
    let problem_sha256 = body.problem_sha256();
    let certificate = Certificate {
        format: body.format(),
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
