//! Reading within a limit, and writing all or nothing.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use orthoext_formats::{LARGEST_DOCUMENT, embeds_diagram};

use crate::error::Error;

/// As many symbolic links as Linux follows. It ends a circle of them.
const MOST_LINKS: usize = 40;

/// The content of a file.
pub fn read(path: &Path) -> Result<Vec<u8>, Error> {
    read_file(path).map_err(|cause| refusal(path, "read", cause))
}

fn refusal(path: &Path, verb: &'static str, cause: io::Error) -> Error {
    let path = path.to_owned();
    Error::Io { path, verb, cause }
}

fn read_file(path: &Path) -> io::Result<Vec<u8>> {
    let file = File::open(path)?;
    let size = file.metadata()?.len() as usize;
    read_within_limit(file, size)
}

/// A pipe has no size and a file may grow, so the limit is checked before and after.
pub fn read_within_limit(source: impl Read, expected_size: usize) -> io::Result<Vec<u8>> {
    let too_large = || io::Error::other("it is larger than 1 GiB; extend a part of it");
    if expected_size > LARGEST_DOCUMENT {
        return Err(too_large());
    }
    let mut bytes = Vec::new();
    bytes.try_reserve_exact(expected_size)?;
    source
        .take(LARGEST_DOCUMENT as u64 + 1)
        .read_to_end(&mut bytes)?;
    if bytes.len() > LARGEST_DOCUMENT {
        return Err(too_large());
    }
    Ok(bytes)
}

/// The content of the file at this path, if it embeds a diagram. A pipe or a device has none to lose, and is not read.
pub fn with_embedded_diagram(path: &Path) -> Option<Vec<u8>> {
    if !path.is_file() {
        return None;
    }
    read_file(path).ok().filter(|bytes| embeds_diagram(bytes))
}

/// Writes a file all or nothing.
pub fn replace(path: &Path, bytes: &[u8]) -> Result<(), Error> {
    let written = match fs::metadata(path).ok() {
        // A device or a pipe cannot be swapped for a file.
        Some(old) if !old.is_file() => fs::write(path, bytes),
        Some(old) if old.permissions().readonly() => {
            Err(io::Error::other("it is read-only; choose another name"))
        }
        old => swap_in(&behind_links(path), bytes, old.map(|old| old.permissions())),
    };
    written.map_err(|cause| refusal(path, "write", cause))
}

/// Whether two paths lead to one file.
pub fn is_same(a: &Path, b: &Path) -> bool {
    match (fs::canonicalize(a), fs::canonicalize(b)) {
        (Ok(a), Ok(b)) => a == b,
        _ => false,
    }
}

/// Where a chain of symbolic links ends, whether or not a file is there yet.
fn behind_links(path: &Path) -> PathBuf {
    let mut path = path.to_owned();
    for _ in 1..MOST_LINKS {
        let (Some(folder), Ok(target)) = (path.parent(), fs::read_link(&path)) else {
            break;
        };
        path = folder.join(target);
    }
    path
}

/// Writes a draft beside the file, and renames it. The permissions are those of the file that is replaced.
fn swap_in(path: &Path, bytes: &[u8], permissions: Option<fs::Permissions>) -> io::Result<()> {
    let folder = path
        .parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."));
    let mut draft = tempfile::Builder::new()
        .prefix(".orthoext")
        .make_in(folder, |name| File::create_new(name))?;
    let file = draft.as_file_mut();
    let replaces_a_file = permissions.is_some();
    if let Some(permissions) = permissions {
        file.set_permissions(permissions)?;
    }
    file.write_all(bytes)?;
    // Only a file that is replaced has anything to lose in a power cut.
    if replaces_a_file {
        file.sync_all()?;
    }
    draft.persist(path).map_err(|failed| failed.error)?;
    Ok(())
}
