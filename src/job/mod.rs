//! What every job of the producer shares: its errors, progress and threads, and its way out.

mod error;
mod progress;
mod seal;
pub mod threads;

pub use error::Error;
pub use progress::{Progress, Stage};
pub use seal::{Accepted, Kind, Sealed, seal};
