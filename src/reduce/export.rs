//! `--export-lcp`: the LCP of a checked reduction, and the support of each equilibrium.

use std::fmt::Display;
use std::io;
use std::path::Path;

use super::evaluation;
use crate::formats::write_whole;
use crate::interchange::{write_b, write_m};
use crate::job::Error;
use crate::spec::{
    Interpolation, MapReduction, MaxAffine, ReducedGame, Reduction, Scalar, rationals,
};

pub fn is_lcp_file(name: &str) -> bool {
    name == "M.mtx" || name == "b.mtx" || (name.starts_with("support-") && name.ends_with(".txt"))
}

pub fn export_instance_lcp(folder: &Path, reduction: &Reduction) -> Result<(), Error> {
    let map = Interpolation::new(
        &reduction.instance,
        &reduction.color_circuit,
        reduction.thresholds,
    );
    write_matrices(folder, &map, &reduction.game)?;
    for (position, listed) in reduction.equilibria.iter().enumerate() {
        let mut support = Vec::new();
        evaluation::support(&map, &rationals(&listed.fixed_point.coordinates), |gate| {
            support.push(gate)
        });
        support.push(reduction.game.strategies);
        write_support(folder, position, &support)?;
    }
    Ok(())
}

pub fn export_map_lcp(folder: &Path, reduction: &MapReduction) -> Result<(), Error> {
    // A number of b that has no decimal must stop the export before M is replaced.
    let rehearsal = write_b(&mut io::sink(), &reduction.map, &reduction.game);
    rehearsal.map_err(|cause| Error::in_file(folder.join("b.mtx").display(), cause))?;
    write_matrices(folder, &reduction.map, &reduction.game)?;
    let mut supports = reduction
        .equilibria
        .iter()
        .map(|listed| &listed.support)
        .enumerate();
    supports.try_for_each(|(position, support)| write_support(folder, position, support))
}

fn write_matrices<T: Scalar + Display>(
    folder: &Path,
    map: &impl MaxAffine<Scalar = T>,
    game: &ReducedGame,
) -> Result<(), Error> {
    write_whole(&folder.join("M.mtx"), |out| write_m(out, map, game))?;
    write_whole(&folder.join("b.mtx"), |out| write_b(out, map, game))
}

fn write_support(folder: &Path, position: usize, support: &[usize]) -> Result<(), Error> {
    let file = folder.join(format!("support-{}.txt", position + 1));
    write_whole(&file, |out| {
        support
            .iter()
            .try_for_each(|strategy| writeln!(out, "{strategy}"))
    })
}
