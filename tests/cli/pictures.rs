//! The pictures that the commands draw.

use std::fs;
use std::path::Path;
use std::process::Command;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

struct Drawn {
    code: Option<i32>,
    errors: String,
    svg: Option<String>,
}

fn draw(arguments: &[&str]) -> Drawn {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("picture.svg");
    let mut command = Command::new(env!("CARGO_BIN_EXE_nashcert"));
    let output = command
        .current_dir(ROOT)
        .args(arguments)
        .arg("--svg")
        .arg(&path)
        .output()
        .unwrap();
    let errors = String::from_utf8_lossy(&output.stderr).into_owned();
    Drawn {
        code: output.status.code(),
        errors,
        svg: fs::read_to_string(path).ok(),
    }
}

/// Runs a command whose last argument is a file with this name and content.
fn draw_file(command: &[&str], name: &str, content: &str) -> Drawn {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(name);
    fs::write(&path, content).unwrap();
    draw(&[command, &[path.to_str().unwrap()]].concat())
}

fn audit(game: &str) -> String {
    let drawn = draw_file(&["audit"], "game.nfg", game);
    assert_eq!(drawn.code, Some(0), "{}", drawn.errors);
    drawn.svg.unwrap()
}

/// A game in which both players get `payoff(row, column)`.
fn common_interest([rows, columns]: [usize; 2], payoff: fn(usize, usize) -> u8) -> String {
    let cell = |place| format!(" {0} {0}", payoff(place % rows, place / rows));
    let cells: String = (0..rows * columns).map(cell).collect();
    format!(r#"NFG 1 R "" {{ "1" "2" }} {{ {rows} {columns} }}{cells}"#)
}

#[test]
fn the_manual_shows_what_the_commands_draw() {
    for (name, code, command) in [
        ("turns", 0, "table"),
        (
            "battle",
            0,
            "audit fixtures/examples/battle-a.csv fixtures/examples/battle-b.csv",
        ),
        (
            "turns-damaged",
            1,
            "table --tables fixtures/turn-tables-damaged.json",
        ),
        (
            "two-lines",
            0,
            "reduce fixtures/lines/two-lines.csv --no-proof",
        ),
        ("route", 0, "inspect fixtures/lines/two-lines.csv --route"),
        (
            "colors-turn",
            0,
            "inspect fixtures/lines/two-lines.csv --vertex 33,33,33,33,33,33,95,36",
        ),
        (
            "colors-sink",
            0,
            "inspect fixtures/lines/two-lines.csv --vertex 96,32,96,96,32,96,96,35",
        ),
        ("path", 0, "pivot fixtures/lines/two-lines.csv"),
        ("tangle", 0, "reduce fixtures/lines/tangle.csv --no-proof"),
        ("three-points", 0, "reduce fixtures/maps/three-points.map"),
        ("audit", 0, "audit fixtures/games/unreachable-by-paths.nfg"),
        (
            "beer-quiche",
            0,
            "equilibria fixtures/examples/beer-quiche.efg",
        ),
    ] {
        let drawn = draw(&command.split(' ').collect::<Vec<_>>());
        assert_eq!(drawn.code, Some(code), "{name}: {}", drawn.errors);
        let file = format!("docs/pictures/{name}.svg");
        let kept = fs::read_to_string(Path::new(ROOT).join(&file))
            .unwrap()
            .replace("\r\n", "\n");
        assert!(
            drawn.svg == Some(kept),
            "out of date; run `nashcert {command} --svg {file}`"
        );
    }
}

#[test]
fn names_stay_text() {
    let long = "w".repeat(5000);
    for (more_rows, more_payoffs) in [("", ""), (r#""c" "d""#, "0 0 0 0 0 0 0 0")] {
        let svg = audit(&format!(
            "NFG 1 R \"</title><script>\" {{ \"<b>&amp;\" \"]]>\u{ffff}\u{1}x\" }}\n\
             {{ {{ \"<img/>\" \"{long}\" {more_rows} }} {{ \"<!--\" \"&\" }} }}\n\
             1 1 0 0 0 0 1 1 {more_payoffs}"
        ));
        assert!(svg.contains("&lt;/title&gt;&lt;script&gt;") && svg.contains("&lt;b&gt;&amp;amp;"));
        for raw in [
            "<script",
            "<b>",
            "<img",
            "<!--",
            "]]>",
            "\u{ffff}",
            "\u{1}",
            &long[..20],
        ] {
            assert!(!svg.contains(raw), "{raw}");
        }
    }
}

#[test]
fn a_wide_instance_is_refused_before_the_work() {
    let drawn = draw(&["reduce", "fixtures/lines/counter64.aig"]);
    assert_eq!((drawn.code, drawn.svg), (Some(3), None));
    assert!(drawn.errors.contains("up to 12 bits"), "{}", drawn.errors);
}

#[test]
fn a_map_of_two_coordinates_is_refused_before_the_work() {
    // The work would refute this map, with exit 1: every point is fixed.
    let drawn = draw_file(&["reduce"], "plane.map", "input x, y\noutput x\noutput y\n");
    assert_eq!((drawn.code, drawn.svg), (Some(2), None));
    assert!(drawn.errors.contains("one coordinate"), "{}", drawn.errors);
}

#[test]
fn a_broken_rim_is_drawn() {
    let tables = fs::read_to_string(Path::new(ROOT).join("fixtures/turn-tables.json")).unwrap();
    let broken = tables.replacen("[[[0,", "[[[3,", 1);
    let drawn = draw_file(&["table", "--tables"], "tables.json", &broken);
    assert_eq!(drawn.code, Some(1));
    assert!(
        drawn
            .svg
            .unwrap()
            .contains("broken rim: (−2, 2, 0) has color 3")
    );
}

#[test]
fn every_small_shape_is_drawn_even_if_everything_ties() {
    for size in (1..=4).flat_map(|rows| (1..=4).map(move |columns| [rows, columns])) {
        let svg = audit(&common_interest(size, |_, _| 0));
        assert!(svg.contains("(+1)") && !svg.contains("NaN"), "{size:?}");
        assert_eq!(
            svg.contains("Mixed strategies of"),
            size.iter().all(|&count| count <= 3)
        );
    }
}

#[test]
fn a_thousand_equilibria_give_a_small_picture() {
    let svg = audit(&common_interest([10, 10], |row, column| {
        u8::from(row == column)
    }));
    assert!(svg.contains("1023 equilibria") && svg.contains("Not drawn: "));
    assert!(svg.len() < 250_000, "{} bytes", svg.len());
}
