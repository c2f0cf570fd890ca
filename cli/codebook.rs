//! `baowen codebook`

use std::path::PathBuf;

use baowen_cw::code::Book;
use baowen_drill::codebook;
use baowen_lang::msg;
use serde::Serialize;

use crate::context::Context;
use crate::failure::Failure;
use crate::output::has_extension;

#[derive(Default, clap::Args)]
pub struct Args {
    #[arg(value_name = "CHAR|CODE|PINYIN")]
    queries: Vec<String>,
    #[arg(short, long, value_name = "FILE.pdf")]
    output: Option<PathBuf>,
    #[arg(long, value_parser = ["telegraph", "taiwan"], default_value = "telegraph", ignore_case = true)]
    code: String,
}

#[derive(Serialize)]
struct Found<'a> {
    book: &'a str,
    entries: Vec<Line<'a>>,
    missing: &'a [String],
    file: Option<String>,
}

#[derive(Serialize)]
struct Line<'a> {
    text: &'a str,
    code: String,
    pinyin: Vec<String>,
}

pub fn run(args: Args, context: &Context) -> Result<(), Failure> {
    let book =
        if args.code.eq_ignore_ascii_case("taiwan") { Book::taiwan() } else { Book::mainland() };
    let found = codebook::look_up(book, &args.queries.join(" "));
    if found.is_empty() && args.output.is_none() {
        return Err(Failure::wrong_call(msg!("chinese-book-no-task")));
    }
    if let Some(path) = &args.output {
        if !has_extension(path, &["pdf"]) {
            return Err(Failure::wrong_call(msg!("chinese-book-not-pdf", path = path)));
        }
        let outputs = context.outputs();
        outputs.check(path)?;
        outputs.write(path, &codebook::pdf(book, context.lang)?)?;
        context.wrote(path);
    }

    let missing: Vec<String> =
        found.iter().filter_map(|it| it.as_ref().err()).map(|miss| context.text(miss)).collect();
    let entries = found.iter().flatten().map(|entry| {
        let pinyin = entry.readings.iter().map(|reading| reading.marked()).collect();
        Line { text: &entry.text, code: format!("{:04}", entry.group), pinyin }
    });
    if context.json {
        let (book, entries) = (book.code().name(), entries.collect());
        let file = args.output.map(|path| path.display().to_string());
        context.print_json(&Found { book, entries, missing: &missing, file })?;
    } else {
        for (entry, Line { code, pinyin, .. }) in found.iter().flatten().zip(entries) {
            let line = format!("{}  {code}  {}", context.text(&entry.label()), pinyin.join(" "));
            context.print(line.trim_end())?;
        }
    }
    match missing.is_empty() {
        true => Ok(()),
        false => Err(msg!("chinese-book-text", text = missing.join("\n")).into()),
    }
}
