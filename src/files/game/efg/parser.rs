//! The nodes of an `.efg` file, which lists each before its children. Nothing here is recursive.

use std::collections::HashMap;
use std::sync::Arc;

use nashcert_checker::certificate::{Number, Rational};
use nashcert_checker::limits::TREE_NODES;
use num_traits::{One, Zero};

use super::chance::{self, Sum};
use super::outcomes::{Outcome, Outcomes};
use crate::files::game::gambit::Tokens;
use crate::files::game::tree::{ChanceBranch, Edge, NamedNode, NamedSet, NamedTree, NodeKind};
use crate::files::game::{GameReading, one_line};
use crate::files::limits::{TREE_NUMBER_DIGITS, within};
use crate::files::number::{digits_at_most, parse_count};
use crate::files::numeral::Numeral;
use crate::files::text::{Text, quoted};
use crate::job::Error;

/// Which of its own moves a player must remember.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Recall {
    AllMoves,
    /// Those with two or more actions. The strategic form has no trace of the others.
    Choices,
}

/// A set of a player, and an action there.
type OwnMove = Option<(usize, usize)>;

/// What has happened on the way to a node.
#[derive(Clone)]
struct Past {
    last_moves: [OwnMove; 2],
    probability: Rational,
    payoffs: [Rational; 2],
}

/// A node of which some children are still to come.
struct Open {
    next: Edge,
    children: usize,
    past: Past,
}

struct Parser<'a> {
    tokens: Tokens<'a>,
    recall: Recall,
    tree: NamedTree,
    /// By the file's number: each set's position, and its player's last move before it.
    sets: [HashMap<usize, (usize, OwnMove)>; 2],
    chance_sets: HashMap<usize, Arc<[ChanceBranch]>>,
    outcomes: Outcomes,
    first_scaled: Option<&'a str>,
}

pub fn parse(
    text: &Text,
    recall: Recall,
    options: &GameReading,
    notes: &mut Vec<String>,
) -> Result<NamedTree, Error> {
    let mut tokens = Tokens::of(text);
    let (title, players) = tokens.header("EFG", "2")?;
    tokens.optional_string()?;
    let mut parser = Parser {
        tokens,
        recall,
        tree: NamedTree {
            title,
            players,
            ..NamedTree::default()
        },
        sets: Default::default(),
        chance_sets: HashMap::new(),
        outcomes: Outcomes::default(),
        first_scaled: None,
    };
    parser.nodes()?;
    parser.end()?;
    notes.extend(parser.first_scaled.map(|start| {
        format!(
            "{}: these probabilities do not quite add up to 1; they, and any others like them, \
             are scaled so that they do",
            text.full_place(start)
        )
    }));
    if options.restores() {
        let note = parser.outcomes.restore(&mut parser.tree.nodes);
        notes.extend(note.map(|note| format!("{}: {note}", text.name)));
    }
    Ok(parser.tree)
}

impl<'a> Parser<'a> {
    fn nodes(&mut self) -> Result<(), Error> {
        let mut past = Past {
            last_moves: [None; 2],
            probability: Rational::one(),
            payoffs: Default::default(),
        };
        let (mut edge, mut open, mut promised) = (None, Vec::new(), 1);
        loop {
            let parent = self.tree.nodes.len();
            let children = self.node(edge, &mut past)?;
            promised += children;
            self.within_nodes(promised)?;
            if children > 0 {
                open.push(Open {
                    next: Edge { parent, branch: 0 },
                    children,
                    past,
                });
            }
            let Some(last) = open.last_mut() else {
                return Ok(());
            };
            edge = Some(last.next);
            past = self.along(last.next, last.past.clone())?;
            last.next.branch += 1;
            if last.next.branch == last.children {
                open.pop();
            }
        }
    }

    fn within_nodes(&self, count: usize) -> Result<(), Error> {
        let file = self.tokens.text.name;
        within(file, "nodes of a game tree", count, TREE_NODES)
    }

    fn end(&mut self) -> Result<(), Error> {
        let extra = self.tokens.word();
        if extra.is_empty() {
            return Ok(());
        }
        let cause = format!(
            "the tree is complete, and {} comes after it; check the lists of actions",
            quoted(extra)
        );
        Err(self.tokens.text.error(extra, cause))
    }

    fn along(&mut self, Edge { parent, branch }: Edge, mut past: Past) -> Result<Past, Error> {
        match self.tree.nodes[parent].kind {
            NodeKind::Chance(ref branches) => {
                let probability = past.probability * branches[branch].probability.rational();
                past.probability = self.counted(probability)?;
            }
            NodeKind::Move { player, set } if self.is_remembered(player, set) => {
                past.last_moves[player] = Some((set, branch));
            }
            _ => {}
        }
        Ok(past)
    }

    fn is_remembered(&self, player: usize, set: usize) -> bool {
        self.recall == Recall::AllMoves || self.tree.sets[player][set].actions.len() > 1
    }

    /// Reads one node, adds its outcome to the past, and returns how many children it has.
    fn node(&mut self, edge: Option<Edge>, past: &mut Past) -> Result<usize, Error> {
        let expected = "a node, which starts with `p`, `c` or `t`";
        let letter = self.tokens.keyword(&["t", "c", "p"], expected)?;
        let label = self.tokens.string("the node's name in straight quotes")?;
        let (inner, children) = match letter {
            0 => (None, 0),
            1 => {
                let branches = self.chance_set()?;
                let children = branches.len();
                (Some(NodeKind::Chance(branches)), children)
            }
            _ => {
                let expected = "the player's number, 1 or 2";
                let player = self.tokens.keyword(&["1", "2"], expected)?;
                let set = self.player_set(player, past.last_moves[player])?;
                let children = self.tree.sets[player][set].actions.len();
                (Some(NodeKind::Move { player, set }), children)
            }
        };
        let mut label = Arc::<str>::from(one_line(&label));
        let position = self.outcome()?;
        self.outcomes.of_nodes.push(position);
        if let Some(outcome) = position.map(|position| &self.outcomes.listed[position]) {
            if label.is_empty() && inner.is_none() {
                label.clone_from(&outcome.label);
            }
            for (sum, payoff) in past.payoffs.iter_mut().zip(&outcome.payoffs) {
                let payoff = payoff.exact().rational();
                *sum = if sum.is_zero() {
                    payoff
                } else {
                    &*sum + payoff
                };
            }
        }
        // Each node keeps its own copy of the sums.
        for sum in &past.payoffs {
            self.count(sum)?;
        }
        let kind = inner.unwrap_or_else(|| NodeKind::Leaf(past.payoffs.clone().map(Number::from)));
        self.tree.nodes.push(NamedNode { label, edge, kind });
        Ok(children)
    }

    fn number(&mut self, expected: &str) -> Result<(usize, &'a str), Error> {
        let word = self.tokens.word();
        let number = parse_count(word).filter(|&number| number < usize::MAX);
        let number = number.ok_or_else(|| self.tokens.unexpected(word, expected))?;
        Ok((number, word))
    }

    /// Keeps the limits on a number that is read or worked out.
    fn count(&mut self, value: &Rational) -> Result<(), Error> {
        let digits = digits_at_most(value);
        if digits > TREE_NUMBER_DIGITS {
            let place = self.tokens.text.full_place(self.tokens.rest);
            let what = "digits in a probability or payoff of a tree";
            within(place, what, digits, TREE_NUMBER_DIGITS)?;
        }
        let (text, rest) = (self.tokens.text, self.tokens.rest);
        let spent = self.tokens.numbers.spend(digits);
        spent.map_err(|fault| fault.in_text(text, rest))
    }

    fn counted(&mut self, value: Rational) -> Result<Rational, Error> {
        self.count(&value)?;
        Ok(value)
    }

    /// A number, and how it is written.
    fn numeral(&mut self, expected: &str) -> Result<(Numeral, &'a str), Error> {
        let before = self.tokens.rest;
        let value = self.tokens.numeral(expected)?;
        let written = before[..before.len() - self.tokens.rest.len()].trim_start();
        self.tokens.accept(b',');
        self.count(&value.exact().rational())?;
        Ok((value, written))
    }

    fn set_error(&self, start: &str, cause: &str) -> Error {
        let cause = format!("information set {start} {cause}");
        self.tokens.text.error(start, cause)
    }

    /// The label of the next action, or None at the end of a list that has `count` so far.
    fn action(&mut self, start: &str, count: usize) -> Result<Option<String>, Error> {
        self.within_nodes(count)?;
        match self.tokens.accept(b'}') {
            true if count == 0 => Err(self.set_error(start, "has no actions; list at least one")),
            true => Ok(None),
            false => {
                let expected = "an action's name in straight quotes, or `}`";
                self.tokens.string(expected).map(Some)
            }
        }
    }

    /// The set's position. One that has come before may leave out its label and actions.
    fn player_set(&mut self, player: usize, last_move: OwnMove) -> Result<usize, Error> {
        let (number, start) = self.number(SET_NUMBER)?;
        let label = self.tokens.optional_string()?.unwrap_or_default();
        let mut actions = Vec::new();
        if self.tokens.accept(b'{') {
            while let Some(action) = self.action(start, actions.len())? {
                actions.push(action);
            }
        }
        let listed = NamedSet {
            number,
            label,
            actions,
        };
        let Some(&(set, earlier_move)) = self.sets[player].get(&number) else {
            if listed.actions.is_empty() {
                return Err(self.set_error(start, NO_LIST));
            }
            let set = self.tree.sets[player].len();
            self.tree.sets[player].push(listed);
            self.sets[player].insert(number, (set, last_move));
            return Ok(set);
        };
        if let Some(cause) = difference(&self.tree.sets[player][set], &listed) {
            return Err(self.set_error(start, &cause));
        }
        if earlier_move != last_move && self.is_remembered(player, set) {
            let cause = format!(
                "of player {} is reached after different moves of that player, so the game lacks \
                 perfect recall; give its strategic form as .nfg",
                player + 1
            );
            return Err(self.set_error(start, &cause));
        }
        Ok(set)
    }

    fn chance_set(&mut self) -> Result<Arc<[ChanceBranch]>, Error> {
        let (number, start) = self.number(SET_NUMBER)?;
        self.tokens.optional_string()?;
        let known = self.chance_sets.get(&number).cloned();
        if !self.tokens.accept(b'{') {
            return known.ok_or_else(|| self.set_error(start, NO_LIST));
        }
        let listed = self.chance_branches(start)?;
        let odds = |branches: &[ChanceBranch]| {
            Vec::from_iter(branches.iter().map(|branch| branch.probability.clone()))
        };
        if known.is_some_and(|known| odds(&known) != odds(&listed)) {
            let cause = "of chance had other probabilities before; give this node a new number";
            return Err(self.set_error(start, cause));
        }
        self.chance_sets.insert(number, listed.clone());
        Ok(listed)
    }

    fn chance_branches(&mut self, start: &'a str) -> Result<Arc<[ChanceBranch]>, Error> {
        let (mut listed, mut sum) = (Vec::new(), Sum::default());
        while let Some(label) = self.action(start, listed.len())? {
            let (probability, written) = self.numeral("the action's probability")?;
            let probability = probability.exact().rational();
            sum.add(&probability, written);
            self.count(&sum.total)?;
            listed.push((label, probability));
        }
        if let Some(cause) = chance::fault(&sum) {
            return Err(self.tokens.text.error(start, cause));
        }
        if !sum.total.is_one() {
            self.first_scaled.get_or_insert(start);
            for (_, probability) in &mut listed {
                *probability = self.counted(&*probability / &sum.total)?;
            }
        }
        let branch = |(label, probability): (String, Rational)| ChanceBranch {
            label: one_line(&label),
            probability: probability.into(),
        };
        Ok(listed.into_iter().map(branch).collect())
    }

    /// Its position. Outcome 0 is none. One that has come before may leave out its name and payoffs.
    fn outcome(&mut self) -> Result<Option<usize>, Error> {
        let (number, start) = self.number("the number of an outcome, or 0")?;
        let label = one_line(&self.tokens.optional_string()?.unwrap_or_default()).into();
        let mut listed = None;
        if self.tokens.accept(b'{') {
            let expected = "a payoff for each of the two players";
            listed = Some([self.numeral(expected)?.0, self.numeral(expected)?.0]);
            let expected = "`}` after the outcome's two payoffs";
            self.tokens.symbol(b'}', expected)?;
        }
        let cause = match (self.outcomes.positions.get(&number), listed) {
            (_, None) if number == 0 => return Ok(None),
            (_, Some(_)) if number == 0 => {
                "is none, and cannot have payoffs; give it another number"
            }
            (None, None) => "is new, and has no payoffs; add them in braces",
            (Some(&known), Some(payoffs)) if self.outcomes.listed[known].payoffs != payoffs => {
                "had other payoffs before; give this one a new number"
            }
            (Some(&known), _) => return Ok(Some(known)),
            (None, Some(payoffs)) => {
                let position = self.outcomes.listed.len();
                self.outcomes.positions.insert(number, position);
                self.outcomes.listed.push(Outcome { label, payoffs });
                return Ok(Some(position));
            }
        };
        let cause = format!("outcome {number} {cause}");
        Err(self.tokens.text.error(start, cause))
    }
}

const SET_NUMBER: &str = "the number of an information set";
const NO_LIST: &str = "is new, and has no list of actions; add one in braces";

/// How a later node's account of its set contradicts the first. What is blank contradicts nothing.
fn difference(known: &NamedSet, listed: &NamedSet) -> Option<String> {
    let differ = |(first, later): &(&String, &String)| {
        first.trim() != later.trim() && !first.trim().is_empty() && !later.trim().is_empty()
    };
    if !listed.actions.is_empty() && listed.actions.len() != known.actions.len() {
        return Some(
            "had another number of actions before; give each of its nodes the same".into(),
        );
    }
    if differ(&(&known.label, &listed.label)) {
        return Some(format!(
            "was {} before, and is {} here; give another set a new number",
            quoted(&known.label),
            quoted(&listed.label)
        ));
    }
    let (first, later) = known.actions.iter().zip(&listed.actions).find(differ)?;
    Some(format!(
        "had the action {} where this node has {}; list the same actions in the same order, or \
         give another set a new number",
        quoted(first),
        quoted(later)
    ))
}
