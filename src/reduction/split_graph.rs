//! Section 4.1's graph H, where each vertex x is split into x-in → x-out.
//!
//! A split vertex is the bits of x followed by a tag, which is 1 for x-out.

use nashcert_checker::construction::{Aig, Function, Literal, Oracle};

/// The candidate neighbor of a split vertex, and whether H has the edge to it.
pub struct Neighbor {
    pub vertex: Vec<Literal>,
    pub exists: Literal,
}

/// suc_H and out_H for `Successor`; pred_H and in_H for `Predecessor`.
pub fn neighbor(
    aig: &mut Aig,
    oracle: &mut impl Oracle,
    toward: Function,
    split: &[Literal],
) -> Neighbor {
    let (&tag, x) = split.split_last().expect("a split vertex has a tag");
    let (leaves_x, back) = match toward {
        Function::Successor => (tag, Function::Predecessor),
        Function::Predecessor => (!tag, Function::Successor),
    };
    let other = oracle.call(aig, toward, x);
    let returned = oracle.call(aig, back, &other);
    let verified = aig.equal(&returned, x);
    let mut vertex: Vec<_> = other
        .iter()
        .zip(x)
        .map(|(&far, &own)| aig.choose(leaves_x, far, own))
        .collect();
    vertex.push(!tag);
    Neighbor {
        vertex,
        exists: aig.or(!leaves_x, verified),
    }
}
