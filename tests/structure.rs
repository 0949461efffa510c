//! The promises that the source's layout makes, and those made to users of the released library.

#![cfg(feature = "producer")]

use std::fs;
use std::panic::{RefUnwindSafe, UnwindSafe};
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
fn the_command_line_calls_only_the_public_library() {
    for (path, text) in sources("cli") {
        // A public item stands directly in the crate, so only a type may have a path after it.
        for rest in text.split("crate::").skip(1) {
            let import = rest
                .split(if rest.starts_with('{') { '}' } else { '(' })
                .next()
                .unwrap();
            let import = import.split([';', '<']).next().unwrap();
            for (module, _) in import
                .split([',', '{', ' '])
                .filter_map(|path| path.split_once("::"))
            {
                let is_public = module.starts_with(char::is_uppercase) || module == "process";
                assert!(is_public, "{path:?} uses {module}");
            }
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

/// Each name and signature of the library that came with format 1.
#[test]
fn a_program_written_against_the_released_library_compiles_and_runs() -> Result<(), Error> {
    fn is_plain<T: Clone + std::fmt::Debug + Send + Sync + UnwindSafe + RefUnwindSafe>(_: &T) {}
    fn compares<T: Eq>(_: &T) {}
    let mut options = Options::default();
    (options.threads, options.max_work, options.max_bases) = (1, u64::MAX, 100);
    (options.label, options.proof, options.timeout) = (Some(1), false, None);
    let one = [vec![Rational::from_integer(1.into())]];
    let game = Game::new(&one, &one)?;
    assert_eq!(game, Game::parse("1 1  1  1")?);
    Game::read_csv(
        &project().join("fixtures/examples/rock-paper-scissors.csv"),
        None,
    )?;
    let Solution {
        equilibrium,
        certificate,
        ..
    } = solve(&game, &options)?;
    let Equilibrium {
        row,
        column,
        payoffs,
        index,
        ..
    } = &equilibrium;
    assert_eq!(
        (row, column, &payoffs[0], *index),
        (&one[0], &one[0], &one[0][0], Some(1))
    );
    assert!(Certificate::from_bytes(&certificate.to_bytes())?.is_about_game(&game));
    let audited = audit(&game, &options)?;
    let Audit {
        nondegenerate,
        equilibria,
        components,
        maximal_nash_subsets,
        ..
    } = &audited;
    let Component {
        index,
        equilibria: members,
        ..
    } = &components[0];
    assert!(
        *nondegenerate
            && equilibria[0] == equilibrium
            && *index == 1_i64
            && *members == maximal_nash_subsets[0]
    );
    let instance = Instance::read(project().join("fixtures/lines/one-edge.csv"))?;
    let reduced = reduce(&instance, &options)?;
    let Endpoint {
        vertex,
        index,
        fixed_point,
        support_size,
        ..
    } = &reduced.equilibria[0];
    assert_eq!(
        (vertex.to_string(), *index, fixed_point.len()),
        ("1".into(), 1_i8, 6)
    );
    assert!(*support_size < reduced.strategies && reduced.strategies < reduced.kappa);
    assert!(reduced.certificate.is_about_instance(&instance));
    let verdict: Verdict = check(&audited.certificate, &options)?;
    assert!(verdict.proves(&verdict.claims[0]) && verdict.problem_sha256.len() == 64);
    let values = (
        options,
        solve(&game, &Options::default())?,
        audited,
        reduced,
    );
    is_plain(&values);
    let values = (
        game,
        instance,
        certificate,
        verdict,
        equilibrium,
        Error::Usage(String::new()),
    );
    is_plain(&values);
    compares(&values);
    Ok(())
}

#[test]
fn the_library_and_the_command_line_agree_that_a_table_may_be_widened() -> Result<(), Error> {
    let instance = Instance::read(project().join("fixtures/lines/one-edge.csv"))?;
    let wide = build(&instance.with_bits(2)?, &[], &Options::default())?;
    assert!(wide.certificate.is_about_instance(&instance));
    let other = Instance::read(project().join("fixtures/lines/two-lines.csv"))?;
    assert!(!wide.certificate.is_about_instance(&other));
    Ok(())
}
