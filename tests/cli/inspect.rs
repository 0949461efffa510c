//! `inspect`: stages, strategies, endpoints and maps. Colors and the route are in `inspect_grid`.

use std::collections::{BTreeMap, BTreeSet};

use nashcert::{Fields, Inspection, Number, Rational, ReducibleInput};
use serde_json::{Value, json};

use crate::shell::{Shell, project, rational};

const TWO_LINES: &str = "fixtures/lines/two-lines.csv";

pub fn opened(file: &str, tables: Option<&str>) -> Inspection {
    let mut input = ReducibleInput::default();
    input.source = Some(project().join(file));
    input.tables.tables = tables.map(|file| project().join(file));
    nashcert::inspect(input, &Default::default()).unwrap()
}

pub fn count(value: &Value) -> usize {
    value.as_u64().unwrap() as usize
}

fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

/// The exported decimals have powers of 2 as denominators, so a float holds them exactly.
fn decimal(text: &str) -> Rational {
    Rational::from_float(text.parse::<f64>().unwrap()).unwrap()
}

/// The first and last strategies of each stage, and of each part of three blocks, and their neighbors.
fn sample(overview: &Value) -> BTreeSet<usize> {
    let mut ends = Vec::new();
    for stage in list(&overview["stages"]) {
        ends.extend([count(&stage["first"]), count(&stage["last"])]);
    }
    let blocks = &overview["blocks"];
    for part in blocks["parts"].as_array().into_iter().flatten() {
        for block in [0, 37, count(&blocks["count"]) - 1] {
            let before = count(&overview["stages"][0]["last"]) + block * count(&blocks["gates"]);
            ends.push(before + count(&part["first"]));
        }
    }
    let near = ends.into_iter().flat_map(|end| [end - 1, end, end + 1]);
    near.filter(|k| (1..count(&overview["strategies"])).contains(k))
        .collect()
}

#[test]
fn a_strategys_row_is_that_of_the_exported_files() {
    for file in [TWO_LINES, "fixtures/maps/three-points.map"] {
        let shell = Shell::new();
        let built = shell
            .run(&format!("nashcert build {file} --export-lcp . --json"))
            .json();
        let game = opened(file, None);
        let overview = game.overview().unwrap().json();
        assert_eq!(overview["strategies"], built["strategies"]);
        let mut rows: BTreeMap<_, _> = sample(&overview)
            .into_iter()
            .map(|k| (k, Vec::new()))
            .collect();
        for line in shell.read("M.mtx").lines().skip(2) {
            let words: Vec<_> = line.split(' ').collect();
            if let Some(row) = rows.get_mut(&words[0].parse().unwrap()) {
                row.push((words[1].parse::<usize>().unwrap(), decimal(words[2])));
            }
        }
        let b = shell.read("b.mtx");
        let b: Vec<_> = b.lines().skip(2).collect();
        assert!(rows.len() >= 4);
        for (strategy, mut row) in rows {
            row.sort();
            let shown = game.strategy(strategy, None).unwrap().json();
            let entries = list(&shown["row"])
                .iter()
                .map(|entry| (count(&entry[0]), rational(&entry[1])));
            assert_eq!(Vec::from_iter(entries), row, "{file}, {strategy}");
            assert_eq!(rational(&shown["b"]), decimal(b[strategy - 1]));
        }
    }
}

#[test]
fn the_stages_cover_the_game_that_build_makes() {
    let shell = Shell::new();
    for input in [
        "fixtures/lines/counter4.aag",
        "fixtures/lines/one-edge.csv --thresholds all",
        "fixtures/lines/one-edge.csv --bits 2 --tables fixtures/turn-tables-zero.json",
        "fixtures/maps/eight.map",
        "fixtures/format-1/reduce.cert",
        "fixtures/format-1/map.json",
        "fixtures/format-2/build.cert",
        "fixtures/format-2/build-map.cert",
        "fixtures/format-2/reduce-by-theorem.cert",
    ] {
        let [shown, built] = ["inspect", "build"]
            .map(|job| shell.run(&format!("nashcert {job} {input} --json")).json());
        let mut last = 0;
        for stage in list(&shown["stages"]) {
            assert_eq!(stage["first"], last + 1, "{input}");
            last = count(&stage["last"]);
        }
        assert_eq!(
            [&shown["strategies"], &built["strategies"]],
            [last; 2],
            "{input}"
        );
    }
}

/// The roles are counted, and the rows are streamed: each must bear the other out.
#[test]
fn a_role_fits_its_row() {
    let game = opened(TWO_LINES, None);
    let overview = game.overview().unwrap().json();
    let strategies = count(&overview["strategies"]);
    let role = |strategy| game.strategy(strategy, None).unwrap().gate.role;
    let whole = |number: i64| Number::from(number);
    let mut comparisons = 0;
    for strategy in sample(&overview) {
        let found = game.strategy(strategy, None).unwrap();
        let shown = found.json();
        let numbers: Vec<i64> = found
            .gate
            .role
            .split([' ', ',', ':'])
            .flat_map(str::parse)
            .collect();
        match (shown["part"].as_str(), numbers.as_slice()) {
            // 4a − 2σ + 512, with a = 128·λ − (level − 1).
            (Some("comparisons"), &[_, axis, level, ..]) => {
                let output = strategies - 17 + 2 * axis as usize;
                assert!(found.gate.row.contains(&(output, whole(-512))), "{shown}");
                assert_eq!(found.gate.b, Some(whole(4 * (1 - level) + 512)));
                comparisons += 1;
            }
            (Some("circuit" | "weights"), &[block, ..]) => {
                assert_eq!(
                    role(found.gate.row[0].0),
                    format!("block {block}: the width w of its interval")
                );
            }
            _ => {}
        }
    }
    assert!(comparisons >= 6);
    // The step on axis 1 reads the weights of the colors 0 and 1.
    let step = game
        .strategy(count(&overview["stages"][2]["first"]), None)
        .unwrap();
    for (position, (column, _)) in step.gate.row.iter().enumerate().take(4) {
        let (block, color) = (position / 2 + 1, position % 2);
        assert_eq!(
            role(*column),
            format!("block {block}: the weight that it gives to color {color}")
        );
    }
    assert_eq!(role(1), "a sorting step: by how much wire 2 exceeds wire 1");
}

#[test]
fn an_endpoint_agrees_with_the_certified_equilibrium() {
    let shell = Shell::new();
    let mut doubles = 0;
    for file in [TWO_LINES, "fixtures/lines/tangle.csv"] {
        let reduced = shell
            .run(&format!("nashcert reduce {file} --no-proof --json"))
            .json();
        let game = opened(file, None);
        for listed in list(&reduced["equilibria"]) {
            let vertex = listed["vertex"].as_str().unwrap().parse().unwrap();
            let first = game.endpoint(&vertex).unwrap().json();
            let is_second = first["endpoint"] != listed["endpoint"];
            let shown = if is_second { &first["also"] } else { &first };
            doubles += usize::from(is_second);
            for field in ["vertex", "endpoint", "index", "min_gap", "support_size"] {
                assert_eq!(shown[field], listed[field], "{file}: {field}");
            }
            let vertices = list(&shown["vertices"]);
            for (axis, coordinate) in list(&listed["fixed_point"]).iter().enumerate() {
                let sum: usize = vertices.iter().map(|vertex| count(&vertex[axis])).sum();
                assert_eq!(
                    Rational::new(sum.into(), (128 * vertices.len()).into()),
                    rational(coordinate)
                );
            }
            let colors = BTreeSet::from_iter(list(&shown["colors"]).iter().map(count));
            assert!(colors.into_iter().eq(0..vertices.len()));
            let nearest = game.strategy(count(&shown["min_gap_strategy"]), Some(&vertex));
            let input =
                rational(&nearest.unwrap().json()["values"][usize::from(is_second)]["input"]);
            assert_eq!(input.clone().max(-input), rational(&listed["min_gap"]));
        }
    }
    assert_eq!(doubles, 2);
}

#[test]
fn values_at_an_endpoint_solve_the_lcp_on_the_exported_support() {
    let shell = Shell::new();
    shell.run(&format!(
        "nashcert build {TWO_LINES} --endpoint 2 --export-lcp ."
    ));
    let support: BTreeSet<usize> = shell
        .read("support-1.txt")
        .lines()
        .flat_map(str::parse)
        .collect();
    let game = opened(TWO_LINES, None);
    let at_source = |strategy| game.strategy(strategy, Some(&2_u8.into())).unwrap();
    let star = rational(&at_source(107_769).json()["values"][0]["probability"]);
    for strategy in [1, 2, 60_000, 60_001, 107_753, 107_754] {
        let found = at_source(strategy);
        let product = |(column, entry): &(usize, Number)| {
            entry.rational() * at_source(*column).values[0].value.rational()
        };
        let slack = found.gate.row.iter().map(product).sum::<Rational>()
            - found.gate.b.as_ref().unwrap().rational();
        let (value, zero) = (&found.values[0].value.rational(), Rational::default());
        let is_played = support.contains(&strategy);
        assert_eq!(
            (*value > zero, slack == zero),
            (is_played, is_played),
            "{strategy}"
        );
        assert_eq!(
            rational(&found.json()["values"][0]["probability"]),
            value * &star
        );
    }
    assert_eq!(at_source(107_754).values[0].value.to_string(), "295/1152");
}

#[test]
fn an_instance_of_32_bits_is_inspected_without_solving_it() {
    let shell = Shell::new();
    let inspect = |options: &str| {
        shell
            .run(&format!(
                "nashcert inspect fixtures/lines/lcg32.aig --json {options}"
            ))
            .json()
    };
    let star = count(&inspect("")["strategies"]);
    let last = inspect(&format!("--strategy {}", star - 1));
    assert_eq!(
        [&last["row"], &last["b"]],
        [&json!([[star - 2, "1"], [star - 1, "1"]]), &json!("1")]
    );
    let route = inspect("--route --states 100");
    let states = list(&route["route"][0]["states"]);
    assert_eq!((states.len(), &route["complete"]), (100, &json!(false)));
    assert!(
        states
            .iter()
            .any(|state| state["a"]["vertex"] == "1013904223")
    );
    let colored = inspect(&format!("--vertex '{}'", states[70]["center"]));
    assert_eq!(
        [&colored["rule"], &colored["turn"]],
        [&json!("turn"), &states[70]["turn"]]
    );
}

#[test]
fn a_small_map_is_shown_whole() {
    let shell = Shell::new();
    let shown = shell
        .run("nashcert inspect fixtures/maps/three-points.map --json")
        .json();
    assert_eq!(shown["S"][2], json!(["-2", "2", "-1", "0", "7/4"]));
    assert_eq!(
        shown["gates"][2]["row"],
        json!([[1, "2"], [2, "-2"], [3, "1"]])
    );
    let identity =
        Vec::from_iter((0..5).map(|i| Vec::from_iter((0..5).map(|j| i32::from(i == j)))));
    shell.write(
        "game.json",
        json!({"A": shown["S"], "B": identity}).to_string(),
    );
    let audit = shell.run("nashcert audit game.json --json").json();
    let pairs = |found: &Value, field: &str| {
        Vec::from_iter(
            list(found)
                .iter()
                .map(|one| json!([one[field], one["index"]])),
        )
    };
    assert_eq!(
        pairs(&shown["fixed_points"], "probabilities"),
        pairs(&audit["equilibria"], "column")
    );

    let tied = shell
        .run("nashcert inspect fixtures/maps/hidden-tie.map --json")
        .json();
    assert_eq!(
        [&tied["fixed_points"], &tied["outside_theorem"]["reason"]],
        [&Value::Null, &json!("tie")]
    );
    assert!(tied["S"].is_array());
}

#[test]
fn a_large_map_is_not_solved() {
    let shell = Shell::new();
    let gates: String = (1..=30)
        .map(|k| format!("g{k} = max(0, x - {k}/31)\n"))
        .collect();
    shell.write("large.map", format!("input x\n{gates}output g30\n"));
    let shown = shell.run("nashcert inspect large.map --json").json();
    assert_eq!(
        [&shown["strategies"], &shown["S"]],
        [&json!(33), &Value::Null]
    );
    let gate = shell
        .run("nashcert inspect large.map --strategy 7 --json")
        .json();
    assert_eq!(
        [&gate["row"], &gate["b"]],
        [&json!([[7, "1"], [32, "-1"]]), &json!("-7/31")]
    );
}

#[test]
fn a_wrong_question_gets_its_cause() {
    let shell = Shell::new();
    for (code, options, cause) in [
        (2, "--strategy 0", "strategies are 1 to 107769"),
        (2, "--strategy 107770", "there is no strategy 107770"),
        (2, "--vertex 1,2,3", "has 8 coordinates, not 3"),
        (
            2,
            "--vertex 0,0,129,0,0,0,0,0",
            "coordinate 3 of the vertex is 129",
        ),
        (
            2,
            "--vertex -1,0,0,0,0,0,0,0",
            "coordinate 1 is not a whole number",
        ),
        (
            2,
            "--vertex 0,0,,0,0,0,0,0,0",
            "coordinate 3 is not a whole number",
        ),
        (1, "--endpoint 0", "canonical source"),
        (1, "--strategy 1 --endpoint 4", "vertices are below 2^2"),
        (2, "--route --states 0", "at least 1"),
        (3, "--route --states 100001", "lower --states"),
        (3, "--strategy 1 --max-work 1000", "raise --max-work"),
        (2, "--route --strategy 1", "cannot be used with"),
        (2, "--route --vertex 1", "cannot be used with"),
        (2, "--strategy 1 --svg a.svg", "cannot be used with"),
        (2, "--endpoint 1 --svg a.svg", "--route"),
        (2, "--states 5", "--route"),
    ] {
        shell.refuses(
            code,
            &format!("nashcert inspect {TWO_LINES} {options}"),
            cause,
        );
    }
    for options in [
        "--route",
        "--vertex 1",
        "--endpoint 1",
        "--endpoint 1 --strategy 1",
    ] {
        let line = format!("nashcert inspect fixtures/maps/three-points.map {options}");
        shell.refuses(2, &line, "does not apply to a map");
    }
    shell.refuses(
        2,
        "nashcert inspect fixtures/format-1/solve.cert",
        "did not make this certificate",
    );
    let mut forged: Value =
        serde_json::from_str(&shell.read("fixtures/format-2/build.json")).unwrap();
    forged["body"]["build"]["game"]["kappa"] = json!(1);
    shell.write("forged.json", forged.to_string());
    shell.refuses(1, "nashcert inspect forged.json", "κ");
}
