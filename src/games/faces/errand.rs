//! A worker's side of a search.

use nashcert_checker::faces::symmetric::one_population;
use nashcert_checker::faces::{Payoffs, Setting};
use nashcert_checker::trees::Form;
use nashcert_checker::{Settings, Work};

use super::outside::Subject;
use super::part::{Rest, Task, Wanted};
use super::{MAX_RESULT_BYTES, Problem, Running};
use crate::job::Errand;

/// Grows the part that the errand asks for.
pub fn run_errand(errand: &[u8], settings: &Settings) -> Running<Vec<u8>> {
    let (subject, task): (Subject, Task) = Errand::content(errand)?;
    let (work, form) = (&Work::new(settings.clone()), &mut None);
    let setting = &match &subject {
        Subject::Game(game) => Setting::new(Payoffs::Matrix(game), work)?,
        Subject::Tree(tree) => {
            Setting::new(Payoffs::Tree(form.insert(Form::of(tree, work)?)), work)?
        }
        Subject::OnePopulation(game) => one_population(game, work)?,
    };
    let problem = &Problem::new(setting, settings, MAX_RESULT_BYTES);
    task.grow(problem, Wanted::All, &mut Rest::default())
}
