//! Which inequality's slack each row and each column of a tableau stands for.

/// A basis of any size: the coordinates that it leaves free, and as many rows that it binds.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Support {
    pub free: Vec<usize>,
    pub binding: Vec<usize>,
}

/// The slack of column `column` enters the basic variables, and that of row `row` leaves them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pivot {
    pub row: usize,
    pub column: usize,
}

#[derive(Clone)]
pub struct Dictionary {
    /// Entry k has the inequality in place k, and the place of inequality k. The places are the
    /// columns, whose inequalities bind, and then the rows.
    entries: Vec<Entry>,
    columns: usize,
}

#[derive(Clone, Copy)]
struct Entry {
    inequality: u32,
    place: u32,
}

impl Dictionary {
    pub fn origin(coordinates: usize, rows: usize) -> Self {
        let entries = (0..(coordinates + rows) as u32).map(|k| Entry {
            inequality: k,
            place: k,
        });
        Self {
            entries: entries.collect(),
            columns: coordinates,
        }
    }

    pub fn columns(&self) -> usize {
        self.columns
    }

    pub fn rows(&self) -> usize {
        self.entries.len() - self.columns
    }

    pub fn of_column(&self, column: usize) -> usize {
        self.entries[column].inequality as usize
    }

    pub fn of_row(&self, row: usize) -> usize {
        self.entries[self.columns + row].inequality as usize
    }

    /// The column of a binding inequality, or else the row of a slack one.
    pub fn locate(&self, inequality: usize) -> Result<usize, usize> {
        let place = self.entries[inequality].place as usize;
        if place < self.columns {
            Ok(place)
        } else {
            Err(place - self.columns)
        }
    }

    pub fn exchange(&mut self, pivot: Pivot) {
        let (entering, leaving) = (self.of_column(pivot.column), self.of_row(pivot.row));
        for (inequality, place) in [
            (leaving, pivot.column),
            (entering, self.columns + pivot.row),
        ] {
            self.entries[place].inequality = inequality as u32;
            self.entries[inequality].place = place as u32;
        }
    }

    pub fn support(&self) -> Support {
        let binds = |inequality| self.locate(inequality).is_ok();
        Support {
            free: (0..self.columns).filter(|&axis| !binds(axis)).collect(),
            binding: (0..self.rows())
                .filter(|row| binds(self.columns + row))
                .collect(),
        }
    }
}
