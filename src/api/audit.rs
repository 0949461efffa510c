//! All equilibria of an explicit game from all vertices of its polytopes, in the library.

use super::results::{content, proved};
use super::solve::equilibrium;
use super::{Certificate, Equilibrium, Game, Options, Printable, Report, Style};
use crate::files::Names;
use crate::job::{Accepted, Error, Sealed};
use crate::render;
use crate::render::picture;

/// A connected set of equilibria.
///
/// ```
/// let game = nashcert::Game::read("fixtures/examples/entry.nfg")?;
/// let audit = nashcert::audit(&game, &Default::default())?;
/// let threat = audit.components.iter().find(|component| component.equilibria.len() == 2);
/// assert_eq!(threat.map(|component| component.index), Some(0));
/// # Ok::<(), nashcert::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Component {
    /// The component's index. Those of a game add up to 1.
    pub index: i64,
    /// Its extreme equilibria, as positions in [`Audit::equilibria`].
    pub equilibria: Vec<usize>,
}

/// The result of [`audit`].
///
/// ```
/// let game = nashcert::Game::parse(r#"{"A": [[0, 0], [0, 0]], "B": [[0, 0], [0, 0]]}"#)?;
/// let audit = nashcert::audit(&game, &Default::default())?;
/// assert!(!audit.nondegenerate);
/// assert_eq!(audit.maximal_nash_subsets, [[0, 1, 2, 3]]);
/// # Ok::<(), nashcert::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Audit {
    /// Whether no mixed strategy has more best responses than its support has strategies.
    pub nondegenerate: bool,
    /// Every extreme equilibrium.
    pub equilibria: Vec<Equilibrium>,
    /// The connected components.
    pub components: Vec<Component>,
    /// The maximal convex sets of equilibria, as positions in `equilibria`.
    pub maximal_nash_subsets: Vec<Vec<usize>>,
    /// The proof of all this, which the checker has accepted.
    pub certificate: Certificate,
    compact: CompactAudit,
}

/// The result of [`audit_compact`]: an [`Audit`] that can be printed and saved, without its lists
/// of rationals. With very many equilibria, those take most of the memory.
#[derive(Clone, Debug)]
pub struct CompactAudit {
    sealed: Sealed<nashcert_checker::certificate::Audit>,
    names: Names,
}

impl Audit {
    /// The names of player 1's and of player 2's strategies, where the game has them.
    pub fn names(&self) -> &[Option<Vec<String>>; 2] {
        &self.compact.names.strategies
    }

    fn accepted(&self) -> &Accepted {
        self.compact.accepted()
    }

    /// The best responses, or for a larger game the graph of equilibria.
    pub fn svg(&self) -> String {
        self.compact.svg()
    }
}

impl CompactAudit {
    fn accepted(&self) -> &Accepted {
        self.sealed.accepted()
    }

    /// The best responses, or for a larger game the graph of equilibria.
    pub fn svg(&self) -> String {
        picture::audit(self.sealed.body(), &self.names)
    }

    /// The text of its report alone.
    pub fn text(&self, style: Style) -> String {
        render::audit_text(self.sealed.body(), &self.names, style)
    }

    /// Its JSON as one line of text, in a tenth of the memory that [`Printable::json`] takes.
    pub fn json_text(&self) -> String {
        let certificate = self.accepted().certificate();
        let further = serde_json::json!({
            "claims": render::claim_names(&certificate.claims),
            "problem_sha256": certificate.problem_sha256,
        });
        render::audit_json_text(self.sealed.body(), &self.names, further)
    }
}

proved!(Audit);
proved!(CompactAudit);

impl Printable for Audit {
    fn report(&self, style: Style) -> Report {
        self.compact.report(style)
    }
}

impl Printable for CompactAudit {
    fn report(&self, style: Style) -> Report {
        content(self.accepted(), &self.names, style)
    }
}

/// [`audit`], for a result that is only printed or saved.
///
/// ```
/// use nashcert::Printable;
///
/// let game = nashcert::Game::read("fixtures/examples/entry.nfg")?;
/// let audit = nashcert::audit_compact(&game, &Default::default())?;
/// assert_eq!(audit.json_text(), audit.json().to_string());
/// # Ok::<(), nashcert::Error>(())
/// ```
pub fn audit_compact(game: &Game, options: &Options) -> Result<CompactAudit, Error> {
    Ok(CompactAudit {
        sealed: crate::games::audit(game.payoffs.clone(), &options.context())?,
        names: game.names.clone(),
    })
}

/// Finds all equilibria, with their indices and components.
///
/// ```
/// let game = nashcert::Game::read("fixtures/examples/coordination.nfg")?;
/// let audit = nashcert::audit(&game, &Default::default())?;
/// let indices: Vec<_> = audit.equilibria.iter().map(|equilibrium| equilibrium.index).collect();
/// assert_eq!(indices, [Some(1), Some(1), Some(-1)]);
/// # Ok::<(), nashcert::Error>(())
/// ```
pub fn audit(game: &Game, options: &Options) -> Result<Audit, Error> {
    let compact = audit_compact(game, options)?;
    let audit = compact.sealed.body();
    let empty = |&index: &i64| Component {
        index,
        equilibria: Vec::new(),
    };
    let mut components: Vec<_> = audit.component_indices.iter().map(empty).collect();
    for (position, listed) in audit.equilibria.iter().enumerate() {
        components[listed.component - 1].equilibria.push(position);
    }
    let from_zero = |subset: &Vec<usize>| subset.iter().map(|number| number - 1).collect();
    Ok(Audit {
        nondegenerate: audit.witness.is_none(),
        equilibria: audit
            .equilibria
            .iter()
            .map(|listed| equilibrium(&listed.profile, listed.index))
            .collect(),
        components,
        maximal_nash_subsets: audit.maximal_nash_subsets.iter().map(from_zero).collect(),
        certificate: Certificate::of(compact.accepted()),
        compact,
    })
}
