//! What `show` and `report` say of the certificates about a game tree.

use nashcert_checker::Verified;
use nashcert_checker::certificate::{
    Claim, Number, SequentialEquilibria, TreeEquilibria, TreeSolution, TreeVerification,
};
use serde::Serialize;
use serde_json::{Value, json};

use super::common::{Answer, Claims, Presented, Status};
use crate::files::Names;
use crate::render::Style;
use crate::render::page::Page;
use crate::render::page::claims::{Account, OTHER_EQUILIBRIA, checked};

/// The payoffs of an equilibrium of a tree.
#[derive(Clone, Debug, Serialize)]
struct TreePayoffs {
    payoffs: [Number; 2],
    #[serde(flatten)]
    proof: Claims,
}

impl Answer for TreePayoffs {
    fn text(&self, _: Style) -> String {
        format!(
            "The players get {} and {}.\n",
            self.payoffs[0], self.payoffs[1]
        )
    }

    fn status(&self) -> Status<'_> {
        self.proof.status()
    }
}

impl Presented for TreeSolution {
    fn maker(&self) -> &'static str {
        "solve"
    }

    fn kind(&self) -> &'static str {
        "solve-tree"
    }

    fn answer(&self, proof: Claims, _: Names) -> Box<dyn Answer> {
        let payoffs = self.payoffs.clone();
        Box::new(TreePayoffs { payoffs, proof })
    }

    fn accounts(&self) -> Vec<Account> {
        vec![EQUILIBRIUM, SEQUENTIAL]
    }

    fn left_open(&self, _: &Verified) -> Vec<&'static str> {
        vec![OTHER_EQUILIBRIA]
    }

    fn values(&self, _: &mut Page, _: &Verified) {}
}

impl Presented for TreeVerification {
    fn maker(&self) -> &'static str {
        "verify"
    }

    fn kind(&self) -> &'static str {
        "verify-tree"
    }

    fn answer(&self, proof: Claims, _: Names) -> Box<dyn Answer> {
        let payoffs = self.payoffs.clone();
        Box::new(TreePayoffs { payoffs, proof })
    }

    fn accounts(&self) -> Vec<Account> {
        vec![EQUILIBRIUM, SEQUENTIAL]
    }

    fn left_open(&self, _: &Verified) -> Vec<&'static str> {
        vec![OTHER_EQUILIBRIA]
    }

    fn values(&self, _: &mut Page, _: &Verified) {}
}

/// The sets of equilibria of a tree, as its certificate lists them.
#[derive(Clone, Debug, Serialize)]
struct TreeLists {
    #[serde(flatten)]
    listed: Value,
    #[serde(flatten)]
    proof: Claims,
}

impl Answer for TreeLists {
    fn text(&self, _: Style) -> String {
        String::new()
    }

    fn status(&self) -> Status<'_> {
        self.proof.status()
    }
}

impl Presented for TreeEquilibria {
    fn maker(&self) -> &'static str {
        "equilibria"
    }

    fn kind(&self) -> &'static str {
        "tree-equilibria"
    }

    fn answer(&self, proof: Claims, _: Names) -> Box<dyn Answer> {
        let listed = json!({"components": self.components});
        Box::new(TreeLists { listed, proof })
    }

    fn accounts(&self) -> Vec<Account> {
        vec![
            listed(Claim::Complete),
            listed(Claim::Indices),
            listed(Claim::SequentialComponents),
        ]
    }

    fn left_open(&self, _: &Verified) -> Vec<&'static str> {
        Vec::new()
    }

    fn values(&self, _: &mut Page, _: &Verified) {}
}

impl Presented for SequentialEquilibria {
    fn maker(&self) -> &'static str {
        "equilibria --sequential"
    }

    fn kind(&self) -> &'static str {
        "sequential-equilibria"
    }

    fn answer(&self, proof: Claims, _: Names) -> Box<dyn Answer> {
        let listed = json!({"subsets": self.subsets});
        Box::new(TreeLists { listed, proof })
    }

    fn accounts(&self) -> Vec<Account> {
        vec![listed(Claim::SequentialComplete)]
    }

    fn left_open(&self, _: &Verified) -> Vec<&'static str> {
        Vec::new()
    }

    fn values(&self, _: &mut Page, _: &Verified) {}
}

fn listed(claim: Claim) -> Account {
    let says = "The tree's equilibria are as the certificate lists them.";
    checked(claim, says, "the conditions of SPEC.md for this claim.")
}

const EQUILIBRIUM: Account = checked(
    Claim::Equilibrium,
    "The behavior is an equilibrium.",
    "that neither player gains by another behavior.",
);

const SEQUENTIAL: Account = checked(
    Claim::Sequential,
    "The behavior is best from each information set on, under beliefs that are a limit of Bayes' rule.",
    "the beliefs that the trembles give, and each action that is played, by backward induction.",
);
