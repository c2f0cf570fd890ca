//! Chores of the project: `cargo xtask --help`.

mod bench;
mod derive;
mod dist;
mod peers;
mod registry;
mod shell;

use anyhow::Result;
use clap::Parser;

#[derive(Parser)]
enum Task {
    /// Derive an area's embedded fonts or tables from their registry packages
    Derive { area: String },
    /// Install the peer programs into target/peers
    Peers,
    /// Measure baowen beside its peers, and rewrite docs/benchmark
    Bench {
        /// The areas to measure; all of them if none is given
        areas: Vec<String>,
        /// A small run that only proves the benchmark works; it prints and writes nothing to docs
        #[arg(long)]
        quick: bool,
    },
    /// Build the release archive for this platform into target/dist, and run its demo
    Dist {
        /// On Linux, leave out the sound card, so that ALSA is needed neither to build nor to run
        #[arg(long)]
        no_sound: bool,
    },
}

fn main() -> Result<()> {
    match Task::parse() {
        Task::Derive { area } => derive::run(&area),
        Task::Peers => peers::install(),
        Task::Bench { areas, quick } => bench::run(&areas, quick),
        Task::Dist { no_sound } => dist::run(!no_sound),
    }
}
