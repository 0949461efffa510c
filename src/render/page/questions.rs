//! The values in a certificate of `best`, or of `--one-population`.

use nashcert_checker::certificate::{
    Best, NashComponent, NashSubset, SymmetricEquilibria, SymmetricSolution,
};
use nashcert_checker::faces::best::value;

use super::blocks::Page;
use super::explicit::{MIXTURES, mixture, numbered, one, payoffs};
use crate::render::layout::signed_or_none;
use crate::render::symmetric::{set, stability};
use crate::render::{Style, best::objective, signed};

const SYMMETRIC: &str = "A symmetric equilibrium is a mixed strategy that is a best response to itself. \
                         It is an ESS, or evolutionarily stable, if no rare mutant can invade it.";

pub fn best(page: &mut Page, best: &Best) {
    one(page, &best.game, &best.equilibrium, best.regularity);
    page.section("The value");
    page.text(&format!(
        "The {} {} at an equilibrium is {}.",
        if best.worst { "lowest" } else { "highest" },
        numbered(|naming| objective(best.objective, naming)),
        value(best.objective, &best.equilibrium)
    ));
}

pub fn symmetric_one(page: &mut Page, solution: &SymmetricSolution) {
    payoffs(page, &solution.game);
    page.section("The symmetric equilibrium");
    page.text(&format!("{SYMMETRIC} {MIXTURES}"));
    let row = [
        mixture(0, &solution.strategy),
        solution.payoff.to_string(),
        signed_or_none(solution.index),
        stability(solution.ess).to_owned(),
    ];
    page.table(&["Strategy", "Payoff", "Index", "Stability"], [row]);
}

pub fn symmetric_all(page: &mut Page, all: &SymmetricEquilibria) {
    payoffs(page, &all.listed.game);
    page.section("The symmetric equilibria");
    page.text(&format!("{SYMMETRIC} {MIXTURES}"));
    let row = |(position, subset): (usize, &NashSubset)| {
        [
            (position + 1).to_string(),
            numbered(|naming| set(all, position, naming)),
            signed_or_none(subset.index),
            subset.component.to_string(),
        ]
    };
    let header = ["No.", "Strategies", "Index", "Component"];
    page.table(&header, all.listed.subsets.iter().enumerate().map(row));
    page.section("Components");
    page.text("Sets that meet form a component.");
    let row = |(position, component): (usize, &NashComponent)| {
        [
            (position + 1).to_string(),
            signed(component.index),
            Style::default().range(&component.payoff_ranges[0]),
        ]
    };
    let header = ["Component", "Index", "Payoff"];
    page.table(&header, all.listed.components.iter().enumerate().map(row));
}
