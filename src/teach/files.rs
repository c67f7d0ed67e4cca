//! Writing files so that none is ever left half written, and none is replaced unasked.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::commands::Error;

/// A file being written beside its final place. Dropping it leaves nothing behind.
pub struct Draft {
    file: BufWriter<NamedTempFile>,
    path: PathBuf,
}

fn failure(path: &Path) -> impl Fn(io::Error) -> Error {
    move |source| Error::Write { path: path.into(), source }
}

impl Draft {
    pub fn new(path: &Path) -> Result<Draft, Error> {
        // Write through a link, not over it.
        let target = path.canonicalize().unwrap_or_else(|_| path.into());
        if target.exists() && !target.is_file() {
            return Err(failure(path)(io::Error::other("it is not an ordinary file")));
        }
        let folder =
            target.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."));
        // Opened by hand so that it gets the usual permissions, not those of a temporary file.
        let file =
            tempfile::Builder::new().prefix(".stepfactor-").make_in(folder, |path| File::create_new(path));
        let file = file.map_err(|error| failure(path)(error.kind().into()))?;
        Ok(Draft { file: BufWriter::new(file), path: target })
    }

    /// Runs `write`, and blames this file for any failure of its output.
    pub fn fill(mut self, write: impl FnOnce(&mut dyn Write) -> Result<(), Error>) -> Result<Draft, Error> {
        let written = write(&mut self.file)
            .and_then(|()| Ok(self.file.flush().and_then(|()| self.file.get_ref().as_file().sync_all())?));
        match written {
            Err(Error::Output(error)) if error.kind() == io::ErrorKind::Other => {
                Err(failure(&self.path)(error))
            }
            // The system's own message would name the temporary file.
            Err(Error::Output(error)) => Err(failure(&self.path)(error.kind().into())),
            other => other.map(|()| self),
        }
    }

    /// Puts the finished file in its place.
    pub fn publish(self) -> Result<(), Error> {
        let file = self.file.into_inner().map_err(|error| failure(&self.path)(error.into_error()))?;
        if let Ok(old) = std::fs::metadata(&self.path) {
            let _ = file.as_file().set_permissions(old.permissions());
        }
        file.persist(&self.path).map(drop).map_err(|error| failure(&self.path)(error.error))
    }
}

pub fn replace(path: &Path, content: &str) -> Result<(), Error> {
    Draft::new(path)?.fill(|out| Ok(out.write_all(content.as_bytes())?))?.publish()
}

/// Moves a file that cannot be read to a name of its own, so that nothing in it is lost.
pub fn set_aside(path: &Path) -> Result<PathBuf, Error> {
    let name = |number: u32| path.with_added_extension(format!("damaged-{number}"));
    let aside = (1..).map(name).find(|aside| !aside.exists()).unwrap_or_else(|| name(0));
    std::fs::rename(path, &aside).map_err(failure(path))?;
    Ok(aside)
}

/// The files in a folder and in folders down to `depth` below it, in order, without hidden ones or an editor's lock files.
pub fn listing(folder: &Path, depth: usize) -> Result<Vec<PathBuf>, Error> {
    let entries = std::fs::read_dir(folder)
        .map_err(|error| Error::Read { path: folder.into(), source: error.into() })?;
    let shown =
        entries.flatten().filter(|entry| !entry.file_name().to_string_lossy().starts_with(['.', '~']));
    let mut paths = Vec::new();
    for path in shown.map(|entry| entry.path()) {
        if path.is_file() {
            paths.push(path);
        } else if path.is_dir() && depth > 0 {
            paths.extend(listing(&path, depth - 1)?);
        }
    }
    paths.sort();
    Ok(paths)
}
