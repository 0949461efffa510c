//! The four turn tables, as JSON.

use nashcert_checker::construction::TurnTables;
use serde::Deserialize;
use serde_json::Value;

use super::source::Source;
use super::text::Text;
use crate::job::Error;

/// The signs of each turn, in the order of `nashcert_checker::construction::TURNS`.
pub const TURN_NAMES: [&str; 4] = ["++", "+-", "-+", "--"];

const SHAPE: &str = "give each of \"++\", \"+-\", \"-+\" and \"--\" once, as 2 layers of 5 rows \
                     of 5 colors from 0 to 3";

#[derive(Clone, Copy, Deserialize)]
#[serde(try_from = "Value")]
struct Color(u8);

impl TryFrom<Value> for Color {
    type Error = String;

    fn try_from(value: Value) -> Result<Self, String> {
        let is =
            |color: &u8| value == f64::from(*color) || value.as_str() == Some(&color.to_string());
        let color = (0..=3).find(is);
        color
            .map(Self)
            .ok_or_else(|| format!("{value} is not a color"))
    }
}

type Table = [[[Color; 5]; 5]; 2];

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Tables {
    #[serde(rename = "++")]
    plus_plus: Table,
    #[serde(rename = "+-")]
    plus_minus: Table,
    #[serde(rename = "-+")]
    minus_plus: Table,
    #[serde(rename = "--")]
    minus_minus: Table,
}

impl From<Tables> for TurnTables {
    fn from(tables: Tables) -> Self {
        [
            tables.plus_plus,
            tables.plus_minus,
            tables.minus_plus,
            tables.minus_minus,
        ]
        .map(|table| table.map(|layer| layer.map(|row| row.map(|color| color.0))))
    }
}

pub fn read_tables(source: &Source) -> Result<TurnTables, Error> {
    let text = Text::of(source)?;
    let start = text.content.trim_start();
    // Serde would also take a list, in which nothing says which turn is which.
    if !start.starts_with('{') {
        return Err(text.error(
            start,
            format!("expected `{{`, with no comment before it; {SHAPE}"),
        ));
    }
    let tables = serde_json::from_str::<Tables>(&text.content);
    tables
        .map(TurnTables::from)
        .map_err(|error| text.json_error(&error, SHAPE))
}

/// The tables as the paper prints them.
pub fn paper_tables() -> TurnTables {
    let tables = serde_json::from_str::<Tables>(include_str!("../../fixtures/turn-tables.json"));
    tables.expect("the built-in tables are well formed").into()
}
