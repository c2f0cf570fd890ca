//! The one shape of a receiver, and each codec's decoder in it.

use baowen_cw::{Code, Reading};
use baowen_lang::{Explain, Lang, Message, msg};

use crate::reception::Detail;
use crate::{Error, Heard, Mode, Options, Reception};

/// Takes audio block by block, in memory that does not grow with it.
pub(crate) trait Receiver: Send {
    /// Takes more audio, and adds what is already final.
    fn push(&mut self, samples: &[f32], heard: &mut Vec<Heard>);

    /// What is arriving, for someone who listens live. The newest comes last.
    fn so_far(&mut self, lang: Lang) -> String;

    /// Ends the audio and adds the rest. Returns what to say if nothing at all was heard.
    fn finish(self: Box<Self>, reception: &mut Reception) -> Message;
}

pub(crate) fn new(mode: Mode, rate_hz: u32, options: &Options) -> Result<Box<dyn Receiver>, Error> {
    fn boxed(
        made: Result<impl Receiver + 'static, impl Explain>,
    ) -> Result<Box<dyn Receiver>, Error> {
        Ok(Box::new(made.map_err(|error| Error::Setting(error.explain()))?))
    }
    match mode {
        Mode::Cp16 => boxed(baowen_cp16::Decoder::new(rate_hz, &options.cp16)),
        Mode::Cw => boxed(
            baowen_cw::Decoder::new(rate_hz, &options.cw).map(|it| Morse(it, options.cw.code)),
        ),
        Mode::Sstv => boxed(baowen_sstv::Decoder::new(rate_hz, &options.sstv)),
    }
}

impl Receiver for baowen_cp16::Decoder {
    fn push(&mut self, samples: &[f32], _: &mut Vec<Heard>) {
        self.push(samples);
    }

    fn so_far(&mut self, _: Lang) -> String {
        let mut signals: Vec<_> = self.reading().iter().collect();
        signals.sort_by(|a, b| a.start_secs.total_cmp(&b.start_secs));
        signals.iter().map(|signal| signal.text.as_str()).collect::<Vec<_>>().join("\n")
    }

    fn finish(self: Box<Self>, reception: &mut Reception) -> Message {
        for signal in reception.waterfall.insert((*self).finish()).signals() {
            let doubtful = signal.characters.iter().filter(|it| it.is_doubtful()).count();
            reception.heard.push(Heard {
                mode: Mode::Cp16,
                text: Some(signal.text.clone()),
                message: signal.text.clone(),
                freq_hz: signal.freq_hz,
                start_secs: signal.start_secs,
                end_secs: signal.end_secs,
                snr_db: signal.snr_db,
                doubtful,
                is_sure: doubtful == 0 && !signal.unsure,
                notes: signal.notes(),
                detail: Detail::Cp16(signal.clone()),
            });
        }
        baowen_cp16::Error::NoSignal.explain()
    }
}

/// The decoder, and the code that was asked for.
struct Morse(baowen_cw::Decoder, Option<Code>);

impl Receiver for Morse {
    fn push(&mut self, samples: &[f32], _: &mut Vec<Heard>) {
        self.0.push(samples);
    }

    fn so_far(&mut self, _: Lang) -> String {
        self.0.reading()
    }

    fn finish(self: Box<Self>, reception: &mut Reception) -> Message {
        for mut signal in self.0.finish().unwrap_or_default() {
            keep_error_signs(self.1, &signal.keyed, &mut signal.text, &mut signal.notes);
            let doubtful = signal.characters.iter().filter(|it| it.guessed).count();
            let is_unreliable = signal.notes.iter().any(|note| note.id() == "cw-unreliable");
            reception.heard.push(Heard {
                mode: Mode::Cw,
                text: Some(signal.text.clone()),
                message: signal.message.clone(),
                freq_hz: signal.freq_hz,
                start_secs: signal.start_secs,
                end_secs: signal.characters.last().map_or(signal.start_secs, |it| it.end_secs),
                snr_db: signal.snr_db,
                doubtful,
                is_sure: doubtful + signal.coaching.unreadable == 0 && !is_unreliable,
                notes: signal.notes.clone(),
                detail: Detail::Cw(Box::new(signal)),
            });
        }
        baowen_cw::Error::NoSignal.explain()
    }
}

/// Asked for plain Morse, we withdraw nothing: the error sign is shown where it was keyed.
fn keep_error_signs(asked: Option<Code>, keyed: &str, text: &mut String, notes: &mut Vec<Message>) {
    if asked == Some(Code::Plain) && keyed.contains("<HH>") {
        keyed.clone_into(text);
        notes.retain(|note| note.id() != "cw-withdrawn");
    }
}

/// Reads Morse that someone took down, and shows it as it would show a recording of the same.
pub fn read_transcript(transcript: &str, code: Option<Code>) -> Result<Reading, baowen_cw::Error> {
    let mut reading = baowen_cw::read_transcript(transcript, code)?;
    keep_error_signs(code, &reading.keyed, &mut reading.text, &mut reading.notes);
    Ok(reading)
}

impl Receiver for baowen_sstv::Decoder {
    fn push(&mut self, samples: &[f32], heard: &mut Vec<Heard>) {
        heard.extend(self.push(samples).into_iter().map(picture));
    }

    fn so_far(&mut self, lang: Lang) -> String {
        let Some(progress) = self.progress() else { return String::new() };
        let percent = (100.0 * progress.share) as u32;
        msg!("sstv-receiving", mode = progress.mode.title(), percent = percent).text(lang)
    }

    fn finish(self: Box<Self>, reception: &mut Reception) -> Message {
        reception.heard.extend((*self).finish().into_iter().map(picture));
        baowen_sstv::Error::NoSignal.explain()
    }
}

fn picture(signal: baowen_sstv::Signal) -> Heard {
    let cut_short = msg!("sstv-cut-short", percent = (100.0 * signal.received).floor());
    Heard {
        mode: Mode::Sstv,
        text: None,
        message: String::new(),
        freq_hz: signal.freq_hz,
        start_secs: signal.start_secs,
        end_secs: signal.end_secs,
        snr_db: signal.snr_db,
        doubtful: 0,
        is_sure: signal.is_complete,
        notes: Vec::from_iter((!signal.is_complete).then_some(cut_short)),
        detail: Detail::Sstv(signal),
    }
}
