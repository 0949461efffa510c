//! The values in a certificate of the reduction, each beside what the paper says of it.

use nashcert_checker::certificate::{
    Bytes, EndpointEquilibrium, InstanceGame, MapEquilibrium, MapReduction, Rational, ReducedGame,
    Table, TableRow,
};
use nashcert_checker::construction::{Coloring, Endpoint, Thresholds};
use nashcert_checker::reduced::families::Families;
use num_bigint::BigInt;
use num_traits::{Pow, Signed};

use super::blocks::Page;
use crate::files::paper_tables;
use crate::reduction::{Construction, cubes, unconfirmed_trail};
use crate::render::layout::tuple;
use crate::render::reductions::{delta, family_cells};
use crate::render::turn_table::tuples;
use crate::render::{counted, listed, picture, signed};

fn yes_or_no(holds: bool) -> String {
    if holds { "yes" } else { "no" }.to_owned()
}

pub fn turn_table(page: &mut Page, table: &Table) {
    page.section("Missing colors");
    let whose = match table.tables == paper_tables() {
        true => "These are the paper's tables.",
        false => "These are not the paper's tables.",
    };
    let cubes = cubes().len();
    page.text(&format!(
        "{whose} Of the {cubes} cubes around the turns, {} have all four colors at their corners. \
         A cube splits into six tetrahedra, named by the order in which they raise the axes. Lemma \
         4.5 asks that each of them lacks a color, and the table gives the smallest that it lacks.",
        table.rows.len()
    ));
    let row = |row: &TableRow| {
        let [turn, corner, _] = tuples(row);
        [turn, corner]
            .into_iter()
            .chain(row.missing.map(|color| color.to_string()))
    };
    let header = [
        "Turn",
        "Lowest corner",
        "xyz",
        "xzy",
        "yxz",
        "yzx",
        "zxy",
        "zyx",
    ];
    page.table(&header, table.rows.iter().map(row));
    page.picture(
        "The four turns, with the cubes of the table",
        picture::turns(table),
    );
}

const GAPS: &str = "A gate's gap is |ℓ|, its distance from a tie. The table gives the smallest gap of \
                    all gates at each fixed point.";
const MINORS: &str = "The gates form a linear complementarity problem with the matrix M. M_II is its \
                      part for the gates that are positive at the fixed point. By Lemma 6.5, the \
                      equilibrium's index is the sign of det M_II.";

/// A report solves a game of up to so many strategies, whose route has up to so many states.
const SOLVED_STRATEGIES: usize = 250_000;
const SOLVED_STATES: usize = 64;

fn path(page: &mut Page, game: InstanceGame) {
    if game.coloring() == Coloring::Paper
        && let Ok(route) = picture::drawn_route(game.instance)
        && route.0.len() <= SOLVED_STATES
        && let Some(trail) = unconfirmed_trail(&Construction::of(game), SOLVED_STRATEGIES)
    {
        page.section("Solving the game");
        page.text(
            "This game is small, so it was solved for this page, as `nashcert pivot` does: by \
         Lemke's method, which saw only the matrix M and the vector b. The path has to follow \
         the line from vertex 0 to its sink. It was computed in floating point, and is no part \
         of the certificate.",
        );
        page.picture(
            "The path that solves the game, on the route",
            picture::path(game.instance.bits, &route, &trail),
        );
    }
}

pub fn instance(page: &mut Page, game: InstanceGame) {
    let dimension = game.color_circuit.outputs.len() - 1;
    if !game.equilibria.is_empty() {
        gaps(page, game.equilibria, dimension);
        determinants(page, game.equilibria, dimension);
    }
    if picture::admit_instance(game.instance).is_ok() {
        page.picture(
            "The instance's lines, with the listed indices",
            picture::lines(game),
        );
    }
    perturbation(page, game.game);
    page.text(match game.thresholds {
        Thresholds::All => "The gates sort all 128·d thresholds of the grid, as the paper's do.",
        Thresholds::Used => {
            "The gates sort only the thresholds that the color circuit reads, and not all 128·d as \
             in the paper. That gives the same map Φ, and a smaller game."
        }
    });
    path(page, game);
}

fn endpoint(listed: &EndpointEquilibrium) -> String {
    format!("{} {}", listed.endpoint.name(), listed.vertex)
}

fn gaps(page: &mut Page, equilibria: &[EndpointEquilibrium], dimension: usize) {
    page.section("Gaps");
    page.text(&format!(
        "{GAPS} The grid has the dimension d = {dimension}, and Lemma 4.11 bounds the gaps of the \
         interpolation's gates by 1/(d + 1)."
    ));
    let bound = Rational::new(1.into(), (dimension + 1).into());
    let row = |listed: &EndpointEquilibrium| {
        let gap = &listed.fixed_point.min_gap;
        let holds = yes_or_no(gap.rational() >= bound);
        [
            endpoint(listed),
            gap.to_string(),
            format!("at least {bound}"),
            holds,
        ]
    };
    page.table(
        &["Endpoint", "Smallest gap", "The paper", "Agrees"],
        equilibria.iter().map(row),
    );
}

fn determinants(page: &mut Page, equilibria: &[EndpointEquilibrium], dimension: usize) {
    page.section("Determinant signs");
    page.text(&format!(
        "{MINORS} The paper has it positive at a sink and negative at a source. Lemma 4.3, with the \
         grid 128 and the step 1/32, gives its size as (d + 1)·4^d."
    ));
    let size = Rational::from(BigInt::from(dimension + 1) * Pow::pow(BigInt::from(4), dimension));
    let row = |listed: &EndpointEquilibrium| {
        let point = &listed.fixed_point;
        let papers = match listed.endpoint {
            Endpoint::Sink => size.clone(),
            Endpoint::Source => -size.clone(),
        };
        [
            endpoint(listed),
            point.support_size.to_string(),
            signed(point.index),
            signed(point.minor.rational()),
            signed(papers.clone()),
            yes_or_no(point.minor.rational() == papers),
        ]
    };
    let header = [
        "Endpoint",
        "Support size",
        "Index",
        "det M_II",
        "The paper",
        "Agrees",
    ];
    page.table(&header, equilibria.iter().map(row));
}

pub fn perturbation(page: &mut Page, game: &ReducedGame) {
    page.section("Perturbation bounds");
    page.text(&format!(
        "Each player of G(ε) has N = {} strategies. The gates give a matrix S, and R = S + c is \
         positive. The game divides row i of R by 1 + ε^i, which breaks all ties. Lemma 6.6 says how \
         small ε must be. Below, L is ⌈log₂(N + 2)⌉, and a polynomial's height is the number of \
         bits in its largest coefficient.",
        game.strategies
    ));
    // ⌈log₂(d* + 1)⌉ is the number of bits in d*.
    let least_kappa =
        game.height_bound + (usize::BITS - game.degree_bound.leading_zeros()) as usize;
    let row = |name: &str, meaning: &str, value: &dyn ToString, paper: &str| {
        [
            name.to_owned(),
            meaning.to_owned(),
            value.to_string(),
            paper.to_owned(),
        ]
    };
    page.table(
        &["Name", "Meaning", "Value", "The paper"],
        [
            row("c", "The shift", &game.c, "an integer above 1 + max |S|"),
            row(
                "δ",
                "Clears the denominators",
                &delta(game),
                "their product",
            ),
            row("h", "Bits of δ·R", &game.h, "⌈log₂(2 + δ + δ·max R)⌉"),
            row(
                "H",
                "Bounds determinants' heights",
                &game.determinant_height,
                "(N + 1)(h + L) + 1",
            ),
            row(
                "H*",
                "Bounds all heights",
                &game.height_bound,
                "2H + h + 2L",
            ),
            row("d*", "Bounds all degrees", &game.degree_bound, "2N"),
            row("κ", "ε = 2^−κ", &game.kappa, "H* + ⌈log₂(4(d* + 1))⌉ + 2"),
        ],
    );
    page.text(&format!(
        "No root lies between 0 and ε if d*·2^H*·ε < 1. That needs κ ≥ {least_kappa}, and κ is {}.",
        game.kappa
    ));
}

pub fn proofs(page: &mut Page, proofs: &[Bytes]) {
    if proofs.is_empty() {
        return;
    }
    page.section("Refutations");
    let bytes: usize = proofs.iter().map(|proof| proof.0.len()).sum();
    let formulas = counted(proofs.len(), "formula", "formulas");
    page.text(&format!(
        "The checker built {formulas} itself, and replayed {bytes} bytes of proof that none has a \
         solution.{}",
        if proofs.len() > 1 {
            " Formula 2 comes in six cases."
        } else {
            ""
        }
    ));
}

pub fn map(page: &mut Page, reduction: &MapReduction, families: Option<&Families>) {
    let name = |listed: &MapEquilibrium| tuple(&listed.fixed_point.coordinates);
    page.section("Gaps");
    page.text(&format!("{GAPS} The paper asks only that it is positive."));
    let row = |equilibrium: &MapEquilibrium| {
        let gap = &equilibrium.fixed_point.min_gap;
        let holds = yes_or_no(gap.rational().is_positive());
        [
            name(equilibrium),
            gap.to_string(),
            "above 0".to_owned(),
            holds,
        ]
    };
    let header = ["Fixed point", "Smallest gap", "The paper", "Agrees"];
    page.table(&header, reduction.equilibria.iter().map(row));
    page.section("Determinant signs");
    page.text(MINORS);
    let row = |equilibrium: &MapEquilibrium| {
        let point = &equilibrium.fixed_point;
        let support = format!("{{{}}}", listed(&equilibrium.support));
        [
            name(equilibrium),
            support,
            signed(point.index),
            signed(point.minor.rational()),
        ]
    };
    let header = ["Fixed point", "Support", "Index", "det M_II"];
    page.table(&header, reduction.equilibria.iter().map(row));
    if picture::admit_map(&reduction.map).is_ok() {
        page.picture(
            "The map, with its fixed points",
            picture::map_graph(reduction),
        );
    }
    perturbation(page, &reduction.game);
    if let Some(families) = families {
        page.text(
            "The largest degree and height in each of the lemma's four families of polynomials:",
        );
        page.table(
            &["Family", "Degree", "Its bound d*", "Height", "Its bound H*"],
            family_cells(families, &reduction.game),
        );
    }
}
