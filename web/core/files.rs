//! The visitor's files. One that is read must be picked first, and one that is written is downloaded.

use crate::link;
use gbsh::front_end::{AlgebraError, Diagnostic, Files, decoding};
use serde::Deserialize;
use serde_json::{Value as Json, json};
use std::cell::RefCell;
use std::path::{Path, PathBuf};

#[derive(Deserialize)]
pub struct Picked {
    name: String,
    /// A character for each byte, since the core finds the encoding itself.
    bytes: String,
}

/// Those of one statement.
#[derive(Default)]
pub struct Shelf<'a> {
    pub picked: Vec<&'a Picked>,
    /// The name at which the statement has stopped, to run again once that is picked.
    pub wanted: RefCell<Option<String>>,
}

impl Files for Shelf<'_> {
    fn locate(&self, name: &str, _: Option<&Path>) -> PathBuf {
        name.into()
    }

    fn identity(&self, path: &Path) -> Option<PathBuf> {
        Some(path.into())
    }

    fn read(&self, path: &Path, most: usize) -> Result<Vec<u8>, Diagnostic> {
        let name = path.to_string_lossy();
        let Some(file) = self.picked.iter().find(|file| file.name == name) else {
            self.wanted.borrow_mut().get_or_insert(name.into());
            return Err(AlgebraError::Stopped.into());
        };
        Ok(file.bytes.chars().take(most).map(|byte| byte as u8).collect())
    }

    /// A download replaces nothing.
    fn is_file(&self, _: &Path) -> bool {
        false
    }

    fn write(&self, path: &Path, text: &str) -> Result<(), Diagnostic> {
        link::send(&json!({"piece": {"kind": "saved", "name": path.to_string_lossy(), "text": text}}));
        Ok(())
    }
}

/// A script that the visitor opens in the editor.
pub fn decoded(name: &str, bytes: &str) -> Json {
    match decoding::text_of(&format!("`{name}`"), &bytes.chars().map(|byte| byte as u8).collect::<Vec<_>>()) {
        Ok(text) => json!({"text": text}),
        Err(error) => json!({"error": crate::error::describe(&error, "")}),
    }
}
