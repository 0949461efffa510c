//! The claim `turn-table`.

use super::support::*;

#[test]
fn damaged_tables_show_their_fully_colored_tetrahedron() {
    let outcome = fixtures::table().forged(|table| table.tables[0][0][1][2] = 0);
    rejected(
        outcome,
        Rejection::FullyColored {
            turn: 0,
            corner: [-1, 1, 0],
        },
    );
}

#[test]
fn each_entry_of_the_rim_alone_can_break_it() {
    let honest = fixtures::table();
    // The straight rule overrides these entries in θ, so nothing but the rim's check sees them.
    for (turn, layer, row, column, point) in [
        (0, 0, 4, 0, [-2, -2, 0]),
        (0, 1, 0, 2, [0, 2, 1]),
        (1, 1, 4, 3, [1, -2, 1]),
        (2, 0, 2, 4, [2, 0, 0]),
        (3, 1, 0, 4, [2, 2, 1]),
        // No straight rule applies here, and the entry must be 0.
        (0, 0, 4, 4, [2, -2, 0]),
    ] {
        let outcome = honest.forged(|table| table.tables[turn][layer][row][column] ^= 1);
        rejected(outcome, Rejection::BrokenRim { turn, point });
    }
}

#[test]
fn a_fifth_color_cannot_stand_in_for_a_missing_one() {
    let outcome = fixtures::table().forged(|table| table.tables[3][1][2][2] = 4);
    ill_formed(outcome, "a table has a color above 3");
}

#[test]
fn the_rows_are_recomputed() {
    let (honest, what) = (fixtures::table(), "the table of exceptional cubes");
    assert_eq!(
        (honest.check(), honest.rows.len()),
        (Ok(vec![Claim::TurnTable]), 17)
    );
    mismatch(honest.forged(|table| table.rows.clear()), what);
    mismatch(
        honest.forged(|table| table.rows.push(table.rows[16].clone())),
        what,
    );
    mismatch(honest.forged(|table| table.rows[16].missing[5] = 1), what);
}
