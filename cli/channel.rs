//! `baowen channel`

use std::path::PathBuf;

use baowen_lang::msg;
use baowen_signal::channel::{Calibration, Conditions, Fading, Level, Link, Reference};
use baowen_signal::{AudioReader, Resampled};
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

use crate::arguments::one_of;
use crate::context::Context;
use crate::failure::{Failure, InFile};
use crate::input::read_if_piped;
use crate::output::{AudioOut, Delivered, Watched};

/// What `baowen channel` does when it is asked for nothing.
const DEFAULT_LEVEL: Level = Level::Normal;

#[derive(clap::Args)]
pub struct Args {
    audio: PathBuf,
    #[command(flatten)]
    out: AudioOut,
    #[command(flatten)]
    band: BandFlags,
    #[arg(long, value_name = "POWER", value_parser = one_of(Reference::ALL, Reference::name))]
    reference: Option<Reference>,
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
}

#[derive(clap::Args)]
pub struct BandFlags {
    #[arg(long, value_parser = one_of(Level::ALL, Level::name))]
    pub level: Option<Level>,
    #[arg(long, value_name = "DB")]
    snr: Option<f64>,
    #[arg(long, value_name = "NAME", value_parser = fading_parser())]
    fading: Option<Fading>,
    #[arg(long = "static", value_name = "N")]
    crashes: Option<f64>,
    #[arg(long, alias = "neighbor", value_name = "DB")]
    neighbour: Option<f64>,
    #[arg(long, value_name = "HZ")]
    mistune: Option<f64>,
    #[arg(long, value_parser = one_of(Link::ALL, Link::name))]
    link: Option<Link>,
}

fn fading_parser() -> impl TypedValueParser<Value = Fading> {
    // ITU-R F.520's older names for the same channels, and F.1487's names in full.
    const ALIASES: [(&str, Fading); 6] = [
        ("good", Fading::Quiet),
        ("poor", Fading::Disturbed),
        ("mid-quiet", Fading::Quiet),
        ("mid-moderate", Fading::Moderate),
        ("mid-disturbed", Fading::Disturbed),
        ("mid-nvis", Fading::Nvis),
    ];
    let names = Fading::ALL.iter().map(|fading| PossibleValue::new(fading.name()));
    let aliases = ALIASES.map(|(alias, _)| PossibleValue::new(alias).hide(true));
    PossibleValuesParser::new(names.chain(aliases)).try_map(|given| {
        let alias = ALIASES.iter().find(|(alias, _)| *alias == given).map(|&(_, fading)| fading);
        alias.or(Fading::from_name(&given)).ok_or(given)
    })
}

impl BandFlags {
    /// What was asked for one by one, without the level.
    pub fn conditions(&self) -> Result<Conditions, Failure> {
        let mut conditions = Conditions::default();
        conditions.snr_db = self.snr;
        conditions.fading = self.fading;
        conditions.crashes_per_min = self.crashes;
        conditions.neighbour_db = self.neighbour;
        conditions.mistuning_hz = self.mistune;
        conditions.link = self.link;
        conditions.check()?;
        Ok(conditions)
    }
}

pub fn run(args: Args, context: &Context) -> Result<(), Failure> {
    args.out.require()?;
    let mut conditions = args.band.conditions()?;
    let outputs = context.outputs().protect(&args.audio);
    args.out.check(&outputs)?;
    let level = args.band.level.or_else(|| conditions.is_clean().then_some(DEFAULT_LEVEL));
    if let Some(level) = level {
        conditions = conditions.or(&level.conditions(conditions.link.unwrap_or(Link::Ssb)));
    }
    conditions.reference = args.reference;
    conditions.seed = args.seed.map_or_else(baowen_drill::random_seed, Ok)?;

    let path = &args.audio;
    let piped = read_if_piped(path)?;
    let open = || {
        let reader = piped.clone().map_or_else(|| AudioReader::open(path), AudioReader::from_bytes);
        reader.and_then(|reader| Resampled::new(reader, args.out.rate_hz())).in_file(path)
    };
    let calibration =
        Calibration::measure(Watched::new(open()?, context), &conditions).in_file(path)?;
    let audio = args.out.deliver_with(context, &outputs, || Ok(calibration.apply(open()?)))?;

    let (snr, seed, reference) =
        (conditions.snr_db, conditions.seed, calibration.reference().name());
    if let Some(snr) = snr {
        context.note(&msg!("channel-snr", snr = snr, reference = reference, seed = seed));
    }
    let fading = conditions.fading.map(Fading::name);
    context.answer(&Answer { audio, snr, reference, fading, seed })
}

#[derive(serde::Serialize)]
struct Answer {
    #[serde(flatten)]
    audio: Delivered,
    snr: Option<f64>,
    reference: &'static str,
    fading: Option<&'static str>,
    seed: u64,
}
