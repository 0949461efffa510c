//! Colors of Okabe and Ito, which color-blind readers can tell apart. None is used without a label.

use std::cmp::Ordering;

pub const INK: &str = "#222222";
pub const GRAY: &str = "#666666";
pub const FAINT: &str = "#d9d9d9";
pub const WHITE: &str = "#ffffff";
pub const HIGHLIGHT: &str = "#f7f0a1";
pub const ALARM: &str = "#d55e00";

/// A background, and the color of text that can be read on it.
#[derive(Clone, Copy)]
pub struct Paint {
    pub fill: &'static str,
    pub text: &'static str,
}

pub const BLANK: Paint = Paint {
    fill: WHITE,
    text: INK,
};
pub const NO_INDEX: Paint = Paint {
    fill: GRAY,
    text: WHITE,
};

/// The paper's colors 0 to 3.
pub const VERTICES: [Paint; 4] = [
    Paint {
        fill: "#eeeeee",
        text: GRAY,
    },
    Paint {
        fill: "#e69f00",
        text: INK,
    },
    Paint {
        fill: "#56b4e9",
        text: INK,
    },
    Paint {
        fill: "#007a59",
        text: WHITE,
    },
];

/// For each of three strategies: a strong color for lines, and a tint for areas.
pub const STRATEGIES: [(&str, Paint); 3] = [
    (
        "#e69f00",
        Paint {
            fill: "#fae3b0",
            text: INK,
        },
    ),
    (
        "#56b4e9",
        Paint {
            fill: "#cfe9f9",
            text: INK,
        },
    ),
    (
        "#009e73",
        Paint {
            fill: "#8fd4c1",
            text: INK,
        },
    ),
];

pub fn of_index(index: impl Into<i64>) -> Paint {
    match index.into().cmp(&0) {
        Ordering::Greater => Paint {
            fill: "#0072b2",
            text: WHITE,
        },
        Ordering::Less => Paint {
            fill: "#c45500",
            text: WHITE,
        },
        Ordering::Equal => NO_INDEX,
    }
}
