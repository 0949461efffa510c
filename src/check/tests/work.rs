//! The budget, and the threads that share it.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::thread;
use std::time::Duration;

use super::support::*;
use crate::check::method::elimination::{clear_denominators, eliminate_big};
use crate::check::reduced::bijection::clause_estimate;
use crate::check::require;

/// The job passes on this budget, and on none below it.
#[track_caller]
fn costs<T>(steps: u64, job: impl Fn(Settings) -> Checked<T>) {
    assert_eq!(job(budget(steps)).map(drop), Ok(()));
    over_limit(
        job(budget(steps - 1)).map(drop),
        &format!("over {} steps", steps - 1),
    );
}

#[test]
fn each_kind_costs_exactly_its_estimate() {
    for (certificate, steps) in [
        (fixtures::certificate("solve"), 7437),
        (fixtures::certificate("audit"), 317_804),
        (fixtures::certificate("audit-degenerate"), 957_640),
        (fixtures::certificate("map"), 2_563_235),
        (
            tiny::proved()
                .with(|r| r.instance.successor.gates = vec![[TRUE; 2]; 3])
                .with(|r| r.instance.predecessor.gates = vec![[TRUE; 2]; 5])
                .sealed(),
            192_885,
        ),
        (tiny::all_instances().sealed(), 103_760),
        (super::maps::contraction().sealed(), 122_094),
    ] {
        costs(steps, |settings| {
            crate::check::verify(&certificate, settings)
        });
    }
}

#[test]
fn long_numbers_cost_more() {
    let long = num_bigint::BigInt::from(7).pow(400);
    let rows = vec![vec![long.clone(), 1.into()], vec![2.into(), long.clone()]];
    costs(4836, |settings| {
        eliminate_big(&mut rows.clone(), 2, &Work::new(settings))
    });
    let values = [
        Rational::new(1.into(), long),
        number("1/3").rational(),
        Rational::default(),
    ];
    costs(188_856, |settings| {
        clear_denominators(&values, &Work::new(settings))
    });
}

#[test]
fn one_long_denominator_cannot_lengthen_a_long_list() {
    // 4,096 numbers of 40 kB each would be made from a file of 105 kB.
    let mut values = vec![number("1").rational(); 4096];
    values[0] = Rational::new_raw(1.into(), num_bigint::BigInt::from(1) << 320_000);
    over_limit(
        clear_denominators(&values, &work()).map(drop),
        "raise --max-work",
    );
}

#[test]
fn a_cost_does_not_wrap_around() {
    over_limit(work().spend(&[1 << 32, 1 << 32]), "raise --max-work");
}

#[test]
fn threads_keep_the_order_and_report_the_first_failure() {
    let items = Vec::from_iter(0..200);
    for threads in [0, 1, 4] {
        let work = Work::new(Settings {
            threads,
            ..Settings::default()
        });
        assert_eq!(work.each(&items, |&item| Ok(item)).as_ref(), Ok(&items));
        let job = |&item: &usize| require(item % 50 != 49, Rejection::GateTies(item));
        rejected(work.each(&items, job), Rejection::GateTies(49));
        rejected(
            work.in_batches((1, 7), &items, job),
            Rejection::GateTies(49),
        );
    }
}

#[test]
fn large_jobs_run_one_at_a_time_however_many_threads_there_are() {
    let (work, caller) = (
        Work::new(Settings {
            threads: 8,
            ..budget(0)
        }),
        thread::current().id(),
    );
    for size in [3, 6] {
        let done = AtomicUsize::new(0);
        let outcome = work.in_batches((size, 5), &[(); 4], |()| {
            // Long enough for another thread to take a job, if there were one.
            thread::sleep(Duration::from_millis(5));
            done.fetch_add(usize::from(thread::current().id() == caller), Relaxed);
            Ok(())
        });
        assert_eq!((outcome, done.into_inner()), (Ok(()), 4));
    }
    assert_eq!(clause_estimate(3, 1000), 33_000 + 1331 + 196_608);
    assert!(clause_estimate(limits::PROOF_BITS, 1) > limits::CLAUSES / 2);
}
