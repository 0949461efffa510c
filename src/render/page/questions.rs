//! The values in a certificate of `best`, or of `--one-population`.

use nashcert_checker::certificate::{Best, SymmetricEquilibria, SymmetricSolution};
use nashcert_checker::faces::best::value;

use super::blocks::{MOST_ROWS, Page};
use super::explicit::{MIXTURES, after_payoffs, one};
use crate::render::best::objective;
use crate::render::{Naming, Style, symmetric};

const SYMMETRIC: &str =
    "A symmetric equilibrium is a mixed strategy that is a best response to itself.";

pub fn best(page: &mut Page, best: &Best) {
    one(page, &best.game, &best.equilibrium, best.regularity);
    page.section("The value");
    let (names, style) = (&page.labels.names, Style::default());
    page.literal(format!(
        "The {} {} at an equilibrium is {}.",
        if best.worst { "lowest" } else { "highest" },
        objective(best.objective, Naming { names, style }),
        value(best.objective, &best.equilibrium)
    ));
}

pub fn symmetric_one(page: &mut Page, solution: &SymmetricSolution) {
    after_payoffs(page, &solution.game, |page, naming| {
        page.section("The symmetric equilibrium");
        page.text(&format!("{SYMMETRIC} {MIXTURES}"));
        page.tabulated(&symmetric::table_of_one(solution, naming));
    });
}

pub fn symmetric_all(page: &mut Page, all: &SymmetricEquilibria) {
    after_payoffs(page, &all.listed.game, |page, naming| {
        page.section("The symmetric equilibria");
        page.text(&format!("{SYMMETRIC} {MIXTURES}"));
        page.tabulated(&symmetric::table_of_all(all, MOST_ROWS, naming));
        page.cut(all.listed.subsets.len());
        if let Ok(svg) = symmetric::picture_of_all(all, naming) {
            page.picture(
                "The simplex, with the equilibria and the replicator flow",
                svg,
            );
        }
    });
}
