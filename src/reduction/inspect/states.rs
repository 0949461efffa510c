//! The route of Section 4.1, walked state by state with the color circuit's own Next and Prev.

use std::collections::HashSet;

use nashcert_checker::construction::{Aig, Endpoint, Instance, Literal, MIDDLE, Oracle, TRUE};
use num_bigint::BigUint;
use num_traits::Zero;

use crate::job::Error;
use crate::reduction::Job;
use crate::reduction::build::kinds_of_endpoint;
use crate::reduction::endpoints::number_of;
use crate::reduction::route::axes;

/// The route's coordinate for a stored bit 0. That for 1 is [`MIDDLE`] higher.
pub const LOW: usize = 32;
/// The route's coordinate on the auxiliary axis.
pub const AUXILIARY: usize = 35;

/// The stored bits of (A, B, β): those of A, those of B, and the complement of β.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct State(Vec<bool>);

/// A vertex of the split graph.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Split {
    pub vertex: BigUint,
    pub is_out: bool,
}

/// The direction of an edge of the route.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Step {
    pub axis: usize,
    pub upward: bool,
}

/// A state, with the route's edges into it and out of it.
#[derive(Clone, Debug)]
pub struct Visit {
    pub state: State,
    pub incoming: Option<Step>,
    pub outgoing: Option<Step>,
}

impl State {
    /// (x-in, x-in, 1) for a source, and (x-out, x-out, 0) for a sink.
    pub fn of_endpoint(bits: usize, x: &BigUint, endpoint: Endpoint) -> Self {
        let is_sink = endpoint == Endpoint::Sink;
        let register = (0..bits as u64).map(|bit| x.bit(bit)).chain([is_sink]);
        Self(register.clone().chain(register).chain([is_sink]).collect())
    }

    /// The state whose center is nearest to a grid vertex.
    pub fn nearest(vertex: &[usize]) -> Self {
        let route = &vertex[..vertex.len() - 1];
        Self(route.iter().map(|&level| level >= MIDDLE).collect())
    }

    pub fn center(&self) -> Vec<usize> {
        let level = |&is_high: &bool| LOW + MIDDLE * usize::from(is_high);
        self.0.iter().map(level).chain([AUXILIARY]).collect()
    }

    pub fn stored(&self) -> &[bool] {
        &self.0
    }

    /// A and B.
    pub fn registers(&self) -> [Split; 2] {
        let length = self.0.len() / 2;
        [0, length].map(|start| Split {
            vertex: number_of(self.0[start..start + length - 1].iter().copied()),
            is_out: self.0[start + length - 1],
        })
    }

    pub fn beta(&self) -> u8 {
        u8::from(self.0.last() == Some(&false))
    }

    /// The state at the other end of an edge.
    pub fn across(&self, step: Step) -> Self {
        let mut other = self.clone();
        other.0[step.axis] ^= true;
        other
    }

    pub fn visit(self, oracle: &mut impl Oracle) -> Visit {
        let stored: Vec<_> = self.0.iter().map(|&bit| TRUE.is(bit)).collect();
        let found = axes(&mut Aig::default(), oracle, &stored);
        let step = |flipped: &[Literal], arrives: bool| {
            let axis = flipped.iter().position(|&literal| literal == TRUE)?;
            let upward = self.0[axis] == arrives;
            Some(Step { axis, upward })
        };
        Visit {
            incoming: step(&found.incoming, true),
            outgoing: step(&found.outgoing, false),
            state: self,
        }
    }
}

/// Consecutive states of one line or cycle. There is at least one.
#[derive(Clone, Debug)]
pub struct Piece(pub Vec<Visit>);

impl Piece {
    fn ends(&self) -> [&Visit; 2] {
        [&self.0[0], &self.0[self.0.len() - 1]]
    }

    /// The instance's vertex, if the piece starts at a source.
    pub fn source(&self) -> Option<BigUint> {
        let [first, _] = self.ends();
        let [a, _] = first.state.registers();
        first.incoming.is_none().then_some(a.vertex)
    }

    /// The instance's vertex, if the piece ends at a sink.
    pub fn sink(&self) -> Option<BigUint> {
        let [_, last] = self.ends();
        let [a, _] = last.state.registers();
        last.outgoing.is_none().then_some(a.vertex)
    }

    pub fn is_cycle(&self) -> bool {
        let [first, last] = self.ends();
        last.outgoing
            .is_some_and(|step| last.state.across(step) == first.state)
    }

    pub fn is_whole(&self) -> bool {
        self.is_cycle() || (self.source().is_some() && self.sink().is_some())
    }
}

#[derive(Clone, Debug)]
pub struct RouteListing {
    pub bits: usize,
    pub pieces: Vec<Piece>,
    /// Whether the limit on states cut nothing off.
    pub is_complete: bool,
}

/// Up to `most` states, at least one: of the line that has this endpoint, or else of all lines
/// and cycles, in the order of their least vertices.
pub fn route(
    instance: &Instance,
    endpoint: Option<&BigUint>,
    most: usize,
    job: &Job,
) -> Result<RouteListing, Error> {
    let _stage = job.progress.stage("walking the route", "", None);
    let bits = instance.bits;
    let listing = |pieces: Vec<Piece>, has_all: bool| RouteListing {
        bits,
        is_complete: has_all && pieces.iter().all(Piece::is_whole),
        pieces,
    };
    if let Some(x) = endpoint {
        let kind = match x.is_zero() {
            true => Endpoint::Source,
            false => kinds_of_endpoint(instance, x)?[0],
        };
        let piece = piece_through(instance, State::of_endpoint(bits, x, kind), most, job)?;
        return Ok(listing(vec![piece], true));
    }
    // Every line and cycle has the state (x-in, x-in, 1) for each of its vertices x.
    let (mut pieces, mut seen) = (Vec::new(), HashSet::new());
    for x in (0_u64..).map(BigUint::from) {
        if x.bits() > bits as u64 {
            break;
        }
        let state = State::of_endpoint(bits, &x, Endpoint::Source);
        if seen.contains(&state) {
            continue;
        }
        if seen.len() == most {
            return Ok(listing(pieces, false));
        }
        let piece = piece_through(instance, state, most - seen.len(), job)?;
        seen.extend(piece.0.iter().map(|visit| visit.state.clone()));
        pieces.push(piece);
    }
    Ok(listing(pieces, true))
}

/// Goes back from a state as far as `most` states allow, and then forward from it.
fn piece_through(
    mut instance: &Instance,
    state: State,
    most: usize,
    job: &Job,
) -> Result<Piece, Error> {
    let mut visits = vec![state.clone().visit(&mut instance)];
    let mut walk = |visits: &mut Vec<Visit>, way: fn(&Visit) -> Option<Step>| {
        while let Some(last) = visits.last().filter(|_| visits.len() < most)
            && let Some(next) = way(last).map(|step| last.state.across(step))
            && next != visits[0].state
        {
            job.settings.not_stopped()?;
            visits.push(next.visit(&mut instance));
        }
        Ok::<_, Error>(())
    };
    walk(&mut visits, |visit| visit.incoming)?;
    visits.reverse();
    walk(&mut visits, |visit| visit.outgoing)?;
    let mut piece = Piece(visits);
    if piece.is_cycle() {
        // Going back ended just after the state, so it is the last.
        piece.0.rotate_right(1);
    }
    Ok(piece)
}
