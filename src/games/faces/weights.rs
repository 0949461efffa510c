//! Weights on responses, as a certificate holds them.

use nashcert_checker::certificate::{Rational, Weighted, Weights};

use crate::linear::integer::{Integer, shared_factor, to_big};

/// In the certificate's form: in order, without zeros and without a common factor.
pub fn weights(mut terms: Vec<Weighted<Integer>>) -> Weights {
    terms.retain(|term| !term.weight.is_zero());
    terms.sort_unstable_by_key(|term| term.response);
    if let Some(first) = terms.first() {
        let shared = shared_factor(&first.weight, terms.iter().map(|term| &term.weight));
        terms.iter_mut().for_each(|term| term.weight /= &shared);
    }
    let short = |&Weighted {
                     response,
                     ref weight,
                 }: &Weighted<Integer>| {
        Some(Weighted {
            response,
            weight: i32::try_from(weight).ok()?,
        })
    };
    let long = |&Weighted {
                    response,
                    ref weight,
                }: &Weighted<Integer>| Weighted {
        response,
        weight: Rational::from_integer(to_big(weight)).into(),
    };
    match terms.iter().map(short).collect() {
        Some(terms) => Weights::Short(terms),
        None => Weights::Long(terms.iter().map(long).collect()),
    }
}
