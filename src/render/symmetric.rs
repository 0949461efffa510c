//! The texts of `--one-population`.

use nashcert_checker::certificate::{
    Game, NashSubset, Number, SymmetricEquilibria, SymmetricSolution,
};

use super::Naming;
use super::layout::{cells, columns, counted, listed, signed};

/// The equilibria, or the sets of one component, that the text describes. The JSON has them all.
const SHOWN: usize = 40;
/// With more corners than this, a set is described by its inequalities.
const SHOWN_CORNERS: usize = 12;

const STABLE: &str =
    "ESS means evolutionarily stable: no rare mutant, pure or mixed, can invade.\n";
const NONREGULAR: &str = "A nonregular equilibrium has a tie, and its stability is not decided.\n";

/// The line that ends the text of another job, if the game is symmetric.
pub fn hint(game: &Game) -> &'static str {
    let is_square = |matrix: &Vec<Vec<Number>>| {
        matrix.len() == game.a.len() && matrix.iter().all(|row| row.len() == game.a.len())
    };
    match game.a.len() > 1 && is_square(&game.a) && is_square(&game.b) && game.is_symmetric() {
        true => "The game is symmetric: --one-population keeps to its symmetric equilibria.\n",
        false => "",
    }
}

/// Why a game is not symmetric, if it is not.
pub fn asymmetry(game: &Game) -> Option<String> {
    let [rows, columns] = game.size();
    if rows != columns {
        return Some(format!("this one is {rows}×{columns}"));
    }
    let mut cells = (0..rows).flat_map(|i| (0..columns).map(move |j| (i, j)));
    let (i, j) = cells.find(|&(i, j)| game.a[i][j] != game.b[j][i])?;
    Some(format!(
        "A has {:.40} in row {2}, column {3}, and B has {:.40} in row {3}, column {2}",
        game.a[i][j],
        game.b[j][i],
        i + 1,
        j + 1
    ))
}

pub fn stability(ess: Option<bool>) -> &'static str {
    match ess {
        Some(true) => "ESS",
        Some(false) => "not ESS",
        None => "nonregular",
    }
}

pub fn one(solution: &SymmetricSolution, naming: Naming) -> String {
    let lines = columns(&[
        vec!["strategy".into(), naming.mixture(0, &solution.strategy)],
        vec!["payoff".into(), naming.style.number(&solution.payoff)],
    ]);
    let kind = match solution.index.map(signed).zip(solution.ess) {
        Some((index, true)) => {
            format!("It has the symmetric index {index}, and is evolutionarily stable.\n")
        }
        Some((index, false)) => {
            format!("It has the symmetric index {index}, and is not evolutionarily stable.\n")
        }
        None => "It is nonregular: it has a tie, and its stability is not decided.\n".to_owned(),
    };
    let game = naming.game(&solution.game);
    format!("A symmetric equilibrium of the {game}:\n{lines}{kind}")
}

/// The vertices of a subset, unless the certificate leaves them out.
pub fn corners(all: &SymmetricEquilibria, position: usize) -> Option<Vec<Vec<Number>>> {
    let subset = all.listed.subsets.get(position)?;
    if is_point(subset) {
        return Some(vec![subset.point.row.clone()]);
    }
    let [face, _] = all.listed.extreme.as_ref()?.get(position)?;
    Some(face.vertices.iter().map(|v| v.strategy.clone()).collect())
}

fn is_point(subset: &NashSubset) -> bool {
    subset.faces[0].dimension == 0
}

pub fn all(all: &SymmetricEquilibria, naming: Naming) -> String {
    let (game, subsets) = (naming.game(&all.listed.game), &all.listed.subsets);
    let list = if subsets.iter().all(is_point) {
        let count = counted(
            subsets.len(),
            "symmetric equilibrium",
            "symmetric equilibria",
        );
        let stable = all.ess.iter().filter(|&&ess| ess == Some(true)).count();
        let table = points(all, naming);
        format!("The {game} has exactly {count}, with {stable} ESS:\n{table}")
    } else {
        let count = counted(all.listed.components.len(), "component", "components");
        let described = components(all, naming);
        format!("The {game} has infinitely many symmetric equilibria, in {count}.\n{described}")
    };
    let has_tie = |(subset, ess): (&NashSubset, &Option<bool>)| is_point(subset) && ess.is_none();
    let notes = [
        (list.contains("ESS"), STABLE),
        (subsets.iter().zip(&all.ess).any(has_tie), NONREGULAR),
    ];
    let notes = notes.iter().filter(|note| note.0).map(|note| note.1);
    list + &String::from_iter(notes)
}

fn points(all: &SymmetricEquilibria, naming: Naming) -> String {
    let mut rows = vec![cells(["", "index", "stability", "payoff", "strategy"])];
    let numbered = all.listed.subsets.iter().zip(&all.ess).zip(1usize..);
    rows.extend(numbered.take(SHOWN).map(|((subset, &ess), number)| {
        let component = all.listed.components.get(subset.component.wrapping_sub(1));
        vec![
            number.to_string(),
            signed(component.map_or(0, |component| component.index)),
            stability(ess).to_owned(),
            naming.style.number(&subset.point.payoffs[0]),
            naming.mixture(0, &subset.point.row),
        ]
    }));
    columns(&rows) + &left_out(all.listed.subsets.len())
}

fn left_out(count: usize) -> String {
    match count.saturating_sub(SHOWN) {
        0 => String::new(),
        more => format!("  And {more} more, which --json lists.\n"),
    }
}

fn components(all: &SymmetricEquilibria, naming: Naming) -> String {
    let (mut text, subsets) = (String::new(), &all.listed.subsets);
    for (component, number) in all.listed.components.iter().zip(1..).take(SHOWN) {
        let members = (0..subsets.len()).filter(|&place| subsets[place].component == number);
        let members = Vec::from_iter(members);
        text += &format!(
            "Component {number}, index {}, payoff {}\n",
            signed(component.index),
            naming.style.range(&component.payoff_ranges[0])
        );
        for &position in members.iter().take(SHOWN) {
            text += &format!("  {}\n", set(all, position, naming));
        }
        text += &left_out(members.len());
    }
    text + &left_out(all.listed.components.len())
}

/// One subset in words.
pub fn set(all: &SymmetricEquilibria, position: usize, naming: Naming) -> String {
    let subset = &all.listed.subsets[position];
    let point = naming.mixture(0, &subset.point.row);
    if is_point(subset) {
        let ess = all.ess.get(position).copied().flatten();
        return format!("{point} ({})", stability(ess));
    }
    let corner = |corner: &Vec<Number>| match naming.mixture(0, corner) {
        vector if vector.starts_with('(') || !vector.contains(", ") => vector,
        mixture => format!("({mixture})"),
    };
    if let Some(corners) = corners(all, position).filter(|list| list.len() <= SHOWN_CORNERS) {
        let corners = Vec::from_iter(corners.iter().map(corner));
        return format!("every mixture of {}", corners.join(" and "));
    }
    let played = subset.point.row.iter().zip(0..);
    let played = played.filter(|(probability, _)| probability.word() != Some(0));
    format!(
        "a convex set of dimension {}, which plays {}; --extreme with --json lists its corners",
        subset.faces[0].dimension,
        listed(played.map(|(_, strategy)| naming.strategy(0, strategy))),
    )
}
