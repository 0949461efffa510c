//! What the search and its forecast read at a basis, and how the exact tableau tells it.

use std::cmp::Ordering;

use crate::linear::{Dictionary, ExactTableau, Pivot};

/// What a sample reads at a basis, in either arithmetic.
pub trait Climber: Sized {
    /// Σy, roughly.
    fn height(&self) -> f64;
    /// For each column, how its cost compares with 0. Σy grows where it is less. None if one is
    /// too close to call.
    fn costs(&self, dictionary: &Dictionary) -> Option<Vec<Ordering>>;
    /// The pivot along a column's edge, and the tableau after it. None if that is too close to call.
    fn along(&self, dictionary: &Dictionary, column: usize) -> Option<(Pivot, Self)>;
}

impl Climber for ExactTableau {
    fn height(&self) -> f64 {
        self.height()
    }

    fn costs(&self, dictionary: &Dictionary) -> Option<Vec<Ordering>> {
        let cost = |column| self.sign(dictionary.rows(), column);
        Some((0..dictionary.columns()).map(cost).collect())
    }

    fn along(&self, dictionary: &Dictionary, column: usize) -> Option<(Pivot, Self)> {
        let row = self.leaving_row(dictionary, column);
        let pivot = Pivot { row, column };
        Some((pivot, self.pivoted(pivot)))
    }
}

/// The pivot in this column, if Bland's rule leads from that neighbor back to this basis.
pub fn child(tableau: &ExactTableau, dictionary: &Dictionary, column: usize) -> Option<Pivot> {
    let costs = dictionary.rows();
    if tableau.sign(costs, column).is_ge() {
        return None;
    }
    let row = tableau.leaving_row(dictionary, column);
    let would_enter_first = |other: usize| {
        dictionary.of_column(other) < dictionary.of_row(row)
            && tableau.minor([costs, row], [other, column]).is_gt()
    };
    (!(0..dictionary.columns()).any(would_enter_first)).then_some(Pivot { row, column })
}
