//! What can go wrong in the producer, sorted by exit code.

use nashcert_checker::limits::OverLimit;

/// Why a job gave no verified result.
///
/// ```
/// let Err(nashcert::Error::File { place, .. }) = nashcert::Game::parse("1 1\n2\nnan") else {
///     panic!("`nan` is no payoff");
/// };
/// assert!(place.is_some_and(|place| place.starts_with("line 3")));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A claim is false, or the checker refused its certificate: exit code 1.
    #[error("{0}")]
    Refuted(String),
    /// A file cannot be read or written, or does not hold what the job needs: exit code 2.
    #[error("{file}{}: {cause}", place.as_ref().map_or(String::new(), |place| format!(", {place}")))]
    #[non_exhaustive]
    File {
        /// The file's name, as it was given.
        file: String,
        /// Where in the file, such as `line 3, column 7` or `byte 120`.
        place: Option<String>,
        /// What is wrong there.
        cause: String,
    },
    /// The options do not fit together, or do not fit the input: exit code 2.
    #[error("{0}")]
    Usage(String),
    /// The job is past a stated limit: exit code 3.
    #[error("{0}")]
    OverLimit(String),
}

impl Error {
    /// The exit code that the command line gives for this error.
    ///
    /// ```
    /// let too_long = nashcert::Game::parse("1 1  1e999999999  0").unwrap_err();
    /// assert_eq!(too_long.exit_code(), 3);
    /// ```
    pub fn exit_code(&self) -> u8 {
        match self {
            Self::Refuted(_) => 1,
            Self::File { .. } | Self::Usage(_) => 2,
            Self::OverLimit(_) => 3,
        }
    }

    pub(crate) fn in_file(file: impl ToString, cause: impl ToString) -> Self {
        Self::File {
            file: file.to_string(),
            place: None,
            cause: cause.to_string(),
        }
    }

    pub(crate) fn at(file: impl ToString, place: impl ToString, cause: impl ToString) -> Self {
        let place = Some(place.to_string());
        Self::File {
            file: file.to_string(),
            place,
            cause: cause.to_string(),
        }
    }
}

impl From<OverLimit> for Error {
    fn from(over: OverLimit) -> Self {
        Self::OverLimit(format!("{over}; try a smaller input"))
    }
}
