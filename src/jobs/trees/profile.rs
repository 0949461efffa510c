//! One player's behavior as a user writes it: by position, by labels, or as JSON.

use nashcert_checker::certificate::{Number, Rational};
use num_traits::{One, Signed};
use serde_json::{Map, Value};

use super::assessment::{Model, evenly};
use crate::files::parse_rational;
use crate::files::tree::NamedSet;
use crate::job::Error;
use crate::render::{counted, listed, plain};

/// A message lists at most this many labels.
const LISTED_LABELS: usize = 12;

struct Reader<'a> {
    model: &'a Model,
    player: usize,
    sets: &'a [NamedSet],
    given: Vec<Vec<Option<Rational>>>,
}

/// The probabilities at each of the player's sets.
pub fn read(text: &str, player: usize, model: &Model) -> Result<Vec<Vec<Number>>, Error> {
    let sets = &model.words.tree.sets[player];
    let mut reader = Reader {
        model,
        player,
        sets,
        given: sets
            .iter()
            .map(|set| vec![None; set.actions.len()])
            .collect(),
    };
    let read = reader
        .any_form(text.trim())
        .and_then(|()| reader.distributions());
    read.map_err(|cause| Error::Usage(format!("{}: {cause}", ["--row", "--column"][player])))
}

fn number(word: &str) -> Result<Rational, String> {
    let refusal = || {
        format!(
            "`{:.40}` is no probability; write it like 1/3 or 0.25",
            plain(word)
        )
    };
    parse_rational(word.trim()).map_err(|_| refusal())
}

fn json_number(value: &Value) -> Result<Rational, String> {
    value
        .as_str()
        .map_or_else(|| number(&value.to_string()), number)
}

/// The position of the one label that is this name. `#2` is the second in any case.
fn find<'a>(
    name: &str,
    what: &str,
    labels: impl Iterator<Item = &'a String>,
) -> Result<usize, String> {
    let (name, labels) = (name.trim(), Vec::from_iter(labels));
    let matches = Vec::from_iter((0..labels.len()).filter(|&position| labels[position] == name));
    let numbered = name
        .strip_prefix('#')
        .and_then(|digits| digits.parse().ok());
    match (&matches[..], numbered) {
        (&[position], _) => Ok(position),
        ([], Some(number @ 1..)) if number <= labels.len() => Ok(number - 1),
        ([], _) => {
            let known = labels.iter().filter(|label| !label.is_empty());
            let known = known
                .take(LISTED_LABELS)
                .map(|label| format!("`{}`", plain(label)));
            let choices = listed(known.chain(["a number such as #1".to_owned()]));
            Err(format!(
                "there is no {what} `{:.60}`; try {choices}",
                plain(name)
            ))
        }
        _ => Err(format!(
            "more than one {what} is called `{}`; give its number, as in #{}",
            plain(name),
            matches[0] + 1
        )),
    }
}

impl Reader<'_> {
    fn any_form(&mut self, text: &str) -> Result<(), String> {
        if text.starts_with('{') {
            return self.by_json(serde_json::from_str(text).map_err(|error| error.to_string())?);
        }
        let words = text.split(|c: char| c.is_whitespace() || ",;()[]".contains(c));
        match words.filter(|word| !word.is_empty()).map(number).collect() {
            Ok(numbers) => self.by_position(numbers),
            Err(_) => text.split(',').try_for_each(|item| self.by_labels(item)),
        }
    }

    fn by_position(&mut self, numbers: Vec<Rational>) -> Result<(), String> {
        let actions = self.given.iter().map(Vec::len).sum();
        if numbers.len() != actions {
            return Err(format!(
                "it has {}, but {} has {} at {}; list them one set after another, or add \
                 --strategic-form for a mixture of strategies",
                counted(numbers.len(), "probability", "probabilities"),
                self.model.words.player(self.player),
                counted(actions, "action", "actions"),
                counted(self.sets.len(), "information set", "information sets"),
            ));
        }
        let places = self.given.iter_mut().flatten();
        places
            .zip(numbers)
            .for_each(|(place, number)| *place = Some(number));
        Ok(())
    }

    /// `SET=ACTION:PROBABILITY`. The set may be left out if only one has the action, and so may 1.
    fn by_labels(&mut self, item: &str) -> Result<(), String> {
        let weighted = item.rsplit_once(':');
        let weighted = weighted.and_then(|(rest, word)| Some((rest, number(word).ok()?)));
        let (item, probability) = weighted.unwrap_or((item, Rational::one()));
        if let Some((set, action)) = item.rsplit_once('=') {
            return self.give(self.set(set)?, action, probability);
        }
        let has_it = |&set: &usize| self.sets[set].actions.iter().any(|own| own == item.trim());
        match Vec::from_iter((0..self.sets.len()).filter(has_it))[..] {
            [set] => self.give(set, item, probability),
            [] if self.sets.len() == 1 => self.give(0, item, probability),
            [] => Err(format!(
                "`{:.60}` is no probability, and no action",
                plain(item.trim())
            )),
            _ => Err(format!(
                "several information sets have the action `{0}`; write SET={0}",
                plain(item.trim())
            )),
        }
    }

    /// For each set: an action, a probability for some actions, or a list for all.
    fn by_json(&mut self, sets: Map<String, Value>) -> Result<(), String> {
        for (name, choice) in &sets {
            let set = self.set(name)?;
            match choice {
                Value::String(action) => self.give(set, action, Rational::one())?,
                Value::Object(mixture) => {
                    mixture.iter().try_for_each(|(action, probability)| {
                        self.give(set, action, json_number(probability)?)
                    })?
                }
                Value::Array(all) if all.len() == self.given[set].len() => {
                    (1..).zip(all).try_for_each(|(action, probability)| {
                        self.give_at(set, action - 1, json_number(probability)?)
                    })?;
                }
                _ => return Err(self.at(set, "give an action, or a probability for each")),
            }
        }
        Ok(())
    }

    fn set(&self, name: &str) -> Result<usize, String> {
        find(
            name,
            "information set",
            self.sets.iter().map(|set| &set.label),
        )
    }

    fn at(&self, set: usize, cause: &str) -> String {
        format!("at `{}`, {cause}", self.model.words.set(self.player, set))
    }

    fn give(&mut self, set: usize, action: &str, probability: Rational) -> Result<(), String> {
        let action = find(action, "action", self.sets[set].actions.iter());
        self.give_at(
            set,
            action.map_err(|cause| self.at(set, &cause))?,
            probability,
        )
    }

    fn give_at(&mut self, set: usize, action: usize, probability: Rational) -> Result<(), String> {
        match self.given[set][action].replace(probability) {
            None => Ok(()),
            Some(_) => Err(self.at(set, "an action is given twice")),
        }
    }

    fn distributions(&self) -> Result<Vec<Vec<Number>>, String> {
        let distribution = |(set, given): (usize, &Vec<Option<Rational>>)| {
            if given.iter().all(Option::is_none) {
                let is_moot =
                    given.len() == 1 || self.model.possible.sets[self.player][set].is_none();
                let missing = || self.at(set, "no action is given; behavior needs one at each set");
                return is_moot.then(|| evenly(given.len())).ok_or_else(missing);
            }
            let all = Vec::from_iter(given.iter().map(|own| own.clone().unwrap_or_default()));
            let total: Rational = all.iter().sum();
            if all.iter().any(Signed::is_negative) {
                Err(self.at(set, "a probability is negative"))
            } else if total.is_one() {
                Ok(all.into_iter().map(Number::from).collect())
            } else {
                let total = total.to_string();
                Err(self.at(
                    set,
                    &format!("the probabilities add up to {total:.60}, and not to 1"),
                ))
            }
        };
        self.given.iter().enumerate().map(distribution).collect()
    }
}
