//! Reads scripts.

use crate::syntax::Source;
use anyhow::{Context, Result, bail};
use std::io::Read;
use std::path::Path;

/// `-` is standard input.
pub fn read(path: &Path) -> Result<Source> {
    let name = if path == Path::new("-") { "<stdin>".into() } else { path.display().to_string() };
    let mut bytes = Vec::new();
    if path == Path::new("-") {
        std::io::stdin().read_to_end(&mut bytes).context("cannot read standard input")?;
    } else if path.is_dir() {
        bail!("`{name}` is a folder; name a script in it");
    } else {
        bytes = std::fs::read(path).with_context(|| format!("cannot read `{name}`"))?;
    }
    let text =
        String::from_utf8(bytes).ok().with_context(|| format!("`{name}` is not UTF-8 text; save it as UTF-8"))?;
    Ok(Source::new(&name, text.trim_start_matches('\u{feff}')))
}
