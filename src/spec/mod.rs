//! What a certificate says: `SPEC.md` as code. Trusted, and shared with the producer.

pub mod aig;
pub mod certificate;
pub mod circuit;
pub mod encoding;
pub mod endpoint;
pub mod formula;
pub mod game;
pub mod interpolation;
pub mod limits;
pub mod map;
pub mod normal_form;
pub mod number;
pub mod turn;

pub use limits::{Limited, OverLimit, within};
pub use {aig::*, certificate::*, circuit::*, encoding::*, endpoint::*, formula::*, game::*};
pub use {interpolation::*, map::*, normal_form::*, number::*, turn::*};
