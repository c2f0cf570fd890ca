//! `baowen completions`

use clap_complete::Shell;

use crate::context::Context;
use crate::failure::Failure;

#[derive(clap::Args)]
pub struct Args {
    shell: Shell,
}

pub fn run(args: Args, mut command: clap::Command, context: &Context) -> Result<(), Failure> {
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut command, "baowen", &mut script);
    context.print(String::from_utf8_lossy(&script).trim_end())
}
