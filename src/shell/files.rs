//! The `load` and `save` statements.

use super::script::Script;
use super::session::{Ending, SharedScope};
use super::{input, saving};
use crate::algebra::context::lock;
use crate::eval::Result;
use crate::syntax::ast::Name;
use crate::syntax::{Diagnostic, MAX_NESTING, Source};
use itertools::Itertools;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

impl Script<'_, '_> {
    /// A name is relative to the script that gives it.
    fn path(&self, name: &Name) -> PathBuf {
        let at_home = name.text.strip_prefix("~/").and_then(|rest| Some(dirs::home_dir()?.join(rest)));
        at_home.unwrap_or_else(|| {
            self.source.path.as_deref().and_then(Path::parent).unwrap_or(Path::new("")).join(&name.text)
        })
    }

    /// The file runs in a copy of the scope, so that a `load` that fails changes nothing.
    pub(super) fn load(&mut self, name: &Name) -> Result<Ending> {
        let source = Arc::new(input::read_file(&self.path(name)).map_err(|error| error.at(name.span))?);
        let loading = [self.loading.clone(), vec![self.source.clone()]].concat();
        let identity = |source: &Source| source.path.as_ref().and_then(|path| path.canonicalize().ok());
        if let Some(first) =
            loading.iter().position(|outer| identity(outer).is_some() && identity(outer) == identity(&source))
        {
            let chain = loading[first..].iter().chain([&source]).map(|source| &source.name).join(" → ");
            return Err(Diagnostic::new(format!("these files load each other in a cycle: {chain}"))
                .help("remove one `load`")
                .at(name.span));
        } else if loading.len() > MAX_NESTING {
            return Err(Diagnostic::new(format!("files are loaded deeper than the limit of {MAX_NESTING}"))
                .help("load them one after the other")
                .at(name.span));
        }
        let scope: SharedScope = Arc::new(Mutex::new(lock(self.scope).clone()));
        let at_prompt = std::mem::take(&mut self.printer.options.at_prompt);
        let ending =
            Script { source, loading, scope: &scope, printer: self.printer, job: self.job, is_lesson: false }.run();
        self.printer.options.at_prompt = at_prompt;
        let mut own = lock(self.scope);
        if matches!(ending, Ending::Finished | Ending::Quit) && self.job.cx.check().is_ok() {
            *own = lock(&scope).clone();
            self.printer.confirm(&format!("loaded {}; `vars` lists the names", name.text));
        }
        Ok(ending)
    }

    pub(super) fn save(&mut self, name: &Name) -> Result<()> {
        let (path, scope) = (self.path(name), lock(self.scope).clone());
        if Source::names_msolve(&path) {
            return Err(Diagnostic::new("`save` writes a script, but a `.ms` file is read in msolve's format")
                .help("end the name in `.gb`; `export(I, msolve)` prints that format")
                .at(name.span));
        }
        let foreign = format!("`{}` exists, and was not written by `save`", path.display());
        if saving::is_foreign(&path) && !self.printer.ask(&format!("{foreign}. Replace it?"))? {
            return Err(Diagnostic::new(format!("{foreign}, so it is left as it is"))
                .help("choose another name, or remove that file first")
                .at(name.span));
        }
        let script = scope.script();
        self.job.cx.check()?;
        saving::write(&path, &script).map_err(|error| error.at(name.span))?;
        self.printer.confirm(&format!("saved {}", path.display()));
        Ok(())
    }
}
