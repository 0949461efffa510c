//! A convex set of one player's strategies in words: by its corners, or by its conditions.

use nashcert_checker::certificate::{Game, NashSubset, Number, Rational};
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use crate::games::{Answered, Condition, Conditions, Polytope, StrategySet};
use crate::render::Naming;
use crate::render::layout::{counted, listed};

/// A set with more corners is described by its conditions.
const MOST_CORNERS: usize = 4;
/// Conditions with more terms than this cannot be taken in.
const MOST_TERMS: usize = 60;
/// A longer list of strategies is cut, and says so.
const MOST_NAMES: usize = 16;
/// With more strategies than this, an example is of no help.
const LONGEST_EXAMPLE: usize = 12;
/// From this length on, a run of neighbors is written by its ends.
const SHORTEST_RUN: usize = 5;

/// What stands below descriptions that [`Described::is_derived`].
pub const DERIVED: &str = "The checker verified each set by a point inside it. Its corners and \
                           conditions are worked out from that point exactly, but are not checked.";

pub struct Described {
    pub words: String,
    /// A verified point of the set, if the words name none.
    pub example: Option<String>,
    /// Whether the words say more than the checker has verified.
    pub is_derived: bool,
}

/// None if the matrices are not of one rectangular shape, as in a damaged certificate.
pub fn polytopes(game: &Game) -> Option<[Polytope<'_>; 2]> {
    let [rows, columns] = game.size();
    let mut all = game.a.iter().chain(&game.b);
    let fits = game.b.len() == rows && all.all(|row| row.len() == columns);
    fits.then(|| Polytope::of_game(game))
}

pub fn strategy(subset: &NashSubset, player: usize) -> &[Number] {
    [&subset.point.row, &subset.point.column][player]
}

/// The player's lowest and highest payoff in the subset, which the other's strategy decides.
pub fn payoff_range(
    game: Option<[Polytope; 2]>,
    subset: &NashSubset,
    player: usize,
) -> [Number; 2] {
    let ends = subset.faces[1 - player].ends.as_ref();
    [0, 1].map(|end| {
        let at_end = || Answered::of(game?[1 - player], &ends?[end].strategy);
        at_end().map_or_else(|| subset.point.payoffs[player].clone(), |end| end.payoff)
    })
}

/// The player's strategies in the subset.
pub fn describe(
    game: Option<[Polytope; 2]>,
    subset: &NashSubset,
    player: usize,
    naming: Naming,
) -> Described {
    let (strategy, dimension) = (strategy(subset, player), subset.faces[player].dimension);
    let example = naming.mixture(player, strategy);
    let is_set = |_: &_| dimension > 0;
    let point = (game.filter(is_set)).and_then(|game| Answered::of(game[player], strategy));
    let Some(point) = point else {
        return Described {
            words: example,
            example: None,
            is_derived: false,
        };
    };
    let example = (point.support.len() <= LONGEST_EXAMPLE).then_some(example);
    let speaker = Speaker { naming, player };
    let derived = StrategySet::around(&point).and_then(|set| {
        let set = set.pruned();
        speaker.derived(&set, &point, &example)
    });
    derived.unwrap_or_else(|| Described {
        words: speaker.definition(&point, dimension),
        example,
        is_derived: false,
    })
}

pub fn by_corners(player: usize, corners: &[Vec<Number>], naming: Naming) -> String {
    let corner = |corner: &Vec<Number>| {
        let words = naming.sparse(player, corner);
        match corner.iter().any(|own| own.word() == Some(1)) {
            true => words,
            false => format!("({words})"),
        }
    };
    let corners = Vec::from_iter(corners.iter().map(corner));
    format!("any mixture of the corners {}", corners.join("; "))
}

/// In braces if there are several, with each long run of neighbors cut to its ends.
pub fn strategies(player: usize, strategies: &[usize], naming: Naming) -> String {
    let name = |&strategy: &usize| naming.strategy(player, strategy);
    if let [only] = strategies {
        return name(only);
    }
    let (mut names, mut left) = (Vec::new(), strategies.len());
    for run in strategies.chunk_by(|a, b| a + 1 == *b) {
        if names.len() >= MOST_NAMES && !naming.style.full {
            names.push(format!("and {left} more"));
            break;
        }
        names.extend(abridged(run, name));
        left -= run.len();
    }
    format!("{{{}}}", listed(names))
}

fn abridged<T>(run: &[T], word: impl Fn(&T) -> String) -> Vec<String> {
    match run {
        [first, .., last] if run.len() >= SHORTEST_RUN => vec![word(first), "…".into(), word(last)],
        _ => run.iter().map(word).collect(),
    }
}

struct Speaker<'a> {
    naming: Naming<'a>,
    player: usize,
}

impl Speaker<'_> {
    /// What the checker has verified, for a set that is too intricate to say more of.
    fn definition(&self, point: &Answered, dimension: usize) -> String {
        let verb = match point.best_responses.len() {
            1 => "is a best response",
            _ => "are best responses",
        };
        format!(
            "the mixtures of {} to which {} {verb}: a set of {}",
            strategies(self.player, &point.support, self.naming),
            strategies(1 - self.player, &point.best_responses, self.naming),
            counted(dimension, "dimension", "dimensions"),
        )
    }

    fn derived(
        &self,
        set: &StrategySet,
        point: &Answered,
        example: &Option<String>,
    ) -> Option<Described> {
        let conditions = set.conditions(point);
        let is_simplex = conditions.equations.is_empty() && conditions.inequalities.is_empty();
        // These conditions are shorter than the corners, and show them at a glance.
        let is_plain = is_simplex || conditions.varying.len() == 2;
        let corners = (!is_plain).then(|| set.corners()).flatten();
        let (words, example) = match corners.filter(|all| all.len() <= MOST_CORNERS) {
            Some(corners) => (by_corners(self.player, &corners, self.naming), None),
            None => (
                self.conditions(&conditions, &point.support)?,
                example.clone().filter(|_| !is_plain),
            ),
        };
        Some(Described {
            words,
            example,
            is_derived: true,
        })
    }

    fn conditions(&self, all: &Conditions, support: &[usize]) -> Option<String> {
        let probability = self.probabilities(support);
        let fixed = |(own, value): &(usize, Number)| {
            format!(
                "{} = {}",
                probability(*own),
                self.naming.style.number(value)
            )
        };
        let condition = |own, relations| self.condition(own, relations, &probability);
        let mut parts = Vec::from_iter(all.fixed.iter().map(fixed));
        parts.extend(all.equations.iter().map(|own| condition(own, ["="; 2])));
        parts.extend(
            all.inequalities
                .iter()
                .map(|own| condition(own, ["≤", "≥"])),
        );
        let terms: usize = parts.iter().map(|part| part.split(" + ").count()).sum();
        if terms > MOST_TERMS && !self.naming.style.full {
            return None;
        }
        let with = if parts.is_empty() { "" } else { " with " };
        let played = strategies(self.player, support, self.naming);
        Some(format!("any mixture of {played}{with}{}", listed(parts)))
    }

    /// A name stands for its own probability, unless some could be taken for a number or a formula.
    fn probabilities(&self, support: &[usize]) -> impl Fn(usize) -> String {
        let name = |own| self.naming.strategy(self.player, own);
        let is_word = |name: String| {
            name.starts_with(char::is_alphabetic) && name.chars().all(char::is_alphanumeric)
        };
        let are_words = support.iter().all(|&own| is_word(name(own)));
        move |own| match are_words {
            true => name(own),
            false => format!("P({})", name(own)),
        }
    }

    /// With whole weights, all positive. `relations` are for the condition, and for its negative.
    fn condition(
        &self,
        Condition { terms, bound }: &Condition,
        relations: [&str; 2],
        probability: &impl Fn(usize) -> String,
    ) -> String {
        let weights = || terms.iter().map(|(_, weight)| weight);
        let above = weights().fold(Zero::zero(), |shared, own| own.numer().gcd(&shared));
        let below = weights().fold(One::one(), |common, own| own.denom().lcm(&common));
        let is_negated = weights().next().is_some_and(Signed::is_negative);
        let unit = Rational::new(above.max(One::one()), below);
        let unit = if is_negated { -unit } else { unit };
        let side = |sign: Rational| {
            let scaled = terms
                .iter()
                .map(|(own, weight)| (*own, weight / &unit * &sign));
            let kept = Vec::from_iter(scaled.filter(|(_, weight)| weight.is_positive()));
            let term = |(own, weight): &(usize, Rational)| match weight.is_one() {
                true => probability(*own),
                false => format!("{weight}·{}", probability(*own)),
            };
            let runs = kept.chunk_by(|a, b| a.0 + 1 == b.0 && a.1 == b.1);
            Vec::from_iter(runs.flat_map(|run| abridged(run, term)))
        };
        let (mut left, mut right) = (side(Rational::one()), side(-Rational::one()));
        let bound = bound / &unit;
        if right.is_empty() || bound.is_positive() {
            right.push(self.naming.style.rational(&bound));
        } else if bound.is_negative() {
            left.push(self.naming.style.rational(&-bound));
        }
        let relation = relations[usize::from(is_negated)];
        format!("{} {relation} {}", left.join(" + "), right.join(" + "))
    }
}
