//! The nodes of an `.efg` file, which lists each before its children. The tree itself is never
//! built: each outcome is added to the pair of sequences that reaches it.

use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;

use nashcert_checker::certificate::Rational;
use num_traits::{One, Signed, Zero};

use super::strategies::{Choice, Choices};
use crate::files::game::gambit::Tokens;
use crate::files::limits::{TREE_NODES, TREE_NUMBER_DIGITS, within};
use crate::files::number::{digits_at_most, parse_count};
use crate::files::text::{Text, quoted};
use crate::job::Error;

/// Probabilities that add up to within one part in this many of 1 were rounded, and are scaled.
const ROUNDED_PROBABILITIES: u32 = 1000;

pub struct Tree {
    pub title: String,
    pub players: [Option<String>; 2],
    pub choices: [Choices; 2],
    /// For pairs of sequences, the payoffs of the nodes that they reach, weighted by chance.
    pub payoffs: BTreeMap<[usize; 2], [Rational; 2]>,
}

/// How a node is reached.
#[derive(Clone)]
struct Reach {
    sequences: [usize; 2],
    probability: Rational,
}

/// The ways on from a node.
#[derive(Clone)]
enum Branches {
    Chance(Rc<[Rational]>),
    /// The sequence that leads to the information set, and those that end in its actions.
    Player {
        player: usize,
        after: usize,
        first: usize,
        count: usize,
    },
    /// One action is no choice.
    Forced,
}

impl Branches {
    fn count(&self) -> usize {
        match self {
            Self::Chance(probabilities) => probabilities.len(),
            Self::Player { count, .. } => *count,
            Self::Forced => 1,
        }
    }
}

/// A node of which some children are still to come.
struct Open {
    reach: Reach,
    branches: Branches,
    read: usize,
}

struct Parser<'a> {
    tokens: Tokens<'a>,
    tree: Tree,
    /// By the mover, which is 0 for chance, and the set's number.
    sets: HashMap<[usize; 2], Branches>,
    outcomes: HashMap<usize, [Rational; 2]>,
    first_scaled: Option<&'a str>,
}

impl Tree {
    pub fn read(text: &Text, notes: &mut Vec<String>) -> Result<Self, Error> {
        let mut tokens = Tokens::of(text);
        let (title, players) = tokens.header("EFG", "2")?;
        tokens.optional_string()?;
        let choices = [(); 2].map(|()| Choices {
            sets: Vec::new(),
            sequences: 1,
        });
        let tree = Self {
            title,
            players,
            choices,
            payoffs: BTreeMap::new(),
        };
        let mut parser = Parser {
            tokens,
            tree,
            sets: HashMap::new(),
            outcomes: HashMap::new(),
            first_scaled: None,
        };
        parser.nodes()?;
        notes.extend(parser.first_scaled.map(|start| {
            format!(
                "{}: these probabilities do not quite add up to 1; they, and any others like \
                 them, are scaled so that they do",
                text.full_place(start)
            )
        }));
        Ok(parser.tree)
    }
}

impl<'a> Parser<'a> {
    fn nodes(&mut self) -> Result<(), Error> {
        let mut reach = Reach {
            sequences: [0, 0],
            probability: Rational::one(),
        };
        let mut open = Vec::new();
        for count in 1.. {
            within(
                self.tokens.text.name,
                "nodes of a game tree",
                count,
                TREE_NODES,
            )?;
            if let Some(branches) = self.node(&reach)? {
                open.push(Open {
                    reach,
                    branches,
                    read: 0,
                });
            }
            let Some(parent) = open.last_mut() else { break };
            reach = parent.reach.clone();
            match &parent.branches {
                Branches::Chance(probabilities) => {
                    reach.probability =
                        self.counted(reach.probability * &probabilities[parent.read])?;
                }
                Branches::Player { player, first, .. } => {
                    reach.sequences[*player] = first + parent.read
                }
                Branches::Forced => {}
            }
            parent.read += 1;
            if parent.read == parent.branches.count() {
                open.pop();
            }
        }
        match self.tokens.word() {
            "" => Ok(()),
            extra => {
                let cause = format!("the tree is complete, and {} comes after it", quoted(extra));
                Err(self
                    .tokens
                    .text
                    .error(extra, format!("{cause}; check the lists of actions")))
            }
        }
    }

    /// `None` for a terminal node.
    fn node(&mut self, reach: &Reach) -> Result<Option<Branches>, Error> {
        let kind = self.tokens.keyword(
            &["t", "c", "p"],
            "a node, which starts with `p`, `c` or `t`",
        )?;
        self.tokens
            .raw_string("the node's name in straight quotes")?;
        let branches = match kind {
            0 => None,
            1 => Some(self.information_set(0, reach)?),
            _ => {
                let mover = 1 + self
                    .tokens
                    .keyword(&["1", "2"], "the player's number, 1 or 2")?;
                Some(self.information_set(mover, reach)?)
            }
        };
        if let Some(payoffs) = self.outcome()? {
            let sums = self
                .tree
                .payoffs
                .remove(&reach.sequences)
                .unwrap_or_default();
            let [a, b] = [0, 1]
                .map(|player| self.counted(&sums[player] + &payoffs[player] * &reach.probability));
            self.tree.payoffs.insert(reach.sequences, [a?, b?]);
        }
        Ok(branches)
    }

    fn number(&mut self, expected: &str) -> Result<(usize, &'a str), Error> {
        let word = self.tokens.word();
        let number = parse_count(word).filter(|&number| number < usize::MAX);
        Ok((
            number.ok_or_else(|| self.tokens.unexpected(word, expected))?,
            word,
        ))
    }

    /// Keeps the limits on a number that is read or worked out.
    fn counted(&mut self, value: Rational) -> Result<Rational, Error> {
        let (text, digits) = (self.tokens.text, digits_at_most(&value));
        if digits > TREE_NUMBER_DIGITS {
            let place = text.full_place(self.tokens.rest);
            within(
                place,
                "digits in a probability or payoff of a tree",
                digits,
                TREE_NUMBER_DIGITS,
            )?;
        }
        let rest = self.tokens.rest;
        self.tokens
            .numbers
            .spend(digits)
            .map_err(|fault| fault.in_text(text, rest))?;
        Ok(value)
    }

    fn rational(&mut self, expected: &str) -> Result<Rational, Error> {
        let value = self.tokens.number(expected)?.rational();
        self.tokens.accept(b',');
        self.counted(value)
    }

    /// A set that has come before may leave out its label and actions.
    fn information_set(&mut self, mover: usize, reach: &Reach) -> Result<Branches, Error> {
        let (number, start) = self.number("the number of an information set")?;
        let label = self.tokens.optional_string()?.unwrap_or_default();
        let known = self.sets.get(&[mover, number]).cloned();
        let text = self.tokens.text;
        let refuse =
            |cause: &str| Err(text.error(start, format!("information set {number} {cause}")));
        let listed = self
            .tokens
            .accept(b'{')
            .then(|| self.actions(mover))
            .transpose()?;
        let branches = match (known, listed) {
            (None, None) => return refuse("is new, and has no list of actions; add one in braces"),
            (_, Some((actions, _))) if actions.is_empty() => {
                return refuse("has no actions; list at least one");
            }
            (Some(known), None) => known,
            (known, Some((_, probabilities))) if mover == 0 => {
                let probabilities = self.distribution(probabilities, start)?;
                if matches!(known, Some(Branches::Chance(first)) if first != probabilities) {
                    return refuse(
                        "of chance had other probabilities before; give this node a new number",
                    );
                }
                Branches::Chance(probabilities)
            }
            (Some(known), Some((actions, _))) if actions.len() == known.count() => known,
            (Some(_), Some(_)) => {
                return refuse(
                    "had another number of actions before; give each of its nodes the same",
                );
            }
            (None, Some((actions, _))) if actions.len() == 1 => Branches::Forced,
            (None, Some((actions, _))) => {
                let (player, count) = (mover - 1, actions.len());
                let choices = &mut self.tree.choices[player];
                let (after, first) = (reach.sequences[player], choices.sequences);
                choices.sequences += count;
                choices.sets.push(Choice {
                    number,
                    label,
                    actions,
                    after,
                    first,
                });
                Branches::Player {
                    player,
                    after,
                    first,
                    count,
                }
            }
        };
        if matches!(branches, Branches::Player { player, after, .. } if after != reach.sequences[player])
        {
            return refuse(&format!(
                "of player {mover} is reached after different moves of that player, so the game \
                 lacks perfect recall; give its strategic form as .nfg"
            ));
        }
        self.sets.insert([mover, number], branches.clone());
        Ok(branches)
    }

    /// The labels up to a closing brace, and for chance their probabilities.
    fn actions(&mut self, mover: usize) -> Result<(Vec<String>, Vec<Rational>), Error> {
        let (mut actions, mut probabilities) = (Vec::new(), Vec::new());
        while !self.tokens.accept(b'}') {
            actions.push(
                self.tokens
                    .string("an action's name in straight quotes, or `}`")?,
            );
            within(
                self.tokens.text.name,
                "nodes of a game tree",
                actions.len(),
                TREE_NODES,
            )?;
            if mover == 0 {
                probabilities.push(self.rational("the action's probability")?);
            }
        }
        Ok((actions, probabilities))
    }

    fn distribution(
        &mut self,
        probabilities: Vec<Rational>,
        start: &'a str,
    ) -> Result<Rc<[Rational]>, Error> {
        let mut sum = Rational::zero();
        for probability in &probabilities {
            sum = self.counted(sum + probability)?;
        }
        let is_near_one =
            (&sum - Rational::one()).abs() <= Rational::new(1.into(), ROUNDED_PROBABILITIES.into());
        if !is_near_one || probabilities.iter().any(Signed::is_negative) {
            let cause =
                "these probabilities must add up to 1, and none may be negative; correct them";
            return Err(self.tokens.text.error(start, cause));
        }
        if sum.is_one() {
            return Ok(probabilities.into());
        }
        self.first_scaled.get_or_insert(start);
        probabilities
            .iter()
            .map(|probability| self.counted(probability / &sum))
            .collect()
    }

    /// Outcome 0 is none. One that has come before may leave out its name and payoffs.
    fn outcome(&mut self) -> Result<Option<[Rational; 2]>, Error> {
        let (number, start) = self.number("the number of an outcome, or 0")?;
        self.tokens.optional_string()?;
        let mut listed = None;
        if self.tokens.accept(b'{') {
            let expected = "a payoff for each of the two players";
            listed = Some([self.rational(expected)?, self.rational(expected)?]);
            self.tokens
                .symbol(b'}', "`}` after the outcome's two payoffs")?;
        }
        let cause = match (self.outcomes.get(&number), listed) {
            (_, None) if number == 0 => return Ok(None),
            (_, Some(_)) if number == 0 => {
                "is none, and cannot have payoffs; give it another number"
            }
            (None, None) => "is new, and has no payoffs; add them in braces",
            (Some(known), Some(listed)) if *known != listed => {
                "had other payoffs before; give this one a new number"
            }
            (Some(known), _) => return Ok(Some(known.clone())),
            (None, Some(listed)) => {
                return Ok(Some(self.outcomes.entry(number).or_insert(listed).clone()));
            }
        };
        Err(self
            .tokens
            .text
            .error(start, format!("outcome {number} {cause}")))
    }
}
