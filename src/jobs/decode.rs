//! `decode`: from an equilibrium's support back to the instance or the map.

use std::path::PathBuf;

use clap::Args;
use nashcert_checker::certificate::{EndpointEquilibrium, MapEquilibrium};
use serde::{Deserialize, Serialize};

use super::common::{
    Answer, Answered, Definition, FixedPoint, Input, Job, Options, ReducibleInput, Refutation,
    Status,
};
use crate::files::{self, Source};
use crate::job::Error;
use crate::problems::Files;
use crate::reduction;
use crate::render::{Style, reductions};

/// Turn the support of a reduced game's equilibrium into its fixed point, vertex and index
#[derive(Args, Clone, Debug, Default, Deserialize)]
#[command(after_help = "Example:\n  \
    nashcert reduce two-lines.csv --no-proof --export-lcp lcp\n  \
    nashcert decode two-lines.csv --support lcp/support-1.txt")]
#[serde(default)]
pub struct DecodeRequest {
    /// What decides the game.
    #[command(flatten)]
    #[serde(flatten)]
    pub input: ReducibleInput,
    /// Strategy numbers from 1, separated by white space
    #[arg(long, value_name = "FILE", required = true)]
    pub support: Option<PathBuf>,
    /// The same numbers, in place of their file
    #[arg(skip)]
    pub strategies: Vec<usize>,
}

/// Lemma 6.7: the equilibrium that plays just these strategies, which count from 1.
///
/// ```
/// let map = nashcert::Reducible::Map(nashcert::Map::parse("input x\noutput 1/4 + x/2")?);
/// assert_eq!(nashcert::decode(map, &[1, 2, 3], &Default::default())?.equilibrium.index, 1);
/// # Ok::<(), nashcert::Error>(())
/// ```
pub fn decode(
    source: impl Into<ReducibleInput>,
    strategies: &[usize],
    options: &Options,
) -> Result<Decoded, Error> {
    let mut request = DecodeRequest {
        input: source.into(),
        support: None,
        strategies: strategies.to_vec(),
    };
    request.perform(options)?.into_shape()
}

impl Job for DecodeRequest {
    fn input(&mut self) -> &mut dyn Input {
        &mut self.input
    }

    fn files(&self) -> Files {
        Files::default().reads(&self.support)
    }

    fn run(&self, options: &Options) -> Answered {
        let subject = self.input.read(options)?;
        let (support, job) = (self.support()?, options.reducing());
        let listed = match subject.definition(options)? {
            Definition::Instance(construction) => {
                Listed::Endpoint(reduction::decode_instance(construction, &support, &job)?)
            }
            Definition::Map(map) => match reduction::reduce_map(map.map.clone(), &job)? {
                Ok(sealed) => Listed::FixedPoint(reduction::decode_map(&sealed, &support)?),
                Err(outside) => return Ok(Refutation::of_map(map, outside)),
            },
        };
        let equilibrium = match &listed {
            Listed::Endpoint(listed) => FixedPoint::of_endpoint(listed),
            Listed::FixedPoint(listed) => FixedPoint::of_map(listed),
        };
        Ok(Box::new(Decoded {
            equilibrium,
            listed,
        }))
    }
}

impl DecodeRequest {
    fn support(&self) -> Result<Vec<usize>, Error> {
        let mut support = match &self.support {
            Some(path) => files::read_support(&Source::read(path)?)?,
            None => self.strategies.clone(),
        };
        support.sort_unstable();
        support.dedup();
        if support.first() == Some(&0) {
            let cause = "the support has strategy 0, but strategies count from 1";
            return Err(Error::Usage(cause.to_owned()));
        }
        Ok(support)
    }
}

/// The result of `decode`: an equilibrium that the checker has accepted.
#[derive(Clone, Debug, Serialize)]
pub struct Decoded {
    /// The equilibrium.
    #[serde(flatten)]
    pub equilibrium: FixedPoint,
    #[serde(skip)]
    listed: Listed,
}

#[derive(Clone, Debug)]
enum Listed {
    Endpoint(EndpointEquilibrium),
    FixedPoint(MapEquilibrium),
}

impl Answer for Decoded {
    fn text(&self, style: Style) -> String {
        match &self.listed {
            Listed::Endpoint(listed) => reductions::decoded_endpoint(listed, style),
            Listed::FixedPoint(listed) => reductions::decoded_fixed_point(listed, style),
        }
    }

    fn status(&self) -> Status<'_> {
        Status::Done
    }
}
