//! `baowen decode`

mod cp16;
mod cw;
mod hearing;
mod sstv;

use crate::context::Context;
use crate::failure::Failure;

#[derive(clap::Subcommand)]
pub enum Command {
    Cp16(cp16::Args),
    Cw(cw::Args),
    Sstv(sstv::Args),
}

pub fn run(command: Command, context: &Context) -> Result<(), Failure> {
    match command {
        Command::Cp16(args) => cp16::run(args, context),
        Command::Cw(args) => cw::run(args, context),
        Command::Sstv(args) => sstv::run(args, context),
    }
}
