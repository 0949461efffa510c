//! The commands for the paper's reduction.

use std::path::Path;
use std::time::Instant;

use serde_json::json;

use super::Run;
use super::arguments::{ConstructionOptions, Decode, ProofOptions, Prove, Reduce, Table};
use super::paths::Paths;
use crate::check;
use crate::error::Error;
use crate::formats::{self, GameFormat, NamedGame, Names, Source};
use crate::interchange::export_lcp;
use crate::picture;
use crate::reduce::{self, Construction, Job, Outcome};
use crate::report::{self, Report, TableFormat};
use crate::seal::Sealed;
use crate::spec::certificate::Body;
use crate::spec::encoding::MAGIC;
use crate::spec::formula::QUESTIONS;
use crate::spec::interpolation::Thresholds;
use crate::spec::turn::TurnTables;
use crate::store::write_bytes;

fn read_tables(path: Option<&Path>) -> Result<TurnTables, Error> {
    path.map_or_else(
        || Ok(formats::paper_tables()),
        |path| formats::read_tables(&Source::read(path)?),
    )
}

pub fn table(arguments: &Table, mut run: Run) -> Result<u8, Error> {
    let output = &arguments.output.path;
    Paths::default().reads(&arguments.tables).writes(output).writes(&arguments.svg).confirm()?;
    run.style.table_format = arguments.format;
    run.json |= arguments.format == TableFormat::Json;
    let tables = read_tables(arguments.tables.as_deref())?;
    match reduce::table(tables, run.settings)? {
        Ok(sealed) => {
            if let (Some(path), Body::Table(table)) = (&arguments.svg, &sealed.certificate.body) {
                write_bytes(path, picture::turns(table).as_bytes())?;
            }
            run.proved(&sealed, &Names::default(), output.as_deref())
        }
        Err(fault) => {
            if let Some(path) = &arguments.svg {
                write_bytes(path, picture::faulty_turns(&tables, &fault).as_bytes())?;
            }
            run.refuted(report::table_fault(&fault), "Lemma 4.5 does not hold for these tables")
        }
    }
}

/// Adds the proof options' files to the paths, and confirms them all.
fn job(options: &ProofOptions, paths: Paths, run: Run) -> Result<Job, Error> {
    let is_formula_file = |name: &str, extension: &str| {
        QUESTIONS.iter().any(|(formula, _)| name.strip_prefix(formula) == Some(extension))
    };
    let writes_proofs = options.proofs.is_none() && !options.export_only;
    let exported = |name: &str| {
        is_formula_file(name, ".cnf") || (writes_proofs && is_formula_file(name, ".lrat"))
    };
    let paths = paths.reads_in(options.proofs.as_deref(), |name| is_formula_file(name, ".lrat"));
    paths.writes_in(options.export_cnf.as_deref(), exported)?.confirm()?;
    Ok(Job {
        settings: run.settings,
        progress: run.progress,
        deadline: options.timeout.and_then(|timeout| Instant::now().checked_add(timeout)),
        export: options.export_cnf.clone(),
        export_only: options.export_only,
        proofs: options.proofs.clone(),
    })
}

/// Ends the job, unless it has proved its claims.
fn conclude(
    outcome: Outcome,
    run: Run,
    proved: impl FnOnce(&Sealed) -> Result<u8, Error>,
) -> Result<u8, Error> {
    match outcome {
        Outcome::Proved(sealed) => proved(&sealed),
        Outcome::Refuted(found) => run.refuted(
            report::spurious_simplex(&found),
            "the classification does not hold for this coloring",
        ),
        Outcome::Exported(formulas) => {
            let text = format!(
                "Wrote {formulas} formulas. Refute each NAME.cnf into NAME.lrat, and run this again with --proofs.\n"
            );
            run.print(&Report { text, json: json!({"formulas": formulas}) })
        }
    }
}

pub fn prove(arguments: &Prove, run: Run) -> Result<u8, Error> {
    let output = &arguments.output.path;
    let job = job(&arguments.proof, Paths::default().reads(&arguments.tables).writes(output), run)?;
    let outcome = reduce::prove(arguments.bits, &read_tables(arguments.tables.as_deref())?, &job)?;
    conclude(outcome, run, |sealed| run.proved(sealed, &Names::default(), output.as_deref()))
}

fn construction(source: &Source, options: &ConstructionOptions) -> Result<Construction, Error> {
    let instance = formats::read_instance(source, options.bits)?;
    let thresholds = options.thresholds.map_or(Thresholds::Used, Thresholds::from);
    Ok(Construction::new(instance, &read_tables(options.tables.as_deref())?, thresholds))
}

/// A map takes none of the options that shape an instance's game or its proof.
fn refuse_for_map(options: &ConstructionOptions, others: &[(&str, bool)]) -> Result<(), Error> {
    let own = [
        ("--thresholds", options.thresholds.is_some()),
        ("--tables", options.tables.is_some()),
        ("--bits", options.bits.is_some()),
    ];
    match own.iter().chain(others).find(|option| option.1) {
        Some((option, _)) => Err(Error::Usage(format!(
            "{option} is for Sink-of-Line instances, and this is a map; leave it out"
        ))),
        None => Ok(()),
    }
}

pub fn reduce(arguments: &Reduce, run: Run) -> Result<u8, Error> {
    let Reduce { input, output, export_game, svg, proof, .. } = arguments;
    let is_lcp_file = |name: &str| {
        name == "M.mtx"
            || name == "b.mtx"
            || (name.starts_with("support-") && name.ends_with(".txt"))
    };
    let paths = Paths::default().reads([input]).reads(&arguments.construction.tables);
    let paths = paths.writes(&output.path).writes(export_game).writes(svg);
    let source = Source::read(input)?;
    let job = job(proof, paths.writes_in(arguments.export_lcp.as_deref(), is_lcp_file)?, run)?;
    if formats::is_map(&source) {
        return reduce_map(&source, arguments, &job, run);
    }
    if export_game.is_some() {
        return Err(Error::Usage("an instance's game is far too large to write, so --export-game is for maps; try --export-lcp".to_owned()));
    }
    let construction = construction(&source, &arguments.construction)?;
    if svg.is_some() {
        picture::admit_instance(&construction.instance)?;
    }
    let outcome = reduce::reduce(construction, !arguments.no_proof, &job)?;
    conclude(outcome, run, |sealed| finish(sealed, arguments, run))
}

fn reduce_map(source: &Source, arguments: &Reduce, job: &Job, run: Run) -> Result<u8, Error> {
    let proof_options = [
        ("--no-proof", arguments.no_proof),
        ("--export-cnf", job.export.is_some()),
        ("--proofs", job.proofs.is_some()),
    ];
    refuse_for_map(&arguments.construction, &proof_options)?;
    let format = arguments.export_game.as_deref().map(GameFormat::of).transpose()?;
    let named = formats::read_map(source)?;
    if arguments.svg.is_some() {
        picture::admit_map(&named.map)?;
    }
    let sealed = match reduce::reduce_map(named.map.clone(), job)? {
        Ok(sealed) => sealed,
        Err(outside) => {
            return run.refuted(
                report::outside_theorem(&outside, &named, run.style),
                "the theorem does not cover this map",
            );
        }
    };
    if let (Some((path, format)), Body::Map(reduction)) =
        (arguments.export_game.as_ref().zip(format), &sealed.certificate.body)
    {
        let game = NamedGame { game: reduce::perturbed_game(reduction)?, names: Names::default() };
        write_bytes(path, formats::write_game(&game, format).as_bytes())?;
    }
    finish(&sealed, arguments, run)
}

fn finish(sealed: &Sealed, arguments: &Reduce, run: Run) -> Result<u8, Error> {
    if let Some(folder) = &arguments.export_lcp {
        let _stage = run.progress.stage("writing the LCP", "", None);
        export_lcp(folder, &sealed.certificate.body)?;
    }
    match (&arguments.svg, &sealed.certificate.body) {
        (Some(path), Body::Reduce(body)) => write_bytes(path, picture::lines(body).as_bytes())?,
        (Some(path), Body::Map(body)) => write_bytes(path, picture::map_graph(body).as_bytes())?,
        _ => {}
    }
    run.proved(sealed, &Names::default(), arguments.output.path.as_deref())
}

pub fn decode(arguments: &Decode, run: Run) -> Result<u8, Error> {
    let Decode { input, support, construction: options } = arguments;
    Paths::default().reads([input, support]).reads(&options.tables).confirm()?;
    let source = Source::read(input)?;
    let support = formats::read_support(&Source::read(support)?)?;
    let job = Job { settings: run.settings, progress: run.progress, ..Job::default() };
    let is_certificate = source.bytes.starts_with(MAGIC)
        || source.bytes.iter().find(|byte| byte.is_ascii_graphic()) == Some(&b'{');
    let body = if is_certificate {
        let certificate = check::decode(&source.bytes)
            .map_err(|cause| crate::store::failure(&source.name, cause))?;
        check::verify(&certificate, run.settings)?;
        certificate.body
    } else if formats::is_map(&source) {
        let named = formats::read_map(&source)?;
        match reduce::reduce_map(named.map.clone(), &job)? {
            Ok(sealed) => sealed.certificate.body,
            Err(outside) => {
                return run.refuted(
                    report::outside_theorem(&outside, &named, run.style),
                    "the theorem does not cover this map",
                );
            }
        }
    } else {
        return run.print(&report::decoded_endpoint(
            &reduce::decode_instance(construction(&source, options)?, &support, &job)?,
            run.style,
        ));
    };
    match body {
        Body::Map(reduction) => {
            refuse_for_map(options, &[])?;
            run.print(&report::decoded_fixed_point(
                &reduce::decode_map(&reduction, &support)?,
                run.style,
            ))
        }
        Body::Reduce(reduction) => {
            let bits = reduction.instance.bits;
            let tables =
                options.tables.as_deref().map(|path| read_tables(Some(path))).transpose()?;
            let agrees =
                tables.is_none_or(|tables| {
                    reduce::color_circuit(bits, &tables) == reduction.color_circuit
                }) && options.thresholds.is_none_or(|choice| reduction.thresholds == choice.into())
                    && options.bits.is_none_or(|given| given == bits);
            if !agrees {
                return Err(Error::Usage("the certificate was made with other --thresholds, --tables or --bits; leave them out".to_owned()));
            }
            let construction = Construction {
                instance: reduction.instance,
                color_circuit: reduction.color_circuit,
                thresholds: reduction.thresholds,
            };
            run.print(&report::decoded_endpoint(
                &reduce::decode_instance(construction, &support, &job)?,
                run.style,
            ))
        }
        _ => Err(Error::in_file(
            &source.name,
            "this is no certificate of `reduce`; give one, or the instance itself",
        )),
    }
}
