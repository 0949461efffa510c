//! A formula as an errand. The worker builds it again, and replies with a proof in LRAT.

use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use nashcert_checker::certificate::Number;
use nashcert_checker::construction::{
    ColorCircuit, Endpoint, Formula, Instance, ListedEndpoint, QUESTIONS, Question, Subject,
};
use nashcert_checker::exact::proof;
use nashcert_checker::{Failure, Settings, Work};
use serde::{Deserialize, Serialize};

use super::Job;
use super::sat::{self, Answer};
use crate::files::Source;
use crate::files::interchange::{Derivation, read_lrat, write_lrat};
use crate::job::{Errand, Error, Workers};

/// How soon a thread that waits for a worker sees that it must stop.
const POLL: Duration = Duration::from_millis(25);

#[derive(Serialize, Deserialize)]
struct Content {
    bits: usize,
    circuit: ColorCircuit,
    instance: Option<Instance>,
    listed: Vec<(Number, Endpoint)>,
    /// The name of the formula.
    question: String,
    /// Nothing else stops a worker that has started.
    time_left: Option<Duration>,
}

/// A worker's side. The reply is empty if the formula is satisfiable.
pub fn run_errand(errand: &[u8], settings: &Settings) -> Result<Vec<u8>, Error> {
    let content: Content = Errand::content(errand)?;
    let listed = content.listed.into_iter();
    let subject = Subject {
        bits: content.bits,
        circuit: &content.circuit,
        instance: content.instance.as_ref(),
        listed: Vec::from_iter(
            listed.map(|(vertex, endpoint)| ListedEndpoint { vertex, endpoint }),
        ),
    };
    let question = (QUESTIONS
        .into_iter()
        .find(|it| it.name() == content.question))
    .ok_or_else(|| Error::Usage("the errand names no formula".to_owned()))?;
    let job = Job {
        settings: settings.clone(),
        deadline: (content.time_left).and_then(|time| Instant::now().checked_add(time)),
        ..Job::default()
    };
    let mut reply = Vec::new();
    let formula = subject.formula(question)?;
    if let Answer::Refuted(derivation) = sat::decide(question, &formula, job.must_stop())? {
        write_lrat(&mut reply, &derivation).expect("a vector takes any bytes");
    }
    Ok(reply)
}

/// A formula that is with a worker.
pub struct Sent(Mutex<Receiver<Result<Vec<u8>, String>>>);

impl Sent {
    pub fn to(workers: &dyn Workers, subject: &Subject, question: Question, job: &Job) -> Self {
        let listed = subject.listed.iter();
        let content = Content {
            bits: subject.bits,
            circuit: subject.circuit.clone(),
            instance: subject.instance.cloned(),
            listed: Vec::from_iter(listed.map(|it| (it.vertex.clone(), it.endpoint))),
            question: question.name().to_owned(),
            time_left: (job.deadline).map(|end| end.saturating_duration_since(Instant::now())),
        };
        let (sender, receiver) = mpsc::channel();
        // Once the job has ended, nobody listens.
        let reply = Box::new(move |reply| drop(sender.send(reply)));
        workers.submit(Errand::Formula.holding(&content), reply);
        Self(Mutex::new(receiver))
    }

    /// Waits for the worker's proof. None if it has none, or if the checker refuses it.
    pub fn proof(
        &self,
        question: Question,
        formula: &Formula,
        settings: &Settings,
        mut stop: impl FnMut() -> bool,
    ) -> Result<Option<Derivation>, Error> {
        let receiver = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let reply = loop {
            match receiver.recv_timeout(POLL) {
                _ if stop() => return Err(sat::timed_out()),
                Ok(reply) => break reply,
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => break Err("it gave no reply".to_owned()),
            }
        };
        let source = Source {
            name: String::new(),
            bytes: Errand::answer(reply)?,
        };
        let Ok(derivation) = read_lrat(&source, formula.aig.nodes(), formula.clauses().len())
        else {
            return Ok(None);
        };
        let work = &Work::new(settings.clone());
        match proof::verify(question.name(), formula, &derivation.packed().0, work) {
            Ok(()) => Ok(Some(derivation)),
            Err(Failure::Rejected(_)) => Ok(None),
            Err(failure) => Err(failure.into()),
        }
    }
}
