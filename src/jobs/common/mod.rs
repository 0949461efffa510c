//! What jobs are made of: the traits of requests and results, and the parts that several share.

mod answer;
mod game_input;
mod job;
mod keywords;
mod options;
mod presented;
mod profiles;
mod proving;
mod reduced;
mod reducible_input;
mod refutation;
mod values;
mod wanted;

pub(crate) use answer::integer;
pub use answer::{Answer, Answered, Claims, Colored, Fields, Integer, Status};
pub(crate) use game_input::Needs;
pub use game_input::{BasisLimit, GameInput, GameOrTree};
pub(crate) use job::PRINTING;
pub use job::{CertificateOutput, Given, Input, Job};
pub use keywords::{Keywords, from_keywords};
pub use options::{Options, Printing};
pub(crate) use presented::{Presented, proved};
pub use profiles::{Component, Equilibrium, StrategyNames};
pub(crate) use proving::concluded;
pub use proving::{Exported, ProofOptions};
pub(crate) use reduced::open_endpoints;
pub use reduced::{FixedPoint, Perturbation, Reduction};
pub(crate) use reducible_input::{Definition, Subject, note_on_tables, tables_or_papers};
pub use reducible_input::{ReducibleInput, TablesInput, Thresholds};
pub use refutation::Refutation;
pub use values::{Seconds, Vertex, VertexNumber};
pub(crate) use values::{listed_words, named_file};
pub use wanted::Wanted;
