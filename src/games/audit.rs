//! Every extreme equilibrium with its index, the components, and whether the game is degenerate.

use nashcert_checker::certificate::{
    Audit, Basis, Claim, ExtremeEquilibrium, Game, Number, Profile, Witness,
};
use nashcert_checker::cost;
use nashcert_checker::limits::{AUDIT_LABELS, within};
use rustc_hash::{FxHashMap, FxHashSet};

use super::forecast::roughly;
use super::labels::Labels;
use super::matching::{complementary_bases, degenerate_pairs};
use super::polytope::{Polytope, first, members};
use super::reverse_search::{Arithmetic, Bases, Foresight, RAISE_MAX_BASES, Refusal, search};
use super::strategy::{Strategy, endpoint_sign};
use super::vertices::Vertex;
use super::{Context, DEFAULT_MAX_BASES, memory, nash_sets};
use crate::job::{Error, Sealed, seal};

/// What matching or checking takes for each basis, and for each equilibrium.
const BASIS_BYTES: usize = 48;
const EQUILIBRIUM_BYTES: usize = 1200;

pub fn audit(game: Game, context: &Context) -> Result<Sealed<Audit>, Error> {
    let labels = Labels::of(&game)?;
    let what = "strategies of both players in an audit";
    within(what, labels.count(), AUDIT_LABELS).map_err(refused)?;
    let attempt = |arithmetic| {
        let bases = all_bases(&game, labels, arithmetic, context)?;
        let audit = describe(&game, labels, bases, context)?;
        let degeneracy = match audit.witness {
            Some(_) => Claim::Degenerate,
            None => Claim::Nondegenerate,
        };
        let claims = vec![Claim::Complete, Claim::Indices, degeneracy];
        let bases: usize = audit.bases.iter().map(Vec::len).sum();
        let bytes = BASIS_BYTES * bases + EQUILIBRIUM_BYTES * audit.equilibria.len();
        memory::ensure(bytes, "checking the audit")?;
        let _stage = context.progress.stage("Checking", "", None);
        Ok(seal(audit, claims, context.settings.clone())?)
    };
    let verdict = match attempt(Arithmetic::FloatFirst) {
        Err(Error::Refuted(_)) => attempt(Arithmetic::Exact),
        verdict => verdict,
    };
    context.settings.not_stopped()?;
    verdict.map_err(|error| match error {
        Error::OverLimit(cause) => refused(cause),
        other => other,
    })
}

fn refused(cause: impl std::fmt::Display) -> Error {
    Error::OverLimit(format!(
        "{cause}. `nashcert equilibria` finds all equilibria of far larger games, without the \
         verdict on degeneracy, and `nashcert solve` finds one"
    ))
}

/// The search ends as soon as it has more bases than may be listed, or than the checker would read.
fn all_bases(
    game: &Game,
    labels: Labels,
    arithmetic: Arithmetic,
    context: &Context,
) -> Result<[Bases; 2], Error> {
    let checkable = context.settings.max_work / cost::bases(1, labels.count()).steps();
    let (max_bases, advice) = match usize::try_from(checkable) {
        Ok(checkable) if checkable < context.max_bases => {
            (checkable, "raise --max-work to check more")
        }
        _ => (context.max_bases, RAISE_MAX_BASES),
    };
    let limited = Context {
        max_bases,
        ..context.clone()
    };
    let listed = search(
        Polytope::of_game(game),
        arithmetic,
        Foresight::Forecast,
        &limited,
    );
    listed.map_err(|refusal| match refusal {
        Refusal::Failed(error) => error,
        Refusal::Counted => Error::OverLimit(format!("there are over {max_bases} feasible bases; {advice}")),
        Refusal::Forecast(bases) => Error::OverLimit(format!(
            "a sample shows that there are over {max_bases} feasible bases, roughly {} or more; {advice}",
            roughly(bases)
        )),
    })
}

/// Only floating point can have listed a singular basis.
fn strategy_at(polytope: Polytope, basis: Basis) -> Result<Strategy, Error> {
    let singular = || Error::Refuted(format!("the listed basis {basis} is singular"));
    Strategy::at(polytope, basis).ok_or_else(singular)
}

fn too_many(what: &str, limit: usize) -> Error {
    Error::OverLimit(format!(
        "there are over {limit} {what}; raise --max-bases to allow more"
    ))
}

fn describe(
    game: &Game,
    labels: Labels,
    bases: [Bases; 2],
    context: &Context,
) -> Result<Audit, Error> {
    let _stage = context.progress.stage("Finding the equilibria", "", None);
    let polytopes = Polytope::of_game(game);
    let room = context.max_bases.max(DEFAULT_MAX_BASES);
    let matched: usize = bases.iter().map(|side| side.all.len()).sum();
    memory::ensure(BASIS_BYTES * matched, "matching the vertices")?;
    let vertices = |pair: [Basis; 2]| {
        [0, 1].map(|side| Vertex {
            basis: pair[side],
            binding: bases[side].binding(pair[side]),
        })
    };
    let complementary: Vec<_> = complementary_bases(labels, &bases)
        .into_iter()
        .map(vertices)
        .collect();
    let pairs = extreme_pairs(polytopes, labels, &complementary, &bases, room)?;
    memory::ensure(EQUILIBRIUM_BYTES * pairs.len(), "the equilibria")?;
    let names: Vec<_> = pairs.iter().map(name).collect();
    let maximal_nash_subsets = nash_sets::maximal_subsets(&names, room)
        .ok_or_else(|| too_many("entries in the maximal Nash subsets", room))?;

    // Each complementary pair is an equilibrium of the perturbed game, and lends its sign.
    let mut points = Points::new(polytopes, context);
    let mut signs = FxHashMap::<[Basis; 2], i64>::default();
    for pair in &complementary {
        let sign = endpoint_sign(&[points.solve(0, pair[0])?, points.solve(1, pair[1])?]);
        *signs.entry(name(pair)).or_default() += sign.map_or(0, i64::from);
    }

    let components = nash_sets::components(&names);
    let mut component_indices = vec![0; components.iter().copied().max().unwrap_or(0)];
    let profile_bytes = size_of::<Number>() * labels.count() + size_of::<ExtremeEquilibrium>();
    memory::ensure(profile_bytes * pairs.len(), "the equilibria")?;
    let mut equilibria = Vec::with_capacity(pairs.len());
    for (pair, component) in pairs.iter().zip(components) {
        let sum = signs.get(&name(pair)).copied().unwrap_or(0);
        component_indices[component - 1] += sum;
        equilibria.push(ExtremeEquilibrium {
            profile: points.profile(pair)?,
            index: is_regular(pair).then_some(sum.signum() as i8),
            component,
        });
    }
    Ok(Audit {
        game: game.clone(),
        witness: witness(polytopes, &bases)?,
        bases: bases.map(|bases| bases.all),
        equilibria,
        component_indices,
        maximal_nash_subsets,
    })
}

/// The completely labeled pairs of vertices, in the certificate's order. They may take the `room`
/// of so many bases.
fn extreme_pairs(
    polytopes: [Polytope; 2],
    labels: Labels,
    complementary: &[[Vertex; 2]],
    bases: &[Bases; 2],
    room: usize,
) -> Result<Vec<[Vertex; 2]>, Error> {
    // An equilibrium takes the memory of about two bases for each of its probabilities.
    let limit = room / (2 * labels.count());
    let mut pairs: Vec<_> = complementary.iter().copied().filter(is_regular).collect();
    let left = limit.checked_sub(pairs.len());
    let degenerate = left.and_then(|left| degenerate_pairs(labels, bases, left));
    pairs.extend(degenerate.ok_or_else(|| too_many("extreme equilibria", limit))?);
    pairs.sort_by_cached_key(|pair| canonical_order(polytopes, pair));
    Ok(pairs)
}

fn name(pair: &[Vertex; 2]) -> [Basis; 2] {
    pair.map(|vertex| vertex.binding)
}

/// A vertex's mixed strategy, and what the best responses to it pay.
#[derive(Clone)]
struct Point {
    probabilities: Vec<Number>,
    response_payoff: Number,
}

/// The vertices that are solved so far. Equal fractions share their memory: a game with very many
/// equilibria tends to repeat a few.
struct Points<'a> {
    polytopes: [Polytope<'a>; 2],
    known: [FxHashMap<Basis, Point>; 2],
    numbers: FxHashSet<Number>,
    context: &'a Context,
}

impl<'a> Points<'a> {
    fn new(polytopes: [Polytope<'a>; 2], context: &'a Context) -> Self {
        Self {
            polytopes,
            known: Default::default(),
            numbers: Default::default(),
            context,
        }
    }

    fn solve(&mut self, side: usize, vertex: Vertex) -> Result<Strategy<'a>, Error> {
        self.context.settings.not_stopped()?;
        let strategy = strategy_at(self.polytopes[side], vertex.basis)?;
        if !self.known[side].contains_key(&vertex.binding) {
            if self.known[side].len() % 1024 == 1023 {
                // The next points, and the tables once they have grown.
                let tables = 64 * self.numbers.len() + 256 * self.known[side].len();
                memory::ensure((16 << 20) + tables, "the equilibria")?;
            }
            let probabilities = strategy.probabilities().into_iter();
            let point = Point {
                probabilities: probabilities.map(|number| self.shared(number)).collect(),
                response_payoff: self.shared(strategy.response_payoff()),
            };
            self.known[side].insert(vertex.binding, point);
        }
        Ok(strategy)
    }

    fn shared(&mut self, number: Number) -> Number {
        if let Some(earlier) = self.numbers.get(&number) {
            return earlier.clone();
        }
        self.numbers.insert(number.clone());
        number
    }

    fn point(&mut self, side: usize, vertex: Vertex) -> Result<Point, Error> {
        if !self.known[side].contains_key(&vertex.binding) {
            self.solve(side, vertex)?;
        }
        Ok(self.known[side][&vertex.binding].clone())
    }

    fn profile(&mut self, pair: &[Vertex; 2]) -> Result<Profile, Error> {
        let (x, y) = (self.point(0, pair[0])?, self.point(1, pair[1])?);
        Ok(Profile {
            row: x.probabilities,
            column: y.probabilities,
            payoffs: [y.response_payoff, x.response_payoff],
        })
    }
}

fn is_regular(pair: &[Vertex; 2]) -> bool {
    pair.iter().all(|vertex| vertex.basis == vertex.binding)
}

fn support(polytope: Polytope, binding: Basis) -> Basis {
    first(polytope.coordinates) & !binding
}

/// The order that [`Audit::equilibria`] states.
fn canonical_order(polytopes: [Polytope; 2], pair: &[Vertex; 2]) -> (u32, [Basis; 2], [Basis; 2]) {
    let supports = [0, 1].map(|side| support(polytopes[side], pair[side].binding));
    let responses = [0, 1].map(|side| pair[side].binding >> polytopes[side].coordinates);
    (
        supports[0].count_ones() + supports[1].count_ones(),
        supports,
        responses,
    )
}

/// The degenerate vertex with the smallest support, which is the easiest to confirm by hand.
fn witness(polytopes: [Polytope; 2], bases: &[Bases; 2]) -> Result<Option<Witness>, Error> {
    let candidates = (0..2).flat_map(|side| {
        bases[side].degenerate.iter().map(move |&(basis, binding)| {
            let support = support(polytopes[side], binding);
            (support.count_ones(), side, support, binding, basis)
        })
    });
    let Some((_, side, _, binding, basis)) = candidates.min() else {
        return Ok(None);
    };
    Ok(Some(Witness {
        player: side + 1,
        strategy: strategy_at(polytopes[side], basis)?.probabilities(),
        best_responses: members(binding >> polytopes[side].coordinates)
            .map(|r| r + 1)
            .collect(),
    }))
}
