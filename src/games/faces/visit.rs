//! Which kind of search a node belongs to.

use nashcert_checker::faces::Purpose;

use super::Running;
use super::node::{Explorer, Inherited, Verdict};

pub fn visit<'a>(explorer: &mut Explorer<'a>, inherited: &mut Inherited<'a>) -> Running<Verdict> {
    explorer.effort += 1;
    let problem = explorer.problem;
    match (&problem.setting.goal, explorer.writer.node.purpose) {
        (Some(goal), _) => explorer.visit_for(goal, inherited),
        (_, Purpose::Sequential) => explorer.visit_sequential(inherited),
        _ if problem.is_tree() => explorer.visit_plans(inherited),
        _ => explorer.visit_strategies(inherited),
    }
}
