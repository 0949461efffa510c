//! The honest certificates of format 1.

use std::fs;
use std::path::PathBuf;

use super::*;

pub const SMALL: [&str; 6] = [
    "table",
    "map",
    "solve",
    "solve-nonregular",
    "audit",
    "audit-degenerate",
];
pub const LARGE: [&str; 3] = ["reduce-no-proof", "reduce", "prove"];

pub fn path(file: &str) -> PathBuf {
    [
        env!("CARGO_MANIFEST_DIR"),
        "../../fixtures",
        "format-1",
        file,
    ]
    .iter()
    .collect()
}

pub fn bytes(file: &str) -> Vec<u8> {
    fs::read(path(file)).unwrap()
}

pub fn certificate(name: &str) -> Certificate {
    decode(&bytes(&format!("{name}.cert"))).unwrap()
}

macro_rules! body {
    ($function:ident, $name:literal, $variant:ident, $kind:ty) => {
        pub fn $function() -> $kind {
            let Body::$variant(body) = certificate($name).body else {
                panic!("another kind")
            };
            body
        }
    };
}

body!(table, "table", Table, Table);
body!(map, "map", Map, MapReduction);
body!(solution, "solve", Solve, Solution);
body!(audit, "audit", Audit, Audit);
body!(degenerate_audit, "audit-degenerate", Audit, Audit);
body!(two_lines, "reduce-no-proof", Reduce, Reduction);
body!(one_edge, "reduce", Reduce, Reduction);
body!(all_instances, "prove", Prove, AllInstances);

/// The released reduction of one edge, with just its proof of formula 4.
pub fn by_theorem() -> TheoremReduction {
    TheoremReduction(one_edge().with(|reduction| drop(reduction.proofs.drain(..8))))
}
