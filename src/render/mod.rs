//! Results as users see them. `show` passes unchecked certificates, so nothing here trusts one.

mod counterexample;
pub mod equilibria;
mod escape;
mod games;
pub mod inspect;
mod layout;
mod line;
pub mod page;
pub mod picture;
mod profile;
mod reductions;
mod trace;
mod turn_table;

pub use counterexample::{outside_theorem, spurious_simplex, table_fault};
pub use escape::{markup, plain, shell_path, shell_word};
pub use games::{Naming, audit_json_text, audit_text};
pub use layout::{Style, counted, listed, signed};
pub use line::{line_dot, line_endpoints};
use nashcert_checker::certificate::{
    Body, Certificate, Claim, TheoremReduction, TreeSolution, TreeVerification,
};
use nashcert_checker::construction::Coloring;
use nashcert_checker::reduced::families::Families;
pub use profile::no_equilibrium;
pub use reductions::{decoded_endpoint, decoded_fixed_point};
use serde_json::{Value, json};
pub use trace::trace;
pub use turn_table::TableFormat;

use crate::files::Names;

/// One result, for people and for `--json`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Report {
    /// Whole lines.
    pub text: String,
    /// Rationals are strings in it.
    pub json: Value,
}

pub fn claim_names(claims: &[Claim]) -> Vec<String> {
    claims.iter().map(|claim| claim.name()).collect()
}

/// The command that makes this kind of certificate, with the option that chooses the kind.
pub fn maker(body: &Body) -> &'static str {
    match body {
        Body::Table(_) => "table",
        Body::Prove(_) => "prove",
        Body::Reduce(reduction) if reduction.proofs.is_empty() => "reduce --no-proof",
        Body::Reduce(_) | Body::Map(_) => "reduce",
        Body::ReduceByTheorem(_) => "reduce --by-theorem",
        Body::Build(_) | Body::BuildMap(_) => "build",
        Body::Solve(_) | Body::SolveTree(_) => "solve",
        Body::Verify(_) | Body::VerifyTree(_) => "verify",
        Body::TreeEquilibria(_) | Body::SequentialEquilibria(_) => "equilibria",
        Body::Audit(_) => "audit",
        Body::Equilibria(all) if all.extreme.is_some() => "equilibria --extreme",
        Body::Equilibria(_) => "equilibria",
        Body::Pure(_) => "equilibria --pure",
    }
}

/// What a certificate holds. `families` is what the checker measured, if it did.
pub fn content(
    certificate: &Certificate,
    families: Option<&Families>,
    names: &Names,
    style: Style,
) -> Report {
    let mut report = match &certificate.body {
        Body::Table(table) => turn_table::report(table, style.table_format),
        Body::Reduce(reduction) | Body::ReduceByTheorem(TheoremReduction(reduction)) => {
            reductions::found(reduction, style)
        }
        Body::Build(build) => reductions::built(build, &certificate.claims, style),
        Body::BuildMap(build) => reductions::built_map(build),
        Body::Map(reduction) => {
            let has_families = certificate.claims.contains(&Claim::PolynomialFamilies);
            reductions::map(reduction, has_families, families, style)
        }
        Body::Prove(all) => reductions::all_instances(all),
        Body::Solve(solution) => games::solution(solution, names, style),
        Body::Verify(given) => profile::verification(given, names, style),
        Body::Audit(audit) => games::audit(audit, names, style),
        Body::Equilibria(all) => equilibria::all(all, Naming { names, style }),
        Body::Pure(pure) => equilibria::pure(pure, Naming { names, style }),
        Body::TreeEquilibria(all) => Report {
            text: String::new(),
            json: serde_json::json!({ "components": all.components }),
        },
        Body::SequentialEquilibria(all) => Report {
            text: String::new(),
            json: serde_json::json!({ "subsets": all.subsets }),
        },
        Body::SolveTree(TreeSolution { payoffs, .. })
        | Body::VerifyTree(TreeVerification { payoffs, .. }) => Report {
            text: format!("The players get {} and {}.\n", payoffs[0], payoffs[1]),
            json: json!({ "payoffs": payoffs }),
        },
    };
    if let Some(identity) = certificate.body.identity() {
        report.json["coloring"] = json!(identity.coloring);
        report.json["game_sha256"] = json!(identity.game_sha256);
        if identity.coloring == Coloring::Other {
            report.text += "The coloring is not the paper's: its circuit is not the one that the paper's tables give.\n";
        }
    }
    report.json["claims"] = json!(claim_names(&certificate.claims));
    report.json["problem_sha256"] = json!(certificate.problem_sha256);
    report
}

/// What `show` prints: the problem as the certificate has it, and its claims.
pub fn shown(certificate: &Certificate, style: Style) -> Report {
    let Report { text, mut json } = content(certificate, None, &Names::default(), style);
    let (kind, problem) = match &certificate.body {
        Body::Table(_) => ("table", String::new()),
        Body::Reduce(_) | Body::Map(_) | Body::ReduceByTheorem(_) => ("reduce", String::new()),
        Body::Build(_) | Body::BuildMap(_) => ("build", String::new()),
        Body::Prove(_) => ("prove", String::new()),
        Body::Solve(solution) => ("solve", games::payoff_table(&solution.game)),
        Body::Verify(given) => ("verify", games::payoff_table(&given.game)),
        Body::Audit(audit) => ("audit", games::payoff_table(&audit.game)),
        Body::Equilibria(all) => ("equilibria", games::payoff_table(&all.game)),
        Body::Pure(pure) => ("pure", games::payoff_table(&pure.game)),
        Body::SolveTree(_) => ("solve-tree", String::new()),
        Body::VerifyTree(_) => ("verify-tree", String::new()),
        Body::TreeEquilibria(_) => ("tree-equilibria", String::new()),
        Body::SequentialEquilibria(_) => ("sequential-equilibria", String::new()),
    };
    let identity = certificate.body.identity();
    let construction =
        identity.map_or_else(String::new, |identity| format!("It is about: {identity}\n"));
    json["kind"] = json!(kind);
    json["format"] = json!(certificate.format);
    let text = format!(
        "Certificate of `{kind}`, format {}, for the problem {}\n\
         It claims: {}\n\
         {construction}\
         Nothing below is checked here; `nashcert check` does that.\n\
         \n\
         {problem}{text}",
        certificate.format,
        certificate.problem_sha256,
        claim_names(&certificate.claims).join(", "),
    );
    Report { text, json }
}
