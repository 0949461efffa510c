//! `build`: the game of an instance or a map, without solving it.

use std::collections::BTreeSet;
use std::path::PathBuf;

use clap::Args;
use nashcert_checker::Verified;
use nashcert_checker::certificate::{Build, InstanceGame, MapBuild};
use serde::Deserialize;

use super::common::{
    Answer, Answered, CertificateOutput, Claims, Definition, Input, Job, Options, Presented,
    ReducibleInput, Reduction, Subject, VertexNumber, Wanted, note_on_tables, open_endpoints,
    proved,
};
use crate::files::Names;
use crate::job::Error;
use crate::problems::{Files, refuse_for_map};
use crate::reduction;
use crate::render::page::claims::{
    Account, NONDEGENERATE_BY_LEMMA, OF_AN_INSTANCE, POLYNOMIAL_BOUNDS,
};
use crate::render::page::{Page, reduced};
use crate::render::reductions;

/// Make the game of a Sink-of-Line instance or a map, without solving it
#[derive(Args, Clone, Debug, Default, Deserialize)]
#[command(after_help = "Example:\n  \
    nashcert build counter4.aag --endpoint 15 -o built.cert\n  \
    nashcert build built.cert --export-lcp lcp")]
#[serde(default)]
pub struct BuildRequest {
    /// What decides the game.
    #[command(flatten)]
    #[serde(flatten)]
    pub input: ReducibleInput,
    /// A sink or a source that you know: certify its equilibrium; may be repeated
    #[arg(long, value_name = "V")]
    pub endpoint: Vec<VertexNumber>,
    /// Where the certificate goes.
    #[command(flatten)]
    #[serde(flatten)]
    pub certificate: CertificateOutput,
    /// Write M.mtx, b.mtx, S.mtx and each equilibrium's support-K.txt
    #[arg(long, value_name = "DIR")]
    pub export_lcp: Option<PathBuf>,
}

/// Makes the game of an instance or a map. A certificate is checked, and its own game is made again.
///
/// ```
/// let instance = nashcert::Reducible::read("fixtures/lines/two-lines.csv", None)?;
/// assert_eq!(nashcert::build(instance, &Default::default())?.strategies, 107_769);
/// # Ok::<(), nashcert::Error>(())
/// ```
pub fn build(source: impl Into<ReducibleInput>, options: &Options) -> Result<Reduction, Error> {
    let mut request = BuildRequest {
        input: source.into(),
        ..Default::default()
    };
    request.perform(options)?.into_shape()
}

impl Job for BuildRequest {
    fn input(&mut self) -> &mut dyn Input {
        &mut self.input
    }

    fn files(&self) -> Files {
        self.certificate
            .files()
            .exports_lcp(self.export_lcp.as_ref())
    }

    fn run(&self, options: &Options) -> Answered {
        let subject = self.input.read(options)?;
        let (job, names) = (options.reducing(), Names::default());
        let built = match self.definition(&subject, options)? {
            Definition::Map(map) => proved(&reduction::build_map(map.map, &job)?, names),
            Definition::Instance(construction) => {
                let endpoints = Vec::from_iter(self.endpoint.iter().map(|given| given.0.clone()));
                let sealed =
                    reduction::build(construction, &endpoints, subject.correspondence(), &job)?;
                note_on_tables(subject.tables.as_ref(), options)?;
                proved(&sealed, names)
            }
        };
        let game: Reduction = built.into_shape()?;
        if let Some(folder) = &self.export_lcp {
            game.export_lcp(folder, options)?;
        }
        Ok(Box::new(game))
    }

    fn wanted(&self, options: &Options) -> Result<Wanted<'_>, Error> {
        let other_endpoints = |game: InstanceGame| {
            let listed = game
                .equilibria
                .iter()
                .map(|listed| listed.vertex.to_string());
            let given = self.endpoint.iter().map(|given| given.0.to_string());
            (BTreeSet::from_iter(listed) != BTreeSet::from_iter(given))
                .then(|| "it lists other endpoints than the entry's".to_owned())
        };
        let definition = self.definition(&self.input.read(options)?, options)?;
        Ok(definition.wanted("build", other_endpoints))
    }
}

impl BuildRequest {
    fn definition(&self, subject: &Subject, options: &Options) -> Result<Definition, Error> {
        let definition = subject.definition(options)?;
        if let Definition::Map(_) = definition {
            refuse_for_map(&[("--endpoint", !self.endpoint.is_empty())])?;
        }
        Ok(definition)
    }
}

impl Presented for Build {
    fn maker(&self) -> &'static str {
        "build"
    }

    fn answer(&self, proof: Claims, _: Names) -> Box<dyn Answer> {
        let wording = |proof: &Claims, style| reductions::built(proof.body(), &proof.claims, style);
        Box::new(Reduction::of_instance(self.instance_game(), proof, wording))
    }

    fn accounts(&self) -> Vec<Account> {
        OF_AN_INSTANCE.to_vec()
    }

    fn left_open(&self, verified: &Verified) -> Vec<&'static str> {
        open_endpoints(verified)
    }

    fn values(&self, page: &mut Page, _: &Verified) {
        reduced::instance(page, self.instance_game());
    }
}

impl Presented for MapBuild {
    fn maker(&self) -> &'static str {
        "build"
    }

    fn answer(&self, proof: Claims, _: Names) -> Box<dyn Answer> {
        let wording = |proof: &Claims, _| {
            let Self { map, game } = proof.body();
            reductions::map_heading(map, game) + "No fixed point was looked for.\n"
        };
        Box::new(Reduction::of_map(
            &self.map,
            &self.game,
            &[],
            proof,
            wording,
        ))
    }

    fn accounts(&self) -> Vec<Account> {
        vec![POLYNOMIAL_BOUNDS, NONDEGENERATE_BY_LEMMA]
    }

    fn left_open(&self, _: &Verified) -> Vec<&'static str> {
        vec!["Anything about the map's fixed points. None was looked for."]
    }

    fn values(&self, page: &mut Page, _: &Verified) {
        reduced::perturbation(page, &self.game);
    }
}
