//! The colors in a small plane through a grid vertex, on two levels of the auxiliary axis.

use nashcert_checker::construction::{GRID, phase_axis};

use super::states::AUXILIARY;
use super::{Colored, Rule};
use crate::reduction::Construction;
use crate::reduction::colors::color_of;

/// Vertices on each side of the middle one.
const REACH: usize = 3;

pub struct Slice {
    /// The axis that runs to the right, and the one that runs up.
    pub axes: [usize; 2],
    /// The least and the greatest level on each of the two.
    pub window: [[usize; 2]; 2],
    /// The levels of the auxiliary axis.
    pub layers: [usize; 2],
    /// Each vertex, as its levels on the two axes and the auxiliary one, with its color.
    pub colors: Vec<([usize; 3], Option<usize>)>,
    /// The route that colors the vertex, as far as the window shows it.
    pub route: Vec<[usize; 2]>,
}

pub fn slice(construction: &Construction, colored: &Colored) -> Slice {
    let (mut vertex, auxiliary) = (colored.vertex.clone(), colored.vertex.len() - 1);
    let (axes, states) = match &colored.rule {
        Some(Rule::Turn { turn, .. }) => {
            let [before, after] = [turn.incoming, turn.outgoing].map(|s| turn.state.across(s));
            let axes = [turn.incoming.axis, turn.outgoing.axis];
            (axes, vec![before, turn.state.clone(), after])
        }
        Some(Rule::Straight {
            from, step, order, ..
        }) => (
            [step.axis, order[0]],
            vec![from.clone(), from.across(*step)],
        ),
        Some(Rule::Default { .. }) | None => ([phase_axis(vertex.len()), 0], Vec::new()),
    };
    let middle = match &colored.rule {
        Some(Rule::Turn { turn, .. }) => turn.state.center(),
        _ => vertex.clone(),
    };
    let window = axes
        .map(|axis| middle[axis].clamp(REACH, GRID - REACH))
        .map(|level| [level - REACH, level + REACH]);
    let layers = match vertex[auxiliary] {
        level if level == AUXILIARY + 1 || level == GRID => [level - 1, level],
        level => [level, level + 1],
    };
    let (mut instance, mut colors) = (&construction.instance, Vec::new());
    for z in layers {
        for x in window[0][0]..=window[0][1] {
            for y in window[1][0]..=window[1][1] {
                (vertex[axes[0]], vertex[axes[1]], vertex[auxiliary]) = (x, y, z);
                let color = color_of(&construction.color_circuit, &mut instance, &vertex);
                colors.push(([x, y, z], color));
            }
        }
    }
    let shown =
        |center: Vec<usize>| [0, 1].map(|k| center[axes[k]].clamp(window[k][0], window[k][1]));
    Slice {
        axes,
        window,
        layers,
        colors,
        route: states.iter().map(|state| shown(state.center())).collect(),
    }
}
