//! A small circuit for a table: each output is its input bit, flipped at the vertices that move.

use std::collections::BTreeMap;
use std::ops::Range;

use nashcert_checker::construction::{Aig, FALSE, Instance, Literal, TRUE};
use nashcert_checker::limits::{BITS, NODES};
use num_bigint::BigUint;

use super::{TableRow, canonical};
use crate::files::limits::{TABLE_ROWS, within};
use crate::job::Error;

/// Without `bits`, the instance has the fewest that hold every number.
pub fn instance(name: &str, bits: Option<usize>, rows: &[TableRow]) -> Result<Instance, Error> {
    within(name, "rows of a table", rows.len(), TABLE_ROWS)?;
    let widths = rows
        .iter()
        .flat_map(|(x, s, p)| [x.bits(), s.bits(), p.bits()]);
    let needed = widths.max().unwrap_or(0).max(1) as usize;
    let bits = bits.unwrap_or(needed);
    within(name, "bits", bits.max(needed), BITS)?;
    if bits < needed {
        return Err(Error::Usage(format!(
            "--bits is {bits}, but the numbers in {name} need {needed}; raise it or leave it out"
        )));
    }
    let mut rows: Vec<_> = rows.iter().collect();
    rows.sort_unstable();
    rows.dedup();
    if let Some(pair) = rows.windows(2).find(|pair| pair[0].0 == pair[1].0) {
        let cause = format!("vertex {} has two rows that disagree; keep one", pair[0].0);
        return Err(Error::in_file(name, cause));
    }
    let mut aig = Aig::default();
    let inputs = aig.inputs(bits);
    let mut builder = Builder {
        name,
        aig,
        inputs,
        node_limit: NODES,
    };
    let successor = builder.function(rows.iter().map(|(x, s, _)| (x, s)))?;
    let predecessor = builder.function(rows.iter().map(|(x, _, p)| (x, p)))?;
    Ok(canonical::instance(&builder.aig, &successor, &predecessor))
}

struct Builder<'a> {
    name: &'a str,
    aig: Aig,
    inputs: Vec<Literal>,
    node_limit: usize,
}

impl Builder<'_> {
    /// `pairs` are vertices, in increasing order, with their images.
    fn function<'a>(
        &mut self,
        pairs: impl Iterator<Item = (&'a BigUint, &'a BigUint)>,
    ) -> Result<Vec<Literal>, Error> {
        let bits = self.inputs.len();
        let mut vertices_by_flips = BTreeMap::<_, Vec<_>>::new();
        for (vertex, image) in pairs.filter(|(vertex, image)| vertex != image) {
            vertices_by_flips
                .entry(vertex ^ image)
                .or_default()
                .push(vertex);
        }
        let mut flipped = vec![FALSE; bits];
        for (flips, vertices) in vertices_by_flips {
            let here = self.is_among(&vertices, 0..bits)?;
            for bit in (0..bits).filter(|&bit| flips.bit(bit as u64)) {
                flipped[bit] = self.aig.or(flipped[bit], here);
            }
        }
        let outputs = self
            .inputs
            .iter()
            .zip(flipped)
            .map(|(&x, flip)| self.aig.choose(flip, !x, x));
        let outputs = outputs.collect();
        self.check_size()?;
        Ok(outputs)
    }

    /// Whether these bits of the input are those of one of the vertices, which are sorted.
    /// Halving the bits lets vertices share the decoder of any half in which they agree.
    fn is_among(&mut self, vertices: &[&BigUint], bits: Range<usize>) -> Result<Literal, Error> {
        if bits.len() == 1 {
            let has = |value| {
                vertices
                    .iter()
                    .any(|vertex| vertex.bit(bits.start as u64) == value)
            };
            let [zero, one] = [false, true].map(|value| TRUE.is(has(value)));
            return Ok(self.aig.choose(self.inputs[bits.start], one, zero));
        }
        let middle = bits.start.midpoint(bits.end);
        let agree_above = |a: &&BigUint, b: &&BigUint| {
            (middle as u64..bits.end as u64).all(|bit| a.bit(bit) == b.bit(bit))
        };
        // High halves that go with the same low halves are decoded together.
        let mut highs_by_low = BTreeMap::<_, Vec<_>>::new();
        for group in vertices.chunk_by(agree_above) {
            highs_by_low
                .entry(self.is_among(group, bits.start..middle)?)
                .or_default()
                .push(group[0]);
        }
        let mut groups: Vec<_> = highs_by_low.into_iter().collect();
        groups.sort_unstable_by_key(|(_, highs)| highs[0]);
        let mut among = FALSE;
        for (low, highs) in groups {
            let high = self.is_among(&highs, middle..bits.end)?;
            let both = self.aig.and(low, high);
            among = self.aig.or(among, both);
        }
        self.check_size()?;
        Ok(among)
    }

    fn check_size(&self) -> Result<(), Error> {
        within(
            self.name,
            "nodes in the table's circuit",
            self.aig.nodes(),
            self.node_limit,
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn building_stops_at_the_node_limit() {
        let nodes = |node_limit| {
            let mut aig = Aig::default();
            let inputs = aig.inputs(4);
            let mut builder = Builder {
                name: "table",
                aig,
                inputs,
                node_limit,
            };
            let (vertex, image) = (BigUint::from(3u8), BigUint::from(9u8));
            builder
                .function([(&vertex, &image)].into_iter())
                .map(|_| builder.aig.nodes())
        };
        let needed = nodes(NODES).unwrap();
        assert_eq!(nodes(needed), Ok(needed));
        let refused = nodes(needed - 1);
        assert!(matches!(refused, Err(Error::OverLimit(why)) if why.contains("table's circuit")));
    }
}
