//! What every job of the producer shares: its errors, progress and threads, and its way out.

mod error;
mod notes;
mod progress;
mod seal;
mod sharing;
mod spool;
pub mod threads;
mod work_folder;

pub use error::Error;
pub use notes::Notes;
pub use progress::{Progress, Stage};
pub use seal::{Accepted, Kind, Sealed, seal};
pub use sharing::{Errand, Reply, Sharing, Workers};
pub use spool::Spool;
pub use work_folder::{WorkFolder, how_to_go_on};
