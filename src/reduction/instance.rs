//! `reduce` and `prove`: the stages in order, ending with the checker.

use nashcert_checker::certificate::{AllInstances, Build, Claim, Reduction, TheoremReduction};
use nashcert_checker::construction::{
    Coloring, Endpoint, Interpolation, ListedEndpoint, QUESTIONS, Question, Subject, TurnTables,
};
use nashcert_checker::{cost, limits};
use num_bigint::BigUint;

use super::bijection::{self, Stopped};
use super::color_circuit::color_circuit;
use super::construction::{Construction, affordable, number};
use super::{Job, Outcome, endpoints};
use crate::job::{Error, Sealed};

/// How `reduce` shows that there is no other equilibrium.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Route {
    /// It does not.
    Unproved,
    /// By refuting all four formulas.
    Formulas,
    /// By refuting formula 4, with the theorem for every width.
    Theorem,
}

/// An accepted certificate of either kind that `reduce` makes for an instance.
#[derive(Clone, Debug)]
pub enum SealedGame {
    Reduce(Sealed<Reduction>),
    ByTheorem(Sealed<TheoremReduction>),
}

pub fn reduce(
    construction: Construction,
    route: Route,
    job: &Job,
) -> Result<Outcome<SealedGame>, Error> {
    let map = admit(&construction, route, job)?;
    let endpoints = endpoints::find(&construction.instance, &construction.color_circuit, job)?;
    affordable(cost::passes_over_rows(&map, endpoints.len()), job)?;
    let questions: &[Question] = match route {
        Route::Unproved => &[],
        Route::Formulas => &QUESTIONS,
        Route::Theorem => &[Question::List],
    };
    let proofs = match bijection::proofs(&subject(&construction, &endpoints), questions, job) {
        Ok(proofs) => proofs,
        Err(stopped) => return stopped.outcome(),
    };
    let Build {
        instance,
        color_circuit,
        thresholds,
        game,
        equilibria,
    } = construction.built(&map, &endpoints, job)?;
    let reduction = Reduction {
        instance,
        color_circuit,
        thresholds,
        game,
        equilibria,
        proofs,
    };
    let claims = |more: &[Claim]| [&Claim::OF_A_REDUCTION, more].concat();
    Ok(Outcome::Proved(match route {
        Route::Unproved => SealedGame::Reduce(job.seal(reduction, claims(&[]))?),
        Route::Formulas => SealedGame::Reduce(job.seal(reduction, claims(&[Claim::Bijection]))?),
        Route::Theorem => {
            let claims = claims(&[Claim::Bijection, Claim::Correspondence]);
            SealedGame::ByTheorem(job.seal(TheoremReduction(reduction), claims)?)
        }
    }))
}

/// Tests each limit that the circuits' size decides, before any search. Returns the map Φ.
fn admit(construction: &Construction, route: Route, job: &Job) -> Result<Interpolation, Error> {
    let instance = &construction.instance;
    if route == Route::Theorem && construction.coloring() != Coloring::Paper {
        let cause = "--by-theorem is for the paper's coloring only, and these tables give another";
        return Err(Error::Usage(format!(
            "{cause}; leave out --by-theorem or --tables"
        )));
    }
    if route == Route::Formulas {
        bijection::within_proof_bits(instance.bits)?;
    }
    // Every instance has a sink.
    let map = construction.map(1, job)?;
    if route == Route::Formulas {
        let subject = subject(construction, &[]);
        let nodes = construction.nodes() + instance.gates();
        affordable(cost::building_formulas(&subject, nodes), job)?;
        if cost::clauses_in_a_formula(instance.bits, nodes) > limits::CLAUSES {
            bijection::formulas_fit(&subject, job)?;
        }
    }
    Ok(map)
}

fn subject<'a>(construction: &'a Construction, endpoints: &[(BigUint, Endpoint)]) -> Subject<'a> {
    let listed = |(vertex, endpoint): &(BigUint, Endpoint)| ListedEndpoint {
        vertex: number(vertex),
        endpoint: *endpoint,
    };
    Subject {
        bits: construction.instance.bits,
        circuit: &construction.color_circuit,
        instance: Some(&construction.instance),
        listed: endpoints.iter().map(listed).collect(),
    }
}

pub fn prove(
    bits: usize,
    tables: &TurnTables,
    job: &Job,
) -> Result<Outcome<Sealed<AllInstances>>, Error> {
    if bits == 0 {
        return Err(Error::Usage(
            "an instance has at least one bit; try --bits 1".to_owned(),
        ));
    }
    bijection::within_proof_bits(bits)?;
    let color_circuit = color_circuit(bits, tables);
    let subject = Subject {
        bits,
        circuit: &color_circuit,
        instance: None,
        listed: Vec::new(),
    };
    bijection::proofs(&subject, subject.questions(), job).map_or_else(Stopped::outcome, |proofs| {
        let all = AllInstances {
            bits,
            color_circuit: color_circuit.clone(),
            proofs,
        };
        Ok(Outcome::Proved(job.seal(all, vec![Claim::AllInstances])?))
    })
}
