//! Certificates and their check, in the library.

use std::path::Path;

use super::{Game, IN_MEMORY, Instance, Options};
use crate::interchange::store;
use crate::job::Error;
use crate::report::claim_names;
use crate::spec::{self, Body};

/// A problem, claims about it, and the evidence. Only [`check`] says whether they hold.
///
/// ```
/// use nashcert::{Certificate, Options};
///
/// let certificate = Certificate::read("fixtures/format-1/table.cert")?;
/// assert!(nashcert::check(&certificate, &Options::default())?.proves("turn-table"));
/// # Ok::<(), nashcert::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Certificate(pub(super) spec::Certificate);

impl Certificate {
    /// Reads a file in either encoding.
    ///
    /// ```
    /// use nashcert::Certificate;
    ///
    /// let json = Certificate::read("fixtures/format-1/audit.json")?;
    /// assert_eq!(json, Certificate::read("fixtures/format-1/audit.cert")?);
    /// # Ok::<(), nashcert::Error>(())
    /// ```
    pub fn read(path: impl AsRef<Path>) -> Result<Self, Error> {
        store::read(path.as_ref()).map(Self)
    }

    /// Reads bytes in either encoding.
    ///
    /// ```
    /// let truncated = nashcert::Certificate::from_bytes(b"NASHCERT\x01");
    /// assert!(matches!(truncated, Err(nashcert::Error::File { .. })));
    /// ```
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Error> {
        crate::check::decode(bytes)
            .map(Self)
            .map_err(|cause| store::failure(IN_MEMORY, cause))
    }

    /// The binary encoding.
    ///
    /// ```
    /// use nashcert::Certificate;
    ///
    /// let certificate = Certificate::read("fixtures/format-1/solve.json")?;
    /// assert_eq!(Certificate::from_bytes(&certificate.to_bytes())?, certificate);
    /// # Ok::<(), nashcert::Error>(())
    /// ```
    pub fn to_bytes(&self) -> Vec<u8> {
        self.0.to_bincode()
    }

    /// Writes a file whole or not at all: JSON if its name ends in `.json`, and binary otherwise.
    ///
    /// ```
    /// let folder = tempfile::tempdir()?;
    /// let path = folder.path().join("solve.json");
    /// nashcert::Certificate::read("fixtures/format-1/solve.cert")?.write(&path)?;
    /// assert!(std::fs::read_to_string(path)?.starts_with(r#"{"format":1"#));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn write(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        store::write(&self.0, path.as_ref())
    }

    /// Whether its problem is this game.
    ///
    /// ```
    /// let game = nashcert::Game::read("fixtures/games/unreachable-by-paths.nfg")?;
    /// assert!(nashcert::Certificate::read("fixtures/format-1/audit.cert")?.is_about_game(&game));
    /// # Ok::<(), nashcert::Error>(())
    /// ```
    pub fn is_about_game(&self, game: &Game) -> bool {
        match &self.0.body {
            Body::Solve(solution) => solution.game == game.0,
            Body::Audit(audit) => audit.game == game.0,
            _ => false,
        }
    }

    /// Whether its problem is this instance.
    ///
    /// ```
    /// let instance = nashcert::Instance::read("fixtures/lines/tangle.csv")?;
    /// let certificate = nashcert::Certificate::read("fixtures/format-1/reduce.cert")?;
    /// assert!(!certificate.is_about_instance(&instance));
    /// # Ok::<(), nashcert::Error>(())
    /// ```
    pub fn is_about_instance(&self, instance: &Instance) -> bool {
        matches!(&self.0.body, Body::Reduce(reduction) if reduction.instance == instance.0)
    }
}

/// What the checker has proved.
///
/// ```
/// let certificate = nashcert::Certificate::read("fixtures/format-1/audit.cert")?;
/// let verdict = nashcert::check(&certificate, &Default::default())?;
/// assert_eq!(verdict.claims, ["complete", "indices", "nondegenerate"]);
/// # Ok::<(), nashcert::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Verdict {
    /// The claims, by the names that `--require` takes.
    pub claims: Vec<String>,
    /// The SHA-256 of the problem, in hexadecimal.
    pub problem_sha256: String,
}

impl Verdict {
    /// Whether this claim is proved.
    ///
    /// ```
    /// let certificate = nashcert::Certificate::read("fixtures/format-1/reduce-no-proof.cert")?;
    /// let verdict = nashcert::check(&certificate, &Default::default())?;
    /// assert!(verdict.proves("indices") && !verdict.proves("bijection"));
    /// # Ok::<(), nashcert::Error>(())
    /// ```
    pub fn proves(&self, claim: &str) -> bool {
        self.claims.iter().any(|proved| proved == claim)
    }
}

/// Verifies a certificate in exact arithmetic. A false one is [`Error::Refuted`].
///
/// ```
/// let honest = std::fs::read_to_string("fixtures/format-1/audit.json")?;
/// let forged = honest.replace(r#""index":-1"#, r#""index":1"#);
/// let forged = nashcert::Certificate::from_bytes(forged.as_bytes())?;
/// let outcome = nashcert::check(&forged, &Default::default());
/// assert!(matches!(outcome, Err(nashcert::Error::Refuted(_))));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn check(certificate: &Certificate, options: &Options) -> Result<Verdict, Error> {
    let verified = crate::check::verify(&certificate.0, options.settings())?;
    Ok(Verdict {
        claims: claim_names(&verified.claims),
        problem_sha256: verified.problem_sha256.to_string(),
    })
}
