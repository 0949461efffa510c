//! The commands that take certificates of any kind. They stand above the table of jobs.

mod check;
mod gate;
mod report;
mod show;

pub use check::{CheckRequest, Demand, FileVerdict, Verdict, check, error_of, exit_code};
#[cfg(any(feature = "fuzzing", test))]
pub(crate) use gate::manifest_commands;
pub use gate::{Gate, GateRequest, GateVerdict, GateVerdicts};
pub use report::{RefereeReport, ReportRequest, report, report_against};
pub use show::{ConvertRequest, ShowRequest, Shown, show};
