//! `pivot`: solve a reduced game from its matrix alone, and read off the sink or the fixed point.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::Args;
use nashcert_checker::certificate::{Build, InstanceGame, MapEquilibrium, Problem};
use nashcert_checker::construction::Endpoint;
use serde::{Deserialize, Serialize};

use super::common::{
    Answer, Answered, CertificateOutput, Claims, Colored, Definition, FixedPoint, Input, Job,
    Options, Perturbation, ReducibleInput, Reduction, Refutation, Seconds, Status, Wanted,
    named_file, note_on_tables, proved,
};
use crate::files::{self, NamedMap, Names, Output};
use crate::job::Error;
use crate::problems::{Files, refuse_for_map};
use crate::reduction::{self, Trail};
use crate::render::{Style, counted, picture, reductions};

/// Solve the game of an instance or a map by pivoting, and read off a sink or a fixed point
#[derive(Args, Clone, Debug, Default, Deserialize)]
#[command(
    after_help = "Example:\n  \
    nashcert pivot two-lines.csv --svg path.svg -o sink.cert\n  \
    nashcert build two-lines.csv --export-lcp matrices\n  \
    nashcert pivot matrices --support support.txt",
    mut_arg("source", |source| source
        .value_name("INSTANCE|MAP|CERT|DIR")
        .help("An instance, a map, a certificate of either, or a folder with M.mtx and b.mtx"))
)]
#[serde(default)]
pub struct PivotRequest {
    /// What decides the game, or else the folder that holds it.
    #[command(flatten)]
    #[serde(flatten)]
    pub input: ReducibleInput,
    /// Where the certificate goes.
    #[command(flatten)]
    #[serde(flatten)]
    pub certificate: CertificateOutput,
    /// Write the strategies that the equilibrium uses, for `decode`; a folder needs this
    #[arg(long, value_name = "FILE", value_parser = named_file)]
    pub support: Option<PathBuf>,
    /// Draw the path over the route, for an instance of up to 12 bits
    #[arg(long, value_name = "FILE", value_parser = named_file)]
    pub svg: Option<PathBuf>,
    /// Stop the search after this many seconds, with exit code 3
    #[arg(long, value_name = "SECONDS")]
    pub timeout: Option<Seconds>,
}

/// Solves the game of an instance by pivoting, and reads a sink off the equilibrium.
///
/// ```
/// let instance = nashcert::Reducible::read("fixtures/lines/one-edge.csv", None)?;
/// let solved = nashcert::pivot(instance, &Default::default())?;
/// assert_eq!(solved.game.equilibria[0].vertex, Some(1.into()));
/// # Ok::<(), nashcert::Error>(())
/// ```
pub fn pivot(instance: impl Into<ReducibleInput>, options: &Options) -> Result<Pivoted, Error> {
    let mut request = PivotRequest {
        input: instance.into(),
        ..Default::default()
    };
    request.perform(options)?.into_shape()
}

impl Job for PivotRequest {
    fn input(&mut self) -> &mut dyn Input {
        &mut self.input
    }

    fn files(&self) -> Files {
        let matrices = Vec::from_iter(self.folder().into_iter().flat_map(files::lcp_files));
        let files = self.certificate.files().reads(&matrices);
        files
            .draws(&self.svg)
            .output(Output::Support, &self.support)
    }

    fn run(&self, options: &Options) -> Answered {
        let job = reduction::Job {
            deadline: self.timeout.and_then(Seconds::deadline),
            ..options.reducing()
        };
        if let Some(folder) = self.folder() {
            return self.of_folder(folder, &job);
        }
        let subject = self.input.read(options)?;
        let construction = match subject.definition(options)? {
            Definition::Map(map) => return self.of_map(map, &job),
            Definition::Instance(construction) => construction,
        };
        if self.svg.is_some() {
            picture::drawn_route(&construction.instance)?;
        }
        let end = reduction::pivot_instance(construction, subject.correspondence(), &job)?;
        note_on_tables(subject.tables.as_ref(), options)?;
        self.write_support(&end.support)?;
        Ok(Box::new(Pivoted {
            game: proved(&end.found, Names::default()).into_shape()?,
            steps: end.steps,
            trail: end.trail.into(),
        }))
    }

    fn wanted(&self, options: &Options) -> Result<Wanted<'_>, Error> {
        let without_sink = |game: InstanceGame| {
            let lists_one = game
                .equilibria
                .iter()
                .any(|listed| listed.endpoint == Endpoint::Sink);
            (!lists_one).then(|| "it lists no sink".to_owned())
        };
        Ok(match self.input.read(options)?.definition(options)? {
            Definition::Map(map) => Wanted::new(
                "solve",
                Problem::Game(&reduction::unperturbed_game(&map.map)),
            ),
            instance @ Definition::Instance(_) => instance.wanted("build", without_sink),
        })
    }
}

impl PivotRequest {
    fn folder(&self) -> Option<&Path> {
        self.input.source.as_deref().filter(|path| path.is_dir())
    }

    fn write_support(&self, support: &[usize]) -> Result<(), Error> {
        self.support
            .iter()
            .try_for_each(|path| files::write_support(path, support))
    }

    fn of_map(&self, map: NamedMap, job: &reduction::Job) -> Answered {
        refuse_for_map(&[("--svg", self.svg.is_some())])?;
        let end = reduction::pivot_map(&map.map, job)?;
        let (listed, sealed) = match end.found {
            Ok(solved) => solved,
            Err(outside) => return Ok(Refutation::of_map(map, outside)),
        };
        let built = reduction::build_map(map.map, job)?;
        let game: Reduction = proved(&built, Names::default()).into_shape()?;
        self.write_support(&listed.support)?;
        Ok(Box::new(PivotedMap {
            dimension: game.dimension,
            strategies: game.strategies,
            nonzeros: game.nonzeros,
            perturbation: game.perturbation,
            equilibria: vec![FixedPoint::of_map(&listed)],
            steps: end.steps,
            proof: Claims::of(sealed.accepted()),
            listed,
        }))
    }

    fn of_folder(&self, folder: &Path, job: &reduction::Job) -> Answered {
        let needing_the_instance = [
            ("-o", self.certificate.output.is_some()),
            ("--svg", self.svg.is_some()),
            ("--thresholds", self.input.thresholds.is_some()),
            ("--tables", self.input.tables.tables.is_some()),
            ("--bits", self.input.bits.is_some()),
        ];
        if let Some((name, _)) = needing_the_instance.iter().find(|(_, is_given)| *is_given) {
            return Err(Error::Usage(format!(
                "{name} does not apply to a folder; leave it out, or give the instance"
            )));
        }
        let stage = job.progress.stage("reading the matrices", "", None);
        let lcp = files::read_lcp_folder(folder)?;
        drop(stage);
        if self.support.is_none() {
            let cause = "a folder gives only a support; name its file with --support FILE";
            return Err(Error::Usage(cause.to_owned()));
        }
        let end = reduction::search(&lcp, job, |_| Ok(Some(())))?;
        self.write_support(&end.support)?;
        Ok(Box::new(GuessedSupport {
            strategies: lcp.size() + 1,
            support_size: end.support.len(),
            steps: end.steps,
        }))
    }
}

fn path_of(steps: u64) -> String {
    format!(
        "Lemke's path through M and b ends after {}",
        counted(steps as usize, "step", "steps")
    )
}

/// The result of `pivot` for an instance.
#[derive(Clone, Debug, Serialize)]
pub struct Pivoted {
    /// The game, as `build` gives it. Its one listed equilibrium is that of the sink.
    #[serde(flatten)]
    pub game: Reduction,
    /// The steps of the path. All the gates that tie at one point flip in one step.
    pub steps: u64,
    #[serde(skip)]
    trail: Arc<Trail>,
}

impl Pivoted {
    fn instance_game(&self) -> InstanceGame<'_> {
        self.game.proof.body::<Build>().instance_game()
    }
}

impl Answer for Pivoted {
    fn text(&self, style: Style) -> String {
        let heading = format!("{}, at this equilibrium:\n", path_of(self.steps));
        reductions::instance(self.instance_game(), &heading, style)
            + Colored::remark(self.game.colored.as_ref())
    }

    fn status(&self) -> Status<'_> {
        self.game.status()
    }

    fn svg(&self) -> Result<Option<String>, Error> {
        let instance = self.instance_game().instance;
        let route = picture::drawn_route(instance)?;
        Ok(Some(picture::path(instance.bits, &route, &self.trail)))
    }
}

/// The result of `pivot` for a map.
#[derive(Clone, Debug, Serialize)]
pub struct PivotedMap {
    /// The number of coordinates.
    pub dimension: usize,
    /// The number of strategies that each player has.
    pub strategies: usize,
    /// The number of entries of M that are not 0.
    pub nonzeros: usize,
    /// The constants behind ε, as `build` proves them.
    pub perturbation: Perturbation,
    /// The one equilibrium that was found, of index +1.
    pub equilibria: Vec<FixedPoint>,
    /// The steps of the path.
    pub steps: u64,
    /// What is proved, of the map's game before its perturbation.
    #[serde(flatten)]
    pub proof: Claims,
    #[serde(skip)]
    listed: MapEquilibrium,
}

impl Answer for PivotedMap {
    fn text(&self, style: Style) -> String {
        format!(
            "Map of {}, whose unperturbed game has {} strategies for each player\n{}, at this equilibrium:\n{}",
            counted(self.dimension, "coordinate", "coordinates"),
            self.strategies,
            path_of(self.steps),
            reductions::map_equilibrium(&self.listed, style)
        )
    }

    fn status(&self) -> Status<'_> {
        self.proof.status()
    }
}

/// The result of `pivot` for a folder: a support from floating point, which `decode` can verify.
#[derive(Clone, Debug, Serialize)]
pub struct GuessedSupport {
    /// The number of strategies that each player has.
    pub strategies: usize,
    /// The number of strategies in the support, ⋆ included.
    pub support_size: usize,
    /// The steps of the path.
    pub steps: u64,
}

impl Answer for GuessedSupport {
    fn text(&self, _: Style) -> String {
        format!(
            "{}, at a support of {} of the {} strategies.\n\
             This is a guess in floating point; `nashcert decode` verifies it.\n",
            path_of(self.steps),
            self.support_size,
            self.strategies
        )
    }

    fn status(&self) -> Status<'_> {
        Status::Done
    }
}
