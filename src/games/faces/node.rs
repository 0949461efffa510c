//! What to do at one node of a tree: refute it, cover it, or choose the label to split on.

use std::hint::select_unpredictable;
use std::sync::Arc;

use nashcert_checker::certificate::{Inequality, Player, Weights};
use nashcert_checker::faces::{Mark, Node, Purpose, Tight};

use super::basis::{self, Solved};
use super::bound::Bound;
use super::exact::Exact;
use super::float::{Float, Guess, Scratch};
use super::matrix::Point;
use super::rounding::Rounding;
use super::writer::Writer;
use super::{Problem, Running};

/// One player's tableaus, each from the last ancestor that needed it.
#[derive(Clone, Default)]
pub struct Tableaus<'a> {
    float: Option<Arc<Float>>,
    pub exact: Option<Arc<Exact<'a>>>,
    /// In a search for a better equilibrium.
    pub bound: Option<Arc<Bound>>,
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

/// A set whose actions are being marked, and the flows that reach it.
#[derive(Clone)]
pub struct Marking<'a> {
    /// In the order of the sets.
    pub place: usize,
    pub entries: Vec<usize>,
    pub flows: Exact<'a>,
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
    /// Inside the two faces. Points that would take work are left empty until they are needed.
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
    spare: Spare,
}

/// Memory that the next nodes reuse.
#[derive(Default)]
struct Spare {
    floats: Vec<Arc<Float>>,
    scratch: Scratch,
    rounding: Rounding,
}

/// Makes the tableau this node's own, by a copy if another node has it too.
fn own<'a>(float: &'a mut Arc<Float>, spare: &mut Vec<Arc<Float>>) -> &'a mut Float {
    const UNSHARED: &str = "no other node has it";
    if Arc::strong_count(float) > 1 {
        let mut copy = spare.pop().unwrap_or_default();
        Arc::get_mut(&mut copy).expect(UNSHARED).copy(float);
        *float = copy;
    }
    Arc::get_mut(float).expect(UNSHARED)
}

/// What a node counts for if it needs an exact tableau.
pub const EXACT_EFFORT: usize = 32;

impl<'a> Explorer<'a> {
    pub fn new(problem: &'a Problem<'a>, node: Node) -> Self {
        Self {
            problem,
            writer: Writer::new(problem.sides, node),
            effort: 0,
            spare: Spare::default(),
        }
    }

    /// Keeps the memory of a node that is done.
    pub fn recycle(&mut self, inherited: Inherited) {
        const KEPT: usize = 8;
        for float in inherited.tableaus.into_iter().filter_map(|side| side.float) {
            if Arc::strong_count(&float) == 1 && self.spare.floats.len() < KEPT {
                self.spare.floats.push(float);
            }
        }
    }

    /// A node of a matrix game's equilibria.
    pub fn visit_strategies(&mut self, inherited: &mut Inherited<'a>) -> Running<Verdict> {
        if let Some(verdict) = self.narrow(inherited)? {
            return Ok(verdict);
        }
        match self.farthest_label(&inherited.tableaus) {
            Some(inequality) => Ok(Verdict::Split(inequality)),
            None => self.leaf(inherited),
        }
    }

    /// Follows dominance, and brings the tableaus up to date. That may decide the node.
    pub fn narrow(&mut self, inherited: &mut Inherited<'a>) -> Running<Option<Verdict>> {
        if inherited.structured {
            for &player in self.searched() {
                if self.follow_dominance(player)? {
                    return Ok(Some(Verdict::Refuted));
                }
            }
            if let Some(inequality) = self.decisive_label()? {
                return Ok(Some(Verdict::Split(inequality)));
            }
        }
        inherited.structured = false;
        for &player in self.searched() {
            match self.update(player, &mut inherited.tableaus[player.place()])? {
                Update::Refuted => return Ok(Some(Verdict::Refuted)),
                update => inherited.structured |= update == Update::Exact,
            }
        }
        Ok(None)
    }

    /// The players whose sides are searched. In one population the second is a copy of the first.
    fn searched(&self) -> &'static [Player] {
        match self.writer.node.mirrored {
            true => &[Player::Row],
            false => &Player::BOTH,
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
        for &player in self.searched() {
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
        let guess = match float.plainly_empty(marks) {
            Some(row) => Guess::Empty(row),
            None => own(float, &mut self.spare.floats).tighten(
                marks,
                &mut self.spare.scratch,
                self.problem.settings,
            ),
        };
        match guess {
            Guess::Simple => return Ok(Update::Guessed),
            Guess::Empty(row)
                if let Some(terms) = float.refutation(row)
                    && self
                        .spare
                        .rounding
                        .refute(terms, player, matrix, &mut self.writer) =>
            {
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
    pub fn farthest_label(&self, tableaus: &[Tableaus; 2]) -> Option<Inequality> {
        /// How much each further dimension of its side speaks for a coordinate.
        const BALANCE: f32 = 0.02;
        let second = self.searched().len() - 1;
        let floats =
            [0, second].map(|place| tableaus[place].float.as_deref().expect("it is up to date"));
        let (mut best, mut farthest) = (0, 0.0);
        for &player in self.searched() {
            let [own, other] = [player, player.other()].map(|player| floats[player.place()]);
            let [coordinates, first_response] = self.problem.matrix(player).side.size();
            let marks = &self.writer.node.marks(player)[..coordinates];
            let partners = &self.writer.node.marks(player.other())[first_response..];
            let distances = own
                .distances()
                .iter()
                .zip(&other.distances()[first_response..]);
            // What is added to the distance of a strategy's coordinate, and to that of its regret.
            let near = |side: &Float, by_edges| if side.by_edges { by_edges } else { 0.01 };
            let near = [near(own, 1.0), near(other, 0.7)];
            let lead = (own.dimension() as f32 - other.dimension() as f32).clamp(-10.0, 10.0);
            let balance = 1.0 + f32::from(own.by_edges && other.by_edges) * BALANCE * lead;
            for (number, ((&mark, &partner), (coordinate, regret))) in
                marks.iter().zip(partners).zip(distances).enumerate()
            {
                // A distance that is no number counts as 0.
                let far = ((coordinate + near[0]) * (regret + near[1]) * balance).max(1e-5);
                let is_better = (mark == Mark::Open) & (partner == Mark::Open) & (far > farthest);
                farthest = select_unpredictable(is_better, far, farthest);
                best = select_unpredictable(is_better, 2 * number + player.place(), best);
            }
        }
        let best = (farthest > 0.0).then(|| Inequality {
            player: Player::BOTH[best % 2],
            number: best / 2,
        });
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
            let second = if self.writer.node.mirrored {
                1
            } else {
                y.orientation
            };
            index = Some(parity * x.orientation * second);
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
        let dimensions = [x.live, y.live];
        let (tight, index) = match self.writer.node.purpose {
            Purpose::Perturbed => ([x.tight_at_vertex(), y.tight_at_vertex()], index),
            _ => (
                Player::BOTH.map(|player| self.writer.node.tight(player)),
                None,
            ),
        };
        Ok(Verdict::Covered(Box::new(Leaf {
            tight,
            points: Default::default(),
            dimensions,
            index,
            node: None,
        })))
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
