//! A matrix with its titles and names taken off.

use nashcert_checker::limits::STRATEGIES;

use super::edges;
use super::frame::{self, Frame};
use crate::files::game::matrices::Doubt;
use crate::files::game::questions::Kind;
use crate::files::game::{Names, NamesOf, Reading};
use crate::files::grid::{Cell, Grid, Placed, Row, Unfit};
use crate::files::limits::{TEXT_ROWS, within};
use crate::job::Error;

pub struct Layout<'a> {
    pub grid: &'a Grid<'a>,
    titles: &'a [Row<'a>],
    /// The row that names the columns, and the column that names the rows.
    pub header: Option<&'a Row<'a>>,
    pub side: Option<usize>,
    /// Where the payoffs are.
    pub rows: &'a [Row<'a>],
    pub columns: Vec<usize>,
    pub names: Names,
    /// The plausible readings of the edges. This is the first.
    readings: Vec<NamesOf>,
}

impl<'a> Layout<'a> {
    /// The likeliest layout, with a doubt if there are others.
    pub fn of(
        frame: Frame<'a>,
        has_pairs: bool,
        reading: &mut Reading,
    ) -> Result<(Self, Option<Doubt>), Error> {
        let (grid, given) = (frame.grid, reading.options.names);
        within(grid.file, "rows", grid.rows.len(), STRATEGIES + TEXT_ROWS)?;
        let frame = frame.without_row_numbers();
        refuse_text_on_the_right(&frame)?;
        let mut layout = match Self::beside_player(&frame, given, has_pairs) {
            Some(layout) => layout,
            None => Self::cut(&frame, given, has_pairs)?,
        };
        layout.refuse_bad_shape()?;
        let (first, last) = (
            &grid.rows[layout.titles.len()],
            &frame.rows[frame.rows.len() - 1],
        );
        reading
            .notes
            .extend(grid.outside(first, last, frame.columns.len())?);
        if let Some(title) = layout.titles.first() {
            let cells = Vec::from_iter(title.filled().map(|column| grid.name(title.cell(column))));
            layout.names.title = cells.join(if grid.separator == Some(b' ') {
                " "
            } else {
                ", "
            });
        }
        let doubt = layout.doubt(reading);
        Ok((layout, doubt))
    }

    /// The textbook's layout, in which merged cells name the players beside and above the names.
    fn beside_player(frame: &Frame<'a>, given: Option<NamesOf>, has_pairs: bool) -> Option<Self> {
        let (mut side, mut rest) = (frame.column(frame.columns[0]), frame.clone());
        side.retain(|cell| !cell.is_empty());
        side.dedup();
        let [player @ Cell::Word(_)] = side[..] else {
            return None;
        };
        rest.columns.remove(0);
        if rest.columns.len() < 2 || rest.rows.len() < 2 {
            return None;
        }
        let mut layout = Self::cut(&rest, given, has_pairs).ok()?;
        layout.names.players[0] = Some(frame.grid.name(player));
        if let Some((last, earlier)) = layout.titles.split_last()
            && let [column] = Vec::from_iter(last.filled())[..]
            && layout.columns.contains(&column)
        {
            layout.titles = earlier;
            layout.names.players[1] = Some(frame.grid.name(last.cell(column)));
        }
        (layout.readings == [NamesOf::Both]).then_some(layout)
    }

    fn cut(frame: &Frame<'a>, given: Option<NamesOf>, has_pairs: bool) -> Result<Self, Error> {
        let grid = frame.grid;
        let words = match given {
            Some(NamesOf::Rows | NamesOf::Neither) => None,
            _ => header_of_words(frame, given, has_pairs)?,
        };
        let readings =
            given.map_or_else(|| edges::readings(frame, words, has_pairs), |it| vec![it]);
        let named = readings[0];
        let (header, rows) = match words {
            None if named.columns() => (frame.rows.first(), &frame.rows[1..]),
            _ => (words, frame.rows),
        };
        let side = named.rows().then(|| frame.columns[0]);
        let columns = frame.columns[usize::from(named.rows())..].to_vec();
        let name = |at: Placed| match at.cell {
            Cell::Unfit(kind @ (Unfit::Error | Unfit::Uncalculated), _) => {
                Err(grid.cell_error(at, kind.cause()))
            }
            cell => Ok(grid.name(cell)),
        };
        let above = |header: &Row| -> Result<Vec<String>, Error> {
            let is_shifted = named.rows() && frame.is_shifted(header);
            let columns = if is_shifted {
                &frame.columns[..columns.len()]
            } else {
                &columns
            };
            let cells = columns.iter().map(|&column| header.placed(column));
            match cells.clone().find(|at| at.cell.is_empty()) {
                Some(blank) => Err(grid.error(blank, UNNAMED)),
                None => cells.map(name).collect(),
            }
        };
        let beside = |side| rows.iter().map(|row| name(row.placed(side))).collect();
        let strategies = [
            side.map(beside).transpose()?,
            header.map(above).transpose()?,
        ];
        Ok(Self {
            grid,
            titles: &frame.above[..frame.above.len() - usize::from(words.is_some())],
            header,
            side,
            rows,
            columns,
            names: Names {
                strategies,
                ..Names::default()
            },
            readings,
        })
    }

    fn refuse_bad_shape(&self) -> Result<(), Error> {
        let (grid, size) = (self.grid, [self.rows.len(), self.columns.len()]);
        if size.contains(&0) {
            let cause = "there are names but no payoffs; give a matrix of numbers";
            return Err(Error::in_file(grid.full_name(), cause));
        }
        within(grid.file, "strategies", size[0].max(size[1]), STRATEGIES)?;
        // Were a full row taken for a title, a row of payoffs could vanish behind a typing error.
        let is_full = |row: &&Row| {
            let is_cut_title =
                grid.separator == Some(b' ') || grid.rows[self.titles.len()].follows_blank;
            let covers = !row.select(&self.columns).contains(&Cell::Empty);
            covers && row.filled().count() > 1 && !is_cut_title
        };
        let cause = "this row looks like a header too; keep one row of names, or none";
        let full = self.titles.last().filter(is_full);
        full.map_or(Ok(()), |row| Err(grid.row_error(row, cause)))
    }

    fn doubt(&self, reading: &Reading) -> Option<Doubt> {
        let (edge, at) = match self.readings[..] {
            [_] => return None,
            [NamesOf::Columns, ..] => (Some(1), self.rows[0].placed(self.columns[0])),
            [NamesOf::Both, ..] => (None, self.rows[0].placed(self.side?)),
            _ => (Some(0), self.rows[0].placed(self.columns[0])),
        };
        let noun = if edge == Some(0) { "row" } else { "column" };
        let error = self
            .grid
            .error(at, format!("this {noun} may hold names or payoffs"));
        // A corner that announces names is believed even where a single strategy would be left.
        let size = [self.rows.len(), self.columns.len()];
        let is_small = edge.is_some_and(|edge| size[edge] < 3);
        let kind = if is_small { Kind::Doubt } else { Kind::Fork };
        let choices = self.readings.iter().map(|&names| reading.with_names(names));
        let refusal = kind.refusal(error, choices);
        Some(Doubt { edge, refusal })
    }

    pub fn cells(&self) -> impl Iterator<Item = Placed<'a>> + Clone {
        frame::cells(self.rows, &self.columns)
    }

    /// Whose the rows and the columns are, by merged cells or by a corner such as `Ann\Bob`.
    pub fn sides(&self) -> Option<[String; 2]> {
        if let [Some(left), Some(top)] = &self.names.players {
            return Some([left.clone(), top.clone()]);
        }
        let corner = self.header?.cell(self.side?).to_string();
        let (left, top) = corner.split_once(['\\', '/'])?;
        Some([left, top].map(|name| name.trim().into()))
    }
}

const UNNAMED: &str = "this column has no name; give each row as many cells as the header, and \
                       quote any title or number that has a comma";

/// Two columns may name a player and its strategies.
fn refuse_text_on_the_right(frame: &Frame) -> Result<(), Error> {
    let is_text = |&&column: &&usize| frame.rows.iter().all(|row| row.cell(column).is_word());
    let cause = "this column holds text, not payoffs; if it names the rows, make it the first";
    match frame
        .columns
        .iter()
        .skip(2)
        .find(is_text)
        .filter(|_| frame.rows.len() > 1)
    {
        Some(&column) => Err(frame.grid.error(frame.rows[0].placed(column), cause)),
        None => Ok(()),
    }
}

/// The row of words just above the numbers, unless it is a title.
fn header_of_words<'a>(
    frame: &Frame<'a>,
    given: Option<NamesOf>,
    has_pairs: bool,
) -> Result<Option<&'a Row<'a>>, Error> {
    let (grid, columns, first) = (frame.grid, &frame.columns, &frame.rows[0]);
    // A blank corner shows that the frame starts with a header of its own.
    let has_own = first.cell(columns[0]).is_empty();
    let Some(row) = frame
        .above
        .last()
        .filter(|row| !has_own && !row.has_number())
    else {
        return Ok(None);
    };
    let side = frame.column(columns[0]);
    let may_name_rows = given.is_some()
        || has_pairs
        || edges::are_words(&side)
        || edges::values(&side).is_some_and(|values| edges::is_scale(&values));
    if row.filled().count() == 1 {
        let fits =
            (row.fills(&columns[1..]) && may_name_rows) || (row.fills(columns) && given.is_some());
        return Ok(fits.then_some(row));
    } else if row.fills(columns)
        || row.fills(&columns[1..])
        || (frame.is_shifted(row) && may_name_rows)
    {
        return Ok(Some(row));
    }
    // Spaces cut a title into words, and a comma may too.
    if grid.separator == Some(b' ') || first.follows_blank {
        return Ok(None);
    }
    let cause = "the header names a column that has no payoffs; fill it, or remove the name";
    Err(
        match columns[1..]
            .iter()
            .find(|&&column| row.cell(column).is_empty())
        {
            Some(&column) => grid.error(row.placed(column), UNNAMED),
            None => grid.row_error(row, cause),
        },
    )
}
