//! The file in which what is typed outlives the program. Where it cannot be kept, the prompt works without.

use rustyline::history::{FileHistory, History};
use std::fs::File;
use std::io::{self, Read, Seek, Write};
use std::path::{Path, PathBuf};

pub struct HistoryFile(PathBuf);

impl HistoryFile {
    pub fn find() -> Option<Self> {
        let folder = dirs::data_dir()?.join("gbsh");
        std::fs::create_dir_all(&folder).ok()?;
        Some(Self(folder.join("history")))
    }

    pub fn load(&self, history: &mut FileHistory) {
        if history.load(&self.0).is_err() && mend(&self.0).is_ok() {
            _ = history.clear().and_then(|()| history.load(&self.0));
        }
    }

    /// Adds the entries that are new.
    pub fn append(&self, history: &mut FileHistory) {
        if history.append(&self.0).is_err() && mend(&self.0).is_ok() {
            _ = history.append(&self.0);
        }
    }
}

/// Replaces the bytes that are not UTF-8. For one of those, the line editor would neither read nor add to the file.
fn mend(path: &Path) -> io::Result<()> {
    let mut file = File::options().read(true).write(true).open(path)?;
    file.lock()?;
    let mut bytes = Vec::new();
    file.read_to_end(&mut bytes)?;
    file.rewind()?;
    // The text is never shorter than the bytes.
    file.write_all(String::from_utf8_lossy(&bytes).as_bytes())
}
