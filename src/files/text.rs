//! Decoding a file as text, and naming places in it.

use std::borrow::Cow;
use std::fmt::Display;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};

use super::notes::Skipped;
pub use super::notes::quoted;
use super::source::Source;
use crate::job::Error;

/// Files that are handed over by mistake, by their first bytes.
const FOREIGN: [(&[u8], &str); 12] = [
    (
        b"PK\x03\x04",
        "this is a workbook or a zip archive; save the sheet as CSV, or unpack it",
    ),
    (
        b"\xd0\xcf\x11\xe0",
        "this is an old or encrypted Excel workbook; save it as .xlsx without a password, or as CSV",
    ),
    (
        b"\x93NUMPY",
        "this is a numpy array, which only a game can be; save it as text",
    ),
    (
        b"MATLAB 5.0 MAT",
        "this is a MATLAB file; save each matrix as CSV, with writematrix",
    ),
    (
        b"MATLAB 7.3 MAT",
        "this is a MATLAB file; save each matrix as CSV, with writematrix",
    ),
    (b"PAR1\x15", "this is a Parquet file; save the table as CSV"),
    (
        b"\x80\x04\x95",
        "this is a Python pickle; save the arrays with numpy.savez, or as CSV",
    ),
    (
        b"\x80\x05\x95",
        "this is a Python pickle; save the arrays with numpy.savez, or as CSV",
    ),
    (
        b"\x1f\x8b",
        "this file is compressed; unpack it with gunzip",
    ),
    (b"{\\rtf", "this is rich text; save it as plain text"),
    (b"\xff\xfe\0\0", "this is UTF-32 text; save it as UTF-8"),
    (b"\0\0\xfe\xff", "this is UTF-32 text; save it as UTF-8"),
];

/// A file's text, with `\n` ending each line.
pub struct Text<'a> {
    pub name: &'a str,
    pub content: Cow<'a, str>,
}

impl<'a> Text<'a> {
    /// Refuses a file that is empty or is not text.
    pub fn of(source: &'a Source) -> Result<Self, Error> {
        Self::decode(source)?.plain()
    }

    /// As `of`, for readers to which `\r` is white space: it does not copy a file to drop those
    /// before `\n`.
    pub fn with_either_line_end(source: &'a Source) -> Result<Self, Error> {
        Self::decode_lines(source, |content| {
            content
                .split('\r')
                .skip(1)
                .all(|rest| rest.starts_with('\n'))
        })?
        .plain()
    }

    /// Reads UTF-8, UTF-16 or Windows-1252, and lets any character through.
    pub fn decode(source: &'a Source) -> Result<Self, Error> {
        Self::decode_lines(source, |content| !content.contains('\r'))
    }

    fn decode_lines(
        source: &'a Source,
        are_line_ends_fit: fn(&str) -> bool,
    ) -> Result<Self, Error> {
        let (name, bytes) = (source.name.as_str(), source.bytes.as_slice());
        if let Some((_, cause)) = FOREIGN.iter().find(|(start, _)| bytes.starts_with(start)) {
            return Err(Error::in_file(name, cause));
        }
        let mut content = decoded(bytes)
            .ok_or_else(|| Error::in_file(name, "the text is damaged; save it again"))?;
        if !are_line_ends_fit(&content) {
            content = content.replace("\r\n", "\n").replace('\r', "\n").into();
        }
        // A second byte-order mark, and the Ctrl-Z with which DOS tools end a file.
        let inner = content
            .trim_start_matches('\u{feff}')
            .trim_end_matches('\x1a');
        if let Some(code) = unfenced(inner) {
            content = code.to_owned().into();
        } else if inner.len() < content.len() {
            content = inner.to_owned().into();
        }
        Ok(Self { name, content })
    }

    pub fn plain(self) -> Result<Self, Error> {
        if let Some(offset) = self.content.find('\0') {
            let cause = "a NUL byte, so this is no text, or UTF-16 without a byte-order mark; save it as UTF-8";
            return Err(self.error(&self.content[offset..], cause));
        }
        if self.content.trim_start().is_empty() {
            return Err(Error::in_file(
                self.name,
                "the file is empty; check that it was saved",
            ));
        }
        Ok(self)
    }

    /// Where `part`, a slice of the content, starts.
    pub fn offset(&self, part: &str) -> usize {
        let offset = part
            .as_ptr()
            .addr()
            .wrapping_sub(self.content.as_ptr().addr());
        offset.min(self.content.len())
    }

    /// The line and column at which `part` starts.
    pub fn place(&self, part: &str) -> String {
        let before = &self.content[..self.offset(part)];
        let line = before.bytes().filter(|&byte| byte == b'\n').count() + 1;
        let column = before.chars().rev().take_while(|&c| c != '\n').count() + 1;
        format!("line {line}, column {column}")
    }

    /// The file's name, and the place of `part`.
    pub fn full_place(&self, part: &str) -> String {
        format!("{}, {}", self.name, self.place(part))
    }

    pub fn error(&self, part: &str, cause: impl Display) -> Error {
        Error::at(self.name, self.place(part), cause)
    }

    /// The empty slice after the last visible character.
    pub fn end(&self) -> &str {
        let length = self.content.trim_end().len();
        &self.content[length..length]
    }

    /// The words between white space, without comments from `#` to the end of a line.
    pub fn words(&self) -> impl Iterator<Item = &str> {
        let mut rest = self.content.as_ref();
        std::iter::from_fn(move || {
            rest = skip_space(rest);
            while rest.starts_with('#') {
                rest = skip_space(rest.trim_start_matches(|c| c != '\n'));
            }
            let (word, after) = rest.split_at(word_length(rest, |c| c == '#'));
            rest = after;
            (!word.is_empty()).then_some(word)
        })
    }

    /// How many of those words each line has, for the lines that have any.
    pub fn line_widths(&self) -> impl Iterator<Item = usize> {
        let width = |line: &str| {
            line.split('#')
                .next()
                .unwrap_or("")
                .split_whitespace()
                .count()
        };
        self.content.lines().map(width).filter(|&width| width > 0)
    }

    /// Names the lines that are all comment.
    pub fn note_on_comments(&self) -> Option<String> {
        let mut comments = Skipped::default();
        for (line, number) in self.content.lines().zip(1..) {
            if line.trim_start().starts_with('#') {
                comments.add(number, line);
            }
        }
        comments.note(self.name, "line", "a comment")
    }

    /// The error of serde_json, with its place moved to the front.
    pub fn json_error(&self, error: &serde_json::Error, advice: &str) -> Error {
        let message = error.to_string();
        let cause = message
            .rsplit_once(" at line ")
            .map_or(message.as_str(), |cut| cut.0);
        let cause = match cause {
            _ if error.is_eof() => "the JSON ends early",
            "expected value" => "expected a value (JSON has no NaN, Infinity or comments)",
            _ => cause,
        };
        let place = format!("line {}, column {}", error.line(), error.column().max(1));
        Error::at(self.name, place, format!("{cause:.200}; {advice}"))
    }
}

/// As `trim_start`, but quick where the white space is ASCII.
#[inline]
pub fn skip_space(text: &str) -> &str {
    let rest = text.trim_ascii_start();
    if rest
        .bytes()
        .next()
        .is_some_and(|byte| byte.is_ascii_graphic())
    {
        rest
    } else {
        rest.trim_start()
    }
}

/// The bytes before the first white space or `is_end`. Digits, the bulk of a file, go by quickly.
#[inline]
pub fn word_length(text: &str, is_end: impl Fn(char) -> bool) -> usize {
    let digits = text.bytes().take_while(u8::is_ascii_digit).count();
    if text.as_bytes().get(digits) == Some(&b' ') {
        return digits;
    }
    text[digits..]
        .find(|c: char| is_end(c) || c.is_whitespace())
        .map_or(text.len(), |rest| digits + rest)
}

/// What a pasted Markdown code block holds, on the same lines as before.
fn unfenced(content: &str) -> Option<&str> {
    let code = content
        .strip_prefix("```")?
        .trim_end()
        .strip_suffix("```")?;
    Some(&code[code.find('\n')?..])
}

/// A byte-order mark decides, and otherwise the detector, which is told to expect a Western file.
fn decoded(bytes: &[u8]) -> Option<Cow<'_, str>> {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    // It is slow, and learns nothing from a matrix's digits.
    for piece in bytes.chunks(64).filter(|piece| !piece.is_ascii()) {
        detector.feed(piece, false);
    }
    detector.feed(b"", true);
    let (text, _, is_damaged) = detector
        .guess(Some(b"fr"), Utf8Detection::Allow)
        .decode(bytes);
    (!is_damaged).then_some(text)
}
