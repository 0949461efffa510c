//! A page as one HTML file, which loads nothing and runs nothing.

use super::blocks::{Block, Line, Page, Span};
use crate::render::markup;

/// A cell with no more characters than this is never broken.
const SHORT: usize = 16;

fn inline(line: &Line) -> String {
    let span = |span: &Span| match span {
        Span::Text(text) => markup(text),
        Span::Code(code) => format!("<code>{}</code>", markup(code)),
    };
    line.iter().map(span).collect()
}

fn row(tag: &str, cells: &[Line]) -> String {
    let cell = |line: &Line| {
        let length = |(Span::Text(text) | Span::Code(text)): &Span| text.chars().count();
        let is_short = line.iter().map(length).sum::<usize>() <= SHORT;
        let class = if is_short { "" } else { r#" class="long""# };
        format!("<{tag}{class}>{}</{tag}>", inline(line))
    };
    format!("<tr>{}</tr>\n", String::from_iter(cells.iter().map(cell)))
}

fn block(block: &Block) -> String {
    match block {
        Block::Heading { level, text } => format!("<h{level}>{}</h{level}>\n", inline(text)),
        Block::Paragraph(text) => format!("<p>{}</p>\n", inline(text)),
        Block::List(items) => {
            let items = items
                .iter()
                .map(|item| format!("<li>{}</li>\n", inline(item)));
            format!("<ul>\n{}</ul>\n", String::from_iter(items))
        }
        Block::Table { header, rows } => format!(
            "<div class=\"table\"><table>\n<thead>{}</thead>\n<tbody>\n{}</tbody></table></div>\n",
            row("th", header),
            String::from_iter(rows.iter().map(|cells| row("td", cells))),
        ),
        Block::Commands(commands) => {
            let lines = Vec::from_iter(commands.lines().map(markup));
            format!("<pre>{}</pre>\n", lines.join("\n"))
        }
        Block::Picture { description, svg } => {
            format!(
                "<figure>\n{svg}<figcaption>{}</figcaption>\n</figure>\n",
                markup(description)
            )
        }
    }
}

impl Page {
    pub fn html(&self) -> String {
        format!(
            r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>{}</title>
<style>
{}</style>
</head>
<body>
<main>
{}</main>
</body>
</html>
"#,
            markup(&self.title),
            include_str!("style.css"),
            String::from_iter(self.blocks.iter().map(block)),
        )
    }
}
