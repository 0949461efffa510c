//! What only a whole program may do: handle signals, and end when memory runs out.
//!
//! This is the library's one file with `unsafe`. None of it can lead to exit 0.

#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::io::Write;
use std::{io, process};

use crate::files::remove_temporaries;

/// What a shell reports for a program that Ctrl-C ended.
const INTERRUPTED: i32 = 130;
const OVER_LIMIT: i32 = 3;

/// From now on, Ctrl-C, a hangup or a request to terminate removes the temporary files and exits
/// with 130. A signal that is ignored, as under `nohup`, stays ignored.
pub fn exit_cleanly_on_signals() {
    keeping_ignored_signals(|| {
        // Without a handler the job still works, and outputs are still whole or absent.
        let _ = ctrlc::set_handler(|| {
            remove_temporaries();
            process::exit(INTERRUPTED);
        });
    });
}

#[cfg(unix)]
fn keeping_ignored_signals(install: impl FnOnce()) {
    let is_ignored = |&signal: &libc::c_int| {
        // SAFETY: all zeros is a valid `sigaction`, and with no new action the call only reads.
        unsafe {
            let mut current: libc::sigaction = std::mem::zeroed();
            libc::sigaction(signal, std::ptr::null(), &mut current) == 0
                && current.sa_sigaction == libc::SIG_IGN
        }
    };
    let signals = [libc::SIGHUP, libc::SIGINT, libc::SIGTERM];
    let ignored: Vec<_> = signals.into_iter().filter(is_ignored).collect();
    install();
    for signal in ignored {
        // SAFETY: ignoring a signal installs no code.
        unsafe { libc::signal(signal, libc::SIG_IGN) };
    }
}

#[cfg(not(unix))]
fn keeping_ignored_signals(install: impl FnOnce()) {
    install();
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

/// The system's allocator, but a failure is exit code 3 with a message, and not an abort.
pub struct Allocator;

fn out_of_memory() -> ! {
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
    process::exit(OVER_LIMIT)
}

fn granted(memory: *mut u8) -> *mut u8 {
    if memory.is_null() {
        out_of_memory()
    } else {
        memory
    }
}

// SAFETY: each call is passed on unchanged to the system's allocator, and none unwinds.
unsafe impl GlobalAlloc for Allocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        granted(unsafe { System.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        granted(unsafe { System.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, memory: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        granted(unsafe { System.realloc(memory, layout, size) })
    }

    unsafe fn dealloc(&self, memory: *mut u8, layout: Layout) {
        unsafe { System.dealloc(memory, layout) }
    }
}
