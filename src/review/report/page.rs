//! What some accepted certificates prove, with the values, and what that rests on.

use std::path::{Path, PathBuf};

use nashcert_checker::certificate::{Body, Problem};
use nashcert_checker::construction::Coloring;

use crate::job::Accepted;
use crate::jobs::presented;
use crate::render::page::{Line, Page, Span, claims, line};
use crate::render::{claim_names, counted, shell_path};

const PAPER: &str = "“Finding a Positive Index Nash Equilibrium is PPADS-Complete”, by Kontogiannis, \
                     Panageas, Pollatos and Yan";

pub fn page(files: &[(PathBuf, Accepted)]) -> Page {
    let certificates = counted(files.len(), "certificate", "certificates");
    let mut page = Page::new(format!("Report on {certificates}"));
    page.text(&format!(
        "A certificate is a file with a problem, claims about it, and their evidence. The checker \
         of nashcert {} verified every claim below, in exact arithmetic, when this page was \
         written. The page itself proves nothing: each part ends with the commands that check its \
         file again. Numbered statements are those of {PAPER}.",
        env!("CARGO_PKG_VERSION")
    ));
    let row = |((path, accepted), number): (&(PathBuf, Accepted), usize)| {
        let claims = claim_names(&accepted.verified().claims).join("`, `");
        vec![
            line(number),
            vec![file_name(path)],
            line(subject(&accepted.certificate().body)),
            line(format!("`{claims}`")),
        ]
    };
    let rows = files.iter().zip(1..).map(row).collect();
    page.whole_table(&["Part", "File", "Problem", "Proved"], rows);
    for ((path, accepted), number) in files.iter().zip(1..) {
        page.part(vec![Span::Text(format!("{number}. ")), file_name(path)]);
        identify(&mut page, accepted);
        describe(&mut page, accepted);
        page.section("Check it again");
        page.commands(commands(path, accepted));
    }
    claims::common_ground(&mut page);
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

fn identify(page: &mut Page, accepted: &Accepted) {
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
        + &format!(
            "\n# That it is about a file of your own:\n# nashcert check {} --against YOUR-FILE",
            shell_path(path)
        )
}
