use nashcert_checker::limits::MAP_STRATEGIES;

use super::*;
use crate::files::limits::MAP_DEPTH;
use crate::files::{NamedMap, is_map, read_map};

fn map(content: &str) -> Result<NamedMap, Error> {
    read_map(&source("f.map", content))
}

fn output(expression: &str) -> Result<NamedMap, Error> {
    map(&format!("input x\noutput {expression}"))
}

fn forms(named: &NamedMap) -> [String; 2] {
    [shown(&named.map.gates), shown(&named.map.outputs)]
}

#[test]
fn the_included_maps_have_their_gates() {
    let three = read_map(&fixture("maps/three-points.map")).unwrap();
    assert_eq!(forms(&three), ["-3/8 1; -5/8 1 0", "1/4 0 2 -2"]);
    assert_eq!(
        three.gates,
        ["`a` (line 3, column 5)", "`b` (line 4, column 5)"]
    );
    let segment = read_map(&fixture("maps/segment.map")).unwrap();
    assert_eq!(forms(&segment), ["-1/4 1; 1/2 0 -1", "3/4 0 0 -1"]);
    assert_eq!(
        segment.gates,
        ["max at line 3, column 17", "min at line 3, column 8"]
    );
}

#[test]
fn expressions_follow_the_usual_rules() {
    assert_eq!(
        forms(&output("1 - -x/2*3 - (0.1 + 1e-1) × 2").unwrap()),
        ["", "3/5 3/2"]
    );
    let named = map("input x, y\r\na = 2*max(x, # left\n y, 1)\noutput a\noutput y").unwrap();
    assert_eq!(forms(&named), ["0 -1 1; 1 -1 0 -1", "0 2 0 2 2; 0 0 1 0 0"]);
    assert_eq!(named.inputs, ["x", "y"]);
    assert_eq!(named.gates[1], "max at line 2, column 7, argument 3");
}

#[test]
fn faulty_maps_are_refused_with_line_and_column() {
    for (expression, expected) in [
        ("x*x", "line 2, column 9: a product of two variables"),
        ("1/x", "division by a variable"),
        ("x/(1 - 1)", "division by zero"),
        ("y", "line 2, column 8: `y` is unknown"),
        ("abs(x)", "the only functions"),
        ("2x", "as in `2*x`"),
        ("1.2.3", "`1.2.3` is not a number"),
        ("max(x)", "one argument"),
        (
            "(x",
            "for the `(` at line 2, column 8, but found the end of the file",
        ),
        ("x +\n1", "found the end of the line"),
        ("x^2", "found `^`"),
        (
            "x\noutput x",
            "line 3, column 1: there are more outputs than inputs",
        ),
        ("x\nx = 1", "`x` is already defined at line 1, column 7"),
        ("x\ninput y", "a second `input` line"),
        ("x\nmax = 1", "expected a new name"),
        ("x\ny 1", "expected `=`"),
    ] {
        assert_refused(output(expression), expected);
    }
    assert_refused(map("input x, y\noutput x"), "the input `y` has no output");
    assert_refused(map("input x y"), "expected a comma");
    assert_refused(map("output 1"), "the `input` line first");
    assert_refused(map("# nothing"), "no `input` line");
}

#[test]
fn maps_keep_their_limits() {
    let nested = |depth| output(&format!("{}x{}", "(".repeat(depth), ")".repeat(depth)));
    assert!(nested(MAP_DEPTH).is_ok());
    assert_over_limit(nested(MAP_DEPTH + 1), "nested parentheses");
    let gates = |count| output(&format!("max(0{})", ", x".repeat(count)));
    assert_eq!(gates(17).unwrap().map.strategies(), MAP_STRATEGIES);
    assert_over_limit(gates(18), "21 is over the limit of 20");
    assert_over_limit(
        map("input a, b, c, d, e, f, g, h, i, j"),
        "21 is over the limit of 20",
    );
    assert!(output("1e99*x").is_ok());
    for long in ["1e100", "1e50*1e50", "-1e99", "max(1e99, 0)", "9e99 + 9e99"] {
        assert_over_limit(output(long), "characters in a coefficient: 101");
    }
}

#[test]
fn a_map_is_known_by_name_or_content() {
    assert!(is_map(&source("f.MAP", "")));
    assert!(is_map(&source("-", fixture("maps/tie.map").bytes)));
    assert!(!is_map(&source("-", "input data\n0,1,0")));
    assert!(!is_map(&source("-", "aag 0 0 0 0 0\nc\ninput x\noutput y")));
}
