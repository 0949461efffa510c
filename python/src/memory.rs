//! A lack of memory, as an error of the call that meets it.
//!
//! An allocator cannot unwind. So a job's thread that gets no memory waits for some, while the call
//! that started the job stops it and frees a reserve, on which the job gets to its end.

#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::Ordering::{AcqRel, Acquire, Relaxed};
use std::sync::atomic::{AtomicBool, AtomicPtr, AtomicUsize};
use std::time::Duration;
use std::{ptr, thread};

use nashcert::Error;
use nashcert::cli::process;

/// Never touched, so it takes only addresses. glibc gives a block of this size back to the system.
const RESERVE: Layout = Layout::new::<[u8; 32 << 20]>();
const RETRY: Duration = Duration::from_millis(50);

/// One lets the job end, and the other lets Python raise the error.
static RESERVES: [AtomicPtr<u8>; 2] = [const { AtomicPtr::new(ptr::null_mut()) }; 2];
/// The requests that have failed.
static SHORTAGES: AtomicUsize = AtomicUsize::new(0);
static IS_A_PROGRAM: AtomicBool = AtomicBool::new(false);

#[global_allocator]
static ALLOCATOR: nashcert::Allocator = nashcert::Allocator(tries_again);

fn tries_again(earlier_failures: usize) -> bool {
    if IS_A_PROGRAM.load(Relaxed) {
        process::out_of_memory();
    }
    SHORTAGES.fetch_add(usize::from(earlier_failures == 0), Relaxed);
    // SAFETY: it only reads a value of this thread, and needs no lock.
    if !unsafe { pyo3::ffi::PyGILState_GetThisThreadState() }.is_null() {
        // Nobody would end the wait of one of Python's own threads.
        return free_a_reserve();
    }
    thread::sleep(RETRY);
    true
}

/// False if none is left.
pub fn free_a_reserve() -> bool {
    let mut taken = RESERVES.iter().map(|it| it.swap(ptr::null_mut(), AcqRel));
    let block = taken.find(|block| !block.is_null());
    // SAFETY: it came from this allocator with this layout, and the swap made it this thread's own.
    block.inspect(|&block| unsafe { System.dealloc(block, RESERVE) });
    block.is_some()
}

/// From now on, a lack of memory ends the process with exit code 3.
pub fn become_a_program() {
    IS_A_PROGRAM.store(true, Relaxed);
    process::exit_when_the_solver_lacks_memory();
}

/// Tells whether any thread has lacked memory since its start.
pub struct Watch(usize);

impl Watch {
    pub fn start() -> Self {
        for reserve in RESERVES.iter().filter(|it| it.load(Acquire).is_null()) {
            // SAFETY: the layout is not empty, and a block that another thread has put there
            // meanwhile is freed by the one thread that has swapped it out.
            unsafe {
                let other = reserve.swap(System.alloc(RESERVE), AcqRel);
                if !other.is_null() {
                    System.dealloc(other, RESERVE);
                }
            }
        }
        #[cfg(target_os = "linux")]
        solver::watch();
        Self(SHORTAGES.load(Relaxed))
    }

    pub fn has_lacked_memory(&self) -> bool {
        SHORTAGES.load(Relaxed) != self.0
    }
}

pub fn lack() -> Error {
    let cause = "out of memory, and nothing is proved; try a smaller input, or fewer --threads";
    Error::OverLimit(cause.to_owned())
}

/// The SAT solver gets its memory from C++, which has one handler for the whole process.
#[cfg(target_os = "linux")]
mod solver {
    use std::cell::Cell;
    use std::sync::OnceLock;
    use std::time::Instant;

    type Handler = extern "C-unwind" fn();

    unsafe extern "C-unwind" {
        #[link_name = "_ZSt15set_new_handlerPFvvE"]
        fn set_new_handler(handler: Handler) -> Option<Handler>;
        #[link_name = "_ZSt17__throw_bad_allocv"]
        safe fn throw_bad_alloc() -> !;
    }

    static EARLIER: OnceLock<Option<Handler>> = OnceLock::new();

    thread_local! {
        static LAST_RETRY: Cell<Option<Instant>> = const { Cell::new(None) };
    }

    /// C++ tries again once this returns. Other libraries get what they would without it.
    extern "C-unwind" fn handler() {
        if nashcert::has_run_the_solver() {
            let is_same_request = LAST_RETRY
                .get()
                .is_some_and(|it| it.elapsed() < super::RETRY);
            super::tries_again(is_same_request.into());
            LAST_RETRY.set(Some(Instant::now()));
        } else if let Some(Some(earlier)) = EARLIER.get() {
            earlier();
        } else {
            throw_bad_alloc();
        }
    }

    pub fn watch() {
        // SAFETY: the handler waits for memory or throws `bad_alloc`, as the C++ standard demands.
        EARLIER.get_or_init(|| unsafe { set_new_handler(handler) });
    }
}
