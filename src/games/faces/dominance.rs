//! Weak dominance by pure strategies, which settles most of a structured game without a tableau.
//!
//! Where a best response b is dominated by a, no strategy is played against which a pays more.
//! That may leave b dominated by yet another strategy. One vector of weights for such a cascade
//! would have entries that grow geometrically, while each of its steps has just +1 and −1.

use nashcert_checker::certificate::{Player, Weighted, Weights};
use nashcert_checker::faces::{Mark, Node, Purpose, Side};

use super::matrix::unshifted;

/// For each response and each strategy, how many responses get at least as much against it.
pub struct Ranks {
    coordinates: usize,
    ranks: Vec<u16>,
}

/// What follows if a response is a best one.
pub struct Cascade {
    response: usize,
    dominators: Vec<usize>,
    /// How many strategies may still be played: 0 if the node is refuted.
    pub left: usize,
}

impl Ranks {
    pub fn new(side: &Side) -> Self {
        let [coordinates, responses] = side.size();
        let mut ranks = vec![0; coordinates * responses];
        for own in 0..coordinates {
            let payoff = |response| (unshifted(side, response, own), response);
            let mut payoffs: Vec<_> = (0..responses).map(payoff).collect();
            payoffs.sort_unstable();
            let mut rank = responses;
            for equals in payoffs.chunk_by(|a, b| a.0 == b.0) {
                for (_, response) in equals {
                    ranks[response * coordinates + own] = rank as u16;
                }
                rank -= equals.len();
            }
        }
        Self { coordinates, ranks }
    }

    fn of(&self, response: usize) -> &[u16] {
        &self.ranks[response * self.coordinates..][..self.coordinates]
    }

    /// `playable` lists the player's strategies that the node does not mark tight.
    pub fn cascade(
        &self,
        node: &Node,
        player: Player,
        playable: &[usize],
        response: usize,
    ) -> Cascade {
        let mut cascade = Cascade {
            response,
            dominators: Vec::new(),
            left: playable.len(),
        };
        let (marks, own) = (node.marks(player), self.of(response));
        // Few responses are as good against the strategy where this one ranks best.
        let strongest = |left: &[usize]| left.iter().copied().min_by_key(|&strategy| own[strategy]);
        let Some(mut hardest) = strongest(playable).filter(|&strategy| own[strategy] > 1) else {
            return cascade;
        };
        let mut left = playable.to_vec();
        let mut rivals =
            Vec::from_iter((0..marks.len() - self.coordinates).filter(|&a| a != response));
        loop {
            let found_before = cascade.dominators.len();
            for &rival in &rivals {
                let other = self.of(rival);
                if other[hardest] > own[hardest] || left.iter().any(|&i| other[i] > own[i]) {
                    continue;
                }
                let ties = |&strategy: &usize| other[strategy] == own[strategy];
                let refuted = !left.iter().any(ties)
                    || match node.purpose {
                        Purpose::Perturbed => response < rival,
                        _ => {
                            let is_slack = |number: usize| marks[number] == Mark::Slack;
                            is_slack(self.coordinates + rival)
                                || left.iter().any(|i| is_slack(*i) && !ties(i))
                        }
                    };
                if refuted {
                    cascade.dominators.push(rival);
                    return Cascade { left: 0, ..cascade };
                }
                if node.purpose != Purpose::Perturbed && !left.iter().all(ties) {
                    cascade.dominators.push(rival);
                    left.retain(ties);
                    hardest = strongest(&left).unwrap_or(hardest);
                }
            }
            if cascade.dominators.len() == found_before {
                return Cascade {
                    left: left.len(),
                    ..cascade
                };
            }
            // A cascade along the strategies' order takes one pass, if it is the right way round.
            rivals.reverse();
        }
    }
}

impl Cascade {
    pub fn steps(&self) -> impl Iterator<Item = Weights> {
        self.dominators.iter().map(|&dominator| {
            let term = |response, weight| Weighted { response, weight };
            let mut terms = vec![term(dominator, 1), term(self.response, -1)];
            terms.sort_unstable_by_key(|term| term.response);
            Weights::Short(terms)
        })
    }
}
