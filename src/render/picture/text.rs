//! Text in a picture: safe in XML, short, and of a width that can be estimated.

use unicode_width::UnicodeWidthChar;

use crate::render::{plain, signed};

/// `plain` spells out every character that XML forbids.
pub fn escaped(text: &str) -> String {
    plain(text)
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
}

pub fn shortened(text: &str, characters: usize) -> String {
    if text.chars().count() <= characters {
        return text.to_owned();
    }
    text.chars()
        .take(characters.saturating_sub(1))
        .chain(['…'])
        .collect()
}

/// The viewer chooses the font, so this is the width in a wide one.
pub fn width(text: &str, size: f64) -> f64 {
    let ems = |c: char| match c {
        ' ' | ',' | '.' | ':' | ';' | '(' | ')' | '/' | 'f' | 'i' | 'j' | 'l' | 'r' | 't' => 0.38,
        'M' | 'W' | 'm' | 'w' | '@' | '%' | '…' => 1.0,
        'A'..='Z' | '+' | '−' | '#' | '=' | '<' | '>' | '&' => 0.82,
        _ if c.width() == Some(2) => 1.05,
        _ => 0.64,
    };
    text.chars().map(ems).sum::<f64>() * size
}

/// An index, with a minus sign that is as easy to see as the plus.
pub fn index_text(index: impl Into<i64>) -> String {
    signed(index.into()).replace('-', "−")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn markup_and_forbidden_characters_do_not_survive() {
        assert_eq!(escaped("<a>&\u{1}\u{ffff}"), r"&lt;a&gt;&amp;\u{1}\u{ffff}");
    }

    #[test]
    fn only_long_text_is_shortened() {
        assert_eq!([shortened("äöü", 3), shortened("äöüß", 3)], ["äöü", "äö…"]);
    }
}
