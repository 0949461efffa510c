//! The rule for floats. Stored certificates depend on it, so these results must never change.

use num_bigint::BigInt;

use super::*;
use crate::files::{Numeral, Payoffs};

type Floats = Vec<Vec<f64>>;

fn table(size: usize, mut payoff: impl FnMut(usize, usize) -> f64) -> Floats {
    Vec::from_iter((0..size).map(|i| Vec::from_iter((0..size).map(|j| payoff(i, j)))))
}

/// Uniform in [0, 1).
fn random(seed: u64) -> impl FnMut() -> f64 {
    let mut state = seed;
    move || {
        state = state.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (state ^ (state >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        (mixed >> 11) as f64 / (1_u64 << 53) as f64
    }
}

fn double(float: f64) -> Numeral {
    Numeral::double(float).unwrap()
}

fn single(float: f64) -> Numeral {
    Numeral::single(float as f32).unwrap()
}

fn typed(text: String) -> Numeral {
    Numeral::parse(&text).unwrap()
}

fn payoffs(a: &Floats, b: &Floats, form: fn(f64) -> Numeral) -> Payoffs {
    let [a, b] = [a, b].map(|matrix| {
        let row = |row: &Vec<f64>| Vec::from_iter(row.iter().copied().map(form));
        Vec::from_iter(matrix.iter().map(row))
    });
    Payoffs { a, b }
}

fn restored(given: Payoffs) -> (nashcert_checker::certificate::Game, String) {
    let Noted { value, notes } = given.into_game(&Default::default()).unwrap();
    (value, notes.concat())
}

/// One column of player 1's payoffs, as it is read.
fn column(payoffs: &str) -> String {
    let count = payoffs.split(' ').count();
    let others = Vec::from_iter((0..count).map(|k| (k * k).to_string())).join(" ");
    let read = game(format!("{count} 1\n{payoffs}\n{others}")).unwrap();
    shown(&read.game.a).replace(';', "")
}

#[track_caller]
fn assert_stays(payoffs: &str) {
    let exact = payoffs
        .split(' ')
        .map(|it| typed(it.into()).exact().to_string());
    assert_eq!(column(payoffs), Vec::from_iter(exact).join(" "));
}

fn read(name: &str, options: &GameReading) -> Noted<NamedGame> {
    read_game_with(&[fixture(&format!("faults/{name}"))], options).unwrap()
}

#[test]
fn a_numeral_takes_two_words() {
    assert_eq!(size_of::<Numeral>(), 16);
}

#[test]
fn cournot_in_floats_is_the_exact_game() {
    let symmetric = GameReading {
        symmetric: true,
        ..Default::default()
    };
    let exact = read("cournot4-exact.csv", &symmetric);
    assert_notes(&exact, &[]);
    for name in ["cournot4-f64.csv", "cournot4-f32.npy"] {
        let floats = read(name, &symmetric);
        assert_eq!(floats.value.game, exact.value.game);
        let note = "restored what rounding broke: multiples of 1/9 in A and in B; --exact-digits";
        assert_notes(&floats, &[note]);
    }
}

#[test]
fn files_of_floats_give_the_games_that_were_meant() {
    let matrix = |name| shown(&read(name, &as_zero_sum()).value.game.a);
    assert_eq!(matrix("thirds.xlsx"), matrix("thirds-exact.csv"));
    assert_eq!(
        matrix("penalty.csv"),
        "3/10 1/3; 3/10 -1000000000000000; 1/4 1/2"
    );
    assert!(matrix("big32.npy").contains("1073741824"));
    let game = read("one-minus.npz", &Default::default()).value.game;
    for (a, b) in game.a.iter().flatten().zip(game.b.iter().flatten()) {
        assert_eq!((a.rational() + b.rational()).to_string(), "1");
    }
    // Gambit's decimals have 15 digits.
    assert_eq!(
        column("0.166666666666667 -0.0416666666666667 0.5"),
        "1/6 -1/24 1/2"
    );
}

#[test]
fn a_trees_outcomes_are_restored_before_they_add_up() {
    let tree = r#"EFG 2 R "" { "" "" }
        p "" 1 1 "" { "a" "b" } 1 "" { 0.3333333333333333, 0 }
        t "" 2 "" { 0.30000000000000004, 1 }
        t "" 3 "" { 0.3, 2 }"#;
    let read = noted(tree);
    assert_eq!(shown(&read.value.game.a), "19/30; 19/30");
    assert_notes(&read, &["multiples of 1/30 in A;"]);
    let digits = by_digits(source("game", tree)).unwrap().game;
    assert_ne!(digits.a[0], digits.a[1]);
}

#[test]
fn exact_digits_are_taken_as_they_are() {
    let options = GameReading {
        exact_digits: true,
        ..as_zero_sum()
    };
    let penalty = read("penalty.csv", &options);
    assert_notes(&penalty, &[]);
    let first = "7500000000000001/25000000000000000 3333333333333333/10000000000000000; 3/10";
    assert!(shown(&penalty.value.game.a).starts_with(first));
    assert!(shown(&read("big32.npy", &options).value.game.a).contains("1073741800"));
}

#[test]
fn every_way_to_save_cournot_gives_one_game() {
    let doubles: [fn(f64) -> Numeral; 5] = [
        double,
        |it| typed(format!("{it:.18e}")),
        |it| typed(format!("{it:.16e}")),
        |it| typed(format!("{it:.14e}")),
        |it| typed(format!("{it:.6e}")),
    ];
    let singles: [fn(f64) -> Numeral; 4] = [
        single,
        double,
        |it| typed(format!("{it:.18e}")),
        |it| typed(format!("{}", it as f32)),
    ];
    for (size, demand) in [(7, 1), (11, 1), (12, 1), (20, 1), (50, 1), (13, 10)] {
        let steps = size - 1;
        let wide = table(size, |i, j| {
            let [own, other] = [i, j].map(|k| k as f64 * (demand as f64 / steps as f64));
            own * (demand as f64 - own - other)
        });
        let narrow = table(size, |i, j| {
            let [own, other] = [i, j].map(|k| k as f32 * (demand as f32 / steps as f32));
            (own * (demand as f32 - own - other)).into()
        });
        let forms = doubles.map(|form| (&wide, form)).into_iter();
        for (k, (a, form)) in forms.chain(singles.map(|form| (&narrow, form))).enumerate() {
            let (game, _) = restored(payoffs(a, &table(size, |i, j| a[j][i]), form));
            for (i, j) in (0..size * size).map(|cell| (cell / size, cell % size)) {
                let profit = (demand * demand * i) as i64 * (steps as i64 - (i + j) as i64);
                let profit = Rational::new(profit.into(), BigInt::from(steps * steps));
                assert_eq!(game.a[i][j].rational(), profit, "size {size}, form {k}");
                assert_eq!(game.b[j][i], game.a[i][j]);
            }
        }
    }
}

#[test]
fn integers_fractions_and_short_decimals_never_move() {
    assert_stays("0.333333 0.666667");
    assert_stays("12345.67 23456.33 34567.67 45678.33");
    assert_stays("12345678901234.56 1/3");
    assert_stays("1e20 100000000000000000001 9007199254740993.0");
    assert_stays("1/3 1000000000000001/3000000000000000");
    assert_stays("0.333333333333333333333333333333 1/3");
    assert_eq!(
        column("0.3333333333333333 1e-20 12345.67"),
        format!("1/3 1/{} 1234567/100", 1e20)
    );
}

#[test]
fn typed_digits_move_only_if_chance_does_not_explain_it() {
    assert_eq!(column("0.3333333 1"), "1/3 1");
    assert_eq!(column("333.3333 666.6667"), "1000/3 2000/3");
    assert_eq!(column("0.3333333 0.6666666666666666"), "1/3 2/3");
    assert_eq!(column("0.1428571 0.2857143 0.5000000"), "1/7 2/7 1/2");
    assert_stays("0.1234567 0.7654321");
    assert_stays("3.141593 2.718282");
    assert_stays("1.0000001 1.0000002 1.0000004 1");
    assert_stays("10.000001 10.000002 10.000003");
    assert_stays("1234.333 2234.333 3234.333 4234.333");
    let steps = (1..10).map(|k| format!("{:.3}", 1000.0 + 0.131 * f64::from(k)));
    assert_stays(&Vec::from_iter(steps).join(" "));
}

#[test]
fn tiny_payoffs_stay_apart_and_a_penalty_widens_nothing() {
    let tiny = "-4.248354255291589e-18 -3.1391327920480296e-17";
    for others in ["0", "-1", "0.5", "-0.36787944117144233"] {
        assert_stays(&format!("{tiny} {others}"));
    }
    assert_stays("0.3333333333333333 1.2345678912345e-9 -333333333.3333333");
    assert_eq!(
        column("0.30000000000000004 0.3 -333333333.3333333"),
        "3/10 3/10 -1000000000/3"
    );
    assert_eq!(column("5.551115123125783e-17 0 0.1"), "0 0 1/10");
    assert_stays("0.0009765625 0 -1e15");
}

#[test]
fn what_is_left_of_a_difference_is_0_however_it_is_printed() {
    for crumb in [
        "5.55111512312578e-17",
        "-1.38777878078145e-17",
        "5.551115123e-17",
        "1.110223e-16",
        "5.55112E-17",
    ] {
        assert_eq!(column(&format!("{crumb} 0 0.1")), "0 0 1/10", "{crumb}");
    }
    assert_eq!(column("33.33333333 1.11022E-16 12"), "100/3 0 12");
    for tiny in [
        "4.24835E-18",
        "4.24835425529159e-18",
        "1.000000e-17",
        "5.55e-17",
    ] {
        assert_stays(&format!("{tiny} 0 0.1"));
    }
}

#[test]
fn a_whole_float_is_its_value() {
    assert_eq!(
        column("1.152921504606847e18 1e23"),
        format!("{} 1{:023}", 1_u64 << 60, 0)
    );
    assert_eq!(
        column("1.000000000000000020e+30 0"),
        format!("1{:030} 0", 0)
    );
}

#[test]
fn random_floats_stay_as_they_are() {
    let forms: [fn(f64) -> Numeral; 4] = [
        double,
        single,
        |it| single(1000.0 + it),
        |it| typed(format!("{it:.7}")),
    ];
    let small = (0..60).map(|seed| (1 + seed as usize % 6, seed));
    for (size, seed) in small.chain([(30, 0), (150, 1)]) {
        let mut next = random(seed);
        let [a, b] = [(); 2].map(|()| table(size, |_, _| next()));
        for form in forms {
            let given = payoffs(&a, &b, form);
            assert_eq!(given.clone().restored(), (given, None), "seed {seed}");
        }
    }
}

#[test]
fn printed_floats_are_the_floats() {
    let mut next = random(1);
    let [a, b] = [(); 2].map(|()| table(5, |_, _| next()));
    let game = |form| restored(payoffs(&a, &b, form));
    let (printed, note) = game(|it| typed(format!("{it:.18e}")));
    assert_eq!(printed, game(double).0);
    assert!(note.starts_with("payoffs are read as the floats"), "{note}");
    assert_eq!(game(|it| double((it as f32).into())).0, game(single).0);
}

#[test]
fn ties_come_back_without_a_common_denominator() {
    let root = "1.4142135623730951 1.414213562373095 1.7320508075688772";
    assert_eq!(
        column(root),
        column("1.414213562373095 1.414213562373095 1.7320508075688772")
    );
    assert!(column("0.30000000000000004 0.3 1.7320508075688772").starts_with("3/10 3/10 "));
    assert_stays("1.4142135623730951 1.4142135623735 1.7320508075688772");
    // In float32, only the ties within columns stand out from chance.
    let mut next = random(2);
    let [mut a, b] = [(); 2].map(|()| table(100, |_, _| next()));
    a[1] = Vec::from_iter(a[0].iter().map(|&it| f64::from((it as f32).next_up())));
    let (game, note) = restored(payoffs(&a, &b, single));
    assert_eq!(game.a[0], game.a[1]);
    assert!(note.contains(" ties in A;"), "{note}");
}

#[test]
fn a_constant_sum_comes_back() {
    let mut next = random(3);
    let a = table(20, |_, _| next());
    let b = table(20, |i, j| 1.0 - a[i][j]);
    for form in [double, single, |it| typed(format!("{it:.6e}"))] {
        let (game, note) = restored(payoffs(&a, &b, form));
        assert!(note.contains("broke: the constant sum 1;"), "{note}");
        for (a, b) in game.a.iter().flatten().zip(game.b.iter().flatten()) {
            assert_eq!((a.rational() + b.rational()).to_string(), "1");
        }
    }
    let (game, _) = restored(payoffs(&a, &b, double));
    assert_eq!(game.a[3][4], double(a[3][4]).exact());
    let mut broken = b.clone();
    broken[7][7] += 1e-11;
    assert_eq!(payoffs(&a, &broken, double).restored().1, None);
}

#[test]
fn symmetry_comes_back_and_keeps_the_sum() {
    let mut next = random(4);
    let skill = Vec::from_iter((0..12).map(|_| next()));
    let a = table(12, |i, j| skill[i] / (skill[i] + skill[j]));
    let complement = table(12, |i, j| 1.0 - a[i][j]);
    let (game, note) = restored(payoffs(&a, &complement, double));
    assert!(note.contains("the constant sum 1, symmetry;"), "{note}");
    let other = table(12, |_, _| next());
    let noisy = table(12, |i, j| other[j][i] * 3.0 / 7.0 * 7.0 / 3.0);
    let (general, note) = restored(payoffs(&other, &noisy, double));
    assert!(note.contains("broke: symmetry;"), "{note}");
    for (i, j) in (0..144).map(|cell| (cell / 12, cell % 12)) {
        assert_eq!(game.a[i][j], game.b[j][i]);
        assert_eq!(
            (game.a[i][j].rational() + game.b[i][j].rational()).to_string(),
            "1"
        );
        assert_eq!(general.a[i][j], general.b[j][i]);
    }
}

proptest::proptest! {
    #![proptest_config(proptest::test_runner::Config {
        rng_seed: proptest::test_runner::RngSeed::Fixed(21),
        failure_persistence: None,
        ..Default::default()
    })]

    #[test]
    fn a_numeral_has_the_value_of_its_digits(
        x in "[-+]?[0-9]{0,12}\\.?[0-9]{0,12}(e[-+]?[0-9]{1,3})?",
        y in "-?[0-9]{1,10}(\\.[0-9]{1,20}|/[1-9][0-9]{0,3})?",
    ) {
        let value = |text: &str| crate::files::parse_rational(text);
        let read = Numeral::parse(&x);
        assert_eq!(read.clone().map(|it| it.exact().rational()), value(&x));
        assert_eq!(typed(y.clone()).exact(), value(&y).unwrap().into());
        if let Ok(read) = read {
            let difference = value(&x).unwrap() - value(&y).unwrap();
            assert_eq!(read.minus(&typed(y)).exact(), difference.into());
        }
    }

    #[test]
    fn a_decimal_approximates_as_its_nearest_double(
        mut text in "-?[1-9][0-9]{0,18}",
        exponent in -24..8,
        halfway in (1_u64 << 52)..(1 << 53),
    ) {
        text += &format!("e{exponent}");
        let near_a_tie = ["499", "5", "501"].map(|places| format!("{halfway}.{places}"));
        for text in near_a_tie.into_iter().chain([text]) {
            let numeral = Numeral::parse(&text).unwrap();
            assert_eq!(Ok(numeral.approximate()), text.parse(), "{text}");
        }
    }

    #[test]
    fn one_matrix_gives_a_game_of_its_kind(
        cells in proptest::collection::vec((-9..9_i32, 0..5_usize, -2..3_i32), 9),
        form in 0..3_usize,
    ) {
        let a = table(3, |i, j| {
            let (multiple, unit, noise) = cells[3 * i + j];
            let unit = [1.0, 0.1, 1.0 / 3.0, std::f64::consts::PI, 1e-18][unit];
            f64::from(multiple) * unit * (1.0 + f64::from(noise) * f64::EPSILON)
        });
        let form = [double, single, |it| typed(format!("{it:.8}"))][form];
        let (zero_sum, _) = restored(payoffs(&a, &table(3, |i, j| -a[i][j]), form));
        let (symmetric, _) = restored(payoffs(&a, &table(3, |i, j| a[j][i]), form));
        for (i, j) in (0..9).map(|cell| (cell / 3, cell % 3)) {
            assert_eq!(zero_sum.a[i][j].rational(), -zero_sum.b[i][j].rational());
            assert_eq!(symmetric.a[i][j], symmetric.b[j][i]);
        }
    }
}

#[test]
fn a_few_prints_of_float32_are_known_by_their_denominator() {
    assert_eq!(column("0.33333334 0.6666667 1"), "1/3 2/3 1");
    assert_eq!(
        column("0.22222222 0.11111111 3.7007435e-17 -0.44444445 -0.33333334"),
        "2/9 1/9 0 -4/9 -1/3"
    );
    assert_eq!(
        column("0.70000005 0.29999998 0.7 0.3"),
        "7/10 3/10 7/10 3/10"
    );
    assert_stays("1.0000001 2.0000002 1 2");
    assert_stays("0.3333333 0.3333334");
}
