//! Payoffs of one player that differ only by rounding. Each pair is judged by its own size.

use std::cmp::Reverse;

use super::player::{Firmness, Player, digits};

/// The distances at which pairs are counted, in units of the error. The far ones show how many
/// near ones chance gives.
const WIDTHS: [f64; 3] = [1.0, 16.0, 4096.0];

#[derive(Clone, Copy)]
struct Entry {
    float: f64,
    is_rounded: bool,
    row: u32,
    column: u16,
}

/// Returns how many ties were restored: in the whole matrix, or else among the replies to each of
/// the other player's strategies, where chance gives fewer.
pub fn restore(player: &mut Player, side: usize) -> usize {
    let (rows, columns) = (player.rows.len(), player.rows[0].len());
    let entry = |row: usize, column: usize| Entry {
        float: player.rows[row][column].float,
        is_rounded: player.rows[row][column].is_rounded(),
        row: row as u32,
        column: column as u16,
    };
    let replies = [rows, columns][side];
    let mut entries = Vec::with_capacity(rows * columns);
    for length in [rows * columns, replies] {
        entries.clear();
        entries.extend(
            (0..rows * columns).map(|k| match side == 0 && length == replies {
                true => entry(k % rows, k / rows),
                false => entry(k / columns, k % columns),
            }),
        );
        let mut pairs = [0; 3];
        for group in entries.chunks_mut(length) {
            group.sort_unstable_by(|a, b| {
                let by_size = a.float.total_cmp(&b.float);
                by_size.then(a.is_rounded.cmp(&b.is_rounded))
            });
            count_pairs(group, player.error, &mut pairs);
        }
        if pairs[0] == 0 {
            break;
        }
        if is_no_chance(pairs) {
            let error = player.error;
            let runs = entries
                .chunks(length)
                .flat_map(|group| group.chunk_by(move |a, b| is_near(a, b, error)));
            return runs.filter(|run| merge(player, run)).count();
        }
    }
    0
}

fn is_near(low: &Entry, high: &Entry, share: f64) -> bool {
    high.float - low.float <= share * low.float.abs().max(high.float.abs())
}

/// Adds the pairs of distinct payoffs within each width, of which at least one is rounded.
fn count_pairs(sorted: &[Entry], error: f64, pairs: &mut [u64; 3]) {
    let is_same = |a: &Entry, b: &Entry| (a.float, a.is_rounded) == (b.float, b.is_rounded);
    let distinct = || sorted.chunk_by(is_same).map(|same| &same[0]);
    for (width, pairs) in WIDTHS.into_iter().zip(pairs) {
        let (mut oldest, mut held, mut rounded) = (distinct().peekable(), 0, 0);
        for entry in distinct() {
            while held > 0
                && let Some(far) = oldest.next_if(|old| !is_near(old, entry, width * error))
            {
                held -= 1;
                rounded -= u64::from(far.is_rounded);
            }
            *pairs += if entry.is_rounded { held } else { rounded };
            held += 1;
            rounded += u64::from(entry.is_rounded);
        }
    }
}

/// For each near pair, chance gives 15 more within the second width and 4,095 within the third.
fn is_no_chance([near, close, far]: [u64; 3]) -> bool {
    close - near < 4 * near && far - near < near.saturating_pow(4).min(256 * near)
}

/// Gives a run the value of its exact payoff, or else its shortest. Returns whether one moved.
fn merge(player: &mut Player, run: &[Entry]) -> bool {
    let [first, .., last] = run else { return false };
    let cells = || {
        let place = |entry: &Entry| (entry.row as usize, usize::from(entry.column));
        run.iter().map(place)
    };
    let held = || cells().map(|(row, column)| &player.rows[row][column]);
    let firmest = held().min_by_key(|cell| {
        let size = cell.float.abs().to_bits();
        (Reverse(cell.firmness), digits(&cell.value), size)
    });
    let Some(kept) = firmest.cloned() else {
        return false;
    };
    if !is_near(first, last, 2.0 * player.error)
        || held().any(|cell| !cell.is_rounded() && cell.value != kept.value)
    {
        return false;
    }
    let mut has_moved = false;
    for (row, column) in cells() {
        let cell = &mut player.rows[row][column];
        if cell.is_rounded() {
            has_moved |= cell.set(kept.value.clone(), kept.float);
            cell.firmness = kept.firmness.min(Firmness::Restored);
        }
    }
    has_moved
}
