//! The support of an equilibrium: a list of strategy numbers.

use std::path::Path;

use super::output::write_whole;
use super::source::Source;
use super::text::{Text, quoted};
use crate::job::Error;

/// Strategy numbers, which count from 1, in increasing order.
pub fn read_support(source: &Source) -> Result<Vec<usize>, Error> {
    let text = Text::of(source)?;
    let strategy = |word: &str| match word.parse() {
        Ok(0) => Err(text.error(word, "there is no strategy 0; number the strategies from 1")),
        Ok(strategy) => Ok(strategy),
        Err(_) => {
            let advice = "list whole numbers from 1, separated by white space";
            Err(text.error(
                word,
                format!("{} is not a strategy number; {advice}", quoted(word)),
            ))
        }
    };
    let mut support = text
        .words()
        .map(strategy)
        .collect::<Result<Vec<usize>, _>>()?;
    if support.is_empty() {
        return Err(Error::in_file(
            text.name,
            "no strategy is listed; list their numbers, from 1",
        ));
    }
    support.sort_unstable();
    if let Some(&[repeated, _]) = support.windows(2).find(|pair| pair[0] == pair[1]) {
        let again = text
            .words()
            .filter(|word| word.parse() == Ok(repeated))
            .nth(1);
        let cause = format!("strategy {repeated} is listed twice; list each one once");
        return Err(text.error(again.unwrap_or(text.end()), cause));
    }
    Ok(support)
}

pub fn write_support(path: &Path, support: &[usize]) -> Result<(), Error> {
    write_whole(path, |out| {
        support
            .iter()
            .try_for_each(|strategy| writeln!(out, "{strategy}"))
    })
}
