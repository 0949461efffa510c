//! The budget, and the threads that share it.

use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;
use std::thread;
use std::time::Duration;

use super::support::*;
use crate::exact::elimination::clear_denominators;
use crate::{Memory, cost, require};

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
    let huge = cost::building_formulas(&tiny::subject(&tiny::unproved()), 1 << 62);
    over_limit(work().spend(huge), "raise --max-work");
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
            work.in_batches(Memory { each: 1, room: 7 }, &items, job),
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
        let outcome = work.in_batches(
            Memory {
                each: size,
                room: 5,
            },
            &[(); 4],
            |()| {
                // Long enough for another thread to take a job, if there were one.
                thread::sleep(Duration::from_millis(5));
                done.fetch_add(usize::from(thread::current().id() == caller), Relaxed);
                Ok(())
            },
        );
        assert_eq!((outcome, done.into_inner()), (Ok(()), 4));
    }
}
