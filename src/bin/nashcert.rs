//! The producer's command line.

use nashcert::Allocator;
use nashcert::cli::process;

#[global_allocator]
static ALLOCATOR: Allocator = Allocator(|_| process::out_of_memory());

fn main() -> std::process::ExitCode {
    // SAFETY: no thread has been started yet.
    unsafe { process::clear_the_solvers_variables() };
    process::exit_when_the_solver_lacks_memory();
    nashcert::cli::main()
}
