//! The checker on files made by hand, without the producer. These are also the quick set for
//! mutation testing, which runs them in the order of their names: the slow ones come last.

mod support;

mod arithmetic;
mod audits;
mod bytes;
mod formulas;
mod gate;
mod maps;
mod proofs;
mod reductions;
mod rows;
mod solutions;
mod tables;
mod tampering;
mod whole_fixtures;
mod work;
mod work_limits;
