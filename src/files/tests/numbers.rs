use nashcert_checker::limits::NUMBER_CHARACTERS;

use super::*;

fn number(written: &str) -> Result<String, Error> {
    game(format!("1 1\n{written} 0")).map(|named| shown(&named.game.a))
}

#[test]
fn every_spelling_is_exact() {
    let cases = "-0=0 007=7 +1=1 .5=1/2 -.5=-1/2 5.=5 0.1=1/10 -3/6=-1/2 3/-2=-3/2 0/7=0 1e3=1000 \
                 1e+3=1000 1.5E2=150 .5e1=5 25e-3=1/40 −2=-2 0.000e-5=0 1.000000000000000000e+00=1 \
                 0.0000000001220703125=1/8192000000 9223372036854775808=9223372036854775808";
    for (written, value) in cases.split(' ').map(|case| case.split_once('=').unwrap()) {
        assert_eq!(number(written).unwrap(), value);
    }
}

#[test]
fn other_words_are_refused() {
    for written in "nan inf - . 1e e3 1e- 1/ 1.5/2 0x10 1_000 1-2 1.5.5 --1 +-1 1,5".split(' ') {
        assert_refused(
            number(written),
            &format!("line 2, column 1: `{written}` is not a number"),
        );
    }
    assert_refused(number("1/0"), "`1/0` divides by zero");
}

#[test]
fn a_number_must_print_within_the_limit() {
    let too_long = "limit of 100000 characters in a number";
    for fits in [
        "1e99999".into(),
        "-1e99998".into(),
        "1e-99997".into(),
        "9".repeat(100_000),
    ] {
        assert_eq!(number(&fits).unwrap().len(), NUMBER_CHARACTERS);
    }
    for long in [
        "1e100000",
        "-1e99999",
        "1e-99998",
        "1e999999999",
        &"9".repeat(100_001),
    ] {
        assert_over_limit(number(long), too_long);
    }
    assert_over_limit(zero_sum("1e99999"), too_long);
}

#[test]
fn a_small_file_cannot_stand_for_a_huge_one() {
    let powers = |count: usize| game(format!("1 {count}\n{}", "1e9999 ".repeat(2 * count)));
    assert!(powers(505).is_ok());
    assert_over_limit(powers(506), "digits for a file of this size");
    let reused = |count| {
        let header = format!(r#"NFG 1 R "" {{ "" "" }} {{ 1 {count} }} {{ {{ "" 1e99999 0 }} }}"#);
        game(header + &" 1".repeat(count))
    };
    assert!(reused(99).is_ok());
    assert_over_limit(reused(100), "digits for a file of this size");
}
