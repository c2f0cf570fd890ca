//! The benchmark: the real binary and its peers, as whole processes, on the same files.

mod cp16;
mod cw;
mod drill;
mod grade;
mod harness;
mod page;
mod score;
mod sstv;
mod startup;
mod voice;
mod web;

use anyhow::{Context, Result, ensure};

use self::harness::Bench;
use self::page::Page;
use crate::peers;
use crate::shell::{self, cargo, root};

type Area = fn(&Bench) -> Result<Page>;

const AREAS: &[(&str, Area)] = &[
    // One row for each page of docs/benchmark.
    ("cp16", cp16::run),
    ("cw", cw::run),
    ("drill", drill::run),
    ("grade", grade::run),
    ("score", score::run),
    ("sstv", sstv::run),
    ("startup", startup::run),
    ("voice", voice::run),
    ("web", web::run),
];

/// With `BAOWEN` set, builds nothing and measures that binary. Only a release build writes docs.
pub fn run(areas: &[String], quick: bool) -> Result<()> {
    let names: Vec<_> = AREAS.iter().map(|(name, _)| *name).collect();
    ensure!(areas.iter().all(|area| names.contains(&&**area)), "the areas are {names:?}");
    let given = std::env::var_os("BAOWEN").map(std::path::absolute).transpose()?;
    let release = root().join("target/release/baowen");
    let is_for_docs = !quick && given.as_ref().is_none_or(|given| *given == release);
    if given.is_none() {
        peers::install()?;
        shell::run(cargo().args(["build", "--release"]))?;
    }
    let binary = given.unwrap_or(release);
    for &(name, area) in
        AREAS.iter().filter(|(name, _)| areas.is_empty() || areas.iter().any(|a| a == name))
    {
        eprintln!("measuring {name}");
        let scratch = tempfile::tempdir_in(root().join("target"))?;
        let page = area(&Bench { quick, binary: binary.clone(), scratch }).context(name)?;
        println!("{}", page.markdown(name));
        if is_for_docs {
            page.write(&root().join("docs/benchmark"), name)?;
        }
    }
    Ok(())
}
