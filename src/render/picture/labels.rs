//! Labels of equilibria and components, placed so that none hides another.

use nashcert_checker::certificate::ExtremeEquilibrium;

use super::canvas::{Canvas, Point, pill_size, stroke};
use super::palette::{self, INK, NO_INDEX, Paint};
use super::text::index_text;

const DIRECTIONS: [Point; 8] = [
    [0.0, -1.0],
    [1.0, -0.8],
    [-1.0, -0.8],
    [1.0, 0.8],
    [-1.0, 0.8],
    [0.0, 1.0],
    [1.4, 0.0],
    [-1.4, 0.0],
];

pub fn equilibrium_label(number: usize, equilibrium: &ExtremeEquilibrium) -> (String, Paint) {
    match equilibrium.index {
        Some(index) => (
            format!("{number} ({})", index_text(index)),
            palette::of_index(index),
        ),
        None => (number.to_string(), NO_INDEX),
    }
}

pub fn component_label(number: usize, index: i64) -> (String, Paint) {
    (
        format!("component {number} ({})", index_text(index)),
        palette::of_index(index),
    )
}

/// A part of the page, and the boxes in it that are taken.
pub struct Labels {
    corners: [Point; 2],
    taken: Vec<(Point, Point)>,
}

impl Labels {
    pub fn within(top_left: Point, bottom_right: Point) -> Self {
        Self {
            corners: [top_left, bottom_right],
            taken: Vec::new(),
        }
    }

    pub fn reserve(&mut self, center: Point, size: Point) {
        self.taken.push((center, size));
    }

    /// Takes the first of the centers at which a box of this size has room.
    pub fn claim(
        &mut self,
        centers: impl IntoIterator<Item = Point>,
        size: Point,
    ) -> Option<Point> {
        let [low, high] = self.corners;
        let has_room = |center: &Point| {
            let inside = |axis: usize| {
                (low[axis] + size[axis] / 2.0..=high[axis] - size[axis] / 2.0)
                    .contains(&center[axis])
            };
            let apart = |(other, other_size): &(Point, Point)| {
                (0..2).any(|axis| {
                    (center[axis] - other[axis]).abs() > (size[axis] + other_size[axis]) / 2.0 + 1.5
                })
            };
            (0..2).all(inside) && self.taken.iter().all(apart)
        };
        let center = centers.into_iter().find(has_room)?;
        self.reserve(center, size);
        Some(center)
    }

    /// Draws each label at its point, or as near as there is room, with a line to the point.
    pub fn attach(&mut self, canvas: &mut Canvas, labels: &[(Point, String, Paint)]) {
        let mut centers = Vec::new();
        for &([x, y], ref text, _) in labels {
            let ring = |step: u8| {
                DIRECTIONS.map(|[dx, dy]| {
                    [
                        x + dx * 13.0 * f64::from(step),
                        y + dy * 13.0 * f64::from(step),
                    ]
                })
            };
            let center = self
                .claim((0..30).flat_map(ring), pill_size(text))
                .unwrap_or([x, y]);
            if center != [x, y] {
                canvas.line(&[[x, y], center], &stroke(INK, 0.8));
            }
            centers.push(center);
        }
        // After all the lines, which must not cross out any text.
        for (center, (_, text, paint)) in centers.into_iter().zip(labels) {
            canvas.pill(center, text, *paint);
        }
    }
}
