//! Best-response diagrams: each player's simplex, divided by what the opponent does best.

use nashcert_checker::certificate::{Audit, Rational, rationals};
use num_traits::Zero;

use super::canvas::{
    Anchor, Canvas, MARGIN, Point, TEXT_SIZE, centroid, dashed, rounded, shaded, stroke,
};
use super::labels::{Labels, component_label, equilibrium_label};
use super::palette::{FAINT, GRAY, INK, Paint, STRATEGIES, WHITE};
use super::regions::{Mixture, payoff, pure_strategies, region};
use super::text::width;
use crate::render::{Naming, listed};

const PANEL: Point = [520.0, 420.0];
const SIDE: f64 = 340.0;
/// How far below the panel's top the simplex's base is.
const BASE: f64 = 360.0;

type Label = (Point, String, Paint);

/// The diagram of one player's mixed strategies.
struct Diagram<'a> {
    audit: &'a Audit,
    naming: Naming<'a>,
    player: usize,
    origin: Point,
    /// Where the pure strategies are.
    corners: Vec<Point>,
}

/// The opponent's strategies that are best responses on exactly this region.
struct Responses {
    strategies: Vec<usize>,
    region: Vec<Mixture>,
}

pub fn diagrams(canvas: &mut Canvas, audit: &Audit, naming: Naming) {
    canvas.note("Each is marked twice, once at each player's mixed strategy.");
    let top = canvas.bottom() + 32.0;
    for player in [0, 1] {
        let origin = [MARGIN + (PANEL[0] + MARGIN) * player as f64, top];
        let [middle, base] = [origin[0] + PANEL[0] / 2.0, top + BASE];
        let ends = [[middle - SIDE / 2.0, base], [middle + SIDE / 2.0, base]];
        let corners = match audit.game.size()[player] {
            1 => vec![[middle, base]],
            2 => ends.to_vec(),
            _ => vec![ends[0], ends[1], [middle, base - 0.82 * SIDE]],
        };
        Diagram {
            audit,
            naming,
            player,
            origin,
            corners,
        }
        .draw(canvas);
    }
}

impl Diagram<'_> {
    fn at(&self, mixture: &[Rational]) -> Point {
        [0, 1].map(|axis| {
            mixture
                .iter()
                .zip(&self.corners)
                .map(|(p, c)| rounded(p) * c[axis])
                .sum()
        })
    }

    fn draw(&self, canvas: &mut Canvas) {
        let [left, top] = self.origin;
        let middle = left + PANEL[0] / 2.0;
        let [own, opponent] = [self.player, 1 - self.player].map(|p| self.naming.player(p));
        canvas.heading(
            [middle, top],
            &format!("Mixed strategies of {own}"),
            Anchor::Middle,
        );
        let mut room = Labels::within([left, top + 34.0], [left + PANEL[0], top + PANEL[1]]);
        let (responses, never): (Vec<_>, Vec<_>) = self
            .responses()
            .into_iter()
            .partition(|responses| !responses.region.is_empty());
        let (explanation, mut labels) = if self.corners.len() == 3 {
            (
                format!("colored by the best response of {opponent}"),
                self.areas(canvas, &responses),
            )
        } else {
            let explanation =
                format!("with the payoffs of {opponent} above; the highest is the best response");
            (explanation, self.envelope(canvas, &mut room, &responses))
        };
        canvas.write(
            [middle, top + 20.0],
            &explanation,
            Anchor::Middle,
            TEXT_SIZE,
            GRAY,
        );
        for (strategy, &[x, y]) in self.corners.iter().enumerate() {
            let name = self.naming.strategy(self.player, strategy);
            let at = [x, if strategy == 2 { y - 20.0 } else { y + 22.0 }];
            canvas.text(at, &name, Anchor::Middle);
            room.reserve(at, [width(&name, TEXT_SIZE) + 12.0, 16.0]);
        }
        // A label on a region that is a single point would hide it.
        for ((point, ..), responses) in labels.iter().zip(&responses) {
            if responses.region.len() == 1 {
                room.reserve(*point, [18.0; 2]);
            }
        }
        labels.extend(self.equilibria(canvas, &mut room));
        room.attach(canvas, &labels);
        if let Some(never) = never.first() {
            let names = listed(self.names(&never.strategies));
            let text = format!("Never a best response of {opponent}: {names}");
            canvas.small([middle, top + PANEL[1] + 8.0], &text, Anchor::Middle);
        }
    }

    /// Larger regions come first, so that they hide no segment or point.
    fn responses(&self) -> Vec<Responses> {
        let mut all: Vec<Responses> = Vec::new();
        for strategy in 0..self.audit.game.size()[1 - self.player] {
            let region = region(&self.audit.game, self.player, strategy);
            let is_same = |other: &&mut Responses| {
                other.region.len() == region.len()
                    && region.iter().all(|x| other.region.contains(x))
            };
            match all.iter_mut().find(is_same) {
                Some(same) => same.strategies.push(strategy),
                None => all.push(Responses {
                    strategies: vec![strategy],
                    region,
                }),
            }
        }
        all.sort_by_key(|responses| std::cmp::Reverse(responses.region.len().min(3)));
        all
    }

    fn names(&self, responses: &[usize]) -> Vec<String> {
        responses
            .iter()
            .map(|&strategy| self.naming.strategy(1 - self.player, strategy))
            .collect()
    }

    /// Draws a region through these points, and returns its label.
    fn shade(&self, canvas: &mut Canvas, responses: &Responses, points: &[Point]) -> Label {
        let (strong, tint) = STRATEGIES[responses.strategies[0]];
        match points {
            [point] => canvas.circle(*point, 9.0, &shaded(strong, WHITE, 1.0)),
            [_, _] => canvas.line(points, &stroke(strong, 9.0)),
            _ => canvas.polygon(points, &shaded(tint.fill, GRAY, 1.0)),
        }
        (
            centroid(points),
            self.names(&responses.strategies).join(" and "),
            tint,
        )
    }

    fn areas(&self, canvas: &mut Canvas, all: &[Responses]) -> Vec<Label> {
        let shade = |responses: &Responses| {
            let points: Vec<_> = responses.region.iter().map(|x| self.at(x)).collect();
            self.shade(canvas, responses, &points)
        };
        all.iter().map(shade).collect()
    }

    /// Over a segment or a point there is room for the payoffs, whose maximum makes the regions.
    fn envelope(&self, canvas: &mut Canvas, room: &mut Labels, all: &[Responses]) -> Vec<Label> {
        let game = &self.audit.game;
        let pure = pure_strategies(self.corners.len());
        let value = |response: usize, x: &Mixture| payoff(game, self.player, response, x);
        let responses = 0..game.size()[1 - self.player];
        let values = || {
            responses
                .clone()
                .flat_map(|j| pure.iter().map(move |x| value(j, x)))
        };
        let lowest = values().min().unwrap_or_default();
        let span = values().max().unwrap_or_default() - &lowest;
        let above = |response: usize, x: &Mixture| {
            let share = if span.is_zero() {
                0.5
            } else {
                rounded(&((value(response, x) - &lowest) / &span))
            };
            let [left, base] = self.at(x);
            [left, base - 70.0 - 220.0 * share]
        };
        for &[x, y] in &self.corners {
            canvas.line(&[[x, y], [x, y - 300.0]], &stroke(FAINT, 1.0));
        }
        let mut labels = Vec::new();
        for responses in all {
            let response = responses.strategies[0];
            let mut outline: Vec<_> = responses
                .region
                .iter()
                .map(|x| above(response, x))
                .collect();
            if let [from, to] = &responses.region[..] {
                outline.extend([self.at(to), self.at(from)]);
            } else {
                canvas.line(
                    &[outline[0], self.at(&responses.region[0])],
                    &dashed(GRAY, 1.0),
                );
            }
            labels.push(self.shade(canvas, responses, &outline));
        }
        let mut right_ends = Vec::new();
        for response in responses {
            let ends: Vec<_> = pure.iter().map(|x| above(response, x)).collect();
            right_ends.extend(ends.last());
            let (strong, _) = STRATEGIES[response];
            canvas.line(&ends, &stroke(strong, 2.5));
            ends.iter()
                .for_each(|end| canvas.circle(*end, 3.0, &shaded(strong, "none", 0.0)));
        }
        self.name_lines(canvas, room, right_ends);
        canvas.line(&self.corners, &stroke(GRAY, 1.5));
        labels
    }

    /// Names each payoff line at its right end, or just below if another name is there.
    fn name_lines(&self, canvas: &mut Canvas, room: &mut Labels, ends: Vec<Point>) {
        let mut ends: Vec<_> = ends.into_iter().enumerate().collect();
        ends.sort_by(|(_, a), (_, b)| a[1].total_cmp(&b[1]));
        let mut free = 0.0;
        for (response, [x, y]) in ends {
            let (name, y) = (self.naming.strategy(1 - self.player, response), y.max(free));
            let size = [width(&name, 11.0), 12.0];
            canvas.small([x + 12.0, y], &name, Anchor::Start);
            room.reserve([x + 12.0 + size[0] / 2.0, y], size);
            free = y + 13.0;
        }
    }

    /// Draws this player's side of every equilibrium, and returns the labels.
    fn equilibria(&self, canvas: &mut Canvas, room: &mut Labels) -> Vec<Label> {
        let Audit {
            equilibria,
            maximal_nash_subsets,
            component_indices,
            ..
        } = self.audit;
        let strategies = equilibria
            .iter()
            .map(|e| [&e.profile.row, &e.profile.column][self.player]);
        let points: Vec<_> = strategies
            .map(|strategy| self.at(&rationals(strategy)))
            .collect();
        let mut components = std::collections::BTreeMap::new();
        for subset in maximal_nash_subsets {
            let hull = around(subset.iter().map(|number| points[number - 1]).collect());
            if hull.len() > 1 {
                canvas.polygon(
                    &hull,
                    &format!(r#"{} fill-opacity="0.25""#, shaded(INK, INK, 4.0)),
                );
            }
            let member = &equilibria[subset[0] - 1];
            if member.index.is_none() {
                components
                    .entry(member.component)
                    .or_insert(centroid(&hull));
            }
        }
        let mut labels = Vec::new();
        for ((equilibrium, number), &point) in equilibria.iter().zip(1..).zip(&points) {
            let (text, paint) = equilibrium_label(number, equilibrium);
            canvas.circle(point, 5.5, &shaded(paint.fill, WHITE, 1.5));
            room.reserve(point, [14.0; 2]);
            labels.push((point, text, paint));
        }
        for (number, point) in components {
            let (text, paint) = component_label(number, component_indices[number - 1]);
            room.reserve(point, [14.0; 2]);
            labels.push((point, text, paint));
        }
        labels
    }
}

/// The corners of a convex set, each once, in the order of a walk around it.
fn around(mut corners: Vec<Point>) -> Vec<Point> {
    corners.sort_by(|a, b| a[0].total_cmp(&b[0]).then(a[1].total_cmp(&b[1])));
    corners.dedup();
    let (Some(&first), Some(&last)) = (corners.first(), corners.last()) else {
        return corners;
    };
    let is_upper = |p: &Point| {
        (p[1] - first[1]) * (last[0] - first[0]) <= (p[0] - first[0]) * (last[1] - first[1])
    };
    let (upper, lower): (Vec<_>, Vec<_>) = corners.into_iter().partition(is_upper);
    upper.into_iter().chain(lower.into_iter().rev()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_walk_around_a_square_takes_no_diagonal() {
        let [a, b, c, d] = [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]];
        assert_eq!(around(vec![c, a, d, b, a]), [a, b, c, d]);
    }
}
