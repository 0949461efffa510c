//! The four turn tables of Section 4.3, and the coloring θ that each one defines.

/// `tables[turn][z][2 − y][x + 2]` is a color from 0 to 3.
pub type TurnTables = [[[[u8; 5]; 5]; 2]; 4];

/// The signs (σ, τ) of each turn's incoming and outgoing direction.
pub const TURNS: [(i32, i32); 4] = [(1, 1), (1, -1), (-1, 1), (-1, -1)];

/// The orders in which a cube's six Kuhn tetrahedra raise the coordinates.
pub const AXIS_ORDERS: [[usize; 3]; 6] = [
    [0, 1, 2],
    [0, 2, 1],
    [1, 0, 2],
    [1, 2, 0],
    [2, 0, 1],
    [2, 1, 0],
];

/// The table's own entry at (x, y, z), if it has one.
pub fn entry(tables: &TurnTables, turn: usize, [x, y, z]: [i32; 3]) -> Option<u8> {
    let [layer, row, column] = [z, 2 - y, x + 2].map(|place| usize::try_from(place).ok());
    tables[turn].get(layer?)?.get(row?)?.get(column?).copied()
}

/// Equation (In-Out): the straight rule, where it applies.
pub fn straight(turn: usize, [x, y, z]: [i32; 3]) -> Option<u8> {
    let (sigma, tau) = TURNS[turn];
    let rule = |sign: i32, across: i32, across_color: u8| match (across, z) {
        (0 | 1, 0 | 1) if z == i32::from(sign < 0) => 3,
        (0, 0 | 1) => across_color,
        (1, 0 | 1) => 3 - across_color,
        _ => 0,
    };
    if sigma * x <= -2 {
        Some(rule(sigma, y, 2))
    } else {
        (tau * y >= 2).then(|| rule(tau, x, 1))
    }
}

/// Equation (Turn).
pub fn theta(tables: &TurnTables, turn: usize, point: [i32; 3]) -> u8 {
    straight(turn, point)
        .or_else(|| entry(tables, turn, point))
        .unwrap_or(0)
}
