//! Zip archives (XLSX, ODS, DOCX), opened under a cap on what they unpack to.

use std::io::{self, Cursor, Read};

use zip::ZipArchive;
use zip::result::ZipError;

use super::error::Error;
use super::limits::MAX_UNPACKED_BYTES;

/// The most entries in one archive; an office file has a few dozen.
const MAX_ENTRIES: usize = 10_000;

pub(crate) fn is_zip(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04")
}

/// Whether the bytes are an archive with an entry of this name.
pub(crate) fn has_entry(bytes: &[u8], name: &str) -> bool {
    is_zip(bytes) && open(bytes).is_ok_and(|archive| archive.index_for_name(name).is_some())
}

/// Unpacks one entry, if the archive has it.
pub(crate) fn entry(bytes: &[u8], name: &str) -> Result<Option<Vec<u8>>, Error> {
    let mut archive = open(bytes)?;
    let Some(index) = archive.index_for_name(name) else {
        return Ok(None);
    };
    let mut content = Vec::new();
    unpack(&mut archive, index, MAX_UNPACKED_BYTES, &mut content)?;
    Ok(Some(content))
}

/// Proves that the whole archive is sound and within the cap, before a library that has no cap
/// opens it.
pub(super) fn check(bytes: &[u8]) -> Result<(), Error> {
    let mut archive = open(bytes)?;
    if archive.len() > MAX_ENTRIES {
        return Err(Error::UnpacksTooLarge);
    }
    let mut left = MAX_UNPACKED_BYTES;
    for index in 0..archive.len() {
        left -= unpack(&mut archive, index, left, &mut io::sink())?;
    }
    Ok(())
}

fn open(bytes: &[u8]) -> Result<ZipArchive<Cursor<&[u8]>>, Error> {
    ZipArchive::new(Cursor::new(bytes)).map_err(Error::damaged)
}

/// The stated size refuses a bomb at once. It may lie, so the bytes are counted as well.
fn unpack(
    archive: &mut ZipArchive<Cursor<&[u8]>>,
    index: usize,
    max_bytes: u64,
    out: &mut impl io::Write,
) -> Result<u64, Error> {
    let entry = archive.by_index(index).map_err(|error| match error {
        ZipError::UnsupportedArchive(ZipError::PASSWORD_REQUIRED) => Error::Password,
        other => Error::damaged(other),
    })?;
    let stated = entry.size();
    if stated > max_bytes {
        return Err(Error::UnpacksTooLarge);
    }
    let unpacked = io::copy(&mut entry.take(stated + 1), out).map_err(Error::damaged)?;
    if unpacked > stated {
        return Err(Error::UnpacksTooLarge);
    }
    Ok(unpacked)
}
