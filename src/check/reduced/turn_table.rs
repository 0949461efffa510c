//! The claim `turn-table`: Lemma 4.5, and the table of its exceptional cubes.

use crate::check::{Checked, Rejection, require, same};
use crate::spec::*;

pub fn verify(table: &Table) -> Checked<Vec<Claim>> {
    let mut colors = table.tables.iter().flatten().flatten().flatten();
    require(
        colors.all(|&color| color <= 3),
        Rejection::Shape("a table has a color above 3"),
    )?;
    let mut rows = Vec::new();
    for (turn, corner) in points([-3, -3, -1]) {
        rows.extend(exceptional_cube(&table.tables, turn, corner)?);
    }
    for (turn, point) in points([-2, -2, 0]).filter(|(_, [x, y, _])| x.abs() == 2 || y.abs() == 2) {
        let expected = straight(turn, point).unwrap_or(0);
        let agrees = entry(&table.tables, turn, point) == Some(expected);
        require(agrees, Rejection::BrokenRim { turn, point })?;
    }
    same("the table of exceptional cubes", &table.rows, &rows)?;
    Ok(vec![Claim::TurnTable])
}

/// For each turn, the points from `lowest` to (2, 2, 1).
fn points([x, y, z]: [i32; 3]) -> impl Iterator<Item = (usize, [i32; 3])> {
    let line = move |x| (y..=2).flat_map(move |y| (z..=1).map(move |z| [x, y, z]));
    (0..TURNS.len()).flat_map(move |turn| (x..=2).flat_map(line).map(move |point| (turn, point)))
}

/// The cube's row, if all four colors occur in it. No tetrahedron may have them all.
fn exceptional_cube(
    tables: &TurnTables,
    turn: usize,
    corner: [i32; 3],
) -> Checked<Option<TableRow>> {
    let mut in_cube = [false; 4];
    let mut missing = [0; 6];
    for (order, missing) in AXIS_ORDERS.iter().zip(&mut missing) {
        let mut point = corner;
        let mut colors = vec![theta(tables, turn, point)];
        for &axis in order {
            point[axis] += 1;
            colors.push(theta(tables, turn, point));
        }
        let absent = (0..4).find(|color| !colors.contains(color));
        *missing = absent.ok_or(Rejection::FullyColored { turn, corner })?;
        colors
            .iter()
            .for_each(|&color| in_cube[usize::from(color)] = true);
    }
    Ok((in_cube == [true; 4]).then_some(TableRow {
        turn,
        corner,
        missing,
    }))
}
