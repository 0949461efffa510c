//! The classification for every instance of one width, in the library.

use nashcert_checker::certificate::AllInstances;

use super::results::{content, proved};
use super::{Certificate, Options, Outcome, Printable, Report, Style};
use crate::files::Names;
use crate::job::{Accepted, Error, Sealed};
use crate::reduction;

/// The result of [`prove`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Classification {
    /// The width of the instances.
    pub bits: usize,
    /// The proof, which the checker has accepted.
    pub certificate: Certificate,
    sealed: Sealed<AllInstances>,
    notes: Vec<String>,
}

impl Classification {
    fn accepted(&self) -> &Accepted {
        self.sealed.accepted()
    }
}

proved!(Classification);

impl Printable for Classification {
    fn report(&self, style: Style) -> Report {
        content(self.accepted(), &Names::default(), style)
    }

    fn notes(&self) -> Vec<String> {
        self.notes.clone()
    }
}

/// Proves by SAT that, for every instance of this width, the fully colored simplices are just the
/// endpoints' own.
///
/// ```
/// use nashcert::Proved;
///
/// assert!(nashcert::prove(1, &Default::default())?.proved()?.verdict().proves("all-instances"));
/// # Ok::<(), nashcert::Error>(())
/// ```
pub fn prove(bits: usize, options: &Options) -> Result<Outcome<Classification>, Error> {
    let outcome = reduction::prove(bits, &options.turn_tables(), &options.job())?;
    Outcome::of(outcome, |sealed| {
        Ok(Classification {
            bits,
            certificate: Certificate::of(sealed.accepted()),
            sealed,
            notes: options.notes_on_tables()?,
        })
    })
}
