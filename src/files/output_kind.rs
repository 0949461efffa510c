//! The kinds of files that nashcert writes, and how each is known by its content. A format alone
//! says little: a user's own drawing is SVG too.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use nashcert_checker::certificate::MAGIC;

use super::game::{GameFormat, read_game, write_game};
use super::number::is_digits;
use super::source::Source;
use crate::job::Error;

/// Enough of a file to tell most kinds.
const HEAD_BYTES: u64 = 4096;

/// The heading of a column in each CSV table, and the first line of each other table.
pub const CSV_MARK: &str = "Verified by nashcert";
pub const MARKDOWN_MARK: &str = "<!-- A table that nashcert wrote. -->";
pub const LATEX_MARK: &str = r"% A table that nashcert wrote. It needs \usepackage{booktabs}.";

/// What an output holds. It replaces only an empty file, or one of its own kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Output {
    /// In JSON or bincode.
    Certificate,
    /// In SVG.
    Picture,
    /// A referee's page, in Markdown or HTML.
    Report,
    /// A result as CSV, Markdown or LaTeX.
    Table,
    /// The gate's summary in JUnit's XML.
    TestResults,
    /// As `.nfg`, JSON or lrsnash's input.
    Game,
    /// An `.efg` file that the Python package has built.
    Tree,
    /// As a table or AIGER.
    Instance,
    /// The Lemke–Howson graph, for Graphviz.
    Graph,
    /// Of an exported LCP, in the Matrix Market format.
    Matrix,
    /// The strategies that an equilibrium plays.
    Support,
    /// In DIMACS.
    Formula,
    /// In LRAT.
    Proof,
}

impl Output {
    /// Fails if writing to this path would destroy a file of another kind.
    pub(crate) fn refuse_replacing(self, path: &Path) -> Result<(), Error> {
        // Opening a pipe would wait for its other end, and a stream is never replaced.
        if !super::output::replaces_a_file(path) {
            return Ok(());
        }
        let mut head = Vec::new();
        let read = File::open(path).and_then(|file| file.take(HEAD_BYTES).read_to_end(&mut head));
        if read.is_ok_and(|length| length == 0 || self.is_own(&head, path)) {
            return Ok(());
        }
        let cause = format!(
            "this file is no {} that nashcert wrote, and would be lost; choose another name, or \
             add --force",
            self.name()
        );
        Err(Error::in_file(path.display(), cause))
    }

    fn name(self) -> &'static str {
        match self {
            Self::Certificate => "certificate",
            Self::Picture => "picture",
            Self::Report => "report",
            Self::Table => "table",
            Self::TestResults => "JUnit summary",
            Self::Game => "game",
            Self::Tree => "game tree",
            Self::Instance => "instance",
            Self::Graph => "graph",
            Self::Matrix => "matrix",
            Self::Support => "support",
            Self::Formula => "formula",
            Self::Proof => "proof",
        }
    }

    fn is_own(self, head: &[u8], path: &Path) -> bool {
        let text = String::from_utf8_lossy(head);
        let line = |number: usize| text.lines().nth(number).unwrap_or("");
        let whole = |test: fn(Source) -> bool| Source::read(path).is_ok_and(test);
        match self {
            Self::Certificate => head.starts_with(MAGIC) || is_json_certificate(&text),
            Self::Picture => {
                line(0).starts_with("<svg ")
                    && line(0)
                        .ends_with(r#""img" font-family="sans-serif" stroke-linejoin="round">"#)
            }
            Self::Report => {
                let mut in_html = text.lines().filter_map(|it| it.strip_prefix("<title>"));
                let in_markdown = line(0).strip_prefix("# ");
                (in_markdown.or_else(|| in_html.next())).is_some_and(is_reports_title)
            }
            Self::Table => {
                [MARKDOWN_MARK, LATEX_MARK].contains(&line(0))
                    || line(0).split(',').any(|heading| heading == CSV_MARK)
            }
            Self::TestResults => line(1).starts_with(r#"<testsuites name="nashcert gate""#),
            Self::Game => whole(is_written_game),
            Self::Tree => line(0).ends_with(r#"} "Built with nashcert""#),
            Self::Instance => whole(is_written_instance),
            Self::Graph => line(0) == "digraph lemke_howson {",
            // Other programs put a comment on the second line.
            Self::Matrix => line(0).starts_with("%%MatrixMarket matrix ") && are_integers(line(1)),
            Self::Support => text.lines().all(is_digits),
            Self::Formula => line(0).strip_prefix("p cnf ").is_some_and(are_integers),
            Self::Proof => are_integers(line(0)) && line(0).contains(" 0 "),
        }
    }
}

/// What `--json` prints has some of these keys too, but no body.
fn is_json_certificate(text: &str) -> bool {
    let has = |key: &str| text.contains(&format!("\"{key}\""));
    text.starts_with('{') && ["format", "problem_sha256", "body"].into_iter().all(has)
}

fn is_reports_title(title: &str) -> bool {
    let title = title.trim_end_matches("</title>").trim_end_matches('s');
    let after_source = title.rsplit_once(": report on ").map(|(_, count)| count);
    let count = after_source.or(title.strip_prefix("Report on "));
    count.is_some_and(|count| count.strip_suffix(" certificate").is_some_and(is_digits))
}

fn are_integers(line: &str) -> bool {
    let mut words = line.trim_end_matches([' ', '-']).split(' ');
    words.all(|word| is_digits(word.trim_start_matches('-')))
}

/// Whether writing its game again gives the same lines.
fn is_written_game(source: Source) -> bool {
    let format = match source.bytes.first() {
        Some(b'N') => GameFormat::Nfg,
        Some(b'{') => GameFormat::Json,
        _ => GameFormat::Lrs,
    };
    let text = String::from_utf8_lossy(&source.bytes);
    let read = read_game(std::slice::from_ref(&source), false);
    read.is_ok_and(|game| write_game(&game, format).lines().eq(text.lines()))
}

/// A table of three columns and nothing else, or a circuit that ends with its last symbol of P.
fn is_written_instance(source: Source) -> bool {
    let text = String::from_utf8_lossy(&source.bytes);
    let mut lines = text.lines();
    let header = lines.next().unwrap_or("");
    match Vec::from_iter(header.split(' ').take(7))[..] {
        ["vertex,successor,predecessor"] => lines.all(|row| row.split(',').all(is_digits)),
        ["aag" | "aig", _, bits, "0", _, _] => bits.parse().is_ok_and(|bits: u32| {
            let last = i64::from(bits) - 1;
            lines.next_back() == Some(&format!("o{} p[{last}]", 2 * last + 1))
        }),
        _ => false,
    }
}
