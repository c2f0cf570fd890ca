//! Copies that a machine reads: recordings, and Morse traffic that is still in code.

use std::cmp::Reverse;
use std::io::Read;
use std::path::Path;

use baowen_cw::Code;
use baowen_lang::{Explain, msg};
use baowen_receive::{Heard, Mode};
use baowen_signal::Source;

use super::read::{self, Copy};
use super::rule::chars;
use super::{Error, Grade, Grader, MAX_COPY_CHARS, Rule};

/// Whether a file starts as audio or video does.
pub(super) fn is_recording(bytes: &[u8]) -> bool {
    const MAGIC: [&[u8]; 8] = [
        b"fLaC",
        b"OggS",
        b"ID3\x02",
        b"ID3\x03",
        b"ID3\x04",
        b"caff",
        b"#!AMR",
        b"\x1a\x45\xdf\xa3",
    ];
    const KINDS: [&[u8]; 3] = [b"WAVE", b"AIFF", b"AIFC"];
    const BOXES: [&[u8]; 4] = [b"ftyp", b"moov", b"mdat", b"wide"];
    let is_at = |at: usize, tags: &[&[u8]]| {
        bytes.get(at..).is_some_and(|rest| tags.iter().any(|tag| rest.starts_with(tag)))
    };
    // A bare MP3 or AAC frame. `FF FE` starts UTF-16 text instead.
    let is_frame = matches!(bytes, [0xff, second, ..] if second & 0xe0 == 0xe0 && *second < 0xfe);
    is_at(0, &MAGIC)
        || is_at(0, &[b"RIFF", b"RF64", b"FORM"]) && is_at(8, &KINDS)
        || bytes.first() == Some(&0) && is_at(4, &BOXES)
        || is_frame
}

pub(super) fn is_recording_at(path: &Path) -> bool {
    let mut start = Vec::new();
    path.is_file()
        && std::fs::File::open(path).and_then(|file| file.take(16).read_to_end(&mut start)).is_ok()
        && is_recording(&start)
}

/// What a copy says if it is code groups, pinyin or dots and dashes, and which code it is in.
pub(super) fn translate(grader: &Grader, text: &str) -> Option<(Code, String)> {
    let says_hanzi =
        |reading: &baowen_cw::Reading| reading.message.chars().any(baowen_hanzi::is_hanzi);
    let found = baowen_cw::read_transcript(text, None).ok().filter(says_hanzi)?;
    // The two books can't always be told apart, but the key knows.
    let book = grader.code.filter(|&book| book == Code::Taiwan && found.code == Code::Telegraph);
    let reading =
        book.and_then(|book| baowen_cw::read_transcript(text, Some(book)).ok()).unwrap_or(found);
    Some((reading.code, reading.message))
}

/// What may be the sender's copy: these signals, one after another, read as this text.
struct Candidate<'a>(&'a [Heard], String);

/// Each signal; Morse also as it reads if the sender used another code than the key's; and all the
/// CP16 on one frequency together, since a sender may pause.
fn candidates(heard: &[Heard]) -> impl DoubleEndedIterator<Item = Candidate<'_>> {
    let is_one_channel = |a: &Heard, b: &Heard| {
        a.cp16().zip(b.cp16()).is_some_and(|(a, b)| (a.freq_hz - b.freq_hz).abs() < a.spacing_hz)
    };
    let joined = heard.chunk_by(is_one_channel).filter(|parts| parts.len() > 1);
    heard.chunks(1).chain(joined).flat_map(|parts| {
        let other_code = parts[0].cw().and_then(|signal| {
            let reading = baowen_cw::read_transcript(&signal.keyed, None).ok()?;
            (reading.code != signal.code).then_some(reading.message)
        });
        let text = parts.iter().map(|part| part.message.as_str()).collect();
        [text].into_iter().chain(other_code).map(move |text| Candidate(parts, text))
    })
}

impl Grader {
    /// Marks what a machine reads in a recording of CW or CP16. Of several signals, it takes the
    /// one most like a message of the key.
    pub fn grade_recording(&self, name: &str, source: impl Source) -> Result<Grade, Error> {
        // A typed key doesn't tell the mode, so both receivers listen.
        let mut modes = Mode::TEXT.to_vec();
        modes.retain(|&mode| self.kind.is_none_or(|kind| Mode::of(kind) == Some(mode)));
        if self.rule != Rule::Chars || modes.is_empty() {
            return Err(Error::new(msg!("grade-recording-rule")));
        }
        let mut options = baowen_receive::Options::default();
        (options.cw.code, options.cw.all) = (self.code, true);
        let reception = baowen_receive::receive(source, &modes, &options).map_err(Error::new)?;
        let cut_short =
            reception.error.filter(|error| matches!(error, baowen_receive::Error::Audio(_)));
        let merit = |Candidate(_, text): &Candidate| {
            let start: String = text.chars().take(MAX_COPY_CHARS).collect();
            let reading = chars::Reading::plain(self, &start);
            let common = self.sent.iter().map(|sent| reading.likeness(sent).common).max();
            (common, Reverse(text.len()))
        };
        let Some(Candidate(parts, text)) = candidates(&reception.heard).rev().max_by_key(merit)
        else {
            return Err(cut_short.map_or(Error::new(msg!("grade-no-signal")), Error::new));
        };
        let lines = read::lines(&text, Rule::Chars);
        let mut grade =
            self.grade(Copy { file_stem: name.to_owned(), lines, ..Copy::named(name) })?;
        grade.machine_read = true;
        let Heard { mode, freq_hz, snr_db, .. } = parts[0];
        let (freq, snr) = (freq_hz.round(), snr_db.round() + 0.0);
        let read =
            msg!("grade-machine-read", mode = mode.name().to_uppercase(), freq = freq, snr = snr);
        let cut_short = cut_short.map(|it| msg!("grade-machine-cut-short", cause = it.explain()));
        grade.warnings.splice(..0, [read].into_iter().chain(cut_short));
        let signals = reception.heard.iter().filter(|heard| heard.mode == mode).count();
        if signals > 1 {
            grade.notes.push(msg!("grade-machine-chose", count = signals));
        }
        let guessed: usize = parts.iter().map(|part| part.doubtful).sum();
        if guessed > 0 {
            grade.notes.push(msg!("grade-machine-guessed", count = guessed));
        }
        Ok(grade)
    }
}
