//! The commands for explicit games.

use serde_json::json;

use super::arguments::{Audit, GameInput, Line, Perturb, Solve};
use super::paths::Paths;
use super::{Run, advice};
use crate::formats::{self, GameFormat, NamedGame, Source};
use crate::interchange::store::write_bytes;
use crate::job::Error;
use crate::picture;
use crate::report::{self, Report};
use crate::solve::{self, Context, DEFAULT_MAX_BASES};
use crate::spec::Body;

fn read(input: &GameInput, outputs: Paths, run: Run) -> Result<NamedGame, Error> {
    outputs.reads(&input.files).confirm()?;
    let sources: Vec<_> = input
        .files
        .iter()
        .map(|path| Source::read(path))
        .collect::<Result<_, _>>()?;
    let named = formats::read_game(&sources, input.zero_sum)
        .map_err(|error| advice::for_game(error, &sources))?;
    if sources.len() == 2 {
        advice::for_two_files(&named.game).inspect(|note| run.note(note));
    }
    Ok(named)
}

fn context(run: Run, max_bases: usize) -> Context {
    Context {
        settings: run.settings(),
        progress: run.progress,
        max_bases,
    }
}

pub fn solve(arguments: &Solve, run: Run) -> Result<u8, Error> {
    let output = &arguments.output.path;
    let NamedGame { game, names } = read(&arguments.game, Paths::default().writes(output), run)?;
    let sealed = solve::solve(game, arguments.label, &context(run, DEFAULT_MAX_BASES))?;
    run.proved(&sealed, &names, output.as_deref())
}

pub fn audit(arguments: &Audit, run: Run) -> Result<u8, Error> {
    let output = &arguments.output.path;
    let NamedGame { game, names } = read(
        &arguments.game,
        Paths::default().writes(output).writes(&arguments.svg),
        run,
    )?;
    let sealed = solve::audit(game, &context(run, arguments.limit.max_bases))?;
    if let (Some(path), Body::Audit(audit)) = (&arguments.svg, &sealed.certificate.body) {
        write_bytes(path, picture::audit(audit, &names).as_bytes())?;
    }
    run.proved(&sealed, &names, output.as_deref())
}

pub fn line(arguments: &Line, run: Run) -> Result<u8, Error> {
    let output = &arguments.output;
    let extension = output
        .extension()
        .unwrap_or_default()
        .to_string_lossy()
        .to_lowercase();
    if !["csv", "aag", "aig", "dot"].contains(&extension.as_str()) {
        return Err(Error::in_file(
            output.display(),
            "the name must end in .csv, .aag, .aig or .dot",
        ));
    }
    let NamedGame { game, names } = read(
        &arguments.game,
        Paths::default().writes_problem([output]),
        run,
    )?;
    let graph = solve::line(
        &game,
        arguments.label,
        &context(run, arguments.limit.max_bases),
    )?;
    let bytes = match extension.as_str() {
        "csv" => formats::write_table(&graph.rows).into_bytes(),
        "dot" => report::line_dot(&graph, &names).into_bytes(),
        aiger => formats::write_aiger(
            &formats::table_instance(graph.bits, &graph.rows)?,
            aiger == "aig",
        ),
    };
    write_bytes(output, &bytes)?;
    run.print(&report::line_endpoints(
        &graph,
        arguments.label,
        &names,
        run.style,
    ))
}

pub fn perturb(arguments: &Perturb, run: Run) -> Result<u8, Error> {
    let output = &arguments.output;
    let format = GameFormat::of(output)?;
    let NamedGame { game, names } = read(
        &arguments.game,
        Paths::default().writes_problem([output]),
        run,
    )?;
    let solve::Perturbed { game, kappa } = solve::perturb(&game)?;
    let [rows, columns] = game.size();
    write_bytes(
        output,
        formats::write_game(&NamedGame { game, names }, format).as_bytes(),
    )?;
    let text =
        format!("Wrote the perturbed {rows}×{columns} game, where ε = 2^-κ with κ = {kappa}.\n");
    run.print(&Report {
        text,
        json: json!({"kappa": kappa}),
    })
}
