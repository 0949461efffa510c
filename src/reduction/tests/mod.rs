mod coloring;
mod formulas;
mod interpolation;
mod maps;
mod pivot;
mod plain_coloring;

use std::path::Path;

use nashcert_checker::construction::Instance;
use num_bigint::BigUint;
use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

use crate::files::{Source, read_instance, table_instance};

fn fixture(name: &str) -> Source {
    Source::read(
        &Path::new(env!("CARGO_MANIFEST_DIR"))
            .join("fixtures")
            .join(name),
    )
    .unwrap()
}

fn instance(name: &str) -> Instance {
    read_instance(&fixture(&format!("lines/{name}")), None).unwrap()
}

fn no_progress() -> crate::job::Stage {
    crate::job::Progress::default().stage("", "", None)
}

struct Random(TestRng);

impl Random {
    fn new(seed: u8) -> Self {
        Self(TestRng::from_seed(RngAlgorithm::ChaCha, &[seed; 32]))
    }

    fn below(&mut self, bound: usize) -> usize {
        self.0.next_u32() as usize % bound
    }

    fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())]
    }

    fn order(&mut self, count: usize) -> Vec<usize> {
        let mut order: Vec<_> = (0..count).collect();
        (1..count).for_each(|last| order.swap(last, self.below(last + 1)));
        order
    }

    /// Mostly consistent S and P, so that there are lines, cycles and broken edges.
    fn instance(&mut self, bits: usize) -> Instance {
        let size = 1 << bits;
        let mut successor = self.order(size);
        let mut predecessor = vec![0; size];
        successor
            .iter()
            .enumerate()
            .for_each(|(x, &y)| predecessor[y] = x);
        successor[self.below(size)] = self.below(size);
        predecessor[self.below(size)] = self.below(size);
        successor[0] = 1 + self.below(size - 1);
        (predecessor[0], predecessor[successor[0]]) = (0, 0);
        let row = |x: usize| (BigUint::from(x), successor[x].into(), predecessor[x].into());
        table_instance(bits, &Vec::from_iter((0..size).map(row))).unwrap()
    }
}
