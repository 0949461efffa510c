//! The command `reduce`, for an instance or a map.

use super::arguments::{ConstructionOptions, Reduce};
use super::paths::Paths;
use super::prove::{conclude, job};
use super::table::{note_faults, read_tables};
use super::{Run, advice};
use crate::formats::{self, GameFormat, NamedGame, NamedMap, Names, Source};
use crate::interchange::store::write_bytes;
use crate::job::Error;
use crate::job::Sealed;
use crate::reduce::{self, Construction, Job};
use crate::spec::{Body, Thresholds, TurnTables};
use crate::{picture, report};

pub fn reduce(arguments: &Reduce, run: Run) -> Result<u8, Error> {
    let Reduce {
        input,
        output,
        export_game,
        svg,
        proof,
        construction: options,
        ..
    } = arguments;
    let source = Source::read(input)?;
    let paths = Paths::default().reads([input]).reads(&options.tables);
    let paths = paths
        .writes(&output.path)
        .writes_problem(export_game)
        .writes(svg);
    let job = job(
        proof,
        paths.writes_in(arguments.export_lcp.as_deref(), reduce::is_lcp_file)?,
        run,
    )?;
    if formats::is_map(&source) {
        return reduce_map(&source, arguments, &job, run);
    }
    if export_game.is_some() {
        let cause = "--export-game is for maps: an instance's game is far too large to write";
        return Err(Error::Usage(format!("{cause}; try --export-lcp")));
    }
    let tables = read_tables(options.tables.as_deref())?;
    let construction = construction(&source, &tables, options)?;
    if svg.is_some() {
        picture::admit_instance(&construction.instance)?;
    }
    conclude(
        reduce::reduce(construction, !arguments.no_proof, &job)?,
        run,
        |sealed| {
            note_faults(&tables, run)?;
            finish(sealed, arguments, run)
        },
    )
}

pub fn construction(
    source: &Source,
    tables: &TurnTables,
    options: &ConstructionOptions,
) -> Result<Construction, Error> {
    let instance = formats::read_instance(source, options.bits)
        .map_err(|error| advice::for_instance(error, source))?;
    Ok(Construction::new(
        instance,
        tables,
        options.thresholds.map_or(Thresholds::Used, Into::into),
    ))
}

/// A map takes none of the options that shape an instance's game or its proof.
pub fn refuse_for_map(options: &ConstructionOptions, others: &[(&str, bool)]) -> Result<(), Error> {
    let ConstructionOptions {
        thresholds,
        tables,
        bits,
    } = options;
    let own = [
        ("--thresholds", thresholds.is_some()),
        ("--tables", tables.is_some()),
        ("--bits", bits.is_some()),
    ];
    match own.iter().chain(others).find(|option| option.1) {
        Some((name, _)) => Err(Error::Usage(format!(
            "{name} does not apply to a map; leave it out"
        ))),
        None => Ok(()),
    }
}

/// Reduces a map and leaves the result to `proved`, or says why the theorem does not cover it.
pub fn conclude_map(
    named: &NamedMap,
    job: &Job,
    run: Run,
    proved: impl FnOnce(Sealed) -> Result<u8, Error>,
) -> Result<u8, Error> {
    match reduce::reduce_map(named.map.clone(), job)? {
        Ok(sealed) => proved(sealed),
        Err(outside) => {
            let report = report::outside_theorem(&outside, named, run.style);
            run.refuted(report, "the theorem does not cover this map")
        }
    }
}

fn reduce_map(source: &Source, arguments: &Reduce, job: &Job, run: Run) -> Result<u8, Error> {
    let proof_options = [
        ("--no-proof", arguments.no_proof),
        ("--export-cnf", job.export.is_some()),
        ("--proofs", job.proofs.is_some()),
    ];
    refuse_for_map(&arguments.construction, &proof_options)?;
    let game_file = arguments.export_game.as_deref();
    let game_file = game_file.zip(game_file.map(GameFormat::of).transpose()?);
    let named = formats::read_map(source)?;
    if arguments.svg.is_some() {
        picture::admit_map(&named.map)?;
    }
    conclude_map(&named, job, run, |sealed| {
        if let (Some((path, format)), Body::Map(reduction)) = (game_file, &sealed.certificate.body)
        {
            let game = NamedGame {
                game: reduce::perturbed_game(reduction)?,
                names: Names::default(),
            };
            write_bytes(path, formats::write_game(&game, format).as_bytes())?;
        }
        finish(&sealed, arguments, run)
    })
}

fn finish(sealed: &Sealed, arguments: &Reduce, run: Run) -> Result<u8, Error> {
    let stage = run.progress.stage("writing the exports", "", None);
    match (&arguments.export_lcp, &sealed.certificate.body) {
        (Some(folder), Body::Reduce(body)) => reduce::export_instance_lcp(folder, body)?,
        (Some(folder), Body::Map(body)) => reduce::export_map_lcp(folder, body)?,
        _ => {}
    }
    match (&arguments.svg, &sealed.certificate.body) {
        (Some(path), Body::Reduce(body)) => write_bytes(path, picture::lines(body).as_bytes())?,
        (Some(path), Body::Map(body)) => write_bytes(path, picture::map_graph(body).as_bytes())?,
        _ => {}
    }
    drop(stage);
    run.proved(sealed, &Names::default(), arguments.output.path.as_deref())
}
