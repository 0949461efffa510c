//! The checker of refutations, on formulas of two variables.

use super::support::refuter::step;
use super::support::*;
use crate::exact::proof;

const A: Literal = Literal(2);
const B: Literal = Literal(4);
const NO_CONFLICT: &str = "the hints give no conflict";
const OUT_OF_RANGE: &str = "a number is out of range";
const ENDS_EARLY: &str = "it ends before the empty clause";

/// Clause 0 is the constant. Clauses 1 to 4 exclude every value of A and B; `kept` of them stay.
fn formula(kept: usize) -> Formula<'static> {
    let mut formula = Formula::default();
    formula.aig.inputs(2);
    formula.asserted = vec![vec![A, B], vec![A, !B], vec![!A, B], vec![!A, !B]];
    formula.asserted.truncate(kept);
    formula
}

fn check(kept: usize, steps: &[Vec<u8>]) -> Checked {
    proof::verify("two", &formula(kept), &steps.concat(), &work())
}

fn fault(step: usize, fault: &'static str) -> Rejection {
    Rejection::Proof {
        formula: "two",
        step,
        fault,
    }
}

fn honest() -> Vec<u8> {
    [step(5, &[A], &[1, 2]), step(6, &[], &[5, 3, 4])].concat()
}

#[test]
fn a_refutation_passes_with_new_places_or_used_ones() {
    assert_eq!(check(4, &[honest()]), Ok(()));
    assert_eq!(
        check(4, &[step(1, &[A, A], &[1, 2, 0]), step(0, &[], &[1, 3, 4])]),
        Ok(())
    );
}

#[test]
fn a_step_needs_hints_that_end_in_a_conflict() {
    rejected(check(4, &[step(5, &[], &[])]), fault(1, NO_CONFLICT));
    rejected(check(4, &[step(5, &[], &[0, 0])]), fault(1, NO_CONFLICT));
    rejected(check(4, &[step(5, &[A], &[1])]), fault(1, NO_CONFLICT));
    rejected(
        check(4, &[step(5, &[], &[1, 2, 3, 4])]),
        fault(1, "a hint is not a unit clause"),
    );
    // A clause that is already true is no conflict.
    rejected(
        check(4, &[step(5, &[A, !B], &[1, 1])]),
        fault(1, NO_CONFLICT),
    );
}

#[test]
fn every_prefix_and_any_trailing_byte_is_refused() {
    let (proof, first) = (honest(), step(5, &[A], &[1, 2]).len());
    for length in 0..proof.len() {
        let expected = fault(1 + usize::from(length >= first), ENDS_EARLY);
        rejected(check(4, &[proof[..length].to_vec()]), expected);
    }
    rejected(
        check(4, &[proof, vec![0]]),
        fault(2, "it goes on after the empty clause"),
    );
}

#[test]
fn what_a_step_assumed_or_derived_does_not_outlive_it() {
    // Without clause 4 there is a model. With ¬A and B left over, clause 2 would be a conflict.
    let lemma = step(4, &[A], &[1, 2]);
    let outcome = check(3, &[lemma.clone(), step(5, &[], &[2])]);
    rejected(outcome, fault(2, "a hint is not a unit clause"));
    rejected(
        check(3, &[lemma, step(5, &[], &[4, 3, 4])]),
        fault(2, NO_CONFLICT),
    );
}

#[test]
fn a_step_cannot_use_itself_a_later_clause_or_a_replaced_one() {
    for hint in [5, 6, (1 << 28) - 1] {
        rejected(check(4, &[step(5, &[], &[hint])]), fault(1, OUT_OF_RANGE));
    }
    rejected(check(4, &[step(0, &[], &[0])]), fault(1, NO_CONFLICT));
    let replaced = [step(4, &[A], &[1, 2]), step(5, &[], &[4, 3, 4])];
    rejected(check(4, &replaced), fault(2, NO_CONFLICT));
}

#[test]
fn places_literals_and_unused_hints_must_be_in_range() {
    rejected(check(4, &[step(6, &[A], &[1, 2])]), fault(1, OUT_OF_RANGE));
    rejected(
        check(4, &[step(5, &[A, Literal(6)], &[1, 2])]),
        fault(1, OUT_OF_RANGE),
    );
    rejected(
        check(4, &[step(5, &[A], &[1, 2, 5])]),
        fault(1, OUT_OF_RANGE),
    );
}

#[test]
fn a_number_is_never_cut_or_padded() {
    for place in [5 + (1 << 28), 5 + (1 << 32)] {
        rejected(
            check(4, &[step(place, &[A], &[1, 2])]),
            fault(1, "a number is too long"),
        );
    }
    let padded = [vec![128 + 5, 0], honest()[1..].to_vec()];
    rejected(check(4, &padded), fault(1, "a number is too long"));
}

#[test]
fn one_step_cannot_run_past_the_budget() {
    // A clause of n literals and n hints to it cost n², even in the proof's last step.
    let hints = [vec![5; 64], vec![3, 4]].concat();
    let proof = [step(5, &[A; 4096], &[1, 2]), step(6, &[], &hints)].concat();
    let with = |steps| proof::verify("two", &formula(4), &proof, &Work::new(budget(steps)));
    assert_eq!(with(4 + 64 * 4096), Ok(()));
    over_limit(with(3 + 64 * 4096), "raise --max-work");
}
