//! The five shapes of `inspect`'s result.

use std::sync::Arc;

use nashcert_checker::certificate::{MapEquilibrium, Number, Rational};
use nashcert_checker::construction::{Coloring, Endpoint, Thresholds};
use serde::Serialize;
use serde_json::{Value, json};

use crate::files::NamedMap;
use crate::job::Error;
use crate::jobs::common::{Answer, Integer, Status, integer};
use crate::reduction::Construction;
use crate::reduction::inspect::{self as inside, Blocks, Colored, Place, Point, RouteListing};
use crate::render::counterexample::outside_theorem;
use crate::render::inspect::{self as render, Roles, SmallMap, part_name, stage_name};
use crate::render::{Style, numbers, picture};

/// The result of `inspect` with no question: the strategies, by stage.
#[derive(Clone, Debug, Serialize)]
pub struct Overview {
    /// N, the number of strategies that each player has.
    pub strategies: usize,
    /// The stages, in order. They cover 1 to N.
    pub stages: Vec<Stage>,
    /// The number of coordinates.
    pub dimension: usize,
    /// What an instance adds.
    #[serde(flatten)]
    pub instance: Option<InstanceOverview>,
    /// What a map of up to 20 strategies adds.
    #[serde(flatten)]
    pub small_map: Option<MapOverview>,
    #[serde(skip)]
    game: Overviewed,
}

#[derive(Clone, Debug)]
enum Overviewed {
    Instance(Arc<Construction>, Roles),
    Map(NamedMap, Option<SmallMap>),
}

/// The strategies that one stage of the construction makes.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Stage {
    /// `sorting`, `blocks`, `clipping`, `anchors` or `star`; a map's own stage is `gates`.
    pub stage: &'static str,
    /// Its first strategy, from 1.
    pub first: usize,
    /// Its last strategy.
    pub last: usize,
}

/// The overview of an instance's game.
#[derive(Clone, Debug, Serialize)]
pub struct InstanceOverview {
    /// For an instance, how many blocks there are, and their parts.
    pub blocks: Option<Value>,
    /// For an instance, the number of bits in a vertex.
    pub bits: usize,
    /// For an instance, `used` or `all`.
    pub thresholds: Thresholds,
    /// For an instance, `paper` or `other`.
    pub coloring: Coloring,
}

/// The overview of a small map's game.
#[derive(Clone, Debug, Serialize)]
pub struct MapOverview {
    /// Every gate. It is there only for a small map.
    pub gates: Vec<GateRow>,
    /// For a small map, the matrix S.
    #[serde(rename = "S")]
    pub payoffs: Vec<Vec<Number>>,
    /// For a small map that the theorem covers, the gates at each fixed point.
    pub fixed_points: Option<Vec<MapPoint>>,
    /// Why the theorem does not cover a map, if so.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub outside_theorem: Option<Value>,
}

/// A small map's gates at one of its fixed points.
#[derive(Clone, Debug, Serialize)]
pub struct MapPoint {
    /// Its coordinates.
    pub fixed_point: Vec<Number>,
    /// Its equilibrium's index.
    pub index: i8,
    /// What each gate takes the positive part of.
    pub inputs: Vec<Number>,
    /// Each gate's value.
    pub values: Vec<Number>,
    /// Each strategy's probability.
    pub probabilities: Vec<Number>,
}

impl Overview {
    fn of(roles: &Roles, game: Overviewed) -> Self {
        let stages = roles.layout.stages.iter().map(|span| Stage {
            stage: stage_name(span.name),
            first: span.first,
            last: span.last,
        });
        Self {
            strategies: roles.layout.strategies(),
            stages: stages.collect(),
            dimension: roles.layout.dimension,
            instance: None,
            small_map: None,
            game,
        }
    }

    pub(super) fn of_instance(construction: &Arc<Construction>, roles: Roles) -> Self {
        let blocks = |blocks: &Blocks| {
            let parts = (blocks.parts.iter())
                .map(|span| json!({"part": part_name(span.name), "first": span.first, "last": span.last}));
            json!({"count": blocks.count(), "gates": blocks.size(), "parts": Value::from_iter(parts)})
        };
        Self {
            instance: Some(InstanceOverview {
                blocks: roles.layout.blocks.as_ref().map(blocks),
                bits: construction.instance.bits,
                thresholds: construction.thresholds,
                coloring: construction.coloring(),
            }),
            ..Self::of(
                &roles,
                Overviewed::Instance(Arc::clone(construction), roles.clone()),
            )
        }
    }

    pub(super) fn of_map(
        map: &NamedMap,
        small: Option<SmallMap>,
        roles: Roles,
    ) -> Result<Self, Error> {
        let small_map = small
            .as_ref()
            .map(|small| MapOverview::of(map, small, &roles));
        Ok(Self {
            small_map: small_map.transpose()?,
            ..Self::of(&roles, Overviewed::Map(map.clone(), small))
        })
    }
}

impl MapOverview {
    fn of(map: &NamedMap, small: &SmallMap, roles: &Roles) -> Result<Self, Error> {
        let gate = |gate: &inside::Gate| {
            let place = roles.layout.place(gate.strategy)?;
            Ok(GateRow::of(gate.strategy, place, Some(gate), roles))
        };
        let point = |listed: &MapEquilibrium| {
            let [inputs, values, probabilities] =
                render::gates_at(map, listed).map(|list| numbers(&list));
            MapPoint {
                fixed_point: listed.fixed_point.coordinates.clone(),
                index: listed.fixed_point.index,
                inputs,
                values,
                probabilities,
            }
        };
        let (fixed_points, outside_theorem) = match small {
            SmallMap::Proved(equilibria) => (Some(equilibria.iter().map(point).collect()), None),
            SmallMap::Outside(outside) => {
                let mut why = outside_theorem(outside, map, Style::default());
                (None, Some(why.json["outside_theorem"].take()))
            }
            SmallMap::OverLimit(_) => (None, None),
        };
        let (gates, payoffs) = (
            inside::map_gates(&map.map, |_| true),
            map.map.payoffs(&Rational::default()),
        );
        Ok(Self {
            gates: gates.iter().map(gate).collect::<Result<_, Error>>()?,
            payoffs: payoffs.iter().map(|row| numbers(row)).collect(),
            fixed_points,
            outside_theorem,
        })
    }
}

impl Answer for Overview {
    fn text(&self, style: Style) -> String {
        match &self.game {
            Overviewed::Instance(game, roles) => render::instance_overview(game, &roles.layout),
            Overviewed::Map(map, small) => render::map_overview(map, small.as_ref(), style),
        }
    }

    fn status(&self) -> Status<'_> {
        Status::Done
    }
}

/// One strategy of a reduced game, and the gate that it stands for.
#[derive(Clone, Debug, Serialize)]
pub struct GateRow {
    /// Its number, from 1.
    pub strategy: usize,
    /// The stage that makes it.
    pub stage: &'static str,
    /// In the stage `blocks`, the number of its block.
    pub block: Option<usize>,
    /// In the stage `blocks`, its part of the block.
    pub part: Option<&'static str>,
    /// What it computes, in words.
    pub role: String,
    /// The nonzero entries of its row of M, each after its column. ⋆ has none.
    pub row: Vec<(usize, Number)>,
    /// Its entry of b. ⋆ has none.
    pub b: Option<Number>,
}

impl GateRow {
    fn of(strategy: usize, place: Place, gate: Option<&inside::Gate>, roles: &Roles) -> Self {
        let row = gate.map(inside::Gate::row).unwrap_or_default().into_iter();
        Self {
            strategy,
            stage: stage_name(place.stage),
            block: place.block.map(|(block, _)| block + 1),
            part: place.block.map(|(_, part)| part_name(part)),
            role: roles.role(place),
            row: row.map(|(column, entry)| (column, entry.into())).collect(),
            b: gate.map(|gate| gate.constant.clone().into()),
        }
    }
}

/// A gate at one fixed point.
#[derive(Clone, Debug, Serialize)]
pub struct GateValue {
    /// For an instance, the endpoint's vertex.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub vertex: Option<Integer>,
    /// For an instance, `sink` or `source`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub endpoint: Option<Endpoint>,
    /// For a map, the fixed point.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fixed_point: Option<Vec<Number>>,
    /// What it takes the positive part of.
    pub input: Number,
    /// Its value.
    pub value: Number,
    /// Its strategy's probability, if the point is fixed.
    pub probability: Option<Number>,
}

impl GateValue {
    fn of(value: &inside::Value) -> Self {
        let (vertex, endpoint, fixed_point) = match &value.at {
            Point::Endpoint(vertex, endpoint) => (Some(integer(vertex)), Some(*endpoint), None),
            Point::Fixed(point) => (None, None, Some(numbers(point))),
        };
        Self {
            vertex,
            endpoint,
            fixed_point,
            input: value.input.clone().into(),
            value: value.value().into(),
            probability: value.probability().map(Number::from),
        }
    }
}

/// The result of `inspect` with `--strategy`.
#[derive(Clone, Debug, Serialize)]
pub struct StrategyRow {
    /// The strategy.
    #[serde(flatten)]
    pub gate: GateRow,
    /// Its values at the endpoint given, a sink's before a source's; or at a small map's fixed points.
    pub values: Vec<GateValue>,
    #[serde(skip)]
    found: inside::Strategy,
    #[serde(skip)]
    roles: Roles,
}

impl StrategyRow {
    pub(super) fn of(found: inside::Strategy, roles: Roles) -> Self {
        Self {
            gate: GateRow::of(found.number, found.place, found.gate.as_ref(), &roles),
            values: found.values.iter().map(GateValue::of).collect(),
            found,
            roles,
        }
    }
}

impl Answer for StrategyRow {
    fn text(&self, style: Style) -> String {
        render::strategy(&self.found, &self.roles, style)
    }

    fn status(&self) -> Status<'_> {
        Status::Done
    }
}

/// The result of `inspect` with `--vertex`.
#[derive(Clone, Debug, Serialize)]
pub struct GridVertex {
    /// Its coordinates.
    pub vertex: Vec<usize>,
    /// Its color. Another circuit than nashcert's may give none, or several.
    pub color: Option<usize>,
    /// The color circuit's true outputs.
    pub outputs: Vec<usize>,
    /// `turn`, `straight` or `default`; none if the circuit's turn tables are not known.
    pub rule: Option<&'static str>,
    /// The fields that only this rule has, as the manual lists them.
    #[serde(flatten)]
    pub details: Value,
    #[serde(skip)]
    found: Colored,
    #[serde(skip)]
    construction: Arc<Construction>,
}

impl GridVertex {
    pub(super) fn of(found: Colored, construction: &Arc<Construction>) -> Self {
        Self {
            vertex: found.vertex.clone(),
            color: found.color(),
            outputs: found.outputs.clone(),
            rule: found.rule.as_ref().map(inside::Rule::name),
            details: render::vertex(&found).json,
            found,
            construction: Arc::clone(construction),
        }
    }
}

impl Answer for GridVertex {
    fn text(&self, _: Style) -> String {
        render::vertex(&self.found).text
    }

    fn status(&self) -> Status<'_> {
        Status::Done
    }

    fn svg(&self) -> Result<Option<String>, Error> {
        let around = inside::slice(&self.construction, &self.found);
        Ok(Some(picture::slice(&around, &self.found)))
    }
}

/// An endpoint's simplex, and a run of every gate at its barycenter.
#[derive(Clone, Debug, Serialize)]
pub struct Simplex {
    /// The endpoint's vertex.
    pub vertex: Integer,
    /// `sink` or `source`.
    pub endpoint: Endpoint,
    /// Lemma 4.7's grid vertices, from the lowest up.
    pub vertices: Vec<Vec<usize>>,
    /// Their colors.
    pub colors: Vec<Option<usize>>,
    /// Whether each color occurs.
    pub fully_colored: bool,
    /// Its center.
    pub barycenter: Vec<Number>,
    /// Whether that is a fixed point.
    pub fixed: bool,
    /// The simplex's sign, if the colors are the paper's and no gate ties.
    pub index: Option<i8>,
    /// The number of strategies that are played there.
    pub support_size: usize,
    /// How near any gate comes to a tie there.
    pub min_gap: Number,
    /// The first strategy whose gate comes that near.
    pub min_gap_strategy: usize,
    /// How many gates do.
    pub min_gap_count: usize,
}

impl Simplex {
    fn of(found: &inside::Simplex) -> Self {
        Self {
            vertex: integer(&found.vertex),
            endpoint: found.endpoint,
            vertices: found.vertices.clone(),
            colors: found.colors.clone(),
            fully_colored: found.is_fully_colored(),
            barycenter: numbers(&found.barycenter),
            fixed: found.gates.is_fixed,
            index: found.index(),
            support_size: found.gates.support_size,
            min_gap: found.gates.min_gap.clone().into(),
            min_gap_strategy: found.gates.strategy,
            min_gap_count: found.gates.count,
        }
    }
}

/// The result of `inspect` with `--endpoint`.
#[derive(Clone, Debug, Serialize)]
pub struct EndpointSimplex {
    /// The simplex. Of a vertex that is a sink and a source at once, it is the sink's.
    #[serde(flatten)]
    pub simplex: Simplex,
    /// For a vertex that is a sink and a source at once, the source's simplex.
    pub also: Option<Simplex>,
    #[serde(skip)]
    found: Vec<inside::Simplex>,
    #[serde(skip)]
    roles: Roles,
}

impl EndpointSimplex {
    pub(super) fn of(found: Vec<inside::Simplex>, roles: Roles) -> Self {
        Self {
            simplex: Simplex::of(found.first().expect("an endpoint is of some kind")),
            also: found.get(1).map(Simplex::of),
            found,
            roles,
        }
    }
}

impl Answer for EndpointSimplex {
    fn text(&self, style: Style) -> String {
        let text = |simplex| render::simplex(simplex, &self.roles, style);
        Vec::from_iter(self.found.iter().map(text)).join("\n")
    }

    fn status(&self) -> Status<'_> {
        Status::Done
    }
}

/// The result of `inspect` with `--route`.
#[derive(Clone, Debug, Serialize)]
pub struct Route {
    /// Each line or cycle.
    pub route: Vec<RoutePiece>,
    /// Whether the limit on states cut nothing off.
    pub complete: bool,
    #[serde(skip)]
    found: RouteListing,
}

/// One line or cycle of the route.
#[derive(Clone, Debug, Serialize)]
pub struct RoutePiece {
    /// The vertex at which it starts, if that is listed.
    pub source: Option<Integer>,
    /// The vertex at which it ends, if that is listed.
    pub sink: Option<Integer>,
    /// Whether it is a cycle.
    pub cycle: bool,
    /// Its states in order, as the manual lists their fields.
    pub states: Value,
}

impl Route {
    pub(super) fn of(found: RouteListing) -> Self {
        let piece = |piece: &inside::Piece| RoutePiece {
            source: piece.source().as_ref().map(integer),
            sink: piece.sink().as_ref().map(integer),
            cycle: piece.is_cycle(),
            states: piece.0.iter().map(render::visit_json).collect(),
        };
        Self {
            route: found.pieces.iter().map(piece).collect(),
            complete: found.is_complete,
            found,
        }
    }
}

impl Answer for Route {
    fn text(&self, _: Style) -> String {
        render::route(&self.found)
    }

    fn status(&self) -> Status<'_> {
        Status::Done
    }

    fn svg(&self) -> Result<Option<String>, Error> {
        picture::route(&self.found).map(Some)
    }
}
