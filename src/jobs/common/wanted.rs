//! The certificate that a request asks for, by which the gate tells a stale one.

use nashcert_checker::certificate::{Body, Bytes, Problem};

use crate::job::Error;

/// How a certificate of the right kind and problem still differs, if it does.
type Difference<'a> = Box<dyn Fn(&Body) -> Result<Option<String>, Error> + 'a>;

/// A certificate, as far as a request's input and options decide it.
pub struct Wanted<'a> {
    /// The command with the option that chooses the kind, as `Presented::maker` gives it.
    pub(crate) maker: &'static str,
    pub(crate) problem_sha256: Bytes,
    pub(crate) bits: Option<usize>,
    pub(crate) is_about_a_tree: bool,
    pub(crate) difference: Difference<'a>,
}

impl<'a> Wanted<'a> {
    /// Any certificate of this kind about this problem.
    pub(crate) fn new(maker: &'static str, problem: Problem) -> Self {
        Self {
            maker,
            problem_sha256: problem.sha256(),
            bits: Self::width(problem),
            is_about_a_tree: matches!(problem, Problem::Tree(_)),
            difference: Box::new(|_| Ok(None)),
        }
    }

    /// But none in which this finds a difference.
    pub(crate) fn unless(
        self,
        difference: impl Fn(&Body) -> Result<Option<String>, Error> + 'a,
    ) -> Self {
        let difference = Box::new(difference);
        Self { difference, ..self }
    }

    pub(crate) fn width(problem: Problem) -> Option<usize> {
        match problem {
            Problem::Coloring { bits, .. } => Some(bits),
            Problem::Instance(instance) => Some(instance.bits),
            _ => None,
        }
    }
}
