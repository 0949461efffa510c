//! SPEC.md §1, the claim `turn-table`: Lemma 4.5, and the table of its exceptional cubes.

use crate::certificate::{Claim, Table, TableRow};
use crate::construction::{AXIS_ORDERS, TURNS, TurnTables, entry, straight, theta};
use crate::{Checked, Rejection, require, same};

const COLORS: [u8; 4] = [0, 1, 2, 3];

/// A point near a turn.
struct Place {
    turn: usize,
    point: [i32; 3],
}

pub fn verify(table: &Table) -> Checked<Vec<Claim>> {
    let mut entries = table.tables.iter().flatten().flatten().flatten();
    let are_colors = entries.all(|entry| COLORS.contains(entry));
    require(are_colors, Rejection::Shape("a table has a color above 3"))?;
    let cubes = no_tetrahedron_is_fully_colored(&table.tables)?;
    rims_follow_the_straight_rule(&table.tables)?;
    rows_are_the_exceptional_cubes(table, cubes)?;
    Ok(vec![Claim::TurnTable])
}

/// SPEC.md §1, condition 1: each Kuhn tetrahedron lacks a color. Returns each cube with the
/// smallest color that each of its tetrahedra lacks.
fn no_tetrahedron_is_fully_colored(tables: &TurnTables) -> Checked<Vec<TableRow>> {
    let mut cubes = Vec::new();
    for Place {
        turn,
        point: corner,
    } in places_from([-3, -3, -1])
    {
        let mut missing = [0; 6];
        for (order, missing) in AXIS_ORDERS.into_iter().zip(&mut missing) {
            let colors = tetrahedron(corner, order).map(|vertex| theta(tables, turn, vertex));
            let absent = COLORS.into_iter().find(|color| !colors.contains(color));
            *missing = absent.ok_or(Rejection::FullyColored { turn, corner })?;
        }
        cubes.push(TableRow {
            turn,
            corner,
            missing,
        });
    }
    Ok(cubes)
}

/// SPEC.md §1, condition 2: on a table's rim, each entry is the straight rule's color, or else 0.
fn rims_follow_the_straight_rule(tables: &TurnTables) -> Checked {
    for Place { turn, point } in places_from([-2, -2, 0]) {
        let [x, y, _] = point;
        if x.abs() == 2 || y.abs() == 2 {
            let expected = straight(turn, point).unwrap_or(0);
            let agrees = entry(tables, turn, point) == Some(expected);
            require(agrees, Rejection::BrokenRim { turn, point })?;
        }
    }
    Ok(())
}

/// SPEC.md §1, condition 3: `rows` lists the cubes whose vertices have all four colors.
fn rows_are_the_exceptional_cubes(table: &Table, mut cubes: Vec<TableRow>) -> Checked {
    cubes.retain(|cube| {
        let vertices = AXIS_ORDERS
            .into_iter()
            .flat_map(|order| tetrahedron(cube.corner, order));
        let colors: Vec<_> = vertices
            .map(|vertex| theta(&table.tables, cube.turn, vertex))
            .collect();
        COLORS.iter().all(|color| colors.contains(color))
    });
    same("the table of exceptional cubes", &table.rows, &cubes)
}

/// The vertices from a cube's lowest corner to its highest, raising the axes in this order.
fn tetrahedron(corner: [i32; 3], order: [usize; 3]) -> [[i32; 3]; 4] {
    let mut vertices = [corner; 4];
    for (step, axis) in order.into_iter().enumerate() {
        vertices[step + 1] = vertices[step];
        vertices[step + 1][axis] += 1;
    }
    vertices
}

/// For each turn, the points from this one to (2, 2, 1), in increasing order.
fn places_from([lowest_x, lowest_y, lowest_z]: [i32; 3]) -> Vec<Place> {
    let mut places = Vec::new();
    for turn in 0..TURNS.len() {
        for x in lowest_x..=2 {
            for y in lowest_y..=2 {
                places.extend((lowest_z..=1).map(|z| Place {
                    turn,
                    point: [x, y, z],
                }));
            }
        }
    }
    places
}
