//! The reduction.
