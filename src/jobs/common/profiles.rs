//! The parts that the results about an explicit game share.

use std::ops::Deref;

use nashcert_checker::certificate::{ExtremeEquilibrium, Number, Profile};
use serde::Serialize;

use crate::files::Names;
use crate::render::{Naming, Style};

/// The names that a game's file gives.
#[derive(Clone, Debug, Serialize)]
pub struct StrategyNames {
    /// The names of player 1's strategies, if it has any.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub row_names: Option<Vec<String>>,
    /// The names of player 2's strategies, if it has any.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub column_names: Option<Vec<String>>,
    #[serde(skip)]
    pub(crate) all: Names,
}

impl From<Names> for StrategyNames {
    fn from(all: Names) -> Self {
        let [row_names, column_names] = all.strategies.clone();
        Self {
            row_names,
            column_names,
            all,
        }
    }
}

impl StrategyNames {
    pub(crate) fn naming(&self, style: Style) -> Naming<'_> {
        let names = &self.all;
        Naming { names, style }
    }
}

/// An extreme equilibrium.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Equilibrium {
    /// Its `row`, `column` and `payoffs`, which can also be read directly.
    #[serde(flatten)]
    pub profile: Profile,
    /// +1 or −1, and none if it is nonregular.
    pub index: Option<i8>,
    /// The number of its component, from 1.
    pub component: usize,
}

impl Deref for Equilibrium {
    type Target = Profile;

    fn deref(&self) -> &Profile {
        &self.profile
    }
}

impl From<ExtremeEquilibrium> for Equilibrium {
    fn from(listed: ExtremeEquilibrium) -> Self {
        Self {
            profile: listed.profile,
            index: listed.index,
            component: listed.component,
        }
    }
}

/// A connected set of equilibria.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Component {
    /// Its index. Those of a game add up to 1.
    pub index: i64,
    /// Each player's lowest and highest payoff in it. `audit` gives none.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub payoff_ranges: Option<[[Number; 2]; 2]>,
}
