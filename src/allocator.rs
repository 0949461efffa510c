//! The system's allocator, with a say in what happens when it fails. Rust alone would abort.
//!
//! `nashcert-check` includes this file by its path, so it names nothing of the library.

#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};

/// The function gets the number of times that this request has failed before, and says whether to
/// try again. It must neither allocate nor unwind. It may end the program.
pub struct Allocator(pub fn(usize) -> bool);

impl Allocator {
    fn granted(&self, request: impl Fn() -> *mut u8) -> *mut u8 {
        let (mut memory, mut failures) = (request(), 0);
        while memory.is_null() && self.0(failures) {
            (memory, failures) = (request(), failures.saturating_add(1));
        }
        memory
    }
}

// SAFETY: each call is passed on unchanged to the system's allocator, and none unwinds. A request
// that fails changes nothing, so it may be repeated.
unsafe impl GlobalAlloc for Allocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        self.granted(|| unsafe { System.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        self.granted(|| unsafe { System.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, memory: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        self.granted(|| unsafe { System.realloc(memory, layout, size) })
    }

    unsafe fn dealloc(&self, memory: *mut u8, layout: Layout) {
        unsafe { System.dealloc(memory, layout) }
    }
}
