//! Equilibria as lines of text that fit a page, and lists that fit a few screens.

use nashcert_checker::certificate::Profile;
use unicode_width::UnicodeWidthStr;

use super::layout::{PAGE_WIDTH, Style, columns};
use super::naming::Naming;

/// A list is cut after about this many lines.
pub const LIST_LINES: usize = 50;

/// Where a line may end, the best places first.
pub const BREAKS: [&str; 4] = ["} with ", "; ", ", ", " + "];

/// One equilibrium of a list.
pub struct Entry<'a> {
    pub number: usize,
    /// What stands under the list's own headings, such as `index`.
    pub notes: Vec<String>,
    pub point: &'a Profile,
}

/// A table if it fits the page, and else a few lines for each equilibrium.
pub fn entries<'a>(
    notes: &[&str],
    entries: impl ExactSizeIterator<Item = Entry<'a>>,
    most_lines: usize,
    naming: Naming,
) -> String {
    let (count, style) = (entries.len(), naming.style);
    let own_headings = [""].iter().chain(notes).map(|&heading| heading.to_owned());
    let mut rows = vec![Vec::from_iter(own_headings.chain(naming.headings()))];
    for entry in entries.take(style.at_most(most_lines)) {
        let notes = [entry.number.to_string()].into_iter().chain(entry.notes);
        rows.push(notes.chain(naming.profile(entry.point)).collect());
    }
    let widest = |column: usize| rows.iter().map(|row| 2 + row[column].width()).max();
    if (0..rows[0].len()).filter_map(widest).sum::<usize>() <= PAGE_WIDTH {
        return columns(&rows) + &more(count + 1 - rows.len());
    }
    let paragraph = |row: &Vec<String>| {
        let (own, profile) = row.split_at(1 + notes.len());
        let note = |(heading, note)| format!(", {heading} {note}");
        let notes = String::from_iter(notes.iter().zip(&own[1..]).map(note));
        let lines = naming.headings().into_iter().zip(profile.iter().cloned());
        format!("Equilibrium {}{notes}\n{}", own[0], labeled(1, lines))
    };
    let (text, shown) = fitting(rows[1..].iter().map(paragraph), most_lines, style);
    text + &more(count - shown)
}

/// The first of these parts, until they fill this many lines; and how many they are.
pub fn fitting(parts: impl Iterator<Item = String>, lines: usize, style: Style) -> (String, usize) {
    let (mut text, mut count, mut left) = (String::new(), 0, style.at_most(lines));
    for part in parts {
        (count, left) = (count + 1, left.saturating_sub(part.lines().count()));
        text += &part;
        if left == 0 {
            break;
        }
    }
    (text, count)
}

/// The line that ends a list which is cut.
pub fn more(left_out: usize) -> String {
    match left_out {
        0 => String::new(),
        _ => format!("  … and {left_out} more, which --full lists.\n"),
    }
}

pub fn profile(profile: &Profile, naming: Naming) -> String {
    labeled(
        1,
        naming.headings().into_iter().zip(naming.profile(profile)),
    )
}

/// Lines of a label and a text, indented. A long text goes on below.
pub fn labeled(depth: usize, lines: impl IntoIterator<Item = (String, String)>) -> String {
    let lines = Vec::from_iter(lines);
    let widest = lines.iter().map(|(label, _)| label.width()).max();
    let margin = 2 * depth + widest.unwrap_or(0).min(PAGE_WIDTH / 2) + 2;
    let mut page = String::new();
    for (label, text) in lines {
        let padding = margin.saturating_sub(2 * depth + label.width()).max(2);
        page += &format!("{}{label}{}", "  ".repeat(depth), " ".repeat(padding));
        let mut width = margin;
        for piece in pieces(&text, PAGE_WIDTH - margin, &BREAKS) {
            if width > margin && width + piece.trim_end().width() > PAGE_WIDTH {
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

/// Cuts a text that is too wide after the first of these marks, and what is still too wide after
/// the next. A name that holds a mark is in quotes, and is never cut.
pub fn pieces<'a>(text: &'a str, room: usize, marks: &[&str]) -> Vec<&'a str> {
    let Some((mark, finer)) = marks.split_first().filter(|_| text.width() > room) else {
        return vec![text];
    };
    let (mut all, mut start) = (Vec::new(), 0);
    for end in unquoted_marks(text, mark).map(|position| position + mark.len()) {
        all.extend(pieces(&text[start..end], room, finer));
        start = end;
    }
    all.extend(pieces(&text[start..], room, finer));
    all
}

/// Where the mark stands outside of quotes.
pub fn unquoted_marks(text: &str, mark: &str) -> impl Iterator<Item = usize> {
    let (mut is_quoted, mut start) = (false, 0);
    text.match_indices(mark).filter_map(move |(position, _)| {
        is_quoted ^= text[start..position].matches('"').count() % 2 == 1;
        start = position;
        (!is_quoted).then_some(position)
    })
}

/// A sentence or two, broken between words.
pub fn paragraph(text: &str) -> String {
    let mut lines = vec![String::new()];
    for word in text.split_inclusive(' ') {
        match lines.last_mut() {
            Some(line) if line.width() + word.width() <= PAGE_WIDTH => *line += word,
            _ => lines.push(word.to_owned()),
        }
    }
    (lines.iter().map(|line| line.trim_end().to_owned() + "\n")).collect()
}
