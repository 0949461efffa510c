//! What to do at one node of a tree: refute it, cover it, or choose the label to split on.

use std::sync::Arc;

use nashcert_checker::certificate::{Inequality, Player, Weights};
use nashcert_checker::faces::{Mark, Node, Purpose, Tight};

use super::basis::{self, Solved};
use super::exact::Exact;
use super::float::{Float, Guess};
use super::matrix::Point;
use super::trees::Marking;
use super::writer::Writer;
use super::{Problem, Running};

/// One player's tableaus, each from the last ancestor that needed it.
#[derive(Clone, Default)]
pub struct Tableaus<'a> {
    float: Option<Arc<Float>>,
    pub exact: Option<Arc<Exact<'a>>>,
}

/// What a node inherits from its parent.
#[derive(Clone)]
pub struct Inherited<'a> {
    pub tableaus: [Tableaus<'a>; 2],
    /// In a search for sequential equilibria, the set whose actions are being marked.
    pub marking: Option<Arc<Marking<'a>>>,
    /// Whether dominance is worth trying: at a root, and where payoffs have just tied.
    structured: bool,
}

impl Inherited<'_> {
    /// The node builds its tableaus afresh.
    pub fn nothing() -> Self {
        Self {
            tableaus: Default::default(),
            marking: None,
            structured: true,
        }
    }
}

pub enum Verdict {
    /// The steps that show it are written.
    Refuted,
    Covered(Box<Leaf>),
    Split(Inequality),
}

/// A Nash subset, which may not be maximal; or an equilibrium of the perturbed game.
#[derive(Clone)]
pub struct Leaf {
    /// For the perturbed game, what is tight in the limit.
    pub tight: [Tight; 2],
    /// Inside the two faces. The perturbed game's are not needed, and are left empty.
    pub points: [Point; 2],
    /// A tree's are found only for the maximal subsets. Until then they are [`UNKNOWN`].
    pub dimensions: [usize; 2],
    pub index: Option<i8>,
    /// The node of a tree's perturbed or sequential equilibria.
    pub node: Option<Node>,
}

pub const UNKNOWN: [usize; 2] = [usize::MAX; 2];

/// How a tableau was brought up to date with its node.
#[derive(PartialEq, Eq)]
enum Update {
    Refuted,
    Guessed,
    Exact,
}

pub struct Explorer<'a> {
    pub problem: &'a Problem<'a>,
    pub writer: Writer<'a>,
    /// About how many nodes in floating point would have taken as long as all so far.
    pub effort: usize,
}

/// What a node counts for if it needs an exact tableau.
pub const EXACT_EFFORT: usize = 32;

impl<'a> Explorer<'a> {
    pub fn visit(&mut self, inherited: &mut Inherited<'a>) -> Running<Verdict> {
        self.effort += 1;
        match self.writer.node.purpose {
            Purpose::Sequential => return self.visit_sequential(inherited),
            _ if self.problem.is_tree() => return self.visit_plans(inherited),
            _ => {}
        }
        if inherited.structured {
            if self.follow_dominance(Player::Row)? || self.follow_dominance(Player::Column)? {
                return Ok(Verdict::Refuted);
            }
            if let Some(inequality) = self.decisive_label()? {
                return Ok(Verdict::Split(inequality));
            }
        }
        inherited.structured = false;
        for player in Player::BOTH {
            match self.update(player, &mut inherited.tableaus[player.place()])? {
                Update::Refuted => return Ok(Verdict::Refuted),
                update => inherited.structured |= update == Update::Exact,
            }
        }
        match self.farthest_label(&inherited.tableaus) {
            Some(inequality) => Ok(Verdict::Split(inequality)),
            None => self.leaf(inherited),
        }
    }

    fn playable(&self, player: Player) -> Vec<usize> {
        let marks = &self.writer.node.marks(player)[..self.problem.matrix(player).coordinates()];
        Vec::from_iter((0..marks.len()).filter(|&own| marks[own] != Mark::Tight))
    }

    /// Says whether dominance over the known best responses refutes the node.
    fn follow_dominance(&mut self, player: Player) -> Running<bool> {
        let [coordinates, responses] = self.problem.matrix(player).side.size();
        let (ranks, mut playable) = (self.problem.ranks(player), self.playable(player));
        for response in 0..responses {
            if self.writer.node.marks(player)[coordinates + response] == Mark::Tight {
                self.problem.settings.not_stopped()?;
                let cascade = ranks.cascade(&self.writer.node, player, &playable, response);
                if self.writer.derive(player, cascade.steps()) {
                    return Ok(true);
                }
                if cascade.left < playable.len() {
                    playable = self.playable(player);
                }
            }
        }
        Ok(playable.is_empty() && self.writer.refute(player, Weights::Short(Vec::new())))
    }

    /// A label whose strategy, if it is a best response, leaves the other player at most one.
    fn decisive_label(&self) -> Running<Option<Inequality>> {
        let (node, mut second_best) = (&self.writer.node, None);
        for player in Player::BOTH {
            let (ranks, playable) = (self.problem.ranks(player), self.playable(player));
            for response in (0..self.problem.matrix(player).responses()).rev() {
                let played = Inequality {
                    player: player.other(),
                    number: response,
                };
                if node.may_split(played) {
                    self.problem.settings.not_stopped()?;
                    match ranks.cascade(node, player, &playable, response).left {
                        0 => return Ok(Some(played)),
                        1 if playable.len() > 1 => {
                            second_best = second_best.or(Some(node.partner(played)))
                        }
                        _ => {}
                    }
                }
            }
        }
        Ok(second_best)
    }

    fn update(&mut self, player: Player, tableaus: &mut Tableaus<'a>) -> Running<Update> {
        let (matrix, marks) = (self.problem.matrix(player), self.writer.node.marks(player));
        let float = tableaus
            .float
            .get_or_insert_with(|| Arc::new(Float::origin(matrix, marks)));
        if float.fits(marks) {
            return Ok(Update::Guessed);
        }
        if marks[..matrix.coordinates()]
            .iter()
            .all(|&mark| mark == Mark::Tight)
        {
            self.writer.refute(player, Weights::Short(Vec::new()));
            return Ok(Update::Refuted);
        }
        match float.tightened(marks, self.problem.settings) {
            Guess::Simple(face) => {
                *float = Arc::new(face);
                return Ok(Update::Guessed);
            }
            Guess::Empty(rough) if rough.roundings().any(|w| self.writer.refute(player, w)) => {
                return Ok(Update::Refuted);
            }
            _ => {}
        }
        let Some(exact) = self.settle(player, tableaus.exact.take())? else {
            return Ok(Update::Refuted);
        };
        *float = Arc::new(Float::rounding(&exact));
        tableaus.exact = Some(Arc::new(exact));
        Ok(Update::Exact)
    }

    /// The node's face, exactly, with all that it implies written. None if the node is refuted.
    fn settle(
        &mut self,
        player: Player,
        ancestor: Option<Arc<Exact<'a>>>,
    ) -> Running<Option<Exact<'a>>> {
        self.effort += EXACT_EFFORT;
        let perturbed = self.writer.node.purpose == Purpose::Perturbed;
        let tight = self.writer.node.tight(player);
        let origin = || self.problem.origin(player, &tight).perturbed(perturbed);
        let mut exact = ancestor.map_or_else(origin, Arc::unwrap_or_clone);
        let steps = match exact.tighten(&tight)? {
            Some(refutation) => vec![refutation],
            None if perturbed => Vec::new(),
            None => exact.close()?,
        };
        Ok((!self.writer.derive(player, steps)).then_some(exact))
    }

    /// The open label that is farthest from tight on both sides, so that both children are small.
    fn farthest_label(&self, tableaus: &[Tableaus; 2]) -> Option<Inequality> {
        const NEAR: f32 = 0.01;
        let floats = tableaus
            .each_ref()
            .map(|side| side.float.as_deref().expect("it is up to date"));
        let (mut best, mut farthest) = (None, f32::MIN);
        for player in Player::BOTH {
            let [own, other] = [player, player.other()].map(|player| floats[player.place()]);
            let [coordinates, first_response] = self.problem.matrix(player).side.size();
            let marks = &self.writer.node.marks(player)[..coordinates];
            let partners = &self.writer.node.marks(player.other())[first_response..];
            for (number, (&mark, &partner)) in marks.iter().zip(partners).enumerate() {
                if mark == Mark::Open && partner == Mark::Open {
                    let far = (own.distance(number) + NEAR)
                        * (other.distance(first_response + number) + NEAR);
                    if far > farthest || best.is_none() {
                        (best, farthest) = (Some(Inequality { player, number }), far);
                    }
                }
            }
        }
        // The slack side keeps apart the faces of the player whom it is about. A small face has few.
        let dimension = |player: Player| floats[player.place()].dimension();
        best.map(
            |played| match dimension(played.player) <= dimension(played.player.other()) {
                true => played,
                false => self.writer.node.partner(played),
            },
        )
    }

    /// Each label is tight on a side, so the node holds only equilibria, if it holds anything.
    pub fn leaf(&mut self, inherited: &mut Inherited<'a>) -> Running<Verdict> {
        self.effort += EXACT_EFFORT;
        let basis = Player::BOTH.map(|player| self.writer.node.tight(player));
        let mut index = None;
        if let Some([x, y]) = self.solve(&basis)? {
            let parity = if basis[0].support().len() % 2 == 1 {
                1
            } else {
                -1
            };
            index = Some(parity * x.orientation * y.orientation);
            if let (Some(x), Some(y)) = (x.simple, y.simple) {
                let leaf = Leaf {
                    tight: basis,
                    points: [x, y],
                    dimensions: [0, 0],
                    node: None,
                    index,
                };
                return Ok(Verdict::Covered(Box::new(leaf)));
            }
        }
        let Some(x) = self.settle(Player::Row, inherited.tableaus[0].exact.take())? else {
            return Ok(Verdict::Refuted);
        };
        let Some(y) = self.settle(Player::Column, inherited.tableaus[1].exact.take())? else {
            return Ok(Verdict::Refuted);
        };
        let (dimensions, [mut x, mut y]) = ([x.live, y.live], [x, y]);
        let leaf = if self.writer.node.purpose == Purpose::Perturbed {
            let tight = [x.tight_at_vertex(), y.tight_at_vertex()];
            Leaf {
                tight,
                points: Default::default(),
                node: None,
                dimensions,
                index,
            }
        } else {
            let tight = Player::BOTH.map(|player| self.writer.node.tight(player));
            Leaf {
                tight,
                points: [x.interior_point()?, y.interior_point()?],
                dimensions,
                index: None,
                node: None,
            }
        };
        Ok(Verdict::Covered(Box::new(leaf)))
    }

    fn solve(&self, basis: &[Tight; 2]) -> Running<Option<[Solved; 2]>> {
        if basis[0].support() != basis[1].best_responses()
            || basis[1].support() != basis[0].best_responses()
        {
            return Ok(None);
        }
        let [x, y] = Player::BOTH.map(|player| {
            basis::solve(
                self.problem.matrix(player),
                &basis[player.place()],
                self.problem.settings,
            )
        });
        Ok(x?.zip(y?).map(Into::into))
    }
}
