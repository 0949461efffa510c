//! What the tests share: sealing a forgery, and saying how it must be refused.

pub mod brute_force;
pub mod fixtures;
pub mod refuter;
pub mod tiny;
pub mod trees;

use std::fmt::Debug;

pub use crate::certificate::*;
pub use crate::construction::*;
pub use crate::limits::within;
pub use crate::{Checked, Failure, Rejection, Settings, Verified, Work, decode, limits};

pub fn budget(max_work: u64) -> Settings {
    Settings {
        threads: 1,
        max_work,
        ..Settings::default()
    }
}

pub fn work() -> Work {
    Work::new(budget(limits::DEFAULT_WORK))
}

pub fn verify(certificate: &Certificate) -> Checked<Verified> {
    crate::verify(certificate, budget(limits::DEFAULT_WORK))
}

/// A kind of certificate. Sealing gives it the right hash, so that only mathematics can refuse it.
pub trait Kind: Clone {
    fn body_and_claims(self) -> (Body, Vec<Claim>);

    fn sealed(&self) -> Certificate {
        let (body, claims) = self.clone().body_and_claims();
        Certificate {
            format: body.format(),
            problem_sha256: body.problem_sha256(),
            claims,
            body,
        }
    }

    fn check(&self) -> Checked<Vec<Claim>> {
        verify(&self.sealed()).map(|verified| verified.claims)
    }

    fn with(&self, change: impl FnOnce(&mut Self)) -> Self {
        let mut changed = self.clone();
        change(&mut changed);
        changed
    }

    fn forged(&self, change: impl FnOnce(&mut Self)) -> Checked<Vec<Claim>> {
        self.with(change).check()
    }
}

pub fn claims_with_bijection() -> Vec<Claim> {
    [&Claim::OF_A_REDUCTION[..], &[Claim::Bijection]].concat()
}

impl Kind for Table {
    fn body_and_claims(self) -> (Body, Vec<Claim>) {
        (Body::Table(self), vec![Claim::TurnTable])
    }
}

impl Kind for Reduction {
    fn body_and_claims(self) -> (Body, Vec<Claim>) {
        let mut claims = Claim::OF_A_REDUCTION.to_vec();
        claims.extend((!self.proofs.is_empty()).then_some(Claim::Bijection));
        (Body::Reduce(self), claims)
    }
}

impl Kind for Build {
    fn body_and_claims(self) -> (Body, Vec<Claim>) {
        let unlisted = if self.equilibria.is_empty() { 2 } else { 0 };
        (
            Body::Build(self),
            Claim::OF_A_REDUCTION[unlisted..].to_vec(),
        )
    }
}

impl Kind for MapBuild {
    fn body_and_claims(self) -> (Body, Vec<Claim>) {
        (Body::BuildMap(self), Claim::OF_A_REDUCTION[2..].to_vec())
    }
}

impl Kind for TheoremReduction {
    fn body_and_claims(self) -> (Body, Vec<Claim>) {
        let claims = [claims_with_bijection(), vec![Claim::Correspondence]].concat();
        (Body::ReduceByTheorem(self), claims)
    }
}

impl Kind for MapReduction {
    fn body_and_claims(self) -> (Body, Vec<Claim>) {
        (Body::Map(self), claims_with_bijection())
    }
}

impl Kind for AllInstances {
    fn body_and_claims(self) -> (Body, Vec<Claim>) {
        (Body::Prove(self), vec![Claim::AllInstances])
    }
}

impl Kind for Solution {
    fn body_and_claims(self) -> (Body, Vec<Claim>) {
        let regular = matches!(self.regularity, Regularity::Regular { .. });
        (
            Body::Solve(self),
            vec![if regular {
                Claim::PositiveIndex
            } else {
                Claim::Nonregular
            }],
        )
    }
}

impl Kind for Audit {
    fn body_and_claims(self) -> (Body, Vec<Claim>) {
        let last = if self.witness.is_some() {
            Claim::Degenerate
        } else {
            Claim::Nondegenerate
        };
        (
            Body::Audit(self),
            vec![Claim::Complete, Claim::Indices, last],
        )
    }
}

#[track_caller]
fn failure<T: Debug>(outcome: Checked<T>, code: u8) -> Failure {
    let failure = outcome.expect_err("it must be refused");
    assert_eq!(failure.exit_code(), code, "{failure}");
    failure
}

#[track_caller]
pub fn rejected<T: Debug>(outcome: Checked<T>, expected: Rejection) {
    assert_eq!(failure(outcome, 1), Failure::Rejected(expected));
}

#[track_caller]
pub fn ill_formed<T: Debug>(outcome: Checked<T>, expected: &'static str) {
    rejected(outcome, Rejection::Shape(expected));
}

#[track_caller]
pub fn mismatch<T: Debug>(outcome: Checked<T>, expected: &str) {
    match failure(outcome, 1) {
        Failure::Rejected(Rejection::Mismatch { what, .. }) => assert_eq!(what, expected),
        other => panic!("refused for another reason: {other}"),
    }
}

#[track_caller]
pub fn bad_proof<T: Debug>(outcome: Checked<T>, expected: &str) {
    match failure(outcome, 1) {
        Failure::Rejected(Rejection::Proof { formula, .. }) => assert_eq!(formula, expected),
        other => panic!("refused for another reason: {other}"),
    }
}

#[track_caller]
pub fn unreadable<T: Debug>(outcome: Checked<T>, cause: &str) {
    let message = failure(outcome, 2).to_string();
    assert!(message.contains(cause), "{message}");
}

#[track_caller]
pub fn over_limit<T: Debug>(outcome: Checked<T>, cause: &str) {
    let message = failure(outcome, 3).to_string();
    assert!(message.contains(cause), "{message}");
}

pub fn number(text: &str) -> Number {
    Number::try_from(text).unwrap()
}

/// Numbers with spaces between them.
pub fn numbers(text: &str) -> Vec<Number> {
    text.split_whitespace().map(number).collect()
}

/// Rows with semicolons between them.
pub fn matrix(text: &str) -> Vec<Vec<Number>> {
    text.split_terminator(';').map(numbers).collect()
}

pub fn game(a: &str, b: &str) -> Game {
    Game {
        a: matrix(a),
        b: matrix(b),
    }
}

pub fn profile(row: &str, column: &str, payoffs: &str) -> Profile {
    let payoffs = numbers(payoffs).try_into().unwrap();
    Profile {
        row: numbers(row),
        column: numbers(column),
        payoffs,
    }
}

/// A seeded linear congruential generator: the same cases on every run.
pub struct Random(pub u64);

impl Random {
    /// An integer from −`size` to `size`.
    pub fn up_to(&mut self, size: i64) -> i64 {
        self.0 = self
            .0
            .wrapping_mul(6364136223846793005)
            .wrapping_add(1442695040888963407);
        i64::try_from((self.0 ^ (self.0 >> 32)) >> 1).unwrap() % (2 * size + 1) - size
    }

    pub fn matrix(&mut self, rows: usize, columns: usize, size: i64) -> Vec<Vec<i64>> {
        (0..rows)
            .map(|_| (0..columns).map(|_| self.up_to(size)).collect())
            .collect()
    }
}
