//! An LCP from the Matrix Market files `M.mtx` and `b.mtx`.

use std::fmt::Display;
use std::path::{Path, PathBuf};

use super::limits::within;
use super::source::Source;
use super::text::{Text, quoted};
use crate::job::Error;
use crate::linear::lemke::{Entry, Lcp, MOST_UNKNOWNS};

const ADVICE: &str = "`nashcert build --export-lcp DIR` writes M.mtx and b.mtx";

/// The files of M and b in a folder.
pub fn lcp_files(folder: &Path) -> [PathBuf; 2] {
    ["M.mtx", "b.mtx"].map(|name| folder.join(name))
}

pub fn read_lcp_folder(folder: &Path) -> Result<Lcp, Error> {
    let [m, b] = lcp_files(folder).map(|path| match path.try_exists() {
        Ok(false) => {
            let name = path.file_name().unwrap_or_default().display();
            Err(Error::in_file(
                folder.display(),
                format!("this folder has no {name}; {ADVICE}"),
            ))
        }
        _ => Source::read(&path),
    });
    read_lcp(&m?, &b?)
}

pub fn read_lcp(m: &Source, b: &Source) -> Result<Lcp, Error> {
    let (matrix, vector) = (Matrix::read(m)?, Matrix::read(b)?);
    let [rows, columns] = matrix.size;
    if rows != columns {
        return Err(Error::in_file(
            &m.name,
            format!("M is {rows}×{columns}, and must be square; {ADVICE}"),
        ));
    }
    if vector.size != [rows, 1] {
        let [found, width] = vector.size;
        let cause = format!("b is {found}×{width}, and must be {rows}×1 to fit M; {ADVICE}");
        return Err(Error::in_file(&b.name, cause));
    }
    let mut dense = vec![0.0; rows];
    for entry in vector.entries {
        dense[entry.row as usize] += entry.value;
    }
    let unsuitable =
        |cause| Error::in_file(&m.name, format!("this is no reduced game's M: {cause}"));
    Lcp::new(matrix.entries, &dense).map_err(unsuitable)
}

struct Matrix {
    size: [usize; 2],
    entries: Vec<Entry>,
}

impl Matrix {
    fn read(source: &Source) -> Result<Self, Error> {
        let text = Text::with_either_line_end(source)?;
        let is_sparse = is_sparse(&text)?;
        let lines = text.content.lines().map(str::trim);
        let mut lines = lines.filter(|line| !line.is_empty() && !line.starts_with('%'));
        let first = lines
            .next()
            .ok_or_else(|| text.error(text.end(), "the line of sizes is missing"))?;
        let mut sizes = Line::of(&text, first);
        let size = [
            sizes.count("the number of rows")?,
            sizes.count("the number of columns")?,
        ];
        within(
            &source.name,
            "rows or columns",
            size[0].max(size[1]),
            MOST_UNKNOWNS,
        )?;
        let stated = match is_sparse {
            true => sizes.count("the number of entries")?,
            false => size[0].saturating_mul(size[1]),
        };
        sizes.end()?;
        let mut entries = Vec::new();
        for content in lines {
            let place = entries.len();
            if place == stated {
                return Err(text.error(
                    content,
                    format!("there are more than the {stated} entries that the file states"),
                ));
            }
            let mut line = Line::of(&text, content);
            let [row, column] = match is_sparse {
                true => [
                    line.index("a row", size[0])?,
                    line.index("a column", size[1])?,
                ],
                false => [place % size[0], place / size[0]].map(|index| index as u32),
            };
            let value = line.word("a finite number", |word| {
                word.parse().ok().filter(|value: &f64| value.is_finite())
            })?;
            line.end()?;
            entries.push(Entry { row, column, value });
        }
        if entries.len() < stated {
            let cause = format!(
                "the file ends after {} of its {stated} entries; it may be cut short",
                entries.len()
            );
            return Err(text.error(text.end(), cause));
        }
        Ok(Self { size, entries })
    }
}

/// Whether the banner announces the coordinate format, and not an array.
fn is_sparse(text: &Text) -> Result<bool, Error> {
    let banner = text.content.trim_start().lines().next().unwrap_or_default();
    let lowercase = banner.to_ascii_lowercase();
    match Vec::from_iter(lowercase.split_whitespace())[..] {
        [
            "%%matrixmarket",
            "matrix",
            format @ ("coordinate" | "array"),
            "real" | "integer",
            "general",
        ] => Ok(format == "coordinate"),
        ["%%matrixmarket", ..] => Err(text.error(
            banner,
            "only a matrix that is `real general` or `integer general` is read",
        )),
        _ => Err(text.error(
            banner,
            format!("a Matrix Market file starts with %%MatrixMarket; {ADVICE}"),
        )),
    }
}

/// The words of one line, as they are read.
struct Line<'a> {
    text: &'a Text<'a>,
    words: std::str::SplitWhitespace<'a>,
    after: &'a str,
}

impl<'a> Line<'a> {
    fn of(text: &'a Text, content: &'a str) -> Self {
        Self {
            text,
            words: content.split_whitespace(),
            after: &content[content.len()..],
        }
    }

    fn word<T>(
        &mut self,
        what: impl Display,
        parse: impl Fn(&str) -> Option<T>,
    ) -> Result<T, Error> {
        let Some(word) = self.words.next() else {
            return Err(self
                .text
                .error(self.after, format!("the line ends before {what}")));
        };
        parse(word).ok_or_else(|| {
            self.text
                .error(word, format!("{} is not {what}", quoted(word)))
        })
    }

    fn count(&mut self, what: &str) -> Result<usize, Error> {
        self.word(what, |word| word.parse().ok())
    }

    /// From 0, where the file counts from 1.
    fn index(&mut self, what: &str, count: usize) -> Result<u32, Error> {
        let index = |word: &str| {
            word.parse::<u32>()
                .ok()?
                .checked_sub(1)
                .filter(|&index| (index as usize) < count)
        };
        self.word(format_args!("{what} from 1 to {count}"), index)
    }

    fn end(mut self) -> Result<(), Error> {
        match self.words.next() {
            Some(word) => Err(self.text.error(
                word,
                format!("{} is one word too many for this line", quoted(word)),
            )),
            None => Ok(()),
        }
    }
}
