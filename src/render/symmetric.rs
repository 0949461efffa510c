//! The texts of `--one-population`.

use nashcert_checker::certificate::{
    Game, NashSubset, Number, SymmetricEquilibria, SymmetricSolution,
};

use super::Naming;
use super::equilibria::Part;
use super::equilibria::sets::{self, DERIVED, Described};
use super::layout::{cells, columns, counted, signed, signed_or_none};
use super::lines::{LIST_LINES, fitting, labeled, more, paragraph};
use super::picture::{self, Rest};
use super::table::ResultTable;
use crate::job::Error;

/// With more corners than this, a set is described by its conditions.
const SHOWN_CORNERS: usize = 6;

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
    let lines = labeled(
        1,
        [
            ("strategy".into(), naming.mixture(0, &solution.strategy)),
            ("payoff".into(), naming.style.number(&solution.payoff)),
        ],
    );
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
    rows.extend(
        numbered
            .take(naming.style.at_most(LIST_LINES))
            .map(|((subset, &ess), number)| {
                let component = all.listed.components.get(subset.component.wrapping_sub(1));
                vec![
                    number.to_string(),
                    signed(component.map_or(0, |component| component.index)),
                    stability(ess).to_owned(),
                    naming.style.number(&subset.point.payoffs[0]),
                    naming.mixture(0, &subset.point.row),
                ]
            }),
    );
    columns(&rows) + &more(all.listed.subsets.len().saturating_sub(rows.len() - 1))
}

fn components(all: &SymmetricEquilibria, naming: Naming) -> String {
    let (parts, style, mut has_derived) = (Part::all(&all.listed), naming.style, false);
    let component = |part: &Part| {
        let line = |&position: &usize| {
            let (set, ess) = (set(all, position, naming), ess(all, position));
            has_derived |= set.is_derived;
            let words = match is_point(&all.listed.subsets[position]) {
                true => format!("{} ({})", set.words, stability(ess)),
                false => set.words,
            };
            labeled(0, [(String::new(), words)])
        };
        let (lines, shown) = fitting(part.positions.iter().map(line), LIST_LINES / 2, style);
        format!(
            "Component {}, index {}, payoff {}\n{lines}{}",
            part.number,
            signed(part.component.index),
            style.range(&part.component.payoff_ranges[0]),
            more(part.positions.len() - shown)
        )
    };
    let (text, shown) = fitting(parts.iter().map(component), 2 * LIST_LINES, style);
    let note = if has_derived {
        paragraph(DERIVED)
    } else {
        String::new()
    };
    text + &more(parts.len() - shown) + &note
}

fn ess(all: &SymmetricEquilibria, position: usize) -> Option<bool> {
    all.ess.get(position).copied().flatten()
}

/// One subset in words: by the corners that the checker has verified, if they are few.
fn set(all: &SymmetricEquilibria, position: usize, naming: Naming) -> Described {
    let (game, subset) = (&all.listed.game, &all.listed.subsets[position]);
    match corners(all, position).filter(|list| (2..=SHOWN_CORNERS).contains(&list.len())) {
        Some(corners) => Described {
            words: sets::by_corners(0, &corners, naming),
            example: None,
            is_derived: false,
        },
        None => sets::describe(sets::polytopes(game), subset, 0, naming),
    }
}

fn explain(table: &mut ResultTable, mut all: impl Iterator<Item = Option<bool>>) {
    table.note(STABLE.trim_end());
    if all.any(|ess| ess.is_none()) {
        table.note(NONREGULAR.trim_end());
    }
}

pub fn table_of_one(solution: &SymmetricSolution, naming: Naming) -> ResultTable {
    let game = naming.game(&solution.game);
    let mut table = ResultTable::new(format!("A symmetric equilibrium of the {game}"));
    table.column("Strategy", [naming.mixture(0, &solution.strategy)]);
    table.column("Payoff", [naming.style.number(&solution.payoff)]);
    table.column("Index", [signed_or_none(solution.index)]);
    table.column("Stability", [stability(solution.ess)]);
    table.decimals("Payoff as a decimal", [&solution.payoff].into_iter());
    table.probabilities(0, &[&solution.strategy], naming);
    explain(&mut table, [solution.ess].into_iter());
    table
}

/// A row for each of the first `most` subsets, by component.
pub fn table_of_all(all: &SymmetricEquilibria, most: usize, naming: Naming) -> ResultTable {
    let (game, subsets) = (&all.listed.game, &all.listed.subsets);
    let mut table = ResultTable::new(format!(
        "All symmetric equilibria of the {}",
        naming.game(game)
    ));
    let parts = Part::all(&all.listed);
    let rows = parts
        .iter()
        .flat_map(|part| part.positions.iter().map(move |&own| (part, own)));
    let (parts, positions): (Vec<_>, Vec<_>) = rows.take(most).unzip();
    let heading = if subsets.iter().all(is_point) {
        "No."
    } else {
        "Component"
    };
    table.grouping(heading, parts.iter().map(|part| part.number));
    table.grouping(
        "Index",
        parts.iter().map(|part| signed(part.component.index)),
    );
    let described = Vec::from_iter(positions.iter().map(|&own| set(all, own, naming)));
    table.column("Strategy", described.iter().map(|own| &own.words));
    let sides = sets::polytopes(game);
    let ranges = Vec::from_iter(
        positions
            .iter()
            .map(|&own| sets::payoff_range(sides, &subsets[own], 1)),
    );
    table.column("Payoff", ranges.iter().map(|own| naming.style.range(own)));
    let stable = positions.iter().map(|&own| ess(all, own));
    table.column("Stability", stable.clone().map(stability));
    table.decimals("Lowest payoff", ranges.iter().map(|[low, _]| low));
    table.decimals("Highest payoff", ranges.iter().map(|[_, high]| high));
    let points = Vec::from_iter(positions.iter().map(|&own| &subsets[own].point.row[..]));
    table.probabilities(0, &points, naming);
    table.note("The index is the symmetric index of the whole component.");
    explain(&mut table, stable);
    if described.iter().any(|own| own.is_derived) {
        table.note(DERIVED);
    }
    table
}

/// Fails unless the game's simplex is a triangle.
pub fn admit_picture(game: &Game) -> Result<(), Error> {
    match game.size() {
        [3, 3] => Ok(()),
        [count, _] => Err(Error::Usage(format!(
            "--svg draws one population of three strategies, and this one has {count}"
        ))),
    }
}

pub fn picture_of_one(solution: &SymmetricSolution, naming: Naming) -> Result<String, Error> {
    admit_picture(&solution.game)?;
    let rest = Rest {
        strategy: &solution.strategy,
        is_point: true,
        words: naming.mixture(0, &solution.strategy),
        component: solution.index.map(|index| (1, index.into())),
        is_stable: solution.ess,
    };
    let title = format!(
        "A symmetric equilibrium of the {}",
        naming.game(&solution.game)
    );
    Ok(picture::population(
        &title,
        &solution.game.a,
        &[rest],
        naming,
    ))
}

pub fn picture_of_all(all: &SymmetricEquilibria, naming: Naming) -> Result<String, Error> {
    let listed = &all.listed;
    admit_picture(&listed.game)?;
    let rests = listed
        .subsets
        .iter()
        .enumerate()
        .map(|(position, subset)| Rest {
            strategy: &subset.point.row,
            is_point: is_point(subset),
            words: set(all, position, naming).words,
            component: Some((
                subset.component,
                listed.components[subset.component - 1].index,
            )),
            is_stable: ess(all, position),
        });
    let title = format!(
        "The symmetric equilibria of the {}",
        naming.game(&listed.game)
    );
    Ok(picture::population(
        &title,
        &listed.game.a,
        &Vec::from_iter(rests),
        naming,
    ))
}
