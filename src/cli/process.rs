//! What only a whole program may do: handle signals, and end when memory runs out.
//!
//! Beside the allocator, this is the library's one file with `unsafe`. None of it can lead to exit 0.

#![allow(unsafe_code)]

use std::io::{self, Write};

use crate::files::remove_temporaries;

const OVER_LIMIT: i32 = 3;

/// From now on, Ctrl-C, a hangup or a request to terminate removes the temporary files, and then
/// ends the program by that same signal, so that a shell stops its loop. A signal that is ignored,
/// as under `nohup`, stays ignored. Threads that run already are not covered. `farewell` runs last.
#[cfg(unix)]
pub fn clean_up_on_signals(farewell: impl Fn() + Send + 'static) {
    use std::{mem, ptr, thread};

    // SAFETY: all zeros is a valid `sigset_t` and `sigaction`, each pointer is null or to a live
    // value, and no handler is installed: one thread waits for the signals that all others block.
    unsafe {
        let mut awaited: libc::sigset_t = mem::zeroed();
        libc::sigemptyset(&mut awaited);
        for signal in [libc::SIGHUP, libc::SIGINT, libc::SIGTERM] {
            let mut current: libc::sigaction = mem::zeroed();
            libc::sigaction(signal, ptr::null(), &mut current);
            if current.sa_sigaction != libc::SIG_IGN {
                libc::sigaddset(&mut awaited, signal);
            }
        }
        let mask = move |how| libc::pthread_sigmask(how, &awaited, ptr::null_mut());
        mask(libc::SIG_BLOCK);
        let waiting = thread::Builder::new().spawn(move || {
            let mut signal = 0;
            while libc::sigwait(&awaited, &mut signal) != 0 {}
            remove_temporaries();
            libc::signal(signal, libc::SIG_DFL);
            // Should the farewell wait for a full pipe, a second signal ends the program.
            mask(libc::SIG_UNBLOCK);
            farewell();
            libc::raise(signal);
            // The first process of a container outlives such a signal.
            libc::_exit(128 + signal)
        });
        if waiting.is_err() {
            // The job still works, and outputs are still whole or absent.
            mask(libc::SIG_UNBLOCK);
        }
    }
}

/// From now on, Ctrl-C removes the temporary files, and exits as a shell would report it.
#[cfg(not(unix))]
pub fn clean_up_on_signals(farewell: impl Fn() + Send + 'static) {
    // Without a handler the job still works, and outputs are still whole or absent.
    let _ = ctrlc::set_handler(move || {
        remove_temporaries();
        farewell();
        std::process::exit(130);
    });
}

/// Removes the variables that act on the SAT solver before its options can be set.
///
/// # Safety
///
/// No other thread may be running.
pub unsafe fn clear_the_solvers_variables() {
    for name in crate::reduction::TRACE_VARIABLES {
        // SAFETY: nothing else reads the environment meanwhile.
        unsafe { std::env::remove_var(name) };
    }
}

/// From now on, the SAT solver too ends the program with exit code 3 when memory runs out.
pub fn exit_when_the_solver_lacks_memory() {
    #[cfg(target_os = "linux")]
    {
        unsafe extern "C" {
            /// C++'s `std::set_new_handler`.
            #[link_name = "_ZSt15set_new_handlerPFvvE"]
            fn set_new_handler(handler: extern "C" fn()) -> Option<extern "C" fn()>;
        }
        extern "C" fn handler() {
            out_of_memory();
        }
        // SAFETY: a handler that never returns meets the C++ standard's demands on one.
        unsafe { set_new_handler(handler) };
    }
}

/// Ends the program with exit code 3 and a message, and allocates nothing.
pub fn out_of_memory() -> ! {
    let message =
        b"error: out of memory, and nothing is proved; try a smaller input, or fewer --threads\n";
    let _ = io::stderr().write_all(message);
    remove_temporaries();
    // Unlike `exit`, this runs no handler that might allocate.
    #[cfg(unix)]
    // SAFETY: it has no precondition.
    unsafe {
        libc::_exit(OVER_LIMIT)
    }
    #[cfg(not(unix))]
    std::process::exit(OVER_LIMIT)
}
