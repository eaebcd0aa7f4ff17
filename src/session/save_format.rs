//! The first line of a file that `save` writes. Every later gbsh must read every earlier version.

use crate::syntax::{Diagnostic, Result};

const HEADER: &str = "# gbsh save format ";
const VERSION: u64 = 1;
/// Enough bytes to hold that line.
pub const HEADER_SIZE: usize = 64;

fn version(text: &str) -> Option<u64> {
    text.trim_start_matches('\u{feff}').lines().next()?.strip_prefix(HEADER)?.trim().parse().ok()
}

pub fn with_header(script: &str) -> String {
    format!("{HEADER}{VERSION}\n{script}")
}

/// Whether `save` wrote a file that starts so, and not that of a later version.
pub fn is_ours(start: &[u8]) -> bool {
    version(&String::from_utf8_lossy(start)).is_some_and(|version| version <= VERSION)
}

pub fn check_version(name: &str, text: &str) -> Result<()> {
    match version(text) {
        Some(later) if later > VERSION => Err(Diagnostic::new(format!(
            "`{name}` is in save format {later}, and this gbsh reads up to format {VERSION}"
        ))
        .help("load it with a newer gbsh")),
        _ => Ok(()),
    }
}
