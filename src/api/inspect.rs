//! Looking inside a reduced game, in the library.

use std::sync::Arc;

use nashcert_checker::certificate::rationals;
use nashcert_checker::construction::TurnTables;
use nashcert_checker::limits;
use nashcert_checker::limits::within;

use super::reducible::Definition;
use super::{Map, Options, Printable, Rational, Reducible, Report, Style, Vertex};
use crate::job::Error;
use crate::reduction::inspect::{self as inside, Colored, Layout, RouteListing, Simplex, Strategy};
use crate::reduction::{self, Construction};
use crate::render::inspect::{self as report, Roles, SmallMap};
use crate::render::picture;

/// The states of a route that are listed at once.
const ROUTE_STATES: usize = 100_000;

/// A reduced game that can be asked about. No answer is certified, and none solves the instance.
///
/// ```
/// let instance = nashcert::Reducible::read("fixtures/lines/two-lines.csv", None)?;
/// let game = nashcert::inspect(&instance, &Default::default())?;
/// assert_eq!(game.overview()?.strategies, 107_769);
/// assert_eq!(game.strategy(107_754, None)?.stage, "anchors");
/// assert_eq!(game.vertex(&[0; 8])?.color, Some(1));
/// assert_eq!(game.endpoint(&3_u8.into())?.min_gap.to_string(), "1/9");
/// assert_eq!(game.route(None, 100)?.centers.len(), 2);
/// # Ok::<(), nashcert::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Inspection {
    subject: Subject,
    options: Options,
}

#[derive(Clone, Debug)]
enum Subject {
    /// With the tables that give its color circuit, gate for gate, if they are known.
    Instance(Arc<Construction>, Option<Box<TurnTables>>),
    Map(Map),
}

/// Opens the game of an instance, a map or a certificate. A certificate is checked first.
pub fn inspect(game: &Reducible, options: &Options) -> Result<Inspection, Error> {
    let subject = match game.definition(options)? {
        Definition::Instance(construction) => {
            let tables = options.turn_tables();
            let built = reduction::color_circuit(construction.instance.bits, &tables);
            let tables = (built == construction.color_circuit).then(|| Box::new(tables));
            Subject::Instance(Arc::new(construction), tables)
        }
        Definition::Map(map) => Subject::Map(map),
    };
    let options = options.clone();
    Ok(Inspection { subject, options })
}

impl Inspection {
    /// N, split by stage. For a map of up to 20 strategies, the report also has every gate, S, and
    /// the values at each fixed point.
    pub fn overview(&self) -> Result<Overview, Error> {
        let layout = self.roles()?.layout;
        let stages = layout.stages.iter().map(|span| StageSpan {
            stage: report::stage_name(span.name),
            first: span.first,
            last: span.last,
        });
        Ok(Overview {
            strategies: layout.strategies(),
            stages: stages.collect(),
            small_map: self.small_map()?,
            subject: self.subject.clone(),
            layout,
        })
    }

    /// The strategy with this number, from 1. Its values are those at the endpoint, if one is
    /// given, or at each fixed point of a map of up to 20 strategies.
    pub fn strategy(&self, number: usize, endpoint: Option<&Vertex>) -> Result<StrategyRow, Error> {
        if endpoint.is_some() {
            self.instance("--endpoint")?;
        }
        let roles = self.roles()?;
        let (place, strategies) = (roles.layout.place(number)?, roles.layout.strategies());
        let (gate, values) = match &self.subject {
            Subject::Instance(construction, _) => {
                let job = self.options.job();
                inside::instance_strategy(construction, number, strategies, endpoint, &job)?
            }
            Subject::Map(Map(named)) => {
                let mut values = Vec::new();
                if let Some(SmallMap::Proved(equilibria)) = self.small_map()? {
                    for listed in equilibria {
                        let point = rationals(&listed.fixed_point.coordinates);
                        values.push(inside::map_values(&named.map, &point).swap_remove(number - 1));
                    }
                }
                let gate = inside::map_gates(&named.map, |gate| gate == number).pop();
                (gate, values)
            }
        };
        Ok(StrategyRow {
            strategy: number,
            stage: report::stage_name(place.stage),
            role: roles.role(place),
            row: gate.as_ref().map(inside::Gate::row).unwrap_or_default(),
            b: gate.as_ref().map(|gate| gate.constant.clone()),
            values: values.iter().map(inside::Value::value).collect(),
            found: Strategy {
                number,
                place,
                gate,
                values,
            },
            roles,
        })
    }

    /// The color of a grid vertex, which has d coordinates from 0 to 128.
    pub fn vertex(&self, coordinates: &[usize]) -> Result<GridVertex, Error> {
        let (construction, tables) = self.instance("--vertex")?;
        let found = inside::colored(construction, tables, coordinates)?;
        Ok(GridVertex {
            color: found.color(),
            rule: found.rule.as_ref().map(inside::Rule::name),
            found,
            construction: Arc::clone(construction),
        })
    }

    /// The simplex of a sink or a noncanonical source, and a run of every gate at its barycenter.
    pub fn endpoint(&self, vertex: &Vertex) -> Result<EndpointSimplex, Error> {
        let (construction, _) = self.instance("--endpoint")?;
        let found = inside::simplices(construction, vertex, &self.options.job())?;
        let roles = self.roles()?;
        let simplex = |also: Option<EndpointSimplex>, found: Simplex| {
            Some(EndpointSimplex {
                vertices: found.vertices.clone(),
                colors: found.colors.clone(),
                min_gap: found.gates.min_gap.clone(),
                min_gap_strategy: found.gates.strategy,
                also: also.map(Box::new),
                found,
                roles: roles.clone(),
            })
        };
        let first = found.into_iter().rev().fold(None, simplex);
        Ok(first.expect("an endpoint is of some kind"))
    }

    /// Up to this many states of the route: of the line that has this endpoint, which may be 0, or
    /// else of all lines and cycles, from that of 0 on.
    pub fn route(&self, endpoint: Option<&Vertex>, states: usize) -> Result<RouteStates, Error> {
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
        let found = inside::route(
            &construction.instance,
            endpoint,
            states,
            &self.options.job(),
        )?;
        let centers = |piece: &inside::Piece| piece.0.iter().map(|at| at.state.center()).collect();
        Ok(RouteStates {
            centers: found.pieces.iter().map(centers).collect(),
            complete: found.is_complete,
            found,
        })
    }

    fn instance(&self, option: &str) -> Result<(&Arc<Construction>, Option<&TurnTables>), Error> {
        match &self.subject {
            Subject::Instance(construction, tables) => Ok((construction, tables.as_deref())),
            Subject::Map(_) => Err(Error::Usage(format!(
                "{option} does not apply to a map; leave it out"
            ))),
        }
    }

    fn roles(&self) -> Result<Roles, Error> {
        match &self.subject {
            Subject::Instance(construction, _) => {
                Layout::of_instance(construction).map(Roles::of_instance)
            }
            Subject::Map(Map(named)) => Ok(Roles::of_map(named)),
        }
    }

    /// The fixed points, if this is a map that `reduce` takes.
    fn small_map(&self) -> Result<Option<SmallMap>, Error> {
        let map = match &self.subject {
            Subject::Map(Map(named)) if named.map.strategies() <= limits::MAP_STRATEGIES => named,
            _ => return Ok(None),
        };
        let outcome = reduction::reduce_map(map.map.clone(), &self.options.job());
        self.options.settings().not_stopped()?;
        Ok(Some(match outcome {
            Ok(Ok(sealed)) => SmallMap::Proved(sealed.body().equilibria.clone()),
            Ok(Err(outside)) => SmallMap::Outside(outside),
            Err(Error::OverLimit(limit)) => SmallMap::OverLimit(limit),
            Err(error) => return Err(error),
        }))
    }
}

/// The strategies that one stage of the construction makes.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct StageSpan {
    /// `sorting`, `blocks`, `clipping`, `anchors` or `star`; a map's own stage is `gates`.
    pub stage: &'static str,
    /// Its first strategy, counted from 1.
    pub first: usize,
    /// Its last strategy.
    pub last: usize,
}

/// The result of [`Inspection::overview`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Overview {
    /// N, the number of strategies that each player has.
    pub strategies: usize,
    /// The stages in order. They cover 1 to N.
    pub stages: Vec<StageSpan>,
    subject: Subject,
    layout: Layout,
    small_map: Option<SmallMap>,
}

impl Printable for Overview {
    fn report(&self, style: Style) -> Report {
        match &self.subject {
            Subject::Instance(construction, _) => {
                report::instance_overview(construction, &self.layout)
            }
            Subject::Map(Map(named)) => report::map_overview(named, self.small_map.as_ref(), style),
        }
    }
}

/// The result of [`Inspection::strategy`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct StrategyRow {
    /// Its number, from 1.
    pub strategy: usize,
    /// As [`StageSpan::stage`].
    pub stage: &'static str,
    /// What it computes, in words.
    pub role: String,
    /// The nonzero entries of its row of M, by column from 1. ⋆ has none.
    pub row: Vec<(usize, Rational)>,
    /// Its entry of b. ⋆ has none.
    pub b: Option<Rational>,
    /// Its gate's value at each point: a sink's before a source's, and a map's as `reduce` has them.
    pub values: Vec<Rational>,
    found: Strategy,
    roles: Roles,
}

impl Printable for StrategyRow {
    fn report(&self, style: Style) -> Report {
        report::strategy(&self.found, &self.roles, style)
    }
}

/// The result of [`Inspection::vertex`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct GridVertex {
    /// What the color circuit gives. Another circuit than nashcert's may give no color, or several.
    pub color: Option<usize>,
    /// `turn`, `straight` or `default`; none for a circuit whose turn tables are not known.
    pub rule: Option<&'static str>,
    found: Colored,
    construction: Arc<Construction>,
}

impl GridVertex {
    /// The colors of the vertices around it, in a plane of two axes.
    pub fn svg(&self) -> String {
        picture::slice(&inside::slice(&self.construction, &self.found), &self.found)
    }
}

impl Printable for GridVertex {
    fn report(&self, _: Style) -> Report {
        report::vertex(&self.found)
    }
}

/// The result of [`Inspection::endpoint`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct EndpointSimplex {
    /// Lemma 4.7's grid vertices, from the lowest up.
    pub vertices: Vec<Vec<usize>>,
    /// Their colors, as [`GridVertex::color`].
    pub colors: Vec<Option<usize>>,
    /// How near any gate comes to a tie at the barycenter.
    pub min_gap: Rational,
    /// The first strategy whose gate comes that near.
    pub min_gap_strategy: usize,
    /// For a vertex that is a sink and a source at once, this is the sink's simplex, and that is
    /// the source's.
    pub also: Option<Box<EndpointSimplex>>,
    found: Simplex,
    roles: Roles,
}

impl Printable for EndpointSimplex {
    fn report(&self, style: Style) -> Report {
        let also = self.also.as_ref().map(|source| &source.found);
        report::simplices(&self.found, also, &self.roles, style)
    }
}

/// The result of [`Inspection::route`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct RouteStates {
    /// For each line or cycle, the grid vertex of each state in order.
    pub centers: Vec<Vec<Vec<usize>>>,
    /// Whether the limit on states cut nothing off.
    pub complete: bool,
    found: RouteListing,
}

impl RouteStates {
    /// Each coordinate as the states go by, for up to 12 bits and 1,000 states.
    pub fn svg(&self) -> Result<String, Error> {
        picture::route(&self.found)
    }
}

impl Printable for RouteStates {
    fn report(&self, _: Style) -> Report {
        report::route(&self.found)
    }
}
