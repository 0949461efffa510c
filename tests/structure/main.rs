//! The promises that the source's layout makes, and those made to users of the released library.

#![cfg(feature = "producer")]

mod imports;

use std::fs;
use std::path::{Path, PathBuf};

use nashcert::*;

fn project() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// The path and the text of each file below a folder of `src`, but for tests.
fn sources(folder: &str) -> Vec<(PathBuf, String)> {
    let mut waiting = vec![project().join("src").join(folder)];
    let mut found = Vec::new();
    while let Some(path) = waiting.pop() {
        if path.is_dir() && !path.ends_with("tests") {
            waiting.extend(
                fs::read_dir(path)
                    .unwrap()
                    .map(|entry| entry.unwrap().path()),
            );
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            let text = fs::read_to_string(&path).unwrap();
            found.push((path, text));
        }
    }
    assert!(!found.is_empty(), "{folder}");
    found
}

#[track_caller]
fn never_names(folder: &str, modules: &[&str]) {
    for (path, text) in sources(folder) {
        for module in modules {
            let path_into = format!("{module}::");
            let names = |(at, _): (usize, &str)| {
                let before = text[..at].trim_end();
                before.ends_with("crate::")
                    || before.ends_with("check::")
                    || before.ends_with(['{', ','])
            };
            assert!(
                !text.match_indices(&path_into).any(names),
                "{path:?} uses {module}"
            );
        }
    }
}

#[test]
fn reduced_and_explicit_games_are_checked_by_code_that_does_not_meet() {
    never_names("checker/reduced", &["explicit"]);
    never_names("checker/explicit", &["reduced"]);
    never_names("checker/exact", &["explicit", "reduced"]);
}

#[test]
fn the_reduction_opens_no_file() {
    for (path, text) in sources("reduction") {
        let opens = ["fs::", "write_whole", "Source::"]
            .iter()
            .any(|word| text.contains(word));
        assert!(!opens, "{path:?}");
    }
}

/// The section, the number and the text of each numbered item that ends with a function's name.
fn conditions(spec: &str) -> Vec<(String, String, Vec<String>)> {
    let mut found = Vec::new();
    for section in spec.split("\n## ").skip(1) {
        let number = section.split('.').next().unwrap();
        let joined = section.replace("\n    ", " ").replace("\n   ", " ");
        for (item, text) in joined.lines().filter_map(|line| line.split_once(". ")) {
            let names = text
                .strip_suffix("`).")
                .and_then(|text| text.rsplit_once("(`"));
            if let (Ok(_), Some((_, names))) = (item.parse::<usize>(), names) {
                let unqualified = |name: &str| name.rsplit("::").next().unwrap().to_owned();
                let names = names.split("`, `").map(unqualified).collect();
                found.push((number.to_owned(), item.to_owned(), names));
            }
        }
    }
    found
}

#[test]
fn each_condition_of_the_specification_and_its_function_name_each_other() {
    let conditions = conditions(&fs::read_to_string(project().join("SPEC.md")).unwrap());
    assert!(
        conditions.len() > 50,
        "only {} conditions were found",
        conditions.len()
    );
    let code: String = sources("checker")
        .into_iter()
        .map(|(_, text)| text)
        .collect();
    // A comment may go on after the name, or end its sentence there.
    let code = (0..10).fold(code, |code, digit| {
        code.replace(&format!("{digit}. "), &format!("{digit}: "))
    });
    for (section, number, names) in &conditions {
        let mut after_comments = code
            .split(&format!("SPEC.md §{section}, condition {number}:"))
            .skip(1)
            .map(|rest| rest.split_once("fn ").unwrap().1)
            .collect::<Vec<_>>();
        after_comments
            .iter_mut()
            .for_each(|rest| *rest = rest.split(['(', '<']).next().unwrap());
        for name in names {
            assert!(
                after_comments.contains(&name.as_str()),
                "§{section}, condition {number}: {name}"
            );
        }
    }
    for rest in code.split("SPEC.md §").skip(1) {
        let name = rest.split([':', '\n']).next().unwrap();
        if let Some((section, number)) = name.split_once(", condition ") {
            let is_listed = conditions
                .iter()
                .any(|listed| listed.0 == section && listed.1 == number);
            assert!(is_listed, "SPEC.md has no §{name}");
        }
    }
}

/// The names that the manual and the crate's front page show.
#[test]
fn the_library_has_a_function_for_each_command() -> Result<(), Error> {
    let options = &Options::default();
    let game = &Game::parse(r#"{"A": [[3, 0], [0, 2]], "B": [[2, 0], [0, 3]]}"#)?;
    let audited = audit(game, options)?;
    let mixed = &audited.equilibria[2];
    assert_eq!(
        (mixed.row[0].to_string(), mixed.index),
        ("3/5".into(), Some(-1))
    );
    assert_eq!(solve(game, options)?.index, Some(1));
    assert_eq!(equilibria(game, options)?.subsets.len(), 3);
    assert!(
        try_equilibria(game, options)?
            .as_shape::<Equilibria>()
            .is_some()
    );
    assert_eq!(pure_equilibria(game, options)?.equilibria.len(), 2);
    assert!(verify(game, "3/5, 2/5", "2/5, 3/5", options)?.equilibrium);
    assert_eq!(line(game, options)?.endpoints.len(), 3);
    assert_eq!(perturb(game, options)?.game.size(), [2, 2]);
    assert_eq!(table(options)?.rows.len(), 17);
    let map = || Reducible::Map(Map::parse("input x\noutput 1/4 + x/2").unwrap());
    assert_eq!(reduce(map(), options)?.equilibria.len(), 1);
    assert_eq!(build(map(), options)?.strategies, 3);
    assert_eq!(inspect(map(), options)?.overview()?.strategies, 3);
    assert_eq!(decode(map(), &[1, 2, 3], options)?.equilibrium.index, 1);
    let certificate = audited.certificate().unwrap();
    assert!(certificate.is_about_game(game) && check(&certificate, options)?.proves("complete"));
    assert!(
        show(&certificate).certificate().is_none(),
        "`show` checks nothing"
    );
    Ok(())
}

#[test]
fn a_result_of_another_shape_is_the_error_that_the_command_line_gives() -> Result<(), Error> {
    let tie = Reducible::read(project().join("fixtures/maps/tie.map"), None)?;
    let refuted = reduce(tie, &Options::default()).unwrap_err();
    assert!(matches!(&refuted, Error::Refuted(cause) if cause.contains("ties at the fixed point")));
    let mut hurried = EquilibriaRequest {
        game: Game::read(project().join("fixtures/examples/coordination.nfg"))?.into(),
        timeout: Some(Seconds(Default::default())),
        ..Default::default()
    };
    let cut = hurried.perform(&Options::default())?;
    assert_eq!(
        cut.as_shape::<SomeEquilibria>().unwrap().equilibria.len(),
        2
    );
    assert_eq!(cut.into_shape::<Equilibria>().unwrap_err().exit_code(), 3);
    Ok(())
}

#[test]
fn the_library_and_the_command_line_agree_that_a_table_may_be_widened() -> Result<(), Error> {
    let instance = Instance::read(project().join("fixtures/lines/one-edge.csv"))?;
    let wide = build(
        Reducible::Instance(instance.with_bits(2)?),
        &Options::default(),
    )?;
    let wide = wide.certificate().unwrap();
    assert!(wide.is_about_instance(&instance));
    let other = Instance::read(project().join("fixtures/lines/two-lines.csv"))?;
    assert!(!wide.is_about_instance(&other));
    Ok(())
}
