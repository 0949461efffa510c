use nashcert::Rational;
use serde_json::{Value, json};

use crate::shell::{Shell, rational};

const THREE_POINTS: &str = "fixtures/maps/three-points.map";

fn field(list: &Value, key: &str) -> Value {
    list.as_array()
        .unwrap()
        .iter()
        .map(|item| item[key].clone())
        .collect()
}

fn support(probabilities: &Value) -> Value {
    let played = probabilities
        .as_array()
        .unwrap()
        .iter()
        .zip(1..)
        .filter(|(p, _)| *p != "0");
    played.map(|(_, strategy)| json!(strategy)).collect()
}

#[test]
fn three_points_has_its_parameters_and_its_exported_game_the_same_equilibria() {
    let shell = Shell::new();
    let report = shell
        .run(&format!(
            "nashcert reduce {THREE_POINTS} --json --export-game g.nfg"
        ))
        .json();
    let family = |degree, height| json!({"degree": degree, "height": height});
    let families = json!({
        "degeneracy": family(5, 45),
        "determinant": family(5, 43),
        "probability": family(10, 88),
        "slack": family(10, 81),
    });
    let parameters = json!({
        "c": 4,
        "delta": "256",
        "h": 11,
        "determinant_height": 85,
        "degree_bound": 10,
        "height_bound": 187,
        "kappa": 195,
        "families": families,
    });
    assert_eq!(
        [&report["strategies"], &report["perturbation"]],
        [&json!(5), &parameters]
    );
    let listed = &report["equilibria"];
    assert_eq!(
        field(listed, "fixed_point"),
        json!([["1/4"], ["1/2"], ["3/4"]])
    );
    assert_eq!(field(listed, "index"), json!([1, -1, 1]));
    let audit = shell.run("nashcert audit g.nfg --json").json();
    assert_eq!(field(&audit["equilibria"], "index"), field(listed, "index"));
    for player in ["row", "column"] {
        let supports: Value = field(&audit["equilibria"], player)
            .as_array()
            .unwrap()
            .iter()
            .map(support)
            .collect();
        assert_eq!(supports, field(listed, "support"));
    }
    let decoded = shell.run(&format!(
        "echo 1 3 4 5 | nashcert decode {THREE_POINTS} --support - --json"
    ));
    assert_eq!(decoded.json(), listed[1]);
    shell.refuses(
        1,
        &format!("echo 2 3 4 5 | nashcert decode {THREE_POINTS} --support -"),
        "does not solve the LCP",
    );
}

#[test]
fn maps_outside_the_theorem_say_why() {
    let shell = Shell::new();
    shell.write("one.map", "input x\noutput 1\n");
    for (map, reason) in [
        (
            "fixtures/maps/tie.map",
            "Gate 1, `a` (line 3, column 5), ties at the fixed point (1/2)",
        ),
        (
            "fixtures/maps/hidden-tie.map",
            "Gate 2, `b` (line 4, column 5), ties at the fixed point (3/4)",
        ),
        (
            "fixtures/maps/segment.map",
            "not isolated: every point from (1/4) to (3/4)",
        ),
        (
            "one.map",
            "the anchor that clips output 1 at 1, ties at the fixed point (1)",
        ),
    ] {
        shell.refuses(1, &format!("nashcert reduce {map}"), reason);
    }
}

#[test]
fn the_family_claim_is_made_at_8_strategies_and_said_to_be_absent_at_12() {
    let shell = Shell::new();
    shell.run("nashcert reduce fixtures/maps/eight.map -o 8.cert | grep 'N = 8 '");
    shell.run("nashcert-check 8.cert --require polynomial-families");
    let twelve = shell
        .run("nashcert reduce fixtures/maps/twelve.map -o 12.cert")
        .stdout;
    assert!(twelve.contains("N = 12 ") && twelve.contains("polynomial-families is absent"));
    shell.refuses(
        1,
        "nashcert-check 12.cert --require polynomial-families",
        "required claim",
    );
}

#[test]
fn a_number_without_a_decimal_is_not_exported() {
    let shell = Shell::new();
    shell.write("third.map", "input x\noutput 1/3 + x/2\n");
    shell.refuses(
        2,
        "nashcert reduce third.map --export-lcp lcp",
        "2/3 has no exact decimal",
    );
    assert_eq!(shell.run("ls -A lcp").stdout, "");
}

/// The cells of the Markdown table whose corner is this word, without its header and first column.
fn table(page: &str, corner: &str) -> Vec<Vec<String>> {
    let lines = page
        .lines()
        .skip_while(|line| !line.starts_with(&format!("| {corner} |")));
    let cells = |line: &str| {
        line.trim_matches('|')
            .split('|')
            .skip(1)
            .map(|cell| cell.trim().replace('−', "-"))
            .collect()
    };
    lines
        .skip(2)
        .take_while(|line| line.starts_with('|'))
        .map(cells)
        .collect()
}

#[test]
fn the_worked_example_is_true() {
    let shell = Shell::new();
    let page =
        std::fs::read_to_string(crate::shell::project().join("docs/worked-example.md")).unwrap();
    let report = shell
        .run(&format!(
            "nashcert reduce {THREE_POINTS} --json --export-lcp . --export-game g.json"
        ))
        .json();
    let number = |text: &str| text.parse::<Rational>().unwrap();
    let matrix = |corner: &str| {
        Vec::from_iter(
            table(&page, corner)
                .iter()
                .map(|row| Vec::from_iter(row.iter().map(|cell| number(cell)))),
        )
    };
    let decimal = |text: &str| Rational::from_float(text.parse::<f64>().unwrap()).unwrap();

    let mut lcp = vec![vec![number("0"); 5]; 4];
    for entry in shell
        .read("M.mtx")
        .lines()
        .skip(2)
        .map(|line| Vec::from_iter(line.split(' ')))
    {
        lcp[entry[0].parse::<usize>().unwrap() - 1][entry[1].parse::<usize>().unwrap() - 1] =
            decimal(entry[2]);
    }
    lcp.iter_mut()
        .zip(shell.read("b.mtx").lines().skip(2))
        .for_each(|(row, b)| row[4] = decimal(b));
    assert_eq!(matrix("M"), lcp);

    let game: Value = serde_json::from_str(&shell.read("g.json")).unwrap();
    let s = matrix("S");
    for (i, j) in (0..5).flat_map(|i| (0..5).map(move |j| (i, j))) {
        let alpha = number("1") + number("1/2").pow(195 * (i as i32 + 1));
        assert_eq!(rational(&game["A"][i][j]) * alpha, &s[i][j] + number("4"));
    }

    let stated = table(&page, "Parameter")
        .into_iter()
        .map(|row| row[1].clone());
    let keys = [
        "c",
        "delta",
        "h",
        "determinant_height",
        "height_bound",
        "degree_bound",
        "kappa",
    ];
    assert_eq!(
        Vec::from_iter(stated),
        keys.map(|key| report["perturbation"][key].to_string().replace('"', ""))
    );

    let identity =
        Vec::from_iter((0..5).map(|i| Vec::from_iter((0..5).map(|j| i32::from(i == j)))));
    shell.write(
        "imitation.json",
        json!({"A": table(&page, "S"), "B": identity}).to_string(),
    );
    let audit = shell.run("nashcert audit imitation.json --json").json();
    let rows = table(&page, "Equilibrium");
    assert_eq!(rows.len(), 3);
    for (position, row) in rows.iter().enumerate() {
        let (listed, y) = (
            &report["equilibria"][position],
            &audit["equilibria"][position]["column"],
        );
        let y: Vec<_> = y.as_array().unwrap().iter().map(rational).collect();
        let tuple = |values: Vec<Rational>| {
            format!(
                "({})",
                Vec::from_iter(values.iter().map(Rational::to_string)).join(", ")
            )
        };
        let x = tuple(y[..4].iter().map(|value| value / &y[4]).collect());
        let index = format!("{:+}", listed["index"].as_i64().unwrap());
        let [point, minor] =
            [&listed["fixed_point"][0], &listed["minor"]].map(|value| rational(value).to_string());
        assert_eq!(*row, [point, x, tuple(y), minor, index]);
    }
}
