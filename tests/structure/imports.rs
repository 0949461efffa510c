//! No two modules of one folder use each other, directly or through others.
//!
//! A name counts where it is defined, and not where it is passed on. A folder counts with all below
//! it. What a folder's own file defines is there for all its modules.

use std::collections::{BTreeMap, BTreeSet};

use crate::{project, sources};

type Path = Vec<String>;
/// Each module's text, without comments and tests.
type Modules = BTreeMap<Path, String>;

fn modules(folder: &str, but: &[&str]) -> Modules {
    let mut found = Modules::new();
    for (file, text) in sources(folder) {
        let own = file
            .strip_prefix(project().join("src").join(folder))
            .unwrap();
        let parts = own.with_extension("");
        let mut path = Vec::from_iter(parts.iter().map(|part| part.display().to_string()));
        path.retain(|part| part != "mod" && part != "lib");
        let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
        let lines = code.lines().filter(|line| !line.trim().starts_with("//"));
        if !path
            .iter()
            .any(|part| part == "tests" || but.contains(&part.as_str()))
        {
            found.insert(path, Vec::from_iter(lines).join("\n"));
        }
    }
    found
}

/// The paths at the start of this text, which may branch as in `a::{b, c::d}`.
fn paths(text: &mut &str) -> Vec<Path> {
    *text = text.trim_start();
    if let Some(rest) = text.strip_prefix('{') {
        *text = rest;
        let mut all = Vec::new();
        loop {
            all.extend(paths(text));
            let (skipped, rest) = text.split_at(text.find([',', '}']).unwrap() + 1);
            *text = rest;
            if skipped.ends_with('}') {
                return all;
            }
        }
    }
    let end = text.find(|c: char| !c.is_alphanumeric() && c != '_');
    let (name, rest) = text.split_at(end.unwrap_or(text.len()));
    *text = rest.strip_prefix("::").unwrap_or(rest);
    let tails = match rest.starts_with("::") {
        true => paths(text),
        false => vec![Path::new()],
    };
    let named = |tail: Path| [vec![name.to_owned()], tail].concat();
    tails.into_iter().map(named).collect()
}

fn paths_after(start: &str, text: &str) -> Vec<Path> {
    let starts = text
        .match_indices(start)
        .filter(|(at, _)| !text[..*at].ends_with("::"));
    let from = |(at, _)| paths(&mut text[at..].trim_start_matches("use "));
    starts.flat_map(from).collect()
}

/// The module that defines what this path, as written in `module`, names.
fn home(mut module: Path, path: &[String], all: &Modules) -> Path {
    for name in path {
        let child = [&module[..], std::slice::from_ref(name)].concat();
        match name.as_str() {
            "crate" => module.clear(),
            "super" => drop(module.pop()),
            "self" | "" => {}
            _ if all.contains_key(&child) => module = child,
            _ => {
                let imports = paths_after("use ", &all[&module]);
                let passes_on = |import: &&Path| import.last() == Some(name) && *import != path;
                let passed_on = imports.iter().find(passes_on);
                return passed_on.map_or(module.clone(), |import| home(module, import, all));
            }
        }
    }
    module
}

/// The modules that lie on a circle, or between two.
fn in_circles(all: &Modules) -> Vec<String> {
    let mut edges = BTreeSet::new();
    for (module, text) in all {
        for path in [paths_after("crate::", text), paths_after("super::", text)].concat() {
            let used = home(module.clone(), &path, all);
            if let Some(fork) = module.iter().zip(&used).position(|(a, b)| a != b) {
                edges.insert([module, &used].map(|path| path[..=fork].join("::")));
            }
        }
    }
    loop {
        let before = edges.clone();
        let ends = |side: usize| BTreeSet::from_iter(before.iter().map(|edge| &edge[side]));
        let (users, used) = (ends(0), ends(1));
        edges.retain(|[from, to]| used.contains(from) && users.contains(to));
        if edges == before {
            return edges.iter().map(|edge| edge.join(" uses ")).collect();
        }
    }
}

#[test]
fn no_imports_run_in_circles() {
    let crates = [
        modules(".", &["checker", "bin"]),
        modules("../python/src", &[]),
    ];
    assert_eq!(
        crates.iter().flat_map(in_circles).collect::<Vec<_>>(),
        [""; 0]
    );
}

#[test]
fn a_circle_is_found_through_a_name_that_is_passed_on() {
    let module = |(path, text): (&str, &str)| {
        (
            path.split_terminator("::").map(str::to_owned).collect(),
            text.to_owned(),
        )
    };
    let mut all = Modules::from_iter(
        [
            ("", "pub use b::{inner::B, Other};"),
            ("a", "use crate::{B, c::C};"),
            ("b", ""),
            ("b::inner", "fn f() { super::super::c::g() }"),
            ("c", ""),
        ]
        .map(module),
    );
    assert_eq!(in_circles(&all), [""; 0]);
    all.extend([module(("b", "use super::a::{self, A as Z};"))]);
    assert_eq!(in_circles(&all), ["a uses b", "b uses a"]);
}
