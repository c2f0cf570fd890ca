//! Recordings and transcripts to text and pictures.

use std::sync::{Arc, Weak};

use axum::Json;
use axum::extract::Request;
use baowen_cw::{Coaching, Code};
use baowen_lang::{Explain, Lang};
use baowen_receive::{Error, Heard, Mode, Options, Reception};
use baowen_signal::{AudioReader, Source};
use serde::{Deserialize, Serialize};

use crate::app::Shared;
use crate::http::{Body, Caller, Failure, Path, Query, Reply, png_address, spool, texts};
use crate::mark::Copy;
use crate::recipe::code_named;
use crate::{class, limits};

#[derive(Deserialize)]
pub struct Hints {
    code: Option<String>,
    #[serde(default)]
    all: bool,
}

fn code_or_auto(name: Option<&str>) -> Reply<Option<Code>> {
    name.filter(|name| *name != "auto").map(code_named).transpose()
}

/// A recording that ends early once nobody is waiting for its reading.
struct WhileWanted {
    reader: AudioReader,
    request: Weak<()>,
}

impl Source for WhileWanted {
    fn rate_hz(&self) -> u32 {
        self.reader.rate_hz()
    }

    fn read(&mut self, block: &mut Vec<f32>) -> Result<bool, baowen_signal::Error> {
        block.clear();
        Ok(self.request.strong_count() > 0 && self.reader.read(block)?)
    }

    fn total_samples(&self) -> Option<u64> {
        self.reader.total_samples()
    }
}

/// Finding no signal is an answer and not a failure: CP16 still has its waterfall to show.
pub async fn decode(
    app: Shared,
    caller: Caller,
    Path(mode): Path<Mode>,
    Query(hints): Query<Hints>,
    request: Request,
) -> Reply<Json<Answer>> {
    class::refuse_during_exams(&app, &caller).await?;
    let place = app.workers.long(caller.is_judge).enter()?;
    let recording = spool(request, limits::RECORDING_BYTES).await?;
    let waiting = Arc::new(());
    let (request, lang) = (Arc::downgrade(&waiting), caller.lang);
    let work = move || {
        let source = WhileWanted {
            reader: AudioReader::open(&recording).map_err(Failure::refused)?,
            request,
        };
        let mut options = Options::default();
        if mode == Mode::Cw {
            (options.cw.code, options.cw.all) = (code_or_auto(hints.code.as_deref())?, hints.all);
        }
        Answer::new(
            baowen_receive::receive(source, &[mode], &options).map_err(Failure::refused)?,
            lang,
        )
    };
    let answer = place.run(work).await?;
    // An upload can be begun before an exam starts and finished with the exam's audio.
    class::refuse_during_exams(&app, &caller).await?;
    Ok(Json(answer))
}

#[derive(Serialize)]
pub struct Answer {
    signals: Vec<Signal>,
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    waterfall: Option<String>,
}

#[derive(Serialize)]
struct Signal {
    #[serde(flatten)]
    detail: Option<Detail>,
    notes: Vec<String>,
    #[serde(flatten)]
    heard: Heard,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Detail {
    Morse { keyed: String, mode: String, fist: Fist },
    Picture { picture: String, mode: &'static str },
}

impl Answer {
    fn new(reception: Reception, lang: Lang) -> Reply<Self> {
        if let (Some(Error::Audio(error)), []) = (&reception.error, &reception.heard[..]) {
            return Err(Failure::refused(error.explain()));
        }
        let error = reception.error.as_ref().map(|error| error.explain().text(lang));
        let waterfall = reception.waterfall().map(|png| png_address(&png));
        let signal = |heard: Heard| {
            let morse = heard.cw().map(|signal| Detail::Morse {
                keyed: signal.keyed.clone(),
                mode: signal.code.explain().text(lang),
                fist: fist_json(&signal.coaching, lang),
            });
            let picture = heard.sstv().map(|signal| Detail::Picture {
                picture: png_address(&signal.picture.to_png()),
                mode: signal.mode.title(),
            });
            Signal { detail: morse.or(picture), notes: texts(&heard.notes, lang), heard }
        };
        Ok(Self { signals: reception.heard.into_iter().map(signal).collect(), error, waterfall })
    }
}

#[derive(Serialize)]
pub struct Fist {
    wpm: f64,
    dash_dots: Option<f64>,
    score: f64,
    report: Vec<String>,
    svg: String,
}

pub fn fist_json(coaching: &Coaching, lang: Lang) -> Fist {
    let Coaching { wpm, dash_dots, score, .. } = *coaching;
    Fist { wpm, dash_dots, score, report: texts(&coaching.report(), lang), svg: coaching.svg(lang) }
}

#[derive(Deserialize)]
pub struct Transcript {
    text: String,
    code: Option<String>,
}

#[derive(Serialize)]
pub struct Translation {
    text: String,
}

/// Code groups or pinyin, as they were taken down, to hanzi.
pub async fn translate(
    app: Shared,
    caller: Caller,
    Body(transcript): Body<Transcript>,
) -> Reply<Json<Translation>> {
    class::refuse_during_exams(&app, &caller).await?;
    let code = code_or_auto(transcript.code.as_deref())?;
    let copy = Copy::from_text(transcript.text);
    copy.check()?;
    let reading = app
        .workers
        .short
        .run(move || baowen_cw::read_transcript(&copy.text, code).map_err(Failure::refused))
        .await?;
    Ok(Json(Translation { text: reading.message }))
}
