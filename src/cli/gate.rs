//! What `gate` prints.

use std::env;
use std::path::PathBuf;

use super::console;
use crate::files::Output;
use crate::job::Error;
use crate::jobs::{Options, Printing};
use crate::problems::{Files, write_file};
use crate::review::{Gate, GateRequest, GateVerdicts};

pub fn gate(request: &GateRequest, printing: Printing, options: &Options) -> Result<u8, Error> {
    let GateRequest {
        manifest,
        junit,
        update,
    } = request;
    let read = Gate::read(manifest);
    let confirmed = junit.iter().try_for_each(|path| match &read {
        Ok(gate) => gate.confirm_output(path, options),
        Err(_) => options.confirm(
            Files::default()
                .reads([manifest])
                .output(Output::TestResults, [path]),
        ),
    });
    let gate = read.and_then(|gate| confirmed.clone().map(|()| gate));
    let found = match &gate {
        Ok(gate) if *update => gate.update(options),
        Ok(gate) => gate.check(options),
        Err(error) => GateVerdicts::unchecked(manifest, error),
    };
    let printed = print(&found, gate.is_ok(), printing, options);
    let written = (junit.iter().filter(|_| confirmed.is_ok()))
        .try_for_each(|path| write_file(path, found.junit()));
    gate?;
    // A failure of the gate outranks a failure to tell of it.
    match (found.exit_code(), printed.and(written)) {
        (1, Err(error)) => {
            console::error(&error);
            Ok(1)
        }
        (code, told) => told.map(|()| code),
    }
}

/// The repository's top folder, if this runs in GitHub Actions.
fn github_workspace() -> Option<PathBuf> {
    let is_github = env::var_os("GITHUB_ACTIONS").is_some_and(|value| value == "true");
    is_github.then(|| env::var_os("GITHUB_WORKSPACE").map_or(".".into(), PathBuf::from))
}

fn print(
    found: &GateVerdicts,
    has_run: bool,
    printing: Printing,
    options: &Options,
) -> Result<(), Error> {
    let workspace = github_workspace();
    // GitHub's runner obeys its older commands anywhere in a line, so in a file's name too.
    let inert = |text: &str| match workspace {
        Some(_) => text.replace("##[", r"##\["),
        None => text.to_owned(),
    };
    let (mut lines, mut annotations) = (String::new(), String::new());
    for verdict in &found.verdicts {
        for note in verdict.notes() {
            options
                .notes
                .add(&inert(&format!("{}: {note}", verdict.path().display())));
        }
        lines += &console::verdict(&inert(&verdict.text()), verdict.exit_code() == 0);
        let annotation = workspace.as_ref().and_then(|top| verdict.annotation(top));
        annotations.extend(annotation.map(|annotation| annotation + "\n"));
    }
    if printing.json {
        // The runner reads both streams, and standard output must stay JSON.
        console::aside(&annotations);
        let json = found.json().to_string();
        return console::print(&(json.replace("##[", r"#\u0023[") + "\n"));
    }
    let summary = console::verdict(&found.summary(), found.exit_code() == 0);
    console::print(&match has_run {
        true => lines + &annotations + &summary,
        false => annotations,
    })
}
