//! `solve`, `verify` and `equilibria` on a game tree.

mod assessment;
mod equilibria;
mod profile;
mod sequential;
mod shown;
mod solve;
mod verify;

pub use assessment::{Assessment, InformationSet, ReachedLeaf};
pub(super) use equilibria::find_equilibria;
pub use equilibria::{TreeComponent, TreeEquilibria, TreeSubset};
pub(super) use sequential::{SEQUENTIAL_MAKER, find_sequential};
pub use sequential::{SequentialEquilibria, SequentialSubset};
pub use solve::TreeSolution;
pub(super) use solve::find_one;
pub(super) use verify::GivenProfile;
pub use verify::{Deviation, TreeVerification};
