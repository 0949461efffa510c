//! A scratch folder with the fixtures in it, and a shell that has both programs on its path.

use std::os::unix::fs::MetadataExt;
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

use nashcert::Rational;
use serde_json::Value;
use tempfile::TempDir;

pub fn project() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

pub fn rational(value: &Value) -> Rational {
    value.as_str().unwrap().parse().unwrap()
}

pub struct Shell(TempDir);

pub struct Output {
    pub stdout: String,
    pub stderr: String,
}

impl Output {
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap()
    }
}

impl Shell {
    pub fn new() -> Self {
        let shell = Self(TempDir::new().unwrap());
        for folder in ["fixtures", "certificates"] {
            std::os::unix::fs::symlink(project().join(folder), shell.path(folder)).unwrap();
        }
        shell
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn command(&self, line: &str) -> Command {
        let programs = Path::new(env!("CARGO_BIN_EXE_nashcert")).parent().unwrap();
        let path = format!("{}:{}", programs.display(), env::var("PATH").unwrap());
        let mut command = Command::new("bash");
        command
            .args(["-o", "pipefail", "-c", line])
            .current_dir(self.0.path())
            .env("PATH", path)
            .env_remove("GITHUB_ACTIONS");
        command.stdin(Stdio::null());
        // A signal that the tests' own shell ignores, as it does behind `&`, would stay ignored.
        let reset_signals = || {
            for signal in [libc::SIGHUP, libc::SIGINT, libc::SIGTERM] {
                // SAFETY: the default action installs no code.
                unsafe { libc::signal(signal, libc::SIG_DFL) };
            }
            Ok(())
        };
        // SAFETY: `signal` may be called between `fork` and `exec`.
        unsafe { command.pre_exec(reset_signals) };
        command
    }

    /// The same command, but bound by files' permissions even if the tests run as root.
    pub fn unprivileged(&self, command: &str) -> String {
        match fs::metadata(self.0.path()).unwrap().uid() {
            0 => format!("setpriv --bounding-set -dac_override,-dac_read_search {command}"),
            _ => command.to_owned(),
        }
    }

    #[track_caller]
    pub fn exits(&self, code: i32, line: &str) -> Output {
        let output = self.command(line).output().unwrap();
        let [stdout, stderr] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        assert_eq!(output.status.code(), Some(code), "{line}\n{stdout}{stderr}");
        Output { stdout, stderr }
    }

    #[track_caller]
    pub fn run(&self, line: &str) -> Output {
        self.exits(0, line)
    }

    /// The command fails with this exit code, and says why in these words.
    #[track_caller]
    pub fn refuses(&self, code: i32, line: &str, cause: &str) {
        let Output { stdout, stderr } = self.exits(code, line);
        assert!(
            stdout.contains(cause) || stderr.contains(cause),
            "{line}\n{stdout}{stderr}"
        );
    }
}
