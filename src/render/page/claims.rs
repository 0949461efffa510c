//! Each claim in plain words, and what it rests on. SPEC.md says the same in full.

use nashcert_checker::certificate::{Body, Claim, Completeness, Problem};
use nashcert_checker::construction::Coloring;

use super::blocks::{Page, line};
use crate::job::Accepted;

/// One claim of one kind of certificate.
struct Account {
    says: &'static str,
    checked: &'static str,
    /// The step from what is checked to what it says, as far as Lean has it.
    lean: Option<&'static str>,
    trusted: Option<&'static str>,
}

const fn checked(says: &'static str, checked: &'static str) -> Account {
    Account {
        says,
        checked,
        lean: None,
        trusted: None,
    }
}

impl Account {
    const fn lean(mut self, step: &'static str) -> Self {
        self.lean = Some(step);
        self
    }

    const fn trusted(mut self, step: &'static str) -> Self {
        self.trusted = Some(step);
        self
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
             index, +1 or −1 (Definition 2.3). The problem is the payoffs alone, without names."
        }
    }
}

const TURN_TABLE: Account = checked(
    "No tetrahedron near a turn has all four colors, and the rim of each table fits the straight \
     parts of the route. This is Lemma 4.5, for these tables.",
    "every tetrahedron of every cube around the four turns, every entry on a rim, and each row of \
     the table below.",
)
.lean("that the cubes further out, which see only a straight part, do no harm (`Theorems.soundness`).");

const STRICT_GATES: Account = checked(
    "Each listed point is a fixed point of Φ, and no gate is at a tie there: no ℓ is 0.",
    "every gate, evaluated at each listed point.",
);

const INDEX_BY_MINOR: Account = checked(
    "G(ε) has an equilibrium for each listed fixed point, with the listed index.",
    "that det(1 − DΦ) is not 0 at each point, and has that sign: +1 at a sink, and −1 at a source.",
)
.lean(
    "that such a point gives an equilibrium whose index is that sign (`Theorems.fixed_points`), and \
     that the determinant is det M_II (`Theorems.minor`).",
);

const INDEX_IN_SMALL_GAME: Account = checked(
    INDEX_BY_MINOR.says,
    "each equilibrium in G(ε) itself, with the true ε; and that Shapley's index, the sign of \
     det(1 − DΦ) and that of det M_II agree.",
);

const POLYNOMIAL_BOUNDS: Account = checked(
    "ε = 2^−κ is as small as Lemma 6.6 asks. So each polynomial that decides an equilibrium or a tie \
     keeps one sign between 0 and ε.",
    "each parameter of the lemma, from the game's rows, and the bound on the roots.",
)
.lean("that the signs are then constant (`Theorems.perturbation`).");

const NO_EXCESS: &str = "The game is nondegenerate: no mixed strategy has more pure best responses \
                         than it plays strategies.";

const NONDEGENERATE_BY_LEMMA: Account = checked(
    NO_EXCESS,
    "that κ is that of Lemma 6.6. The game is not written out.",
)
.lean("that G(ε) is then nondegenerate (`Theorems.perturbation`).");

const NONDEGENERATE_BY_VERTICES: Account = checked(
    NO_EXCESS,
    "that a list of vertices of the best-response polytopes is closed under pivoting, and that no \
     vertex has a tie too many.",
)
.trusted("that a polytope's graph is connected, so that such a list has every vertex.");

const ONE_FOR_EACH_LISTED: &str = "G(ε) has one equilibrium of index +1 for each sink, one of index −1 \
                                   for each source other than 0, and no other. All are listed below.";

const FORMULAS_SAY_IT: &str = "that formulas 1 to 3, as the checker builds them, say what SPEC.md \
                               says of them. Lean does not prove that.";

const BIJECTION_BY_FORMULAS: Account = checked(
    ONE_FOR_EACH_LISTED,
    "every step of the refutations of Boolean formulas. By formulas 1 to 3, the simplices with all \
     colors are exactly the endpoints' own. By formula 4, no endpoint is left off the list.",
)
.lean(
    "that the fixed points of Φ are the centers of those simplices (`Theorems.barycenters`), and \
     that they match the equilibria (`Theorems.fixed_points`, `Theorems.no_other`).",
)
.trusted(FORMULAS_SAY_IT);

const MAIN_THEOREM: &str = "that the paper's coloring gives just these equilibria, for every instance of \
                            every width (`Theorems.main_theorem`, `Theorems.paper_tables`).";

const BIJECTION_BY_THEOREM: Account = checked(
    ONE_FOR_EACH_LISTED,
    "that the color circuit is the paper's; and every step of the refutation of formula 4, by which \
     no endpoint is left off the list.",
)
.lean(MAIN_THEOREM);

const CORRESPONDENCE: Account = checked(
    "G(ε) has one equilibrium of index +1 for each sink, one of index −1 for each source other than \
     0, and no other. This holds whether or not anyone knows the endpoints.",
    "that the instance is well formed and has its line from 0, and that the color circuit has the \
     SHA-256 of the paper's.",
)
.lean(MAIN_THEOREM);

const BIJECTION_OF_A_MAP: Account = checked(
    "The listed points are all the fixed points of Φ. G(ε) has one equilibrium for each, and no other.",
    "every vertex of the best-response polytope, with the true ε and with ε = 0.",
)
.lean(
    "that the fixed points are the polytope's completely labeled points (`tight_of_fixed`, \
     `IsTight.exists_fixed`).",
)
.trusted("the step from those points to the listed vertices, by the theory of polytopes.");

const POLYNOMIAL_FAMILIES: Account = checked(
    "Each polynomial in the proof of Lemma 6.6 is within the lemma's bounds on degree and height, and \
     has the sign of its lowest term at ε.",
    "every such polynomial, built in full.",
);

const ALL_INSTANCES: Account = checked(
    "For every instance of this width, each grid point has one color, the boundary rule holds, and \
     the simplices with all colors are exactly the endpoints' own: of sign +1 at a sink, and −1 at a \
     source. This is Proposition 4.10, at this width.",
    "every step of the refutations of formulas 1 to 3, in which the instance's circuits are left \
     open; and the signs of the endpoints' simplices.",
)
.trusted(FORMULAS_SAY_IT);

const POSITIVE_INDEX: Account = checked(
    "The profile below is a regular equilibrium of index +1.",
    "that each strategy that is played is a best response, and the determinants that give the index.",
);

const NONREGULAR: Account = checked(
    "The profile below is an equilibrium that is not regular, and so has no index of its own.",
    "that each strategy that is played is a best response, and the reason given below.",
);

const EQUILIBRIUM: Account = checked(
    "The profile below is an equilibrium.",
    "that each strategy that is played is a best response; and its index, or why it has none.",
);

const COMPLETE_BY_VERTICES: Account = checked(
    "The game has no equilibria but the listed ones, and their mixtures within each maximal Nash subset.",
    "that a list of vertices of the best-response polytopes is closed under pivoting, and that its \
     completely labeled pairs are the listed equilibria.",
)
.trusted(
    "standard theory: a polytope's graph is connected, and the equilibria are the completely labeled \
     points of the two polytopes.",
);

const INDICES_OF_COMPONENTS: Account = checked(
    "Each regular equilibrium, and each connected component of equilibria, has the listed index.",
    "the signs of the determinants, their sums in each component, and that all add up to 1.",
)
.trusted(
    "standard theory: a component's index is the sum of the indices near it in a close nondegenerate \
     game, such as that of Section 6.5.",
);

const ALL_SUBSETS: &str = "The listed maximal Nash subsets hold all the game's equilibria, and nothing \
                           else. Their dimensions, components and ranges of payoffs are as listed.";

const COMPLETE_BY_TREE: Account = checked(
    ALL_SUBSETS,
    "a point of each subset; and a tree of cases, in which each leaf has no equilibrium, by a sum of \
     inequalities, or lies in a listed subset.",
);

const COMPLETE_BY_CONSTANT_SUM: Account = checked(
    ALL_SUBSETS,
    "that the game is constant-sum, and that the listed subset is a maximal one.",
)
.trusted(
    "standard theory: in a constant-sum game, each strategy of one equilibrium forms an equilibrium \
     with the other player's strategy of any other.",
);

const INDICES_BY_TREE: Account = checked(
    INDICES_OF_COMPONENTS.says,
    "the determinants at each regular equilibrium, and that the indices add up to 1. If two or more \
     components are not regular, also every equilibrium of a close nondegenerate game.",
)
.trusted(
    "standard theory: the indices of a game's components add up to 1, and each is the sum of the \
     indices near it in a close nondegenerate game.",
);

const DEGENERATE: Account = checked(
    "The game is degenerate: some mixed strategy has more pure best responses than it plays strategies.",
    "the strategy given below, and its best responses.",
);

const PURE_COMPLETE: Account = checked(
    "The listed pairs of pure strategies are all the game's pure equilibria.",
    "every cell of the payoff matrices.",
);

const SEQUENTIAL: Account = checked(
    "The behavior is best from each information set on, under beliefs that are a limit of Bayes' rule.",
    "the beliefs that the trembles give, and each action that is played, by backward induction.",
);

fn account(claim: Claim, body: &Body) -> Account {
    match (claim, body) {
        (Claim::TurnTable, _) => TURN_TABLE,
        (Claim::StrictGates, _) => STRICT_GATES,
        (Claim::Indices, Body::Audit(_)) => INDICES_OF_COMPONENTS,
        (Claim::Indices, Body::Equilibria(_)) => INDICES_BY_TREE,
        (Claim::Indices, Body::Map(_)) => INDEX_IN_SMALL_GAME,
        (Claim::Indices, _) => INDEX_BY_MINOR,
        (Claim::PolynomialBounds, _) => POLYNOMIAL_BOUNDS,
        (Claim::Nondegenerate, Body::Map(_) | Body::Audit(_)) => NONDEGENERATE_BY_VERTICES,
        (Claim::Nondegenerate, _) => NONDEGENERATE_BY_LEMMA,
        (Claim::Bijection, Body::Map(_)) => BIJECTION_OF_A_MAP,
        (Claim::Bijection, Body::ReduceByTheorem(_)) => BIJECTION_BY_THEOREM,
        (Claim::Bijection, _) => BIJECTION_BY_FORMULAS,
        (Claim::Correspondence, _) => CORRESPONDENCE,
        (Claim::PolynomialFamilies, _) => POLYNOMIAL_FAMILIES,
        (Claim::AllInstances, _) => ALL_INSTANCES,
        (Claim::PositiveIndex, _) => POSITIVE_INDEX,
        (Claim::Nonregular, _) => NONREGULAR,
        (Claim::Equilibrium, _) => EQUILIBRIUM,
        (Claim::Complete, Body::Equilibria(all)) => match all.completeness {
            Completeness::ConstantSum => COMPLETE_BY_CONSTANT_SUM,
            Completeness::Tree(_) => COMPLETE_BY_TREE,
        },
        (Claim::Complete, _) => COMPLETE_BY_VERTICES,
        (Claim::Degenerate, _) => DEGENERATE,
        (Claim::PureComplete, _) => PURE_COMPLETE,
        (
            Claim::Sequential
            | Claim::NotSequential
            | Claim::SequentialComponents
            | Claim::SequentialComplete,
            _,
        ) => SEQUENTIAL,
    }
}

fn coloring(accepted: &Accepted) -> Option<Coloring> {
    let identity = accepted.verified().identity.as_ref();
    identity.map(|identity| identity.coloring)
}

/// Whether `nashcert-lean` verifies all the claims of this certificate.
pub fn lean_checks_it(accepted: &Accepted) -> bool {
    let is_papers = coloring(accepted) == Some(Coloring::Paper);
    match &accepted.certificate().body {
        Body::Table(_) | Body::Build(_) | Body::BuildMap(_) | Body::ReduceByTheorem(_) => true,
        Body::Reduce(reduction) => is_papers || reduction.proofs.is_empty(),
        Body::Prove(_) => is_papers,
        Body::Map(_)
        | Body::Solve(_)
        | Body::Audit(_)
        | Body::Equilibria(_)
        | Body::Pure(_)
        | Body::Verify(_)
        | Body::SolveTree(_)
        | Body::VerifyTree(_)
        | Body::TreeEquilibria(_)
        | Body::SequentialEquilibria(_) => false,
    }
}

pub fn describe(page: &mut Page, accepted: &Accepted) {
    page.section("What is proved");
    for &claim in &accepted.verified().claims {
        let account = account(claim, &accepted.certificate().body);
        page.item(&format!("`{}`", claim.name()));
        page.text(account.says);
        let mut grounds = vec![line(format!("Checked: {}", account.checked))];
        grounds.extend(
            account
                .lean
                .map(|step| line(format!("Proved in Lean: {step}"))),
        );
        grounds.extend(account.trusted.map(|step| line(format!("Trusted: {step}"))));
        if account.trusted == Some(FORMULAS_SAY_IT) && lean_checks_it(accepted) {
            grounds.push(line(
                "Proved in Lean, without that trust: this same claim, since the coloring is the \
                 paper's (`Theorems.classification`, `Theorems.main_theorem`).",
            ));
        }
        page.list(grounds);
    }
    let open = left_open(accepted);
    if !open.is_empty() {
        page.section("What is not proved");
        page.list(open.into_iter().map(line).collect());
    }
}

/// What a reader might take for granted, though these claims do not say it.
fn left_open(accepted: &Accepted) -> Vec<&'static str> {
    let has = |claim| accepted.verified().claims.contains(&claim);
    let mut open = Vec::new();
    match accepted.certificate().body.problem() {
        Problem::Instance(_) if has(Claim::Bijection) => {}
        Problem::Instance(_) if has(Claim::Correspondence) => {
            open.push("Which vertices are endpoints, beyond any that are listed.");
        }
        Problem::Instance(_) => open.extend([
            "That the game has no other equilibria. It may have some, of either index, that belong \
             to no endpoint.",
            "That every endpoint, or even one sink, is listed.",
        ]),
        Problem::Map(_) if !has(Claim::Bijection) => {
            open.push("Anything about the map's fixed points. None was looked for.");
        }
        Problem::Game(_) if has(Claim::PureComplete) => {
            open.push("Anything about mixed equilibria.")
        }
        Problem::Game(_) | Problem::Tree(_) if !has(Claim::Complete) => {
            open.push("Whether the game has other equilibria.");
        }
        Problem::Coloring { .. } => open.push("Anything about other widths, by this certificate."),
        Problem::Tables(_) | Problem::Map(_) | Problem::Game(_) | Problem::Tree(_) => {}
    }
    if coloring(accepted) == Some(Coloring::Other) {
        open.push(
            "Anything about the paper's coloring. This certificate has another color circuit.",
        );
    }
    open
}

pub fn common_ground(page: &mut Page) {
    page.part(line("What every claim rests on"));
    let grounds = [
        "Checked: the checker, which is written in Rust, did this for the very file. It does not rely \
         on the code that made the certificate, or on a SAT solver.",
        "Proved in Lean: a theorem in nashcert's folder `lean/`. Writing this page did not run Lean; \
         `lake build` in that folder checks the proofs.",
        "Trusted: an argument on paper, which no program has checked. SPEC.md gives it in full.",
        "Trusted throughout: that the checker does what SPEC.md says, and builds the same game and \
         color circuit as the Lean theorems speak of; the Rust compiler, and the libraries for \
         arithmetic and decoding; and SHA-256. Where `nashcert-lean` is among the commands, running \
         it replaces that trust in the Rust checker with trust in Lean and its compiler \
         (`Theorems.soundness`).",
        "Not checked here: that a problem is the one that you have in mind. Compare its hash, or use \
         `--against` (twice, for a game in two files).",
    ];
    page.list(grounds.map(line).to_vec());
}
