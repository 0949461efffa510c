//! The producer's command line.

use nashcert::process;

#[global_allocator]
static ALLOCATOR: process::Allocator = process::Allocator;

fn main() -> std::process::ExitCode {
    process::exit_when_the_solver_lacks_memory();
    nashcert::cli::main()
}
