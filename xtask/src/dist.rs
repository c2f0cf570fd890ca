//! The release archive for this platform.

use std::collections::{BTreeMap, HashSet};
use std::env::consts::{ARCH, EXE_SUFFIX, OS};
use std::fs::{self, File};
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use serde_json::Value;
use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

use crate::shell::{self, cargo, root};

const MAX_BINARY_BYTES: usize = 50_000_000;

const COMPLETIONS: [(&str, &str); 4] = [
    ("bash", "baowen.bash"),
    ("fish", "baowen.fish"),
    ("powershell", "baowen.ps1"),
    ("zsh", "_baowen"),
];

/// Builds `target/dist/baowen-VERSION-OS-ARCH.zip`, and proves that it works by itself.
pub fn run(has_sound: bool) -> Result<()> {
    let features: &[&str] = if has_sound { &["--features", "sound"] } else { &[] };
    shell::run(cargo().args(["build", "--release", "--locked"]).args(features))?;
    let program = format!("baowen{EXE_SUFFIX}");
    let binary = root().join("target/release").join(&program);

    let mut files = BTreeMap::from([(program.clone(), fs::read(&binary)?)]);
    ensure!(files[&program].len() < MAX_BINARY_BYTES, "the binary has passed 50 MB");
    for (shell, name) in COMPLETIONS {
        let script = output(Command::new(&binary).args(["completions", shell, "--lang", "en"]))?;
        files.insert(format!("completions/{name}"), script.into());
    }
    let manual = ["LICENSE", "README.md", "README.zh-CN.md"].map(|name| root().join(name));
    for path in manual.into_iter().chain(files_under(&root().join("docs"))?) {
        files.insert(relative(&path, &root())?, fs::read(&path)?);
    }
    add_licences(&mut files, features)?;

    let name = format!("baowen-{}-{OS}-{ARCH}", env!("CARGO_PKG_VERSION"));
    let archive = root().join("target/dist").join(format!("{name}.zip"));
    fs::create_dir_all(root().join("target/dist"))?;
    let mut zip = ZipWriter::new(File::create(&archive)?);
    for (path, bytes) in &files {
        let mode = if *path == program { 0o755 } else { 0o644 };
        zip.start_file(
            format!("{name}/{path}"),
            SimpleFileOptions::default().unix_permissions(mode),
        )?;
        zip.write_all(bytes)?;
    }
    zip.finish()?;

    let elsewhere = tempfile::tempdir()?;
    ZipArchive::new(File::open(&archive)?)?.extract(elsewhere.path())?;
    let mut demo = Command::new(elsewhere.path().join(name).join(program));
    output(demo.arg("demo").current_dir(elsewhere.path()).env("PATH", ""))?;
    println!("{}", archive.display());
    Ok(())
}

fn output(command: &mut Command) -> Result<String> {
    let output = command.stderr(Stdio::inherit()).output()?;
    ensure!(output.status.success(), "{command:?} failed");
    Ok(String::from_utf8(output.stdout)?)
}

fn files_under(path: &Path) -> Result<Vec<PathBuf>> {
    if !path.is_dir() {
        return Ok(Vec::from_iter(path.exists().then(|| path.to_owned())));
    }
    let mut files = Vec::new();
    for entry in fs::read_dir(path)? {
        files.extend(files_under(&entry?.path())?);
    }
    files.sort();
    Ok(files)
}

fn relative(path: &Path, folder: &Path) -> Result<String> {
    Ok(path.strip_prefix(folder)?.to_string_lossy().replace('\\', "/"))
}

/// The licences of our crates' embedded data, and of every crate that is linked in.
fn add_licences(files: &mut BTreeMap<String, Vec<u8>>, features: &[&str]) -> Result<()> {
    let tree = [
        "tree",
        "--locked",
        "--edges",
        "normal,no-proc-macro",
        "--prefix",
        "none",
        "--format",
        "{p}",
    ];
    let tree = output(cargo().args(tree).args(features))?;
    let linked: HashSet<Vec<&str>> =
        tree.lines().map(|line| line.split(' ').take(2).collect()).collect();
    let metadata =
        ["metadata", "--locked", "--format-version", "1", "--filter-platform", "host-tuple"];
    let metadata: Value = serde_json::from_str(&output(cargo().args(metadata).args(features))?)?;

    let mut index = String::from(
        "These Rust crates are linked into baowen, unchanged. The source of each is published under \
         its name and version in Rust's package registry.\n\n",
    );
    for package in metadata["packages"].as_array().context("no packages")? {
        let field = |name: &str| package[name].as_str().unwrap_or_default();
        let (name, version) = (field("name"), field("version"));
        let folder = Path::new(field("manifest_path")).parent().context("no manifest")?;
        if !linked.contains(&vec![name, &format!("v{version}")]) {
            continue;
        } else if package["source"].is_null() {
            for path in files_under(&folder.join("licenses"))? {
                let file = relative(&path, &folder.join("licenses"))?;
                files.insert(format!("licenses/{name}/{file}"), fs::read(&path)?);
            }
            continue;
        }
        index += &format!("{name} {version}: {} {}\n", field("license"), field("repository"));
        for entry in fs::read_dir(folder)? {
            let entry = entry?;
            let file = entry.file_name().to_string_lossy().to_uppercase();
            if ["LICEN", "UNLICEN", "COPYING", "COPYRIGHT", "NOTICE"]
                .iter()
                .any(|start| file.starts_with(start))
            {
                for path in files_under(&entry.path())? {
                    let file = relative(&path, folder)?;
                    files.insert(
                        format!("licenses/crates/{name}-{version}/{file}"),
                        fs::read(&path)?,
                    );
                }
            }
        }
    }
    files.insert("licenses/crates.txt".into(), index.into());
    Ok(())
}
