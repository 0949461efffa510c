//! The files that a manifest must account for.
//!
//! The crate `glob` only matches names here. Its own walk passes over names that are not UTF-8, and
//! a gate must see every file.

use std::collections::{BTreeSet, HashSet};
use std::fs;
use std::io::{self, ErrorKind};
use std::path::{Component, Path, PathBuf};

use super::paths::identity;
use super::verdict::{Finding, GateVerdict};
use crate::job::Error;

#[derive(Clone, Debug, Default)]
pub struct Coverage {
    pub manifest: PathBuf,
    pub folder: PathBuf,
    pub sources: Vec<Pattern>,
    pub certificates: Vec<Pattern>,
}

#[derive(Clone, Debug)]
pub struct Pattern {
    text: String,
    steps: Vec<Step>,
}

#[derive(Clone, Debug)]
enum Step {
    Literal(PathBuf),
    Names(glob::Pattern),
    /// `**`
    AnyFolders,
}

/// A shell takes `[^a]` for `[!a]`, and the crate `glob` would take it for `^` or `a`.
fn as_in_a_shell(name: &str) -> String {
    let Some((before, class)) = name.split_once('[') else {
        return name.to_owned();
    };
    let (negation, members) = match class.strip_prefix(['^', '!']) {
        Some(members) => ("!", members),
        None => ("", class),
    };
    // The first member may be `]` itself.
    let end = members
        .char_indices()
        .skip(1)
        .find(|&(_, member)| member == ']');
    let (members, rest) = members.split_at(end.map_or(members.len(), |(end, _)| end));
    format!("{before}[{negation}{members}{}", as_in_a_shell(rest))
}

impl Pattern {
    pub fn parse(text: &str) -> Result<Self, String> {
        let step = |part: Component| match part.as_os_str().to_string_lossy().as_ref() {
            "**" => Ok(Step::AnyFolders),
            name if name.contains("[:") && name.contains(":]") => Err(
                "this is no pattern: classes such as [[:digit:]] are not known; list their \
                     members, as in [0-9]"
                    .to_owned(),
            ),
            name if name.contains(['*', '?', '[']) => glob::Pattern::new(&as_in_a_shell(name))
                .map(Step::Names)
                .map_err(|error| format!("this is no pattern: {}", error.msg)),
            name => Ok(Step::Literal(name.into())),
        };
        if text.is_empty() {
            return Err("this pattern is empty".to_owned());
        }
        Ok(Self {
            text: text.to_owned(),
            steps: (Path::new(text).components().map(step)).collect::<Result<_, _>>()?,
        })
    }
}

/// The files that one pattern matches, and the places where it could not look.
#[derive(Default)]
struct Search {
    files: BTreeSet<PathBuf>,
    obstacles: Vec<(PathBuf, io::Error)>,
    /// Each real folder with the number of steps left there, since links can lead in a circle.
    entered: HashSet<(PathBuf, usize)>,
}

/// As in `nashcert check`: `.gitkeep` does not count, but a certificate cannot hide.
fn is_hidden(name: &str) -> bool {
    name.starts_with('.') && !name.ends_with(".cert") && !name.ends_with(".json")
}

impl Search {
    fn follow(&mut self, path: PathBuf, steps: &[Step]) {
        match steps.split_first() {
            None if path.is_dir() => self.follow(path, &[Step::AnyFolders]),
            None => match path.symlink_metadata() {
                Ok(_) => drop(self.files.insert(path)),
                Err(error) => self.note(path, error),
            },
            Some((Step::Literal(name), rest)) => self.follow(path.join(name), rest),
            Some((Step::Names(pattern), rest)) => {
                let shows_hidden = pattern.as_str().starts_with('.');
                for (name, child) in self.children(&path) {
                    if (shows_hidden || !is_hidden(&name)) && pattern.matches(&name) {
                        self.follow(child, rest);
                    }
                }
            }
            Some((Step::AnyFolders, rest)) => self.descend(&path, rest),
        }
    }

    /// Takes the remaining steps from this folder and each below it. With none left, takes all files.
    fn descend(&mut self, folder: &Path, rest: &[Step]) {
        if !self
            .entered
            .insert((identity(&folder.join(".")), rest.len()))
        {
            return;
        }
        if !rest.is_empty() {
            self.follow(folder.to_owned(), rest);
        }
        for (name, child) in self.children(folder) {
            if is_hidden(&name) {
                continue;
            } else if child.is_dir() {
                self.descend(&child, rest);
            } else if rest.is_empty() {
                self.files.insert(child);
            }
        }
    }

    fn children(&mut self, folder: &Path) -> Vec<(String, PathBuf)> {
        let listed = fs::read_dir(Path::new(".").join(folder));
        let listed = listed.and_then(Iterator::collect::<io::Result<Vec<_>>>);
        let entries = listed.unwrap_or_else(|error| {
            self.note(folder.to_owned(), error);
            Vec::new()
        });
        let named = |entry: &fs::DirEntry| {
            let name = entry.file_name();
            (name.to_string_lossy().into_owned(), folder.join(name))
        };
        let mut children = Vec::from_iter(entries.iter().map(named));
        children.sort();
        children
    }

    /// What is not there matches nothing. What cannot be seen may hide a match.
    fn note(&mut self, path: PathBuf, error: io::Error) {
        if !matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory) {
            self.obstacles.push((path, error));
        }
    }
}

impl Coverage {
    /// A verdict for each file of these patterns that is not accounted for, and for each pattern
    /// that matches nothing.
    pub fn unaccounted<'a>(
        &self,
        patterns: &[Pattern],
        accounted: impl Iterator<Item = &'a PathBuf>,
        finding: &Finding,
    ) -> Vec<GateVerdict> {
        let mut seen: HashSet<_> = accounted.map(|path| identity(path)).collect();
        let mut verdicts = Vec::new();
        for pattern in patterns {
            let mut search = Search::default();
            search.follow(self.folder.clone(), &pattern.steps);
            if search.files.is_empty() && search.obstacles.is_empty() {
                let cause = format!("the pattern `{}` matches no file", pattern.text);
                verdicts.push(GateVerdict::failed(&self.manifest, &Error::Usage(cause)));
            }
            for (path, error) in search.obstacles {
                if seen.insert(identity(&path)) {
                    let cause = format!("the pattern `{}` cannot look here: {error}", pattern.text);
                    verdicts.push(GateVerdict::failed(&path, &Error::Usage(cause)));
                }
            }
            for path in search.files {
                if seen.insert(identity(&path)) {
                    verdicts.push(GateVerdict::new(&path, finding.clone()));
                }
            }
        }
        verdicts
    }
}
