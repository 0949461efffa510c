//! The tokens of a `.map` file.

use crate::files::number::MINUS_SIGNS;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Name,
    Number,
    /// Any other character, with look-alikes turned into ASCII.
    Symbol(char),
    LineEnd,
    FileEnd,
}

#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub kind: Kind,
    /// A slice of the file, which also gives the token's place.
    pub text: &'a str,
}

impl<'a> Token<'a> {
    /// Takes the next token off the front of `rest`.
    pub fn take(rest: &mut &'a str) -> Self {
        let mut start = rest.trim_start_matches(|c: char| c.is_whitespace() && c != '\n');
        if start.starts_with('#') {
            start = start.trim_start_matches(|c| c != '\n');
        }
        let (kind, length) = match start.chars().next() {
            None => (Kind::FileEnd, 0),
            Some('\n') => (Kind::LineEnd, 1),
            Some('0'..='9' | '.') => (Kind::Number, number_length(start)),
            Some(first) if first.is_alphabetic() || first == '_' => {
                let is_end = |c: char| !c.is_alphanumeric() && c != '_' && c != '\'';
                (Kind::Name, start.find(is_end).unwrap_or(start.len()))
            }
            Some(minus) if MINUS_SIGNS.contains(&minus) => (Kind::Symbol('-'), minus.len_utf8()),
            Some(times @ ('×' | '·' | '⋅')) => (Kind::Symbol('*'), times.len_utf8()),
            Some(other) => (Kind::Symbol(other), other.len_utf8()),
        };
        let (text, after) = start.split_at(length);
        *rest = after;
        Self { kind, text }
    }

    pub fn is(&self, keyword: &str) -> bool {
        self.text.eq_ignore_ascii_case(keyword)
    }
}

fn number_length(text: &str) -> usize {
    let after_mantissa = text.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
    let exponent = after_mantissa
        .strip_prefix(['e', 'E'])
        .map(|signed| signed.strip_prefix(['+', '-']).unwrap_or(signed))
        .filter(|digits| digits.starts_with(|c: char| c.is_ascii_digit()));
    let after = exponent.map_or(after_mantissa, |digits| {
        digits.trim_start_matches(|c: char| c.is_ascii_digit())
    });
    text.len() - after.len()
}
