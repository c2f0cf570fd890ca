//! `baowen score`

use std::fs;
use std::path::{Path, PathBuf};

use baowen_files::{Outputs, read, read_text};
use baowen_judge::score::{Input, MAX_BYTES, MAX_RULEBOOK_BYTES, Rulebook};
use baowen_lang::msg;
use serde::Serialize;

use crate::context::Context;
use crate::failure::{Failure, InFile};
use crate::output::has_extension;
use crate::report;

/// The files of a folder that are read. A folder of logs also holds photos and letters.
const EXTENSIONS: [&str; 14] = [
    "csv", "tsv", "txt", "xlsx", "xlsm", "xls", "et", "ods", "json", "adi", "adif", "log", "cbr",
    "cab",
];
/// All files are in memory at once.
const MAX_TOTAL_BYTES: u64 = 4 * MAX_BYTES;

#[derive(Default, clap::Args)]
pub struct Args {
    #[arg(value_name = "RULEBOOK")]
    rulebook: PathBuf,
    #[arg(value_name = "TABLE", conflicts_with_all = ["template", "rules"])]
    tables: Vec<PathBuf>,
    #[arg(short, long, value_name = "REPORT")]
    output: Vec<PathBuf>,
    #[arg(long, conflicts_with = "rules")]
    template: bool,
    #[arg(long)]
    rules: bool,
}

/// The answer to `--template` and `--rules`.
#[derive(Serialize)]
struct HandedOut<'a> {
    rulebook: &'a str,
    file: Option<String>,
    rules: Option<&'a str>,
}

pub fn run(args: Args, context: &Context) -> Result<(), Failure> {
    let (rulebook, outputs) = open(&args.rulebook, context.outputs())?;
    if args.template || args.rules {
        return hand_out(&args, &rulebook, &outputs, context);
    }
    if args.tables.is_empty() {
        return Err(Failure::wrong_call(msg!("score-need-tables")));
    }
    let mut paths = Vec::new();
    for path in &args.tables {
        match path.is_dir() {
            true => paths.extend(files_in(path, &args.output, context).in_file(path)?),
            false => paths.push(path.clone()),
        }
    }
    let outputs = paths.iter().fold(outputs, Outputs::protect);
    let reports = report::Files::new(&args.output, &outputs)?;

    let (mut files, mut total_bytes) = (Vec::new(), 0);
    for path in &paths {
        let bytes = read(path, MAX_BYTES)?;
        total_bytes += bytes.len() as u64;
        if total_bytes > MAX_TOTAL_BYTES {
            return Err(msg!("score-inputs-too-large", limit = MAX_TOTAL_BYTES >> 20).into());
        }
        files.push((path.display().to_string(), bytes));
    }
    let inputs: Vec<_> = files.iter().map(|(name, bytes)| Input::new(name, bytes)).collect();
    let standings = rulebook.score(&inputs)?;

    if context.json {
        context.print_json(&standings.to_json(context.lang))?;
    } else {
        report::print(&standings.summary(context.lang), context)?;
    }
    standings.warnings().iter().for_each(|warning| context.warn(warning));
    reports.write(|| standings.report(context.lang), &outputs, context)
}

/// A built-in name wins over a file of that name.
fn open(rulebook: &Path, outputs: Outputs) -> Result<(Rulebook, Outputs), Failure> {
    match Rulebook::built_in(&rulebook.to_string_lossy()) {
        Err(_) if rulebook.exists() || has_extension(rulebook, &["toml"]) => {
            let text = read_text(rulebook, MAX_RULEBOOK_BYTES)?;
            Ok((Rulebook::from_toml(&text).in_file(rulebook)?, outputs.protect(rulebook)))
        }
        built_in => Ok((built_in?, outputs)),
    }
}

/// `--template` and `--rules`.
fn hand_out(
    args: &Args,
    rulebook: &Rulebook,
    outputs: &Outputs,
    context: &Context,
) -> Result<(), Failure> {
    let is_workbook = |path: &PathBuf| has_extension(path, &["xlsx"]);
    if args.template && (args.output.is_empty() || !args.output.iter().all(is_workbook)) {
        return Err(Failure::wrong_call(msg!("score-template-name")));
    }
    let bytes =
        if args.template { rulebook.template(context.lang)? } else { rulebook.toml().into() };
    for path in &args.output {
        outputs.write(path, &bytes)?;
        context.wrote(path);
    }
    if context.json {
        let file = args.output.first().map(|path| path.display().to_string());
        let rules = args.rules.then(|| rulebook.toml());
        context.print_json(&HandedOut { rulebook: rulebook.name(), file, rules })
    } else if args.output.is_empty() {
        context.print(rulebook.toml().trim_end())
    } else {
        Ok(())
    }
}

/// In the order of their names, without the reports that this very call replaces.
fn files_in(
    folder: &Path,
    reports: &[PathBuf],
    context: &Context,
) -> Result<Vec<PathBuf>, Failure> {
    let listed =
        fs::read_dir(folder).and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
    let mut paths: Vec<PathBuf> =
        listed.map_err(|error| msg!("score-folder-unread", cause = error.to_string()))?;
    paths.sort();
    let reports: Vec<_> = reports.iter().filter_map(|path| path.canonicalize().ok()).collect();
    // Office programs keep a lock file beside each open one.
    let is_hidden = |path: &Path| {
        path.file_name().is_some_and(|name| name.to_string_lossy().starts_with(['.', '~']))
    };
    paths.retain(|path| {
        !is_hidden(path) && !path.canonicalize().is_ok_and(|path| reports.contains(&path))
    });
    let (files, skipped): (Vec<_>, Vec<_>) =
        paths.into_iter().partition(|path| path.is_file() && has_extension(path, &EXTENSIONS));
    if !skipped.is_empty() {
        context.warn(&msg!("score-folder-skipped", names = skipped));
    }
    if files.is_empty() { Err(msg!("score-folder-empty").into()) } else { Ok(files) }
}
