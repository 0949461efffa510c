//! A page as a list of blocks, so that Markdown and HTML always say the same.

use std::fmt::Display;

/// A longer table is cut, and says so.
const MOST_ROWS: usize = 256;

/// Text that no format may read as markup.
#[derive(Clone, Debug)]
pub enum Span {
    Text(String),
    Code(String),
}

pub type Line = Vec<Span>;

/// The page's own words, in which backticks enclose code. A user's text is a [`Span`] of its own.
pub fn line(text: impl Display) -> Line {
    let span = |(position, piece): (usize, &str)| match position % 2 {
        0 => Span::Text(piece.to_owned()),
        _ => Span::Code(piece.to_owned()),
    };
    text.to_string().split('`').enumerate().map(span).collect()
}

#[derive(Clone, Debug)]
pub enum Block {
    Heading {
        level: usize,
        text: Line,
    },
    Paragraph(Line),
    List(Vec<Line>),
    Table {
        header: Vec<Line>,
        rows: Vec<Vec<Line>>,
    },
    Commands(String),
    Picture {
        description: &'static str,
        svg: String,
    },
}

#[derive(Clone, Debug)]
pub struct Page {
    pub(super) title: String,
    pub(super) blocks: Vec<Block>,
}

impl Page {
    pub fn new(title: String) -> Self {
        let mut page = Self {
            title: title.clone(),
            blocks: Vec::new(),
        };
        page.heading(1, line(title));
        page
    }

    fn heading(&mut self, level: usize, text: Line) {
        self.blocks.push(Block::Heading { level, text });
    }

    pub fn part(&mut self, title: Line) {
        self.heading(2, title);
    }

    pub fn section(&mut self, title: &str) {
        self.heading(3, line(title));
    }

    pub fn item(&mut self, title: &str) {
        self.heading(4, line(title));
    }

    pub fn text(&mut self, text: &str) {
        self.blocks.push(Block::Paragraph(line(text)));
    }

    pub fn list(&mut self, items: Vec<Line>) {
        self.blocks.push(Block::List(items));
    }

    pub fn whole_table(&mut self, header: &[&str], rows: Vec<Vec<Line>>) {
        let header = header.iter().map(line).collect();
        self.blocks.push(Block::Table { header, rows });
    }

    pub fn table<Row: IntoIterator<Item = String>>(
        &mut self,
        header: &[&str],
        rows: impl IntoIterator<Item = Row, IntoIter: ExactSizeIterator>,
    ) {
        let rows = rows.into_iter();
        let count = rows.len();
        let cells = |row: Row| row.into_iter().map(line).collect();
        self.whole_table(header, rows.take(MOST_ROWS).map(cells).collect());
        if count > MOST_ROWS {
            self.text(&format!(
                "These are the first {MOST_ROWS} of {count} rows. `nashcert show` prints them all."
            ));
        }
    }

    /// A table whose first column numbers the rows from 1.
    pub fn numbered_table<Row: IntoIterator<Item = String>>(
        &mut self,
        header: &[&str],
        rows: impl IntoIterator<Item = Row, IntoIter: ExactSizeIterator>,
    ) {
        let numbered =
            |(above, row): (usize, Row)| [(above + 1).to_string()].into_iter().chain(row);
        self.table(header, rows.into_iter().enumerate().map(numbered));
    }

    pub fn commands(&mut self, commands: String) {
        self.blocks.push(Block::Commands(commands));
    }

    pub fn picture(&mut self, description: &'static str, svg: String) {
        self.blocks.push(Block::Picture { description, svg });
    }
}
