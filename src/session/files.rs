//! The `load` and `save` statements.

use super::decoding::{self, MAX_SCRIPT};
use super::host::files_of;
use super::script::{Flow, Manner, Script};
use super::{Files, save_format};
use crate::eval::builtins;
use crate::event::Event;
use crate::syntax::ast::{Name, Table};
use crate::syntax::{Diagnostic, MAX_NESTING, Result, Source, Span};
use crate::table;
use itertools::Itertools;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// Nothing unless it is the name of a table.
fn separator_for(path: &Path) -> Option<u8> {
    let extension = path.extension()?.to_ascii_lowercase();
    [("csv", b','), ("tsv", b'\t')].into_iter().find(|(known, _)| extension == *known).map(|(_, separator)| separator)
}

impl Script<'_> {
    fn files(&self) -> Result<&dyn Files> {
        files_of(self.host)
    }

    fn path(&self, name: &Name) -> Result<PathBuf> {
        Ok(self.files()?.locate(&name.text, name.span.source.path.as_deref()))
    }

    /// At the prompt, says that something without a value has been done.
    fn confirm(&mut self, what: &str) -> Result<()> {
        if self.manner.at_prompt {
            self.host.emit(Event::Note(what))?;
        }
        Ok(())
    }

    /// The file runs in a copy of the scope, so that a `load` that fails changes nothing.
    pub(super) fn load(&mut self, name: &Name) -> Result<Flow> {
        let loading = [&self.loading[..], std::slice::from_ref(&name.span.source)].concat();
        let source = self.read(name, &loading).map_err(|error| error.at(&name.span))?;
        let session = &self.session.fork();
        // A saved file spells its values with built-in functions, so the user's own must not hide them meanwhile.
        let mut own = Vec::new();
        if save_format::is_ours(&source.text.as_bytes()[..source.text.len().min(save_format::HEADER_SIZE)]) {
            session.update(self.cx, |scope| {
                own = Arc::make_mut(scope).take_redefinitions(|name| builtins::find(name).is_some())
            })?;
        }
        let manner = Manner { at_prompt: false, ..self.manner };
        let mut script = Script { loading, ..Script::new(session, manner, self.host, self.cx) };
        let flow = script.run(&source).inspect_err(|_| self.unrun.append(script.unrun))?;
        self.session.update(self.cx, |scope| {
            *scope = session.scope();
            for (name, binding) in &own {
                if !scope.bindings().contains_key(name) {
                    Arc::make_mut(scope).adopt(name, binding);
                }
            }
        })?;
        self.confirm(&format!("loaded {}; `vars` lists the names", name.text))?;
        Ok(flow)
    }

    fn read(&self, name: &Name, loading: &[Source]) -> Result<Source> {
        let files = self.files()?;
        if separator_for(name.text.as_ref()).is_some() {
            return Err(Diagnostic::new("`load` runs a script, and this is a table")
                .help(format!("its rows are read(\"{}\")", name.text)));
        }
        let source = decoding::read_file(files, &self.path(name)?)?;
        let identity = |source: &Source| files.identity(source.path.as_deref()?);
        let own = identity(&source);
        if let Some(first) = loading.iter().position(|outer| own.is_some() && identity(outer) == own) {
            let chain = loading[first..].iter().chain([&source]).map(|source| &source.name).join(" → ");
            return Err(
                Diagnostic::new(format!("these files load each other in a cycle: {chain}")).help("remove one `load`")
            );
        } else if loading.len() > MAX_NESTING {
            return Err(Diagnostic::new(format!("files are loaded deeper than the limit of {MAX_NESTING}"))
                .help("load them one after the other"));
        }
        Ok(source)
    }

    /// A table of the same name is replaced, since a script that makes one is run again and again.
    pub(super) fn save_table(&mut self, name: &Name, table: &Table, statement: &Span) -> Result<()> {
        let path = self.path(name)?;
        let separator = separator_for(&path).ok_or_else(|| {
            Diagnostic::new("a value is saved as a table, whose name ends in `.csv` or `.tsv`")
                .help("rename the file; without a value, `save` writes all the names as a script")
                .at(&name.span)
        })?;
        let Some(rows) = self.evaluated(statement, |evaluator| evaluator.table(table))? else { return Ok(()) };
        self.cx.check()?;
        self.files()?.write(&path, &table::write(&rows, separator)).map_err(|error| error.at(&name.span))?;
        self.confirm(&format!("saved {}", path.display()))
    }

    pub(super) fn save(&mut self, name: &Name) -> Result<()> {
        let path = self.path(name)?;
        let refused = |message: &str, help: &str| Err(Diagnostic::new(message).help(help).at(&name.span));
        if separator_for(&path).is_some() {
            return refused(
                "a table needs a value to hold",
                "name one after a comma; a script of all the names ends in `.gb`",
            );
        } else if Source::names_msolve(&path) {
            return refused(
                "`save` writes a script, but a `.ms` file is read in msolve's format",
                "end the name in `.gb`; `export(I, msolve)` prints that format",
            );
        }
        let files = self.files()?;
        if files.is_file(&path)
            && !files.read(&path, save_format::HEADER_SIZE).is_ok_and(|start| save_format::is_ours(&start))
        {
            let foreign = format!("`{}` exists, and was not written by `save`", path.display());
            let user = self.host.user().filter(|_| self.manner.at_prompt);
            if !user.map_or(Ok(false), |user| user.confirm(&format!("{foreign}. Replace it?")))? {
                return refused(
                    &format!("{foreign}, so it is left as it is"),
                    "choose another name, or remove that file first",
                );
            }
        }
        let text = save_format::with_header(&self.cx.guard(|| self.session.scope().script(self.cx))?);
        if text.len() > MAX_SCRIPT {
            return refused(
                "the values take more than the limit of 64 MiB for a script, so they could not be loaded again",
                "bind the largest to something small first, as in `G = 0; ans = 0`",
            );
        }
        self.cx.check()?;
        self.files()?.write(&path, &text).map_err(|error| error.at(&name.span))?;
        self.confirm(&format!("saved {}", path.display()))
    }
}
