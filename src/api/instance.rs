//! The reduction, in the library.

use std::path::Path;
use std::time::Instant;

use num_bigint::BigUint;

use super::{Certificate, Options, Rational, in_memory};
use crate::formats::{Source, paper_tables, read_instance};
use crate::job::Error;
use crate::reduce::{Construction, Job, Outcome};
use crate::spec::{self, Body, EndpointEquilibrium, Thresholds, rationals};

/// A normalized Sink-of-Line instance.
///
/// ```
/// use nashcert::Instance;
///
/// let table = "vertex,successor,predecessor\n0,1,0\n1,1,0\n";
/// assert_eq!(Instance::parse(table.as_bytes())?, Instance::read("fixtures/lines/one-edge.csv")?);
/// # Ok::<(), nashcert::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Instance(pub(super) spec::Instance);

impl Instance {
    /// Reads an AIGER circuit, text or binary, or a CSV table.
    ///
    /// ```
    /// let game_instead = nashcert::Instance::read("fixtures/examples/coordination.nfg");
    /// assert!(matches!(game_instead, Err(nashcert::Error::File { .. })));
    /// ```
    pub fn read(path: impl AsRef<Path>) -> Result<Self, Error> {
        read_instance(&Source::read(path.as_ref())?, None).map(Self)
    }

    /// Reads the bytes of such a file.
    ///
    /// ```
    /// let no_first_edge = nashcert::Instance::parse(b"vertex,successor,predecessor\n0,0,0\n");
    /// assert_eq!(no_first_edge.map_err(|error| error.exit_code()), Err(2));
    /// ```
    pub fn parse(bytes: &[u8]) -> Result<Self, Error> {
        read_instance(&in_memory(bytes), None).map(Self)
    }
}

/// A sink or a noncanonical source, with its equilibrium in the reduced game.
///
/// ```
/// let instance = nashcert::Instance::read("fixtures/lines/one-edge.csv")?;
/// let sink = &nashcert::reduce(&instance, &Default::default())?.equilibria[0];
/// assert_eq!((sink.vertex.to_string(), sink.index), ("1".to_owned(), 1));
/// assert_eq!(sink.fixed_point[0].to_string(), "339/448");
/// # Ok::<(), nashcert::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Endpoint {
    /// The instance's vertex.
    pub vertex: BigUint,
    /// The equilibrium's index: +1 at a sink, and −1 at a source.
    pub index: i8,
    /// The fixed point of Φ.
    pub fixed_point: Vec<Rational>,
    /// The number of strategies that each player uses, ⋆ included.
    pub support_size: usize,
}

/// The result of [`reduce`].
///
/// ```
/// let instance = nashcert::Instance::read("fixtures/lines/one-edge.csv")?;
/// let reduction = nashcert::reduce(&instance, &Default::default())?;
/// assert!(nashcert::check(&reduction.certificate, &Default::default())?.proves("bijection"));
/// # Ok::<(), nashcert::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reduction {
    /// The number of strategies that each player has in G(ε).
    pub strategies: usize,
    /// ε is 2^−κ.
    pub kappa: usize,
    /// One equilibrium for each endpoint. With [`Options::proof`], the game has no other.
    pub equilibria: Vec<Endpoint>,
    /// The proof, which the checker has accepted.
    pub certificate: Certificate,
}

/// Reduces an instance to a game, with the paper's turn tables, and proves its equilibria.
///
/// ```
/// let instance = nashcert::Instance::read("fixtures/lines/two-lines.csv")?;
/// let mut options = nashcert::Options::default();
/// options.proof = false;
/// let reduction = nashcert::reduce(&instance, &options)?;
/// assert_eq!(Vec::from_iter(reduction.equilibria.iter().map(|end| end.index)), [1, -1, 1]);
/// # Ok::<(), nashcert::Error>(())
/// ```
pub fn reduce(instance: &Instance, options: &Options) -> Result<Reduction, Error> {
    let deadline = options
        .timeout
        .and_then(|timeout| Instant::now().checked_add(timeout));
    let job = Job {
        settings: options.settings(),
        deadline,
        ..Job::default()
    };
    let construction = Construction::new(instance.0.clone(), &paper_tables(), Thresholds::Used);
    let Outcome::Proved(sealed) = crate::reduce::reduce(construction, options.proof, &job)? else {
        return Err(Error::Refuted(
            "a fully colored simplex belongs to no endpoint; `nashcert reduce` prints it"
                .to_owned(),
        ));
    };
    let Body::Reduce(reduction) = &sealed.certificate.body else {
        unreachable!("`reduce` makes this kind")
    };
    let endpoint = |listed: &EndpointEquilibrium| Endpoint {
        vertex: listed.vertex.rational().numer().magnitude().clone(),
        index: listed.fixed_point.index,
        fixed_point: rationals(&listed.fixed_point.coordinates),
        support_size: listed.fixed_point.support_size,
    };
    Ok(Reduction {
        strategies: reduction.game.strategies,
        kappa: reduction.game.kappa,
        equilibria: reduction.equilibria.iter().map(endpoint).collect(),
        certificate: Certificate(sealed.certificate),
    })
}
