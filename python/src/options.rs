//! Keyword arguments, which `_options.py` has checked, as the library's options.

use std::time::Duration;

use nashcert::{GameReading, NamesOf, Options, Thresholds};
use pyo3::exceptions::PyKeyError;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::problems::TurnTables;

pub fn options_of(given: &Bound<PyDict>) -> PyResult<Options> {
    let mut options = Options::default();
    for (name, value) in given {
        match name.extract::<&str>()? {
            "threads" => options.threads = value.extract()?,
            "max_work" => options.max_work = value.extract()?,
            "progress" => options.progress = value.extract()?,
            "max_bases" => options.max_bases = value.extract()?,
            "label" => options.label = value.extract()?,
            "extreme" => options.extreme = value.extract()?,
            "proof" => options.proof = value.extract()?,
            "by_theorem" => options.by_theorem = value.extract()?,
            "timeout" => options.timeout = Duration::try_from_secs_f64(value.extract()?).ok(),
            "tables" => options.tables = Some(value.cast::<TurnTables>()?.get().0.clone()),
            "thresholds" => {
                options.thresholds = Some(match value.extract()? {
                    "all" => Thresholds::All,
                    _ => Thresholds::Used,
                });
            }
            "export_cnf" => options.export_cnf = value.extract()?,
            "export_only" => options.export_only = value.extract()?,
            "proofs" => options.proofs = value.extract()?,
            "solve_missing" => options.solve_missing = value.extract()?,
            other => return Err(PyKeyError::new_err(other.to_owned())),
        }
    }
    Ok(options)
}

pub fn reading_of(given: &Bound<PyDict>) -> PyResult<GameReading> {
    let mut reading = GameReading::default();
    for (name, value) in given {
        match name.extract::<&str>()? {
            "zero_sum" => reading.zero_sum = value.extract()?,
            "symmetric" => reading.symmetric = value.extract()?,
            "sheet" => reading.sheets = value.extract()?,
            "round" => reading.round = value.extract()?,
            "max_denominator" => reading.max_denominator = value.extract()?,
            "names" => {
                reading.names = Some(match value.extract()? {
                    "both" => NamesOf::Both,
                    "rows" => NamesOf::Rows,
                    "columns" => NamesOf::Columns,
                    _ => NamesOf::Neither,
                });
            }
            other => return Err(PyKeyError::new_err(other.to_owned())),
        }
    }
    Ok(reading)
}
