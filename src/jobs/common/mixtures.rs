//! A mixed strategy that is given by the names of its strategies, as results print it.

use super::values::listed_words;
use crate::files::parse_rational;
use crate::render::lines::unquoted_marks;
use crate::render::{Naming, listed, plain};

/// A message lists at most this many names.
const LISTED_NAMES: usize = 12;

/// The word for each of a player's `count` probabilities. The text lists them, or else names
/// strategies, as in `Fight: 1/3, Yield: 2/3` or `Out`.
pub fn probability_words<'a>(
    text: &'a str,
    player: usize,
    count: usize,
    naming: Naming,
) -> Result<Vec<&'a str>, String> {
    let reader = Reader {
        player,
        count,
        naming,
    };
    let words = listed_words(text);
    let are_numbers = words.iter().all(|word| parse_rational(word).is_ok());
    let is_one_name = !reader.called(text).is_empty();
    // A list with a slip in it should get the error about its number.
    let is_numeric = |c: char| c.is_ascii_digit() || "+-−.".contains(c);
    let is_list = !text.contains([':', '='])
        && words
            .first()
            .is_none_or(|first| first.starts_with(is_numeric));
    if are_numbers && words.len() == count || is_list && !is_one_name {
        return Ok(words);
    }
    let mut items = Vec::new();
    let ends = unquoted_marks(text, ",").filter(|_| !is_one_name);
    ends.chain([text.len()]).fold(0, |start, end| {
        items.push(&text[start..end]);
        end + 1
    });
    let mut words = vec![None; count];
    for item in &items {
        let (name, probability) = reader.parted(item);
        let strategy = reader.strategy(name)?;
        let name = naming.strategy(player, strategy);
        let missing = || format!("{name} needs a probability, as in `{name}: 1/2`");
        let probability = probability.or((items.len() == 1).then_some("1"));
        if words[strategy]
            .replace(probability.ok_or_else(missing)?)
            .is_some()
        {
            return Err(format!("{name} is given twice"));
        }
    }
    Ok(words.into_iter().map(|word| word.unwrap_or("0")).collect())
}

struct Reader<'a> {
    player: usize,
    count: usize,
    naming: Naming<'a>,
}

impl Reader<'_> {
    /// The strategies with this name, as results print it or as the file has it; or with this number.
    fn called(&self, name: &str) -> Vec<usize> {
        let (name, all) = (name.trim(), 0..self.count);
        let number = name
            .strip_prefix('#')
            .and_then(|digits| digits.parse().ok());
        if let Some(number) = number.filter(|number| (1..=self.count).contains(number)) {
            return vec![number - 1];
        }
        let names = self.naming.names.strategies[self.player].as_deref();
        let inside = name
            .strip_prefix('"')
            .and_then(|rest| rest.strip_suffix('"'));
        let bare = inside.map_or(name.to_owned(), |inside| inside.replace("\"\"", "\""));
        let is_it = |&own: &usize| {
            names.is_some_and(|names| !bare.is_empty() && names[own] == bare)
                || name.contains('#') && self.naming.strategy(self.player, own) == name
        };
        all.filter(is_it).collect()
    }

    /// An item's name, and its probability if it has one.
    fn parted<'a>(&self, item: &'a str) -> (&'a str, Option<&'a str>) {
        let marks = unquoted_marks(item, ":").chain(unquoted_marks(item, "="));
        match marks.max().filter(|_| self.called(item).is_empty()) {
            Some(mark) => (&item[..mark], Some(item[mark + 1..].trim())),
            None => (item, None),
        }
    }

    fn strategy(&self, name: &str) -> Result<usize, String> {
        let (player, shown) = (self.naming.player(self.player), plain(name.trim()));
        match self.called(name)[..] {
            [strategy] => Ok(strategy),
            [] => {
                let name = |own| self.naming.strategy(self.player, own);
                let rest = (self.count > LISTED_NAMES).then(|| "…".to_owned());
                let known = listed((0..self.count).take(LISTED_NAMES).map(name).chain(rest));
                Err(format!(
                    "`{shown:.60}` is no number, and no strategy of {player}, who has {known}"
                ))
            }
            [first, ..] => Err(format!(
                "several strategies of {player} are called `{shown}`; give a number, as in #{}",
                first + 1
            )),
        }
    }
}
