mod audit;
mod brute_force;
mod circuit;
mod equilibrium;
mod faces;
mod forecast;
pub mod games;
mod line;
mod long_searches;

mod constant_sum;
mod nearest;
mod perturb;
mod questions;
mod trace;

use nashcert_checker::certificate::{Audit, Game, Solution};

use super::Context;

fn on_threads(threads: usize) -> Context {
    let mut context = Context::default();
    context.settings.threads = threads;
    context
}

fn audited(game: &Game) -> Audit {
    super::audit(game.clone(), &on_threads(1))
        .unwrap()
        .body()
        .clone()
}

fn solved(game: &Game, label: Option<usize>) -> Solution {
    super::solve(game.clone(), label, &on_threads(1))
        .unwrap()
        .body()
        .clone()
}

/// Every label, and then none.
fn routes(game: &Game) -> impl Iterator<Item = Option<usize>> + use<> {
    (1..=game.size().iter().sum()).map(Some).chain([None])
}
