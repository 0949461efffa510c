//! What a certificate says: `SPEC.md` as code. Trusted, and shared with the producer.

mod bytes;
mod frozen;
pub mod limits;

pub use limits::{Limited, OverLimit, within};
pub use {bytes::*, frozen::*};
