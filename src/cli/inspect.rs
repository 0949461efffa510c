//! The command `inspect`.

use std::path::PathBuf;

use clap::{ArgGroup, Args};

use super::Run;
use super::build::vertex;
use super::shared::{ConstructionOptions, picture_file};
use crate::{Error, Files, Vertex, write_file};

const DEFAULT_STATES: usize = 1000;

#[derive(Args)]
#[command(group(ArgGroup::new("drawn").args(["vertex", "route"])))]
pub struct Inspect {
    /// An instance (AIGER, or a CSV table), a map (.map), or a certificate of either
    #[arg(value_name = "INSTANCE|MAP|CERT")]
    pub input: PathBuf,
    /// Show this strategy's stage, role and row; with --endpoint, also its value there
    #[arg(long, value_name = "K", conflicts_with_all = ["drawn", "svg", "states"])]
    pub strategy: Option<usize>,
    /// Show this grid vertex's color, and the rule that gives it
    #[arg(long, value_name = "V1,...,Vd", value_parser = coordinates, allow_hyphen_values = true)]
    #[arg(conflicts_with_all = ["endpoint", "states"])]
    pub vertex: Option<Coordinates>,
    /// Show this sink's or source's simplex, and the gate with the smallest gap
    #[arg(long, value_name = "V", value_parser = vertex)]
    pub endpoint: Option<Vertex>,
    /// List the route, state by state; with --endpoint, only that endpoint's line
    #[arg(long)]
    pub route: bool,
    /// List at most this many states of the route [default: 1000]
    #[arg(long, value_name = "N", requires = "route")]
    pub states: Option<usize>,
    /// Draw the route, or the colors around the vertex
    #[arg(long, value_name = "FILE", value_parser = picture_file, requires = "drawn")]
    pub svg: Option<PathBuf>,
    #[command(flatten)]
    pub construction: ConstructionOptions,
}

#[derive(Clone)]
pub struct Coordinates(Vec<usize>);

/// Takes a vertex as reports print it too, with brackets and spaces.
fn coordinates(text: &str) -> Result<Coordinates, String> {
    let inner = text.trim().trim_matches(['(', ')', '[', ']']);
    let words: Vec<_> = match inner.contains(',') {
        true => inner.split(',').map(str::trim).collect(),
        false => inner.split_whitespace().collect(),
    };
    let level = |(word, place): (&str, usize)| {
        word.parse()
            .map_err(|_| format!("coordinate {place} is not a whole number from 0 to 128"))
    };
    let levels = words.into_iter().zip(1..).map(level);
    levels.collect::<Result<_, _>>().map(Coordinates)
}

pub fn inspect(arguments: &Inspect, mut run: Run) -> Result<u8, Error> {
    let Inspect {
        input,
        strategy,
        vertex,
        endpoint,
        route,
        states,
        svg,
        construction,
    } = arguments;
    let input = construction.read(input, Files::default().draws(svg), &mut run)?;
    let game = crate::inspect(&input, &run.options)?;
    if let Some(strategy) = strategy {
        run.print(&game.strategy(*strategy, endpoint.as_ref())?)
    } else if let Some(Coordinates(coordinates)) = vertex {
        let colored = game.vertex(coordinates)?;
        if let Some(path) = svg {
            write_file(path, colored.svg())?;
        }
        run.print(&colored)
    } else if *route {
        let route = game.route(endpoint.as_ref(), states.unwrap_or(DEFAULT_STATES))?;
        if let Some(path) = svg {
            write_file(path, route.svg()?)?;
        }
        run.print(&route)
    } else if let Some(endpoint) = endpoint {
        run.print(&game.endpoint(endpoint)?)
    } else {
        run.print(&game.overview()?)
    }
}
