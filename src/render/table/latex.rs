//! A table for `\input`, which needs only the package booktabs.
//!
//! It is no float, so that the author chooses its caption and its place.

use unicode_width::UnicodeWidthStr;

use super::ResultTable;
use crate::files::LATEX_MARK;
use crate::render::lines::{BREAKS, pieces};

/// The characters in a line of the class `article`, in small type.
const LINE_CHARACTERS: usize = 74;
/// The space between two columns, in characters.
const GAP: usize = 2;
/// A cell of no more characters is never broken.
const SHORT: usize = 14;
/// A longer table is set in several parts, between which a page may end.
const PAGE_LINES: usize = 34;

/// Unicode's Greek letters from α on, and from Α on. An empty name is a Latin letter's twin.
const SMALL_GREEK: &str = "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu \
                           xi  pi rho varsigma sigma tau upsilon varphi chi psi omega";
const CAPITAL_GREEK: &str =
    "  Gamma Delta    Theta   Lambda   Xi  Pi   Sigma  Upsilon Phi  Psi Omega";

fn greek(letter: char) -> Option<&'static str> {
    let named = |names: &'static str, first: char| {
        let position = u32::from(letter).checked_sub(first.into())?;
        names.split(' ').nth(position as usize)
    };
    let name = named(SMALL_GREEK, 'α').or_else(|| named(CAPITAL_GREEK, 'Α'));
    name.filter(|name| !name.is_empty())
}

/// Any text as it is to be printed. Letters that pdfLaTeX lacks stay, for LuaLaTeX or XeLaTeX.
fn escaped(text: &str) -> String {
    let all = Vec::from_iter(text.chars());
    let each = |(position, &character): (usize, &char)| {
        let starts_word = position == 0 || " ({·".contains(all[position - 1]);
        let next = all.get(position + 1).copied().unwrap_or(' ');
        let symbol = match character {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => return format!("\\{character}"),
            // These would join what stands before them: a command, or a ligature.
            '[' | '*' | '`' => return format!("{{{character}}}"),
            '-' | '\'' | ',' if next == character => return format!("{character}{{}}"),
            '\\' => r"\textbackslash{}",
            '^' => r"\textasciicircum{}",
            '~' => r"\textasciitilde{}",
            '<' => r"\textless{}",
            '>' => r"\textgreater{}",
            '|' => r"\textbar{}",
            '"' if starts_word => "``",
            '"' => "''",
            '-' if starts_word && next.is_ascii_digit() => "$-$",
            '−' => "$-$",
            '≤' => r"$\leq$",
            '≥' => r"$\geq$",
            '≠' => r"$\neq$",
            '≈' => r"$\approx$",
            '∞' => r"$\infty$",
            '×' => r"$\times$",
            '·' => r"$\cdot$",
            '…' => r"\dots{}",
            _ => return greek(character).map_or(character.into(), |name| format!("$\\{name}$")),
        };
        symbol.to_owned()
    };
    all.iter().enumerate().map(each).collect()
}

/// For each column, the characters that it may have in a line. Those with much to say get more.
fn room(rows: &[Vec<&str>]) -> Vec<usize> {
    let needs = |column: usize| {
        let cells = || rows.iter().map(|row| row[column]);
        let words = cells().flat_map(|cell| cell.split(' ')).map(str::width);
        let all = cells().map(str::width).max().unwrap_or(0);
        [words.fold(all.min(SHORT), usize::max), all]
    };
    let needs = Vec::from_iter((0..rows[0].len()).map(needs));
    let scaled = |scale: usize| {
        let share = |&[least, all]: &[usize; 2]| (scale * all).isqrt().clamp(least, all);
        Vec::from_iter(needs.iter().map(share))
    };
    let fits =
        |widths: &Vec<usize>| widths.iter().map(|own| own + GAP).sum::<usize>() <= LINE_CHARACTERS;
    let mut choices = (1..=LINE_CHARACTERS).rev().map(scaled);
    choices.find(fits).unwrap_or_else(|| scaled(0))
}

/// A text of several lines, none of which ends inside a name or a formula that fits on one.
fn broken(text: &str, room: usize) -> String {
    let piece = |piece: &str| match piece.trim_end() {
        short if short.width() <= room => escaped(short).replace(' ', "~"),
        long => escaped(long),
    };
    Vec::from_iter(pieces(text, room, &BREAKS).into_iter().map(piece)).join(" ")
}

/// The row, and about how many lines it takes.
fn row(cells: &[&str], room: &[usize]) -> (String, usize) {
    let cell = |(cell, &room): (&&str, &usize)| match cell.width() <= room {
        true => escaped(cell),
        false => {
            let share = room as f64 / LINE_CHARACTERS as f64;
            let text = broken(cell, room);
            format!(r"\parbox[t]{{{share:.2}\linewidth}}{{\raggedright {text}\strut}}")
        }
    };
    let lines = |(cell, &room): (&&str, &usize)| match cell.width() <= room {
        true => 1,
        false => (5 * cell.width()).div_ceil(4 * room),
    };
    let text = Vec::from_iter(cells.iter().zip(room).map(cell)).join(" & ");
    let lines = cells.iter().zip(room).map(lines).max();
    (format!("{text} \\\\\n"), lines.unwrap_or(1))
}

impl ResultTable {
    pub(crate) fn latex(&self) -> String {
        let all = Vec::from_iter([self.header()].into_iter().chain(self.rows()));
        let room = room(&all);
        let rows = Vec::from_iter(all.iter().map(|cells| row(cells, &room)));
        let is_airy = rows[1..].iter().any(|&(_, lines)| lines > 1);
        let (mut parts, mut used) = (vec![String::new()], 0);
        for (text, lines) in &rows[1..] {
            if used > 0 && used + lines > PAGE_LINES {
                parts.push(String::new());
                used = 0;
            }
            let space = if is_airy && used > 0 {
                "\\addlinespace\n"
            } else {
                ""
            };
            parts
                .last_mut()
                .into_iter()
                .for_each(|part| *part += &format!("{space}{text}"));
            used += lines + usize::from(is_airy);
        }
        let (columns, header) = ("l".repeat(room.len()), &rows[0].0);
        let tabular = |body: &String| {
            format!(
                "\\noindent\\begin{{tabular}}{{@{{}}{columns}@{{}}}}\n\\toprule\n{header}\\midrule\n\
                 {body}\\bottomrule\n\\end{{tabular}}\\par\\medskip\n"
            )
        };
        format!(
            "{LATEX_MARK}\n% \\caption{{{}}}\n\\begingroup\\small\\setlength{{\\tabcolsep}}{{4pt}}\n{}\
             \\noindent\\parbox{{\\linewidth}}{{\\footnotesize {}}}\\par\n\\endgroup\n",
            escaped(&self.title),
            String::from_iter(parts.iter().map(tabular)),
            escaped(&self.notes.join(" ")),
        )
    }
}

#[cfg(test)]
mod tests {
    use super::escaped;

    #[test]
    fn greek_letters_get_their_own_commands() {
        assert_eq!(
            escaped("αξπσωΓΔΘΛΞΠΣΥΦΨΩ").replace("$$", ""),
            r"$\alpha\xi\pi\sigma\omega\Gamma\Delta\Theta\Lambda\Xi\Pi\Sigma\Upsilon\Phi\Psi\Omega$"
        );
    }
}
