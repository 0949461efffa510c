//! What `show`, `report` and the gate say of a kind of certificate.

use nashcert_checker::Verified;

use super::{Answer, Claims};
use crate::files::Names;
use crate::job::{Kind, Sealed};
use crate::render::page::Page;
use crate::render::page::claims::Account;

/// The file of the job that makes a kind implements this for it.
pub trait Presented {
    /// The command that makes it, with the option that chooses the kind.
    fn maker(&self) -> &'static str;

    /// What `show` calls the kind.
    fn kind(&self) -> &'static str {
        self.maker().split(' ').next().unwrap_or_default()
    }

    /// The job's result. `show` passes unchecked certificates, so this must not trust one.
    fn answer(&self, claims: Claims, names: Names) -> Box<dyn Answer>;

    /// For a referee: each claim that it can make, in plain words.
    fn accounts(&self) -> Vec<Account>;

    /// What a referee might take for granted, though the claims do not say it.
    fn left_open(&self, verified: &Verified) -> Vec<&'static str>;

    /// The values that a referee's page lists.
    fn values(&self, page: &mut Page, verified: &Verified);

    /// Whether `nashcert-lean` verifies all its claims, if its coloring is or is not the paper's.
    fn lean_checks_it(&self, _is_papers: bool) -> bool {
        true
    }
}

/// The result of a job whose certificate the checker has accepted.
pub fn proved<K: Kind + Presented>(sealed: &Sealed<K>, names: Names) -> Box<dyn Answer> {
    sealed.body().answer(Claims::of(sealed.accepted()), names)
}
