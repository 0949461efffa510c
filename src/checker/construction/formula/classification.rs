//! Formula 2: each fully colored simplex is an endpoint's.

use crate::construction::{
    Aig, Calls, Corner, ENDPOINTS, Endpoint, Formula, GRID, Literal, MIDDLE, Subject, TRUE,
    dimension, phase_axis,
};
use crate::limits::Limited;

/// On how many axes a cube touches the middle level: its lowest corner is 63 or 64 there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Touches {
    Never,
    Once,
    More,
}

/// Whether the phase of a cube's lowest corner is below the middle level.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phase {
    Low,
    High,
}

/// Some of the cubes. The six cases cover them all.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Case {
    pub touches: Touches,
    pub phase: Phase,
}

/// What a copy of the color circuit takes for a vertex's offsets at the levels 64 and 65. Copies
/// on one face share every gate and call that reads those levels alone.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Face {
    /// The offset 0, for every vertex.
    Lower,
    /// The offset 1, for every vertex.
    Upper,
    /// The vertex's own offsets.
    Own,
}

impl Case {
    pub(super) fn name(self) -> &'static str {
        match (self.touches, self.phase) {
            (Touches::Never, Phase::Low) => "2-classification-never-low",
            (Touches::Never, Phase::High) => "2-classification-never-high",
            (Touches::Once, Phase::Low) => "2-classification-once-low",
            (Touches::Once, Phase::High) => "2-classification-once-high",
            (Touches::More, Phase::Low) => "2-classification-more-low",
            (Touches::More, Phase::High) => "2-classification-more-high",
        }
    }
}

impl Formula<'_> {
    /// SPEC.md §5, goal 2: some simplex of this case is fully colored, and is no endpoint's.
    pub(super) fn other_simplex(&mut self, subject: &Subject, case: Case) -> Limited<Literal> {
        let dimension = dimension(subject.bits);
        self.choose_simplex(dimension);
        self.assert_comparable();
        let touching = self.assert_case(case);
        for color in 0..=dimension {
            self.assert_color(subject, case, &touching, color);
            self.within_limits()?;
        }
        let register = &self.at_least[..subject.bits];
        self.x = register.iter().map(|levels| levels[MIDDLE]).collect();
        let excuses = ENDPOINTS.map(|endpoint| self.is_simplex_of(endpoint));
        Ok(!self.aig.any(&excuses))
    }

    /// SPEC.md §5, goal 2, step 1: a cube, and one of its vertices for each color.
    fn choose_simplex(&mut self, dimension: usize) {
        self.choose_point(dimension, GRID - 1);
        self.offsets = (0..=dimension)
            .map(|_| self.aig.inputs(dimension))
            .collect();
    }

    /// SPEC.md §5, goal 2, step 2: any two vertices are comparable, as in a Kuhn simplex.
    fn assert_comparable(&mut self) {
        for (color, first) in self.offsets.iter().enumerate() {
            for second in &self.offsets[..color] {
                let below = self.aig.input();
                for (&a, &b) in first.iter().zip(second) {
                    self.asserted
                        .extend([vec![!below, !a, b], vec![below, a, !b]]);
                }
            }
        }
    }

    /// SPEC.md §5, goal 2, step 3: the cube is of this case. Returns, for each axis, whether the
    /// cube touches the middle on it.
    fn assert_case(&mut self, case: Case) -> Vec<Literal> {
        let mut touching = Vec::new();
        for levels in &self.at_least {
            touching.push(self.aig.and(levels[MIDDLE - 1], !levels[MIDDLE + 1]));
        }
        let count = self.aig.count_to_two(&touching);
        let high_phase = self.at_least[phase_axis(touching.len())][MIDDLE];
        self.assert(count.at_least_one.is(case.touches != Touches::Never));
        self.assert(count.at_least_two.is(case.touches == Touches::More));
        self.assert(high_phase.is(case.phase == Phase::High));
        touching
    }

    /// SPEC.md §5, goal 2, step 4: the vertex with this number has this color.
    fn assert_color(&mut self, subject: &Subject, case: Case, touching: &[Literal], color: usize) {
        let colored = match case.touches {
            Touches::Never => self.has_color(subject, color, Face::Lower),
            Touches::More => self.has_color(subject, color, Face::Own),
            Touches::Once => {
                let on_lower = self.has_color(subject, color, Face::Lower);
                let axes = touching.iter().zip(&self.offsets[color]);
                let raised: Vec<_> = axes.map(|(&a, &b)| self.aig.and(a, b)).collect();
                let is_upper = self.aig.any(&raised);
                let on_upper = self.has_color(subject, color, Face::Upper);
                self.aig.choose(is_upper, on_upper, on_lower)
            }
        };
        self.assert(colored);
    }

    /// SPEC.md §5, goal 2, has(k, f).
    fn has_color(&mut self, subject: &Subject, color: usize, face: Face) -> Literal {
        let Self {
            aig,
            calls,
            at_least,
            offsets,
            ..
        } = self;
        let comparison = |aig: &mut Aig, axis: usize, level: usize| {
            let is_shared = face != Face::Own && (level == MIDDLE || level == MIDDLE + 1);
            let offset = match is_shared {
                true => TRUE.is(face == Face::Upper),
                false => offsets[color][axis],
            };
            let raised = aig.and(offset, at_least[axis][level - 1]);
            aig.or(at_least[axis][level], raised)
        };
        // Where nothing is shared, the calls stay free: that only adds models.
        let free_calls = &mut Calls::default();
        let oracle = if face == Face::Own { free_calls } else { calls };
        subject.circuit.apply(aig, oracle, comparison)[color]
    }

    /// SPEC.md §5, goal 2, step 5: x is such an endpoint, and the simplex is its own.
    fn is_simplex_of(&mut self, endpoint: Endpoint) -> Literal {
        let Self {
            aig,
            calls,
            at_least,
            offsets,
            x,
            ..
        } = self;
        let mut facts = vec![endpoint.holds(aig, calls, x)];
        for (levels, Corner { low, is_high }) in at_least.iter().zip(endpoint.corner(x)) {
            let at_low = aig.and(levels[low], !levels[low + 1]);
            let at_high = aig.and(levels[low + MIDDLE], !levels[low + MIDDLE + 1]);
            facts.push(aig.choose(is_high, at_high, at_low));
        }
        for (color, vertex) in offsets.iter().enumerate() {
            for (axis, &offset) in vertex.iter().enumerate() {
                facts.push(offset.is(endpoint.offset(vertex.len(), color, axis)));
            }
        }
        aig.all(&facts)
    }
}
