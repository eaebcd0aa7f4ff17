//! The files that `save` writes.

use super::input::{MAX_SCRIPT, reason};
use crate::syntax::Diagnostic;
use std::fs::File;
use std::io::{self, Read, Write};
use std::path::Path;

/// The first line is this and the version. Every later gbsh must read every earlier version.
const HEADER: &str = "# gbsh save format ";
const VERSION: u64 = 1;

fn version(text: &str) -> Option<u64> {
    text.trim_start_matches('\u{feff}').lines().next()?.strip_prefix(HEADER)?.trim().parse().ok()
}

pub fn check_version(name: &str, text: &str) -> Result<(), Diagnostic> {
    match version(text) {
        Some(later) if later > VERSION => Err(Diagnostic::new(format!(
            "`{name}` is in save format {later}, and this gbsh reads up to format {VERSION}"
        ))
        .help("load it with a newer gbsh")),
        _ => Ok(()),
    }
}

/// Whether a file is there that `save` did not write, or that a later version did.
pub fn is_foreign(path: &Path) -> bool {
    let mut start = Vec::new();
    path.is_file() && {
        _ = File::open(path).and_then(|file| file.take(64).read_to_end(&mut start));
        version(&String::from_utf8_lossy(&start)).is_none_or(|version| version > VERSION)
    }
}

pub fn write(path: &Path, script: &str) -> Result<(), Diagnostic> {
    let (name, text) = (path.display(), format!("{HEADER}{VERSION}\n{script}"));
    if text.len() > MAX_SCRIPT {
        let error = Diagnostic::new(
            "the values take more than the limit of 64 MiB for a script, so they could not be loaded again",
        );
        return Err(error.help("bind the largest to something small first, as in `G = 0; ans = 0`"));
    } else if path.exists() && !path.is_file() {
        let what = if path.is_dir() { "a folder" } else { "not an ordinary file" };
        return Err(Diagnostic::new(format!("`{name}` is {what}")).help("name a file, as in `save \"work.gb\"`"));
    }
    replace(path, &text).map_err(|error| {
        Diagnostic::new(format!("cannot write `{name}`: {}", reason(&error)))
            .help("nothing was changed; check the folder, or save somewhere else")
    })
}

/// The old file stays whole until the new one is on the disk.
fn replace(path: &Path, text: &str) -> io::Result<()> {
    let path = path.canonicalize().or_else(|_| std::path::absolute(path))?;
    let old = path.metadata().ok().map(|old| old.permissions());
    if old.as_ref().is_some_and(|permissions| permissions.readonly()) {
        return Err(io::Error::other("it is read-only"));
    }
    let folder = path.parent().ok_or(io::ErrorKind::InvalidInput)?;
    let mut file = tempfile::Builder::new().prefix(".gbsh-").make_in(folder, |path| File::create_new(path))?;
    old.map_or(Ok(()), |permissions| file.as_file().set_permissions(permissions))?;
    file.as_file_mut().write_all(text.as_bytes())?;
    file.as_file().sync_all()?;
    file.persist(&path).map(drop).map_err(|failure| failure.error)
}
