use nashcert_checker::certificate::{Game, Rational};
use num_traits::Signed;
use proptest::collection::{btree_map, vec};
use proptest::option;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

use super::instances::neighbors;
use super::*;
use crate::files::{
    GameFormat, Names, Rounding, is_map, read_instance, read_map, read_support, read_tables,
    round_game, table_instance, write_aiger, write_game, write_table,
};

fn seeded(cases: u32) -> ProptestConfig {
    let rng_seed = RngSeed::Fixed(1);
    ProptestConfig {
        cases,
        rng_seed,
        failure_persistence: None,
        ..Default::default()
    }
}

fn number() -> impl Strategy<Value = Number> {
    let fraction = |(p, q): (i128, u64)| Number::from(Rational::new(p.into(), q.into()));
    prop_oneof![
        any::<i64>().prop_map(Number::from),
        (any::<i128>(), 1..1000u64).prop_map(fraction)
    ]
}

fn named_game() -> impl Strategy<Value = NamedGame> {
    (1..4usize, 1..4usize).prop_flat_map(|(rows, columns)| {
        let matrix = || vec(vec(number(), columns), rows);
        let name = r#"[a1é"\\{},#]{1,4}"#;
        let strategies = [rows, columns].map(|count| option::of(vec(name, count)));
        (
            matrix(),
            matrix(),
            name,
            [option::of(name), option::of(name)],
            strategies,
        )
            .prop_map(|(a, b, title, players, strategies)| NamedGame {
                game: Game { a, b },
                names: Names {
                    title,
                    players,
                    strategies,
                },
            })
    })
}

fn samples() -> Vec<Vec<u8>> {
    let files = [
        "lines/counter4.aag",
        "lines/shift6.aig",
        "lines/tangle.csv",
        "maps/segment.map",
    ];
    let texts = [
        "Title\n;L;R\nU;1,5;−2\nD;1.200;0\n\nNote",
        ",0,1\n0,1,2\n1,3,4",
        "L R\n1 2",
        "2 1\n1/2 3e2\n-1 .5",
        r#"{"A": [[1, "1/2"]], "B": [[0.5, 2]], "strategies": [["a"], null]}"#,
        r#"NFG 1 R "t" { "a" "b" } { { "U" } 2 } "" { { "" 1, 2/3 } } 1 0"#,
    ];
    files
        .map(|name| fixture(name).bytes)
        .into_iter()
        .chain(texts.map(Vec::from))
        .collect()
}

fn read_in_every_way(bytes: Vec<u8>) {
    let sources = [source("file", &bytes), source("file.csv", bytes)];
    for (sources, zero_sum) in [
        (&sources[..1], false),
        (&sources[1..], true),
        (&sources, false),
    ] {
        if let Ok(NamedGame { game, names }) = read_game(sources, zero_sum) {
            let size @ [rows, columns] = game.size();
            assert!(columns > 0 && game.b.len() == rows);
            assert!(game.a.iter().chain(&game.b).all(|row| row.len() == columns));
            for (names, count) in names.strategies.iter().zip(size) {
                assert!(names.as_ref().is_none_or(|names| names.len() == count));
            }
        }
    }
    let [source, _] = &sources;
    let _ = (
        read_instance(source, None),
        is_map(source),
        read_map(source),
    );
    let _ = (read_tables(source), read_support(source));
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn a_written_game_reads_back(named in named_game()) {
        for format in [GameFormat::Nfg, GameFormat::Json] {
            prop_assert_eq!(&game(write_game(&named, format))?, &named);
        }
        prop_assert_eq!(game(write_game(&named, GameFormat::Lrs))?.game, named.game);
    }

    #[test]
    fn a_decimal_is_its_fraction(digits: i32, zeros in 0..20u32, places in 0..40u32) {
        let numerator = i128::from(digits) * 5i128.pow(zeros);
        let expected = Rational::new(numerator.into(), num_bigint::BigInt::from(10).pow(places));
        let text = format!("1 1\n{numerator}e-{places} {numerator}/{}", 5i128.pow(zeros));
        let read = by_digits(source("game", text))?.game;
        prop_assert_eq!([&read.a[0][0], &read.b[0][0]], [&expected.into(), &i64::from(digits).into()]);
    }

    #[test]
    fn no_fraction_within_the_bound_is_nearer(p in -999..999i64, q in 1..999i64, bound in 1..30i64) {
        let mut rounded = game(format!("1 1 {p}/{q} 0"))?.game;
        round_game(&mut rounded, Rounding::MaxDenominator(bound as u64))?;
        let (value, found) = (Rational::new(p.into(), q.into()), rounded.a[0][0].rational());
        let distance = |other: &Rational| (other - &value).abs();
        let nearest = |q: i64| (&value * Rational::from_integer(q.into())).round() / Rational::from_integer(q.into());
        prop_assert!(*found.denom() <= bound.into());
        prop_assert_eq!(Some(distance(&found)), (1..=bound).map(|q| distance(&nearest(q))).min());
    }

    #[test]
    fn a_table_is_its_circuit(mut table in btree_map(0..32u64, [0..32u64, 0..32u64], 0..40)) {
        table.extend([(0, [31, 0]), (31, [3, 0])]);
        let rows = table.iter().rev().map(|(&x, &[s, p])| (x.into(), s.into(), p.into()));
        let rows: Vec<_> = rows.collect();
        let instance = table_instance(5, &rows)?;
        for x in 0..32 {
            prop_assert_eq!(neighbors(&instance, x), table.get(&x).copied().unwrap_or([x, x]));
        }
        let circuits = [false, true].map(|binary| write_aiger(&instance, binary));
        for file in circuits.into_iter().chain([write_table(&rows).into_bytes()]) {
            prop_assert_eq!(&read_instance(&source("file", file), None)?, &instance);
        }
    }
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn arbitrary_bytes_never_panic(bytes in vec(any::<u8>(), 0..40), text in "[01ae,;.\"\n #/−\t-]{0,16}") {
        read_in_every_way(bytes);
        read_in_every_way(text.into());
    }

    #[test]
    fn damaged_files_never_panic(
        mut bytes in select(samples()),
        edits in vec((any::<Index>(), 0..4usize, "[0-9a-z,;.\"\n (){}#é\u{a0}-]{0,2}"), 1..4),
    ) {
        for (place, removed, inserted) in edits {
            let start = place.index(bytes.len() + 1);
            bytes.splice(start..bytes.len().min(start + removed), inserted.bytes());
        }
        read_in_every_way(bytes);
    }
}
