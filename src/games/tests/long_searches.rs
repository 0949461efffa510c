//! Searches whose parts come from a work folder or from workers.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use nashcert_checker::certificate::Game;

use super::games::*;
use super::on_threads;
use crate::games::faces::{Found, MAX_RESULT_BYTES, Request, equilibria, run_errand};
use crate::job::{Errand, Error, Reply, Sharing, Workers};

type Conduct = fn(usize, Vec<u8>) -> Result<Vec<u8>, String>;

/// Each errand gets a thread, and its honest reply passes through `conduct` with its number.
#[derive(Debug)]
struct Threads {
    conduct: Conduct,
    errands: AtomicUsize,
}

impl Workers for Threads {
    fn submit(&self, errand: Vec<u8>, reply: Reply) {
        let (number, conduct) = (self.errands.fetch_add(1, Relaxed), self.conduct);
        std::thread::spawn(move || {
            let content = Errand::open(&errand).unwrap().1;
            reply(conduct(
                number,
                run_errand(content, &on_threads(1).settings).unwrap(),
            ));
        });
    }
}

fn threads(conduct: Conduct) -> Arc<Threads> {
    let errands = AtomicUsize::new(0);
    Arc::new(Threads { conduct, errands })
}

/// The certificate's bytes, and the notes.
fn searched(
    game: &Game,
    folder: Option<&Path>,
    workers: Option<Arc<Threads>>,
) -> Result<(Vec<u8>, Vec<String>), Error> {
    let mut context = on_threads(2);
    context.sharing = Sharing {
        folder: folder.map(Path::to_owned),
        workers: workers.map(|workers| workers as _),
        notes: Default::default(),
    };
    let request = Request {
        extreme: false,
        timeout: None,
        max_result_bytes: MAX_RESULT_BYTES,
    };
    let Found::All(sealed) = equilibria(game, request, &context)? else {
        panic!("a limit ended the search")
    };
    let bytes = sealed.accepted().certificate().to_bincode();
    Ok((bytes, context.sharing.notes.take()))
}

fn alone(game: &Game) -> Vec<u8> {
    searched(game, None, None).unwrap().0
}

fn files(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).unwrap();
    Vec::from_iter(entries.map(|entry| entry.unwrap().path()))
}

#[track_caller]
fn counted(notes: &[String], what: &str) -> usize {
    let note = notes.iter().find(|note| note.contains(what));
    note.map_or(0, |note| note.rsplit(' ').next().unwrap().parse().unwrap())
}

#[test]
fn workers_and_kept_parts_give_the_same_bytes() {
    for game in [
        benchmark(15, 1),
        random([10, 10], 3, 1),
        random([9, 9], 2, 5),
    ] {
        let (expected, folder) = (alone(&game), tempfile::tempdir().unwrap());
        let (folder, workers) = (Some(folder.path()), threads(|_, part| Ok(part)));
        let shared = searched(&game, folder, Some(workers.clone())).unwrap();
        assert!(shared == (expected.clone(), Vec::new()), "{:?}", shared.1);
        let parts = workers.errands.load(Relaxed);
        assert!(parts > 2 && files(folder.unwrap()).len() == parts);
        let (again, notes) = searched(&game, folder, Some(workers.clone())).unwrap();
        assert!(again == expected && workers.errands.load(Relaxed) == parts);
        assert_eq!((notes.len(), counted(&notes, "an earlier run")), (1, parts));
    }
}

#[test]
fn a_false_part_is_made_again() {
    let game = benchmark(15, 1);
    let lies: [Conduct; 5] = [
        |_, _| Ok(Vec::new()),
        // The node is said to be covered; it is passed on whole; it is said to be empty.
        |number, part| Ok(if number < 2 { vec![3] } else { part }),
        |_, _| Ok(vec![4]),
        |number, part| Ok(if number == 0 { vec![2, 0, 0, 0] } else { part }),
        |_, part| Ok(part[..part.len() - 1].to_vec()),
    ];
    let expected = alone(&game);
    for lie in lies {
        let (bytes, notes) = searched(&game, None, Some(threads(lie))).unwrap();
        assert!(bytes == expected && counted(&notes, "the checker refused") > 0);
    }
}

#[test]
fn a_worker_that_fails_ends_the_search_and_its_finished_parts_stay() {
    let (game, folder) = (benchmark(15, 1), tempfile::tempdir().unwrap());
    let dying = threads(|number, part| (number != 2).then_some(part).ok_or("killed".into()));
    let error = searched(&game, Some(folder.path()), Some(dying)).unwrap_err();
    assert_eq!(error, Error::Usage("a worker failed: killed".into()));
    let (bytes, notes) = searched(&game, Some(folder.path()), None).unwrap();
    assert!(bytes == alone(&game) && counted(&notes, "an earlier run") > 0);
}

#[test]
fn a_kept_part_that_is_damaged_or_of_another_game_is_found() {
    let (game, folder) = (benchmark(15, 1), tempfile::tempdir().unwrap());
    let folder = folder.path();
    searched(&benchmark(6, 1), Some(folder), None).unwrap();
    let foreign = files(folder).pop().unwrap();
    let (expected, notes) = searched(&game, Some(folder), None).unwrap();
    assert_eq!(counted(&notes, "another game"), 1);
    let own = Vec::from_iter(files(folder).into_iter().filter(|file| *file != foreign));
    let mut flipped = fs::read(&own[0]).unwrap();
    *flipped.last_mut().unwrap() ^= 1;
    fs::write(&own[0], flipped).unwrap();
    fs::write(&own[1], b"").unwrap();
    fs::copy(&foreign, &own[2]).unwrap();
    fs::remove_file(&own[3]).unwrap();
    let (bytes, notes) = searched(&game, Some(folder), None).unwrap();
    let counts = ["an earlier run", "damaged", "another game"].map(|what| counted(&notes, what));
    assert!(bytes == expected);
    assert_eq!(counts, [own.len() - 4, 3, 1]);
    let (_, notes) = searched(&game, Some(folder), None).unwrap();
    assert_eq!(counted(&notes, "an earlier run"), own.len());
}

#[test]
fn an_errand_of_another_version_is_refused() {
    let mut errand = Errand::Part.holding(&());
    errand[3] ^= 1;
    let error = Errand::open(&errand).unwrap_err().to_string();
    assert!(error.contains("install one version on all"), "{error}");
}
