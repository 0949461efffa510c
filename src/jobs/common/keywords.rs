//! Requests from keywords, as Python and a manifest give them.

use clap::{Arg, Args, Command};
use serde::de::DeserializeOwned;
use serde_json::{Map, Value};

use crate::job::Error;

/// Options by name, with `_` for the command line's `-`.
pub type Keywords = Map<String, Value>;

/// Makes a request, or a part of one. Options that exclude each other on the command line do so here.
pub fn from_keywords<T: Args + DeserializeOwned>(keywords: &Keywords) -> Result<T, Error> {
    if keywords.len() > 1 {
        refuse_conflicts(&T::augment_args(Command::new("")), keywords)?;
    }
    T::deserialize(keywords).map_err(|error| {
        // Serde does not say which field it failed on, so each is tried alone.
        let is_wrong = |(name, value): &(&String, &Value)| {
            let alone = Keywords::from_iter([((*name).clone(), (*value).clone())]);
            T::deserialize(&alone).is_err()
        };
        Error::Usage(match keywords.iter().find(is_wrong) {
            Some((name, _)) => format!("`{name}`: {error}"),
            None => error.to_string(),
        })
    })
}

fn refuse_conflicts(command: &Command, keywords: &Keywords) -> Result<(), Error> {
    let given_name = |option: &Arg| {
        let long = option.get_long()?;
        let value = keywords.get(&long.replace('-', "_"))?;
        (!matches!(value, Value::Null | Value::Bool(false))).then(|| long.to_owned())
    };
    for option in command.get_arguments() {
        let Some(own) = given_name(option) else {
            continue;
        };
        let mut rivals = command.get_arg_conflicts_with(option).into_iter();
        if let Some(rival) = rivals.find_map(given_name) {
            return Err(Error::Usage(format!(
                "give --{rival} or --{own}, but not both"
            )));
        }
    }
    Ok(())
}
