//! What a run that was stopped would still have saved.

use super::{Files, decoding};
use crate::syntax::ast::{Name, Statement, StatementKind};
use crate::syntax::{self, Source};
use std::collections::HashSet;

/// The statements about files that a run did not reach, in their order.
#[derive(Default)]
pub struct Unrun(Vec<FileStatement>);

enum FileStatement {
    Save(Name),
    Load(Name),
}

impl Unrun {
    /// A script that does not parse would have saved nothing.
    pub fn all_of(source: &Source) -> Self {
        Self::among(&syntax::parse(source).unwrap_or_default())
    }

    pub(super) fn among(statements: &[Statement]) -> Self {
        let reachable = statements.iter().take_while(|statement| !matches!(statement.kind, StatementKind::Quit));
        let about_files = reachable.filter_map(|statement| match &statement.kind {
            StatementKind::Save(name, _) => Some(FileStatement::Save(name.clone())),
            StatementKind::Load(name) => Some(FileStatement::Load(name.clone())),
            _ => None,
        });
        Self(about_files.collect())
    }

    pub fn append(&mut self, later: Self) {
        self.0.extend(later.0);
    }

    /// The names of the files that were not saved, here or in a script that was still to be loaded.
    pub fn saves(self, files: &dyn Files) -> Vec<String> {
        let mut saves = Vec::new();
        let mut loaded = HashSet::new();
        let mut stack: Vec<_> = self.0.into_iter().rev().collect();
        while let Some(statement) = stack.pop() {
            match statement {
                FileStatement::Save(name) => saves.push(name.text),
                FileStatement::Load(name) => {
                    let path = files.locate(&name.text, name.span.source.path.as_deref());
                    // To read a pipe or a device might take for ever.
                    if files.is_file(&path)
                        && loaded.insert(files.identity(&path))
                        && let Ok(source) = decoding::read_file(files, &path)
                    {
                        stack.extend(Self::all_of(&source).0.into_iter().rev());
                    }
                }
            }
        }
        saves
    }
}
