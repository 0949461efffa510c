//! A circuit that grows within its limits.

use nashcert_checker::limits::within;

use super::word::Gates;
use crate::games::Context;
use crate::job::{Error, Stage};

/// Gates that may be made, which takes about 3 GB.
const MOST_GATES: usize = 50_000_000;

pub struct Builder<'a> {
    pub gates: Gates,
    counted: usize,
    stage: Stage,
    context: &'a Context,
}

impl<'a> Builder<'a> {
    pub fn new(context: &'a Context) -> Self {
        let stage = context
            .progress
            .stage("Building the circuit", "gates", None);
        Self {
            gates: Gates::default(),
            counted: 0,
            stage,
            context,
        }
    }

    /// The graph, once it is known that it may go on growing.
    pub fn more_gates(&mut self) -> Result<&mut Gates, Error> {
        let made = self.gates.aig.gates.len();
        self.context.settings.not_stopped()?;
        within("gates in the arithmetic circuit", made, MOST_GATES)?;
        self.stage.advance((made - self.counted) as u64);
        self.counted = made;
        Ok(&mut self.gates)
    }
}
