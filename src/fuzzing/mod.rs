//! One function for each fuzz target in `fuzz/`. Each takes any bytes, panics only on a fault of
//! ours, and returns whether the reader accepted them.

pub(crate) mod archives;

use clap::ValueEnum;
use nashcert_checker::certificate::MAGIC;
use nashcert_checker::construction::{Aig, Function, Instance, Oracle, TRUE};
use nashcert_checker::{Settings, decode, verify};
use num_bigint::BigUint;

use crate::files::interchange::{read_lrat, write_lrat};
use crate::files::{
    GameFormat, GameReading, NamedGame, Names, Source, is_map, read_game, read_game_with,
    read_instance, read_map_within, read_support, read_tables, write_aiger, write_game,
    write_table,
};
use crate::jobs::{Answer, Fields};
use crate::problems::Certificate;
use crate::render::{Style, TableFormat};
use crate::review::{manifest_commands, show};

fn small_check() -> Settings {
    Settings {
        threads: 1,
        max_work: 20_000_000,
        ..Settings::default()
    }
}
/// Instances up to this width are also written as tables.
const TABLE_BITS: usize = 4;
/// In an input of `game_csv` or `lcp`, what stands between the two files: a form feed.
const NEXT_FILE: u8 = 0x0c;
/// The variables and the clauses of the formula that an input of `lrat` is about.
const FORMULA: (usize, usize) = (200, 100);

fn source(name: &str, bytes: impl AsRef<[u8]>) -> Source {
    Source {
        name: name.into(),
        bytes: bytes.as_ref().to_vec(),
    }
}

pub fn certificate_bincode(bytes: &[u8]) -> bool {
    bytes.starts_with(MAGIC) && certificate(bytes)
}

pub fn certificate_json(bytes: &[u8]) -> bool {
    !bytes.starts_with(MAGIC) && certificate(bytes)
}

fn certificate(bytes: &[u8]) -> bool {
    let Ok(mut certificate) = decode(bytes) else {
        return false;
    };
    let json = serde_json::to_vec(&certificate).expect("it is in memory");
    for written in [certificate.to_bincode(), json] {
        assert_eq!(decode(&written).as_ref(), Ok(&certificate));
    }
    let shown = show(&Certificate(certificate.clone().into()));
    shown.json_text();
    let tables = [TableFormat::Text, TableFormat::Markdown, TableFormat::Latex];
    for (table_format, decimal) in tables.into_iter().zip([false, true, false]) {
        shown.text(Style {
            decimal,
            table_format,
            ..Style::default()
        });
    }
    // A fuzzer cannot guess the hash, and all the mathematics lies behind it.
    certificate.problem_sha256 = certificate.body.problem_sha256();
    if let Err(failure) = verify(&certificate, small_check()) {
        assert!(!failure.to_string().is_empty());
    }
    true
}

pub fn aiger(bytes: &[u8]) -> bool {
    instance(&source("line.aig", bytes)).is_some()
}

pub fn instance_table(bytes: &[u8]) -> bool {
    let file = source("line.csv", bytes);
    let Some(Instance { bits, .. }) = instance(&file) else {
        return false;
    };
    if let Ok(wider) = read_instance(&file, Some(bits + 1)) {
        assert_eq!(wider.bits, bits + 1);
    }
    true
}

fn instance(file: &Source) -> Option<Instance> {
    let read = read_instance(file, None).ok()?;
    for binary in [false, true] {
        let written = source("written", write_aiger(&read, binary));
        assert_eq!(read_instance(&written, None).as_ref(), Ok(&read));
    }
    if read.bits <= TABLE_BITS {
        // A table keeps the functions, but not the circuits.
        let rows = table_rows(&read);
        let again = read_instance(&source("written", write_table(&rows)), None);
        assert_eq!(again.as_ref().map(table_rows), Ok(rows));
    }
    Some(read)
}

fn table_rows(instance: &Instance) -> Vec<(BigUint, BigUint, BigUint)> {
    let apply = |function, vertex: u32| {
        let bits: Vec<_> = (0..instance.bits)
            .map(|bit| TRUE.is(vertex >> bit & 1 == 1))
            .collect();
        let image = { instance }.call(&mut Aig::default(), function, &bits);
        image
            .iter()
            .rev()
            .fold(0, |high, &bit| 2 * high + u32::from(bit == TRUE))
            .into()
    };
    let row = |x: u32| {
        (
            x.into(),
            apply(Function::Successor, x),
            apply(Function::Predecessor, x),
        )
    };
    (0..1 << instance.bits).map(row).collect()
}

pub fn nfg(bytes: &[u8]) -> bool {
    game(&[source("game.nfg", bytes)], false)
}

pub fn efg(bytes: &[u8]) -> bool {
    let file = source("game.efg", bytes);
    // The checker takes each tree that the reader does.
    if let Ok(read) = crate::files::read_tree(&file, &Default::default()) {
        let work = nashcert_checker::Work::new(small_check());
        let form = nashcert_checker::trees::Form::of(&read.value.possible().tree, &work);
        assert!(form.err().is_none_or(|failure| failure.exit_code() == 3));
    }
    game(&[file], false)
}

pub fn gam(bytes: &[u8]) -> bool {
    game(&[source("game.gam", bytes)], false)
}

pub fn npy(bytes: &[u8]) -> bool {
    game_or_matrix(source("game.npy", bytes))
}

/// The bytes are the XML of the workbook's one sheet.
pub fn xlsx(bytes: &[u8]) -> bool {
    game_in_tables(&[source("game.xlsx", archives::excel(bytes))], bytes.len())
}

/// The bytes are the workbook's `content.xml`.
pub fn ods(bytes: &[u8]) -> bool {
    game_in_tables(
        &[source("game.ods", archives::open_document(bytes))],
        bytes.len(),
    )
}

/// The bytes are a whole workbook or `.npz` file.
pub fn archive(bytes: &[u8]) -> bool {
    game_or_matrix(source("game", bytes))
}

fn game_or_matrix(file: Source) -> bool {
    let file = [file];
    game(&file, false) | game(&file, true)
}

pub fn lrsnash(bytes: &[u8]) -> bool {
    game(&[source("game.lrs", bytes)], false) | game(&[source("game", bytes)], false)
}

pub fn game_json(bytes: &[u8]) -> bool {
    game_or_matrix(source("game.json", bytes))
}

pub fn game_csv(bytes: &[u8]) -> bool {
    let files = bytes
        .splitn(2, |&byte| byte == NEXT_FILE)
        .zip(["a.csv", "b.csv"]);
    let files: Vec<_> = files.map(|(bytes, name)| source(name, bytes)).collect();
    game_in_tables(&files, bytes.len())
}

/// Reads the files without options, and with those that `choice` picks. That is the input's
/// length, so the fuzzer reaches them all.
fn game_in_tables(files: &[Source], choice: usize) -> bool {
    fn pick<T: ValueEnum>(choice: usize, among: usize) -> Option<T> {
        T::value_variants().get(choice % among).cloned()
    }
    let ranges = ["B2:E5", "A7:D10"].map(str::parse).into_iter().flatten();
    let options = GameReading {
        symmetric: files.len() == 1 && choice.is_multiple_of(3),
        pairs: choice % 6 == 1,
        long: choice % 15 == 14,
        names: pick(choice, 5),
        range: ranges.take(2_usize.saturating_sub(choice % 7)).collect(),
        separator: pick(choice, 11),
        decimal_mark: pick(choice, 13),
        hidden: pick(choice / 4, 4),
        exact_digits: choice.is_multiple_of(4),
        round: (choice % 4 == 1).then_some(2),
        max_denominator: (choice % 4 == 2).then_some(12),
        ..Default::default()
    };
    if let Ok(read) = read_game_with(files, &options) {
        assert_written_faithfully(read.value);
    }
    game(files, false) | game(files, true)
}

fn game(files: &[Source], zero_sum: bool) -> bool {
    read_game(files, zero_sum)
        .map(assert_written_faithfully)
        .is_ok()
}

fn assert_written_faithfully(read: NamedGame) {
    let again = |format| read_game(&[source("written", write_game(&read, format))], false);
    assert_eq!(again(GameFormat::Json).as_ref(), Ok(&read));
    for (format, names) in [
        (GameFormat::Nfg, singly_spaced(read.names.clone())),
        (GameFormat::Lrs, Names::default()),
    ] {
        let game = read.game.clone();
        assert_eq!(again(format), Ok(NamedGame { game, names }), "{format:?}");
    }
}

/// Gambit takes no two spaces in a row.
fn singly_spaced(mut names: Names) -> Names {
    let lists = names.strategies.iter_mut().flatten().flatten();
    for name in lists
        .chain(names.players.iter_mut().flatten())
        .chain([&mut names.title])
    {
        *name = Vec::from_iter(name.split(' ').filter(|word| !word.is_empty())).join(" ");
    }
    names
}

pub fn manifest(bytes: &[u8]) -> bool {
    let Ok(commands) = manifest_commands(&source("nashcert.toml", bytes)) else {
        return false;
    };
    assert!(!commands.is_empty());
    for command in commands {
        assert_eq!(crate::render::plain(&command), command);
    }
    true
}

pub fn map(bytes: &[u8]) -> bool {
    let file = source("file", bytes);
    is_map(&file);
    let Ok(read) = read_map_within(&file, nashcert_checker::limits::BUILT_MAP_STRATEGIES) else {
        return false;
    };
    let (inputs, gates) = (read.inputs.len(), read.gates.len());
    let widths = read.map.gates.iter().chain(&read.map.outputs).map(Vec::len);
    let known = (inputs..inputs + gates).chain(vec![inputs + gates; inputs]);
    assert!(widths.eq(known.map(|variables| 1 + variables)), "{read:?}");
    true
}

pub fn turn_tables(bytes: &[u8]) -> bool {
    let Ok(tables) = read_tables(&source("tables.json", bytes)) else {
        return false;
    };
    assert!(
        tables
            .iter()
            .flatten()
            .flatten()
            .flatten()
            .all(|&color| color <= 3)
    );
    true
}

pub fn support(bytes: &[u8]) -> bool {
    let Ok(support) = read_support(&source("support.txt", bytes)) else {
        return false;
    };
    assert!(support[0] > 0 && support.is_sorted_by(|a, b| a < b));
    true
}

/// The bytes are M.mtx and then b.mtx. Whatever is read is also solved, for a few steps.
pub fn lcp(bytes: &[u8]) -> bool {
    let mut files = bytes.splitn(2, |&byte| byte == NEXT_FILE);
    let [m, b] = ["M.mtx", "b.mtx"].map(|name| source(name, files.next().unwrap_or_default()));
    let Ok(lcp) = crate::files::read_lcp(&m, &b) else {
        return false;
    };
    let end = crate::linear::lemke::follow(
        &lcp,
        0,
        |steps, _| if steps < 100 { Ok(()) } else { Err(()) },
    );
    if let Ok(Some(end)) = end {
        assert!(end.support.iter().all(|&row| row < lcp.size()));
    }
    true
}

pub fn lrat(bytes: &[u8]) -> bool {
    let read = |bytes: &[u8]| read_lrat(&source("proof.lrat", bytes), FORMULA.0, FORMULA.1);
    let Ok(derivation) = read(bytes) else {
        return false;
    };
    let mut written = Vec::new();
    write_lrat(&mut written, &derivation).expect("a vector takes every byte");
    assert_eq!(
        read(&written).map(|again| again.packed()),
        Ok(derivation.packed())
    );
    true
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;
    use std::fs;
    use std::path::Path;

    use proptest::collection::vec;
    use proptest::prelude::*;
    use proptest::sample::{Index, select};
    use proptest::test_runner::{RngSeed, TestRunner};

    use super::*;

    /// The small files in `folder` whose names end like this.
    fn files(folder: &str, ending: &str) -> Vec<Vec<u8>> {
        let entries = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(folder)).unwrap();
        let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
        paths.retain(|path| path.to_string_lossy().ends_with(ending));
        paths.retain(|path| path.metadata().unwrap().len() < 2000);
        paths.sort();
        assert!(!paths.is_empty(), "{folder} has no {ending}");
        paths.iter().map(|path| fs::read(path).unwrap()).collect()
    }

    fn seeds(target: &str) -> Vec<Vec<u8>> {
        files(&format!("fuzz/seeds/{target}"), "")
    }

    /// Most edits nudge a byte or reuse a piece of the file, so that many results are still read.
    fn damaged(samples: Vec<Vec<u8>>) -> impl Strategy<Value = Vec<u8>> {
        let edit = (0..6, any::<[Index; 2]>(), 1..8usize, any::<u8>());
        (select(samples), vec(edit, 1..3)).prop_map(|(mut bytes, edits)| {
            for (kind, places, length, byte) in edits {
                let [to, from] = places.map(|place| place.index(bytes.len()));
                let piece = |start: usize| start..bytes.len().min(start + length);
                match kind {
                    0 => bytes[to] = byte,
                    1 => bytes[to] = bytes[from],
                    2 if length < bytes.len() => drop(bytes.drain(piece(to))),
                    3 => drop(bytes.splice(to..to, bytes[piece(from)].to_vec())),
                    _ => bytes[to] ^= 1 + byte % 3,
                }
            }
            bytes
        })
    }

    fn survives(target: fn(&[u8]) -> bool, cases: u32, samples: Vec<Vec<u8>>) {
        for sample in &samples {
            assert!(
                target(sample),
                "a sample is refused: {}",
                sample.escape_ascii()
            );
        }
        let rng_seed = RngSeed::Fixed(1);
        let config = ProptestConfig {
            cases,
            rng_seed,
            failure_persistence: None,
            ..Default::default()
        };
        let accepted = Cell::new(0);
        let outcome = TestRunner::new(config).run(&damaged(samples), |bytes| {
            accepted.set(accepted.get() + u32::from(target(&bytes)));
            Ok(())
        });
        outcome.unwrap();
        assert!(
            accepted.get() > cases / 50,
            "only {} damaged files were read",
            accepted.get()
        );
    }

    #[test]
    fn damaged_certificates_are_shown_checked_and_encoded_again() {
        for folder in (1..=3).map(|format| format!("fixtures/format-{format}")) {
            survives(certificate_bincode, 500, files(&folder, ".cert"));
            survives(certificate_json, 500, files(&folder, ".json"));
        }
    }

    #[test]
    fn damaged_instances_that_are_read_are_written_faithfully() {
        let circuits = [
            files("fixtures/lines", ".aag"),
            files("fixtures/lines", ".aig"),
        ];
        survives(aiger, 500, [circuits.concat(), seeds("aiger")].concat());
        let tables = [files("fixtures/lines", ".csv"), seeds("instance_table")];
        survives(instance_table, 500, tables.concat());
    }

    #[test]
    fn damaged_games_that_are_read_are_written_faithfully() {
        survives(
            nfg,
            1000,
            [files("fixtures/games", ".nfg"), seeds("nfg")].concat(),
        );
        survives(lrsnash, 500, seeds("lrsnash"));
        survives(game_json, 1000, seeds("game_json"));
        survives(game_csv, 1000, seeds("game_csv"));
        survives(
            efg,
            1000,
            [files("fixtures/examples", ".efg"), seeds("efg")].concat(),
        );
        survives(gam, 300, seeds("gam"));
        survives(npy, 500, files("fixtures/formats", ".npy"));
        survives(xlsx, 500, seeds("xlsx"));
        survives(ods, 500, seeds("ods"));
        survives(archive, 200, files("fixtures/formats", ".npz"));
    }

    #[test]
    fn damaged_manifests_that_are_read_give_commands_of_one_line() {
        survives(manifest, 500, seeds("manifest"));
    }

    #[test]
    fn damaged_proofs_that_are_read_are_written_faithfully() {
        survives(lrat, 2000, seeds("lrat"));
    }

    #[test]
    fn damaged_maps_tables_and_supports_that_are_read_are_well_formed() {
        survives(
            map,
            500,
            [files("fixtures/maps", ".map"), seeds("map")].concat(),
        );
        survives(turn_tables, 500, files("fixtures", "turn-tables.json"));
        survives(support, 200, seeds("support"));
        survives(lcp, 500, seeds("lcp"));
    }
}
