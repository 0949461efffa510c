//! An audit's page: which picture suits the game, and the list that goes with a diagram.

use nashcert_checker::certificate::{Audit, ExtremeEquilibrium};

use super::best_responses::diagrams;
use super::canvas::{Anchor, Canvas, LINE_HEIGHT, MARGIN, TEXT_SIZE};
use super::equilibrium_graph::equilibrium_graph;
use super::labels::equilibrium_label;
use super::palette::{GRAY, INK};
use super::text::{index_text, shortened, width};
use crate::files::Names;
use crate::render::{Naming, Style, counted, listed};

/// A simplex of more strategies does not fit the plane.
const DIAGRAM_STRATEGIES: usize = 3;
const NAME_CHARACTERS: usize = 16;

pub fn audit(audit: &Audit, names: &Names) -> String {
    let short = |name: &String| shortened(name, NAME_CHARACTERS);
    let names = Names {
        title: shortened(&names.title, 48),
        players: names
            .players
            .each_ref()
            .map(|name| name.as_ref().map(short)),
        strategies: names
            .strategies
            .each_ref()
            .map(|list| list.as_ref().map(|list| list.iter().map(short).collect())),
    };
    let naming = Naming {
        names: &names,
        style: Style::default(),
    };
    let mut canvas = Canvas::new(&format!("The {}", naming.game(&audit.game)));
    let count = audit.equilibria.len();
    canvas.note(&match audit.witness {
        None => format!(
            "Nondegenerate, with {}.",
            counted(count, "equilibrium", "equilibria")
        ),
        Some(_) => format!(
            "Degenerate, with {} in {}.",
            counted(count, "extreme equilibrium", "extreme equilibria"),
            counted(audit.component_indices.len(), "component", "components"),
        ),
    });
    canvas.note("Equilibria are numbered as in the report, with the index in parentheses.");
    if audit
        .equilibria
        .iter()
        .any(|equilibrium| equilibrium.index.is_none())
    {
        canvas.note("A gray one is nonregular: it has no index of its own, but its component has.");
    }
    if audit
        .game
        .size()
        .iter()
        .all(|&strategies| strategies <= DIAGRAM_STRATEGIES)
    {
        diagrams(&mut canvas, audit, naming);
        list(&mut canvas, audit, naming);
    } else {
        equilibrium_graph(&mut canvas, audit, naming);
    }
    canvas.finish()
}

fn list(canvas: &mut Canvas, audit: &Audit, naming: Naming) {
    let top = canvas.bottom() + 32.0;
    let height = |row: usize| top + (LINE_HEIGHT + 4.0) * row as f64;
    for (equilibrium, number) in audit.equilibria.iter().zip(1..) {
        let (text, paint) = equilibrium_label(number, equilibrium);
        canvas.pill([MARGIN + 30.0, height(number)], &text, paint);
    }
    let mut left = MARGIN + 76.0;
    let mut column = |heading: String, cell: &dyn Fn(&ExtremeEquilibrium) -> String| {
        let mut widest = 0.0;
        let cells = audit
            .equilibria
            .iter()
            .map(|equilibrium| shortened(&cell(equilibrium), 72));
        for (row, text) in [heading].into_iter().chain(cells).enumerate() {
            let color = if row == 0 { GRAY } else { INK };
            canvas.write([left, height(row)], &text, Anchor::Start, TEXT_SIZE, color);
            widest = width(&text, TEXT_SIZE).max(widest);
        }
        left += widest + 28.0;
    };
    column(naming.player(0), &|e| naming.mixture(0, &e.profile.row));
    column(naming.player(1), &|e| naming.mixture(1, &e.profile.column));
    if audit.witness.is_some() {
        column("component".to_owned(), &|e| {
            let index = audit.component_indices[e.component - 1];
            format!("{}, of index {}", e.component, index_text(index))
        });
    }
    let sets = audit
        .maximal_nash_subsets
        .iter()
        .filter(|subset| subset.len() > 1);
    let sets: Vec<_> = sets
        .map(|subset| format!("{{{}}}", listed(subset)))
        .collect();
    if !sets.is_empty() {
        canvas.skip(10.0);
        canvas.note(&format!(
            "Black lines and dark areas: every mixture within {} is an equilibrium too.",
            sets.join(" or ")
        ));
    }
}
