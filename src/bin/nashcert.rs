//! The producer's command line.

fn main() -> std::process::ExitCode {
    nashcert::cli::main()
}
