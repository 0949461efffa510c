//! `inspect`: looking inside a reduced game. No answer is certified, and none solves the instance.

mod answers;

use std::path::PathBuf;
use std::str::FromStr;
use std::sync::Arc;

pub use answers::*;
use clap::{ArgGroup, Args};
use nashcert_checker::certificate::rationals;
use nashcert_checker::construction::TurnTables;
use nashcert_checker::limits::{self, within};
use serde::Deserialize;

use super::common::{
    Answered, Definition, Input, Job, Options, ReducibleInput, Vertex, VertexNumber, listed_words,
    named_file, tables_or_papers,
};
use crate::files::NamedMap;
use crate::job::Error;
use crate::problems::{Files, refuse_for_map};
use crate::reduction::inspect::{self as inside, Layout, Strategy};
use crate::reduction::{self, Construction};
use crate::render::inspect::{Roles, SmallMap};

const DEFAULT_STATES: usize = 1000;
/// The states of a route that are listed at once.
const ROUTE_STATES: usize = 100_000;

/// Look inside a reduced game: its stages, a strategy, a color, an endpoint or the route
#[derive(Args, Clone, Debug, Default, Deserialize)]
#[command(after_help = "Example:\n  \
    nashcert inspect two-lines.csv\n  \
    nashcert inspect two-lines.csv --strategy 107754 --endpoint 3\n  \
    nashcert inspect two-lines.csv --vertex 33,33,33,33,33,33,95,36\n  \
    nashcert inspect two-lines.csv --route --svg route.svg")]
#[command(group(ArgGroup::new("drawn").args(["vertex", "route"])))]
#[serde(default)]
pub struct InspectRequest {
    /// What decides the game.
    #[command(flatten)]
    #[serde(flatten)]
    pub input: ReducibleInput,
    /// Show this strategy's stage, role and row; with --endpoint, also its value there
    #[arg(long, value_name = "K", conflicts_with_all = ["drawn", "svg", "states"])]
    pub strategy: Option<usize>,
    /// Show this grid vertex's color, and the rule that gives it
    #[arg(long, value_name = "V1,...,Vd", allow_hyphen_values = true)]
    #[arg(conflicts_with_all = ["endpoint", "states", "route"])]
    pub vertex: Option<Coordinates>,
    /// Show this sink's or source's simplex, and the gate with the smallest gap
    #[arg(long, value_name = "V")]
    pub endpoint: Option<VertexNumber>,
    /// List the route, state by state; with --endpoint, only that endpoint's line
    #[arg(long)]
    pub route: bool,
    /// List at most this many states of the route (default: 1000)
    #[arg(long, value_name = "N", requires = "route")]
    pub states: Option<usize>,
    /// Draw the route, or the colors around the vertex
    #[arg(long, value_name = "FILE", value_parser = named_file, requires = "drawn")]
    pub svg: Option<PathBuf>,
}

/// A grid vertex as an option. Its text may be as reports print it, with brackets and spaces.
#[derive(Clone, Debug, Deserialize)]
pub struct Coordinates(pub Vec<usize>);

impl FromStr for Coordinates {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let level = |(word, place): (&str, usize)| {
            word.parse()
                .map_err(|_| format!("coordinate {place} is not a whole number from 0 to 128"))
        };
        let levels = listed_words(text).into_iter().zip(1..).map(level);
        levels.collect::<Result<_, _>>().map(Self)
    }
}

impl Job for InspectRequest {
    fn input(&mut self) -> &mut dyn Input {
        &mut self.input
    }

    fn files(&self) -> Files {
        Files::default().draws(&self.svg)
    }

    fn run(&self, options: &Options) -> Answered {
        if self.svg.is_some() && self.vertex.is_none() && !self.route {
            return Err(Error::Usage("--svg needs --vertex or --route".to_owned()));
        }
        let game = inspect(self.input.clone(), options)?;
        let endpoint = self.endpoint.as_ref().map(|given| &given.0);
        Ok(if let Some(strategy) = self.strategy {
            Box::new(game.strategy(strategy, endpoint)?)
        } else if let Some(Coordinates(coordinates)) = &self.vertex {
            Box::new(game.vertex(coordinates)?)
        } else if self.route {
            Box::new(game.route(endpoint, self.states.unwrap_or(DEFAULT_STATES))?)
        } else if let Some(endpoint) = endpoint {
            Box::new(game.endpoint(endpoint)?)
        } else {
            Box::new(game.overview()?)
        })
    }
}

/// A reduced game that can be asked about.
#[derive(Clone, Debug)]
pub struct Inspection {
    game: Inspected,
    options: Options,
}

#[derive(Clone, Debug)]
enum Inspected {
    /// With the tables that give its color circuit, gate for gate, if they are known.
    Instance(Arc<Construction>, Option<Box<TurnTables>>),
    Map(NamedMap),
}

/// Opens the game of an instance, a map or a certificate. A certificate is checked first.
///
/// ```
/// let instance = nashcert::Reducible::read("fixtures/lines/two-lines.csv", None)?;
/// let game = nashcert::inspect(instance, &Default::default())?;
/// assert_eq!(game.overview()?.strategies, 107_769);
/// assert_eq!(game.strategy(107_754, None)?.gate.stage, "anchors");
/// assert_eq!(game.vertex(&[0; 8])?.color, Some(1));
/// assert_eq!(game.endpoint(&3_u8.into())?.simplex.min_gap.to_string(), "1/9");
/// assert_eq!(game.route(None, 100)?.route.len(), 2);
/// # Ok::<(), nashcert::Error>(())
/// ```
pub fn inspect(source: impl Into<ReducibleInput>, options: &Options) -> Result<Inspection, Error> {
    let subject = source.into().read(options)?;
    let game = match subject.definition(options)? {
        Definition::Instance(construction) => {
            let tables = tables_or_papers(subject.tables.as_ref());
            let built = reduction::color_circuit(construction.instance.bits, &tables);
            let tables = (built == construction.color_circuit).then(|| Box::new(tables));
            Inspected::Instance(Arc::new(construction), tables)
        }
        Definition::Map(map) => Inspected::Map(map),
    };
    let options = options.clone();
    Ok(Inspection { game, options })
}

impl Inspection {
    /// N, split by stage. For a map of up to 20 strategies, also every gate, S, and the values at
    /// each fixed point.
    pub fn overview(&self) -> Result<Overview, Error> {
        let roles = self.roles()?;
        match &self.game {
            Inspected::Instance(construction, _) => Ok(Overview::of_instance(construction, roles)),
            Inspected::Map(map) => Overview::of_map(map, self.small_map(map)?, roles),
        }
    }

    /// The strategy with this number, from 1. Its values are those at the endpoint, if one is
    /// given, or at each fixed point of a map of up to 20 strategies.
    pub fn strategy(&self, number: usize, endpoint: Option<&Vertex>) -> Result<StrategyRow, Error> {
        let roles = self.roles()?;
        let (place, strategies) = (roles.layout.place(number)?, roles.layout.strategies());
        let (gate, values) = match &self.game {
            Inspected::Instance(construction, _) => {
                let job = self.options.reducing();
                inside::instance_strategy(construction, number, strategies, endpoint, &job)?
            }
            Inspected::Map(named) => {
                refuse_for_map(&[("--endpoint", endpoint.is_some())])?;
                let mut values = Vec::new();
                if let Some(SmallMap::Proved(equilibria)) = self.small_map(named)? {
                    for listed in equilibria {
                        let point = rationals(&listed.fixed_point.coordinates);
                        values.push(inside::map_values(&named.map, &point).swap_remove(number - 1));
                    }
                }
                let gate = inside::map_gates(&named.map, |gate| gate == number).pop();
                (gate, values)
            }
        };
        Ok(StrategyRow::of(
            Strategy {
                number,
                place,
                gate,
                values,
            },
            roles,
        ))
    }

    /// The color of a grid vertex, which has d coordinates from 0 to 128.
    pub fn vertex(&self, coordinates: &[usize]) -> Result<GridVertex, Error> {
        let (construction, tables) = self.instance("--vertex")?;
        let found = inside::colored(construction, tables, coordinates)?;
        Ok(GridVertex::of(found, construction))
    }

    /// The simplex of a sink or a noncanonical source, and a run of every gate at its barycenter.
    pub fn endpoint(&self, vertex: &Vertex) -> Result<EndpointSimplex, Error> {
        let (construction, _) = self.instance("--endpoint")?;
        let found = inside::simplices(construction, vertex, &self.options.reducing())?;
        Ok(EndpointSimplex::of(found, self.roles()?))
    }

    /// Up to this many states of the route: of the line that has this endpoint, which may be 0, or
    /// else of all lines and cycles, from that of 0 on.
    pub fn route(&self, endpoint: Option<&Vertex>, states: usize) -> Result<Route, Error> {
        let (construction, tables) = self.instance("--route")?;
        if tables.is_none() {
            return Err(Error::Usage(
                "the certificate's color circuit is not the paper's, so it need not follow the \
                 route; if other turn tables made it, give them with --tables"
                    .to_owned(),
            ));
        }
        if states == 0 {
            return Err(Error::Usage("--states must be at least 1".to_owned()));
        }
        within("states of a route", states, ROUTE_STATES)
            .map_err(|over| Error::OverLimit(format!("{over}; lower --states")))?;
        let job = self.options.reducing();
        inside::route(&construction.instance, endpoint, states, &job).map(Route::of)
    }

    fn instance(&self, option: &str) -> Result<(&Arc<Construction>, Option<&TurnTables>), Error> {
        match &self.game {
            Inspected::Instance(construction, tables) => Ok((construction, tables.as_deref())),
            Inspected::Map(_) => Err(Error::Usage(format!(
                "{option} does not apply to a map; leave it out"
            ))),
        }
    }

    fn roles(&self) -> Result<Roles, Error> {
        match &self.game {
            Inspected::Instance(construction, _) => {
                Layout::of_instance(construction).map(Roles::of_instance)
            }
            Inspected::Map(named) => Ok(Roles::of_map(named)),
        }
    }

    /// The fixed points, if this is a map that `reduce` takes.
    fn small_map(&self, named: &NamedMap) -> Result<Option<SmallMap>, Error> {
        if named.map.strategies() > limits::MAP_STRATEGIES {
            return Ok(None);
        }
        let outcome = reduction::reduce_map(named.map.clone(), &self.options.reducing());
        self.options.settings().not_stopped()?;
        Ok(Some(match outcome {
            Ok(Ok(sealed)) => SmallMap::Proved(sealed.body().equilibria.clone()),
            Ok(Err(outside)) => SmallMap::Outside(outside),
            Err(Error::OverLimit(limit)) => SmallMap::OverLimit(limit),
            Err(error) => return Err(error),
        }))
    }
}
