//! What the results of all jobs have in common.

use std::any::{Any, type_name};
use std::fmt::Debug;
use std::sync::Arc;

use nashcert_checker::Verified;
use nashcert_checker::certificate::{Bytes, Claim, Identity, Number, Rational};
use nashcert_checker::construction::Coloring;
use num_bigint::BigUint;
use serde::Serialize;
use serde_json::Value;

use crate::job::{Accepted, Error, Kind};
use crate::problems::Certificate;
use crate::render::Style;
use crate::render::table::ResultTable;

/// A whole number that can be large, and so is a string in JSON.
pub type Integer = Number;

pub fn integer(number: &BigUint) -> Integer {
    Rational::from_integer(number.clone().into()).into()
}

/// The fields of a result, which are what `--json` prints and Python's attributes.
pub trait Fields {
    /// One line of JSON, in a tenth of the memory that [`json`](Self::json) takes.
    fn json_text(&self) -> String;

    /// Rationals are strings in it.
    fn json(&self) -> Value;

    /// The name of the result's type, which its class in Python has too.
    fn shape(&self) -> &'static str;
}

const STRING_KEYS: &str = "a result has only strings as keys";

impl<T: Serialize> Fields for T {
    fn json_text(&self) -> String {
        serde_json::to_string(self).expect(STRING_KEYS)
    }

    fn json(&self) -> Value {
        serde_json::to_value(self).expect(STRING_KEYS)
    }

    fn shape(&self) -> &'static str {
        type_name::<T>().rsplit("::").next().unwrap_or_default()
    }
}

/// One shape of a job's result.
pub trait Answer: Fields + Any + Debug + Send + Sync {
    /// What the command line prints, without the verdict's line.
    fn text(&self, style: Style) -> String;

    /// What it comes to.
    fn status(&self) -> Status<'_>;

    /// What the checker has accepted, if a limit has ended the search.
    fn proved_so_far(&self) -> &'static str {
        "that each listed profile is an equilibrium"
    }

    /// Its picture, if a result of this shape has one. One that is too large to draw is an error.
    fn svg(&self) -> Result<Option<String>, Error> {
        Ok(None)
    }

    /// Its table, if a result of this shape has one.
    fn table(&self, _: Style) -> Option<ResultTable> {
        None
    }

    /// Its certificate, if the checker has accepted one.
    fn certificate(&self) -> Option<Certificate> {
        match self.status() {
            Status::Proved(claims) => Some(claims.certificate.clone()),
            _ => None,
        }
    }
}

/// How a job ends.
pub type Answered = Result<Box<dyn Answer>, Error>;

/// What a result comes to.
#[derive(Clone, Copy, Debug)]
pub enum Status<'a> {
    /// The job is done, and gives no verdict.
    Done,
    /// The checker has accepted these claims.
    Proved(&'a Claims),
    /// The claim is false, and this says what fails: exit code 1.
    Refuted(&'a str),
    /// This limit ended the search, and the result is what was found by then: exit code 3.
    Incomplete(&'a str),
}

impl dyn Answer {
    /// The result, if it has this shape.
    pub fn as_shape<T: Answer>(&self) -> Option<&T> {
        (self as &dyn Any).downcast_ref()
    }

    /// The result in this shape. A refutation or a search that was cut short becomes an error.
    pub fn into_shape<T: Answer>(self: Box<Self>) -> Result<T, Error> {
        if self.as_shape::<T>().is_none() {
            return Err(self.as_error());
        }
        let shaped = (self as Box<dyn Any>).downcast();
        Ok(*shaped.expect("the shape has just been tested"))
    }

    /// Why this is not the result that was hoped for.
    pub(crate) fn as_error(&self) -> Error {
        match self.status() {
            Status::Refuted(verdict) => {
                let text = self.text(Style::default());
                Error::Refuted(format!("{verdict}. {}", text.trim_end()))
            }
            Status::Incomplete(cause) => Error::OverLimit(cause.to_owned()),
            Status::Done | Status::Proved(_) => Error::Usage(format!(
                "these options give a result of the type {}",
                self.shape()
            )),
        }
    }
}

/// The claims of a result that has a certificate.
#[derive(Clone, Debug, Serialize)]
pub struct Claims {
    /// What the checker proved, by the names that `--require` takes.
    pub claims: Vec<Claim>,
    /// The SHA-256 of the problem, in hexadecimal.
    pub problem_sha256: Bytes,
    #[serde(skip)]
    pub(crate) certificate: Certificate,
    /// None only for `show`, which checks nothing.
    #[serde(skip)]
    verified: Option<Verified>,
}

impl Claims {
    pub(crate) fn unchecked(certificate: Certificate) -> Self {
        Self {
            claims: certificate.0.claims.clone(),
            problem_sha256: certificate.0.problem_sha256.clone(),
            certificate,
            verified: None,
        }
    }

    pub(crate) fn of(accepted: &Accepted) -> Self {
        Self {
            verified: Some(accepted.verified().clone()),
            ..Self::unchecked(Certificate(Arc::clone(accepted.certificate())))
        }
    }

    pub(crate) fn verified(&self) -> Option<&Verified> {
        self.verified.as_ref()
    }

    pub(crate) fn status(&self) -> Status<'_> {
        self.verified()
            .map_or(Status::Done, |_| Status::Proved(self))
    }

    /// What the certificate holds.
    pub(crate) fn body<K: Kind>(&self) -> &K {
        K::in_body(&self.certificate.0.body).expect("a result is made of its own kind only")
    }

    pub(crate) fn colored(&self) -> Option<Colored> {
        let identity: Identity = self.certificate.0.body.identity()?;
        Some(Colored {
            coloring: identity.coloring,
            game_sha256: identity.game_sha256,
        })
    }
}

/// Which construction a result rests on.
#[derive(Clone, Debug, Serialize)]
pub struct Colored {
    /// `paper` if the color circuit is the one that the paper's tables give, and else `other`.
    pub coloring: Coloring,
    /// For an instance's game, the SHA-256 of the instance, color circuit and thresholds.
    pub game_sha256: Option<Bytes>,
}

impl Colored {
    /// The line that ends a result's text, if its coloring is not the paper's.
    pub(crate) fn remark(colored: Option<&Self>) -> &'static str {
        match colored.map(|colored| colored.coloring) {
            Some(Coloring::Other) => {
                "The coloring is not the paper's: its circuit is not the one that the paper's \
                 tables give.\n"
            }
            _ => "",
        }
    }
}
