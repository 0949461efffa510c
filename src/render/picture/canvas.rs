//! The SVG document: shapes and text on a page that grows to hold them.

use nashcert_checker::certificate::Rational;
use num_traits::ToPrimitive;

use super::palette::{GRAY, INK, Paint, WHITE};
use super::text::{escaped, width};

/// Right of and below the page's top left corner.
pub type Point = [f64; 2];

pub const MARGIN: f64 = 24.0;
pub const TEXT_SIZE: f64 = 13.0;
pub const LINE_HEIGHT: f64 = 20.0;
const LABEL_SIZE: f64 = 12.0;

pub fn rounded(value: &Rational) -> f64 {
    value.to_f64().unwrap_or_default()
}

pub fn between(from: Point, to: Point, share: f64) -> Point {
    [0, 1].map(|axis| from[axis] + (to[axis] - from[axis]) * share)
}

pub fn centroid(points: &[Point]) -> Point {
    [0, 1].map(|axis| points.iter().map(|p| p[axis]).sum::<f64>() / points.len().max(1) as f64)
}

pub fn pill_size(text: &str) -> Point {
    [(width(text, LABEL_SIZE) + 12.0).max(20.0), 20.0]
}

/// Attributes of a shape that has only an outline.
pub fn stroke(color: &str, width: f64) -> String {
    shaded("none", color, width)
}

pub fn dashed(color: &str, width: f64) -> String {
    format!(r#"{} stroke-dasharray="5 5""#, stroke(color, width))
}

pub fn shaded(fill: &str, outline: &str, width: f64) -> String {
    format!(r#"fill="{fill}" stroke="{outline}" stroke-width="{width}""#)
}

#[derive(Clone, Copy)]
pub enum Anchor {
    Start,
    Middle,
    End,
}

pub struct Canvas {
    title: String,
    body: String,
    extent: Point,
}

impl Canvas {
    /// A page that starts with its title.
    pub fn new(title: &str) -> Self {
        let mut canvas = Self {
            title: escaped(title),
            body: String::new(),
            extent: [0.0; 2],
        };
        canvas.write([MARGIN, 30.0], title, Anchor::Start, 19.0, INK);
        canvas
    }

    /// How far down the page is used.
    pub fn bottom(&self) -> f64 {
        self.extent[1]
    }

    fn add(&mut self, element: String, reach: Point) {
        self.body += &element;
        self.body.push('\n');
        self.extent = [0, 1].map(|axis| self.extent[axis].max(reach[axis]));
    }

    /// Text whose middle is at the point's height.
    pub fn write(&mut self, [x, y]: Point, text: &str, anchor: Anchor, size: f64, color: &str) {
        let (anchor, share) = match anchor {
            Anchor::Start => ("start", 1.0),
            Anchor::Middle => ("middle", 0.5),
            Anchor::End => ("end", 0.0),
        };
        // Not every viewer knows `dominant-baseline`.
        let baseline = y + 0.36 * size;
        let element = format!(
            r#"<text x="{x:.1}" y="{baseline:.1}" font-size="{size}" text-anchor="{anchor}" fill="{color}">{}</text>"#,
            escaped(text)
        );
        self.add(element, [x + share * width(text, size), y + size / 2.0]);
    }

    pub fn text(&mut self, at: Point, text: &str, anchor: Anchor) {
        self.write(at, text, anchor, TEXT_SIZE, INK);
    }

    pub fn heading(&mut self, at: Point, text: &str, anchor: Anchor) {
        self.write(at, text, anchor, 15.0, INK);
    }

    pub fn small(&mut self, at: Point, text: &str, anchor: Anchor) {
        self.write(at, text, anchor, 11.0, GRAY);
    }

    /// A line of explanation, below all that is drawn so far.
    pub fn note(&mut self, text: &str) {
        self.write(
            [MARGIN, self.bottom() + 14.0],
            text,
            Anchor::Start,
            TEXT_SIZE,
            GRAY,
        );
    }

    pub fn skip(&mut self, height: f64) {
        self.extent[1] += height;
    }

    fn through(&mut self, tag: &str, points: &[Point], style: &str) {
        let mut listed: Vec<_> = points
            .iter()
            .map(|[x, y]| format!("{x:.1},{y:.1}"))
            .collect();
        listed.dedup();
        let reach = [0, 1].map(|axis| points.iter().map(|p| p[axis]).fold(0.0, f64::max));
        self.add(
            format!(r#"<{tag} points="{}" {style}/>"#, listed.join(" ")),
            reach,
        );
    }

    pub fn line(&mut self, points: &[Point], style: &str) {
        self.through("polyline", points, style);
    }

    pub fn polygon(&mut self, points: &[Point], style: &str) {
        self.through("polygon", points, style);
    }

    /// A line with a head at its last point.
    pub fn arrow(&mut self, points: &[Point], color: &str, thickness: f64) {
        let [shaft @ .., from, tip] = points else {
            return;
        };
        let [dx, dy] = [tip[0] - from[0], tip[1] - from[1]];
        let share = (6.0 + 2.0 * thickness) / (dx * dx + dy * dy).sqrt().max(1.0);
        let base = between(*tip, *from, share);
        self.line(&[shaft, &[*from, base]].concat(), &stroke(color, thickness));
        let wing = |side: f64| [base[0] - side * dy * share, base[1] + side * dx * share];
        self.polygon(&[*tip, wing(0.5), wing(-0.5)], &shaded(color, "none", 0.0));
    }

    pub fn circle(&mut self, [x, y]: Point, radius: f64, style: &str) {
        let element = format!(r#"<circle cx="{x:.1}" cy="{y:.1}" r="{radius}" {style}/>"#);
        self.add(element, [x + radius, y + radius]);
    }

    pub fn rectangle(&mut self, center: Point, [width, height]: Point, radius: f64, style: &str) {
        let [x, y] = [center[0] - width / 2.0, center[1] - height / 2.0];
        let element = format!(
            r#"<rect x="{x:.1}" y="{y:.1}" width="{width:.1}" height="{height:.1}" rx="{radius}" {style}/>"#
        );
        self.add(element, [x + width, y + height]);
    }

    /// A circle with a few characters in it.
    pub fn disc(&mut self, center: Point, radius: f64, text: &str, paint: Paint, outline: &str) {
        self.circle(center, radius, &shaded(paint.fill, outline, 1.0));
        self.write(center, text, Anchor::Middle, LABEL_SIZE, paint.text);
    }

    /// Text on a rounded background.
    pub fn pill(&mut self, center: Point, text: &str, paint: Paint) {
        self.rectangle(
            center,
            pill_size(text),
            10.0,
            &shaded(paint.fill, GRAY, 0.6),
        );
        self.write(center, text, Anchor::Middle, LABEL_SIZE, paint.text);
    }

    /// What `draw` adds is pale.
    pub fn faded(&mut self, draw: impl FnOnce(&mut Self)) {
        self.body += "<g opacity=\"0.4\">\n";
        draw(self);
        self.body += "</g>\n";
    }

    pub fn finish(self) -> String {
        let Self {
            title,
            body,
            extent,
        } = self;
        let [width, height] = extent.map(|reach| (reach + MARGIN).ceil());
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" role="img" font-family="sans-serif" stroke-linejoin="round">
<title>{title}</title>
<rect width="{width}" height="{height}" fill="{WHITE}"/>
{body}</svg>
"#
        )
    }
}
