//! What every receiver answers.

use std::io::Cursor;

use baowen_lang::Message;
use serde::{Serialize, Serializer};

use crate::Mode;

/// What came of listening to some audio.
#[derive(Default)]
#[non_exhaustive]
pub struct Reception {
    /// Mode by mode: text with the lowest frequency first, pictures in order of time.
    pub heard: Vec<Heard>,
    /// Why nothing was heard, or why `heard` ends before the audio does.
    pub error: Option<Error>,
    pub(crate) waterfall: Option<baowen_cp16::Reception>,
}

impl Reception {
    /// If CP16 was listened for, its waterfall as a PNG. There is one even with no signal.
    pub fn waterfall(&self) -> Option<Vec<u8>> {
        let (picture, mut png) = (self.waterfall.as_ref()?.waterfall(), Cursor::new(Vec::new()));
        picture.write_to(&mut png, image::ImageFormat::Png).expect("memory takes any picture");
        Some(png.into_inner())
    }
}

/// One transmission. It serializes to the fields that every `decode` answer has.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Heard {
    /// Which receiver heard it.
    #[serde(skip)]
    pub mode: Mode,
    /// What to show, with any calls around the message. A picture has none.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub text: Option<String>,
    /// What to mark: the message alone, as the sender meant it. Empty for a picture.
    #[serde(skip)]
    pub message: String,
    /// The lowest carrier of CP16, the pitch of Morse, the tone of a picture's mid-grey.
    #[serde(rename = "freq", serialize_with = "rounded::<1, _>")]
    pub freq_hz: f64,
    /// When it starts.
    #[serde(rename = "start", serialize_with = "rounded::<3, _>")]
    pub start_secs: f64,
    /// When it ends.
    #[serde(rename = "end", serialize_with = "rounded::<3, _>")]
    pub end_secs: f64,
    /// Its power over the noise in 2500 Hz.
    #[serde(rename = "snr", serialize_with = "rounded::<1, _>")]
    pub snr_db: f64,
    /// How many of its characters the signal left in doubt.
    #[serde(skip)]
    pub doubtful: usize,
    /// Whether the receiver read all of it, and doubts none of it.
    #[serde(rename = "sure")]
    pub is_sure: bool,
    /// What its reader should be told.
    #[serde(skip)]
    pub notes: Vec<Message>,
    #[serde(skip)]
    pub(crate) detail: Detail,
}

#[derive(Clone, Debug)]
pub(crate) enum Detail {
    Cp16(baowen_cp16::Signal),
    Cw(Box<baowen_cw::Signal>),
    Sstv(baowen_sstv::Signal),
}

impl Heard {
    /// All that the CP16 receiver knows of it.
    pub fn cp16(&self) -> Option<&baowen_cp16::Signal> {
        if let Detail::Cp16(signal) = &self.detail { Some(signal) } else { None }
    }

    /// All that the Morse receiver knows of it.
    pub fn cw(&self) -> Option<&baowen_cw::Signal> {
        if let Detail::Cw(signal) = &self.detail { Some(signal) } else { None }
    }

    /// The picture, and all that the SSTV receiver knows of it.
    pub fn sstv(&self) -> Option<&baowen_sstv::Signal> {
        if let Detail::Sstv(signal) = &self.detail { Some(signal) } else { None }
    }
}

/// For `serialize_with`: a measurement, without the digits that mean nothing.
#[doc(hidden)]
pub fn rounded<const PLACES: i32, S: Serializer>(
    value: &(impl Into<f64> + Copy),
    serializer: S,
) -> Result<S::Ok, S::Error> {
    let scale = 10_f64.powi(PLACES);
    // Adding zero turns -0 into 0.
    serializer.serialize_f64(((*value).into() * scale).round() / scale + 0.0)
}

baowen_lang::errors! {
    /// Why something was not heard.
    #[derive(Debug)]
    pub enum Error {
        /// A receiver can't work with this option or sample rate.
        Setting(message: Message) => message.clone(),
        /// The audio holds no such signal; the receiver says what to try.
        NoSignal(message: Message) => message.clone(),
        /// The audio could not be read to its end.
        Audio(error: baowen_signal::Error) => error.explain(),
    }
    wrong calls: Self::Setting(_)
}
