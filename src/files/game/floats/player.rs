//! Which of a player's payoffs are rounded, and how large their error may be.

use std::collections::BTreeSet;

use nashcert_checker::certificate::{Number, Rational};

use super::mapped;
use crate::files::game::Matrix;
use crate::files::numeral::{Decimal, Numeral};

/// The error of a computed double, as a share of the numbers that it was computed from.
const DOUBLE_ERROR: f64 = 1.0 / (1_u64 << 44) as f64;
const SINGLE_ERROR: f64 = 1.0 / (1 << 20) as f64;
/// A long decimal has at least so many significant digits, and so many after the point.
const LONG_DIGITS: u32 = 7;
const LONG_PLACES: i16 = 3;
/// One digit less will do after so many places: Excel writes 2^−54 as `5.55112E-17`.
const TINY_PLACES: i16 = 16;
/// From so many digits on, a decimal is the print of a double.
const DOUBLE_DIGITS: u32 = 15;
/// A payoff whose binary exponent exceeds the others' by more than this is a penalty.
const PENALTY_GAP: usize = 12;
/// Digits count as prints of float32 if typed decimals have at most this chance to look so: by
/// themselves, if they then have a common denominator, and if that is no decimal's.
const CHANCE_ALONE: f64 = 0.01;
const CHANCE_WITH_DECIMALS: f64 = 0.1;
const CHANCE_WITH_FRACTIONS: f64 = 0.5;

/// Where two payoffs must agree, the less firm one moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Firmness {
    Rounded,
    Restored,
    Exact,
}

#[derive(Clone, Debug)]
pub struct Cell {
    pub value: Numeral,
    pub float: f64,
    pub firmness: Firmness,
    /// The digits after the point, if the payoff may have been rounded to them.
    places: Option<u8>,
}

impl Cell {
    fn of(mut value: Numeral, is_reread: &mut bool) -> Self {
        let float = value.approximate();
        let is_double = value
            .decimal()
            .is_some_and(|decimal| match decimal.exponent {
                1.. => decimal.length() > DOUBLE_DIGITS,
                _ => decimal.length() >= DOUBLE_DIGITS && is_long(decimal),
            });
        let is_whole = float.fract() == 0.0;
        let reread = match value {
            Numeral::Single(_) if is_whole => whole(float),
            _ if is_double => match Numeral::double(float) {
                Ok(short) if is_whole && digits(&short) > DOUBLE_DIGITS => whole(float),
                short => short.ok(),
            },
            _ => None,
        };
        if let Some(reread) = reread {
            *is_reread |= reread != value;
            value = reread;
        }
        let long = value.decimal().filter(|&decimal| is_long(decimal));
        Self {
            value,
            float,
            firmness: long.map_or(Firmness::Exact, |_| Firmness::Rounded),
            places: long.and_then(|decimal| u8::try_from(-decimal.exponent).ok()),
        }
    }

    pub fn is_rounded(&self) -> bool {
        self.firmness == Firmness::Rounded
    }

    /// Half a unit of the last digit, up to the 22nd after the point: 10^22 is still a double.
    pub fn half_unit(&self) -> f64 {
        const HALF_UNITS: [f64; 23] = {
            let (mut units, mut places) = ([0.0; _], 0);
            while places < units.len() {
                units[places] = 0.5 / 10_u128.pow(places as u32) as f64;
                places += 1;
            }
            units
        };
        let unit = self.places.and_then(|it| HALF_UNITS.get(usize::from(it)));
        unit.copied().unwrap_or(0.0)
    }

    /// Whether it has at most 8 significant bits, as far as its first 14 digits show.
    pub fn has_eight_bits(&self) -> bool {
        let nearest = f64::from_bits((self.float.to_bits() + (1 << 44)) >> 45 << 45);
        let typed = self.places.and(self.value.decimal());
        let error = typed.map_or(0.0, |it| 5.0 / 10_u64.pow(it.length().min(14)) as f64);
        (self.float - nearest).abs() <= error * self.float.abs()
    }

    /// Returns whether the payoff has moved.
    pub fn set(&mut self, value: Numeral, float: f64) -> bool {
        let has_moved = self.value != value;
        (self.value, self.float) = (value, float);
        has_moved
    }

    fn is_fractional_decimal(&self) -> bool {
        let decimal = self.value.decimal();
        decimal.is_some_and(|decimal| decimal.trimmed().exponent < 0)
    }

    fn equals_single(&self) -> bool {
        f64::from(self.float as f32) == self.float
    }

    fn is_printed_single(&self) -> bool {
        self.is_fractional_decimal()
            && Numeral::shortest(self.float as f32).is_ok_and(|short| short == self.value)
    }
}

fn is_long(decimal: Decimal) -> bool {
    has_many_digits(decimal) && decimal.exponent <= -LONG_PLACES && decimal.trimmed().exponent < 0
}

#[inline]
fn has_many_digits(decimal: Decimal) -> bool {
    decimal.length() + u32::from(decimal.exponent <= -TINY_PLACES) >= LONG_DIGITS
}

/// The significant digits of a decimal, without trailing zeros.
pub fn digits(numeral: &Numeral) -> u32 {
    let decimal = numeral.decimal();
    decimal.map_or(0, |decimal| decimal.trimmed().length())
}

fn whole(float: f64) -> Option<Numeral> {
    Rational::from_float(float).map(|value| Number::from(value).into())
}

/// Whether the rule can apply to a game that has this payoff.
#[inline]
pub fn may_move(numeral: &Numeral) -> bool {
    matches!(numeral, Numeral::Single(_)) || numeral.decimal().is_some_and(has_many_digits)
}

#[derive(Clone)]
pub struct Player {
    pub rows: Vec<Vec<Cell>>,
    /// A float's error, as a share of the numbers that it was computed from.
    pub error: f64,
    /// The size of those numbers, as far as the payoffs show it.
    pub scale: f64,
    /// Whether reading digits as a float has changed their value.
    pub is_reread: bool,
}

impl Player {
    pub fn of(matrix: Matrix) -> Self {
        let mut is_reread = false;
        let mut player = Self {
            rows: mapped(matrix, |payoff| Cell::of(payoff, &mut is_reread)),
            error: DOUBLE_ERROR,
            scale: 0.0,
            is_reread,
        };
        let is_single = |cell: &Cell| matches!(cell.value, Numeral::Single(_));
        if player.cells().any(is_single) {
            player.read_singles(is_single);
        } else if player.has_widened_singles() {
            player.read_singles(|cell| cell.is_fractional_decimal() && cell.equals_single());
        } else if player.has_printed_singles(CHANCE_ALONE) {
            player.read_singles(Cell::is_printed_single);
        }
        player.scale = player.scale();
        player
    }

    /// These payoffs as prints of float32, if they may be such.
    pub fn as_singles(&self) -> Option<Self> {
        (self.error == DOUBLE_ERROR && self.has_printed_singles(CHANCE_WITH_FRACTIONS)).then(|| {
            let mut player = self.clone();
            player.read_singles(Cell::is_printed_single);
            player.scale = player.scale();
            player
        })
    }

    /// People break ties on purpose near short decimals, so there the digits must show more.
    pub fn shows_singles_of(&self, denominator: u32) -> bool {
        let is_decimal = 10_u64.pow(17).is_multiple_of(denominator.into());
        !is_decimal || self.has_printed_singles(CHANCE_WITH_DECIMALS)
    }

    pub fn cells(&self) -> impl Iterator<Item = &Cell> + Clone {
        self.rows.iter().flatten()
    }

    pub fn rounded(&self) -> impl Iterator<Item = &Cell> + Clone {
        self.cells().filter(|cell| cell.is_rounded())
    }

    /// How far computing in floats may have moved this payoff.
    pub fn noise(&self, cell: &Cell) -> f64 {
        self.error * cell.float.abs().max(self.scale)
    }

    /// `tolist` and `savetxt` turn float32 into doubles. Halves and quarters are no sign of that.
    fn has_widened_singles(&self) -> bool {
        let has_22_bits = |cell: &Cell| (cell.float as f32).to_bits().trailing_zeros() < 3;
        self.rounded().all(Cell::equals_single) && self.rounded().any(has_22_bits)
    }

    /// pandas prints float32 by its shortest decimals. Many typed decimals are such by chance.
    fn has_printed_singles(&self, most_chance: f64) -> bool {
        if !self.rounded().all(Cell::is_printed_single) {
            return false;
        }
        let (mut seen, mut chance) = (BTreeSet::new(), 1.0);
        self.rounded().any(|cell| {
            let size = (cell.float as f32).abs();
            let typed = cell.value.decimal().map(Decimal::trimmed);
            let step = f64::from(size.next_up() - size) / cell.float.abs();
            // So many decimals of this length lie between two such floats.
            let between = typed.map_or(0.0, |typed| step * typed.digits.abs() as f64);
            if between > 1.0 && seen.insert(size.to_bits()) {
                chance /= between;
            }
            chance <= most_chance
        })
    }

    /// A float32 is its shortest decimal. Noise can make that short, so if one is long, all are
    /// rounded.
    fn read_singles(&mut self, is_single: impl Fn(&Cell) -> bool) {
        let shortest = |cell: &Cell| Numeral::shortest(cell.float as f32).ok();
        let is_any_long = self.cells().any(|cell| {
            let decimal = || shortest(cell)?.decimal();
            is_single(cell) && decimal().is_some_and(is_long)
        });
        for cell in self.rows.iter_mut().flatten() {
            let Some(value) = is_single(cell).then(|| shortest(cell)).flatten() else {
                continue;
            };
            self.is_reread |= cell.value.decimal().is_some() && cell.value != value;
            let (float, firmness) = match is_any_long {
                true => ((cell.float as f32).into(), Firmness::Rounded),
                false => (value.approximate(), Firmness::Exact),
            };
            *cell = Cell {
                value,
                float,
                firmness,
                places: None,
            };
        }
        if is_any_long {
            self.error = SINGLE_ERROR;
        }
    }

    /// Climbs from the least rounded payoff that is no mere noise, and stops below any penalty.
    fn scale(&self) -> f64 {
        let exponent = |size: f64| (size.to_bits() >> 52) as usize;
        let sizes = || self.rounded().map(|cell| cell.float.abs());
        let floor = (self.error * sizes().fold(0.0, f64::max)).min(1.0 / 256.0);
        let Some(mut scale) = sizes().filter(|&size| size > floor).reduce(f64::min) else {
            return 0.0;
        };
        let mut largest = [0.0_f64; 2048];
        for cell in self.cells().filter(|cell| cell.is_fractional_decimal()) {
            let size = cell.float.abs();
            largest[exponent(size)] = size.max(largest[exponent(size)]);
        }
        for size in largest {
            if size > scale && exponent(size) <= exponent(scale) + PENALTY_GAP {
                scale = size;
            }
        }
        scale
    }
}
