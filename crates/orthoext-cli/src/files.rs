//! Reading within a limit, and writing all or nothing.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};

use orthoext_formats::LARGEST_DOCUMENT;

use crate::messages::Failure;

const MOST_LINKS: usize = 40;

pub(crate) fn read(path: &Path) -> Result<Vec<u8>, Failure> {
    let too_large = || io::Error::other("it is larger than 1 GiB; extend a part of it");
    let read_all = |source: &mut dyn Read, expected: u64| {
        let mut bytes = Vec::new();
        bytes.try_reserve_exact(
            Some(expected as usize)
                .filter(|&size| size <= LARGEST_DOCUMENT)
                .ok_or_else(too_large)?,
        )?;
        source
            .take(LARGEST_DOCUMENT as u64 + 1)
            .read_to_end(&mut bytes)?;
        if bytes.len() > LARGEST_DOCUMENT {
            Err(too_large())
        } else {
            Ok(bytes)
        }
    };
    let bytes = match path.to_str() {
        Some("-") => read_all(&mut io::stdin(), 0),
        _ => File::open(path).and_then(|file| read_all(&mut &file, file.metadata()?.len())),
    };
    bytes.map_err(|error| Failure::in_file(path, format_args!("cannot read it: {error}")))
}

/// `None` is standard output.
pub(crate) fn write(path: Option<&Path>, bytes: &[u8]) -> Result<(), Failure> {
    path.map_or_else(|| print(bytes), |path| replace(path, bytes))
}

/// A reader that has gone away has all that it wants.
pub(crate) fn print(bytes: &[u8]) -> Result<(), Failure> {
    let mut out = io::stdout().lock();
    match out.write_all(bytes).and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Failure(format!("cannot write to standard output: {error}")))
        }
        _ => Ok(()),
    }
}

fn replace(path: &Path, bytes: &[u8]) -> Result<(), Failure> {
    let written = match fs::metadata(path).ok() {
        // A device or a pipe cannot be swapped for a file.
        Some(old) if !old.is_file() => fs::write(path, bytes),
        Some(old) if old.permissions().readonly() => {
            Err(io::Error::other("it is read-only; choose another name"))
        }
        old => swap_in(&behind_links(path), bytes, old.map(|old| old.permissions())),
    };
    written.map_err(|error| Failure::in_file(path, format_args!("cannot write it: {error}")))
}

pub(crate) fn is_same(a: &Path, b: &Path) -> bool {
    fs::canonicalize(a).is_ok_and(|a| fs::canonicalize(b).is_ok_and(|b| a == b))
}

fn behind_links(path: &Path) -> PathBuf {
    let follow = |link: &PathBuf| Some(link.parent()?.join(fs::read_link(link).ok()?));
    std::iter::successors(Some(path.to_owned()), follow)
        .take(MOST_LINKS)
        .last()
        .unwrap_or_default()
}

fn swap_in(path: &Path, bytes: &[u8], permissions: Option<fs::Permissions>) -> io::Result<()> {
    let folder = path
        .parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."));
    let mut draft = tempfile::Builder::new()
        .prefix(".orthoext")
        .make_in(folder, |name| File::create_new(name))?;
    let file = draft.as_file_mut();
    permissions
        .clone()
        .map(|permissions| file.set_permissions(permissions))
        .transpose()?;
    file.write_all(bytes)?;
    // Only a file that is replaced has anything to lose in a power cut.
    permissions.map(|_| file.sync_all()).transpose()?;
    draft.persist(path).map(drop).map_err(|failed| failed.error)
}
