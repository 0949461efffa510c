//! Which of the paper's three rules colors a grid vertex.
//!
//! The color itself comes from the circuit. A rule is named only for a circuit that is built from
//! known tables, and only if it gives that same color.

use nashcert_checker::construction::{
    GRID, MIDDLE, Oracle, TurnTables, dimension, phase_axis, theta,
};

use super::{State, Step, Visit};
use crate::job::Error;
use crate::reduction::Construction;
use crate::reduction::colors::colors_of;

/// A state with an edge in and an edge out.
#[derive(Clone, Debug)]
pub struct Turn {
    pub state: State,
    pub incoming: Step,
    pub outgoing: Step,
}

impl Visit {
    pub fn turn(&self) -> Option<Turn> {
        Some(Turn {
            state: self.state.clone(),
            incoming: self.incoming?,
            outgoing: self.outgoing?,
        })
    }
}

impl Turn {
    /// Its place in `nashcert_checker::construction::TURNS`.
    pub fn number(&self) -> usize {
        2 * usize::from(!self.incoming.upward) + usize::from(!self.outgoing.upward)
    }

    /// The axes of x, y and z, for which a table's colors 1, 2 and 3 stand.
    pub fn axes(&self) -> [usize; 3] {
        let auxiliary = self.state.stored().len();
        [self.incoming.axis, self.outgoing.axis, auxiliary]
    }

    /// A grid vertex's (x, y, z).
    pub fn point(&self, vertex: &[usize]) -> [i32; 3] {
        let offsets = offsets(vertex, &self.state);
        self.axes().map(|axis| offsets[axis])
    }

    /// The extended turn rule, if the vertex is in this turn's region.
    fn rule(self, tables: &TurnTables, vertex: &[usize]) -> Option<(Rule, usize)> {
        let (offsets, axes) = (offsets(vertex, &self.state), self.axes());
        let is_near = |(axis, offset): (usize, &i32)| match axes[..2].contains(&axis) {
            true => offset.abs() <= 2,
            false => (0..=1).contains(offset),
        };
        if !offsets.iter().enumerate().all(is_near) {
            return None;
        }
        let point = self.point(vertex);
        let theta = theta(tables, self.number(), point);
        let first_zero = (0..offsets.len()).find(|k| !axes.contains(k) && offsets[*k] == 0);
        let color = match usize::from(theta) {
            0 => 0,
            local => 1 + first_zero.unwrap_or(axes[local - 1]),
        };
        let turn = self;
        Some((Rule::Turn { turn, point, theta }, color))
    }
}

#[derive(Clone, Debug)]
pub enum Rule {
    Turn {
        turn: Turn,
        point: [i32; 3],
        /// The color of that point in three dimensions.
        theta: u8,
    },
    Straight {
        from: State,
        step: Step,
        /// Along the edge, from 0 to 64.
        distance: usize,
        /// The order π in which the other axes are tested.
        order: Vec<usize>,
    },
    Default {
        in_box: bool,
    },
}

impl Rule {
    pub fn name(&self) -> &'static str {
        match self {
            Self::Turn { .. } => "turn",
            Self::Straight { .. } => "straight",
            Self::Default { .. } => "default",
        }
    }
}

#[derive(Clone, Debug)]
pub struct Colored {
    pub vertex: Vec<usize>,
    /// The circuit's true outputs. A coloring has exactly one.
    pub outputs: Vec<usize>,
    pub rule: Option<Rule>,
}

impl Colored {
    pub fn color(&self) -> Option<usize> {
        (self.outputs.len() == 1).then(|| self.outputs[0])
    }
}

/// `tables` are those from which the construction's circuit is built, if it is.
pub fn colored(
    construction: &Construction,
    tables: Option<&TurnTables>,
    vertex: &[usize],
) -> Result<Colored, Error> {
    let mut instance = &construction.instance;
    let dimension = dimension(instance.bits);
    if vertex.len() != dimension {
        return Err(Error::Usage(format!(
            "a vertex of this instance's grid has {dimension} coordinates, not {}",
            vertex.len()
        )));
    }
    if let Some(axis) = vertex.iter().position(|&level| level > GRID) {
        return Err(Error::Usage(format!(
            "coordinate {} of the vertex is {}, but the grid goes from 0 to {GRID}",
            axis + 1,
            vertex[axis]
        )));
    }
    let outputs = colors_of(&construction.color_circuit, &mut instance, vertex);
    let rule = tables
        .map(|tables| first_rule(&mut instance, tables, vertex))
        .and_then(|(rule, color)| (outputs == [color]).then_some(rule));
    Ok(Colored {
        vertex: vertex.to_vec(),
        outputs,
        rule,
    })
}

fn offsets(vertex: &[usize], state: &State) -> Vec<i32> {
    let offset = |(&level, center): (&usize, usize)| level as i32 - center as i32;
    vertex.iter().zip(state.center()).map(offset).collect()
}

/// The global rule χ of Section 4.5. A turn or an edge that colors a vertex has its nearest state.
fn first_rule(oracle: &mut impl Oracle, tables: &TurnTables, vertex: &[usize]) -> (Rule, usize) {
    let near = State::nearest(vertex).visit(oracle);
    let edges = [
        near.incoming.map(|step| (near.state.across(step), step)),
        near.outgoing.map(|step| (near.state.clone(), step)),
    ];
    let mut edges = edges.into_iter().flatten();
    near.turn()
        .and_then(|turn| turn.rule(tables, vertex))
        .or_else(|| edges.find_map(|(from, step)| straight_rule(oracle, from, step, vertex)))
        .unwrap_or_else(|| default_rule(vertex))
}

/// Equation (Str), if the edge supports the vertex.
fn straight_rule(
    oracle: &mut impl Oracle,
    from: State,
    step: Step,
    vertex: &[usize],
) -> Option<(Rule, usize)> {
    let offsets = offsets(vertex, &from);
    let along = offsets[step.axis] * if step.upward { 1 } else { -1 };
    let distance = usize::try_from(along).ok().filter(|&s| s <= MIDDLE)?;
    let mut order: Vec<_> = (0..offsets.len()).filter(|&k| k != step.axis).collect();
    if !order.iter().all(|&k| (0..=1).contains(&offsets[k])) {
        return None;
    }
    // The other axis of the turn at the nearer end comes last.
    let last = match distance <= MIDDLE / 2 {
        true => from.clone().visit(oracle).incoming,
        false => from.across(step).visit(oracle).outgoing,
    };
    order.sort_by_key(|&k| last.is_some_and(|last| last.axis == k));
    let tested = |k: usize| i32::from(k + 1 == offsets.len() && !step.upward);
    let first = order.iter().find(|&&k| offsets[k] == tested(k));
    let color = 1 + first.unwrap_or(&step.axis);
    let rule = Rule::Straight {
        from,
        step,
        distance,
        order,
    };
    Some((rule, color))
}

/// χ⋆.
fn default_rule(vertex: &[usize]) -> (Rule, usize) {
    let offsets = offsets(vertex, &State::nearest(&vec![0; vertex.len()]));
    let in_box = offsets.iter().all(|&offset| offset <= 1);
    let is_low = |&k: &usize| match in_box {
        true => offsets[k] <= 0,
        false => vertex[k] == 0,
    };
    let phase = phase_axis(vertex.len());
    let first = (0..phase).chain([phase + 1, phase]).find(is_low);
    (Rule::Default { in_box }, first.map_or(0, |k| k + 1))
}
