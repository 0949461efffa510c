//! The kind `verify`.

use serde::{Deserialize, Serialize};

use crate::spec::{Game, Profile, Regularity};

/// An equilibrium of any index. The fields are those of a [`Solution`](crate::spec::Solution).
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Verification {
    pub game: Game,
    pub equilibrium: Profile,
    pub regularity: Regularity,
}
