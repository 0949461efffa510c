//! The extreme equilibria: the pairs of vertices of each subset's two faces.

use std::collections::BTreeMap;

use nashcert_checker::certificate::{
    Equilibria, ExtremeEquilibrium, FaceVertex, NashSubset, Profile, Pure, PureEquilibrium,
    Vertices,
};

use crate::games::faces::{max_listed, pure_profile};
use crate::render::Naming;
use crate::render::layout::signed_or_none;
use crate::render::lines::{Entry, LIST_LINES, entries};

pub struct Extreme {
    /// In the order of an audit.
    pub equilibria: Vec<ExtremeEquilibrium>,
    /// For each subset, its equilibria's positions from 0, increasing.
    pub subsets: Vec<Vec<usize>>,
}

/// A vertex's support and best responses name it. From the highest member down, these lists
/// compare as the numbers that have their bits.
struct Name {
    support: Vec<usize>,
    responses: Vec<usize>,
}

impl Name {
    fn of(vertex: &FaceVertex) -> Self {
        let played = |&own: &usize| vertex.strategy[own].word() != Some(0);
        let support = (0..vertex.strategy.len()).rev().filter(played).collect();
        Self {
            support,
            responses: vertex.best_responses.iter().rev().copied().collect(),
        }
    }
}

impl Extreme {
    /// None if the certificate has no vertices, ill-formed ones, or more pairs of them than nashcert lists.
    pub fn of(all: &Equilibria) -> Option<Self> {
        let lists = all.extreme.as_ref()?;
        let count = |[x, y]: &[Vertices; 2]| x.vertices.len().saturating_mul(y.vertices.len());
        if lists.iter().map(count).fold(0, usize::saturating_add) > max_listed(&all.game) {
            return None;
        }
        let has_size = |list: &Vertices, size| {
            let mut vertices = list.vertices.iter();
            vertices.all(|vertex| vertex.strategy.len() == size)
        };
        let [rows, columns] = all.game.size();
        let fits = |[x, y]: &[Vertices; 2]| has_size(x, rows) && has_size(y, columns);
        if !lists.iter().all(fits) {
            return None;
        }
        let name_all = |list: &Vertices| Vec::from_iter(list.vertices.iter().map(Name::of));
        let names: Vec<_> = lists
            .iter()
            .map(|lists| lists.each_ref().map(name_all))
            .collect();
        let mut found = BTreeMap::new();
        for (place, ((subset, [xs, ys]), names)) in
            all.subsets.iter().zip(lists).zip(&names).enumerate()
        {
            for (x, a) in xs.vertices.iter().zip(&names[0]) {
                for (y, b) in ys.vertices.iter().zip(&names[1]) {
                    let played = a.support.len() + b.support.len();
                    let order = (played, &a.support, &b.support, &a.responses, &b.responses);
                    let new = || (pair(subset, x, y), Vec::new());
                    found.entry(order).or_insert_with(new).1.push(place);
                }
            }
        }
        let mut extreme = Self {
            equilibria: Vec::new(),
            subsets: vec![Vec::new(); all.subsets.len()],
        };
        for (position, (equilibrium, places)) in found.into_values().enumerate() {
            extreme.equilibria.push(equilibrium);
            places
                .into_iter()
                .for_each(|place| extreme.subsets[place].push(position));
        }
        Some(extreme)
    }

    pub(super) fn text(&self, naming: Naming) -> String {
        let listed = self.equilibria.iter().enumerate();
        let listed = listed.map(|(position, equilibrium)| Entry {
            number: position + 1,
            notes: vec![
                equilibrium.component.to_string(),
                signed_or_none(equilibrium.index),
            ],
            point: &equilibrium.profile,
        });
        format!(
            "The corners of these sets are the {} extreme equilibria:\n{}",
            self.equilibria.len(),
            entries(&["component", "index"], listed, LIST_LINES, naming)
        )
    }
}

fn pair(subset: &NashSubset, x: &FaceVertex, y: &FaceVertex) -> ExtremeEquilibrium {
    let payoffs = [y.response_payoff.clone(), x.response_payoff.clone()];
    let profile = Profile {
        row: x.strategy.clone(),
        column: y.strategy.clone(),
        payoffs,
    };
    ExtremeEquilibrium {
        profile,
        index: subset.index,
        component: subset.component,
    }
}

/// As many of the pure equilibria as nashcert lists, each with its profile.
pub fn pure_profiles(pure: &Pure) -> impl Iterator<Item = (&PureEquilibrium, Profile)> {
    let listed = pure.equilibria.iter().take(max_listed(&pure.game));
    listed.filter_map(|listed| Some((listed, pure_profile(&pure.game, listed)?)))
}
