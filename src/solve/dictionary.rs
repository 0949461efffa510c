//! Which inequality's slack each row and each column of a tableau stands for.

/// The slack of column `column` enters the basic variables, and that of row `row` leaves them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pivot {
    pub row: usize,
    pub column: usize,
}

#[derive(Clone)]
pub struct Dictionary {
    /// The inequalities of the columns, which bind, and then those of the rows.
    inequalities: Vec<u16>,
    columns: usize,
}

impl Dictionary {
    pub fn origin(coordinates: usize, rows: usize) -> Self {
        Self { inequalities: (0..).take(coordinates + rows).collect(), columns: coordinates }
    }

    pub fn columns(&self) -> usize {
        self.columns
    }

    pub fn rows(&self) -> usize {
        self.inequalities.len() - self.columns
    }

    pub fn of_column(&self, column: usize) -> usize {
        self.inequalities[column].into()
    }

    pub fn of_row(&self, row: usize) -> usize {
        self.inequalities[self.columns + row].into()
    }

    /// The column of a binding inequality, or else the row of a slack one.
    pub fn locate(&self, inequality: usize) -> Result<usize, usize> {
        let place = self.inequalities.iter().position(|&other| usize::from(other) == inequality);
        let place = place.expect("each inequality has a row or a column");
        if place < self.columns { Ok(place) } else { Err(place - self.columns) }
    }

    pub fn exchange(&mut self, pivot: Pivot) {
        self.inequalities.swap(pivot.column, self.columns + pivot.row);
    }

    /// The free coordinates and the binding rows of C, both increasing.
    pub fn split(&self) -> (Vec<usize>, Vec<usize>) {
        let slack = (0..self.rows()).map(|row| self.of_row(row));
        let mut free: Vec<_> = slack.filter(|&inequality| inequality < self.columns).collect();
        let binding = (0..self.columns).map(|column| self.of_column(column));
        let mut rows: Vec<_> = binding.filter_map(|row| row.checked_sub(self.columns)).collect();
        free.sort_unstable();
        rows.sort_unstable();
        (free, rows)
    }
}
