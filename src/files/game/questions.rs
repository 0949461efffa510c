//! One reading, or a question. A reader that cannot go on names the options that might let it.
//! Each is tried here, so that a message offers only those that give a game.

use super::{GameReading, Matrix, Names, Payoffs};
use crate::files::notes::Noted;
use crate::job::Error;

pub(super) type Read = Noted<(Payoffs, Names)>;

/// Why a reader stopped, and the options to try instead.
pub(super) struct Refusal {
    pub error: Error,
    pub kind: Kind,
    pub choices: Vec<GameReading>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    /// The file is wrong as it is read. The choices are hints.
    Fault,
    /// Only the user can choose, even if just one choice works.
    Doubt,
    /// The choices are all the readings that there are, so a game that is left alone is the one.
    Fork,
}

impl Kind {
    pub fn refusal(self, error: Error, choices: impl IntoIterator<Item = GameReading>) -> Refusal {
        Refusal {
            error,
            kind: self,
            choices: choices.into_iter().collect(),
        }
    }
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        Kind::Fault.refusal(error, [])
    }
}

/// Options that were tried, and the game that they give.
struct Offer {
    options: GameReading,
    read: Read,
}

struct Question {
    error: Error,
    offers: Vec<Offer>,
}

type Attempt<'a> = &'a dyn Fn(&GameReading) -> Result<Read, Refusal>;

/// The one game that `attempt` can give, or an error that lists the others.
pub(super) fn settle(options: &GameReading, attempt: Attempt) -> Result<Read, Error> {
    explore(options, attempt, true).map_err(|Question { mut error, offers }| {
        if let Error::File { cause, .. } = &mut error {
            for offer in offers {
                *cause += &format!("; {}", offer.shortened(options, attempt).describe(options));
            }
        }
        error
    })
}

/// This ends, since each choice sets one more option or narrows the range. Hints are only followed
/// from the user's own options.
fn explore(options: &GameReading, attempt: Attempt, with_hints: bool) -> Result<Read, Question> {
    let Refusal {
        error,
        kind,
        choices,
    } = match attempt(options) {
        Ok(read) => return Ok(read),
        Err(refusal) => refusal,
    };
    let is_worth_trying =
        matches!(error, Error::File { .. }) && (with_hints || kind != Kind::Fault);
    let (mut offers, mut questions) = (Vec::new(), Vec::new());
    for choice in choices
        .iter()
        .filter(|&choice| is_worth_trying && choice != options)
    {
        match explore(choice, attempt, false) {
            Ok(read) => offers.push(Offer {
                options: choice.clone(),
                read,
            }),
            Err(question) if question.offers.is_empty() => {}
            Err(question) => questions.push(question),
        }
    }
    if kind == Kind::Fork && offers.is_empty() && questions.len() < 2 {
        // At most one reading gets further, so it has the better message.
        return questions.pop().map_or_else(
            || explore(&choices[choices.len() - 1], attempt, with_hints),
            Err,
        );
    }
    let is_direct = questions.is_empty();
    offers.extend(questions.into_iter().flat_map(|question| question.offers));
    // Where a single row or column is all that is left, the file is misread.
    let has_full_game = offers.iter().any(Offer::is_full_game);
    if kind == Kind::Fault || (kind == Kind::Fork && has_full_game) {
        offers.retain(Offer::is_full_game);
    }
    let mut distinct: Vec<Offer> = Vec::new();
    for offer in offers {
        if !distinct.iter().any(|other| other.gives(&offer.read)) {
            distinct.push(offer);
        }
    }
    if kind == Kind::Fork && is_direct && has_full_game && distinct.len() == 1 {
        return Ok(distinct.remove(0).read);
    }
    Err(Question {
        error,
        offers: distinct,
    })
}

impl Offer {
    fn payoffs(&self) -> &Payoffs {
        &self.read.value.0
    }

    fn size(&self) -> [usize; 2] {
        [self.payoffs().a.len(), self.payoffs().a[0].len()]
    }

    fn is_full_game(&self) -> bool {
        !self.size().contains(&1)
    }

    fn gives(&self, read: &Read) -> bool {
        let (own, other) = (self.payoffs(), &read.value.0);
        own.a == other.a && own.b == other.b
    }

    /// The separator is chosen first, but later options often leave only one.
    fn shortened(mut self, given: &GameReading, attempt: Attempt) -> Self {
        let shorter = self
            .options
            .with(|options| options.separator = given.separator);
        let works = |read: Read| self.gives(&read);
        if shorter != self.options && explore(&shorter, attempt, false).is_ok_and(works) {
            self.options = shorter;
        }
        self
    }

    fn describe(&self, given: &GameReading) -> String {
        let words = |of: &GameReading, less: &GameReading| {
            let (mut words, less) = (of.words(), less.words());
            words.retain(|word| !less.contains(word));
            words.join(" ")
        };
        let (added, dropped) = (words(&self.options, given), words(given, &self.options));
        let instead = match dropped.as_str() {
            "" => String::new(),
            _ => format!(", in place of `{dropped}`,"),
        };
        let [rows, columns] = self.size();
        let first = |matrix: &Matrix| matrix[0][0].approximate();
        let (a, b) = (first(&self.payoffs().a), first(&self.payoffs().b));
        format!("`{added}`{instead} reads a {rows}×{columns} game that starts with ({a}, {b})")
    }
}
