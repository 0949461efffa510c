//! The producer's only way out: a result exists once the checker has accepted it.

use std::marker::PhantomData;
use std::sync::Arc;

use nashcert_checker::certificate::{Body, Certificate, Claim};
use nashcert_checker::{Failure, Settings, Verified, verify};

use super::Error;

/// A certificate of any kind that the checker has accepted. Only [`Accepted::of`] makes one.
#[derive(Clone, Debug)]
pub struct Accepted {
    certificate: Arc<Certificate>,
    verified: Verified,
}

/// An accepted certificate whose kind is known.
#[derive(Clone, Debug)]
pub struct Sealed<K> {
    accepted: Accepted,
    kind: PhantomData<K>,
}

/// The content of one kind of certificate.
pub trait Kind: Sized {
    fn into_body(self) -> Body;
    fn in_body(body: &Body) -> Option<&Self>;
}

/// Makes the certificate, and hands it to the checker.
pub fn seal<K: Kind>(
    content: K,
    claims: Vec<Claim>,
    settings: Settings,
) -> Result<Sealed<K>, Failure> {
    let body = content.into_body();
    let certificate = Certificate {
        format: body.format(),
        problem_sha256: body.problem_sha256(),
        claims,
        body,
    };
    let accepted = Accepted::of(Arc::new(certificate), settings)?;
    Ok(Sealed {
        accepted,
        kind: PhantomData,
    })
}

impl Accepted {
    pub fn of(certificate: Arc<Certificate>, settings: Settings) -> Result<Self, Failure> {
        let verified = verify(&certificate, settings)?;
        Ok(Self {
            certificate,
            verified,
        })
    }

    pub fn certificate(&self) -> &Arc<Certificate> {
        &self.certificate
    }

    pub fn verified(&self) -> &Verified {
        &self.verified
    }
}

impl<K: Kind> Sealed<K> {
    pub fn body(&self) -> &K {
        K::in_body(&self.accepted.certificate.body).expect("a seal is made for its own kind only")
    }

    pub fn accepted(&self) -> &Accepted {
        &self.accepted
    }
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
