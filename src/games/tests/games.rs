//! The games that the tests run on.

use std::collections::BTreeMap;

use nashcert_checker::certificate::{Game, Number, Rational};
use num_bigint::BigInt;
use serde::Deserialize;

pub struct SplitMix64(pub u64);

impl SplitMix64 {
    pub fn below(&mut self, bound: u64) -> i64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mut mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ mixed >> 31) % bound) as i64
    }
}

/// Fills all of A row by row, and then all of B.
pub fn tabulated<T: Into<Number>>(
    [rows, columns]: [usize; 2],
    mut payoff: impl FnMut(usize, usize) -> T,
) -> Game {
    let mut matrix = || {
        (0..rows)
            .map(|i| (0..columns).map(|j| payoff(i, j).into()).collect())
            .collect()
    };
    Game {
        a: matrix(),
        b: matrix(),
    }
}

pub fn random(size: [usize; 2], values: u64, seed: u64) -> Game {
    let mut generator = SplitMix64(seed);
    tabulated(size, |_, _| generator.below(values))
}

pub fn benchmark(n: usize, seed: u64) -> Game {
    random([n, n], 1_000_001, 1000 * seed + n as u64)
}

pub fn coordination(n: usize) -> Game {
    tabulated([n, n], |i, j| i64::from(i == j))
}

pub fn zero_sum(mut game: Game) -> Game {
    let negated = |row: &Vec<Number>| row.iter().map(|x| (-x.rational()).into()).collect();
    game.b = game.a.iter().map(negated).collect();
    game
}

/// Games of up to `largest` strategies a player with few distinct payoffs, some of them fractions.
pub fn with_ties(count: u64, largest: u64) -> impl Iterator<Item = Game> {
    (0..count).map(move |seed| {
        let mut generator = SplitMix64(seed);
        let size = [(); 2].map(|()| 1 + generator.below(largest) as usize);
        tabulated(size, |_, _| {
            let numerator = generator.below(2 + seed % 4) - 1;
            Rational::new(
                numerator.into(),
                (1 + generator.below(1 + seed % 3 / 2)).into(),
            )
        })
    })
}

/// Games that floating point gets wrong, or cannot hold.
pub fn deceptive(n: usize) -> Vec<Game> {
    let ten_to = |exponent: i64| Rational::from(BigInt::from(10)).pow(exponent as i32);
    let mut generator = SplitMix64(n as u64);
    let mut draw = |bound| generator.below(bound);
    let mut games = Vec::new();
    for exponent in [-30, -16, -13, -11, -9] {
        games.push(tabulated([n, n], |_, _| {
            ten_to(exponent) * BigInt::from(draw(100)) + BigInt::from(draw(3))
        }));
    }
    let hilbert = tabulated([n, n], |i, j| Rational::new(1.into(), (i + j + 1).into()));
    games.extend([zero_sum(hilbert.clone()), hilbert]);
    games.push(tabulated([n, n], |_, _| {
        ten_to(300 * draw(2)) * BigInt::from(draw(19) - 9)
    }));
    games.push(tabulated([n, n], |_, _| {
        ten_to(400 * draw(3) - 400) * BigInt::from(draw(9))
    }));
    games.push(tabulated([n, n], |_, _| {
        ten_to(30) + BigInt::from(draw(1000))
    }));
    games.push(tabulated([n, n], |_, _| {
        [i64::MIN, i64::MAX, 0, 1][draw(4) as usize]
    }));
    games
}

#[derive(Deserialize)]
pub struct Expected {
    #[serde(rename = "A")]
    a: Vec<Vec<Number>>,
    #[serde(rename = "B")]
    b: Vec<Vec<Number>>,
    pub nondegenerate: bool,
    pub equilibria: Vec<ExpectedEquilibrium>,
    pub components: Vec<ExpectedComponent>,
}

#[derive(Deserialize)]
pub struct ExpectedEquilibrium {
    pub row: Vec<Number>,
    pub column: Vec<Number>,
    pub index: Option<i8>,
    pub component: usize,
}

#[derive(Deserialize)]
pub struct ExpectedComponent {
    pub index: i64,
}

pub fn fixtures() -> impl Iterator<Item = (String, Game, Expected)> {
    let text = include_str!("../../../fixtures/games/expected.json");
    let files: BTreeMap<String, serde_json::Value> = serde_json::from_str(text).unwrap();
    files.into_iter().map(|(name, value)| {
        let expected: Expected = serde_json::from_str(&value.to_string()).unwrap();
        (
            name,
            Game {
                a: expected.a.clone(),
                b: expected.b.clone(),
            },
            expected,
        )
    })
}
