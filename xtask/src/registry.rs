//! Packages from the registries, fetched by each one's own client and unpacked under `target/`.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};

use crate::shell::{root, run};

/// The files of a Debian package, as they would lie under `/`.
pub fn debian(package: &str) -> Result<PathBuf> {
    fetch(
        "debian",
        package,
        Command::new("apt-get").args(["download", package]),
        |archive, folder| run(Command::new("dpkg-deb").arg("--extract").args([archive, folder])),
    )
}

/// The files of a wheel or source archive, such as `pypinyin==0.55.0`.
pub fn pypi(requirement: &str) -> Result<PathBuf> {
    let arguments = ["-m", "pip", "download", "--quiet", "--no-deps", requirement];
    fetch("pypi", requirement, Command::new("python3").args(arguments), unpack)
}

fn unpack(archive: &Path, folder: &Path) -> Result<()> {
    if archive.extension().is_some_and(|extension| extension == "whl" || extension == "zip") {
        return Ok(zip::ZipArchive::new(fs::File::open(archive)?)?.extract(folder)?);
    }
    run(Command::new("tar").arg("-xf").arg(archive).arg("-C").arg(folder))
}

fn fetch(
    registry: &str,
    name: &str,
    download: &mut Command,
    unpack: impl Fn(&Path, &Path) -> Result<()>,
) -> Result<PathBuf> {
    let parent = root().join("target/registry").join(registry);
    let folder = parent.join(name.replace('/', "-"));
    if !folder.exists() {
        fs::create_dir_all(&parent)?;
        let scratch = tempfile::tempdir_in(&parent)?;
        run(download.current_dir(scratch.path()))?;
        let archive = fs::read_dir(scratch.path())?.next().context("nothing was downloaded")??;
        let unpacked = scratch.path().join("unpacked");
        fs::create_dir(&unpacked)?;
        unpack(&archive.path(), &unpacked)?;
        fs::rename(unpacked, &folder)?;
    }
    Ok(folder)
}
