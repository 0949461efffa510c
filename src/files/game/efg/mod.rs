//! Gambit's `.efg` format: a game tree, read as a tree or as its reduced strategic form.

mod chance;
mod outcomes;
mod parser;
mod strategic_form;
mod strategies;

use self::parser::{Recall, parse};
use self::strategic_form::strategic_form;
use super::detect::{self, TextFormat};
use super::tree::NamedTree;
use super::{GameReading, NamedGame};
use crate::files::archive::is_archive;
use crate::files::notes::Noted;
use crate::files::source::Source;
use crate::files::text::Text;
use crate::job::Error;

/// The strategic form.
pub fn read(
    text: &Text,
    options: &GameReading,
    notes: &mut Vec<String>,
) -> Result<NamedGame, Error> {
    strategic_form(text.name, &parse(text, Recall::Choices, options, notes)?)
}

pub fn is_tree(source: &Source) -> bool {
    let format = || detect::format_of(source, &Text::with_either_line_end(source)?, false);
    !is_archive(source) && matches!(format(), Ok(TextFormat::Efg))
}

/// Of the options, only `exact_digits` is about a tree.
pub fn read_tree(source: &Source, options: &GameReading) -> Result<Noted<NamedTree>, Error> {
    let (text, mut notes) = (Text::with_either_line_end(source)?, Vec::new());
    let value = parse(&text, Recall::AllMoves, options, &mut notes)?.tidied();
    Ok(Noted { value, notes })
}
