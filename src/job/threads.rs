//! Long, separate jobs on the user's number of threads.

use rayon::prelude::*;

/// `job(0)`, …, `job(count − 1)`, started in that order.
pub fn map<R: Send>(threads: usize, count: usize, job: impl Fn(usize) -> R + Sync) -> Vec<R> {
    let Ok(pool) = rayon::ThreadPoolBuilder::new()
        .num_threads(threads.min(count).max(1))
        .build()
    else {
        return (0..count).map(job).collect();
    };
    let mut results: Vec<_> = pool.install(|| {
        (0..count)
            .par_bridge()
            .map(|position| (position, job(position)))
            .collect()
    });
    results.sort_by_key(|result| result.0);
    results.into_iter().map(|result| result.1).collect()
}
