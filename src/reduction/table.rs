//! `table`: Lemma 4.5's exceptional cubes, or what is wrong with the turn tables.

use nashcert_checker::Settings;
use nashcert_checker::certificate::{Claim, Table, TableRow};
use nashcert_checker::construction::{AXIS_ORDERS, TURNS, TurnTables, entry, straight, theta};

use crate::job::{Error, Sealed, seal};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum TableFault {
    FullyColored {
        turn: usize,
        vertices: [[i32; 3]; 4],
        colors: [u8; 4],
    },
    BrokenRim {
        turn: usize,
        point: [i32; 3],
        color: u8,
        expected: u8,
    },
}

/// Every turn's points with x and y from `lowest` to 2, and z from `lowest + 2` to 1.
fn points(lowest: i32) -> Vec<(usize, [i32; 3])> {
    let mut points = Vec::new();
    for turn in 0..TURNS.len() {
        for x in lowest..=2 {
            for y in lowest..=2 {
                points.extend((lowest + 2..=1).map(|z| (turn, [x, y, z])));
            }
        }
    }
    points
}

/// The turn and lowest corner of each cube that can meet a table.
pub fn cubes() -> Vec<(usize, [i32; 3])> {
    points(-3)
}

pub fn table(
    tables: TurnTables,
    settings: Settings,
) -> Result<Result<Sealed<Table>, TableFault>, Error> {
    let rows = match exceptional_cubes(&tables) {
        Ok(rows) => rows,
        Err(fault) => return Ok(Err(fault)),
    };
    match broken_rim(&tables) {
        Some(fault) => Ok(Err(fault)),
        None => Ok(Ok(seal(
            Table { tables, rows },
            vec![Claim::TurnTable],
            settings,
        )?)),
    }
}

fn exceptional_cubes(tables: &TurnTables) -> Result<Vec<TableRow>, TableFault> {
    let mut rows = Vec::new();
    for (turn, corner) in cubes() {
        let (mut missing, mut in_cube) = ([0; 6], 0);
        for (tetrahedron, order) in AXIS_ORDERS.iter().enumerate() {
            let vertices = [0, 1, 2, 3].map(|steps| {
                [0, 1, 2].map(|axis| corner[axis] + i32::from(order[..steps].contains(&axis)))
            });
            let colors = vertices.map(|vertex| theta(tables, turn, vertex));
            let present = colors.iter().fold(0u8, |set, color| set | 1 << color);
            if present == 0b1111 {
                return Err(TableFault::FullyColored {
                    turn,
                    vertices,
                    colors,
                });
            }
            missing[tetrahedron] = present.trailing_ones() as u8;
            in_cube |= present;
        }
        if in_cube == 0b1111 {
            rows.push(TableRow {
                turn,
                corner,
                missing,
            });
        }
    }
    Ok(rows)
}

fn broken_rim(tables: &TurnTables) -> Option<TableFault> {
    let mut rim = points(-2)
        .into_iter()
        .filter(|(_, [x, y, _])| x.abs().max(y.abs()) == 2);
    rim.find_map(|(turn, point)| {
        let (color, expected) = (
            entry(tables, turn, point)?,
            straight(turn, point).unwrap_or(0),
        );
        (color != expected).then_some(TableFault::BrokenRim {
            turn,
            point,
            color,
            expected,
        })
    })
}
