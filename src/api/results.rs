//! What the results of all jobs have in common.

use serde_json::{Value, json};

use super::{Certificate, Report, Style, Verdict};
use crate::files::Names;
use crate::job::{Accepted, Error};
use crate::{reduction, render};

/// A result that the command line can print.
///
/// ```
/// use nashcert::Printable;
///
/// let game = nashcert::Game::parse(r#"{"A": [[3, 0], [5, 1]], "B": [[3, 5], [0, 1]]}"#)?;
/// assert_eq!(nashcert::solve(&game, &Default::default())?.json()["index"], 1);
/// # Ok::<(), nashcert::Error>(())
/// ```
pub trait Printable {
    /// Its text, without the verdict's line, and its JSON.
    fn report(&self, style: Style) -> Report;

    /// What `--json` prints.
    fn json(&self) -> Value {
        self.report(Style::default()).json
    }

    /// What the user should know beside the result.
    fn notes(&self) -> Vec<String> {
        Vec::new()
    }
}

/// A result whose certificate the checker has accepted.
pub trait Proved: Printable {
    /// That certificate.
    fn certificate(&self) -> Certificate;

    /// What the checker proved.
    fn verdict(&self) -> Verdict;
}

/// Implements [`Proved`] for a type that has `fn accepted(&self) -> &Accepted`.
macro_rules! proved {
    ($result:ty) => {
        impl $crate::Proved for $result {
            fn certificate(&self) -> $crate::Certificate {
                $crate::Certificate::of(self.accepted())
            }

            fn verdict(&self) -> $crate::Verdict {
                $crate::Verdict::of(self.accepted().verified())
            }
        }
    };
}
pub(super) use proved;

/// The report of an accepted certificate.
pub(super) fn content(accepted: &Accepted, names: &Names, style: Style) -> Report {
    let families = accepted.verified().families.as_ref();
    render::content(accepted.certificate(), families, names, style)
}

/// How a job ends whose claim may turn out to be false.
#[derive(Clone, Debug)]
pub enum Outcome<T> {
    /// The checker has accepted the claim.
    Proved(T),
    /// The claim is false, and this shows it: exit code 1.
    Refuted(Refutation),
    /// With [`Options::export_only`](crate::Options::export_only), nothing was proved or refuted.
    Exported(Exported),
}

impl<T> Outcome<T> {
    /// The result. A refutation becomes [`Error::Refuted`], with its text.
    pub fn proved(self) -> Result<T, Error> {
        match self {
            Self::Proved(result) => Ok(result),
            Self::Refuted(refutation) => {
                let text = refutation.report(Style::default()).text;
                Err(Error::Refuted(format!(
                    "{}. {}",
                    refutation.verdict(),
                    text.trim_end()
                )))
            }
            Self::Exported(_) => Err(Error::Usage(
                "the formulas are written, and nothing is proved".to_owned(),
            )),
        }
    }

    pub(super) fn of<S>(
        outcome: reduction::Outcome<S>,
        proved: impl FnOnce(S) -> Result<T, Error>,
    ) -> Result<Self, Error> {
        Ok(match outcome {
            reduction::Outcome::Proved(sealed) => Self::Proved(proved(sealed)?),
            reduction::Outcome::Refuted(found) => {
                Self::Refuted(Refutation(Box::new(Fault::Simplex(found))))
            }
            reduction::Outcome::Exported(formulas) => Self::Exported(Exported { formulas }),
        })
    }
}

/// Why a claim is false, in a form that a reader can confirm.
#[derive(Clone, Debug)]
pub struct Refutation(pub(super) Box<Fault>);

#[derive(Clone, Debug)]
pub(super) enum Fault {
    Tables(
        nashcert_checker::construction::TurnTables,
        reduction::TableFault,
    ),
    Simplex(reduction::Counterexample),
    Map(crate::files::NamedMap, reduction::Outside),
}

impl Refutation {
    /// What fails, in a few words.
    pub fn verdict(&self) -> &'static str {
        match *self.0 {
            Fault::Tables(..) => "Lemma 4.5 does not hold for these tables",
            Fault::Simplex(_) => "the classification fails for this coloring",
            Fault::Map(..) => "the theorem does not cover this map",
        }
    }

    /// For turn tables, their picture with the fault marked.
    pub fn svg(&self) -> Option<String> {
        match &*self.0 {
            Fault::Tables(tables, fault) => {
                Some(crate::render::picture::faulty_turns(tables, fault))
            }
            Fault::Simplex(_) | Fault::Map(..) => None,
        }
    }
}

impl Printable for Refutation {
    fn report(&self, style: Style) -> Report {
        match &*self.0 {
            Fault::Tables(_, fault) => render::table_fault(fault),
            Fault::Simplex(found) => render::spurious_simplex(found),
            Fault::Map(map, outside) => render::outside_theorem(outside, map, style),
        }
    }
}

/// Formulas that are written for another solver.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Exported {
    /// How many there are.
    pub formulas: usize,
}

impl Printable for Exported {
    fn report(&self, _: Style) -> Report {
        let count = render::counted(self.formulas, "formula", "formulas");
        let advice = "Refute each NAME.cnf into NAME.lrat, and run this again with --proofs.";
        Report {
            text: format!("Wrote {count}. {advice}\n"),
            json: json!({"formulas": self.formulas}),
        }
    }
}
