//! The piece of Φ at a moving point: which gates are positive there.
//!
//! A step looks only at the gates that it can change. At any moment a gate is of one of three kinds:
//!
//! - A *multiple* of an earlier gate keeps its sign until a gate that it reads changes its factor.
//! - A *hub* is a gate whose value others need. It keeps its input as an affine form in λ, which is
//!   made again when a form that it reads has changed.
//! - Each other gate is left alone until λ has moved so far that its input might be 0.

use multiversion::multiversion;

use super::agenda::Agenda;
use super::calendar::Calendar;
use super::forms::Forms;
use super::lcp::{Lcp, Proportion};
use super::motion::{Motion, NEAR};
use crate::linear::float::Vector;
use crate::linear::scatter::scattered_bits;

/// In place of the number of a hub.
const NO_HUB: u32 = u32::MAX;

#[derive(Clone, Copy)]
struct State {
    is_on: bool,
    is_multiple: bool,
    hub: u32,
    /// Its value over its unit's, if it is a multiple. Else 0.
    factor: f64,
}

struct Hub {
    gate: u32,
    /// 1 while it is positive, −1 while it is not, and 0 for a coordinate or a multiple.
    side: f32,
    /// Of its input. The steepness is the largest that it has ever had.
    motion: Motion,
}

/// The hubs that a gate can read without being one.
const WATCHED: usize = 3;

/// The size of a gate's input, for as long as no gate that it reads flips.
#[derive(Clone, Copy)]
struct Watch {
    gate: u32,
    hubs: [u32; WATCHED],
    coefficients: [f64; WATCHED],
    constant: f64,
}

impl Watch {
    #[inline(always)]
    fn motion(&self, hubs: &[Hub]) -> Motion {
        let mut sum = Motion {
            value: self.constant,
            ..Motion::default()
        };
        for (&hub, &coefficient) in self.hubs.iter().zip(&self.coefficients) {
            if let Some(hub) = hubs.get(hub as usize) {
                sum = sum.plus(hub.motion.times(coefficient));
            }
        }
        sum
    }
}

pub struct Piece<'a> {
    lcp: &'a Lcp,
    states: Vec<State>,
    hubs: Vec<Hub>,
    /// For each hub: the form of its input, and the hubs that read it.
    forms: Forms,
    listeners: Vec<Vec<u32>>,
    point: Vec<Vector>,
    /// The distance that λ has moved, by its largest coordinate. It is the calendar's time.
    travelled: f64,
    calendar: Calendar<Watch>,
    agenda: Agenda,
    /// Equal for equal pieces.
    pub fingerprint: u64,
    /// Buffers, which keep their memory from step to step.
    multiples: Vec<(usize, f64)>,
    due: Vec<(u32, Motion)>,
}

impl<'a> Piece<'a> {
    pub fn at(lcp: &'a Lcp, point: &[f64]) -> Self {
        let (dimension, variables) = (lcp.dimension(), lcp.variables());
        let forms = Forms::new(dimension);
        let off = State {
            is_on: false,
            is_multiple: false,
            hub: NO_HUB,
            factor: 0.0,
        };
        let mut piece = Self {
            lcp,
            states: vec![off; variables],
            hubs: Vec::new(),
            listeners: vec![Vec::new(); dimension],
            point: forms.argument(point, 1.0),
            forms,
            travelled: 0.0,
            calendar: Calendar::new(variables),
            agenda: Agenda::new(variables),
            fingerprint: 0,
            multiples: Vec::new(),
            due: Vec::new(),
        };
        for (axis, &value) in point[..dimension].iter().enumerate() {
            piece.states[axis] = State {
                is_on: true,
                hub: axis as u32,
                ..off
            };
            piece.hubs.push(Hub {
                gate: axis as u32,
                side: 0.0,
                motion: Motion {
                    value,
                    rate: 0.0,
                    steepness: 1.0,
                },
            });
        }
        (dimension..variables).for_each(|gate| piece.agenda.add(gate));
        piece.settle();
        lcp.outputs
            .iter()
            .for_each(|&output| piece.make_hub(output));
        piece
    }

    /// One coordinate of Φ: its slopes, and then its constant. None if it is 0.
    pub fn output(&self, axis: usize) -> Option<&[f64]> {
        let state = self.states[self.lcp.outputs[axis]];
        let form = self.forms.get(state.hub as usize).as_flattened();
        state.is_on.then_some(&form[..=self.lcp.dimension()])
    }

    /// The positive gates, by their rows from 0.
    pub fn support(&self) -> Vec<usize> {
        let is_positive = |gate: usize| {
            let unit = self.lcp.proportions[gate]
                .unit()
                .filter(|_| self.states[gate].is_multiple);
            self.states[gate].is_on && unit.is_none_or(|unit| self.states[unit].is_on)
        };
        let dimension = self.lcp.dimension();
        (0..self.lcp.size())
            .filter(|row| is_positive(dimension + row))
            .collect()
    }

    /// Goes from `start` just past the first kink, and returns that step. It stays in this piece if
    /// there is none within `longest`. No coordinate of the direction may be over 1 in size.
    pub fn cross(&mut self, start: &[f64], direction: &[f64], longest: f64) -> Option<f64> {
        cross(self, start, direction, longest)
    }

    fn move_to(&mut self, point: &[f64]) {
        let point = self.forms.argument(point, 1.0);
        let pairs = point.as_flattened().iter().zip(self.point.as_flattened());
        self.travelled += pairs
            .map(|(to, from)| (to - from).abs())
            .fold(0.0, f64::max);
        self.point = point;
    }

    /// The ratio test. It leaves each hub's motion, and in `due` the gates that the step may reach.
    #[inline(always)]
    fn first_kink(&mut self, direction: &[f64], longest: f64) -> f64 {
        let (direction, mut step) = (self.forms.argument(direction, 0.0), longest);
        self.due.clear();
        for (place, hub) in self.hubs.iter_mut().enumerate() {
            hub.motion.value = self.forms.apply(place, &self.point);
            hub.motion.rate = self.forms.apply(place, &direction);
            let size = hub.motion.times(hub.side.into());
            if size.blocks(&mut step) {
                self.due.push((hub.gate, size));
            }
        }
        self.calendar.renew(self.travelled + step + NEAR, |watch| {
            let size = watch.motion(&self.hubs);
            if size.blocks(&mut step) {
                self.due.push((watch.gate, size));
            }
            self.travelled + size.clearance()
        });
        step
    }

    /// Moves the inputs along their line, and notes those that may have changed their signs.
    #[inline(always)]
    fn advance(&mut self, step: f64) {
        for hub in &mut self.hubs {
            hub.motion.value += step * hub.motion.rate;
        }
        for (gate, size) in &self.due {
            if size.is_in_doubt_after(step) {
                self.agenda.add(*gate as usize);
            }
        }
    }

    /// Reviews the agenda. A gate reads only earlier ones, so each is reviewed once at most.
    #[inline(always)]
    fn settle(&mut self) {
        while let Some(gate) = self.agenda.take_first() {
            let (before, factor) = (self.states[gate], self.factor(gate));
            let is_on = match (before.hub, factor) {
                (NO_HUB, Some(factor)) => {
                    if !before.is_multiple {
                        self.calendar.cancel(gate);
                    }
                    factor > 0.0
                }
                (NO_HUB, None) => self.review_watched(gate),
                _ => self.review_hub(gate, factor),
            };
            let state = &mut self.states[gate];
            (state.is_on, state.is_multiple) = (is_on, factor.is_some());
            state.factor = factor.unwrap_or(0.0).max(0.0);
            if is_on != before.is_on {
                self.fingerprint ^= scattered_bits(gate as u64 + 1);
            }
            if is_on != before.is_on || state.factor != before.factor {
                self.agenda.add_all(self.lcp.readers(gate));
            }
        }
    }

    /// The gate's input over its unit, if it is a multiple now.
    #[inline(always)]
    fn factor(&self, gate: usize) -> Option<f64> {
        match self.lcp.proportions[gate] {
            Proportion::Never => None,
            Proportion::Cancelled {
                through, factor, ..
            } => self.states[through as usize].is_on.then_some(factor),
            Proportion::Inherited { unit } => {
                let (own, others) = self.lcp.terms(gate).split_first()?;
                let mut factor = own.coefficient;
                for term in others {
                    let (read, state) =
                        (term.variable as usize, self.states[term.variable as usize]);
                    let is_alike = state.is_multiple
                        && self.lcp.proportions[read].unit() == Some(unit as usize);
                    if state.is_on && !is_alike {
                        return None;
                    }
                    factor += term.coefficient * state.factor;
                }
                Some(factor)
            }
        }
    }

    /// Whether a gate that is neither a multiple nor a hub is positive.
    #[inline(always)]
    fn review_watched(&mut self, gate: usize) -> bool {
        let count = self.gather(gate);
        if count > WATCHED {
            self.add_hub(gate);
            return self.review_hub(gate, None);
        }
        let mut watch = Watch {
            gate: gate as u32,
            hubs: [NO_HUB; WATCHED],
            coefficients: [0.0; WATCHED],
            constant: self.lcp.constants[gate],
        };
        for (place, &(hub, coefficient)) in self.multiples[..count].iter().enumerate() {
            (watch.hubs[place], watch.coefficients[place]) = (hub as u32, coefficient);
        }
        let input = watch.motion(&self.hubs);
        if !input.is_positive() {
            watch.constant = -watch.constant;
            watch.coefficients = watch.coefficients.map(|coefficient| -coefficient);
        }
        self.calendar
            .set(gate, watch, self.travelled + input.clearance());
        input.is_positive()
    }

    /// Whether a hub is positive. Those that read it are told if its form has changed.
    #[inline(always)]
    fn review_hub(&mut self, gate: usize, factor: Option<f64>) -> bool {
        let hub = self.states[gate].hub as usize;
        let steepness = self.hubs[hub].motion.steepness;
        let is_new = self.make_form(gate, factor);
        let motion = self.hubs[hub].motion;
        let is_on = factor.map_or(motion.is_positive(), |factor| factor > 0.0);
        if is_on && motion.steepness > steepness {
            self.agenda.add_all(self.lcp.readers(gate));
        } else if is_on && is_new {
            self.agenda.add_all(&self.listeners[hub]);
        }
        is_on
    }

    /// Returns whether the form has changed.
    #[inline(always)]
    fn make_form(&mut self, gate: usize, factor: Option<f64>) -> bool {
        let hub = self.states[gate].hub as usize;
        let is_new = match factor.zip(self.lcp.proportions[gate].unit()) {
            Some((factor, unit)) => {
                self.make_hub(unit);
                let state = self.states[unit];
                let factor = if state.is_on { factor } else { 0.0 };
                self.forms.assign(hub, 0.0, &[(state.hub as usize, factor)])
            }
            None => {
                let count = self.gather(gate);
                self.forms
                    .assign(hub, self.lcp.constants[gate], &self.multiples[..count])
            }
        };
        let Hub { side, motion, .. } = &mut self.hubs[hub];
        motion.value = self.forms.apply(hub, &self.point);
        if is_new {
            motion.steepness = motion.steepness.max(self.forms.steepness(hub));
        }
        *side = match factor {
            Some(_) => 0.0,
            None if motion.is_positive() => 1.0,
            None => -1.0,
        };
        is_new
    }

    /// Puts the hubs and the coefficients of a gate's positive terms first in `multiples`, and
    /// counts them.
    #[inline(always)]
    fn gather(&mut self, gate: usize) -> usize {
        let terms = self.lcp.terms(gate);
        self.multiples
            .resize(self.multiples.len().max(terms.len()), (0, 0.0));
        loop {
            let (mut count, mut lacks_hub) = (0, false);
            // Half of the terms are positive, at random. So a branch would cost more than a store.
            for term in terms {
                let state = &self.states[term.variable as usize];
                self.multiples[count] = (state.hub as usize, term.coefficient);
                count += usize::from(state.is_on);
                lacks_hub |= state.is_on & (state.hub == NO_HUB);
            }
            if !lacks_hub {
                return count;
            }
            for term in terms {
                if self.states[term.variable as usize].is_on {
                    self.make_hub(term.variable as usize);
                }
            }
        }
    }

    /// For a gate that is settled, and so needs no further hub but its unit.
    fn make_hub(&mut self, gate: usize) {
        let state = self.states[gate];
        if state.hub == NO_HUB {
            self.add_hub(gate);
            self.make_form(gate, state.is_multiple.then_some(state.factor));
            // Its form may round otherwise than its terms did.
            let hub = &mut self.hubs[self.states[gate].hub as usize];
            hub.side = hub.side.copysign(if state.is_on { 1.0 } else { -1.0 });
        }
    }

    #[cold]
    fn add_hub(&mut self, gate: usize) {
        let hub = self.hubs.len();
        let is_hub = |reader: &u32| self.states[*reader as usize].hub != NO_HUB;
        self.listeners.push(
            self.lcp
                .readers(gate)
                .iter()
                .copied()
                .filter(is_hub)
                .collect(),
        );
        for term in self.lcp.terms(gate) {
            if let Some(listeners) = self
                .listeners
                .get_mut(self.states[term.variable as usize].hub as usize)
            {
                listeners.push(gate as u32);
            }
        }
        self.hubs.push(Hub {
            gate: gate as u32,
            side: 0.0,
            motion: Motion::default(),
        });
        self.forms.push();
        self.states[gate].hub = hub as u32;
        self.calendar.cancel(gate);
    }
}

#[multiversion(targets("x86_64+avx2"))]
fn cross(piece: &mut Piece, start: &[f64], direction: &[f64], longest: f64) -> Option<f64> {
    piece.move_to(start);
    let step = Some(piece.first_kink(direction, longest)).filter(|&step| step < longest)?;
    let along = |(from, rate): (&f64, &f64)| from + step * rate;
    piece.move_to(&Vec::from_iter(start.iter().zip(direction).map(along)));
    piece.advance(step);
    piece.settle();
    Some(step)
}
