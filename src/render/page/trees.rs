//! The equilibria in a certificate of a game tree.

use super::blocks::{Page, literal};
use crate::render::layout::Style;
use crate::render::picture;
use crate::render::trees::{Played, tables};

/// Each behavior with its heading, and then a picture of them all.
pub fn behaviors(page: &mut Page, behaviors: &[(String, &Played)]) {
    page.section("The equilibria");
    if page.labels.tree.is_none() {
        page.text(
            "The certificate holds no labels. So information sets, actions and chance's moves are \
             numbered, as #1, #2 and so on.",
        );
    }
    page.text("A play lists the moves from the root on.");
    for (heading, played) in behaviors {
        page.item(literal(heading));
        for table in tables(played, Style::default()) {
            page.text(&format!("{}:", table.title));
            page.table(&table.header, table.rows);
            if table.more > 0 {
                let more = table.more;
                page.text(&format!("`nashcert show --full` lists {more} more."));
            }
        }
    }
    match picture::tree("The tree", behaviors) {
        Ok(svg) => page.picture("The tree, with the behavior on its edges", svg),
        Err(_) => page.text("The tree is too large to draw here. The certificate holds all of it."),
    }
}
