//! The files of the machine.

use crate::session::Files;
use crate::session::decoding::{self, MAX_SCRIPT};
use crate::syntax::{Diagnostic, Result, Source};
use std::fs::{File, Metadata};
use std::io::{self, BufRead, Read, Write};
use std::path::{Path, PathBuf};

pub struct Disk;

impl Files for Disk {
    fn locate(&self, name: &str, script: Option<&Path>) -> PathBuf {
        let at_home = name.strip_prefix("~/").and_then(|rest| Some(dirs::home_dir()?.join(rest)));
        at_home.unwrap_or_else(|| script.and_then(Path::parent).unwrap_or(Path::new("")).join(name))
    }

    fn identity(&self, path: &Path) -> Option<PathBuf> {
        path.canonicalize().ok()
    }

    fn read(&self, path: &Path, most: usize) -> Result<Vec<u8>> {
        let name = format!("`{}`", path.display());
        if path.is_dir() {
            return Err(Diagnostic::new(format!("{name} is a folder, not a file")).help("name a file in it"));
        }
        read(&name, File::open(path), most)
    }

    fn is_file(&self, path: &Path) -> bool {
        path.is_file()
    }

    fn write(&self, path: &Path, text: &str) -> Result<()> {
        let name = path.display();
        if path.exists() && !path.is_file() {
            let what = if path.is_dir() { "a folder" } else { "not an ordinary file" };
            return Err(Diagnostic::new(format!("`{name}` is {what}")).help("name a file, as in `save \"work.gb\"`"));
        }
        replace(path, text).map_err(|error| {
            Diagnostic::new(format!("cannot write `{name}`: {}", reason(&error)))
                .help("nothing was changed; check the folder, or save somewhere else")
        })
    }
}

pub fn read_standard_input() -> Result<Source> {
    let name = "standard input";
    Ok(Source::new("<stdin>", &decoding::text_of(name, &read(name, Ok(io::stdin()), MAX_SCRIPT + 1)?)?))
}

/// With its end, if it has one. Of a line that is too long for a script, only enough is kept to show that.
pub fn read_line(input: &mut impl BufRead) -> io::Result<Option<Vec<u8>>> {
    let mut line = Vec::new();
    input.take(MAX_SCRIPT as u64 + 1).read_until(b'\n', &mut line)?;
    if line.len() > MAX_SCRIPT && !line.ends_with(b"\n") {
        input.skip_until(b'\n')?;
    }
    Ok(Some(line).filter(|line| !line.is_empty()))
}

fn read(name: &str, input: io::Result<impl Read>, most: usize) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    input.and_then(|input| input.take(most as u64).read_to_end(&mut bytes)).map_err(|error| {
        let help = if error.kind() == io::ErrorKind::NotFound {
            "check the name, and the folder that it is looked for in"
        } else {
            "check that you may read it"
        };
        Diagnostic::new(format!("cannot read {name}: {}", reason(&error))).help(help)
    })?;
    Ok(bytes)
}

/// What the system says, without its number.
fn reason(error: &io::Error) -> String {
    error.to_string().split(" (os error").next().unwrap_or_default().to_lowercase()
}

/// The old file stays whole until the new one is on the disk.
fn replace(path: &Path, text: &str) -> io::Result<()> {
    let path = behind_links(path)?;
    let old = path.metadata().ok();
    if old.as_ref().is_some_and(|old| old.permissions().readonly()) {
        return Err(io::Error::other("it is read-only"));
    }
    let folder = path.parent().ok_or(io::ErrorKind::InvalidInput)?;
    let mut file = tempfile::Builder::new().prefix(".gbsh-").make_in(folder, |path| File::create_new(path))?;
    let keeps_owner = old.as_ref().is_none_or(|old| copy_owner(old, file.as_file()).is_ok());
    old.map_or(Ok(()), |old| file.as_file().set_permissions(old.permissions()))?;
    fill(file.as_file_mut(), text)?;
    if keeps_owner {
        return file.persist(&path).map(drop).map_err(|failure| failure.error);
    }
    // Only root can give a file away, so that of another user is written in place. The copy has shown that there is room.
    drop(file);
    fill(&mut File::options().write(true).open(&path)?, text)
}

fn fill(file: &mut File, text: &str) -> io::Result<()> {
    file.write_all(text.as_bytes())?;
    file.set_len(text.len() as u64)?;
    file.sync_all()
}

/// The file that a path leads to, whether or not it exists yet.
fn behind_links(path: &Path) -> io::Result<PathBuf> {
    const MOST_LINKS: usize = 40;
    let mut path = std::path::absolute(path)?;
    for _ in 0..=MOST_LINKS {
        let Ok(target) = path.read_link() else { return Ok(path) };
        path.pop();
        path.push(target);
    }
    Err(io::Error::other("its links lead in a circle"))
}

/// And the group.
#[cfg(unix)]
fn copy_owner(old: &Metadata, new: &File) -> io::Result<()> {
    use std::os::unix::fs::{MetadataExt, fchown};
    let own = new.metadata()?;
    if (own.uid(), own.gid()) == (old.uid(), old.gid()) {
        Ok(())
    } else {
        fchown(new, Some(old.uid()), Some(old.gid()))
    }
}

/// Elsewhere a file has its rights from its folder.
#[cfg(not(unix))]
fn copy_owner(_: &Metadata, _: &File) -> io::Result<()> {
    Ok(())
}
