//! Input that came from no file.

use crate::files::Source;

/// What errors call bytes that came from no file.
pub const IN_MEMORY: &str = "the input";

pub fn in_memory(bytes: &[u8]) -> Source {
    Source {
        name: IN_MEMORY.to_owned(),
        bytes: bytes.to_vec(),
    }
}
