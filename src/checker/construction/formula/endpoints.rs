//! Formulas 3 and 4: each endpoint has its simplex, and is listed.

use crate::construction::{
    Aig, Corner, ENDPOINTS, Endpoint, Formula, Literal, MIDDLE, Subject, TRUE, dimension,
    vertex_bits,
};
use crate::limits::Limited;

impl Formula<'_> {
    /// SPEC.md §5, goal 3: some endpoint's simplex has a vertex k without color k.
    pub(super) fn miscolored_endpoint(&mut self, subject: &Subject) -> Limited<Literal> {
        self.x = self.aig.inputs(subject.bits);
        let mut faults = Vec::new();
        for endpoint in ENDPOINTS {
            let is_endpoint = endpoint.holds(&mut self.aig, &mut self.calls, &self.x);
            for color in 0..=dimension(subject.bits) {
                let colored = self.endpoint_has_color(subject, endpoint, color);
                faults.push(self.aig.and(is_endpoint, !colored));
                self.within_limits()?;
            }
        }
        Ok(self.aig.any(&faults))
    }

    /// Whether the vertex with this number, in the simplex of the endpoint x, has this color.
    fn endpoint_has_color(
        &mut self,
        subject: &Subject,
        endpoint: Endpoint,
        color: usize,
    ) -> Literal {
        let corner = endpoint.corner(&self.x);
        let comparison = |aig: &mut Aig, axis: usize, level: usize| {
            let Corner { low, is_high } = corner[axis];
            let low = low + usize::from(endpoint.offset(corner.len(), color, axis));
            aig.choose(
                is_high,
                TRUE.is(low + MIDDLE >= level),
                TRUE.is(low >= level),
            )
        };
        subject
            .circuit
            .apply(&mut self.aig, &mut self.calls, comparison)[color]
    }

    /// SPEC.md §5, goal 4: some endpoint is not listed.
    pub(super) fn unlisted_endpoint(&mut self, subject: &Subject) -> Literal {
        self.x = self.aig.inputs(subject.bits);
        let Self { aig, calls, x, .. } = self;
        let unlisted = ENDPOINTS.map(|endpoint| {
            let mut facts = vec![endpoint.holds(aig, calls, x)];
            for listed in subject
                .listed
                .iter()
                .filter(|listed| listed.endpoint == endpoint)
            {
                facts.push(!aig.equal(x, &vertex_bits(&listed.vertex, subject.bits)));
            }
            aig.all(&facts)
        });
        aig.any(&unlisted)
    }
}
