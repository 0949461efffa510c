//! The payoffs and the equilibria in a certificate of an explicit game.

use nashcert_checker::certificate::{Audit, Equilibria, Game, Profile, Pure, Regularity, Vertices};

use super::blocks::{MOST_ROWS, Page};
use crate::render::equilibria::{is_isolated, tables};
use crate::render::games::witness_text;
use crate::render::table::ResultTable;
use crate::render::{Naming, Style, listed, picture, signed};

/// The largest game whose payoffs fit on a page.
const SHOWN_SIZE: [usize; 2] = [24, 8];
/// With more equilibria than this, their picture cannot be read.
const DRAWN_EQUILIBRIA: usize = 64;

pub const MIXTURES: &str = "A mixed strategy names each strategy that it plays, with its probability, \
                            or else lists all its probabilities. A strategy without a name is #1, #2 \
                            and so on. A long fraction is rounded, after ≈.";

/// Prints the payoffs, and then lets `write` go on in the same names.
pub fn after_payoffs(page: &mut Page, game: &Game, write: impl FnOnce(&mut Page, Naming)) {
    let (names, style) = (&page.labels.names.clone(), Style::default());
    let naming = Naming { names, style };
    payoffs(page, game, naming);
    write(page, naming);
}

fn payoffs(page: &mut Page, game: &Game, naming: Naming) {
    page.section("Payoffs");
    let [rows, columns] = game.size();
    if rows > SHOWN_SIZE[0] || columns > SHOWN_SIZE[1] {
        return page
            .text("The game is too large to print here. The certificate holds every payoff.");
    }
    let [first, second] = [0, 1].map(|player| naming.player(player));
    page.literal(format!(
        "The rows are the strategies of {first}, who gets the first number. The columns are those \
         of {second}."
    ));
    let mut table = ResultTable::new(String::new());
    table.column("Strategy", (0..rows).map(|row| naming.strategy(0, row)));
    for column in 0..columns {
        let cell = |row: usize| listed([&game.a[row][column], &game.b[row][column]]);
        table.column(&naming.strategy(1, column), (0..rows).map(cell));
    }
    page.tabulated(&table);
}

pub fn one(page: &mut Page, game: &Game, equilibrium: &Profile, regularity: Regularity) {
    after_payoffs(page, game, |page, naming| {
        page.section("The equilibrium");
        page.text(MIXTURES);
        let mut table = ResultTable::new(String::new());
        table.profiles(&[equilibrium], naming);
        page.tabulated(&table);
        page.literal(match naming.index(regularity) {
            Ok(index) => format!("It is regular, of index {}.", signed(index)),
            Err(reason) => format!("It has no index, because {reason}."),
        });
    });
}

pub fn audit(page: &mut Page, audit: &Audit) {
    after_payoffs(page, &audit.game, |page, naming| {
        page.section("The extreme equilibria");
        page.text(&format!(
            "An equilibrium is extreme if it lies between no two others. {MIXTURES}"
        ));
        page.tabulated(&tables::extreme(audit, naming));
        if let Some(witness) = &audit.witness {
            let witness = witness_text(witness, naming);
            page.literal(format!("The game is degenerate: {witness}."));
        }
        if audit.equilibria.len() <= DRAWN_EQUILIBRIA {
            let svg = picture::audit(audit, naming.names);
            page.picture("The equilibria of the table", svg);
        }
    });
}

pub fn equilibria(page: &mut Page, all: &Equilibria) {
    after_payoffs(page, &all.game, |page, naming| {
        page.section("The equilibria");
        page.text(MIXTURES);
        page.tabulated(&tables::subsets(all, MOST_ROWS, naming));
        page.cut(all.subsets.len());
        if !all.subsets.iter().all(is_isolated) {
            verified_sets(page, all, naming);
            components(page, all, naming);
        }
    });
}

fn verified_sets(page: &mut Page, all: &Equilibria, naming: Naming) {
    page.section("The sets as the checker verified them");
    page.text(
        "Each row above is a maximal Nash subset: a largest convex set of equilibria. The certificate \
         gives it by a point inside it. It holds all profiles that play no further strategy, and keep \
         all of that point's best responses. The dimensions are those of the two players' sets.",
    );
    let mut order = Vec::from_iter(0..all.subsets.len());
    order.sort_by_key(|&position| all.subsets[position].component);
    order.truncate(MOST_ROWS);
    let subsets = || order.iter().map(|&position| &all.subsets[position]);
    let mut table = ResultTable::new(String::new());
    table.grouping("Component", subsets().map(|own| own.component));
    table.profiles(&Vec::from_iter(subsets().map(|own| &own.point)), naming);
    let dimensions = subsets().map(|own| listed(own.faces.iter().map(|face| face.dimension)));
    table.column("Dimensions", dimensions);
    if let Some(extreme) = &all.extreme {
        for player in [0, 1] {
            let corners = |Vertices { vertices, .. }: &Vertices| {
                let all = vertices
                    .iter()
                    .map(|own| naming.mixture(player, &own.strategy));
                Vec::from_iter(all).join("; ")
            };
            let cells = order
                .iter()
                .map(|&position| corners(&extreme[position][player]));
            table.column(&format!("Corners of {}", naming.player(player)), cells);
        }
        table.note(
            "These corners are checked. Each pair of them in a row is an extreme equilibrium.",
        );
    }
    page.tabulated(&table);
    page.cut(all.subsets.len());
}

fn components(page: &mut Page, all: &Equilibria, naming: Naming) {
    page.section("Components");
    let (mut table, components) = (ResultTable::new(String::new()), || all.components.iter());
    table.column("Component", 1..=components().len());
    table.column("Index", components().map(|own| signed(own.index)));
    for player in [0, 1] {
        let ranges = components().map(|own| naming.style.range(&own.payoff_ranges[player]));
        table.column(&format!("{} gets", naming.heading(player)), ranges);
    }
    page.tabulated(&table);
}

pub fn pure(page: &mut Page, pure: &Pure) {
    after_payoffs(page, &pure.game, |page, naming| {
        page.section("The pure equilibria");
        page.tabulated(&tables::pure(pure, naming));
    });
}
