//! `baowen encode cw`

use baowen_cw::{Code, EncodeOptions, Fist};
use clap::builder::{PossibleValuesParser, TypedValueParser};

use crate::arguments::one_of;
use crate::context::Context;
use crate::failure::Failure;
use crate::input::TextIn;
use crate::output::{AudioOut, Delivered};

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    text: TextIn,
    #[command(flatten)]
    flags: Flags,
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    #[arg(long)]
    dots: bool,
    #[command(flatten)]
    out: AudioOut,
}

#[derive(clap::Args)]
pub struct Flags {
    #[arg(long, ignore_case = true, value_parser = one_of(&Code::ALL, Code::name))]
    code: Option<Code>,
    #[arg(long, value_name = "N", default_value_t = EncodeOptions::default().wpm)]
    wpm: f64,
    #[arg(long, value_name = "N")]
    farnsworth: Option<f64>,
    #[arg(long, value_name = "HZ", default_value_t = EncodeOptions::default().freq_hz)]
    freq: f64,
    #[arg(long)]
    short: bool,
    #[arg(long)]
    no_tones: bool,
    #[arg(long)]
    no_explain: bool,
    #[arg(long, ignore_case = true, value_parser = fist_parser())]
    fist: Option<Fist>,
}

fn fist_parser() -> impl TypedValueParser<Value = Fist> {
    PossibleValuesParser::new(Fist::NAMES).try_map(|name| Fist::named(&name).ok_or(name))
}

impl Flags {
    pub fn has_fist(&self) -> bool {
        self.fist.is_some()
    }

    pub fn options(&self, rate_hz: u32) -> Result<EncodeOptions, Failure> {
        let mut options = EncodeOptions::default();
        options.code = self.code;
        options.wpm = self.wpm;
        options.farnsworth_wpm = self.farnsworth;
        options.freq_hz = self.freq;
        options.rate_hz = rate_hz;
        options.short_digits = self.short;
        options.tones = !self.no_tones;
        options.explain = !self.no_explain;
        options.fist = self.fist.unwrap_or_default();
        options.check()?;
        Ok(options)
    }
}

pub fn run(args: Args, context: &Context) -> Result<(), Failure> {
    let mut options = args.flags.options(args.out.rate_hz())?;
    options.seed = args.seed;
    let outputs = args.text.outputs(context);
    args.out.check(&outputs)?;
    let transmission = args.text.about(baowen_cw::encode(&args.text.read()?, &options))?;
    transmission.notes().iter().for_each(|note| context.warn(note));

    let dots = baowen_cw::dots_and_dashes(transmission.keyed()).unwrap_or_default();
    let (code, text, keyed) = (transmission.code(), transmission.printed(), transmission.keyed());
    if !context.json && (args.dots || !args.out.is_wanted()) {
        context.print(if args.dots { &dots } else { text })?;
    }
    let audio = match args.out.is_wanted() {
        true => Length::Of(args.out.deliver(context, &outputs, transmission.clone())?),
        false => Length::Alone { secs: transmission.secs() },
    };
    context.answer(&Answer { code: code.name(), text, keyed, dots, audio })
}

#[derive(serde::Serialize)]
struct Answer<'a> {
    code: &'static str,
    text: &'a str,
    keyed: &'a str,
    dots: String,
    #[serde(flatten)]
    audio: Length,
}

#[derive(serde::Serialize)]
#[serde(untagged)]
enum Length {
    Of(Delivered),
    Alone { secs: f64 },
}
