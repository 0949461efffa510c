//! The certificate that an entry asks for, as far as its source and options decide it.

use std::collections::BTreeSet;

use nashcert_checker::certificate::{Body, Bytes, InstanceGame, Problem};
use nashcert_checker::limits;
use nashcert_checker::limits::within;
use num_traits::Signed;

use super::recipe::{GameJob, Job, Recipe};
use crate::api::reducible::Definition;
use crate::job::Error;
use crate::reduction::{Construction, color_circuit};
use crate::render::maker;
use crate::{Built, Certificate, Game, Options, Proved, Reducible, Rounded, Vertex};

enum Subject {
    Tables,
    Coloring { bits: usize },
    Reduced(Reducible, Definition),
    Game(Game, GameJob),
}

pub struct Expected<'a> {
    recipe: &'a Recipe,
    subject: Subject,
    pub options: Options,
    pub problem_sha256: Bytes,
}

impl<'a> Expected<'a> {
    /// Reads the sources as the command would. Unlike `--against`, it tries no other reading.
    pub fn read(recipe: &'a Recipe, gate: &Options) -> Result<Self, Error> {
        let options = recipe.options(gate)?;
        let (problem_sha256, subject) = match &recipe.job {
            Job::Table => (
                Problem::Tables(&options.turn_tables()).sha256(),
                Subject::Tables,
            ),
            &Job::Prove { bits } => {
                if bits == 0 {
                    return Err(Error::Usage("--bits must be at least 1".to_owned()));
                }
                within("bits of a proof", bits, limits::PROOF_BITS)?;
                let circuit = &color_circuit(bits, &options.turn_tables());
                let problem = Problem::Coloring { bits, circuit };
                (problem.sha256(), Subject::Coloring { bits })
            }
            Job::Reduce | Job::Build { .. } => {
                let input = Reducible::read(&recipe.sources[0], recipe.bits)?;
                if let (Job::Reduce, Reducible::Certificate(_)) = (&recipe.job, &input) {
                    return Err(not_reducible(recipe));
                }
                let definition = input.definition(&options)?;
                let problem = match &definition {
                    Definition::Instance(game) => Problem::Instance(&game.instance),
                    Definition::Map(map) => Problem::Map(&map.0.map),
                };
                (problem.sha256(), Subject::Reduced(input, definition))
            }
            Job::Game(job, reading) => {
                let game = Game::read_with(&recipe.sources, reading)?;
                let problem = Problem::Game(&game.payoffs);
                (problem.sha256(), Subject::Game(game, job.clone()))
            }
        };
        Ok(Self {
            recipe,
            subject,
            options,
            problem_sha256,
        })
    }

    pub fn notes(&self) -> &[String] {
        match &self.subject {
            Subject::Tables | Subject::Coloring { .. } => &[],
            Subject::Reduced(input, _) => input.notes(),
            Subject::Game(game, _) => game.notes(),
        }
    }

    fn maker(&self) -> &'static str {
        match &self.recipe.job {
            Job::Table => "table",
            Job::Prove { .. } => "prove",
            Job::Reduce if self.options.by_theorem => "reduce --by-theorem",
            Job::Reduce if !self.options.proof => "reduce --no-proof",
            Job::Reduce => "reduce",
            Job::Build { .. } => "build",
            Job::Game(GameJob::Solve { .. }, _) => "solve",
            Job::Game(GameJob::Audit, _) => "audit",
            Job::Game(GameJob::Equilibria { extreme: true }, _) => "equilibria --extreme",
            Job::Game(GameJob::Equilibria { extreme: false }, _) => "equilibria",
            Job::Game(GameJob::Pure, _) => "equilibria --pure",
            Job::Game(GameJob::Verify { .. }, _) => "verify",
        }
    }

    fn endpoints(&self) -> Option<&[Vertex]> {
        match &self.recipe.job {
            Job::Build { endpoints } => Some(endpoints),
            _ => None,
        }
    }

    /// How a certificate differs from the one that is asked for, if it does. It is not yet checked.
    pub fn difference(&self, body: &Body) -> Result<Option<String>, Error> {
        let (made_by, wanted) = (maker(body), self.maker());
        let other_kind = (made_by != wanted)
            .then(|| format!("it is a certificate of `{made_by}`, and not of `{wanted}`"));
        let both = Vec::from_iter(other_kind.into_iter().chain(self.other_problem(body)));
        if !both.is_empty() {
            return Ok(Some(both.join("; ")));
        }
        Ok(match (&self.subject, body.instance_game()) {
            (Subject::Reduced(_, Definition::Instance(wanted)), Some(game)) => {
                other_game(game, wanted).or_else(|| other_endpoints(game, self.endpoints()?))
            }
            (Subject::Reduced(..), _) if self.endpoints().is_some_and(|list| !list.is_empty()) => {
                let cause = "--endpoint does not apply to a map; leave it out";
                return Err(Error::Usage(cause.to_owned()));
            }
            (Subject::Game(_, GameJob::Verify { profile, .. }), _) => (!has_profile(body, profile))
                .then(|| "it is about another profile than the entry's".to_owned()),
            // No certificate records the label, so only following its path again shows its effect.
            (Subject::Game(_, GameJob::Solve { label: Some(label) }), _) => (self.make()?.0.body
                != *body)
                .then(|| format!("its equilibrium is not the one that --label {label} finds")),
            _ => None,
        })
    }

    fn other_problem(&self, body: &Body) -> Option<String> {
        let (found, wanted) = (body.problem_sha256(), &self.problem_sha256);
        if found == *wanted {
            return None;
        }
        let names = self.recipe.sources.iter().map(|path| path.display());
        let source = match Vec::from_iter(names).as_slice() {
            [] => "the paper's tables give".to_owned(),
            [a, b] => format!("{a} and {b} give"),
            [file, ..] => format!("{file} gives"),
        };
        let wanted_bits = match &self.subject {
            Subject::Coloring { bits } => Some(*bits),
            Subject::Reduced(_, Definition::Instance(game)) => Some(game.instance.bits),
            _ => None,
        };
        let bits = match body.problem() {
            Problem::Coloring { bits, .. } => Some(bits),
            Problem::Instance(instance) => Some(instance.bits),
            _ => None,
        };
        let width = (bits
            .zip(wanted_bits)
            .filter(|(bits, wanted)| bits != wanted))
        .map(|(bits, wanted)| format!("its width is {bits}, and not {wanted}; "));
        Some(format!(
            "{}it is about the problem {found}, but {source} {wanted}",
            width.unwrap_or_default()
        ))
    }

    /// Does the command's job.
    pub fn make(&self) -> Result<Certificate, Error> {
        let options = &self.options;
        Ok(match (&self.subject, self.endpoints()) {
            (Subject::Tables, _) => crate::table(options)?.proved()?.certificate(),
            (Subject::Coloring { bits }, _) => {
                crate::prove(*bits, options)?.proved()?.certificate()
            }
            (Subject::Reduced(input, _), Some(endpoints)) => {
                match input.build(endpoints, options)? {
                    Built::Instance(game) => game.certificate(),
                    Built::Map(game) => game.certificate(),
                }
            }
            (Subject::Reduced(input, _), None) => match input {
                Reducible::Instance(instance) => crate::reduce(instance, options)?.certificate(),
                Reducible::Map(map) => crate::reduce_map(map, options)?.proved()?.certificate(),
                Reducible::Certificate(_) => return Err(not_reducible(self.recipe)),
            },
            (Subject::Game(game, job), _) => make_for_game(game, job, options.clone())?,
        })
    }
}

fn make_for_game(game: &Game, job: &GameJob, mut options: Options) -> Result<Certificate, Error> {
    Ok(match job {
        GameJob::Solve { label } => {
            options.label = *label;
            crate::solve(game, &options)?.certificate()
        }
        GameJob::Audit => crate::audit(game, &options)?.certificate(),
        GameJob::Equilibria { extreme } => {
            options.extreme = *extreme;
            crate::equilibria(game, &options)?.certificate()
        }
        GameJob::Verify { profile, nearest } => {
            let [row, column] = profile;
            let values = |list: &[Rounded]| Vec::from_iter(list.iter().map(|x| x.value.clone()));
            let found = match nearest {
                true => crate::verify_nearest(game, row, column, &options)?,
                false => crate::verify(game, &values(row), &values(column), &options)?,
            };
            let cause = "the profile is no equilibrium; `nashcert verify` shows its regrets";
            found
                .proved()
                .ok_or_else(|| Error::Refuted(cause.to_owned()))?
                .certificate()
        }
        GameJob::Pure => crate::pure_equilibria(game, &options)?.certificate(),
    })
}

fn not_reducible(recipe: &Recipe) -> Error {
    let cause = "this is a certificate, and `reduce` takes an instance or a map";
    Error::in_file(recipe.sources[0].display(), cause)
}

fn has_profile(body: &Body, [row, column]: &[Vec<Rounded>; 2]) -> bool {
    let fits = |found: &[nashcert_checker::certificate::Number], wanted: &[Rounded]| {
        let is_near = |(found, wanted): (&nashcert_checker::certificate::Number, &Rounded)| {
            (found.rational() - &wanted.value).abs() <= wanted.tolerance
        };
        found.len() == wanted.len() && found.iter().zip(wanted).all(is_near)
    };
    matches!(body, Body::Verify(given)
        if fits(&given.equilibrium.row, row) && fits(&given.equilibrium.column, column))
}

fn other_game(game: InstanceGame, wanted: &Construction) -> Option<String> {
    let what = if game.thresholds != wanted.thresholds {
        "other thresholds"
    } else if *game.color_circuit != wanted.color_circuit {
        "another color circuit than the entry's tables give"
    } else {
        return None;
    };
    let wanted = InstanceGame {
        color_circuit: &wanted.color_circuit,
        thresholds: wanted.thresholds,
        ..game
    };
    let (found, wanted) = (game.sha256(), wanted.sha256());
    Some(format!(
        "it has {what}: its game is {found}, but the entry's is {wanted}"
    ))
}

fn other_endpoints(game: InstanceGame, wanted: &[Vertex]) -> Option<String> {
    let vertex =
        |listed: &nashcert_checker::certificate::EndpointEquilibrium| listed.vertex.to_string();
    let listed = BTreeSet::from_iter(game.equilibria.iter().map(vertex));
    (listed != BTreeSet::from_iter(wanted.iter().map(Vertex::to_string)))
        .then(|| "it lists other endpoints than the entry's".to_owned())
}
