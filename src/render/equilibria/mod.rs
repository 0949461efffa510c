//! Reports of `equilibria`.

mod components;
mod extreme;
mod lines;

pub use extreme::Extreme;
use lines::{Entry, entries};
use nashcert_checker::certificate::{Equilibria, NashSubset, Profile, Pure, PureEquilibrium};
use serde_json::{Value, json};

use super::Report;
use super::games::{Naming, add_names, profile_json};
use super::layout::{columns, counted, signed};
use crate::games::faces::{max_listed, pure_profile};

pub fn is_isolated(subset: &NashSubset) -> bool {
    subset.faces.iter().all(|face| face.dimension == 0)
}

pub fn all(all: &Equilibria, naming: Naming) -> Report {
    let mut text = components::text(all, naming);
    let subset = |subset: &NashSubset| {
        let mut json = profile_json(&subset.point);
        json["isolated"] = json!(is_isolated(subset));
        json["index"] = json!(subset.index);
        json["component"] = json!(subset.component);
        json["dimensions"] = json!(subset.faces.each_ref().map(|face| face.dimension));
        json
    };
    let subsets: Value = all.subsets.iter().map(subset).collect();
    let mut json = json!({"complete": true, "subsets": null, "components": all.components});
    json["subsets"] = subsets;
    if let Some(extreme) = Extreme::of(all) {
        extreme.add_to(&mut json);
        if !all.subsets.iter().all(is_isolated) {
            text += &extreme.text(naming);
        }
    }
    add_names(&mut json, naming.names);
    Report { text, json }
}

pub fn pure(pure: &Pure, naming: Naming) -> Report {
    let game = naming.game(&pure.game);
    let with_profile =
        |listed: &PureEquilibrium| Some((*listed, pure_profile(&pure.game, listed)?));
    let listed = pure.equilibria.iter().take(max_listed(&pure.game));
    let listed: Vec<_> = listed.filter_map(with_profile).collect();
    let row = |(listed, profile): &(PureEquilibrium, Profile)| {
        let kind = if listed.strict { "strict" } else { "" };
        let [row, column] = [
            naming.strategy(0, listed.row - 1),
            naming.strategy(1, listed.column - 1),
        ];
        vec![
            row,
            column,
            lines::payoffs(profile, naming),
            kind.to_owned(),
        ]
    };
    let mut rows = vec![vec![
        naming.player(0),
        naming.player(1),
        "payoffs".to_owned(),
    ]];
    rows.extend(listed.iter().map(row));
    let text = match pure.equilibria.len() {
        0 => format!("The {game} has no pure equilibrium.\n"),
        count => {
            let count = counted(count, "pure equilibrium", "pure equilibria");
            format!("The {game} has {count}:\n{}", columns(&rows))
        }
    };
    let equilibrium = |(listed, profile): &(PureEquilibrium, Profile)| {
        let mut json = profile_json(profile);
        json["strict"] = json!(listed.strict);
        json["strategies"] = json!([listed.row, listed.column]);
        json
    };
    let mut json = json!({});
    json["equilibria"] = listed.iter().map(equilibrium).collect();
    add_names(&mut json, naming.names);
    Report { text, json }
}

/// The equilibria that a search had found when a limit ended it.
pub fn incomplete(equilibria: &[Profile], cause: &str, naming: Naming) -> Report {
    let entry = |point| Entry {
        notes: Vec::new(),
        point,
    };
    let text = match equilibria.len() {
        0 => {
            "INCOMPLETE: no equilibrium was found so far. `nashcert solve` finds one.\n".to_owned()
        }
        count => format!(
            "INCOMPLETE: {} found so far, and there may be others.\n{}",
            counted(count, "equilibrium was", "equilibria were"),
            entries(&[], &Vec::from_iter(equilibria.iter().map(entry)), naming),
        ),
    };
    let mut json = json!({"complete": false, "cause": cause, "claims": []});
    json["equilibria"] = equilibria.iter().map(profile_json).collect();
    add_names(&mut json, naming.names);
    Report { text, json }
}

fn index_text(index: Option<i8>) -> String {
    index.map_or_else(|| "none".to_owned(), signed)
}
