//! `baowen grade`

use std::path::PathBuf;

use baowen_judge::grade::{Grader, Options, Rule};
use baowen_lang::{Explain, msg};

use crate::arguments::one_of;
use crate::context::Context;
use crate::failure::Failure;
use crate::report;

#[derive(clap::Args)]
pub struct Args {
    #[arg(value_name = "KEY")]
    key: PathBuf,
    #[arg(value_name = "COPY", required = true)]
    copies: Vec<PathBuf>,
    #[arg(long, ignore_case = true, value_parser = one_of(Rule::ALL, Rule::name))]
    rule: Option<Rule>,
    #[arg(long, value_name = "N")]
    message: Option<u32>,
    #[arg(long)]
    punctuation: bool,
    #[arg(long)]
    accept_variants: bool,
    #[arg(long)]
    camp: bool,
    #[arg(short, long, value_name = "REPORT")]
    output: Vec<PathBuf>,
}

pub fn run(args: Args, context: &Context) -> Result<(), Failure> {
    let key_file =
        if args.key.is_dir() { args.key.join(baowen_key::FILE_NAME) } else { args.key.clone() };
    let outputs = args
        .copies
        .iter()
        .fold(context.outputs().protect(&key_file), |outputs, copy| outputs.protect(copy));
    let reports = report::Files::new(&args.output, &outputs)?;

    let mut options = Options::default();
    options.rule = args.rule;
    options.message = args.message;
    options.punctuation = args.punctuation;
    options.accept_variants = args.accept_variants;
    options.camp = args.camp;
    let grader = Grader::open(&args.key, &options)?;
    grader.warnings().iter().for_each(|warning| context.warn(warning));
    let batch = grader.grade_paths(&args.copies, &[key_file]);

    if context.json {
        context.print_json(&grader.to_json(&batch, context.lang))?;
    } else if !batch.grades.is_empty() {
        report::print(&grader.summary(&batch, context.lang), context)?;
    }
    batch.unread.iter().for_each(|unread| context.report(&unread.explain().into()));

    if !batch.grades.is_empty() {
        let outputs = batch.files.iter().fold(outputs, |outputs, copy| outputs.protect(copy));
        reports.write(|| grader.report(&batch, context.lang), &outputs, context)?;
    }
    match batch.unread.len() {
        0 => Ok(()),
        count => Err(msg!("grade-unread-count", count = count, marked = batch.grades.len()).into()),
    }
}
