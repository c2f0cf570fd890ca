//! What was asked for, and the drill that it gave. This is the one place that calls `baowen_drill`.

use axum::body::Bytes;
use baowen_cw::Code;
use baowen_drill::{Drill, Level, Options, practice};
use baowen_judge::grade::Rule;
use baowen_key::{Key, Kind};
use baowen_lang::{Lang, Message, msg};
use baowen_receive::Mode;
use rusqlite::Row;
use serde::{Deserialize, Serialize};

use crate::http::{Failure, Reply};
use crate::{limits, store};

/// The settings of a drill. It is stored, so a field may be added but never changed.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Recipe {
    pub kind: Kind,
    /// `clean`, `easy`, `normal` or `hard`.
    level: Option<String>,
    code: Option<String>,
    count: Option<usize>,
    length: Option<usize>,
    pub wpm: Option<f64>,
    speed: Option<f64>,
    /// Text, because a seed can be larger than JavaScript's integers.
    seed: Option<String>,
    /// The organizer's own, one on each line.
    pub messages: Option<String>,
    #[serde(default)]
    teams: Vec<String>,
    #[serde(default)]
    camp: bool,
    #[serde(default)]
    pub lean_on: Vec<char>,
}

pub fn code_named(name: &str) -> Reply<Code> {
    Code::from_name(name).ok_or_else(|| Failure::malformed("code"))
}

impl Recipe {
    /// The kind's usual practice at this level.
    pub fn practice(kind: Kind, level: String, code: Option<String>, is_sending: bool) -> Self {
        Self {
            kind,
            length: (practice(kind).length)(is_sending),
            wpm: (practice(kind).wpm)(&level),
            level: Some(level),
            code,
            count: None,
            speed: None,
            seed: None,
            messages: None,
            teams: Vec::new(),
            camp: false,
            lean_on: Vec::new(),
        }
    }

    fn options(&self) -> Reply<Options> {
        let seed = |text: &String| {
            text.parse().map_err(|_| Failure::refused(msg!("web-whole-number", text = text)))
        };
        let mut options = Options::new(self.kind);
        options.level = match self.level.as_deref() {
            None | Some("clean") => None,
            Some(name) => Some(Level::from_name(name).ok_or_else(|| Failure::malformed("level"))?),
        };
        options.seed = self.seed.as_ref().map(seed).transpose()?;
        options.messages.clone_from(&self.messages);
        options.count = self.count;
        options.length = self.length.filter(|_| self.messages.is_none());
        options.teams.clone_from(&self.teams);
        options.lean_on.clone_from(&self.lean_on);
        options.camp = self.camp;
        options.cw.code = self.code.as_deref().map(code_named).transpose()?;
        options.cw.wpm = self.wpm.unwrap_or(options.cw.wpm);
        options.cp16.speed_cps = self.speed.unwrap_or(options.cp16.speed_cps);
        Ok(options)
    }
}

/// A drill as it is stored. Its audio is made again from these whenever it is wanted.
#[derive(Clone)]
pub struct Exam {
    pub recipe: Recipe,
    pub key: Key,
}

impl Exam {
    /// Also gives the organizer's warnings.
    pub fn make(recipe: Recipe) -> Reply<(Self, Vec<Message>)> {
        let drill = Drill::new(&recipe.options()?).map_err(Failure::refused)?;
        Ok((Self { recipe, key: drill.key().clone() }, drill.warnings().to_vec()))
    }

    /// An exam of one message, to be played and copied in the page.
    pub fn make_one(mut recipe: Recipe) -> Reply<Self> {
        recipe.count = recipe.messages.is_none().then_some(1);
        let (mut exam, _) = Self::make(recipe)?;
        if exam.recipe.messages.is_some() && exam.key.messages.len() > 1 {
            return Err(Failure::refused(msg!("web-one-message")));
        }
        exam.key.messages.truncate(1);
        if exam.timing()?.total_secs > 60.0 * f64::from(limits::PLAYED_MINUTES) {
            return Err(Failure::refused(msg!(
                "web-too-long-to-play",
                limit = limits::PLAYED_MINUTES
            )));
        }
        Ok(exam)
    }

    pub fn from_row(row: &Row) -> rusqlite::Result<Self> {
        let key = Key::from_json(&row.get::<_, String>("key")?).map_err(store::damaged)?;
        Ok(Self { recipe: store::json_column(row, "recipe")?, key })
    }

    /// The first message. A key always has one.
    pub fn message(&self) -> &baowen_key::Message {
        &self.key.messages[0]
    }

    pub fn drill(&self, rate_hz: u32, lang: Lang) -> Reply<Drill> {
        let mut options = self.recipe.options()?;
        (options.rate_hz, options.lang) = (rate_hz, lang);
        options.seed = Some(self.key.seed);
        // An organizer's own messages may set pinyin readings, which the key doesn't hold.
        let again = options.messages.is_some().then(|| Drill::new(&options).ok()).flatten();
        if let Some(drill) = again.filter(|drill| *drill.key() == self.key) {
            return Ok(drill);
        }
        Drill::from_key(self.key.clone(), &options).map_err(Failure::refused)
    }

    fn played(&self) -> Reply<Drill> {
        self.drill(practice(self.key.kind).rate_hz, Lang::default())
    }

    pub fn paper(&self) -> Reply<Paper> {
        let (kind, message, cp16) = (self.key.kind, self.message(), self.recipe.options()?.cp16);
        // A character is 16 lines and a blank one.
        let line_secs = 1.0 / (17.0 * cp16.speed_cps);
        let carriers = Carriers { low_hz: cp16.freq_hz, spacing_hz: cp16.spacing_hz, line_secs };
        Ok(Paper {
            kind,
            number: message.number,
            code: self.key.code.clone(),
            receiver: message.receiver.clone(),
            groups: (Rule::of(kind) == Rule::Groups)
                .then(|| message.text.split_whitespace().count()),
            carriers: (Mode::of(kind) == Some(Mode::Cp16)).then_some(carriers),
            max_chars: limits::COPY_CHARS,
        })
    }

    pub fn timing(&self) -> Reply<Timing> {
        let (drill, number) = (self.played()?, self.message().number);
        Ok(Timing {
            kind: self.key.kind,
            cues_secs: drill.cues_secs(number).map_err(Failure::refused)?,
            total_secs: drill.durations_secs()[0],
        })
    }

    pub fn render(&self) -> Reply<Rendering> {
        let drill = self.played()?;
        let audio = drill.audio(self.message().number).map_err(Failure::refused)?;
        let wav = baowen_signal::wav_bytes(audio).map_err(Failure::refused)?.into();
        Ok(Rendering { wav, timing: self.timing()?, warnings: drill.warnings().to_vec() })
    }
}

/// What is printed on the blank paper. None of it is an answer.
#[derive(Serialize)]
pub struct Paper {
    kind: Kind,
    number: u32,
    code: Option<String>,
    receiver: Option<String>,
    groups: Option<usize>,
    carriers: Option<Carriers>,
    max_chars: usize,
}

#[derive(Serialize)]
struct Carriers {
    low_hz: f64,
    spacing_hz: f64,
    line_secs: f64,
}

pub struct Rendering {
    pub wav: Bytes,
    pub timing: Timing,
    pub warnings: Vec<Message>,
}

/// When each character or group of a message is sent.
pub struct Timing {
    kind: Kind,
    cues_secs: Vec<f64>,
    total_secs: f64,
}

impl Timing {
    /// The stretch to replay for one of them, in seconds.
    pub fn around(&self, index: usize) -> Option<[f64; 2]> {
        let cue = *self.cues_secs.get(index)?;
        let next_cue = self.cues_secs[index..].iter().copied().find(|&next| next > cue);
        let [start, end] = (practice(self.kind).replay)(cue, next_cue);
        Some([start.max(0.0), end.min(self.total_secs)])
    }
}
