//! `baowen demo`: a whole event in one command, from the exam to the marks.

use std::path::{Path, PathBuf};

use baowen_drill::{Drill, Options, audio_name};
use baowen_files::Outputs;
use baowen_judge::grade::{self, Batch, Grader, Rule};
use baowen_key::{Key, Kind};
use baowen_lang::msg;
use baowen_paper::Format;
use baowen_receive::{Heard, Mode, receive};
use baowen_signal::AudioReader;
use serde::Serialize;

use crate::context::Context;
use crate::failure::{Failure, InFile};

/// Enough noise to hear and to see, and little enough to copy through.
const SNR_DB: f64 = 15.0;

#[derive(clap::Args)]
pub struct Args {
    #[arg(short, long, value_name = "DIR")]
    output: Option<PathBuf>,
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
}

#[derive(Serialize)]
struct Answer {
    folder: String,
    drills: Vec<Done>,
}

#[derive(Serialize)]
struct Done {
    #[serde(flatten)]
    outcome: Outcome,
    kind: Kind,
    folder: String,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Outcome {
    Picture { picture: String, mode: &'static str },
    Marks(serde_json::Value),
}

pub fn run(args: Args, context: &Context) -> Result<(), Failure> {
    let folder = args.output.unwrap_or_else(|| {
        let names = (1..).map(|n| {
            PathBuf::from(if n == 1 { "baowen-demo".into() } else { format!("baowen-demo-{n}") })
        });
        names.into_iter().find(|name| context.force || !name.exists()).expect("some name is free")
    });
    let outputs = context.outputs();
    let mut drills = Vec::new();
    for &kind in Kind::ALL {
        let mut options = Options::new(kind);
        (options.seed, options.lang) = (args.seed, context.lang);
        options.conditions.snr_db = Some(SNR_DB);
        options.count = Some(match Rule::of(kind) {
            // A pair's sheets, and a team's bands.
            Rule::Groups => 2,
            Rule::Confirm => 3,
            _ => 1,
        });
        let drill = Drill::new(&options)?;
        let folder = folder.join(kind.name());
        drill.write(&folder, &outputs, || {})?;
        let step = Step { context, outputs: &outputs, folder: &folder, key: drill.key() };
        step.say(&format!(
            "\n== {} ==",
            context.text(&msg!("demo-kind", kind = kind.name(), path = folder))
        ))?;
        let heard = Mode::of(kind).map(|mode| step.receive(mode)).transpose()?;
        let outcome = match heard.as_ref().and_then(Heard::sstv) {
            Some(signal) => step.show_picture(signal)?,
            None => step.grade(heard)?,
        };
        drills.push(Done { outcome, kind, folder: folder.display().to_string() });
    }
    if context.json {
        return context.print_json(&Answer { folder: folder.display().to_string(), drills });
    }
    context.print(&format!("\n{}", context.text(&msg!("demo-where", path = folder))))
}

/// What follows the making of one drill.
struct Step<'a> {
    context: &'a Context,
    outputs: &'a Outputs,
    folder: &'a Path,
    key: &'a Key,
}

impl Step<'_> {
    fn say(&self, text: &str) -> Result<(), Failure> {
        if self.context.json { Ok(()) } else { self.context.print(text) }
    }

    /// What our own receiver makes of the first message's audio.
    fn receive(&self, mode: Mode) -> Result<Heard, Failure> {
        let path = self.folder.join(audio_name(1));
        let audio = AudioReader::open(&path).in_file(&path)?;
        let mut reception = receive(audio, &[mode], &Default::default())?;
        if let Some(png) = reception.waterfall() {
            self.outputs.write(&self.folder.join("waterfall.png"), &png)?;
        }
        reception.error.map_or_else(|| Ok(reception.heard.remove(0)), Err).in_file(&path)
    }

    fn show_picture(&self, signal: &baowen_sstv::Signal) -> Result<Outcome, Failure> {
        let path = self.folder.join("received.png");
        self.outputs.write(&path, &signal.picture.to_png())?;
        let (text, share) = (&self.key.messages[0].text, (signal.received * 100.0).round());
        self.say(&self.context.text(&msg!(
            "demo-picture",
            mode = signal.mode.title(),
            share = share,
            text = text,
            path = path
        )))?;
        Ok(Outcome::Picture { picture: path.display().to_string(), mode: signal.mode.name() })
    }

    fn grade(&self, heard: Option<Heard>) -> Result<Outcome, Failure> {
        let lang = self.context.lang;
        let grader = Grader::new(self.key, &grade::Options::default())?;
        let received = heard.map(|heard| (msg!("demo-decoder"), heard.message));
        let mut grades = Vec::new();
        for (name, copy) in received
            .into_iter()
            .chain([(msg!("demo-sample"), sample_copy(self.key, grader.rule()))])
        {
            let name = name.text(lang);
            self.outputs
                .write(&self.folder.join("copies").join(format!("{name}.txt")), copy.as_bytes())?;
            grades.push(grader.grade_text(&name, &copy)?);
        }
        let batch = Batch::from(grades);
        self.outputs.write(
            &self.folder.join("report.html"),
            &grader.report(&batch, lang).render(Format::Html)?,
        )?;
        for grade in &batch.grades {
            let line = msg!(
                "demo-marks",
                name = grade.name,
                correct = grade.correct,
                total = grade.total,
                score = grade.score
            );
            self.say(&self.context.text(&line))?;
        }
        Ok(Outcome::Marks(grader.to_json(&batch, lang)))
    }
}

/// A copy of the first message with the slips that people make: a gap, and two things swapped.
fn sample_copy(key: &Key, rule: Rule) -> String {
    let message = &key.messages[0];
    let swapped =
        |group: &str| -> String { group.chars().skip(1).chain(group.chars().take(1)).collect() };
    let mut groups: Vec<String> = message.text.split(' ').map(str::to_owned).collect();
    match rule {
        Rule::Chars => {
            let mut characters: Vec<char> =
                message.text.chars().filter(|c| c.is_alphanumeric()).collect();
            characters[3] = '？';
            characters.swap(8, 9);
            characters.remove(14);
            String::from_iter(characters)
        }
        Rule::Confirm => {
            let row = |message: &baowen_key::Message| {
                let text =
                    if message.number == 2 { swapped(&message.text) } else { message.text.clone() };
                format!("{}\t{text}\n", message.band.as_deref().unwrap_or_default())
            };
            key.messages.iter().map(row).collect()
        }
        _ => {
            groups[3] = swapped(&groups[3]);
            groups[11] = "?".into();
            let grid: Vec<String> = groups.chunks(5).map(|row| row.join("\t")).collect();
            let header = message
                .sender
                .as_ref()
                .map(|call| format!("编号：001\t字数：20\t对方呼号：{call}\n"));
            header.unwrap_or_default() + &grid.join("\n")
        }
    }
}
