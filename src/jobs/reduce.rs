//! `reduce`: the game of an instance or a small map, with all its equilibria.

use std::path::PathBuf;

use clap::Args;
use nashcert_checker::Verified;
use nashcert_checker::certificate::{self as stored, Claim, MapReduction, TheoremReduction};
use serde::Deserialize;

use super::common::{
    Answer, Answered, CertificateOutput, Claims, Definition, Input, Job, Options, Presented,
    ProofOptions, ReducibleInput, Reduction, Refutation, Subject, Wanted, concluded, named_file,
    note_on_tables, open_endpoints, proved,
};
use crate::files::{NamedMap, Names};
use crate::job::Error;
use crate::problems::{Files, Game, Reducible, refuse_for_map};
use crate::reduction::{self, Construction, Route, SealedGame};
use crate::render::page::claims::{
    Account, FORMULAS_SAY_IT, INDEX_BY_MINOR, MAIN_THEOREM, NONDEGENERATE_BY_VERTICES,
    OF_AN_INSTANCE, POLYNOMIAL_BOUNDS, STRICT_GATES, checked,
};
use crate::render::page::{Page, reduced};
use crate::render::{picture, reductions};

/// Above this width the SAT proofs take long enough to mention the other route.
const QUICK_BITS: usize = 12;

/// Reduce a Sink-of-Line instance or a small map to a game, and prove its equilibria
#[derive(Args, Clone, Debug, Default, Deserialize)]
#[command(after_help = "Example:\n  \
    nashcert reduce counter4.aag -o counter4.cert\n  \
    nashcert reduce three-points.map --export-game three-points.nfg")]
#[command(mut_arg("source", |source| source.value_name("INSTANCE|MAP")
    .help("An instance (AIGER, or a CSV table) or a map (.map)")))]
#[serde(default)]
pub struct ReduceRequest {
    /// What decides the game.
    #[command(flatten)]
    #[serde(flatten)]
    pub input: ReducibleInput,
    /// Where the certificate goes.
    #[command(flatten)]
    #[serde(flatten)]
    pub certificate: CertificateOutput,
    /// Do not prove that there is no other equilibrium
    #[arg(long, conflicts_with_all = ["export_cnf", "proofs"])]
    pub no_proof: bool,
    /// Prove that by the theorem for every width, with one small formula in place of nine
    #[arg(long, conflicts_with = "no_proof")]
    pub by_theorem: bool,
    /// Where formulas and proofs go and come from.
    #[command(flatten)]
    #[serde(flatten)]
    pub proof: ProofOptions,
    /// Write M.mtx, b.mtx, S.mtx and each equilibrium's support-K.txt
    #[arg(long, value_name = "DIR", conflicts_with = "export_only")]
    pub export_lcp: Option<PathBuf>,
    /// Write a map's game G(ε) in full, as .nfg, .json or .lrs
    #[arg(long, value_name = "FILE")]
    pub export_game: Option<PathBuf>,
    /// Draw the lines of an instance of up to 12 bits, or a map of one coordinate
    #[arg(long, value_name = "FILE", value_parser = named_file, conflicts_with = "export_only")]
    pub svg: Option<PathBuf>,
}

/// Makes the game of an instance or of a small map, and proves all its equilibria.
///
/// ```
/// let instance = nashcert::Reducible::read("fixtures/lines/one-edge.csv", None)?;
/// let sink = &nashcert::reduce(instance, &Default::default())?.equilibria[0];
/// assert_eq!((sink.fixed_point[0].to_string(), sink.index), ("339/448".to_owned(), 1));
/// # Ok::<(), nashcert::Error>(())
/// ```
pub fn reduce(source: impl Into<ReducibleInput>, options: &Options) -> Result<Reduction, Error> {
    let mut request = ReduceRequest {
        input: source.into(),
        ..Default::default()
    };
    request.perform(options)?.into_shape()
}

impl Job for ReduceRequest {
    fn input(&mut self) -> &mut dyn Input {
        &mut self.input
    }

    fn files(&self) -> Files {
        let files = self
            .certificate
            .files()
            .writes_problem(&self.export_game)
            .draws(&self.svg);
        self.proof
            .add_files(files.exports_lcp(self.export_lcp.as_ref()))
    }

    fn run(&self, options: &Options) -> Answered {
        let subject = self.input.read(options)?;
        let answer = match self.definition(&subject, options)? {
            Definition::Instance(construction) => self.instance(construction, &subject, options)?,
            Definition::Map(map) => self.map(map, options)?,
        };
        if let Some(game) = answer.as_shape::<Reduction>() {
            if let Some(path) = &self.export_game {
                options.notes.extend(&game.game()?.write(path)?);
            }
            if let Some(folder) = &self.export_lcp {
                game.export_lcp(folder, options)?;
            }
        }
        Ok(answer)
    }

    fn wanted(&self, options: &Options) -> Result<Wanted<'_>, Error> {
        let definition = self.definition(&self.input.read(options)?, options)?;
        Ok(definition.wanted(maker(self.route()), |_| None))
    }
}

fn maker(route: Route) -> &'static str {
    match route {
        Route::Unproved => "reduce --no-proof",
        Route::Formulas => "reduce",
        Route::Theorem => "reduce --by-theorem",
    }
}

impl ReduceRequest {
    fn route(&self) -> Route {
        match (self.no_proof, self.by_theorem) {
            (true, _) => Route::Unproved,
            (false, false) => Route::Formulas,
            (false, true) => Route::Theorem,
        }
    }

    fn definition(&self, subject: &Subject, options: &Options) -> Result<Definition, Error> {
        match &subject.source {
            Reducible::Instance(_) => {}
            Reducible::Map(_) => refuse_for_map(&[
                ("--no-proof", self.no_proof),
                ("--by-theorem", self.by_theorem),
                ("--export-cnf", self.proof.export_cnf.is_some()),
                ("--proofs", self.proof.proofs.is_some()),
            ])?,
            Reducible::Certificate(_) => {
                let cause = "this is a certificate; try `nashcert check` or `nashcert show`";
                return Err(match &self.input.source {
                    Some(path) => Error::in_file(path.display(), cause),
                    None => Error::Usage(cause.to_owned()),
                });
            }
        }
        subject.definition(options)
    }

    fn instance(&self, game: Construction, subject: &Subject, options: &Options) -> Answered {
        if self.export_game.is_some() {
            return Err(Error::Usage(format!(
                "--export-game is for maps: {}",
                Reduction::too_large()
            )));
        }
        if self.svg.is_some() {
            picture::admit_instance(&game.instance)?;
        }
        let is_slow = game.instance.bits > QUICK_BITS && matches!(self.route(), Route::Formulas);
        if is_slow && subject.tables.is_none() {
            options.notes.add(
                "at this width the SAT proofs take long; --by-theorem proves `bijection` without them",
            );
        }
        let outcome = reduction::reduce(game, self.route(), &self.proof.job(options)?)?;
        concluded(outcome, |sealed| {
            note_on_tables(subject.tables.as_ref(), options)?;
            Ok(match sealed {
                SealedGame::Reduce(sealed) => proved(&sealed, Names::default()),
                SealedGame::ByTheorem(sealed) => proved(&sealed, Names::default()),
            })
        })
    }

    fn map(&self, map: NamedMap, options: &Options) -> Answered {
        self.export_game
            .iter()
            .try_for_each(Game::can_be_written_as)?;
        if self.svg.is_some() {
            picture::admit_map(&map.map)?;
        }
        Ok(
            match reduction::reduce_map(map.map.clone(), &options.reducing())? {
                Ok(sealed) => proved(&sealed, Names::default()),
                Err(outside) => Refutation::of_map(map, outside),
            },
        )
    }
}

impl Presented for stored::Reduction {
    fn maker(&self) -> &'static str {
        match self.proofs.is_empty() {
            true => maker(Route::Unproved),
            false => maker(Route::Formulas),
        }
    }

    fn answer(&self, proof: Claims, _: Names) -> Box<dyn Answer> {
        let wording = |proof: &Claims, style| reductions::found(proof.body(), style);
        Box::new(Reduction::of_instance(self.instance_game(), proof, wording))
    }

    fn accounts(&self) -> Vec<Account> {
        [&OF_AN_INSTANCE[..], &[BIJECTION_BY_FORMULAS]].concat()
    }

    fn left_open(&self, verified: &Verified) -> Vec<&'static str> {
        open_endpoints(verified)
    }

    fn values(&self, page: &mut Page, _: &Verified) {
        reduced::instance(page, self.instance_game());
        reduced::proofs(page, &self.proofs);
    }

    fn lean_checks_it(&self, is_papers: bool) -> bool {
        is_papers || self.proofs.is_empty()
    }
}

impl Presented for TheoremReduction {
    fn maker(&self) -> &'static str {
        maker(Route::Theorem)
    }

    fn answer(&self, proof: Claims, _: Names) -> Box<dyn Answer> {
        let wording = |proof: &Claims, style| reductions::found(&proof.body::<Self>().0, style);
        Box::new(Reduction::of_instance(
            self.0.instance_game(),
            proof,
            wording,
        ))
    }

    fn accounts(&self) -> Vec<Account> {
        [&OF_AN_INSTANCE[..], &[BIJECTION_BY_THEOREM]].concat()
    }

    fn left_open(&self, verified: &Verified) -> Vec<&'static str> {
        open_endpoints(verified)
    }

    fn values(&self, page: &mut Page, verified: &Verified) {
        self.0.values(page, verified);
    }
}

impl Presented for MapReduction {
    fn maker(&self) -> &'static str {
        "reduce"
    }

    fn answer(&self, proof: Claims, _: Names) -> Box<dyn Answer> {
        let wording = |proof: &Claims, style| {
            let is_claimed = proof.claims.contains(&Claim::PolynomialFamilies);
            let families = proof
                .verified()
                .and_then(|verified| verified.families.as_ref());
            reductions::map(proof.body(), is_claimed, families, style)
        };
        Box::new(Reduction::of_map(
            &self.map,
            &self.game,
            &self.equilibria,
            proof,
            wording,
        ))
    }

    fn accounts(&self) -> Vec<Account> {
        vec![
            STRICT_GATES,
            INDEX_IN_SMALL_GAME,
            POLYNOMIAL_BOUNDS,
            NONDEGENERATE_BY_VERTICES,
            BIJECTION_OF_A_MAP,
            POLYNOMIAL_FAMILIES,
        ]
    }

    fn left_open(&self, _: &Verified) -> Vec<&'static str> {
        Vec::new()
    }

    fn values(&self, page: &mut Page, verified: &Verified) {
        reduced::map(page, self, verified.families.as_ref());
    }

    fn lean_checks_it(&self, _: bool) -> bool {
        false
    }
}

const INDEX_IN_SMALL_GAME: Account = checked(
    Claim::Indices,
    INDEX_BY_MINOR.says,
    "each equilibrium in G(ε) itself, with the true ε; and that Shapley's index, the sign of \
     det(1 − DΦ) and that of det M_II agree.",
);

const ONE_FOR_EACH_LISTED: &str = "G(ε) has one equilibrium of index +1 for each sink, one of index −1 \
                                   for each source other than 0, and no other. All are listed below.";

const BIJECTION_BY_FORMULAS: Account = checked(
    Claim::Bijection,
    ONE_FOR_EACH_LISTED,
    "every step of the refutations of Boolean formulas. By formulas 1 to 3, the simplices with all \
     colors are exactly the endpoints' own. By formula 4, no endpoint is left off the list.",
)
.lean(
    "that the fixed points of Φ are the centers of those simplices (`Theorems.barycenters`), and \
     that they match the equilibria (`Theorems.fixed_points`, `Theorems.no_other`).",
)
.trusted(FORMULAS_SAY_IT);

const BIJECTION_BY_THEOREM: Account = checked(
    Claim::Bijection,
    ONE_FOR_EACH_LISTED,
    "that the color circuit is the paper's; and every step of the refutation of formula 4, by which \
     no endpoint is left off the list.",
)
.lean(MAIN_THEOREM);

const BIJECTION_OF_A_MAP: Account = checked(
    Claim::Bijection,
    "The listed points are all the fixed points of Φ. G(ε) has one equilibrium for each, and no other.",
    "every vertex of the best-response polytope, with the true ε and with ε = 0.",
)
.lean(
    "that the fixed points are the polytope's completely labeled points (`tight_of_fixed`, \
     `IsTight.exists_fixed`).",
)
.trusted("the step from those points to the listed vertices, by the theory of polytopes.");

const POLYNOMIAL_FAMILIES: Account = checked(
    Claim::PolynomialFamilies,
    "Each polynomial in the proof of Lemma 6.6 is within the lemma's bounds on degree and height, and \
     has the sign of its lowest term at ε.",
    "every such polynomial, built in full.",
);
