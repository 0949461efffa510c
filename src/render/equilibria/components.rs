//! The set of equilibria in words: the answer first, and then each component.

use std::cell::Cell;
use std::collections::{BTreeMap, BTreeSet};

use nashcert_checker::certificate::{Equilibria, NashComponent, NashSubset};

use super::sets::{self, DERIVED, describe, strategy};
use crate::games::Polytope;
use crate::render::Naming;
use crate::render::layout::{counted, listed, signed};
use crate::render::lines::{self, Entry, LIST_LINES, entries, fitting, labeled, more, paragraph};

/// With more components than this, the text opens with a summary.
const FEW_COMPONENTS: usize = 6;

const NONREGULAR: &str =
    "A nonregular equilibrium has a tie, such as a best response that is not played.\n";

pub fn is_isolated(subset: &NashSubset) -> bool {
    subset.faces.iter().all(|face| face.dimension == 0)
}

/// A component with its subsets.
pub struct Part<'a> {
    pub number: usize,
    pub component: &'a NashComponent,
    pub subsets: Vec<&'a NashSubset>,
    /// Their positions in the certificate.
    pub positions: Vec<usize>,
}

impl<'a> Part<'a> {
    pub fn all(all: &'a Equilibria) -> Vec<Self> {
        let part = |(component, number)| Self {
            number,
            component,
            subsets: Vec::new(),
            positions: Vec::new(),
        };
        let mut parts = Vec::from_iter(all.components.iter().zip(1..).map(part));
        for (position, subset) in all.subsets.iter().enumerate() {
            if let Some(part) = parts.get_mut(subset.component.wrapping_sub(1)) {
                part.subsets.push(subset);
                part.positions.push(position);
            }
        }
        parts
    }

    /// Its equilibrium, if it has just one.
    fn single(&self) -> Option<&'a NashSubset> {
        match self.subsets[..] {
            [only] if is_isolated(only) => Some(only),
            _ => None,
        }
    }
}

struct Writer<'a> {
    game: Option<[Polytope<'a>; 2]>,
    naming: Naming<'a>,
    has_derived: Cell<bool>,
}

pub fn text(all: &Equilibria, naming: Naming) -> String {
    let (game, parts) = (naming.game(&all.game), Part::all(all));
    if let [only] = &all.subsets[..]
        && is_isolated(only)
    {
        return format!(
            "The equilibrium is unique in the {game}.\n{}It has index +1, and is {}.\n",
            lines::profile(&only.point, naming),
            match only.index {
                Some(_) => "regular",
                None => "nonregular: it has a tie, such as a best response that is not played",
            },
        );
    }
    let (singles, sets): (Vec<_>, Vec<_>) = parts.iter().partition(|part| part.single().is_some());
    let writer = Writer {
        game: sets::polytopes(&all.game),
        naming,
        has_derived: Cell::new(false),
    };
    let is_long = parts.len() > FEW_COMPONENTS;
    let summary = match is_long {
        true => writer.summary(&parts),
        false => String::new(),
    };
    if sets.is_empty() {
        let (count, list) = (parts.len(), writer.singles(&singles, LIST_LINES));
        let heading = format!("The {game} has exactly {count} equilibria");
        return match is_long {
            true => format!("{heading}.\n{summary}They are:\n{list}"),
            false => format!("{heading}:\n{list}{}", all_regular(&singles)),
        };
    }
    let count = counted(parts.len(), "component", "components");
    let mut text = format!("The {game} has infinitely many equilibria, in {count}.\n{summary}");
    if is_long && !singles.is_empty() {
        text += "Single equilibria, each with its component's number:\n";
        text += &writer.singles(&singles, LIST_LINES / 2);
    }
    let described = if is_long {
        sets
    } else {
        parts.iter().collect()
    };
    let share = LIST_LINES / described.len().min(FEW_COMPONENTS);
    let each = described.iter().map(|part| writer.component(part, share));
    let (components, shown) = fitting(each, LIST_LINES + share, naming.style);
    text += &components;
    if let left @ 1.. = described.len() - shown {
        let left = counted(left, "more component", "more components");
        text += &format!("… and {left}, which --full lists.\n");
    }
    if writer.has_derived.get() {
        text += &paragraph(DERIVED);
    }
    text
}

fn all_regular(singles: &[&Part]) -> String {
    let indices = singles.iter().map(|part| part.single()?.index);
    let Some(indices) = indices.collect::<Option<Vec<_>>>() else {
        return String::new();
    };
    let positive = indices.iter().filter(|&&index| index > 0).count();
    let negative = indices.len() - positive;
    format!("All are regular: {positive} of index +1, and {negative} of index -1.\n")
}

fn regularity(subset: &NashSubset) -> &'static str {
    match subset.index {
        Some(_) => "regular",
        None => "nonregular",
    }
}

/// How many have each index, from the highest down.
pub fn by_index(indices: impl Iterator<Item = i64>) -> String {
    let mut counts = BTreeMap::<i64, usize>::new();
    indices.for_each(|index| *counts.entry(index).or_default() += 1);
    let part = |(index, count)| format!("{count} of index {}", signed(index));
    listed(counts.into_iter().rev().map(part))
}

impl Writer<'_> {
    fn summary(&self, parts: &[Part]) -> String {
        let indices = |parts: &[&Part]| by_index(parts.iter().map(|part| part.component.index));
        let (singles, sets): (Vec<_>, Vec<_>) =
            parts.iter().partition(|part| part.single().is_some());
        let points = || singles.iter().filter_map(|part| part.single());
        let is_pure = |subset: &&NashSubset| (0..2).all(|own| support(subset, own).count() == 1);
        let mut lines = Vec::new();
        if !singles.is_empty() {
            let pure = points().filter(is_pure).count();
            let regular = points().filter(|own| own.index.is_some()).count();
            lines.push((
                counted(singles.len(), "single equilibrium", "single equilibria"),
                format!("{}; {pure} pure, {regular} regular", indices(&singles)),
            ));
        }
        if !sets.is_empty() {
            let subsets = sets.iter().map(|part| part.subsets.len()).sum();
            let subsets = counted(subsets, "convex set", "convex sets");
            lines.push((
                counted(sets.len(), "connected set", "connected sets"),
                format!("{}; made of {subsets}", indices(&sets)),
            ));
        }
        lines.extend(self.anywhere(&Vec::from_iter(parts)));
        labeled(1, lines)
    }

    /// What each player gets and plays anywhere in these components.
    fn anywhere(&self, parts: &[&Part]) -> [(String, String); 2] {
        [0, 1].map(|player| {
            let subsets = parts.iter().flat_map(|part| &part.subsets);
            let played = BTreeSet::from_iter(subsets.flat_map(|own| support(own, player)));
            let played = sets::strategies(player, &Vec::from_iter(played), self.naming);
            let ends = || (parts.iter()).flat_map(|part| &part.component.payoff_ranges[player]);
            let lowest = ends().min_by_key(|end| end.rational());
            let highest = ends().max_by_key(|end| end.rational());
            let range = [lowest, highest].map(|end| end.cloned().unwrap_or(0.into()));
            let range = self.naming.style.range(&range);
            let words = format!("gets {range}, and plays {played}");
            (self.naming.player(player), words)
        })
    }

    fn singles(&self, parts: &[&Part], most_lines: usize) -> String {
        let singles = Vec::from_iter(parts.iter().filter_map(|part| Some((part, part.single()?))));
        let has_ties = singles.iter().any(|(_, subset)| subset.index.is_none());
        let listed = singles.into_iter().map(|(part, subset)| {
            let kind = has_ties.then(|| regularity(subset).to_owned());
            Entry {
                number: part.number,
                notes: [signed(part.component.index)]
                    .into_iter()
                    .chain(kind)
                    .collect(),
                point: &subset.point,
            }
        });
        match has_ties {
            true => entries(&["index", "kind"], listed, most_lines, self.naming) + NONREGULAR,
            false => entries(&["index"], listed, most_lines, self.naming),
        }
    }

    fn component(&self, part: &Part, most_lines: usize) -> String {
        let body = match (part.single(), &part.subsets[..]) {
            (Some(only), _) => {
                let profile = lines::profile(&only.point, self.naming);
                format!("one {} equilibrium\n{profile}", regularity(only))
            }
            (None, [only]) => format!("one convex set\n{}", self.subset(1, only)),
            (None, subsets) => {
                let set = |(subset, number): (&&NashSubset, usize)| {
                    format!("  Set {number}\n{}", self.subset(2, subset))
                };
                let each = subsets.iter().zip(1..).map(set);
                let (sets, shown) = fitting(each, most_lines, self.naming.style);
                format!(
                    "{} convex sets that hang together\n{}{sets}{}",
                    subsets.len(),
                    labeled(1, self.anywhere(&[part])),
                    more(subsets.len() - shown)
                )
            }
        };
        let index = signed(part.component.index);
        format!("Component {}, index {index}: {body}", part.number)
    }

    fn subset(&self, depth: usize, subset: &NashSubset) -> String {
        let (naming, mut lines) = (self.naming, Vec::new());
        for player in [0, 1] {
            let set = describe(self.game, subset, player, naming);
            self.has_derived.update(|has| has || set.is_derived);
            lines.push((naming.player(player), set.words));
            lines.extend(
                set.example
                    .map(|own| (String::new(), format!("such as {own}"))),
            );
        }
        let range = |own| {
            naming
                .style
                .range(&sets::payoff_range(self.game, subset, own))
        };
        lines.push(("payoffs".to_owned(), listed([0, 1].map(range))));
        labeled(depth, lines)
    }
}

fn support(subset: &NashSubset, player: usize) -> impl Iterator<Item = usize> {
    let strategy = strategy(subset, player);
    (0..strategy.len()).filter(|&own| strategy[own].word() != Some(0))
}
