//! Reports of `reduce`, `decode` and `prove`.

use nashcert_checker::certificate::{
    AllInstances, Build, Claim, EndpointEquilibrium, FixedPoint, InstanceGame, MapEquilibrium,
    MapReduction, ReducedGame, Reduction,
};
use nashcert_checker::construction::{GRID, Map, Thresholds};
use nashcert_checker::limits::FAMILY_STRATEGIES;
use nashcert_checker::reduced::families::{Extent, Families, Family};
use num_bigint::BigInt;
use num_traits::Pow;

use super::layout::{Style, cells, columns, counted, listed, signed};

/// δ in full if it is short, and otherwise as its product of powers.
pub fn delta(game: &ReducedGame) -> String {
    let powers: Vec<_> = game
        .delta
        .iter()
        .map(|(base, count)| (base.rational().to_integer(), *count))
        .collect();
    let bits = powers
        .iter()
        .map(|(base, count)| (base.bits().max(1) as f64) * (*count as f64))
        .sum::<f64>();
    if bits <= 256.0 {
        return powers
            .iter()
            .map(|(base, count)| Pow::pow(base, count))
            .product::<BigInt>()
            .to_string();
    }
    powers
        .iter()
        .map(|(base, count)| format!("{base}^{count}"))
        .collect::<Vec<_>>()
        .join("*")
}

fn game_text(game: &ReducedGame) -> String {
    let ReducedGame {
        strategies,
        nonzeros,
        c,
        h,
        determinant_height,
        height_bound,
        degree_bound,
        kappa,
        ..
    } = game;
    format!(
        "Game G(ε): N = {strategies} strategies for each player, {nonzeros} nonzeros in M\n\
         Perturbation: c = {c}, δ = {}, h = {h}, H = {determinant_height}, H* = {height_bound}, \
         d* = {degree_bound}\n\
         ε = 2^-κ with κ = {kappa}\n",
        delta(game),
    )
}

fn fixed_point_cells(
    name: String,
    point: &FixedPoint,
    support: String,
    style: Style,
) -> Vec<String> {
    vec![
        name,
        format!("index {}", signed(point.index)),
        format!("det M_II = {}", style.number(&point.minor)),
        format!("smallest gap {}", style.number(&point.min_gap)),
        support,
    ]
}

fn endpoint_cells(listed: &EndpointEquilibrium, style: Style) -> Vec<String> {
    let name = format!("{} {}", listed.endpoint.name(), listed.vertex);
    fixed_point_cells(
        name,
        &listed.fixed_point,
        format!("support of {}", listed.fixed_point.support_size),
        style,
    )
}

fn map_equilibrium_cells(equilibrium: &MapEquilibrium, style: Style) -> Vec<String> {
    let name = format!(
        "fixed point {}",
        style.vector(&equilibrium.fixed_point.coordinates)
    );
    fixed_point_cells(
        name,
        &equilibrium.fixed_point,
        format!("support {{{}}}", listed(&equilibrium.support)),
        style,
    )
}

/// The report of `reduce`, which has looked for every endpoint.
pub fn found(reduction: &Reduction, style: Style) -> String {
    let count = counted(reduction.equilibria.len(), "equilibrium", "equilibria");
    let heading = match reduction.proofs.is_empty() {
        true => {
            format!("{count}, one for each endpoint found. Other equilibria are not excluded:\n")
        }
        false => format!("Exactly {count}, one for each sink and each noncanonical source:\n"),
    };
    instance(reduction.instance_game(), &heading, style)
}

/// The report of `build`, which has looked for none.
pub fn built(build: &Build, claims: &[Claim], style: Style) -> String {
    let mut heading = match claims.contains(&Claim::Correspondence) {
        true => "Its equilibria are one of index +1 for each sink, and one of index -1 for each noncanonical source.\n",
        false => "No endpoint was looked for, and equilibria that belong to none are not excluded.\n",
    }
    .to_owned();
    if !build.equilibria.is_empty() {
        let count = counted(build.equilibria.len(), "equilibrium", "equilibria");
        heading += &format!("{count}, one for each endpoint given:\n");
    }
    instance(build.instance_game(), &heading, style)
}

/// An instance's width, and the grid and thresholds of its game.
pub fn instance_heading(bits: usize, dimension: usize, thresholds: Thresholds) -> String {
    let thresholds = match thresholds {
        Thresholds::All => "all thresholds",
        Thresholds::Used => "the used thresholds",
    };
    format!(
        "Sink-of-Line instance of {}: dimension d = {dimension}, grid M = {GRID}, {thresholds}",
        counted(bits, "bit", "bits")
    )
}

pub fn instance(reduction: InstanceGame, heading: &str, style: Style) -> String {
    let InstanceGame {
        instance,
        color_circuit,
        game,
        equilibria,
        ..
    } = reduction;
    let dimension = color_circuit.outputs.len().saturating_sub(1);
    let rows: Vec<_> = equilibria
        .iter()
        .map(|listed| endpoint_cells(listed, style))
        .collect();
    format!(
        "{}\n{}{heading}{}",
        instance_heading(instance.bits, dimension, reduction.thresholds),
        game_text(game),
        columns(&rows),
    )
}

pub fn map_heading(map: &Map, game: &ReducedGame) -> String {
    format!(
        "Map of {} with {}\n{}",
        counted(map.outputs.len(), "coordinate", "coordinates"),
        counted(map.gates.len(), "gate", "gates"),
        game_text(game),
    )
}

/// Each family of Lemma 6.6: its name, its largest degree and d*, its largest height and H*.
pub fn family_cells(families: &Families, game: &ReducedGame) -> Vec<Vec<String>> {
    let row = |(family, Extent { degree, height }): (Family, Extent)| {
        vec![
            family.name().to_owned(),
            degree.to_string(),
            game.degree_bound.to_string(),
            height.to_string(),
            game.height_bound.to_string(),
        ]
    };
    families.iter().map(row).collect()
}

pub fn map(
    reduction: &MapReduction,
    claims_families: bool,
    families: Option<&Families>,
    style: Style,
) -> String {
    let MapReduction {
        map,
        game,
        equilibria,
        ..
    } = reduction;
    let rows: Vec<_> = equilibria
        .iter()
        .map(|listed| map_equilibrium_cells(listed, style))
        .collect();
    let mut text = format!(
        "{}Exactly {}, one for each fixed point:\n{}",
        map_heading(map, game),
        counted(equilibria.len(), "equilibrium", "equilibria"),
        columns(&rows),
    );
    if let Some(families) = families {
        let mut rows = vec![cells(["family", "degree", "d*", "height", "H*"])];
        rows.extend(family_cells(families, game));
        text += &format!(
            "The largest degree and height in Lemma 6.6's families, beside its bounds:\n{}",
            columns(&rows)
        );
    } else if !claims_families {
        text += &format!(
            "The claim polynomial-families is absent: it is made up to {FAMILY_STRATEGIES} \
             strategies.\n"
        );
    }
    text
}

pub fn all_instances(all: &AllInstances) -> String {
    let dimension = all.color_circuit.outputs.len().saturating_sub(1);
    format!(
        "For every normalized instance of {} (dimension d = {dimension}, grid M = {GRID}):\n  \
         each grid vertex has one color, and the boundary rule holds;\n  \
         each sink has one fully colored simplex, of sign +1;\n  \
         each noncanonical source has one, of sign -1;\n  \
         no other simplex is fully colored.\n",
        counted(all.bits, "bit", "bits"),
    )
}

pub fn decoded_endpoint(listed: &EndpointEquilibrium, style: Style) -> String {
    format!(
        "The support decodes to the fixed point {}:\n{}",
        style.vector(&listed.fixed_point.coordinates),
        columns(&[endpoint_cells(listed, style)])
    )
}

pub fn decoded_fixed_point(listed: &MapEquilibrium, style: Style) -> String {
    format!(
        "The support decodes to:\n{}",
        map_equilibrium(listed, style)
    )
}

pub fn map_equilibrium(listed: &MapEquilibrium, style: Style) -> String {
    columns(&[map_equilibrium_cells(listed, style)])
}
