mod audit;
mod brute_force;
mod equilibrium;
mod games;
mod line;
mod linear;
mod perturb;

use super::Context;
use crate::spec::Game;
use crate::spec::{Audit, Body, Solution};

fn on_threads(threads: usize) -> Context {
    let mut context = Context::default();
    context.settings.threads = threads;
    context
}

fn audited(game: &Game) -> Audit {
    match super::audit(game.clone(), &on_threads(1)).map(|sealed| sealed.certificate.body) {
        Ok(Body::Audit(audit)) => audit,
        other => panic!("{other:?} for {game:?}"),
    }
}

fn solved(game: &Game, label: Option<usize>) -> Solution {
    match super::solve(game.clone(), label, &on_threads(1)).map(|sealed| sealed.certificate.body) {
        Ok(Body::Solve(solution)) => solution,
        other => panic!("{other:?} from {label:?} for {game:?}"),
    }
}

/// Every label, and then none.
fn routes(game: &Game) -> impl Iterator<Item = Option<usize>> + use<> {
    (1..=game.size().iter().sum()).map(Some).chain([None])
}
