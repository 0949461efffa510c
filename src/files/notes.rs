//! What a reader tells its user beside the result: the lines that it left out, and its guesses.

/// A note lists this many runs of lines, and counts the rest.
const LISTED_RUNS: usize = 100;

/// What was read. Each note starts with the file's name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Noted<T> {
    pub value: T,
    pub notes: Vec<String>,
}

/// Lines that are left out for one reason.
#[derive(Default)]
pub struct Skipped {
    first: String,
    runs: Vec<[usize; 2]>,
    unlisted: usize,
}

impl Skipped {
    /// Lines must come in order. A quoted cell can make `text` span several.
    pub fn add(&mut self, line: usize, text: &str) {
        let end = line + text.matches('\n').count();
        if self.runs.is_empty() {
            self.first = quoted(text.trim().trim_end_matches([',', ';']));
        }
        let has_room = self.runs.len() < LISTED_RUNS;
        match self.runs.last_mut() {
            Some([_, last]) if *last + 1 == line => *last = end,
            _ if has_room => self.runs.push([line, end]),
            _ => self.unlisted += 1,
        }
    }

    /// `unit` is what the file's own editor calls a line, and `reason` follows "skipped as".
    pub fn note(&self, file: &str, unit: &str, reason: &str) -> Option<String> {
        let first = &self.first;
        let run = |&[start, end]: &[usize; 2]| match start == end {
            true => start.to_string(),
            false => format!("{start} to {end}"),
        };
        Some(match self.runs[..] {
            [] => return None,
            [[line, end]] if line == end => {
                format!("{file}, {unit} {line}: {first} is skipped as {reason}")
            }
            _ => {
                let mut lines = Vec::from_iter(self.runs.iter().map(run)).join(", ");
                if self.unlisted > 0 {
                    lines += &format!(" and {} more", self.unlisted);
                }
                format!("{file}, {unit}s {lines}: each is skipped as {reason}, from {first} on")
            }
        })
    }
}

/// The first few names, each as a message shows it.
pub fn listed<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    const SHOWN: usize = 10;
    let mut names = names.into_iter();
    let shown = Vec::from_iter(names.by_ref().take(SHOWN).map(quoted)).join(", ");
    match names.count() {
        0 => shown,
        more => format!("{shown} and {more} more"),
    }
}

/// A piece of a file as a message shows it: short, and with invisible characters spelled out.
pub fn quoted(piece: &str) -> String {
    const SHOWN: usize = 40;
    let mut shown = String::new();
    for character in piece.chars().take(SHOWN) {
        match character {
            '"' | '\'' | '\\' => shown.push(character),
            _ => shown.extend(character.escape_debug()),
        }
    }
    format!(
        "`{shown}{}`",
        if piece.chars().nth(SHOWN).is_some() {
            "…"
        } else {
            ""
        }
    )
}
