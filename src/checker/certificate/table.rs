//! The kind `table`.

use serde::{Deserialize, Serialize};

use crate::construction::TurnTables;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Table {
    pub tables: TurnTables,
    pub rows: Vec<TableRow>,
}

/// A cube with all four colors, and the smallest color that each of its tetrahedra lacks.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct TableRow {
    pub turn: usize,
    pub corner: [i32; 3],
    pub missing: [u8; 6],
}
