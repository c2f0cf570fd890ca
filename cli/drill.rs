//! `baowen drill`

use std::path::PathBuf;

use baowen_drill::{Drill, MAX_MESSAGES, Options, Reception};
use baowen_key::Kind;
use baowen_lang::msg;
use baowen_signal::DEFAULT_RATE_HZ;
use baowen_sstv::{MAX_PHOTO_BYTES, Picture};
use serde::Serialize;

use crate::channel::BandFlags;
use crate::context::Context;
use crate::encode::{cp16, cw, sstv, voice};
use crate::failure::{Failure, InFile};
use crate::input::MAX_TEXT_BYTES;
use crate::output::rate_parser;

#[derive(clap::Subcommand)]
pub enum Command {
    Sheet {
        #[command(flatten)]
        exam: Exam,
        #[command(flatten)]
        sender: voice::Flags,
    },
    Cp16 {
        #[command(flatten)]
        exam: Exam,
        #[command(flatten)]
        sender: cp16::Flags,
        #[arg(long)]
        verify: bool,
    },
    Cw {
        #[command(flatten)]
        exam: Exam,
        #[command(flatten)]
        sender: cw::Flags,
        #[arg(long)]
        verify: bool,
    },
    Sstv {
        #[command(flatten)]
        exam: Exam,
        #[command(flatten)]
        sender: sstv::Flags,
        #[arg(long, value_name = "NAMES|N")]
        teams: Option<String>,
        #[arg(long, value_name = "IMAGE")]
        picture: Option<PathBuf>,
    },
    Callsigns {
        #[command(flatten)]
        exam: Exam,
        #[arg(long)]
        camp: bool,
        #[arg(long, value_name = "N")]
        wpm: Option<f64>,
    },
    Confirm {
        #[command(flatten)]
        exam: Exam,
        #[command(flatten)]
        sender: voice::Flags,
        #[arg(long, value_name = "NAMES|N")]
        teams: Option<String>,
    },
}

#[derive(clap::Args)]
pub struct Exam {
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,
    #[arg(long, value_name = "N")]
    count: Option<usize>,
    #[arg(long, value_name = "N")]
    length: Option<usize>,
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    #[arg(long, value_name = "F")]
    file: Option<PathBuf>,
    #[command(flatten)]
    band: BandFlags,
    #[arg(long, value_name = "HZ", default_value_t = DEFAULT_RATE_HZ, value_parser = rate_parser())]
    rate: u32,
}

impl Exam {
    fn options(&self, kind: Kind, context: &Context) -> Result<Options, Failure> {
        let mut options = Options::new(kind);
        (options.seed, options.count, options.length) = (self.seed, self.count, self.length);
        (options.level, options.conditions) = (self.band.level, self.band.conditions()?);
        (options.lang, options.rate_hz) = (context.lang, self.rate);
        options.messages = self
            .file
            .as_deref()
            .map(|path| baowen_files::read_text(path, MAX_TEXT_BYTES))
            .transpose()?;
        Ok(options)
    }
}

fn team_names(teams: Option<&str>) -> Vec<String> {
    let Some(teams) = teams else { return Vec::new() };
    match baowen_hanzi::fold_width(teams).trim().parse::<usize>() {
        // One more than can be served, so that the drill names its limit.
        Ok(count @ 1..) => {
            (1..=count.min(MAX_MESSAGES + 1)).map(|number| number.to_string()).collect()
        }
        Ok(0) => vec![String::new()],
        Err(_) => {
            const SEPARATORS: [char; 6] = [',', '，', '、', ';', '；', '\n'];
            teams.trim().trim_end_matches(SEPARATORS).split(SEPARATORS).map(str::to_owned).collect()
        }
    }
}

#[derive(Serialize)]
struct Written<'a> {
    folder: &'a str,
    kind: Kind,
    seed: u64,
    count: usize,
    verified: Option<Vec<Verified>>,
    warnings: Vec<String>,
}

#[derive(Serialize)]
struct Verified {
    number: u32,
    errors: usize,
    total: usize,
}

pub fn run(command: Command, context: &Context) -> Result<(), Failure> {
    let (kind, exam) = match &command {
        Command::Sheet { exam, .. } => (Kind::Sheet, exam),
        Command::Cp16 { exam, .. } => (Kind::Cp16, exam),
        Command::Cw { exam, .. } => (Kind::Cw, exam),
        Command::Sstv { exam, .. } => (Kind::Sstv, exam),
        Command::Callsigns { exam, .. } => (Kind::Callsigns, exam),
        Command::Confirm { exam, .. } => (Kind::Confirm, exam),
    };
    let mut options = exam.options(kind, context)?;
    match &command {
        Command::Sheet { sender, .. } => options.voice = sender.options(exam.rate)?,
        Command::Cp16 { sender, .. } => options.cp16 = sender.options(exam.rate)?,
        Command::Cw { sender, .. } => {
            (options.cw, options.keep_fist) = (sender.options(exam.rate)?, sender.has_fist())
        }
        Command::Sstv { sender, teams, picture, .. } => {
            (options.sstv, options.teams) =
                (sender.options(exam.rate)?, team_names(teams.as_deref()));
            if let Some(path) = picture {
                let bytes = baowen_files::read(path, MAX_PHOTO_BYTES)?;
                options.picture = Some(Picture::from_bytes(&bytes).in_file(path)?);
            }
        }
        Command::Callsigns { camp, wpm, .. } => {
            (options.camp, options.cw.wpm) = (*camp, wpm.unwrap_or(options.cw.wpm))
        }
        Command::Confirm { sender, teams, .. } => {
            (options.voice, options.teams) =
                (sender.options(exam.rate)?, team_names(teams.as_deref()));
        }
    }
    let drill = match Drill::new(&options) {
        Err(error) if error.is_in_own_messages() => Err(error).in_any_file(exam.file.as_deref())?,
        drill => drill?,
    };
    drill.warnings().iter().for_each(|warning| context.warn(warning));

    let outputs = exam.file.iter().fold(context.outputs(), |outputs, file| outputs.protect(file));
    let bar = context.progress(Some(drill.key().messages.len() as u64));
    let kept = drill.write(&exam.output, &outputs, || bar.inc(1))?;
    drop(bar);
    kept.iter().for_each(|path| context.note(&msg!("drill-key-kept", path = path)));

    let is_verified =
        matches!(command, Command::Cp16 { verify: true, .. } | Command::Cw { verify: true, .. });
    let receptions = if is_verified { drill.verify()? } else { Vec::new() };
    let failures: Vec<_> = receptions.iter().filter_map(Reception::warning).collect();
    failures.iter().for_each(|warning| context.warn(warning));
    let count = drill.key().messages.len();
    if is_verified && failures.is_empty() {
        context.note(&msg!("drill-verified", count = count));
    }
    if !context.json {
        let written = msg!("drill-written", count = count, path = exam.output);
        return context.print(&context.text(&written));
    }
    let verified = receptions.iter().map(|&Reception { number, errors, total, .. }| Verified {
        number,
        errors,
        total,
    });
    context.print_json(&Written {
        folder: &exam.output.to_string_lossy(),
        kind,
        seed: drill.key().seed,
        count,
        verified: is_verified.then(|| verified.collect()),
        warnings: drill.warnings().iter().chain(&failures).map(|it| context.text(it)).collect(),
    })
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use baowen_judge::grade::{self, Grader};
    use baowen_lang::{Lang, lookup};
    use clap::Subcommand;

    use super::*;

    #[test]
    fn every_kind_is_made_printed_sent_and_marked() {
        for &kind in Kind::ALL {
            let mut options = Options::new(kind);
            (options.seed, options.count, options.rate_hz) = (Some(1), Some(1), 8000);
            let drill = Drill::new(&options).unwrap();
            let papers = drill.papers().unwrap();
            assert_eq!(papers.iter().filter(|(_, bytes)| bytes.starts_with(b"%PDF")).count(), 3);
            let audio = baowen_signal::Audio::collect(drill.audio(1).unwrap()).unwrap();
            assert!(audio.samples.iter().any(|sample| sample.abs() > 0.05), "{kind:?}");
            let grader = Grader::new(drill.key(), &grade::Options::default()).unwrap();
            let grade = grader.grade_text("copy", &drill.key().messages[0].text).unwrap();
            assert!(grade.score > 0 && grade.score == grade.max_score, "{kind:?}");
        }
    }

    #[test]
    fn every_kind_has_a_command_and_wording_of_its_own() {
        assert!(Kind::ALL.iter().all(|kind| Command::has_subcommand(kind.name())));
        for lang in [Lang::Zh, Lang::En] {
            let names = Kind::ALL.iter().map(|kind| kind.name());
            for start in ["help-drill", "grade-kind", "page-kind", "page-about"] {
                for id in names.clone().map(|name| format!("{start}-{name}")) {
                    assert!(lookup(lang, &id).is_some(), "{lang:?} lacks {id}");
                }
            }
            let titles = names.map(|name| msg!("demo-kind", kind = name, path = "").text(lang));
            assert_eq!(BTreeSet::from_iter(titles).len(), Kind::ALL.len());
        }
    }

    /// The quoted words on the line of a script that has `start`.
    fn listed<'a>(script: &'a str, start: &str) -> BTreeSet<&'a str> {
        let line = script.lines().find(|line| line.contains(start)).unwrap();
        line.split('\'').skip(1).step_by(2).collect()
    }

    #[test]
    fn the_page_offers_every_kind_and_charts_those_that_are_copied() {
        let copied = listed(include_str!("../web/page/parts/recipe.js"), "const COPIED_KINDS");
        let others = listed(include_str!("../web/page/views/exams.js"), "...COPIED_KINDS");
        assert_eq!(&copied | &others, Kind::ALL.iter().map(|kind| kind.name()).collect());
        for name in copied {
            assert!(include_str!("../web/page/parts/chart.js").contains(&format!(" {name}: 'm")));
            let style = include_str!("../web/page/style/parts.css");
            assert!(style.contains(&format!(".series.{name} ")), "{name} has no colour");
        }
    }
}
