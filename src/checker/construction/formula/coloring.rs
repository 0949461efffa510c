//! Formula 1: the color circuit is a coloring that obeys the boundary rule.

use crate::construction::{Formula, GRID, Literal, Subject, dimension};

impl Formula<'_> {
    /// SPEC.md §5, goal 1: some vertex has no color, or two, or one that its face forbids.
    pub(super) fn miscolored_vertex(&mut self, subject: &Subject) -> Literal {
        self.choose_point(dimension(subject.bits), GRID);
        let Self {
            aig,
            calls,
            at_least,
            ..
        } = self;
        let colors = subject
            .circuit
            .apply(aig, calls, |_, axis, level| at_least[axis][level]);
        let count = aig.count_to_two(&colors);
        let mut faults = vec![!count.at_least_one, count.at_least_two];
        for (levels, &own_color) in at_least.iter().zip(&colors[1..]) {
            let on_lower_face = !levels[1];
            let on_upper_face = levels[GRID];
            faults.push(aig.and(colors[0], on_lower_face));
            faults.push(aig.and(own_color, on_upper_face));
        }
        aig.any(&faults)
    }
}
