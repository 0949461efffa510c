//! One page for a referee: what some certificates prove, with the values, and what that rests on.
//!
//! Unlike the other reports, this is only ever made of certificates that the checker has accepted.

mod blocks;
mod claims;
mod explicit;
mod html;
mod markdown;
mod reduced;

use std::path::{Path, PathBuf};

pub use blocks::Page;
use blocks::{Line, Span, line};
use nashcert_checker::certificate::{Body, TheoremReduction};
use nashcert_checker::construction::Coloring;

use super::{claim_names, counted, maker, shell_path};
use crate::job::Accepted;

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
        claims::describe(&mut page, accepted);
        values(&mut page, accepted);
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
    use nashcert_checker::certificate::Problem;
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
    let (kind, format) = (maker(&certificate.body), certificate.format);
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

fn values(page: &mut Page, accepted: &Accepted) {
    match &accepted.certificate().body {
        Body::Table(table) => reduced::turn_table(page, table),
        Body::Reduce(reduction) | Body::ReduceByTheorem(TheoremReduction(reduction)) => {
            reduced::instance(page, reduction.instance_game());
            reduced::proofs(page, &reduction.proofs);
        }
        Body::Build(build) => reduced::instance(page, build.instance_game()),
        Body::Prove(all) => reduced::proofs(page, &all.proofs),
        Body::Map(map) => reduced::map(page, map, accepted.verified().families.as_ref()),
        Body::BuildMap(build) => reduced::perturbation(page, &build.game),
        Body::Solve(solution) => {
            explicit::one(
                page,
                &solution.game,
                &solution.equilibrium,
                solution.regularity,
            );
        }
        Body::Verify(given) => {
            explicit::one(page, &given.game, &given.equilibrium, given.regularity)
        }
        Body::Audit(audit) => explicit::audit(page, audit),
        Body::Equilibria(all) => explicit::equilibria(page, all),
        Body::Pure(pure) => explicit::pure(page, pure),
        Body::SolveTree(_)
        | Body::VerifyTree(_)
        | Body::TreeEquilibria(_)
        | Body::SequentialEquilibria(_) => {}
    }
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
    if claims::lean_checks_it(accepted) {
        commands +=
            &format!("\n# The checker that is proved sound in Lean:\nnashcert-lean {arguments}");
    }
    commands
        + &format!(
            "\n# That it is about a file of your own:\n# nashcert check {} --against YOUR-FILE",
            shell_path(path)
        )
}
