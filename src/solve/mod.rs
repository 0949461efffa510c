//! Explicit games.
