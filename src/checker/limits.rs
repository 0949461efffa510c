//! The stated limits. Going past one is exit 3: no verdict on the mathematics.

/// Bytes in one file, without the parts that follow the value; and in each of those parts.
pub const FILE_BYTES: usize = 1 << 30;
/// Parts that follow the value, for one tree.
pub const PARTS: usize = 1 << 24;
/// Characters in one number, its sign and fraction bar included.
pub const NUMBER_CHARACTERS: usize = 100_000;
/// Bits of a Sink-of-Line instance.
pub const BITS: usize = 256;
/// Bits of an instance whose formulas are built; they grow with the cube of the width.
pub const PROOF_BITS: usize = 64;
/// Nodes of one Boolean circuit, with every call written out.
pub const NODES: usize = 1 << 22;
/// Clauses of one formula.
pub const CLAUSES: usize = 1 << 23;
/// Gates of a reduced game whose values are in memory at once.
pub const KEPT_GATES: usize = 5_000_000;
/// Distinct calls of S and P that one formula ties together.
pub const CALLS: usize = 256;
/// Equilibria listed for one Sink-of-Line instance.
pub const ENDPOINTS: usize = 1024;
/// Strategies of one player in an explicit game.
pub const STRATEGIES: usize = 4096;
/// Nodes of a game tree.
pub const TREE_NODES: usize = 1 << 21;
/// Strategies of both players together in an audit: a basis is a 128-bit set.
pub const AUDIT_LABELS: usize = 128;
/// Strategies N of a map's game.
pub const MAP_STRATEGIES: usize = 20;
/// Strategies N of a map's game that is only built, and not audited.
pub const BUILT_MAP_STRATEGIES: usize = 2000;
/// Characters in one coefficient of a map: κ grows with their sum.
pub const MAP_NUMBER_CHARACTERS: usize = 100;
/// Strategies N up to which Lemma 6.6's polynomials are built; there are about 4^N bases.
pub const FAMILY_STRATEGIES: usize = 9;
/// Estimated word operations that checking one certificate may take, unless the user allows more.
pub const DEFAULT_WORK: u64 = 200_000_000_000;
/// What building and evaluating one gate of a reduced game counts for.
pub const GATE_WORK: usize = 40;
/// What a word of memory counts for, where a few long numbers make many others long.
pub const MEMORY_WORK: usize = 10_000;

/// A count that is past its limit.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{what}: {found} is over the limit of {limit}")]
pub struct OverLimit {
    pub what: &'static str,
    pub found: usize,
    pub limit: usize,
}

pub type Limited<T> = Result<T, OverLimit>;

pub fn within(what: &'static str, found: impl TryInto<usize>, limit: usize) -> Limited<()> {
    let found = found.try_into().unwrap_or(usize::MAX);
    if found > limit {
        Err(OverLimit { what, found, limit })
    } else {
        Ok(())
    }
}
