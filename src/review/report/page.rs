//! What some accepted certificates prove, with the values, and what that rests on.

use std::path::{Path, PathBuf};

use nashcert_checker::certificate::{Body, Problem};
use nashcert_checker::construction::Coloring;

use crate::files::Labels;
use crate::job::Accepted;
use crate::jobs::presented;
use crate::render::page::{Line, Page, Span, claims, line};
use crate::render::{claim_names, counted, shell_path};

const PAPER: &str = "“Finding a Positive Index Nash Equilibrium is PPADS-Complete”, by Kontogiannis, \
                     Panageas, Pollatos and Yan";

/// So long a title still lets a report be known by its first lines.
const LONGEST_TITLE: usize = 200;

/// A certificate that the checker has accepted.
pub struct Part {
    pub path: PathBuf,
    pub accepted: Accepted,
    pub labels: Labels,
}

/// `sources` are the files that hold every part's problem, if any were given.
pub fn page(parts: &[Part], sources: &[PathBuf], has_reading_options: bool) -> Page {
    let certificates = counted(parts.len(), "certificate", "certificates");
    let title = parts.first().map_or("", |first| &first.labels.names.title);
    let mut page = Page::new(match title {
        "" => format!("Report on {certificates}"),
        _ => format!("{title:.LONGEST_TITLE$}: report on {certificates}"),
    });
    let has_reduction = parts.iter().any(|part| {
        let problem = part.accepted.certificate().body.problem();
        !matches!(problem, Problem::Game(_) | Problem::Tree(_))
    });
    let citation = match has_reduction {
        true => format!(" Numbered statements are those of {PAPER}."),
        false => String::new(),
    };
    page.text(&format!(
        "A certificate is a file with a problem, claims about it, and their evidence. The checker \
         of nashcert {} verified every claim below, in exact arithmetic, when this page was \
         written. The page itself proves nothing: each part ends with the commands that check its \
         file again.{citation}",
        env!("CARGO_PKG_VERSION")
    ));
    let row = |(Part { path, accepted, .. }, number): (&Part, usize)| {
        let claims = claim_names(&accepted.verified().claims).join("`, `");
        vec![
            line(number),
            vec![file_name(path)],
            line(subject(&accepted.certificate().body)),
            line(format!("`{claims}`")),
        ]
    };
    let rows = parts.iter().zip(1..).map(row).collect();
    page.whole_table(&["Part", "File", "Problem", "Proved"], rows);
    for (part, number) in parts.iter().zip(1..) {
        page.labels = part.labels.clone();
        page.part(vec![
            Span::Text(format!("{number}. ")),
            file_name(&part.path),
        ]);
        identify(&mut page, &part.accepted, sources);
        describe(&mut page, &part.accepted);
        page.section("Check it again");
        let comparison = comparison(&part.path, sources, has_reading_options);
        page.commands(commands(&part.path, &part.accepted) + &comparison);
    }
    claims::common_ground(&mut page, has_reduction, !sources.is_empty());
    page
}

fn file_name(path: &Path) -> Span {
    Span::Code(path.display().to_string())
}

fn subject(body: &Body) -> String {
    let bits = |bits| counted(bits, "bit", "bits");
    match body.problem() {
        Problem::Tables(_) => "The turn tables of Lemma 4.5".to_owned(),
        Problem::Instance(instance) => {
            format!("A Sink-of-Line instance of {}", bits(instance.bits))
        }
        Problem::Coloring { bits: width, .. } => {
            format!("All Sink-of-Line instances of {}", bits(width))
        }
        Problem::Map(map) => {
            let coordinates = counted(map.outputs.len(), "coordinate", "coordinates");
            format!("A map of {coordinates}")
        }
        Problem::Tree(tree) => format!(
            "A game tree of {}",
            counted(tree.nodes.len(), "node", "nodes")
        ),
        Problem::Game(game) => {
            let [rows, columns] = game.size();
            format!("A game of size {rows}×{columns}")
        }
    }
}

fn identify(page: &mut Page, accepted: &Accepted, sources: &[PathBuf]) {
    let (certificate, verified) = (accepted.certificate(), accepted.verified());
    page.text(claims::introduction(certificate.body.problem()));
    let (kind, format) = (presented(&certificate.body).maker(), certificate.format);
    let mut facts: Vec<Line> = vec![
        line(format!("Problem: {}.", subject(&certificate.body))),
        line(format!(
            "Kind: that of `nashcert {kind}`, in format {format}."
        )),
        line(format!(
            "SHA-256 of the problem: `{}`",
            verified.problem_sha256
        )),
    ];
    if let [first, others @ ..] = sources {
        let mut source = vec![Span::Text("Source: ".to_owned()), file_name(first)];
        source.extend(
            others
                .iter()
                .flat_map(|path| [Span::Text(" and ".to_owned()), file_name(path)]),
        );
        source.extend(line(
            ". The certificate is about the very problem that is read from there.",
        ));
        facts.insert(1, source);
    }
    if let Some(identity) = &verified.identity {
        let described = identity.coloring.description();
        facts.push(line(format!("Color circuit: {described}.")));
        facts.extend(identity.game_sha256.iter().map(|hash| {
            line(format!(
                "SHA-256 of the instance, color circuit and thresholds: `{hash}`"
            ))
        }));
    }
    page.list(facts);
}

fn coloring(accepted: &Accepted) -> Option<Coloring> {
    let identity = accepted.verified().identity.as_ref();
    identity.map(|identity| identity.coloring)
}

fn lean_checks_it(accepted: &Accepted) -> bool {
    let is_papers = coloring(accepted) == Some(Coloring::Paper);
    presented(&accepted.certificate().body).lean_checks_it(is_papers)
}

fn describe(page: &mut Page, accepted: &Accepted) {
    let (kind, verified) = (presented(&accepted.certificate().body), accepted.verified());
    page.section("What is proved");
    let accounts = kind.accounts();
    for claim in &verified.claims {
        let account = accounts.iter().find(|account| account.claim == *claim);
        let account = account.expect("a kind accounts for each claim that it can make");
        account.describe(page, lean_checks_it(accepted));
    }
    let mut open = kind.left_open(verified);
    if coloring(accepted) == Some(Coloring::Other) {
        open.push(
            "Anything about the paper's coloring. This certificate has another color circuit.",
        );
    }
    if !open.is_empty() {
        page.section("What is not proved");
        page.list(open.into_iter().map(line).collect());
    }
    kind.values(page, verified);
}

fn commands(path: &Path, accepted: &Accepted) -> String {
    let verified = accepted.verified();
    let mut demands = vec![format!("--problem-sha256 {}", verified.problem_sha256)];
    let mut required = claim_names(&verified.claims);
    if let Some(identity) = &verified.identity {
        demands.extend(
            identity
                .game_sha256
                .iter()
                .map(|hash| format!("--game-sha256 {hash}")),
        );
        required
            .extend((identity.coloring == Coloring::Paper).then(|| "paper-coloring".to_owned()));
    }
    let requirements = required.iter().map(|claim| format!("--require {claim}"));
    demands.extend(
        Vec::from_iter(requirements)
            .chunks(3)
            .map(|some| some.join(" ")),
    );
    let arguments = format!("{} \\\n  {}", shell_path(path), demands.join(" \\\n  "));
    let mut commands = format!("nashcert-check {arguments}");
    if lean_checks_it(accepted) {
        commands +=
            &format!("\n# The checker that is proved sound in Lean:\nnashcert-lean {arguments}");
    }
    commands
}

/// The command that compares a certificate with its source. It is a comment where it needs more.
fn comparison(path: &Path, sources: &[PathBuf], has_reading_options: bool) -> String {
    let command = format!("nashcert check {}", shell_path(path));
    let against = sources
        .iter()
        .map(|path| format!(" --against {}", shell_path(path)));
    let against = String::from_iter(against);
    match (sources, has_reading_options) {
        ([], _) => {
            format!("\n# That it is about a file of your own:\n# {command} --against YOUR-FILE")
        }
        (_, true) => format!(
            "\n# That it is about its source, with the options that say how to read that:\n\
             # {command}{against} OPTIONS"
        ),
        (_, false) => format!("\n# That it is about its source:\n{command}{against}"),
    }
}
