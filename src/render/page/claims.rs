//! A claim in plain words, and what it rests on. SPEC.md says the same in full.
//!
//! The accounts here are those that several jobs share. Each job's file has its own.

use nashcert_checker::certificate::{Claim, Problem};

use super::blocks::{Page, line};

/// One claim of one kind of certificate.
#[derive(Clone, Copy)]
pub struct Account {
    pub claim: Claim,
    pub says: &'static str,
    pub checked: &'static str,
    /// The step from what is checked to what it says, as far as Lean has it.
    lean: Option<&'static str>,
    trusted: Option<&'static str>,
}

pub const fn checked(claim: Claim, says: &'static str, checked: &'static str) -> Account {
    Account {
        claim,
        says,
        checked,
        lean: None,
        trusted: None,
    }
}

impl Account {
    pub const fn lean(mut self, step: &'static str) -> Self {
        self.lean = Some(step);
        self
    }

    pub const fn trusted(mut self, step: &'static str) -> Self {
        self.trusted = Some(step);
        self
    }

    /// `is_in_lean` is whether `nashcert-lean` verifies the certificate too.
    pub fn describe(&self, page: &mut Page, is_in_lean: bool) {
        page.item(line(format!("`{}`", self.claim.name())));
        page.text(self.says);
        let mut grounds = vec![line(format!("Checked: {}", self.checked))];
        grounds.extend(
            self.lean
                .map(|step| line(format!("Proved in Lean: {step}"))),
        );
        grounds.extend(self.trusted.map(|step| line(format!("Trusted: {step}"))));
        if self.trusted == Some(FORMULAS_SAY_IT) && is_in_lean {
            grounds.push(line(
                "Proved in Lean, without that trust: this same claim, since the coloring is the \
                 paper's (`Theorems.classification`, `Theorems.main_theorem`).",
            ));
        }
        page.list(grounds);
    }
}

pub fn introduction(problem: Problem) -> &'static str {
    match problem {
        Problem::Tables(_) => {
            "The reduction colors the points of a grid along a route. Four tables give the colors \
             where the route turns. A tetrahedron with all four colors there would give the game \
             an equilibrium that belongs to no solution."
        }
        Problem::Instance(_) => {
            "A Sink-of-Line instance is a graph of directed lines, given by a successor circuit and \
             a predecessor circuit. One line starts at 0. The endpoints are the sinks, where lines \
             end, and the sources other than 0, where they start. The reduction turns the instance \
             into a color circuit, which colors a grid; that into a map Φ, made of gates max(0, ℓ) \
             with ℓ affine; and that into a game G(ε). An equilibrium's index is a sign, +1 or −1."
        }
        Problem::Coloring { .. } => {
            "A Sink-of-Line instance is a graph of directed lines, and its endpoints are where they \
             start or end, other than the start at 0. The reduction's color circuit colors a grid. \
             Each simplex of the grid that has all colors becomes an equilibrium, whose index is \
             the simplex's sign."
        }
        Problem::Map(_) => {
            "The map Φ takes the unit cube to itself, and is made of gates max(0, ℓ) with ℓ affine. \
             Sections 5 and 6 of the paper turn it into a game G(ε). An equilibrium's index is a \
             sign, +1 or −1."
        }
        Problem::Tree(_) => {
            "Two players and chance move in a tree. A player cannot tell the nodes of one \
             information set apart, and has beliefs about which it is at. The problem is the tree \
             alone, without names."
        }
        Problem::Game(_) => {
            "Two players each choose a mixed strategy, and maximize their own payoff. An equilibrium \
             is regular if each player plays all its best responses, both play equally many, and \
             their payoff matrices, with a border of ones, are nonsingular there. It then has an \
             index, +1 or −1. The problem is the payoffs alone, without names."
        }
    }
}

pub const STRICT_GATES: Account = checked(
    Claim::StrictGates,
    "Each listed point is a fixed point of Φ, and no gate is at a tie there: no ℓ is 0.",
    "every gate, evaluated at each listed point.",
);

pub const INDEX_BY_MINOR: Account = checked(
    Claim::Indices,
    "G(ε) has an equilibrium for each listed fixed point, with the listed index.",
    "that det(1 − DΦ) is not 0 at each point, and has that sign: +1 at a sink, and −1 at a source.",
)
.lean(
    "that such a point gives an equilibrium whose index is that sign (`Theorems.fixed_points`), and \
     that the determinant is det M_II (`Theorems.minor`).",
);

pub const POLYNOMIAL_BOUNDS: Account = checked(
    Claim::PolynomialBounds,
    "ε = 2^−κ is as small as Lemma 6.6 asks. So each polynomial that decides an equilibrium or a tie \
     keeps one sign between 0 and ε.",
    "each parameter of the lemma, from the game's rows, and the bound on the roots.",
)
.lean("that the signs are then constant (`Theorems.perturbation`).");

/// What every certificate of an instance's game may claim.
pub const OF_AN_INSTANCE: [Account; 5] = [
    STRICT_GATES,
    INDEX_BY_MINOR,
    POLYNOMIAL_BOUNDS,
    NONDEGENERATE_BY_LEMMA,
    CORRESPONDENCE,
];

pub const OTHER_EQUILIBRIA: &str = "Whether the game has other equilibria.";

const NO_EXCESS: &str = "The game is nondegenerate: no mixed strategy has more pure best responses \
                         than it plays strategies.";

pub const NONDEGENERATE_BY_LEMMA: Account = checked(
    Claim::Nondegenerate,
    NO_EXCESS,
    "that κ is that of Lemma 6.6. The game is not written out.",
)
.lean("that G(ε) is then nondegenerate (`Theorems.perturbation`).");

pub const NONDEGENERATE_BY_VERTICES: Account = checked(
    Claim::Nondegenerate,
    NO_EXCESS,
    "that a list of vertices of the best-response polytopes is closed under pivoting, and that no \
     vertex has a tie too many.",
)
.trusted("that a polytope's graph is connected, so that such a list has every vertex.");

pub const FORMULAS_SAY_IT: &str = "that formulas 1 to 3, as the checker builds them, say what SPEC.md \
                               says of them. Lean does not prove that.";

pub const MAIN_THEOREM: &str = "that the paper's coloring gives just these equilibria, for every instance of \
                            every width (`Theorems.main_theorem`, `Theorems.paper_tables`).";

pub const CORRESPONDENCE: Account = checked(
    Claim::Correspondence,
    "G(ε) has one equilibrium of index +1 for each sink, one of index −1 for each source other than \
     0, and no other. This holds whether or not anyone knows the endpoints.",
    "that the instance is well formed and has its line from 0, and that the color circuit has the \
     SHA-256 of the paper's.",
)
.lean(MAIN_THEOREM);

pub const INDICES_OF_COMPONENTS: Account = checked(
    Claim::Indices,
    "Each regular equilibrium, and each connected component of equilibria, has the listed index.",
    "the signs of the determinants, their sums in each component, and that all add up to 1.",
)
.trusted(
    "standard theory: a component's index is the sum of the indices near it in a close nondegenerate \
     game, such as that of Section 6.5.",
);

/// `has_reduction` is whether any part of the page is about the paper's construction.
pub fn common_ground(page: &mut Page, has_reduction: bool, has_source: bool) {
    page.part(line("What every claim rests on"));
    let (solver, same_game) = match has_reduction {
        true => (
            ", or on a SAT solver",
            ", and builds the same game and color circuit as the Lean theorems speak of",
        ),
        false => ("", ""),
    };
    let grounds: [&str; 5] = [
        &format!(
            "Checked: the checker, which is written in Rust, did this for the very file. It does not \
             rely on the code that made the certificate{solver}."
        ),
        "Proved in Lean: a theorem in nashcert's folder `lean/`. Writing this page did not run Lean; \
         `lake build` in that folder checks the proofs.",
        "Trusted: an argument on paper, which no program has checked. SPEC.md gives it in full.",
        &format!(
            "Trusted throughout: that the checker does what SPEC.md says{same_game}; the Rust \
             compiler, and the libraries for arithmetic and decoding; and SHA-256. Where \
             `nashcert-lean` is among the commands, running it replaces that trust in the Rust \
             checker with trust in Lean and its compiler (`Theorems.soundness`)."
        ),
        match has_source {
            true => {
                "Trusted too: that nashcert reads the source as its author means it. The title and \
                 the names are the source's, and no part of a certificate."
            }
            false => {
                "Not checked here: that a problem is the one that you have in mind. Compare its \
                 hash, or use `--against` (twice, for a game in two files)."
            }
        },
    ];
    page.list(grounds.map(line).to_vec());
}

const ALL_SUBSETS: &str = "The listed maximal Nash subsets hold all the game's equilibria, and nothing \
                           else. Their dimensions, components and ranges of payoffs are as listed.";

pub const COMPLETE_BY_TREE: Account = checked(
    Claim::Complete,
    ALL_SUBSETS,
    "a point of each subset; and a tree of cases, in which each leaf has no equilibrium, by a sum of \
     inequalities, or lies in a listed subset.",
);

pub const COMPLETE_BY_CONSTANT_SUM: Account = checked(
    Claim::Complete,
    ALL_SUBSETS,
    "that the game is constant-sum, and that the listed subset is a maximal one.",
)
.trusted(
    "standard theory: in a constant-sum game, each strategy of one equilibrium forms an equilibrium \
     with the other player's strategy of any other.",
);

pub const INDICES_BY_TREE: Account = checked(
    Claim::Indices,
    INDICES_OF_COMPONENTS.says,
    "the determinants at each regular equilibrium, and that the indices add up to 1. If two or more \
     components are not regular, also every equilibrium of a close nondegenerate game.",
)
.trusted(
    "standard theory: the indices of a game's components add up to 1, and each is the sum of the \
     indices near it in a close nondegenerate game.",
);
