//! The result of `reduce` and of `build`: a reduced game, with the equilibria that it lists.

use std::path::Path;

use nashcert_checker::Verified;
use nashcert_checker::certificate::{
    self as stored, Claim, EndpointEquilibrium, InstanceGame, MapEquilibrium, Number, ReducedGame,
};
use nashcert_checker::construction::{Endpoint, Map, Thresholds};
use nashcert_checker::reduced::families::{Extent, Families, Family};
use serde::{Serialize, Serializer};
use serde_json::{Value, json};

use super::{Answer, Claims, Colored, Integer, Options, Status};
use crate::files::Names;
use crate::files::interchange::{rehearse_lcp, write_lcp};
use crate::job::{Error, Kind};
use crate::problems::Game;
use crate::reduction;
use crate::render::{Style, picture, reductions};

/// An equilibrium of a reduced game, by the fixed point that it stands for.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct FixedPoint {
    /// For an instance, the endpoint's vertex.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub vertex: Option<Integer>,
    /// For an instance, `sink` or `source`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub endpoint: Option<Endpoint>,
    /// For a map, the numbers of the strategies that both players use, from 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub support: Option<Vec<usize>>,
    /// Its coordinates.
    pub fixed_point: Vec<Number>,
    /// The number of strategies that each player uses, ⋆ included.
    pub support_size: usize,
    /// How near any gate comes to a tie there.
    pub min_gap: Number,
    /// det M_II, whose sign is the index.
    pub minor: Number,
    /// The equilibrium's index: +1 at a sink, and −1 at a source.
    pub index: i8,
}

impl FixedPoint {
    fn of(point: &stored::FixedPoint) -> Self {
        Self {
            vertex: None,
            endpoint: None,
            support: None,
            fixed_point: point.coordinates.clone(),
            support_size: point.support_size,
            min_gap: point.min_gap.clone(),
            minor: point.minor.clone(),
            index: point.index,
        }
    }

    pub(crate) fn of_endpoint(listed: &EndpointEquilibrium) -> Self {
        Self {
            vertex: Some(listed.vertex.clone()),
            endpoint: Some(listed.endpoint),
            ..Self::of(&listed.fixed_point)
        }
    }

    pub(crate) fn of_map(listed: &MapEquilibrium) -> Self {
        Self {
            support: Some(listed.support.clone()),
            ..Self::of(&listed.fixed_point)
        }
    }
}

/// The constants of Section 6, which decide how small ε is.
#[derive(Clone, Debug, Serialize)]
pub struct Perturbation {
    /// The paper's c.
    #[serde(serialize_with = "as_number_if_short")]
    pub c: Integer,
    /// δ, as text: a product of powers if it is long.
    pub delta: String,
    /// The paper's h.
    pub h: usize,
    /// H.
    pub determinant_height: usize,
    /// d*.
    pub degree_bound: usize,
    /// H*.
    pub height_bound: usize,
    /// ε is 2^−κ.
    pub kappa: usize,
    /// With `polynomial-families`, the largest degree and height in each family of Lemma 6.6.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub families: Option<Value>,
}

fn as_number_if_short<S: Serializer>(number: &Integer, serializer: S) -> Result<S::Ok, S::Error> {
    match number.word() {
        Some(word) => word.serialize(serializer),
        None => number.serialize(serializer),
    }
}

impl Perturbation {
    fn of(game: &ReducedGame, families: Option<&Families>) -> Self {
        let family = |(family, Extent { degree, height }): (Family, Extent)| {
            (family.name(), json!({"degree": degree, "height": height}))
        };
        Self {
            c: game.c.clone(),
            delta: reductions::delta(game),
            h: game.h,
            determinant_height: game.determinant_height,
            degree_bound: game.degree_bound,
            height_bound: game.height_bound,
            kappa: game.kappa,
            families: families.map(|families| families.iter().map(family).collect()),
        }
    }
}

/// The result of `reduce` or `build`: the game G(ε) of an instance or of a map.
#[derive(Clone, Debug, Serialize)]
pub struct Reduction {
    /// The number of coordinates.
    pub dimension: usize,
    /// The number of strategies that each player has.
    pub strategies: usize,
    /// The number of entries of M that are not 0.
    pub nonzeros: usize,
    /// The constants behind ε.
    pub perturbation: Perturbation,
    /// The equilibria found or given. With the claim `bijection`, the game has no other.
    pub equilibria: Vec<FixedPoint>,
    /// For an instance, the number of bits in a vertex.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub bits: Option<usize>,
    /// For an instance, `used` or `all`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub thresholds: Option<Thresholds>,
    /// For an instance, its construction.
    #[serde(flatten)]
    pub colored: Option<Colored>,
    /// What is proved.
    #[serde(flatten)]
    pub proof: Claims,
    /// Each kind of certificate words its own text.
    #[serde(skip)]
    wording: Wording,
}

type Wording = fn(&Claims, Style) -> String;

impl Reduction {
    fn of(dimension: usize, game: &ReducedGame, proof: Claims, wording: Wording) -> Self {
        let families = proof
            .verified()
            .and_then(|verified| verified.families.as_ref());
        Self {
            dimension,
            strategies: game.strategies,
            nonzeros: game.nonzeros,
            perturbation: Perturbation::of(game, families),
            equilibria: Vec::new(),
            bits: None,
            thresholds: None,
            colored: proof.colored(),
            proof,
            wording,
        }
    }

    pub(crate) fn of_instance(game: InstanceGame, proof: Claims, wording: Wording) -> Self {
        let dimension = game.color_circuit.outputs.len().saturating_sub(1);
        Self {
            equilibria: game
                .equilibria
                .iter()
                .map(FixedPoint::of_endpoint)
                .collect(),
            bits: Some(game.instance.bits),
            thresholds: Some(game.thresholds),
            ..Self::of(dimension, game.game, proof, wording)
        }
    }

    pub(crate) fn of_map(
        map: &Map,
        game: &ReducedGame,
        equilibria: &[MapEquilibrium],
        proof: Claims,
        wording: Wording,
    ) -> Self {
        Self {
            equilibria: equilibria.iter().map(FixedPoint::of_map).collect(),
            ..Self::of(map.outputs.len(), game, proof, wording)
        }
    }

    fn instance_game(&self) -> Option<InstanceGame<'_>> {
        self.proof.certificate.0.body.instance_game()
    }

    fn solved_map(&self) -> Result<&stored::MapReduction, Error> {
        let cause = "this needs the map's fixed points, which only `reduce` finds";
        Kind::in_body(&self.proof.certificate.0.body).ok_or_else(|| Error::Usage(cause.to_owned()))
    }

    pub(crate) fn too_large() -> Error {
        Error::Usage("an instance's game is far too large to write; try --export-lcp".to_owned())
    }

    /// G(ε) in full, with the true ε. Only `reduce` of a map gives one small enough.
    pub fn game(&self) -> Result<Game, Error> {
        if self.instance_game().is_some() {
            return Err(Self::too_large());
        }
        let payoffs = reduction::perturbed_game(self.solved_map()?)?;
        Ok(Game::named(payoffs, Names::default()))
    }

    /// Writes `M.mtx`, `b.mtx`, `S.mtx` and each equilibrium's `support-K.txt` into a folder, and
    /// removes any other `support-K.txt` from it.
    pub fn export_lcp(&self, folder: impl AsRef<Path>, options: &Options) -> Result<(), Error> {
        let folder = folder.as_ref();
        let _stage = options.progress().stage("writing the exports", "", None);
        if let Some(game) = self.instance_game() {
            let map = game.map();
            return write_lcp(folder, &map, game.game, reduction::supports(&map, game));
        }
        let (map, game) = match self.solved_map() {
            Ok(solved) => (&solved.map, &solved.game),
            Err(_) => {
                let built: &stored::MapBuild = self.proof.body();
                (&built.map, &built.game)
            }
        };
        rehearse_lcp(folder, map, game)?;
        let supports = self.equilibria.iter().flat_map(|one| one.support.clone());
        write_lcp(folder, map, game, supports)
    }
}

impl Answer for Reduction {
    fn text(&self, style: Style) -> String {
        (self.wording)(&self.proof, style) + Colored::remark(self.colored.as_ref())
    }

    fn status(&self) -> Status<'_> {
        self.proof.status()
    }

    fn svg(&self) -> Result<Option<String>, Error> {
        if let Some(game) = self.instance_game() {
            picture::admit_instance(game.instance)?;
            return Ok(Some(picture::lines(game)));
        }
        let solved = self.solved_map()?;
        picture::admit_map(&solved.map)?;
        Ok(Some(picture::map_graph(solved)))
    }
}

/// What a certificate of an instance's game leaves open.
pub fn open_endpoints(verified: &Verified) -> Vec<&'static str> {
    if verified.claims.contains(&Claim::Bijection) {
        Vec::new()
    } else if verified.claims.contains(&Claim::Correspondence) {
        vec!["Which vertices are endpoints, beyond any that are listed."]
    } else {
        vec![
            "That the game has no other equilibria. It may have some, of either index, that belong \
             to no endpoint.",
            "That every endpoint, or even one sink, is listed.",
        ]
    }
}
