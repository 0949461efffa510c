//! A page as a list of blocks, so that Markdown and HTML always say the same.

use std::fmt::Display;

use crate::files::Labels;
use crate::render::table::ResultTable;

/// A longer table is cut, and says so.
pub const MOST_ROWS: usize = 256;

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

/// Text that may hold the user's own.
pub fn literal(text: impl Display) -> Line {
    vec![Span::Text(text.to_string())]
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

#[derive(Clone, Debug, Default)]
pub struct Page {
    /// The source's names for the problem of the part that is being written.
    pub labels: Labels,
    pub(super) title: String,
    pub(super) blocks: Vec<Block>,
}

impl Page {
    pub fn new(title: String) -> Self {
        let mut page = Self {
            title: title.clone(),
            ..Self::default()
        };
        page.heading(1, literal(title));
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

    pub fn item(&mut self, title: Line) {
        self.heading(4, title);
    }

    pub fn text(&mut self, text: &str) {
        self.blocks.push(Block::Paragraph(line(text)));
    }

    pub fn literal(&mut self, text: impl Display) {
        self.blocks.push(Block::Paragraph(literal(text)));
    }

    pub fn list(&mut self, items: Vec<Line>) {
        self.blocks.push(Block::List(items));
    }

    pub fn whole_table(&mut self, header: &[&str], rows: Vec<Vec<Line>>) {
        let header = header.iter().map(literal).collect();
        self.blocks.push(Block::Table { header, rows });
    }

    pub fn table<Row: IntoIterator<Item: Display>>(
        &mut self,
        header: &[&str],
        rows: impl IntoIterator<Item = Row, IntoIter: ExactSizeIterator>,
    ) {
        let rows = rows.into_iter();
        let count = rows.len();
        let cells = |row: Row| row.into_iter().map(literal).collect();
        self.whole_table(header, rows.take(MOST_ROWS).map(cells).collect());
        self.cut(count);
    }

    /// Says so, if a table of this many rows has been cut.
    pub fn cut(&mut self, count: usize) {
        if count > MOST_ROWS {
            self.text(&format!(
                "These are the first {MOST_ROWS} of {count} rows. `nashcert show --full` prints them all."
            ));
        }
    }

    /// A result's table with its notes, but without its title.
    pub fn tabulated(&mut self, table: &ResultTable) {
        if table.rows().len() > 0 {
            self.table(&table.header(), table.rows());
        }
        if !table.notes.is_empty() {
            self.literal(table.notes.join(" "));
        }
    }

    /// A page of nothing but the whole table.
    pub fn of_table(table: &ResultTable) -> Self {
        let mut page = Self::default();
        page.literal(format!("{}:", table.title));
        let cells = |row: Vec<&str>| row.into_iter().map(literal).collect();
        page.whole_table(&table.header(), table.rows().map(cells).collect());
        page.literal(table.notes.join(" "));
        page
    }

    pub fn commands(&mut self, commands: String) {
        self.blocks.push(Block::Commands(commands));
    }

    pub fn picture(&mut self, description: &'static str, svg: String) {
        self.blocks.push(Block::Picture { description, svg });
    }
}
