//! Equilibria as lines of text that fit a page.

use nashcert_checker::certificate::Profile;
use unicode_width::UnicodeWidthStr;

use crate::render::Naming;
use crate::render::layout::columns;

const PAGE_WIDTH: usize = 110;

/// One equilibrium of a numbered list.
pub struct Entry<'a> {
    /// What stands under the list's own headings, such as `index`.
    pub notes: Vec<String>,
    pub point: &'a Profile,
}

/// A table if it fits the page, and else a few lines for each equilibrium.
pub fn entries(notes: &[&str], entries: &[Entry], naming: Naming) -> String {
    let own_headings = [""].iter().chain(notes).map(|&heading| heading.to_owned());
    let mut rows = vec![Vec::from_iter(own_headings.chain(naming.headings()))];
    for (entry, number) in entries.iter().zip(1..) {
        let notes = [format!("{number}")]
            .into_iter()
            .chain(entry.notes.iter().cloned());
        rows.push(notes.chain(naming.profile(entry.point)).collect());
    }
    let widest = |column: usize| {
        rows.iter()
            .map(|row| 2 + row[column].width())
            .max()
            .unwrap_or(0)
    };
    if (0..rows[0].len()).map(widest).sum::<usize>() <= PAGE_WIDTH {
        return columns(&rows);
    }
    let paragraph = |row: &Vec<String>| {
        let (own, profile) = row.split_at(1 + notes.len());
        let notes = notes
            .iter()
            .zip(&own[1..])
            .map(|(heading, note)| format!(", {heading} {note}"));
        let lines = labeled(
            1,
            naming.headings().into_iter().zip(profile.iter().cloned()),
        );
        format!(
            "Equilibrium {}{}\n{lines}",
            own[0],
            String::from_iter(notes)
        )
    };
    rows[1..].iter().map(paragraph).collect()
}

pub fn profile(depth: usize, profile: &Profile, naming: Naming) -> String {
    labeled(
        depth,
        naming.headings().into_iter().zip(naming.profile(profile)),
    )
}

/// Lines of a label and a text, indented. A long text goes on below, after one of its commas.
pub fn labeled(depth: usize, lines: impl IntoIterator<Item = (String, String)>) -> String {
    let lines: Vec<_> = lines.into_iter().collect();
    let widest = lines
        .iter()
        .map(|(label, _)| label.width())
        .max()
        .unwrap_or(0);
    let margin = 2 * depth + widest.min(PAGE_WIDTH / 2) + 2;
    let mut page = String::new();
    for (label, text) in lines {
        let padding = margin.saturating_sub(2 * depth + label.width()).max(2);
        page += &format!("{}{label}{}", "  ".repeat(depth), " ".repeat(padding));
        let mut width = margin;
        for piece in text.split_inclusive(", ") {
            if width > margin && width + piece.width() > PAGE_WIDTH {
                page.pop();
                page += &format!("\n{}", " ".repeat(margin));
                width = margin;
            }
            page += piece;
            width += piece.width();
        }
        page.push('\n');
    }
    page
}
