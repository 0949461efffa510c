//! Which strategies each stage of SPEC.md §3 makes. It is counted, without a pass over the rows.

use nashcert_checker::construction::{
    Aig, Function, Instance, Interpolation, Literal, Map, MaxAffine, Oracle, Threshold,
    batcher_network,
};
use nashcert_checker::limits;
use nashcert_checker::limits::within;

use crate::job::Error;
use crate::reduction::Construction;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    Sorting,
    Blocks,
    Clipping,
    /// The gates in a map's file.
    MapGates,
    Anchors,
    Star,
}

/// The parts of one block, in order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    /// w and σ.
    Interval,
    /// Two gates for each threshold.
    Comparisons,
    /// u⁻, u⁺ and ι.
    Inside,
    Circuit,
    /// c_{k,j} for each color j.
    Weights,
}

/// Consecutive gates, which count from 1.
#[derive(Clone, Copy, Debug)]
pub struct Span<T> {
    pub name: T,
    pub first: usize,
    pub last: usize,
}

impl<T> Span<T> {
    pub fn size(&self) -> usize {
        self.last + 1 - self.first
    }

    fn holds(&self, gate: usize) -> bool {
        (self.first..=self.last).contains(&gate)
    }
}

/// Lays the named sizes end to end, and leaves out the empty ones.
fn spans<T>(sizes: impl IntoIterator<Item = (T, usize)>) -> Vec<Span<T>> {
    let mut last = 0;
    let span = |(name, size)| {
        let first = last + 1;
        last += size;
        (size > 0).then_some(Span { name, first, last })
    };
    sizes.into_iter().filter_map(span).collect()
}

/// The span that has this gate, and the gate's position in it from 0.
fn find<T: Copy>(spans: &[Span<T>], gate: usize) -> Option<(T, usize)> {
    let span = spans.iter().find(|span| span.holds(gate))?;
    Some((span.name, gate - span.first))
}

#[derive(Clone, Debug)]
pub struct Layout {
    pub dimension: usize,
    pub stages: Vec<Span<Stage>>,
    /// For an instance's game.
    pub blocks: Option<Blocks>,
}

/// What all blocks of an instance's game have in common.
#[derive(Clone, Debug)]
pub struct Blocks {
    /// The axis and the level of each sorted threshold.
    pub thresholds: Vec<(usize, usize)>,
    /// Within one block.
    pub parts: Vec<Span<Part>>,
    /// Which of the color circuit's AND gates each call of S or P adds.
    pub copies: Vec<Span<Function>>,
}

/// Where a strategy is. Positions and blocks count from 0.
#[derive(Clone, Copy, Debug)]
pub struct Place {
    pub stage: Stage,
    /// In its part of a block, or else in its stage.
    pub position: usize,
    pub block: Option<(usize, Part)>,
}

impl Blocks {
    pub fn count(&self) -> usize {
        self.thresholds.len() + 1
    }

    pub fn size(&self) -> usize {
        self.parts.iter().map(Span::size).sum()
    }

    /// The upper and the lower wire of the sorting network's comparison at this position.
    pub fn wires(&self, position: usize) -> [usize; 2] {
        let (mut passed, mut wires) = (0, [0; 2]);
        batcher_network(self.count() + 1, |upper, lower| {
            if passed == position {
                wires = [upper, lower];
            }
            passed += 1;
        });
        wires
    }

    /// The function whose copy has the color circuit's AND gate at this position, if any.
    pub fn copied_from(&self, position: usize) -> Option<Function> {
        find(&self.copies, position + 1).map(|(function, _)| function)
    }
}

impl Layout {
    pub fn of_instance(construction: &Construction) -> Result<Self, Error> {
        let Construction {
            instance,
            color_circuit,
            thresholds,
        } = construction;
        let nodes = construction.nodes();
        within("nodes in the color circuit", nodes, limits::NODES)?;
        let map = Interpolation::new(instance, color_circuit, *thresholds);
        let (dimension, sorted) = (map.dimension(), map.thresholds.len());
        let mut comparisons = 0;
        batcher_network(sorted + 2, |_, _| comparisons += 1);
        let level = |threshold: &Threshold| (threshold.axis, (1 - threshold.constant) as usize);
        let blocks = Blocks {
            thresholds: map.thresholds.iter().map(level).collect(),
            parts: spans([
                (Part::Interval, 2),
                (Part::Comparisons, 2 * sorted),
                (Part::Inside, 5),
                (Part::Circuit, map.coloring.gates.len()),
                (Part::Weights, dimension + 1),
            ]),
            copies: copies(construction),
        };
        Ok(Self {
            dimension,
            stages: spans([
                (Stage::Sorting, comparisons),
                (Stage::Blocks, map.block_gates()),
                (Stage::Clipping, 2 * dimension),
                (Stage::Anchors, 2 * dimension),
                (Stage::Star, 1),
            ]),
            blocks: Some(blocks),
        })
    }

    pub fn of_map(map: &Map) -> Self {
        Self {
            dimension: map.dimension(),
            stages: spans([
                (Stage::MapGates, map.gates.len()),
                (Stage::Anchors, 2 * map.dimension()),
                (Stage::Star, 1),
            ]),
            blocks: None,
        }
    }

    /// N.
    pub fn strategies(&self) -> usize {
        self.stages.iter().map(Span::size).sum()
    }

    pub fn place(&self, strategy: usize) -> Result<Place, Error> {
        let (stage, position) = find(&self.stages, strategy).ok_or_else(|| {
            Error::Usage(format!(
                "there is no strategy {strategy}: this game's strategies are 1 to {}",
                self.strategies()
            ))
        })?;
        let blocks = self.blocks.as_ref().filter(|_| stage == Stage::Blocks);
        let Some(blocks) = blocks else {
            return Ok(Place {
                stage,
                position,
                block: None,
            });
        };
        let (block, gate) = (position / blocks.size(), position % blocks.size() + 1);
        let (part, position) = find(&blocks.parts, gate).expect("the parts fill a block");
        Ok(Place {
            stage,
            position,
            block: Some((block, part)),
        })
    }
}

/// Answers calls with copies of the instance's circuits, and notes the gates that each adds.
struct Copier<'a> {
    instance: &'a Instance,
    copies: Vec<Span<Function>>,
}

impl Oracle for Copier<'_> {
    fn call(&mut self, aig: &mut Aig, name: Function, arguments: &[Literal]) -> Vec<Literal> {
        let first = aig.gates.len() + 1;
        let results = self.instance.call(aig, name, arguments);
        let last = aig.gates.len();
        self.copies.push(Span { name, first, last });
        results
    }
}

/// The graph has the same gates as [`Interpolation::coloring`], in the same order.
fn copies(construction: &Construction) -> Vec<Span<Function>> {
    let mut copier = Copier {
        instance: &construction.instance,
        copies: Vec::new(),
    };
    let circuit = &construction.color_circuit;
    circuit.apply(&mut Aig::default(), &mut copier, |aig, _, _| aig.input());
    copier.copies
}
