//! The parts of a page for a referee. Unlike the texts, they are only ever made of certificates that
//! the checker has accepted.

mod blocks;
pub mod claims;
pub mod explicit;
mod html;
mod markdown;
pub mod questions;
pub mod reduced;
pub mod trees;

pub use blocks::{Line, Page, Span, line};
