//! The command `reduce`, for an instance or a map.

use std::path::PathBuf;

use clap::Args;

use super::Run;
use super::shared::{CertificateOutput, ConstructionOptions, ProofOptions, picture_file};
use crate::{Error, Files, Game, Instance, Map, Reducible, write_file};

/// Above this width the SAT proofs take long enough to mention the other route.
const QUICK_BITS: usize = 12;

#[derive(Args)]
pub struct Reduce {
    /// An instance (AIGER, or a CSV table) or a map (.map)
    #[arg(value_name = "INSTANCE|MAP")]
    pub input: PathBuf,
    #[command(flatten)]
    pub output: CertificateOutput,
    #[command(flatten)]
    pub construction: ConstructionOptions,
    /// Do not prove that there is no other equilibrium
    #[arg(long, conflicts_with_all = ["export_cnf", "proofs"])]
    pub no_proof: bool,
    /// Prove that by the theorem for every width, with one small formula in place of nine
    #[arg(long, conflicts_with = "no_proof")]
    pub by_theorem: bool,
    #[command(flatten)]
    pub proof: ProofOptions,
    /// Write M.mtx, b.mtx, S.mtx and each equilibrium's support-K.txt
    #[arg(long, value_name = "DIR", conflicts_with = "export_only")]
    pub export_lcp: Option<PathBuf>,
    /// Write a map's game G(ε) in full, as .nfg, .json or .lrs
    #[arg(long, value_name = "FILE")]
    pub export_game: Option<PathBuf>,
    /// Draw the lines of an instance of up to 12 bits, or a map of one coordinate
    #[arg(long, value_name = "FILE", value_parser = picture_file, conflicts_with = "export_only")]
    pub svg: Option<PathBuf>,
}

pub fn reduce(arguments: &Reduce, mut run: Run) -> Result<u8, Error> {
    let Reduce {
        input,
        output,
        export_game,
        export_lcp,
        svg,
        ..
    } = arguments;
    arguments.proof.apply(&mut run.options);
    run.options.proof = !arguments.no_proof;
    run.options.by_theorem = arguments.by_theorem;
    let outputs = Files::default()
        .writes(&output.path)
        .writes_problem(export_game)
        .draws(svg)
        .exports_lcp(export_lcp.as_ref());
    match arguments.construction.read(input, outputs, &mut run)? {
        Reducible::Instance(instance) => reduce_instance(&instance, arguments, &run),
        Reducible::Map(map) => reduce_map(&map, arguments, &run),
        Reducible::Certificate(_) => Err(Error::Usage(format!(
            "{}: this is a certificate; try `nashcert check` or `nashcert show`",
            input.display()
        ))),
    }
}

fn reduce_instance(instance: &Instance, arguments: &Reduce, run: &Run) -> Result<u8, Error> {
    if arguments.export_game.is_some() {
        let cause = "--export-game is for maps: an instance's game is far too large to write";
        return Err(Error::Usage(format!("{cause}; try --export-lcp")));
    }
    if arguments.svg.is_some() {
        instance.can_be_drawn()?;
    }
    let options = &run.options;
    if instance.bits() > QUICK_BITS
        && options.proof
        && !options.by_theorem
        && options.tables.is_none()
    {
        run.note(
            "at this width the SAT proofs take long; --by-theorem proves `bijection` without them",
        );
    }
    run.conclude(crate::try_reduce(instance, options)?, |game| {
        if let Some(folder) = &arguments.export_lcp {
            game.export_lcp(folder)?;
        }
        if let Some(path) = &arguments.svg {
            write_file(path, game.svg()?)?;
        }
        run.proved(&game, &arguments.output.path)
    })
}

fn reduce_map(map: &Map, arguments: &Reduce, run: &Run) -> Result<u8, Error> {
    run.options.fit_a_map()?;
    arguments
        .export_game
        .iter()
        .try_for_each(Game::can_be_written_as)?;
    if arguments.svg.is_some() {
        map.can_be_drawn()?;
    }
    run.conclude(crate::reduce_map(map, &run.options)?, |game| {
        if let Some(path) = &arguments.export_game {
            run.notes(&game.game()?.write(path)?);
        }
        if let Some(folder) = &arguments.export_lcp {
            game.export_lcp(folder)?;
        }
        if let Some(path) = &arguments.svg {
            write_file(path, game.svg()?)?;
        }
        run.proved(&game, &arguments.output.path)
    })
}
