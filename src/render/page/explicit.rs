//! The payoffs and the equilibria in a certificate of an explicit game.

use nashcert_checker::certificate::{
    Audit, Equilibria, ExtremeEquilibrium, Game, NashComponent, NashSubset, Number, Profile, Pure,
    PureEquilibrium, Regularity, Vertices,
};

use super::blocks::Page;
use crate::files::Names;
use crate::render::games::component_cells;
use crate::render::layout::signed_or_none;
use crate::render::{Naming, Style, listed, picture, signed};

/// The largest game whose payoffs fit on a page.
const SHOWN_SIZE: [usize; 2] = [24, 8];
/// With more equilibria than this, their picture cannot be read.
const DRAWN_EQUILIBRIA: usize = 64;

const PROFILES: [&str; 4] = ["No.", "Player 1", "Player 2", "Payoffs"];

pub(super) const MIXTURES: &str = "A mixed strategy is the list of its probabilities. In a larger game only the \
                        strategies that are played are named, as #1, #2 and so on.";

pub(super) fn numbered<T>(say: impl FnOnce(Naming) -> T) -> T {
    let (names, style) = (&Names::default(), Style::default());
    say(Naming { names, style })
}

pub(super) fn mixture(player: usize, probabilities: &[Number]) -> String {
    numbered(|naming| naming.mixture(player, probabilities))
}

fn profile(profile: &Profile) -> [String; 3] {
    numbered(|naming| naming.profile(profile))
}

pub(super) fn payoffs(page: &mut Page, game: &Game) {
    page.section("Payoffs");
    let [rows, columns] = game.size();
    if rows > SHOWN_SIZE[0] || columns > SHOWN_SIZE[1] {
        return page
            .text("The game is too large to print here. The certificate holds every payoff.");
    }
    page.text("Player 1 chooses a row, and gets the first number. Player 2 chooses a column.");
    let names = Vec::from_iter((1..=columns).map(|column| format!("#{column}")));
    let header = Vec::from_iter(
        ["Strategy"]
            .into_iter()
            .chain(names.iter().map(String::as_str)),
    );
    let row = |row: usize| {
        let cells = (game.a[row].iter().zip(&game.b[row])).map(|(a, b)| format!("{a}, {b}"));
        [format!("#{}", row + 1)].into_iter().chain(cells)
    };
    page.table(&header, (0..rows).map(row));
}

pub fn one(page: &mut Page, game: &Game, equilibrium: &Profile, regularity: Regularity) {
    payoffs(page, game);
    page.section("The equilibrium");
    page.text(MIXTURES);
    page.table(&PROFILES[1..], [profile(equilibrium)]);
    page.text(&match numbered(|naming| naming.index(regularity)) {
        Ok(index) => format!("It is regular, of index {}.", signed(index)),
        Err(reason) => format!("It has no index, because {reason}."),
    });
}

pub fn audit(page: &mut Page, audit: &Audit) {
    payoffs(page, &audit.game);
    page.section("The extreme equilibria");
    page.text(&format!(
        "An equilibrium is extreme if it lies between no two others. {MIXTURES}"
    ));
    let row = |listed: &ExtremeEquilibrium| {
        let last = [signed_or_none(listed.index), listed.component.to_string()];
        profile(&listed.profile).into_iter().chain(last)
    };
    let header = [&PROFILES[..], &["Index", "Component"]].concat();
    page.numbered_table(&header, audit.equilibria.iter().map(row));
    if let Some(witness) = &audit.witness {
        page.text(&format!(
            "The game is degenerate: when player {} plays {}, the other has the best responses {}.",
            witness.player,
            mixture(witness.player - 1, &witness.strategy),
            listed(
                witness
                    .best_responses
                    .iter()
                    .map(|response| format!("#{response}"))
            ),
        ));
        components(page, audit);
    }
    if audit.equilibria.len() <= DRAWN_EQUILIBRIA {
        page.picture(
            "The equilibria of the table",
            picture::audit(audit, &Names::default()),
        );
    }
}

fn components(page: &mut Page, audit: &Audit) {
    page.section("Components");
    page.text(
        "A maximal Nash subset is a set of extreme equilibria whose mixtures are all equilibria. \
         Subsets that meet form a component.",
    );
    page.table(
        &["Component", "Index", "Maximal Nash subsets"],
        component_cells(audit),
    );
}

pub fn equilibria(page: &mut Page, all: &Equilibria) {
    payoffs(page, &all.game);
    page.section("The maximal Nash subsets");
    page.text(&format!(
        "A maximal Nash subset is a largest convex set of equilibria. Each is given by a point inside \
         it: it holds all profiles that play no further strategy, and keep all of that point's best \
         responses. The dimensions are those of the two players' sets of strategies. {MIXTURES}"
    ));
    let row = |subset: &NashSubset| {
        let last = [
            listed(subset.faces.iter().map(|face| face.dimension)),
            signed_or_none(subset.index),
            subset.component.to_string(),
        ];
        profile(&subset.point).into_iter().chain(last)
    };
    let header = [&PROFILES[..], &["Dimensions", "Index", "Component"]].concat();
    page.numbered_table(&header, all.subsets.iter().map(row));
    if let Some(extreme) = &all.extreme {
        page.text("The corners of each player's set. Each pair of them is an extreme equilibrium.");
        let corners = |player: usize, face: &Vertices| {
            let all = face
                .vertices
                .iter()
                .map(|vertex| mixture(player, &vertex.strategy));
            Vec::from_iter(all).join("; ")
        };
        let row = |[row, column]: &[Vertices; 2]| [corners(0, row), corners(1, column)];
        page.numbered_table(&PROFILES[..3], extreme.iter().map(row));
    }
    page.section("Components");
    page.text("Subsets that meet form a component.");
    let row = |component: &NashComponent| {
        let range = |player: usize| Style::default().range(&component.payoff_ranges[player]);
        [signed(component.index), range(0), range(1)]
    };
    let header = ["Component", "Index", "Player 1 gets", "Player 2 gets"];
    page.numbered_table(&header, all.components.iter().map(row));
}

pub fn pure(page: &mut Page, pure: &Pure) {
    payoffs(page, &pure.game);
    page.section("The pure equilibria");
    if pure.equilibria.is_empty() {
        return page.text("The game has none.");
    }
    page.text("One is strict if each strategy is the only best response to the other.");
    let row = |&PureEquilibrium {
                   row,
                   column,
                   strict,
               }: &PureEquilibrium| {
        let payoffs = [&pure.game.a, &pure.game.b].map(|matrix| &matrix[row - 1][column - 1]);
        let strict = if strict { "yes" } else { "no" };
        [
            format!("#{row}"),
            format!("#{column}"),
            listed(payoffs),
            strict.to_owned(),
        ]
    };
    page.table(
        &["Player 1", "Player 2", "Payoffs", "Strict"],
        pure.equilibria.iter().map(row),
    );
}
