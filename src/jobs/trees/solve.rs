//! One sequential equilibrium of a tree.

use nashcert_checker::Verified;
use nashcert_checker::certificate as stored;
use serde::Serialize;

use super::assessment::{Assessment, Model};
use super::shown::{EQUILIBRIUM, Panels, SEQUENTIAL, drawn, pays_exactly, report, unnamed};
use crate::files::Names;
use crate::games;
use crate::job::Error;
use crate::jobs::common::{Answer, Answered, Claims, Options, Presented, Status};
use crate::problems::Tree;
use crate::render::page::Page;
use crate::render::page::claims::{Account, OTHER_EQUILIBRIA};
use crate::render::table::ResultTable;
use crate::render::{Style, trees};

/// The result of `solve` on a game tree: one sequential equilibrium.
#[derive(Clone, Debug, Serialize)]
pub struct TreeSolution {
    /// The equilibrium.
    #[serde(flatten)]
    pub assessment: Assessment,
    /// What is proved.
    #[serde(flatten)]
    pub proof: Claims,
}

pub fn find_one(tree: &Tree, options: &Options) -> Answered {
    let model = Model::of(&tree.named, options.settings())?;
    let sealed = games::trees::solve(model.tree(), &options.context())?;
    Ok(Box::new(TreeSolution {
        assessment: model.with_beliefs(&sealed.body().assessment)?,
        proof: Claims::of(sealed.accepted()),
    }))
}

fn panels(assessment: &Assessment) -> Panels<'_> {
    let pays = pays_exactly(&assessment.played, Style::default());
    vec![(
        format!("A sequential equilibrium: {pays}"),
        &assessment.played,
    )]
}

impl Answer for TreeSolution {
    fn text(&self, style: Style) -> String {
        let played = &self.assessment.played;
        format!(
            "A sequential equilibrium of the {}: {}.\n{}",
            played.words.title(),
            pays_exactly(played, style),
            trees::text(played, style)
        )
    }

    fn status(&self) -> Status<'_> {
        self.proof.status()
    }

    fn svg(&self) -> Result<Option<String>, Error> {
        drawn(&panels(&self.assessment))
    }

    fn table(&self, style: Style) -> Option<ResultTable> {
        let played = &*self.assessment.played;
        let pays = format!("In this equilibrium, {}", pays_exactly(played, style));
        trees::result_table("A sequential equilibrium", &[(pays, played)], &[], style)
    }
}

impl Presented for stored::TreeSolution {
    fn maker(&self) -> &'static str {
        "solve"
    }

    fn kind(&self) -> &'static str {
        "solve-tree"
    }

    fn answer(&self, proof: Claims, _: Names) -> Box<dyn Answer> {
        unnamed(&self.tree, proof, |model, proof| {
            let assessment = model.with_beliefs(&self.assessment)?;
            Ok(TreeSolution { assessment, proof })
        })
    }

    fn accounts(&self) -> Vec<Account> {
        vec![EQUILIBRIUM, SEQUENTIAL]
    }

    fn left_open(&self, _: &Verified) -> Vec<&'static str> {
        vec![OTHER_EQUILIBRIA]
    }

    fn values(&self, page: &mut Page, _: &Verified) {
        let assessment = |model: &Model| model.with_beliefs(&self.assessment);
        report(page, &self.tree, assessment, panels);
    }
}
