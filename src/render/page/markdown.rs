//! A page as Markdown, with tables as GitHub and Pandoc read them.

use super::blocks::{Block, Line, Page, Span};
use crate::render::plain;

/// More backticks than the text has in a row, and at least this many.
fn fence(text: &str, least: usize) -> String {
    let longest = text.split(|c| c != '`').map(str::len).max();
    "`".repeat(least.max(longest.unwrap_or(0) + 1))
}

fn span(span: &Span) -> String {
    match span {
        Span::Text(text) => {
            let escaped = |c: char| match r"\`*_[]<&~$".contains(c) {
                true => format!("\\{c}"),
                false => c.into(),
            };
            plain(text).chars().map(escaped).collect()
        }
        Span::Code(code) => {
            let (code, fence) = (plain(code), fence(code, 1));
            // A reader drops one space from each end.
            let is_bare = !code.starts_with(['`', ' ']) && !code.ends_with(['`', ' ']);
            let space = if is_bare { "" } else { " " };
            format!("{fence}{space}{code}{space}{fence}")
        }
    }
}

fn inline(line: &Line) -> String {
    line.iter().map(span).collect()
}

fn row(cells: &[Line]) -> String {
    // Readers disagree on whether a bar after a backslash ends the cell, so that pair is parted.
    let cell = |line| {
        inline(line)
            .replace(r"\|", "\\\u{200b}|")
            .replace('|', r"\|")
    };
    format!(
        "| {} |\n",
        Vec::from_iter(cells.iter().map(cell)).join(" | ")
    )
}

fn data_address(svg: &str) -> String {
    let encoded = |byte: u8| match byte.is_ascii_alphanumeric() || b"-.,/:=".contains(&byte) {
        true => char::from(byte).into(),
        false => format!("%{byte:02X}"),
    };
    let data: String = svg.bytes().map(encoded).collect();
    format!("data:image/svg+xml;charset=utf-8,{data}")
}

impl Page {
    /// The pictures stand at the end, where they do not get in the way of someone who reads the text.
    pub fn markdown(&self) -> String {
        let mut pictures = Vec::new();
        let mut parts = Vec::from_iter(self.blocks.iter().map(|block| match block {
            Block::Heading { level, text } => format!("{} {}\n", "#".repeat(*level), inline(text)),
            Block::Paragraph(text) => inline(text) + "\n",
            Block::List(items) => {
                (items.iter().map(|item| format!("- {}\n", inline(item)))).collect()
            }
            Block::Table { header, rows } => {
                let rows: String = rows.iter().map(|cells| row(cells)).collect();
                format!("{}|{}\n{rows}", row(header), "---|".repeat(header.len()))
            }
            Block::Commands(commands) => format!("{0}sh\n{commands}\n{0}\n", fence(commands, 3)),
            Block::Picture { description, svg } => {
                let label = format!("[picture-{}]", pictures.len() + 1);
                pictures.push(format!("{label}: {}\n", data_address(svg)));
                format!("![{description}]{label}\n")
            }
        }));
        parts.append(&mut pictures);
        parts.join("\n")
    }
}
