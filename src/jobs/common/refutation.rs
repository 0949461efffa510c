//! The result of a job of the reduction whose claim is false.

use nashcert_checker::construction::TurnTables;
use serde::{Serialize, Serializer};

use super::{Answer, Status};
use crate::files::NamedMap;
use crate::job::Error;
use crate::reduction::{Counterexample, Outside, TableFault};
use crate::render::counterexample::{Report, outside_theorem, spurious_simplex, table_fault};
use crate::render::{Style, picture};

/// Why a claim is false, in a form that a reader can confirm.
#[derive(Clone, Debug)]
pub struct Refutation(Fault);

#[derive(Clone, Debug)]
enum Fault {
    Tables(Box<TurnTables>, TableFault),
    Simplex(Box<Counterexample>),
    Map(NamedMap, Outside),
}

impl Refutation {
    pub(crate) fn of_tables(tables: TurnTables, fault: TableFault) -> Box<dyn Answer> {
        Box::new(Self(Fault::Tables(tables.into(), fault)))
    }

    pub(crate) fn of_simplex(found: Counterexample) -> Box<dyn Answer> {
        Box::new(Self(Fault::Simplex(found.into())))
    }

    pub(crate) fn of_map(map: NamedMap, outside: Outside) -> Box<dyn Answer> {
        Box::new(Self(Fault::Map(map, outside)))
    }

    fn report(&self, style: Style) -> Report {
        match &self.0 {
            Fault::Tables(_, fault) => table_fault(fault),
            Fault::Simplex(found) => spurious_simplex(found),
            Fault::Map(map, outside) => outside_theorem(outside, map, style),
        }
    }
}

impl Serialize for Refutation {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.report(Style::default()).json.serialize(serializer)
    }
}

impl Answer for Refutation {
    fn text(&self, style: Style) -> String {
        self.report(style).text
    }

    fn status(&self) -> Status<'_> {
        Status::Refuted(match self.0 {
            Fault::Tables(..) => "Lemma 4.5 does not hold for these tables",
            Fault::Simplex(_) => "the classification fails for this coloring",
            Fault::Map(..) => "the theorem does not cover this map",
        })
    }

    fn svg(&self) -> Result<Option<String>, Error> {
        Ok(match &self.0 {
            Fault::Tables(tables, fault) => Some(picture::faulty_turns(tables, fault)),
            Fault::Simplex(_) | Fault::Map(..) => None,
        })
    }
}
