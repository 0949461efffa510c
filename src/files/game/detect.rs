//! Which format a text is in. Its extension decides only where its content does not.

use super::questions::{Kind, Refusal};
use super::{gam, lrs};
use crate::files::number::parse_count;
use crate::files::source::Source;
use crate::files::text::Text;
use crate::job::Error;

#[derive(Clone, Copy)]
pub enum TextFormat {
    Nfg,
    Efg,
    Json,
    Lrs,
    Gam,
    Sheet,
}

/// Formats that are not read, by what their first lines hold.
const MARKUP: [(&str, &str); 6] = [
    (
        "<gte",
        "this is Game Theory Explorer's XML, which is not read; type the payoffs into a CSV file",
    ),
    (
        "<gambit:",
        "this is Gambit's .gbt workbook; export the game as .nfg or .efg",
    ),
    (
        "<html",
        "this is a web page; copy its table into a CSV file",
    ),
    (
        "<!doctype",
        "this is a web page; copy its table into a CSV file",
    ),
    ("<table", "this is an HTML table; copy it into a CSV file"),
    (
        "<?xml",
        "this is XML; save the game as .nfg, JSON, CSV or a workbook",
    ),
];

pub fn format_of(source: &Source, text: &Text, expects_matrix: bool) -> Result<TextFormat, Error> {
    let start = text.content.trim_start();
    let opening = start[..start.floor_char_boundary(400)].to_ascii_lowercase();
    let refuse = |cause: &str| Err(Error::in_file(text.name, cause));
    let markup = MARKUP.iter().find(|(tag, _)| opening.contains(tag));
    if let Some((_, cause)) = markup.filter(|_| start.starts_with('<')) {
        return refuse(cause);
    }
    let mut words = start.split_whitespace();
    let first = opening.split_whitespace().next().unwrap_or("");
    let is_numbered = words.nth(1).and_then(parse_count).is_some();
    let is_named = |extension| source.has_extension(&[extension]);
    let is_named_sheet = is_named("csv") || is_named("tsv");
    Ok(match first {
        "nfg" if is_numbered => TextFormat::Nfg,
        "efg" if is_numbered => TextFormat::Efg,
        "aag" if is_numbered => {
            return refuse("this is a circuit, not a game; try `nashcert reduce`");
        }
        "#agg" | "#bagg" => {
            return refuse("this is an action graph game; export it from Gambit as .nfg");
        }
        _ if start.starts_with('{') || (start.starts_with('[') && !is_named_sheet) => {
            TextFormat::Json
        }
        _ if is_named("gam") || gam::fits(text) => TextFormat::Gam,
        _ if is_named("nfg") && !lrs::has_header(text) => TextFormat::Nfg,
        _ if is_named("efg") && !lrs::has_header(text) => TextFormat::Efg,
        _ if is_named("json") && !expects_matrix && !lrs::has_header(text) => TextFormat::Json,
        _ if is_named("lrs") => TextFormat::Lrs,
        _ if expects_matrix || is_named_sheet => match lrs::is_no_matrix(text) {
            true => TextFormat::Lrs,
            false => TextFormat::Sheet,
        },
        _ if lrs::has_header(text) => TextFormat::Lrs,
        _ => TextFormat::Sheet,
    })
}

/// A table is what is left when no other format fits, so its fault may be that it is none.
pub(super) fn explain(source: &Source, mut refusal: Refusal) -> Refusal {
    let is_named_table = source.has_extension(&["csv", "tsv"]);
    if let Error::File { cause, .. } = &mut refusal.error
        && refusal.kind == Kind::Fault
        && !is_named_table
    {
        *cause +=
            " (the file is read as a table, since it is not .nfg, .efg, JSON or lrsnash's format)";
    }
    refusal
}
