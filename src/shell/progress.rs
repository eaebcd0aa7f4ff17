//! The file that keeps a student's place in the course. Where it cannot be kept, the lessons work without.

use super::Disk;
use crate::session::{Files, Progress};
use serde_json::{Value as Json, json};
use std::path::PathBuf;

const VERSION: u64 = 1;

fn path() -> Option<PathBuf> {
    Some(dirs::data_dir()?.join("gbsh").join("progress.json"))
}

fn stored() -> Option<Json> {
    serde_json::from_slice(&std::fs::read(path()?).ok()?).ok()
}

pub fn load() -> Progress {
    stored().map(|json| Progress::from_json(&json["value"])).unwrap_or_default()
}

/// It is read again first, since another terminal may have added to it. The file of a later version stays as it is.
pub fn update(change: impl FnOnce(&mut Progress)) {
    let is_later = stored().and_then(|json| json["version"].as_u64()) > Some(VERSION);
    let earlier = load();
    let mut progress = earlier.clone();
    change(&mut progress);
    if let Some(path) = path().filter(|_| !is_later && progress != earlier) {
        _ = Disk.write(&path, &json!({"version": VERSION, "value": progress.json()}).to_string());
    }
}
