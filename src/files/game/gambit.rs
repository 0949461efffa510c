//! The words and strings of Gambit's two formats.

use nashcert_checker::limits::STRATEGIES;

use crate::files::limits::over_limit;
use crate::files::number::NumberReader;
use crate::files::numeral::Numeral;
use crate::files::text::{Text, quoted, skip_space, word_length};
use crate::job::Error;

/// Starts the code of a character that Gambit does not take, as in `\u{e9}`.
const ESCAPE: &str = "\\u{";

pub struct Tokens<'a> {
    pub text: &'a Text<'a>,
    pub rest: &'a str,
    pub numbers: NumberReader,
}

impl<'a> Tokens<'a> {
    pub fn of(text: &'a Text<'a>) -> Self {
        Self {
            text,
            rest: &text.content,
            numbers: NumberReader::for_bytes(text.content.len()),
        }
    }

    /// The title and the two players' names.
    pub fn header(
        &mut self,
        format: &str,
        version: &str,
    ) -> Result<(String, [Option<String>; 2]), Error> {
        self.keyword(
            &[format],
            &format!("`{format}`, which starts a Gambit file"),
        )?;
        self.keyword(&[version], &format!("the format's version, `{version}`"))?;
        self.keyword(&["R", "D"], "`R` or `D`")?;
        let title = self.string("the title in straight quotes, which may be empty")?;
        self.symbol(b'{', "`{` before the players' names")?;
        let start = self.rest;
        let players: [String; 2] = self.names("players")?.try_into().map_err(|all: Vec<_>| {
            let cause = format!("the game has {} player(s); give a game of two", all.len());
            self.text.error(start, cause)
        })?;
        Ok((title, players.map(Some)))
    }

    #[inline]
    pub fn peek(&mut self) -> Option<u8> {
        self.rest = skip_space(self.rest);
        self.rest.bytes().next()
    }

    pub fn accept(&mut self, symbol: u8) -> bool {
        let found = self.peek() == Some(symbol);
        self.rest = &self.rest[usize::from(found)..];
        found
    }

    /// A run of characters, or one brace, quote or comma. It is empty at the end of the file.
    #[inline]
    pub fn word(&mut self) -> &'a str {
        let least = usize::from(self.peek().is_some());
        let length = word_length(self.rest, |c| matches!(c, '{' | '}' | '"' | ',')).max(least);
        let (word, rest) = self.rest.split_at(length);
        self.rest = rest;
        word
    }

    pub fn unexpected(&self, word: &str, expected: &str) -> Error {
        match word {
            "" => self.text.error(
                self.text.end(),
                format!("expected {expected}, but the file ends"),
            ),
            _ => self.text.error(
                word,
                format!("expected {expected}, but found {}", quoted(word)),
            ),
        }
    }

    /// Which of the choices comes next.
    pub fn keyword(&mut self, choices: &[&str], expected: &str) -> Result<usize, Error> {
        let word = self.word();
        let found = choices
            .iter()
            .position(|choice| word.eq_ignore_ascii_case(choice));
        found.ok_or_else(|| self.unexpected(word, expected))
    }

    #[inline]
    pub fn symbol(&mut self, symbol: u8, expected: &str) -> Result<(), Error> {
        if self.accept(symbol) {
            return Ok(());
        }
        let word = self.word();
        Err(self.unexpected(word, expected))
    }

    #[inline]
    pub fn numeral(&mut self, expected: &str) -> Result<Numeral, Error> {
        let word = self.word();
        self.numbers.numeral(word).map_err(|fault| match word {
            "," => self.unexpected(
                word,
                "a number (use decimal points, and spaces between payoffs)",
            ),
            "" | "{" | "}" | "\"" => self.unexpected(word, expected),
            _ => fault.in_text(self.text, word),
        })
    }

    /// As in Gambit, a quote directly after a backslash never ends the string.
    pub fn raw_string(&mut self, expected: &str) -> Result<&'a str, Error> {
        self.symbol(b'"', expected)?;
        let inside = self.rest;
        let mut quotes = (0..inside.len()).filter(|&offset| inside.as_bytes()[offset] == b'"');
        let end = quotes
            .find(|&offset| !inside[..offset].ends_with('\\'))
            .ok_or_else(|| {
                self.text
                    .error(inside, "this string is never closed; add the missing quote")
            })?;
        self.rest = &inside[end + 1..];
        Ok(&inside[..end])
    }

    pub fn string(&mut self, expected: &str) -> Result<String, Error> {
        Ok(unescaped(&self.raw_string(expected)?.replace("\\\"", "\"")))
    }

    pub fn optional_string(&mut self) -> Result<Option<String>, Error> {
        (self.peek() == Some(b'"'))
            .then(|| self.string("a string"))
            .transpose()
    }

    /// Strings up to a closing brace.
    pub fn names(&mut self, what: &str) -> Result<Vec<String>, Error> {
        let mut names = Vec::new();
        while !self.accept(b'}') {
            let start = self.rest;
            names.push(self.string("a name in straight quotes, or `}`")?);
            if names.len() > STRATEGIES {
                return Err(over_limit(
                    self.text.full_place(start),
                    what,
                    names.len(),
                    STRATEGIES,
                ));
            }
        }
        Ok(names)
    }
}

/// A label as Gambit 16 takes it: in ASCII, with single spaces, and with no backslash where it
/// would hide the next character. [`Tokens::string`] undoes the escapes.
pub fn label(name: &str) -> String {
    let spaced = Vec::from_iter(name.split(' ').filter(|word| !word.is_empty())).join(" ");
    let mut written = String::from('"');
    for (offset, character) in spaced.char_indices() {
        let rest = &spaced[offset + character.len_utf8()..];
        let is_harmless = || {
            rest.starts_with(|next: char| next.is_ascii() && !"\\\"".contains(next))
                && !rest.starts_with("u{")
        };
        match character {
            '"' => written.push_str("\\\""),
            '\\' if !is_harmless() => written.extend(character.escape_unicode()),
            ' '..='~' => written.push(character),
            _ => written.extend(character.escape_unicode()),
        }
    }
    written + "\""
}

fn unescaped(string: &str) -> String {
    let mut pieces = string.split(ESCAPE);
    let mut plain = pieces.next().unwrap_or("").to_owned();
    for piece in pieces {
        let escape = piece.split_once('}').and_then(|(code, rest)| {
            Some((char::from_u32(u32::from_str_radix(code, 16).ok()?)?, rest))
        });
        match escape {
            Some((character, rest)) => plain.extend([character].into_iter().chain(rest.chars())),
            None => plain.extend([ESCAPE, piece]),
        }
    }
    plain
}
