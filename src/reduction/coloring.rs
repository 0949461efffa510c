//! The global coloring χ of Sections 4.3 to 4.5, as gates over the comparisons v_i ≥ r.
//!
//! A vertex is rounded to its nearest route state. Around that state, the straight, turn and
//! endpoint rules are one rule in the incoming axis x, the outgoing axis y and the auxiliary axis
//! z, extended to the other axes as in Lemma 4.6.

use nashcert_checker::construction::{
    Aig, FALSE, Literal, Oracle, TRUE, TURNS, TurnTables, entry, straight,
};

use super::route::{self, Axes, first_true};

const LOW: i32 = 32;
const MIDDLE: i32 = 64;
const HIGH: i32 = 96;
const AUXILIARY: i32 = 35;

/// The levels at which the coloring compares a coordinate.
pub fn levels(is_auxiliary: bool) -> Vec<i32> {
    if is_auxiliary {
        return vec![1, AUXILIARY, AUXILIARY + 1, AUXILIARY + 2];
    }
    [1].into_iter()
        .chain(LOW - 2..=LOW + 3)
        .chain([MIDDLE, MIDDLE + 1])
        .chain(HIGH - 2..=HIGH + 3)
        .collect()
}

/// One coordinate, as its comparisons with [`levels`].
pub struct Coordinate(pub Vec<(i32, Literal)>);

impl Coordinate {
    fn at_least(&self, level: i32) -> Literal {
        self.0
            .iter()
            .find(|known| known.0 == level)
            .expect("the level is among those compared")
            .1
    }

    fn between(&self, aig: &mut Aig, lowest: i32, highest: i32) -> Literal {
        aig.and(self.at_least(lowest), !self.at_least(highest + 1))
    }

    /// Whether it is from 0 to `most` above one of the route's two levels.
    fn above_route(&self, aig: &mut Aig, most: i32) -> Literal {
        let near = [LOW, HIGH].map(|level| self.between(aig, level, level + most));
        aig.any(&near)
    }
}

/// The route's incoming or outgoing segment at the nearest state.
struct Arm {
    exists: Literal,
    /// Whether σ, or τ, is +1.
    upward: Literal,
    /// The vertex's offset from the center along the arm's axis.
    offset: Coordinate,
}

impl Arm {
    fn new(
        aig: &mut Aig,
        vertex: &[Coordinate],
        state: &[Literal],
        axis: &[Literal],
        is_incoming: bool,
    ) -> Self {
        let along = |aig: &mut Aig, values: &[Literal]| {
            let selected: Vec<_> = axis
                .iter()
                .zip(values)
                .map(|(&on, &value)| aig.and(on, value))
                .collect();
            aig.any(&selected)
        };
        let offset = (-2..=3).map(|offset| {
            let reaches = |(coordinate, &high): (&Coordinate, &Literal)| {
                let from_low = aig.and(!high, coordinate.at_least(LOW + offset));
                aig.or(from_low, coordinate.at_least(HIGH + offset))
            };
            let reached: Vec<_> = vertex.iter().zip(state).map(reaches).collect();
            (offset, along(aig, &reached))
        });
        let offset = Coordinate(offset.collect());
        // The route arrives upward at a high level, and leaves upward from a low one.
        let high = along(aig, state);
        Self {
            exists: aig.any(axis),
            upward: if is_incoming { high } else { !high },
            offset,
        }
    }
}

/// The nearest route state and its axes. Level 64 belongs to an edge's initial state, which is
/// the upper one if the edge goes down.
fn nearest_state(
    aig: &mut Aig,
    oracle: &mut impl Oracle,
    vertex: &[Coordinate],
) -> (Vec<Literal>, Axes) {
    let [lower, upper] =
        [MIDDLE + 1, MIDDLE].map(|cut| Vec::from_iter(vertex.iter().map(|v| v.at_least(cut))));
    let at_lower = route::axes(aig, oracle, &lower);
    let at_upper = route::axes(aig, oracle, &upper);
    let halfway = |(coordinate, &incoming): (&Coordinate, &Literal)| {
        let at_middle = coordinate.between(aig, MIDDLE, MIDDLE);
        aig.and(incoming, at_middle)
    };
    let halfway: Vec<_> = vertex.iter().zip(&at_lower.incoming).map(halfway).collect();
    let descending = aig.any(&halfway);
    let mut choose = |then: &[Literal], otherwise: &[Literal]| {
        then.iter()
            .zip(otherwise)
            .map(|(&a, &b)| aig.choose(descending, a, b))
            .collect()
    };
    let incoming = choose(&at_upper.incoming, &at_lower.incoming);
    let outgoing = choose(&at_lower.incoming, &at_lower.outgoing);
    (choose(&upper, &lower), Axes { incoming, outgoing })
}

/// Equation (In-Out) on one arm: its own color, the other arm's, and the auxiliary one.
/// At an endpoint there is no other arm, and the rule goes on up to the center.
fn straight_colors(
    aig: &mut Aig,
    arm: &Arm,
    other: &Arm,
    is_incoming: bool,
    layers: [Literal; 2],
) -> [Literal; 3] {
    let reach = |aig: &mut Aig, distance: i32| {
        let (below, above) = (
            !arm.offset.at_least(1 - distance),
            arm.offset.at_least(distance),
        );
        aig.choose(
            if is_incoming { arm.upward } else { !arm.upward },
            below,
            above,
        )
    };
    let (past_turn, from_center) = (reach(aig, 2), reach(aig, 0));
    let along = aig.choose(other.exists, past_turn, from_center);
    let across = other.offset.between(aig, 0, 1);
    let applies = [arm.exists, along, aig.or(!other.exists, across)];
    let applies = aig.all(&applies);
    let auxiliary_first = aig.choose(arm.upward, layers[0], layers[1]);
    let auxiliary_passed = aig.choose(arm.upward, layers[1], layers[0]);
    let across_zero = other.offset.between(aig, 0, 0);
    [
        aig.all(&[applies, auxiliary_passed, !across_zero]),
        aig.all(&[applies, auxiliary_passed, across_zero]),
        aig.and(applies, auxiliary_first),
    ]
}

/// Equation (Turn): whether θ is 1, 2 or 3.
fn local_colors(
    aig: &mut Aig,
    tables: &TurnTables,
    [x, y]: &[Arm; 2],
    layers: [Literal; 2],
) -> [Literal; 3] {
    let incoming = straight_colors(aig, x, y, true, layers);
    let outgoing = straight_colors(aig, y, x, false, layers);
    let mut cases = [(0, 1), (1, 0), (2, 2)].map(|(i, o)| vec![incoming[i], outgoing[o]]);
    for (turn, (sigma, tau)) in TURNS.into_iter().enumerate() {
        let signs = [(x, sigma), (y, tau)]
            .map(|(arm, sign)| if sign > 0 { arm.upward } else { !arm.upward });
        let this_turn = aig.all(&signs);
        for (column, row, z) in
            (-2..=2).flat_map(|x| (-2..=2).flat_map(move |y| [(x, y, 0), (x, y, 1)]))
        {
            let point = [column, row, z];
            if let (None, Some(color @ 1..)) = (straight(turn, point), entry(tables, turn, point)) {
                let place = [
                    x.offset.between(aig, column, column),
                    y.offset.between(aig, row, row),
                ];
                let (place, layer) = (aig.all(&place), aig.and(this_turn, layers[z as usize]));
                cases[usize::from(color) - 1].push(aig.and(layer, place));
            }
        }
    }
    cases.map(|cases| aig.any(&cases))
}

/// The default rule χ⋆, where `enabled`.
fn default_colors(aig: &mut Aig, enabled: Literal, vertex: &[Coordinate]) -> Vec<Literal> {
    let auxiliary = vertex.len() - 1;
    let center = |axis: usize| if axis == auxiliary { AUXILIARY } else { LOW };
    let outside: Vec<_> = vertex
        .iter()
        .enumerate()
        .map(|(axis, v)| v.at_least(center(axis) + 2))
        .collect();
    let outside = aig.any(&outside);
    let test = |(axis, v): (usize, &Coordinate)| {
        !aig.choose(outside, v.at_least(1), v.at_least(center(axis) + 1))
    };
    let mut tests: Vec<_> = vertex.iter().enumerate().map(test).collect();
    // The order π⋆ has the phase last.
    tests.swap(auxiliary - 1, auxiliary);
    let (mut colors, none) = first_true(aig, enabled, &tests);
    colors.swap(auxiliary - 1, auxiliary);
    colors.insert(0, none);
    colors
}

/// For each color from 0 to d, whether the vertex has it.
pub fn colors(
    aig: &mut Aig,
    oracle: &mut impl Oracle,
    tables: &TurnTables,
    vertex: &[Coordinate],
) -> Vec<Literal> {
    let (auxiliary, route) = vertex
        .split_last()
        .expect("a vertex has an auxiliary coordinate");
    let (state, Axes { incoming, outgoing }) = nearest_state(aig, oracle, route);
    let arms = [
        Arm::new(aig, route, &state, &incoming, true),
        Arm::new(aig, route, &state, &outgoing, false),
    ];
    let layers = [0, 1].map(|z| auxiliary.between(aig, AUXILIARY + z, AUXILIARY + z));
    let local = local_colors(aig, tables, &arms, layers);

    let (mut supported, mut zeros) = (TRUE, Vec::new());
    for (axis, coordinate) in route.iter().enumerate() {
        let in_table = aig.or(incoming[axis], outgoing[axis]);
        let [zero, near] = [0, 1].map(|most| coordinate.above_route(aig, most));
        let allowed = aig.or(in_table, near);
        supported = aig.and(supported, allowed);
        zeros.push(aig.and(!in_table, zero));
    }
    let positive = aig.any(&local);
    let on_route = aig.and(positive, supported);
    let (first_zero, from_table) = first_true(aig, on_route, &zeros);
    let [as_incoming, as_outgoing, as_auxiliary] = local.map(|color| aig.and(from_table, color));
    let mut route_colors = vec![FALSE];
    for axis in 0..route.len() {
        let cases = [
            first_zero[axis],
            aig.and(incoming[axis], as_incoming),
            aig.and(outgoing[axis], as_outgoing),
        ];
        route_colors.push(aig.any(&cases));
    }
    route_colors.push(as_auxiliary);
    let default = default_colors(aig, !on_route, vertex);
    route_colors
        .into_iter()
        .zip(default)
        .map(|(route, default)| aig.or(route, default))
        .collect()
}
