//! The checker on files made by hand, without the producer. These are also the quick set for
//! mutation testing, which runs them in the order of their names: the slow ones come last.
//!
//! The faults that other proof checkers have had, and where each is tried here:
//!
//! | Fault | Tried in |
//! |---|---|
//! | A step without justification, or an empty list | `proofs`, `tampering` |
//! | Success before the goal is reached | `proofs`, `bytes` |
//! | Failure with exit 0 | `requests`, and each refusal's exit code everywhere |
//! | A gap that is only a warning | `reductions`, `audits`, `maps` |
//! | Reading another problem than the file holds | `bytes` |
//! | A proof that is not bound to the problem | `requests` |
//! | A certificate that chooses its own claim | `requests` |
//! | An integer cut to 32 bits | `tampering`, `proofs`, `reductions` |
//! | Off by one at a bit set's limit | `work_limits`, `audits` |
//! | A loop that checks the wrong element | `solutions`, `audits`, `maps`, `tables`, `formulas` |
//! | A value compared with itself | `tampering`, `rows` |
//! | A case or a lemma taken for the whole | `proofs`, `reductions`, `formulas` |
//! | Forward and self references | `proofs`, `reductions`, `maps`, `rows` |
//! | Duplicates | `tampering`, `audits`, `reductions`, `maps` |
//! | Zero, negative and unreduced denominators | `arithmetic`, `bytes` |

mod support;

mod arithmetic;
mod assessments;
mod audits;
mod builds;
mod bytes;
mod costs;
mod determinants;
mod explicit_costs;
mod faces;
mod formulas;
mod frozen;
mod maps;
mod program;
mod proofs;
mod reductions;
mod requests;
mod rows;
mod solutions;
mod tables;
mod tampering;
mod whole_fixtures;
mod work;
mod work_limits;
