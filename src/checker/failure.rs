//! Every way in which a check can fail.

use std::fmt::Debug;

use crate::certificate::{Basis, Claim, Number};
use crate::construction::Endpoint;
use crate::limits::OverLimit;

pub type Checked<T = ()> = Result<T, Failure>;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Failure {
    #[error(transparent)]
    Rejected(#[from] Rejection),
    #[error("{0}")]
    Unreadable(String),
    #[error("{0}")]
    OverLimit(String),
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Rejection {
    #[error("{what} is given as {claimed:.200}, but is {found:.200}")]
    Mismatch {
        what: &'static str,
        claimed: String,
        found: String,
    },
    #[error("ill-formed: {0}")]
    Shape(&'static str),
    #[error("the {0} are repeated or out of order")]
    Order(&'static str),
    #[error("it does not prove the required claim {}", .0.name())]
    ClaimAbsent(Claim),
    #[error("it is about another problem than the one given")]
    OtherProblem,
    #[error("its color circuit is not the one that the paper's tables give")]
    OtherColoring,
    #[error("it has no color circuit, and so not the paper's")]
    NoColoring,
    #[error("its width is {found}, and not the required {asked}")]
    OtherWidth { asked: usize, found: usize },
    #[error("it is not about Sink-of-Line instances, and so has no width")]
    NoWidth,
    #[error("it is about another reduced game: the instance, color circuit or thresholds differ")]
    OtherGame,
    #[error("it is not about the reduced game of an instance")]
    NoReducedGame,
    #[error("turn {turn} has a fully colored tetrahedron in the cube at {corner:?}")]
    FullyColored { turn: usize, corner: [i32; 3] },
    #[error("turn {turn} has the wrong color on its rim, at {point:?}")]
    BrokenRim { turn: usize, point: [i32; 3] },
    #[error("the instance does not have P(0) = 0, S(0) ≠ 0 and P(S(0)) = 0")]
    NotNormalized,
    #[error("vertex {} is not a {}", .0, .1.name())]
    NotEndpoint(Number, Endpoint),
    #[error("a listed point is not a fixed point")]
    NotFixed,
    #[error("gate {0} ties at a listed fixed point")]
    GateTies(usize),
    #[error("a listed fixed point is singular")]
    SingularFixedPoint,
    #[error("gate {0} reads itself, a later gate or an output")]
    NotTriangular(usize),
    #[error("the outputs are not anchored")]
    NotAnchored,
    #[error("κ is too small for the root bound")]
    RootBound,
    #[error("an endpoint's vertices are not a Kuhn simplex")]
    NotKuhnChain,
    #[error("the proof of formula {formula}, step {step}: {fault}")]
    Proof {
        formula: &'static str,
        step: usize,
        fault: &'static str,
    },
    #[error("a mixed strategy of player {0} is not a probability vector of the right length")]
    NotDistribution(usize),
    #[error("player {player} plays strategy {strategy}, which is no best response")]
    NotBestResponse { player: usize, strategy: usize },
    #[error(
        "player {0}'s probabilities at information set {1} are negative, or do not add up to 1"
    )]
    NotBehavior(usize, usize),
    #[error("player {0} gets to information set {1} and plays action {2}, which is not a best one")]
    NotBestAction(usize, usize, usize),
    #[error("under player {0}'s beliefs at information set {1}, action {2} is not a best one")]
    NotRational(usize, usize, usize),
    #[error("the equilibrium is regular of index −1")]
    NegativeIndex,
    #[error("the origin is not among the bases")]
    NoOrigin,
    #[error("basis {0} is singular")]
    SingularBasis(Basis),
    #[error("basis {0} is not lexicographically feasible")]
    InfeasibleBasis(Basis),
    #[error("the edge {0} does not lie in exactly two listed bases")]
    OpenEdge(Basis),
    #[error("the list of equilibria is not the one that the bases give")]
    OtherEquilibria,
    #[error("the witness has no more best responses than its support has strategies")]
    NoExcess,
    #[error("G(ε) is degenerate")]
    DegeneratePerturbation,
    #[error("the map has a fixed point that is not listed, or not strict")]
    HiddenFixedPoint,
    #[error("a polynomial of the {0} family breaks Lemma 6.6")]
    Polynomial(&'static str),
    #[error(transparent)]
    Faces(super::faces::FaceFault),
}

impl From<OverLimit> for Failure {
    fn from(over: OverLimit) -> Self {
        Self::OverLimit(over.to_string())
    }
}

impl From<std::io::Error> for Failure {
    fn from(error: std::io::Error) -> Self {
        match error.kind() {
            std::io::ErrorKind::OutOfMemory => {
                Self::OverLimit("the file does not fit in memory".to_owned())
            }
            _ => Self::Unreadable(error.to_string()),
        }
    }
}

impl Failure {
    pub fn exit_code(&self) -> u8 {
        match self {
            Self::Rejected(_) => 1,
            Self::Unreadable(_) => 2,
            Self::OverLimit(_) => 3,
        }
    }

    /// The verdict's first word.
    pub fn word(&self) -> &'static str {
        match self {
            Self::Rejected(_) => "rejected",
            Self::Unreadable(_) => "unreadable",
            Self::OverLimit(_) => "over-limit",
        }
    }
}

pub fn require(condition: bool, otherwise: Rejection) -> Checked {
    if condition {
        Ok(())
    } else {
        Err(otherwise.into())
    }
}

/// What the certificate claims must be what the checker found.
pub fn same<T: PartialEq + Debug>(what: &'static str, claimed: &T, found: &T) -> Checked {
    if claimed == found {
        return Ok(());
    }
    let (claimed, found) = (format!("{claimed:?}"), format!("{found:?}"));
    Err(Rejection::Mismatch {
        what,
        claimed,
        found,
    }
    .into())
}

pub fn increasing<T: Ord>(what: &'static str, items: &[T]) -> Checked {
    require(items.is_sorted_by(|a, b| a < b), Rejection::Order(what))
}
