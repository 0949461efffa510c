use nashcert_checker::certificate::{Game, Number, Rational};
use nashcert_checker::limits::NUMBER_CHARACTERS;
use num_bigint::BigInt;

use super::{audited, games, on_threads};
use crate::games::labels::Labels;
use crate::games::lemke_howson::ExactPaths;
use crate::games::perturb;
use crate::games::polytope::Polytope;
use crate::job::Error;

#[test]
fn a_one_by_one_game_follows_the_formulas() {
    let number = |text| Number::try_from(text).unwrap();
    let game = Game {
        a: vec![vec![number("1/4")]],
        b: vec![vec![number("-3")]],
    };
    // Shifted, A = 3/2 and B = 1. So δ = 2, H = 3, H₀ = 18, and 4(d + 1)H₀ = 216.
    let perturbed = perturb(&game).unwrap();
    assert_eq!(perturbed.kappa, 8);
    assert_eq!(perturbed.game.a, [[number("384/257")]]);
    assert_eq!(perturbed.game.b, [[number("65536/65537")]]);
}

#[test]
fn the_perturbed_game_is_nondegenerate_with_the_same_bases_and_paths() {
    for game in games::with_ties(60, 4) {
        let perturbed = perturb(&game).unwrap().game;
        let audit = audited(&perturbed);
        assert_eq!(audit.witness, None, "{game:?}");
        assert_eq!(audit.bases, audited(&game).bases, "{game:?}");
        let labels = Labels::of(&game).unwrap();
        for label in 0..labels.count() {
            let end = |game| {
                let context = &on_threads(1);
                let paths = ExactPaths::new(Polytope::of_game(game), labels, context);
                paths.end(label, usize::MAX, |_| {}).unwrap().unwrap()
            };
            assert_eq!(end(&perturbed), end(&game), "{game:?}");
        }
    }
}

#[test]
fn long_payoffs_and_large_games_are_refused() {
    let of_bits = |bits| games::tabulated([1, 1], |_, _| Rational::from(BigInt::from(1) << bits));
    let longest = perturb(&of_bits(36_900_usize)).unwrap().game.b[0][0]
        .to_string()
        .len();
    assert!(
        (NUMBER_CHARACTERS - 100..=NUMBER_CHARACTERS).contains(&longest),
        "{longest}"
    );
    let refusal = |game| match perturb(&game) {
        Err(Error::OverLimit(cause)) => cause,
        other => panic!("{:?}", other.map(|perturbed| perturbed.kappa)),
    };
    assert!(refusal(of_bits(36_920)).contains("a perturbed payoff"));
    assert!(refusal(games::benchmark(200, 1)).contains("a perturbed payoff"));
    assert!(refusal(games::benchmark(35, 1)).contains("the perturbed game"));
}
