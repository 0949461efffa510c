//! Users' files, in and out. `docs/formats.md` describes each format.

mod archive;
mod game;
mod grid;
mod instance;
pub mod interchange;
mod lcp;
mod limits;
mod map;
mod notes;
mod number;
mod numeral;
mod output;
mod output_kind;
mod range;
mod source;
mod support;
mod temporaries;
mod text;
mod turn_tables;
mod workbook;

pub use game::{
    GameFormat, GameReading, Labels, NamedGame, Names, NamesOf, Payoffs, Rounding, is_game,
    note_on_written, read_game, read_game_with, round_game, write_game,
};
pub use game::{is_tree, read_tree, tree};
pub use grid::{DecimalMark, Separator};
pub use instance::{
    instance_of_graph, read_instance, read_instance_noted, table_instance, write_aiger, write_table,
};
#[cfg(any(feature = "fuzzing", test))]
pub use lcp::read_lcp;
pub use lcp::{lcp_files, read_lcp_folder};
#[cfg(test)]
pub use map::read_map;
pub use map::{NamedMap, is_map, read_map_within};
pub use notes::Noted;
pub use number::parse_rational;
pub use numeral::Numeral;
pub use output::{confirm_writable, refuse_overwrite, write_whole};
pub use output_kind::{CSV_MARK, LATEX_MARK, MARKDOWN_MARK, Output};
pub use range::CellRange;
pub use source::{Source, has_extension};
pub use support::{read_support, write_support};
pub use temporaries::remove_temporaries;
pub use text::Text;
pub use turn_tables::{TURN_NAMES, paper_tables, read_tables};
pub use workbook::HiddenCells;

#[cfg(test)]
mod tests;
