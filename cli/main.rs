//! The `baowen` command: arguments in, one library call, results out.

mod arguments;
mod channel;
mod codebook;
mod completions;
mod context;
mod decode;
mod demo;
mod devices;
mod drill;
mod encode;
mod failure;
mod grade;
mod help;
mod input;
mod output;
mod play;
mod report;
mod score;
mod serve;

use std::backtrace::Backtrace;
use std::panic::{self, AssertUnwindSafe};
use std::process::ExitCode;
use std::sync::Mutex;

use baowen_lang::msg;

use context::Context;
use failure::Failure;

#[derive(clap::Parser)]
#[command(name = "baowen", version)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    #[arg(long, global = true, value_parser = ["zh", "en"])]
    lang: Option<String>,
    #[arg(long, global = true)]
    json: bool,
    #[arg(long, global = true)]
    force: bool,
}

#[derive(clap::Subcommand)]
#[allow(clippy::large_enum_variant, reason = "there is only ever one")]
enum Command {
    Demo(demo::Args),
    #[command(subcommand)]
    Drill(drill::Command),
    #[command(subcommand)]
    Encode(encode::Command),
    #[command(subcommand)]
    Decode(decode::Command),
    Grade(grade::Args),
    Score(score::Args),
    Codebook(codebook::Args),
    Channel(channel::Args),
    Play(play::Args),
    Devices,
    Serve(serve::Args),
    Completions(completions::Args),
}

fn run(command: Command, context: &Context) -> Result<(), Failure> {
    match command {
        Command::Demo(args) => demo::run(args, context),
        Command::Drill(command) => drill::run(command, context),
        Command::Encode(command) => encode::run(command, context),
        Command::Decode(command) => decode::run(command, context),
        Command::Grade(args) => grade::run(args, context),
        Command::Score(args) => score::run(args, context),
        Command::Codebook(args) => codebook::run(args, context),
        Command::Channel(args) => channel::run(args, context),
        Command::Play(args) => play::run(args, context),
        Command::Devices => devices::run(context),
        Command::Serve(args) => serve::run(args, context),
        Command::Completions(args) => {
            completions::run(args, help::command::<Cli>(context.lang), context)
        }
    }
}

/// Runs `work`, and turns a panic into a failure that a user can report.
fn without_panics(work: impl FnOnce() -> Result<(), Failure>) -> Result<(), Failure> {
    static LAST: Mutex<String> = Mutex::new(String::new());
    // Kept rather than printed: the audio reader catches its decoders' panics, and words its own error.
    panic::set_hook(Box::new(|info| {
        let detail = format!("{info}\n{}", Backtrace::capture());
        LAST.lock().into_iter().for_each(|mut last| last.clone_from(&detail));
    }));
    panic::catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|_| {
        let detail = LAST.lock().map(|last| last.clone()).unwrap_or_default();
        Err(Failure::bug(msg!("cli-bug", detail = detail)))
    })
}

fn main() -> ExitCode {
    let words: Vec<_> = wild::args_os().collect();
    let mut context = Context { lang: arguments::language(&words), json: false, force: false };
    // A double-click in Explorer gives no arguments, and those who start it so want the page.
    let is_double_click = cfg!(windows) && words.len() <= 1;
    let outcome = without_panics(|| {
        if is_double_click {
            return serve::run(serve::Args::default(), &context);
        }
        let Some(cli) = arguments::parse::<Cli>(words, &context)? else { return Ok(()) };
        (context.json, context.force) = (cli.json, cli.force);
        run(cli.command, &context)
    });
    let Err(failure) = outcome else { return ExitCode::SUCCESS };
    context.report(&failure);
    if is_double_click {
        // The window closes with the program, and the message with it.
        context.note(&msg!("cli-press-enter"));
        let _ = std::io::stdin().read_line(&mut String::new());
    }
    failure.exit_code()
}
