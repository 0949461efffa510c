//! What a user asks of a certificate, beyond its being true.

use crate::certificate::{Bytes, Certificate, Claim};
use crate::construction::Coloring;
use crate::{Checked, Rejection, Settings, Verified, require, verify};

const PAPER_COLORING: &str = "paper-coloring";

/// What `--require` can name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Requirement {
    Claim(Claim),
    /// No certificate lists this. It is a fact that the checker finds.
    PaperColoring,
}

#[derive(Clone, Debug, Default)]
pub struct Demand {
    pub requirements: Vec<Requirement>,
    pub problem_sha256: Option<Bytes>,
    pub bits: Option<usize>,
    pub game_sha256: Option<Bytes>,
}

impl Requirement {
    pub fn named(name: &str) -> Result<Self, String> {
        if name == PAPER_COLORING {
            return Ok(Self::PaperColoring);
        }
        let unknown = |cause| format!("{cause}, `{PAPER_COLORING}`");
        Claim::named(name).map(Self::Claim).map_err(unknown)
    }

    pub fn is_met_by(self, verified: &Verified) -> Checked {
        match self {
            Self::Claim(claim) => require(proves(verified, claim), Rejection::ClaimAbsent(claim)),
            Self::PaperColoring => {
                let identity = verified.identity.as_ref().ok_or(Rejection::NoColoring)?;
                require(
                    identity.coloring == Coloring::Paper,
                    Rejection::OtherColoring,
                )
            }
        }
    }
}

/// SPEC.md §5: for an instance, `bijection` says all that `correspondence` does.
fn proves(verified: &Verified, claim: Claim) -> bool {
    let lists = |claim| verified.claims.contains(&claim);
    let is_of_an_instance = verified.identity.is_some();
    lists(claim) || (claim == Claim::Correspondence && is_of_an_instance && lists(Claim::Bijection))
}

impl Demand {
    /// Verifies a certificate, and that it answers this demand.
    pub fn admit(&self, certificate: &Certificate, settings: Settings) -> Checked<Verified> {
        let verified = verify(certificate, settings)?;
        if let Some(hash) = &self.problem_sha256 {
            require(*hash == verified.problem_sha256, Rejection::OtherProblem)?;
        }
        for requirement in &self.requirements {
            requirement.is_met_by(&verified)?;
        }
        let identity = verified.identity.as_ref();
        if let Some(asked) = self.bits {
            let found = identity.ok_or(Rejection::NoWidth)?.bits;
            require(found == asked, Rejection::OtherWidth { asked, found })?;
        }
        if let Some(asked) = &self.game_sha256 {
            let found = identity.and_then(|identity| identity.game_sha256.as_ref());
            require(
                found.ok_or(Rejection::NoReducedGame)? == asked,
                Rejection::OtherGame,
            )?;
        }
        Ok(verified)
    }
}

/// A SHA-256 as users write it.
pub fn parse_sha256(text: &str) -> Option<Bytes> {
    Bytes::from_hex(text).filter(|hash| hash.0.len() == 32)
}
